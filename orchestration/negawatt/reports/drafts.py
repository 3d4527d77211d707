"""The statements that a close would make, under `reports/drafts/`."""

from collections.abc import Collection
from datetime import date
from pathlib import Path

from negawatt.common.database import Connection, records
from negawatt.reports import customers
from negawatt.reports.site import Row
from negawatt.reports.statements import write_statement
from negawatt.reports.workbook import statement_name

FOLDER = "drafts"


def write_drafts(
    connection: Connection, reports: Path, month: date, made: Row | None, names: Collection[str]
) -> None:
    """`connection` is to a copy of the workspace in which the month was closed. That `made` the
    month's statement, if it made one, and those of the customers with these `names`."""
    remove_drafts(reports, month)
    if made:
        name = f"{FOLDER}/{statement_name(month, made['version'])}"
        write_statement(connection, reports, name, made | {"is_draft": True})
    theirs = [
        row | {"is_draft": True}
        for row in records(connection, customers.STATEMENTS)
        if row["month"] == month and row["is_latest"] and row["customer"] in names
    ]
    customers.write_each(connection, reports / FOLDER, theirs)


def remove_drafts(reports: Path, month: date) -> None:
    """A later draft or a close outdates them."""
    for path in list((reports / FOLDER).rglob(f"{month:%Y-%m}-v*")):
        if path.is_file():
            path.unlink()
