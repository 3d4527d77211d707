"""Spreadsheets. A row's line is its row number."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import chain
from pathlib import Path
from typing import Any

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from negawatt.ingest import limits
from negawatt.ingest.containers.sheet import Row, Sheet
from negawatt.ingest.containers.workbook_flaws import Cells, flaws_of_xls, flaws_of_xlsx
from negawatt.ingest.contract import Problem, Refusal, damaged

NOT_CALCULATED = "=(not calculated)"
"""The text of a formula that has no stored result."""


@dataclass(kw_only=True)
class WorkbookSheet(Sheet):
    cells: CalamineSheet
    is_1904: bool
    errors: Cells
    uncalculated: Cells

    @property
    def first_column(self) -> int:
        """Rows begin at the first column that holds anything."""
        used = [self.cells.start[1]] if self.cells.start else []
        return min([*used, *map(min, self.uncalculated.values())], default=0)

    def rows(self) -> Iterator[Row]:
        if self.cells.start is None:
            return
        first = self.first_column
        margin = [""] * (self.cells.start[1] - first)
        # The parser takes a formula with no result for an empty cell, and may stop short of it.
        beyond: list[list[Any]] = [[]] * (
            max([0, *self.uncalculated]) - self.cells.total_height - 1
        )
        for line, values in enumerate(chain(self.cells.iter_rows(), beyond), 1):
            cells = margin + [_text(value) for value in values]
            for at in self.uncalculated.get(line, ()):
                cells += [""] * (at - first + 1 - len(cells))
                cells[at - first] = NOT_CALCULATED
            yield Row(line, cells)


def open_workbook(path: Path, wanted: list[str] | None) -> Iterator[Sheet]:
    """The sheets named in `wanted`, or else every visible one."""
    limits.enforce("bytes in a workbook", path.stat().st_size, limits.WORKBOOK_BYTES)
    notes: list[Problem] = []
    try:
        with path.open("rb") as file:
            # An xls may hold a zip, such as its theme, so only its first bytes tell.
            flaws = flaws_of_xlsx(path) if file.read(2) == b"PK" else None
            file.seek(0)
            workbook = CalamineWorkbook.from_filelike(file)
        flaws = flaws or flaws_of_xls(path)
        names = tuple(_chosen(workbook, wanted, notes))
        for name in names:
            if errors := flaws.errors.get(name, {}):
                message = (
                    f"In sheet {name!r}: Cells that hold an error, such as #N/A, are read as blank."
                )
                notes.append(Problem("error_cells", message, min(errors)))
            yield WorkbookSheet(
                name=name,
                siblings=names,
                form="workbook",
                notes=notes,
                cells=workbook.get_sheet_by_name(name),
                is_1904=flaws.is_1904,
                errors=errors,
                uncalculated=flaws.uncalculated.get(name, {}),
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
