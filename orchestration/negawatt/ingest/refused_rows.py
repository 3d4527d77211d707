"""Reads what can be read of a refused file, to learn which subjects and days it is about."""

import tempfile
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from negawatt.database import Connection, identifier, records
from negawatt.feeds import Feed
from negawatt.feeds.naming import named_by
from negawatt.ingest.cells.typed import typed_rows
from negawatt.ingest.clock_changes import place_times
from negawatt.ingest.containers.sheet import Row, Sheet
from negawatt.ingest.containers.unpack import Unpacker
from negawatt.ingest.contract import Refusal, SourceFile
from negawatt.ingest.data_rows import data_cells
from negawatt.ingest.matching import match
from negawatt.ingest.staging import Staging

# The file is refused already. What cannot be read of it names nothing.
_UNREADABLE = (Refusal, OSError, duckdb.DataError, duckdb.ProgrammingError)


@dataclass(kw_only=True)
class _Evened(Sheet):
    """A sheet up to its first unreadable line, with every row cut or padded to the header."""

    whole: Sheet
    width: int

    def rows(self) -> Iterator[Row]:
        with suppress(Refusal):
            for line, cells in self.whole.rows():
                yield Row(line, (cells + [""] * self.width)[: self.width])


def tell_rows(
    connection: Connection, feed: Feed, source: SourceFile, scratch: Path | None = None
) -> list[dict[str, Any]]:
    """The rows of `named_by`. There are none if the file cannot be told to be of its feed."""
    named: list[dict[str, Any]] = []
    with tempfile.TemporaryDirectory(prefix="negawatt-", dir=scratch) as folder:
        unpacker = Unpacker(connection, source.options, Path(folder))
        with suppress(*_UNREADABLE), closing(unpacker.sheets(source.path)) as sheets:
            for sheet in sheets:
                with suppress(*_UNREADABLE), Staging(connection, source.options) as staging:
                    rows = _legible_rows(staging, feed, sheet, source.name)
                    named += records(connection, named_by(feed, rows))
    return named


def _legible_rows(staging: Staging, feed: Feed, sheet: Sheet, file_name: str) -> str:
    """A table with the feed's stored columns, in which an unreadable cell is null."""
    header, plan = match(feed, _with_head(sheet), staging, file_name)
    try:
        cells = data_cells(header, plan)
    except Refusal:
        width = len(header.written)
        evened = _Evened(whole=sheet, width=width, delimiter=sheet.delimiter, name=sheet.name)
        header, plan = match(feed, evened, staging, file_name)
        cells = data_cells(header, plan)
    rows = typed_rows(staging, feed, plan, cells, sheet.delimiter)
    for step in plan.steps:
        with suppress(*_UNREADABLE):
            rows = step(staging, rows)
    with suppress(*_UNREADABLE):
        placed = place_times(staging, feed, plan, rows)
        staging.connection.sql(f"from {placed.sql}")
        rows = placed
    present = staging.connection.sql(f"from {rows.sql}").columns
    columns = [
        f"try_cast({identifier(column.name) if column.name in present else 'null'}"
        f" as {column.sql_type}) as {identifier(column.stored_name)}"
        for column in feed.columns
    ]
    return f"(select line, {', '.join(columns)} from {rows.sql})"


def _with_head(sheet: Sheet) -> Sheet:
    """An unpaired quote among the first rows would hide the header too."""
    with suppress(Refusal):
        if sheet.head:
            return sheet
    widths: list[int] = []
    with suppress(Refusal):
        widths.extend(len(row.cells) for row in sheet.rows())
    return _Evened(whole=sheet, width=max(widths, default=0), delimiter=sheet.delimiter)
