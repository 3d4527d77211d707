"""A statement as a workbook. It is written once, since a statement never changes."""

import json
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from negawatt.common.database import Connection, literal
from negawatt.reports.page import replacing

MOST_SHEET_ROWS = 10_000
"""Nobody reads a longer sheet, and writing one is most of what a close would cost."""
_WIDE = ("item", "subject", "status", "file", "cause", "value", "location_id", "provider", "note")
_WIDTHS = dict.fromkeys((*_WIDE, "Site"), 28) | {"Why": 70, "Amounts": 70}
_WIDTHS |= dict.fromkeys(("What", "Waiting for", "What was checked"), 38)
DRAFT_NOTICE = "DRAFT. This statement is not final, and its figures may change."
_AMOUNT = "provider, zone, item, subject, operating_date"
_OF_STATEMENT = "where month = $1 and version = $2"
_DETAILS = f"from marts.statement_details {_OF_STATEMENT}"
CHANGES = f"""
    select operating_date as day, subject, item, previous_amount_usd as before_usd, amount_usd,
        change_usd, coalesce(changed_quantities, change_kind) as what, cause
    {_DETAILS} and change_kind is not null
    order by abs(change_usd) desc, 1, 2, 3
"""
"""The differences in brief, for a page or a terminal."""
SHEETS = {
    "Lines": f"""
        select provider, area, item, status, amount_usd, change_usd, estimated_usd, carried_usd,
            held_count
        from marts.statement_lines {_OF_STATEMENT} order by all""",
    "Changes": f"""
        select {_AMOUNT}, previous_amount_usd, amount_usd, change_usd, change_kind,
            changed_quantities, cause
        {_DETAILS} and change_kind is not null order by all""",
    "Held": f"select {_AMOUNT}, status {_DETAILS} and amount_usd is null order by all",
    "Carried": f"select {_AMOUNT}, status, amount_usd {_DETAILS} and is_carried order by all",
    "Details": f"""
        select {_AMOUNT}, program, status, amount_usd, dispatched_mwh, cbl_kwh, metered_kwh,
            loss_factor, da_lmp_usd_per_mwh, rt_lmp_usd_per_mwh, nbt_usd_per_mwh, is_estimate,
            is_carried
        {_DETAILS} order by all""",
    "Accepted": f"""
        select rule, subject, start_date, end_date, accepted_on, accepted_by, note, finding_id, file
        from marts.statement_acceptances {_OF_STATEMENT} order by all""",
    "Inputs": f"""
        select feed, file, sha256, load_id, format_options
        from marts.statement_inputs {_OF_STATEMENT} order by precedence""",
    "Refused": f"""
        select file, rule, message, first_date, last_date
        from marts.statement_refusals {_OF_STATEMENT} order by file""",
}


def statement_name(month: date, version: int) -> str:
    """Within the reports folder, with no extension."""
    return f"statements/{month:%Y-%m}-v{version}"


def write_workbook(connection: Connection, statement: dict[str, Any], path: Path) -> None:
    import xlsxwriter

    about = {"month": f"{statement['month']:%Y-%m}"} | {
        name: statement[name]
        for name in (
            *("version", "as_of_date", "amount_usd", "change_usd", "estimated_usd"),
            *("carried_usd", "held_count", "code_version", "code_fingerprint"),
            *("signed_by", "note"),
        )
    }
    about = ({"DRAFT": DRAFT_NOTICE} if statement.get("is_draft") else {}) | about
    settings = json.loads(statement["settings_json"]).items()
    key = [statement["month"], statement["version"]]
    with replacing(path) as draft, xlsxwriter.Workbook(draft, {"in_memory": True}) as book:
        writer = SheetWriter(book)
        writer.add("Statement", ["fact", "value"], about.items())
        for name, sql in SHEETS.items():
            cursor = connection.execute(f"{sql} limit {MOST_SHEET_ROWS + 1}", key)
            headers, rows = [column[0] for column in cursor.description], cursor.fetchall()
            if len(rows) > MOST_SHEET_ROWS:
                headers, rows = write_beside(connection, path, name, sql, key)
            writer.add(name, headers, rows)
        writer.add("Settings", ["setting", "value"], ((n, json.dumps(v)) for n, v in settings))


def write_beside(
    connection: Connection, workbook: Path, sheet: str, sql: str, parameters: list[Any]
) -> tuple[list[str], list[tuple[Any, ...]]]:
    """Writes the rows of too long a sheet as Parquet. Gives the header and row that say so."""
    path = workbook.with_name(f"{workbook.stem}-{sheet.lower()}.parquet")
    with replacing(path) as draft:
        connection.execute(f"copy ({sql}) to {literal(draft)} (format parquet)", parameters)
    return ["note"], [(f"It has over {MOST_SHEET_ROWS:,} rows. They are all in {path.name}.",)]


class SheetWriter:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._header = book.add_format({"bold": True, "bg_color": "#EEF2F5", "bottom": 1})
        self._total = book.add_format({"bold": True, "top": 1, "num_format": "#,##0.00"})
        self._formats = {
            Decimal: book.add_format({"num_format": "#,##0.00"}),
            float: book.add_format({"num_format": "#,##0.000"}),
            date: book.add_format({"num_format": "yyyy-mm-dd"}),
        }

    def add_cover(self, name: str, title: str, facts: Iterable[tuple[str, object]]) -> None:
        """A sheet of labels and values, to be read from the top down."""
        sheet = self._book.add_worksheet(name)
        sheet.fit_to_pages(1, 0)
        sheet.set_column(0, 0, 40, self._book.add_format({"valign": "top"}))
        sheet.set_column(1, 1, 60, self._book.add_format({"text_wrap": True, "align": "right"}))
        sheet.merge_range(0, 0, 0, 1, title, self._header)
        for line, fact in enumerate(facts, 1):
            for column, value in enumerate(fact):
                self._write(sheet, line, column, value)

    def add(
        self,
        name: str,
        headers: list[str],
        rows: Iterable[Sequence[Any]],
        total: Sequence[Any] | None = None,
    ) -> None:
        sheet = self._book.add_worksheet(name)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        for column, header in enumerate(headers):
            sheet.set_column(column, column, _WIDTHS.get(header, max(len(header) + 4, 17)))
            sheet.write_string(0, column, header, self._header)
        sheet.freeze_panes(1, 0)
        line = 0
        for line, row in enumerate(rows, 1):
            for column, value in enumerate(row):
                self._write(sheet, line, column, value)
        sheet.autofilter(0, 0, line, len(headers) - 1)
        for column, value in enumerate(total or ()):
            sheet.write(line + 1, column, value, self._total)

    def _write(self, sheet: Any, line: int, column: int, value: object) -> None:
        if not isinstance(value, str):
            sheet.write(line, column, value, self._formats.get(type(value)))
        elif value.startswith("<r>") and value.endswith("</r>"):
            # The library would take this for its own markup of rich text.
            sheet.write_rich_string(line, column, value[0], value[1], value[2:])
        else:
            sheet.write_string(line, column, value)
