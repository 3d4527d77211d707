"""The pages of `negawatt explain` for a bounded number of amounts, for reports to link to."""

from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from negawatt.common.database import Connection, identifier, scalar
from negawatt.reports import Report
from negawatt.reports.account import account, parts_of
from negawatt.reports.account_page import write_account
from negawatt.reports.links import Explained, explained
from negawatt.reports.site import remove_others
from negawatt.reports.trace import Case, read_trace

_KEY = ("provider", "zone", "subject", "operating_date")
_OF_RESOURCE = "semi join paged using (resource_id, operating_date)"
_OF_MEMBERS = f"""semi join (
    select registration_id, operating_date from marts.reduction_hours {_OF_RESOURCE}
) using (registration_id, operating_date)"""
_FOR_TRACE = {
    "amounts": f"semi join paged using ({', '.join(_KEY)})",
    **dict.fromkeys(("cbl_days", "cbl_hours", "cbl_basis_hours"), _OF_MEMBERS),
    **dict.fromkeys(("economic_settlement_days", "economic_settlement_hours"), _OF_RESOURCE),
}
_OF_ONE_BASELINE = (
    *("baseline", "basis hour", "adjustment", "weather hour", "weather factor", "candidate day"),
    "load curve",
)


def write_day_pages(connection: Connection, reports: Path) -> None:
    """One trace serves all the pages."""
    pages, written = explained(connection), []
    if rows := [*pages.days, *pages.others]:
        members = [row for row in pages.days if row["registration_id"] != row["resource_id"]]
        names, days = ([row[n] for row in members] for n in ("registration_id", "operating_date"))
        parts = parts_of(connection, names, days) if members else []
        published = identifier(scalar(connection, "select current_database()"))
        _use_views(connection, published, pages)
        _narrow(connection, published, _FOR_TRACE)
        cases = defaultdict(list)
        for case in read_trace(connection, {"item": "%", "most_cases": 10 * len(rows)}):
            cases[case.provider, case.zone, case.subject, case.day].append(case)
        for row in rows:
            own = cases[row["provider"], row["zone"], row["subject"], row["operating_date"]]
            name = row.get("registration_id") or row["resource_id"] or row["provider"]
            if row in members:
                own = [_of_member(case, name) for case in own]
            told = account(name, row["operating_date"], own, parts)
            # A provider's page is of one case, which is not its whole day.
            told = told if row in members else replace(told, headline={})
            written.append(write_account(reports, row["href"], told))
    for folder in ("explain", "traces"):
        remove_others(reports / folder, written)


def _of_member(case: Case, registration_id: str) -> Case:
    """A group's case, with one member's baseline."""
    steps = [s for s in case.steps if s.name not in _OF_ONE_BASELINE or s.about == registration_id]
    return replace(case, steps=steps)


def _use_views(connection: Connection, published: str, pages: Explained) -> None:
    """Puts views in the place of the marts, beside the table `paged` of what is to be explained."""
    marts = "select table_name from duckdb_tables() where database_name = current_database()"
    tables = connection.execute(f"{marts} and schema_name = 'marts'").fetchall()
    connection.execute("attach or replace ':memory:' as narrowed (read_write); use narrowed")
    connection.execute("create schema marts")
    for (name,) in tables:
        table = identifier(name)
        connection.execute(f"create view marts.{table} as from {published}.marts.{table}")
    names = (*_KEY, "resource_id")
    columns = ", ".join(
        f"unnest(?::{'date' if name.endswith('date') else 'varchar'}[]) as {name}" for name in names
    )
    values = [[row.get(name) for row in (*pages.days, *pages.others)] for name in names]
    connection.execute(f"create table paged as select {columns}", values)


def _narrow(connection: Connection, published: str, conditions: dict[str, str]) -> None:
    """A join keeps few rows, and finding them first spares reading the others' columns."""
    for name, condition in conditions.items():
        table = f"{published}.marts.{name}"
        wanted = f"rowid in (select {name}.rowid from {table} {condition})"
        connection.execute(f"create table marts.narrow as from {table} where {wanted}")
        connection.execute(f"drop view marts.{name}; alter table marts.narrow rename to {name}")


REPORTS = (Report("explanations", "The largest and the held amounts, explained.", write_day_pages),)
