"""Parquet files. A row's line is its number, from 1."""

import glob
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import duckdb

from negawatt.common.database import Connection
from negawatt.ingest import limits
from negawatt.ingest.containers.sheet import Extent, Row, Sheet
from negawatt.ingest.contract import Refusal, damaged
from negawatt.ingest.staging import Staging

# DuckDB raises its base class, too, for metadata that it cannot parse.
_NOT_THE_FILE = (duckdb.OutOfMemoryException, duckdb.InterruptException, duckdb.FatalException)


@dataclass(kw_only=True)
class ParquetSheet(Sheet):
    pattern: str
    names: list[str]
    types: list[str]
    first_rows: list[list[str]]

    def rows(self) -> Iterator[Row]:
        """The names and the first rows only, since `stage` has no need of the rest."""
        yield from (Row(line, cells) for line, cells in enumerate([self.names, *self.first_rows]))

    def stage(self, staging: Staging, extent: Extent) -> str:
        types = self.types + ["VARCHAR"] * (extent.width - len(self.types))
        try:
            table = staging.table(_as_text(staging.bind(self.pattern), types, len(self.types)))
        except duckdb.Error as error:
            raise _refusal(error) from error
        return f"(select rowid + 1 as line, {len(self.types)} as cell_count, * from {table})"

    held = Sheet.held_staged


def open_parquet(connection: Connection, path: Path) -> Sheet:
    pattern = glob.escape(str(path))
    try:
        described = connection.execute(f"describe from {_scan('?')}", [pattern]).fetchall()
        limits.enforce("columns", len(described), limits.COLUMNS)
        [(cells, size)] = connection.execute(
            "select coalesce(sum(num_values), 0), coalesce(sum(total_uncompressed_size), 0) "
            "from parquet_metadata(?)",
            [pattern],
        ).fetchall()
        allowed = limits.unpacked_bytes(path.stat().st_size)
        limits.enforce("bytes unpacked", size, allowed)
        limits.enforce("cells", cells, min(limits.PARQUET_CELLS, allowed))
        names, types = [row[0] for row in described], [row[1] for row in described]
        query = f"{_as_text('?', types, len(types))} limit {limits.HEAD_ROWS}"
        rows = connection.execute(query, [pattern]).fetchall()
    except duckdb.Error as error:
        raise _refusal(error) from error
    first_rows = [[cell or "" for cell in row] for row in rows]
    return ParquetSheet(
        form="Parquet", pattern=pattern, names=names, types=types, first_rows=first_rows
    )


def _scan(path: str) -> str:
    return f"read_parquet({path}, hive_partitioning = false)"


def _as_text(path: str, types: list[str], stored: int) -> str:
    cells = []
    for index, kind in enumerate(types):
        cell = f"#{index + 1}::varchar" if index < stored else "null::varchar"
        if kind in ("FLOAT", "DOUBLE"):
            # pandas holds a missing number as NaN, and a column of ids with a gap as floats.
            cell = rf"regexp_replace(nullif(nullif({cell}, 'nan'), '-nan'), '\.0$', '')"
        cells.append(f"{cell} as c{index}")
    return f"select {', '.join(cells)} from {_scan(path)}"


def _refusal(error: duckdb.Error) -> Refusal | duckdb.Error:
    if isinstance(error, _NOT_THE_FILE) or "Could not write" in str(error):
        return error
    return damaged("Parquet file", error)
