"""A statement as a workbook. It is written once, since a statement never changes."""

import json
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from itertools import chain, count, islice
from pathlib import Path
from typing import Any

from negawatt.database import Connection
from negawatt.reports.page import replacing

_SHEET_ROWS = 1_000_000
_WIDE = ("item", "subject", "status", "file", "cause", "value", "location_id", "provider")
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
        select provider, area, item, status, amount_usd, change_usd, held_count
        from marts.statement_lines {_OF_STATEMENT} order by all""",
    "Changes": f"""
        select {_AMOUNT}, previous_amount_usd, amount_usd, change_usd, change_kind,
            changed_quantities, cause
        {_DETAILS} and change_kind is not null order by all""",
    "Held": f"select {_AMOUNT}, status {_DETAILS} and amount_usd is null order by all",
    "Details": f"""
        select {_AMOUNT}, program, status, amount_usd, dispatched_mwh, cbl_kwh, metered_kwh,
            loss_factor, da_lmp_usd_per_mwh, rt_lmp_usd_per_mwh, nbt_usd_per_mwh
        {_DETAILS} order by all""",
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
            *("version", "as_of_date", "amount_usd", "change_usd", "held_count"),
            *("code_version", "code_fingerprint"),
        )
    }
    settings = json.loads(statement["settings_json"]).items()
    with replacing(path) as draft, xlsxwriter.Workbook(draft, {"constant_memory": True}) as book:
        writer = SheetWriter(book)
        writer.add("Statement", ["fact", "value"], about.items())
        for name, sql in SHEETS.items():
            cursor = connection.execute(sql, [statement["month"], statement["version"]])
            rows = chain.from_iterable(iter(lambda c=cursor: c.fetchmany(10_000), []))  # type: ignore[misc]
            writer.add(name, [column[0] for column in cursor.description], rows)
        writer.add("Settings", ["setting", "value"], ((n, json.dumps(v)) for n, v in settings))


class SheetWriter:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._header = book.add_format({"bold": True, "bg_color": "#EEF2F5", "bottom": 1})
        self._formats = {
            Decimal: book.add_format({"num_format": "#,##0.00"}),
            float: book.add_format({"num_format": "#,##0.000"}),
            date: book.add_format({"num_format": "yyyy-mm-dd"}),
        }

    def add(self, name: str, headers: list[str], rows: Iterable[Sequence[Any]]) -> None:
        """Rows beyond what a sheet holds go on to further sheets."""
        waiting = iter(rows)
        for part in count(1):
            sheet = self._book.add_worksheet(name if part == 1 else f"{name} {part}")
            for column, header in enumerate(headers):
                is_wide = header in _WIDE
                sheet.set_column(column, column, 28 if is_wide else max(len(header) + 4, 17))
                sheet.write_string(0, column, header, self._header)
            sheet.freeze_panes(1, 0)
            line = 0
            for line, row in enumerate(islice(waiting, _SHEET_ROWS), 1):
                for column, value in enumerate(row):
                    self._write(sheet, line, column, value)
            sheet.autofilter(0, 0, line, len(headers) - 1)
            if line < _SHEET_ROWS:
                return

    def _write(self, sheet: Any, line: int, column: int, value: object) -> None:
        if not isinstance(value, str):
            sheet.write(line, column, value, self._formats.get(type(value)))
        elif value.startswith("<r>") and value.endswith("</r>"):
            # The library would take this for its own markup of rich text.
            sheet.write_rich_string(line, column, value[0], value[1], value[2:])
        else:
            sheet.write_string(line, column, value)
