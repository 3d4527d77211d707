"""Rewrites a long CSV as Parquet, a block at a time, without staging its cells in the database.

Numbers are parsed, and each time is replaced by a number that stands for its text. Anything unusual
raises `NotPlain`, and the file is then read as text.
"""

import os
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from pyarrow import csv, parquet
from pyarrow.types import is_integer

from negawatt.ingest import limits
from negawatt.ingest.containers.sheet import NotPlain, Plain

BLOCK_BYTES = 8 * limits.MIB
_MOST_TIMES = 2_000_000
_THREADS = min(os.cpu_count() or 1, 4)
_TEXT = pa.dictionary(pa.int32(), pa.string())
_PLACE = (pa.field("load_id", pa.int32(), False), pa.field("line", pa.int64(), False))


@dataclass
class _Times:
    first_id: int
    places: dict[str, int] = field(default_factory=dict)
    row_counts: NDArray[np.int64] = field(default_factory=lambda: np.zeros(_MOST_TIMES, np.int64))

    def numbered(self, cells: pa.DictionaryArray) -> pa.Array:
        texts = cells.dictionary.to_pylist()
        places = np.array([self.places.setdefault(t, len(self.places)) for t in texts], np.int32)
        if len(self.places) > _MOST_TIMES:
            raise NotPlain
        self.row_counts[places] += np.bincount(cells.indices.drop_null(), minlength=len(texts))
        return pa.array(places + self.first_id).take(cells.indices)

    def table(self) -> pa.Table:
        count = len(self.places)
        return pa.table(
            {
                "text": pa.array(self.places, pa.string()),
                "time_id": np.arange(count, dtype=np.int32) + self.first_id,
                "row_count": self.row_counts[:count],
            }
        )


def scan_to_parquet(source: Path, lines: range, width: int, plain: Plain, target: Path) -> pa.Table:
    """Writes `load_id`, `line` and the columns as `plain` names them. Gives the distinct times."""
    types = {plain.name(i): pa.float64() if i in plain.numbers else _TEXT for i in range(width)}
    written = types | ({} if plain.time is None else {"time_id": pa.int32()})
    schema = pa.schema([*_PLACE, *written.items()])
    times, line = _Times(plain.first_time_id), lines.start
    with parquet.ParquetWriter(
        target,
        schema,
        use_dictionary=[column.name for column in schema if column.type == _TEXT],
        write_statistics=[column.name for column in schema if column.type != _TEXT],
        column_encoding={
            column.name: "DELTA_BINARY_PACKED" for column in schema if is_integer(column.type)
        },
        compression="none",
    ) as writer:
        for block in _parsed_blocks(source, lines.start - 1, types):
            columns = dict(zip(block.schema.names, block.columns, strict=True))
            columns["load_id"] = np.full(len(block), plain.load_id, np.int32)
            columns["line"] = np.arange(line, line := line + len(block))
            if plain.time is not None:
                columns["time_id"] = times.numbered(columns["time_id"])
            writer.write_table(pa.table(columns, schema))
    # Empty lines are dropped. Only if there were none is a row's position its line.
    if line != lines.stop:
        raise NotPlain
    return times.table()


def _parsed_blocks(
    path: Path, skip: int, types: dict[str, pa.DataType]
) -> Iterator[pa.RecordBatch]:
    """The blocks in order, with only a few in memory."""
    waiting: deque[Future[list[pa.RecordBatch]]] = deque()
    with ThreadPoolExecutor(_THREADS) as pool:
        for span in _blocks(path, skip):
            waiting.append(pool.submit(_parse, path, span, types))
            if len(waiting) > 2 * _THREADS:
                yield from waiting.popleft().result()
        for future in waiting:
            yield from future.result()


def _blocks(path: Path, skip: int) -> Iterator[range]:
    """Spans of bytes that each end a line."""
    size = path.stat().st_size
    with path.open("rb") as file:
        for _ in range(skip):
            file.readline(limits.LINE_BYTES + 2)
        while (start := file.tell()) < size:
            file.seek(min(start + BLOCK_BYTES, size))
            if not file.readline(limits.LINE_BYTES + 2).endswith(b"\n") and file.tell() < size:
                raise NotPlain
            yield range(start, file.tell())


def _parse(path: Path, span: range, types: dict[str, pa.DataType]) -> list[pa.RecordBatch]:
    try:
        with pa.OSFile(str(path)) as file:
            block = csv.read_csv(
                file.get_stream(span.start, len(span)),
                csv.ReadOptions(use_threads=False, block_size=len(span) + 1, column_names=[*types]),
                csv.ParseOptions(quote_char=False),
                # The whole file is known to be UTF-8.
                csv.ConvertOptions(column_types=types, null_values=[""], check_utf8=False),
            )
    except pa.ArrowInvalid as error:
        raise NotPlain from error
    return [
        pa.record_batch([_bare(c) if c.type == _TEXT else c for c in rows.columns], [*types])
        for rows in block.to_batches()
    ]


def _bare(cells: pa.DictionaryArray) -> pa.DictionaryArray:
    """Takes quotes from around a cell, and makes an empty one null, looking at each text once.

    A cell that holds a separator was cut, and has an odd quote.
    """

    def has_quotes(texts: pa.Array) -> bool:
        return bool(pc.any(pc.match_substring(texts, '"')).as_py())

    texts = cells.dictionary
    if has_quotes(texts):
        texts = pc.replace_substring_regex(texts, '^"([^"]*)"$', r"\1")
        if has_quotes(texts):
            raise NotPlain
    elif pc.index(texts, "").as_py() < 0:
        return cells
    return pc.if_else(pc.equal(texts, ""), None, texts).dictionary_encode().take(cells.indices)
