"""Splits a block of text that every CSV parser reads alike: a row to a line, all of one width."""

import codecs
import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from negawatt.ingest.containers.sheet import Extent


def regular_cells(
    body: bytes, delimiter: str, lines: range, width: int, extent: Extent
) -> pa.Table | None:
    """Those lines of `width` cells, as `Sheet.tables` gives them. None unless they are regular."""
    body, wanted_width = body.removesuffix(b"\n") + b"\n", extent.width
    if width < max(2, extent.least_width) or body.startswith(codecs.BOM_UTF8):
        return None
    if b'"' in body and not _is_well_quoted(body, delimiter):
        return None
    names = [f"c{index}" for index in range(max(width, wanted_width))]
    try:
        rows = csv.read_csv(
            pa.BufferReader(body),
            csv.ReadOptions(use_threads=False, block_size=len(body), column_names=names[:width]),
            csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
            csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()),
                null_values=[""],
                strings_can_be_null=True,
                check_utf8=False,
            ),
        )
    except pa.ArrowInvalid:
        return None
    count, columns = len(lines), rows.columns
    if any(beyond.null_count < count for beyond in columns[wanted_width:]):
        return None
    columns += [pa.nulls(count, pa.string())] * (wanted_width - width)
    place = [np.arange(lines.start, lines.stop, dtype=np.int64), np.full(count, width, np.int32)]
    return pa.table(
        [*place, *columns[:wanted_width]], ["line", "cell_count", *names[:wanted_width]]
    )


def _is_well_quoted(body: bytes, delimiter: str) -> bool:
    """A cell has no quotes, is all in quotes, or is a spreadsheet's `="007"`."""
    mark = re.escape(delimiter)
    bare = rf'[^"\r\n{mark}]*'
    cell = rf'(?:{bare}|"(?:[^"\r\n]|"")*"|="{bare}")'
    pattern = rf"\A(?:{cell}(?:{mark}|\r?\n))*\z"
    return bool(pc.match_substring_regex(pa.scalar(body, pa.binary()), pattern).as_py())
