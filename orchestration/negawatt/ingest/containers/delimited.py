"""Text with commas, semicolons, tabs or bars between its cells."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING

from negawatt.common.database import identifier, parquet_rows
from negawatt.ingest import limits
from negawatt.ingest.containers.sheet import Extent, NotPlain, Plain, Row, Sheet, tables_of
from negawatt.ingest.containers.text import Text, open_text
from negawatt.ingest.contract import Problem, Refusal, Scan
from negawatt.ingest.staging import Staging

if TYPE_CHECKING:
    import pyarrow as pa

_DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_BLOCK_CHARACTERS = 4 * limits.MIB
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
        with self.text.path.open(encoding="utf-8-sig") as file:
            yield from self._split(file, range(1, self.text.last_line + 1))

    def _split(self, texts: Iterable[str], lines: range) -> Iterator[Row]:
        """The rows that start on those lines, and then an empty one on the line that is next."""
        # Padding after a closing quote is harmless, and the strict parser would refuse it.
        padding = re.compile(rf'" +(?=[{re.escape(self.delimiter)}\n]|$)')
        texts = (padding.sub('"', text) if '" ' in text else text for text in texts)
        reader = csv.reader(texts, delimiter=self.delimiter, skipinitialspace=True, strict=True)
        while (line := lines.start + reader.line_num) in lines:
            try:
                yield Row(line, next(reader))
            except csv.Error as error:
                message = (
                    f"A cell is too long, or its quotes do not pair up ({error}). "
                    'A quote inside a quoted cell is written "".'
                )
                raise Refusal(Problem("unreadable_row", message, line)) from error
        yield Row(line, [])

    def tables(self, extent: Extent) -> Iterator["pa.Table"]:
        """Arrow splits each block that has one whole row to a line, many times as fast."""
        from negawatt.ingest.containers.regular_text import regular_cells

        # A header's cell may have several lines.
        line = next((row.line for row in self.head if row.line >= extent.first_line), 0)
        if not line:
            yield from super().tables(extent)
            return
        width = self._width(extent)

        def counted(rows: Iterable[Row]) -> Iterator[Row]:
            nonlocal line
            for row in rows:
                line = row.line
                yield row

        with self.text.path.open(encoding="utf-8-sig") as file:
            for _ in islice(file, line - 1):
                pass
            while block := file.read(_BLOCK_CHARACTERS) + file.readline():
                lines = range(line, line + block.count("\n") + (not block.endswith("\n")))
                cells = regular_cells(block.encode(), self.delimiter, lines, width, extent)
                if cells is None:
                    # A quoted cell may run on past the block.
                    rows = self._split(chain(io.StringIO(block), file), lines)
                    yield from tables_of(counted(rows), extent)
                else:
                    line = lines.stop
                    yield cells

    def _width(self, extent: Extent) -> int:
        widths = [len(row.cells) for row in self.head if row.line >= extent.first_line]
        return min(widths, default=extent.width)

    def stage(self, staging: Staging, extent: Extent) -> str:
        if not extent.plain:
            return super().stage(staging, extent)
        width = self._width(extent)
        if extent.first_line > self.text.last_line or width < extent.least_width:
            raise NotPlain
        return self._scan(staging, width, extent, extent.plain)

    def _scan(self, staging: Staging, width: int, extent: Extent, plain: Plain) -> str:
        from negawatt.ingest.containers.plain_scan import scan_to_parquet

        parsed = [*plain.numbers, *([] if plain.time is None else [plain.time])]
        if max(parsed) >= width:
            raise NotPlain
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


def _fitted(staging: Staging, rows: str, width: int, extent: Extent) -> str:
    """The rows with a cell for each column of the header, unless one has something beyond it."""
    beyond = ", ".join(f"c{index}" for index in range(extent.width, width))
    if beyond and staging.first(f"select 1 from {rows} where trim(concat({beyond})) <> '' limit 1"):
        raise NotPlain
    lacking = [f"null::varchar as c{index}" for index in range(width, extent.width)]
    kept = f"* exclude ({beyond})" if beyond else "*"
    return f"(select {', '.join([kept, f'{width} as cell_count', *lacking])} from {rows})"


def open_delimited(path: Path, encoding: str | None, scratch: Path) -> Sheet:
    text = open_text(path, encoding, scratch / "decoded")
    delimiter = _delimiter_of(text.path)
    form = f"{text.encoding} text with {_DELIMITERS[delimiter]}"
    with text.path.open("rb") as file:
        file.seek(max(text.path.stat().st_size - 1, 0))
        open_line = None if file.read() in b'\r\n"' else text.last_line
    return DelimitedSheet(
        form=form, delimiter=delimiter, open_line=open_line, text=text, scratch=scratch
    )


def _delimiter_of(path: Path) -> str:
    with path.open(encoding="utf-8-sig") as file:
        start = re.sub(r'"[^"]*"', "quoted", file.read(limits.LINE_BYTES // 16))
    # The lines below any titles show it best.
    sample = "\n".join(list(islice(filter(str.strip, start.split("\n")), limits.HEAD_ROWS))[-30:])
    present = [mark for mark in _DELIMITERS if mark in sample]
    if len(present) < 2:
        return present[0] if present else ","
    from clevercsv import Sniffer

    dialect = Sniffer().sniff(sample, present)
    return (dialect and dialect.delimiter) or present[0]
