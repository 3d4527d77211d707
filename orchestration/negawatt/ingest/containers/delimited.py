"""Text with commas, semicolons, tabs or bars between its cells."""

import csv
import glob
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, islice
from pathlib import Path

import duckdb

from negawatt.database import literal
from negawatt.ingest import limits
from negawatt.ingest.containers.sheet import Extent, NotPlain, Plain, Row, Sheet
from negawatt.ingest.containers.text import Text, open_text
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.staging import Staging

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

    def stage(self, staging: Staging, extent: Extent) -> str:
        """DuckDB reads whatever has one row to a line. The rest is parsed a row at a time."""
        if extent.first_line <= self.text.last_line:
            widths = [len(row.cells) for row in self.head if row.line >= extent.first_line]
            width = min(widths, default=extent.width)
            if width >= extent.least_width:
                cells = self._scan(staging, self.text.path, extent.first_line - 1, width, extent)
                if not cells and not extent.plain:
                    cells = self._scan(staging, self._tidied(extent, width), 0, width, extent)
                if cells:
                    return cells
        if extent.plain:
            raise NotPlain
        return super().stage(staging, extent)

    def _scan(
        self, staging: Staging, path: Path, skip: int, width: int, extent: Extent
    ) -> str | None:
        plain = extent.plain or Plain((), (), "")
        types = dict.fromkeys(plain.numbers, "double") | dict.fromkeys(plain.times, "timestamp")
        if max(types, default=0) >= max(width, 1):
            return None
        columns = ", ".join(f"c{i}: '{types.get(i, 'varchar')}'" for i in range(width))
        clock = f", timestampformat = '{plain.time_format}'" if plain.times else ""
        try:
            table = staging.table(
                f"from read_csv({staging.bind(glob.escape(str(path)))}, columns = {{{columns}}}, "
                f"delim = {literal(self.delimiter)}, quote = '\"', escape = '\"', skip = {skip}, "
                "header = false, auto_detect = false, strict_mode = true, compression = 'none', "
                f"hive_partitioning = false{clock})"
            )
        except (duckdb.InvalidInputException, duckdb.ConversionException):
            return None
        beyond = ", ".join(["''", *(f"c{index}" for index in range(extent.width, width))])
        count, overflow = staging.first(
            f"select count(*), count(*) filter (trim(concat({beyond})) <> '') from {table}"
        )
        # DuckDB drops empty lines. Only if it dropped none is a row's position its line.
        if overflow or count != self.text.last_line - extent.first_line + 1:
            staging.connection.execute(f"drop table {table}")
            return None
        texts = {i: f"if(isfinite(c{i}), '0', c{i}::varchar)" for i in plain.numbers}
        texts |= {i: f"if(c{i} is null, null, '2000-01-01 00:00')" for i in plain.times}
        texts |= dict.fromkeys(range(width, extent.width), "null::varchar")
        cells = [f"c{i} as p{i}" for i in types]
        cells += [f"{texts.get(i, f'c{i}')} as c{i}" for i in range(extent.width)]
        place = f"rowid + {extent.first_line} as line, {width} as cell_count"
        return f"(select {place}, {', '.join(cells)} from {table})"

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


def open_delimited(path: Path, encoding: str | None, scratch: Path) -> Sheet:
    text = open_text(path, encoding, scratch / "decoded")
    with text.path.open(encoding="utf-8-sig") as file:
        start = re.sub(r'"[^"]*"', "quoted", file.read(limits.LINE_BYTES // 4))
    lines = [line for line in start.split("\n") if line.strip()][: limits.HEAD_ROWS]
    delimiter = max(_DELIMITERS, key=lambda delimiter: _longest_run(lines, delimiter))
    form = f"{text.encoding} text with {_DELIMITERS[delimiter]}"
    if not _longest_run(lines, delimiter):
        delimiter, form = ",", f"{text.encoding} text"
    return DelimitedSheet(form=form, delimiter=delimiter, text=text, scratch=scratch)


def _longest_run(lines: list[str], delimiter: str) -> int:
    """The true delimiter is in the header and in every line after it."""
    runs = groupby(delimiter in line for line in lines)
    return max((len(list(run)) for has_it, run in runs if has_it), default=0)
