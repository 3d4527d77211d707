"""Text with commas, semicolons, tabs or bars between its cells."""

import csv
import glob
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, islice
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb

from negawatt.database import identifier, literal, parquet_rows
from negawatt.ingest import limits
from negawatt.ingest.containers.sheet import Extent, NotPlain, Plain, Row, Sheet
from negawatt.ingest.containers.text import Text, open_text
from negawatt.ingest.contract import Problem, Refusal, Scan
from negawatt.ingest.staging import Staging

if TYPE_CHECKING:
    import pyarrow as pa

# In order of preference: a file with semicolons often has a comma on every line too.
_DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_EMPTY_LINE = re.compile(r"^[ \t]*\n", re.MULTILINE)
LONG_LINES = 100_000


@dataclass(kw_only=True)
class DelimitedSheet(Sheet):
    text: Text
    scratch: Path

    @property
    def can_parse(self) -> bool:
        # With any other delimiter, 1.234 may be a whole number.
        return self.delimiter == "," and self.text.last_line > LONG_LINES

    def rows(self) -> Iterator[Row]:
        line = 1
        with self.text.path.open(encoding="utf-8-sig", newline="") as file:
            # Padding after a closing quote is harmless, and the strict parser would refuse it.
            padding = re.compile(rf'" +(?=[{re.escape(self.delimiter)}\r\n]|$)')
            lines = (padding.sub('"', text) if '" ' in text else text for text in file)
            reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=True)
            try:
                for cells in reader:
                    yield Row(line, cells)
                    line = reader.line_num + 1
            except csv.Error as error:
                message = (
                    f"A cell is too long, or its quotes do not pair up ({error}). "
                    'A quote inside a quoted cell is written "".'
                )
                raise Refusal(Problem("unreadable_row", message, line)) from error

    def held(self, staging: Staging, extent: Extent, most_rows: int) -> "pa.Table | None":
        from negawatt.ingest.containers.regular_text import ends_short, regular_cells

        lines, width = range(extent.first_line, self.text.last_line + 1), self._width(extent)
        if self.can_parse or not 0 < len(lines) <= most_rows:
            return None
        data = self.text.path.read_bytes()
        # As `stage` would find, but without asking DuckDB.
        if width < extent.least_width or ends_short(data, self.delimiter, width):
            return super().held(staging, extent, most_rows)
        cells = regular_cells(data, self.delimiter, lines, width, extent.width)
        return self.held_staged(staging, extent, most_rows) if cells is None else cells

    def _width(self, extent: Extent) -> int:
        widths = [len(row.cells) for row in self.head if row.line >= extent.first_line]
        return min(widths, default=extent.width)

    def stage(self, staging: Staging, extent: Extent) -> str:
        """DuckDB reads whatever has one row to a line. The rest is parsed a row at a time."""
        width, cells = self._width(extent), None
        if extent.first_line <= self.text.last_line and width >= extent.least_width:
            if extent.plain:
                cells = self._scan(staging, width, extent, extent.plain)
            else:
                cells = self._load(staging, self.text.path, extent.first_line - 1, width, extent)
                cells = cells or self._load(staging, self._tidied(extent, width), 0, width, extent)
        if extent.plain and not cells:
            raise NotPlain
        return cells or super().stage(staging, extent)

    def _scan(self, staging: Staging, width: int, extent: Extent, plain: Plain) -> str | None:
        from negawatt.ingest.containers.plain_scan import scan_to_parquet

        parsed = [*plain.numbers, *([] if plain.time is None else [plain.time])]
        if max(parsed) >= width:
            return None
        path, lines = self.scratch / "scan", range(extent.first_line, self.text.last_line + 1)
        times = staging.copy_of(scan_to_parquet(self.text.path, lines, width, plain, path))
        names = [plain.name(index) for index in range(width)]
        staging.scan = Scan(path, frozenset(names), len(lines), times)
        texts = [identifier(name) for name in names]
        columns = ["line", *(f"{texts[index]} as p{index}" for index in parsed)]
        for index in plain.numbers:
            texts[index] = f"if(isfinite(p{index}), '0', p{index}::varchar)"
        if plain.time is not None:
            texts[plain.time] = "if(time_id is null, null, '2000-01-01 00:00')"
        columns += [f"{text} as c{index}" for index, text in enumerate(texts)]
        table = f"(select {', '.join(columns)} from {parquet_rows([path])})"
        return _fitted(staging, table, width, extent)

    def _load(
        self, staging: Staging, path: Path, skip: int, width: int, extent: Extent
    ) -> str | None:
        columns = ", ".join(f"c{index}: 'varchar'" for index in range(width))
        try:
            table = staging.table(
                f"from read_csv({staging.bind(glob.escape(str(path)))}, columns = {{{columns}}}, "
                f"delim = {literal(self.delimiter)}, quote = '\"', escape = '\"', skip = {skip}, "
                "header = false, auto_detect = false, strict_mode = true, compression = 'none', "
                "hive_partitioning = false)"
            )
        except (duckdb.InvalidInputException, duckdb.ConversionException):
            return None
        # DuckDB drops empty lines. Only if it dropped none is a row's position its line.
        (count,) = staging.first(f"select count(*) from {table}")
        numbered = f"(select rowid + {extent.first_line} as line, * from {table})"
        is_whole = count == self.text.last_line - extent.first_line + 1
        if is_whole and (cells := _fitted(staging, numbered, width, extent)):
            return cells
        staging.connection.execute(f"drop table {table}")
        return None

    def _tidied(self, extent: Extent, width: int) -> Path:
        """A copy of the data lines, with one kind of line end and empty lines made empty rows."""
        copy = self.scratch / "tidied"
        empty_row = '""' + self.delimiter * (width - 1) + "\n"
        with (
            self.text.path.open(encoding="utf-8-sig") as source,
            copy.open("w", encoding="utf-8", newline="\n") as target,
        ):
            lines = islice(source, extent.first_line - 1, self.text.last_line)
            while chunk := "".join(islice(lines, max(1, 100_000 // width))):
                target.write(_EMPTY_LINE.sub(empty_row, chunk))
        return copy


def _fitted(staging: Staging, rows: str, width: int, extent: Extent) -> str | None:
    """The rows with a cell for each column of the header, unless one has something beyond it."""
    beyond = ", ".join(f"c{index}" for index in range(extent.width, width))
    if beyond and staging.first(f"select 1 from {rows} where trim(concat({beyond})) <> '' limit 1"):
        return None
    lacking = [f"null::varchar as c{index}" for index in range(width, extent.width)]
    kept = f"* exclude ({beyond})" if beyond else "*"
    return f"(select {', '.join([kept, f'{width} as cell_count', *lacking])} from {rows})"


def open_delimited(path: Path, encoding: str | None, scratch: Path) -> Sheet:
    text = open_text(path, encoding, scratch / "decoded")
    with text.path.open(encoding="utf-8-sig") as file:
        start = re.sub(r'"[^"]*"', "quoted", file.read(limits.LINE_BYTES // 4))
    lines = list(islice(filter(str.strip, start.split("\n")), limits.HEAD_ROWS))
    delimiter = max(_DELIMITERS, key=lambda delimiter: _longest_run(lines, delimiter))
    form = f"{text.encoding} text with {_DELIMITERS[delimiter]}"
    if not _longest_run(lines, delimiter):
        delimiter, form = ",", f"{text.encoding} text"
    with text.path.open("rb") as file:
        file.seek(max(text.path.stat().st_size - 1, 0))
        open_line = None if file.read() in b'\r\n"' else text.last_line
    return DelimitedSheet(
        form=form, delimiter=delimiter, open_line=open_line, text=text, scratch=scratch
    )


def _longest_run(lines: list[str], delimiter: str) -> int:
    """The true delimiter is in the header and in every line after it."""
    runs = groupby(delimiter in line for line in lines)
    return max((len(list(run)) for has_it, run in runs if has_it), default=0)
