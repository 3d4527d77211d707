"""The pages of `negawatt explain` for a bounded number of amounts, for reports to link to."""

from pathlib import Path

from negawatt.database import Connection, identifier, scalar
from negawatt.reports import Report
from negawatt.reports.account import account
from negawatt.reports.account_page import write_account
from negawatt.reports.explanation import explain_day
from negawatt.reports.links import Explained, explained
from negawatt.reports.site import remove_others
from negawatt.reports.trace import read_trace

_KEY = ("provider", "zone", "subject", "operating_date")
_OF_REGISTRATION = "semi join paged using (registration_id, operating_date)"
_OF_RESOURCE = "semi join paged using (resource_id, operating_date)"
# The trace shows every member of a group.
_FOR_TRACE = {
    "amounts": f"semi join paged using ({', '.join(_KEY)})",
    "cbl_days": f"""semi join (
        select registration_id, operating_date from marts.reduction_hours {_OF_RESOURCE}
    ) using (registration_id, operating_date)""",
    **dict.fromkeys(("economic_settlement_days", "economic_settlement_hours"), _OF_RESOURCE),
}
_FOR_BASELINES = {
    **dict.fromkeys(("reduction_hours", "cbl_hours", "cbl_basis_hours"), _OF_REGISTRATION),
    "meter_hours": """where location_id in (
        select location_id from marts.cbl_locations semi join paged using (registration_id)
    )""",
    "findings": """
        where rule in (select status from marts.reduction_hours)
            or subject in (select unnest([registration_id, resource_id]) || ' on ' || operating_date
                from paged)""",
}


def write_day_pages(connection: Connection, reports: Path) -> None:
    """One trace serves all the pages, and each large table is narrowed once for all baselines."""
    pages, written = explained(connection), []
    if rows := [*pages.days, *pages.others]:
        published = identifier(scalar(connection, "select current_database()"))
        _use_views(connection, published, pages)
        _narrow(connection, published, _FOR_TRACE)
        cases = read_trace(connection, {"item": "%", "most_cases": 10 * len(rows)})
        _narrow(connection, published, _FOR_BASELINES)
        for row in rows:
            key, day = [row[name] for name in _KEY], row["operating_date"]
            own = [c for c in cases if [c.provider, c.zone, c.subject, c.day] == key]
            member = row.get("registration_id")
            baselines = [explain_day(connection, member, day)] if member else []
            told = account(member or row["resource_id"] or row["provider"], day, own, baselines)
            written.append(write_account(connection, reports, row["href"], told))
    for folder in ("explain", "traces"):
        remove_others(reports / folder, written)


def _use_views(connection: Connection, published: str, pages: Explained) -> None:
    """Puts views in the place of the marts, beside the table `paged` of what is to be explained."""
    marts = "select table_name from duckdb_tables() where database_name = current_database()"
    tables = connection.execute(f"{marts} and schema_name = 'marts'").fetchall()
    connection.execute("attach or replace ':memory:' as narrowed (read_write); use narrowed")
    connection.execute("create schema marts")
    for (name,) in tables:
        table = identifier(name)
        connection.execute(f"create view marts.{table} as from {published}.marts.{table}")
    names = (*_KEY, "resource_id", "registration_id")
    columns = ", ".join(
        f"unnest(?::{'date' if name.endswith('date') else 'varchar'}[]) as {name}" for name in names
    )
    values = [[row.get(name) for row in (*pages.days, *pages.others)] for name in names]
    connection.execute(f"create table paged as select {columns}", values)


def _narrow(connection: Connection, published: str, conditions: dict[str, str]) -> None:
    """A join keeps few rows, and finding them first spares reading the others' columns."""
    for name, condition in conditions.items():
        table = f"{published}.marts.{name}"
        if condition.startswith("semi join"):
            condition = f"where rowid in (select {name}.rowid from {table} {condition})"
        connection.execute(f"create table marts.narrow as from {table} {condition}")
        connection.execute(f"drop view marts.{name}; alter table marts.narrow rename to {name}")


REPORTS = (Report("explanations", "The largest and the held amounts, explained.", write_day_pages),)
