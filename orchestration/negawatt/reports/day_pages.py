"""The pages of `negawatt explain` for a bounded number of days, for reports to link to."""

from contextlib import closing
from datetime import date
from pathlib import Path

from negawatt.database import Connection, connect, identifier, literal, scalar
from negawatt.reports.explanation import explain_day
from negawatt.reports.explanation_page import write_explanation
from negawatt.reports.site import remove_others

MOST_DAYS = 30
# Each of the last twelve months in turn gives its next day: the largest first, after one held.
_CHOSEN = f"""
    with days as (
        select resource_id, operating_date, date_trunc('month', operating_date) as month,
            abs(da_credit_usd + rt_credit_usd) as size
        from published.marts.economic_settlement_days
        qualify dense_rank() over (order by month desc) <= 12
    ),
    ranked as (
        select *, row_number() over (
            partition by month, size is null order by size desc, operating_date, resource_id
        ) as place
        from days
    )
    select resource_id, operating_date, min(registration_id) as registration_id
    from (from ranked order by place, month desc, size nulls first limit {MOST_DAYS})
    join published.marts.reduction_hours using (resource_id, operating_date)
    group by all order by all
"""
_OF_REGISTRATION = "semi join chosen using (registration_id, operating_date)"
_OF_RESOURCE = "semi join chosen using (resource_id, operating_date)"
_NARROWED = {
    **dict.fromkeys(
        ("reduction_hours", "cbl_days", "cbl_hours", "cbl_basis_hours"), _OF_REGISTRATION
    ),
    **dict.fromkeys(("economic_settlement_days", "economic_settlement_hours"), _OF_RESOURCE),
    "meter_hours": """where location_id in (
        select location_id from published.marts.cbl_locations
        semi join chosen using (registration_id)
    )""",
}


def write_day_pages(connection: Connection, reports: Path) -> dict[tuple[str, date], str]:
    """Gives each page's path by resource and day. A group's page is that of its first member."""
    with closing(_narrowed_copy(connection)) as narrowed:
        pages = {
            (resource, day): write_explanation(
                narrowed, reports, explain_day(narrowed, member, day)
            )
            for resource, day, member in narrowed.execute("from chosen").fetchall()
        }
    remove_others(reports / "explain", pages.values())
    return {key: page.relative_to(reports).as_posix() for key, page in pages.items()}


def _narrowed_copy(connection: Connection) -> Connection:
    """The marts with only the chosen days, so that each large table is read once for all pages."""
    path = scalar(connection, "select path from duckdb_databases() where not internal")
    copy = connect()
    copy.execute(f"attach {literal(path)} as published (read_only); create schema marts")
    copy.execute(f"create table chosen as {_CHOSEN}")
    marts = "select table_name from duckdb_tables() where schema_name = 'marts'"
    for (name,) in connection.execute(marts).fetchall():
        table, kind = f"marts.{identifier(name)}", "table" if name in _NARROWED else "view"
        copy.execute(f"create {kind} {table} as from published.{table} {_NARROWED.get(name, '')}")
    return copy
