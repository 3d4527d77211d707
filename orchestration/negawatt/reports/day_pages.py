"""The pages of `negawatt explain` for a bounded number of amounts, for reports to link to."""

from contextlib import closing
from pathlib import Path

from negawatt.database import Connection, connect, identifier, literal, scalar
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
_FOR_BASELINES = {
    **dict.fromkeys(
        ("reduction_hours", "cbl_days", "cbl_hours", "cbl_basis_hours"), _OF_REGISTRATION
    ),
    **dict.fromkeys(("economic_settlement_days", "economic_settlement_hours"), _OF_RESOURCE),
    "meter_hours": """where location_id in (
        select location_id from published.marts.cbl_locations
        semi join paged using (registration_id)
    )""",
}


def write_day_pages(connection: Connection, reports: Path) -> None:
    """One trace serves all the pages, and each large table is narrowed once for all baselines."""
    pages, written = explained(connection), []
    if rows := [*pages.days, *pages.others]:
        with closing(_copy(connection, pages)) as copy:
            _narrow(copy, {"amounts": f"semi join paged using ({', '.join(_KEY)})"})
            cases = read_trace(copy, {"item": "%", "most_cases": 10 * len(rows)})
            _narrow(copy, _FOR_BASELINES)
            for row in rows:
                key, day = [row[name] for name in _KEY], row["operating_date"]
                own = [c for c in cases if [c.provider, c.zone, c.subject, c.day] == key]
                member = row.get("registration_id")
                baselines = [explain_day(copy, member, day)] if member else []
                told = account(member or row["resource_id"] or row["provider"], day, own, baselines)
                written.append(write_account(copy, reports, row["href"], told))
    for folder in ("explain", "traces"):
        remove_others(reports / folder, written)


def _copy(connection: Connection, pages: Explained) -> Connection:
    """Views of the marts, beside the table `paged` of what is to be explained."""
    path = scalar(connection, "select path from duckdb_databases() where not internal")
    copy = connect()
    copy.execute(f"attach {literal(path)} as published (read_only); create schema marts")
    marts = "select table_name from duckdb_tables() where schema_name = 'marts'"
    for (name,) in connection.execute(marts).fetchall():
        table = f"marts.{identifier(name)}"
        copy.execute(f"create view {table} as from published.{table}")
    names = (*_KEY, "resource_id", "registration_id")
    columns = ", ".join(
        f"unnest(?::{'date' if name.endswith('date') else 'varchar'}[]) as {name}" for name in names
    )
    values = [[row.get(name) for row in (*pages.days, *pages.others)] for name in names]
    copy.execute(f"create table paged as select {columns}", values)
    return copy


def _narrow(copy: Connection, conditions: dict[str, str]) -> None:
    for name, condition in conditions.items():
        copy.execute(f"drop view marts.{name}")
        copy.execute(f"create table marts.{name} as from published.marts.{name} {condition}")


REPORTS = (Report("explanations", "The largest and the held amounts, explained.", write_day_pages),)
