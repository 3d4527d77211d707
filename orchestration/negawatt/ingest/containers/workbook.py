"""Spreadsheets. A row's line is its row number."""

import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from pathlib import Path

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from negawatt.ingest import limits
from negawatt.ingest.containers.sheet import Row, Sheet
from negawatt.ingest.contract import Problem, Refusal, damaged

_COLUMN = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+)\d""")
_ROW = re.compile(rb"""\sr\s*=\s*["'][A-Za-z]*(\d{1,12})""")
_ERROR_CELL = re.compile(rb'<c r="([A-Z]+\d+)"[^>]* t="e"')


@dataclass(kw_only=True)
class WorkbookSheet(Sheet):
    cells: CalamineSheet

    def rows(self) -> Iterator[Row]:
        if self.cells.start is not None:
            for line, values in enumerate(self.cells.iter_rows(), 1):
                yield Row(line, [_text(value) for value in values])


def open_workbook(path: Path, wanted: list[str] | None) -> Iterator[Sheet]:
    """The sheets named in `wanted`, or else every visible one."""
    notes = _inspect(path) if zipfile.is_zipfile(path) else []
    limits.enforce("bytes in a workbook", path.stat().st_size, limits.WORKBOOK_BYTES)
    try:
        with path.open("rb") as file:
            workbook = CalamineWorkbook.from_filelike(file)
        names = tuple(_chosen(workbook, wanted, notes))
        for name in names:
            cells = workbook.get_sheet_by_name(name)
            yield WorkbookSheet(
                name=name, siblings=names, form="workbook", cells=cells, notes=notes
            )
            notes = []
    except BaseException as error:
        # A panic of the parser's Rust code has no class that can be imported.
        if isinstance(error, CalamineError) or type(error).__name__ == "PanicException":
            raise damaged("workbook", error) from error
        raise


def _chosen(
    workbook: CalamineWorkbook, wanted: list[str] | None, notes: list[Problem]
) -> list[str]:
    if wanted:
        names = {name.strip().lower(): name for name in workbook.sheet_names}
        for name in wanted:
            if name.lower() not in names:
                message = (
                    f"format.toml names the sheet {name!r}, and the workbook has only: "
                    f"{', '.join(workbook.sheet_names)}."
                )
                raise Refusal(Problem("missing_sheet", message))
        return list(dict.fromkeys(names[name.lower()] for name in wanted))
    visible = []
    for sheet in workbook.sheets_metadata:
        if sheet.visible == SheetVisibleEnum.Visible:
            visible.append(sheet.name)
        else:
            notes.append(Problem("sheet_not_read", f"The hidden sheet {sheet.name!r} is not read."))
    return visible


def _inspect(path: Path) -> list[Problem]:
    """Measures the sheets first, since the parser makes room for every cell up to the last."""
    notes = []
    with zipfile.ZipFile(path) as archive:
        size = sum(member.file_size for member in archive.infolist())
        allowed = min(limits.WORKBOOK_BYTES, limits.unpacked_bytes(path.stat().st_size))
        limits.enforce("bytes unpacked", size, allowed)
        for member in archive.infolist():
            if member.filename.lower().endswith(".xml") and (cell := _measure(archive, member)):
                message = f"Cells that hold an error, such as {cell}, are read as blank."
                notes.append(Problem("error_cells", message))
    return notes


def _measure(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> str | None:
    """Enforces the limit on cells, and returns the first cell that holds an error."""
    rows = columns = 0
    error_cell, overlap = None, b""
    with archive.open(member) as file:
        while chunk := file.read(limits.MIB):
            chunk, overlap = overlap + chunk, chunk[-100:]
            if b"<!DOCTYPE" in chunk:
                raise damaged("workbook", "it declares XML entities")
            rows = max([rows, *map(int, set(_ROW.findall(chunk)))])
            columns = max([columns, *map(_column_number, set(_COLUMN.findall(chunk)))])
            limits.enforce("cells in a sheet", rows * columns, limits.SHEET_CELLS)
            if not error_cell and b't="e"' in chunk and (found := _ERROR_CELL.search(chunk)):
                error_cell = found[1].decode()
    return error_cell


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters.upper()[::-1][:4]))


def _text(value: object) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 1e15 else repr(value)
    # Excel holds the time 24:00 as one whole day, which comes back as a date or a duration.
    if isinstance(value, date):
        moment = value if isinstance(value, datetime) else datetime.combine(value, time())
        return "24:00:00" if moment == datetime(1900, 1, 1) else str(moment)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value)
