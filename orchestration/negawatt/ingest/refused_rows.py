"""Reads what can be read of a refused file, to learn which subjects and days it is about."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import duckdb

from negawatt.common.database import Connection, identifier, records
from negawatt.feeds import Feed
from negawatt.feeds.naming import named_by
from negawatt.ingest.containers.sheet import Row, Sheet
from negawatt.ingest.containers.unpack import Unpacker
from negawatt.ingest.contract import Refusal, SourceFile
from negawatt.ingest.data_rows import extent_of
from negawatt.ingest.header import Header
from negawatt.ingest.matching import match
from negawatt.ingest.plan import Plan, Rows, Step
from negawatt.ingest.rows import rows_of
from negawatt.ingest.sections import sections_of
from negawatt.ingest.staging import Staging

# The file is refused already. What cannot be read of it names nothing.
_UNREADABLE = (Refusal, OSError, duckdb.DataError, duckdb.ProgrammingError)


@dataclass(kw_only=True)
class _Legible(Sheet):
    """A sheet up to its first unreadable line. Given a width, each row is cut or padded to it."""

    whole: Sheet
    width: int | None

    @classmethod
    def of(cls, whole: Sheet, width: int | None = None) -> Self:
        return cls(whole.name, whole.siblings, delimiter=whole.delimiter, whole=whole, width=width)

    def rows(self) -> Iterator[Row]:
        with suppress(Refusal):
            for line, cells in self.whole.rows():
                yield Row(line, (cells + [""] * (self.width or 0))[: self.width])


def tell_rows(
    connection: Connection, feed: Feed, source: SourceFile, scratch: Path | None = None
) -> list[dict[str, Any]]:
    """The rows of `named_by`. There are none if the file cannot be told to be of its feed."""
    named: list[dict[str, Any]] = []
    with tempfile.TemporaryDirectory(prefix="negawatt-", dir=scratch) as folder:
        unpacker = Unpacker(connection, source.options, Path(folder))
        with suppress(*_UNREADABLE), closing(unpacker.sheets(source.path)) as sheets:
            for sheet in sheets:
                for planned in _planners(connection, feed, source, sheet):
                    with suppress(*_UNREADABLE), Staging(connection, source.options) as staging:
                        rows = _legible_rows(staging, sheet, *planned(staging))
                        named += records(connection, named_by(feed, rows))
    return named


def _planners(
    connection: Connection, feed: Feed, source: SourceFile, sheet: Sheet
) -> list[Callable[[Staging], tuple[Header, Plan]]]:
    """One for each group of sections, or else one for the whole sheet."""
    with suppress(*_UNREADABLE):
        if groups := sections_of(feed, sheet, Staging(connection, source.options), source.name):
            return [group.planned for group in groups]
    return [lambda staging: match(feed, _Legible.of(sheet), staging, source.name)]


def _legible_rows(staging: Staging, whole: Sheet, header: Header, plan: Plan) -> str:
    """A table with the feed's stored columns, in which an unreadable cell is null."""
    feed, sheet = header.feed, whole if isinstance(header.sheet, _Legible) else header.sheet
    extent = extent_of(header, plan)
    try:
        cells = sheet.stage(staging, extent)
    except Refusal:
        cells = _Legible.of(sheet, extent.width).stage(staging, extent)

    def apply(step: Step, rows: Rows) -> Rows:
        with suppress(*_UNREADABLE):
            after = step(staging, rows)
            staging.connection.sql(f"from {after.sql}")
            return after
        return rows

    rows = rows_of(staging, [header], plan, cells, apply)
    present = staging.connection.sql(f"from {rows.sql}").columns
    columns = [
        f"try_cast({identifier(column.name) if column.name in present else 'null'}"
        f" as {column.sql_type}) as {identifier(column.stored_name)}"
        for column in feed.columns
    ]
    return f"(select line, {', '.join(columns)} from {rows.sql})"
