"""Splits a short text file into cells without the database, whose every query costs milliseconds.

It takes only text that every CSV parser reads alike: one row to a line, all of one width.
"""

import codecs
import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv


def regular_cells(
    data: bytes, delimiter: str, lines: range, width: int, wanted_width: int
) -> pa.Table | None:
    """Those lines of `width` cells, as `Sheet.held` gives them. None unless they are regular."""
    data = data.removeprefix(codecs.BOM_UTF8)
    if width < 2 or (b"\r" in data and data.count(b"\r") != data.count(b"\r\n")):
        return None
    body = data.split(b"\n", lines.start - 1)[-1].rstrip(b"\r\n") + b"\n"
    if body.startswith(codecs.BOM_UTF8) or (b'"' in body and not _is_well_quoted(body, delimiter)):
        return None
    names = [f"c{index}" for index in range(max(width, wanted_width))]
    try:
        rows = csv.read_csv(
            pa.BufferReader(body),
            csv.ReadOptions(use_threads=False, block_size=len(body), column_names=names[:width]),
            csv.ParseOptions(delimiter=delimiter),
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
    # Empty lines are dropped. Only if there were none is a row's position its line.
    if len(rows) != count or any(beyond.null_count < count for beyond in columns[wanted_width:]):
        return None
    columns += [pa.nulls(count, pa.string())] * (wanted_width - width)
    place = [np.arange(lines.start, lines.stop, dtype=np.int64), np.full(count, width, np.int32)]
    return pa.table(
        [*place, *columns[:wanted_width]], ["line", "cell_count", *names[:wanted_width]]
    )


def ends_short(data: bytes, delimiter: str, width: int) -> bool:
    """Whether the last line surely has fewer cells than that, as a closing total often has."""
    text = data.rstrip(b"\r\n")
    line = text[max(text.rfind(b"\n"), text.rfind(b"\r")) + 1 :]
    return bool(line.strip()) and line.count(delimiter.encode()) + 1 < width


def _is_well_quoted(body: bytes, delimiter: str) -> bool:
    """A cell has no quotes, is all in quotes, or is a spreadsheet's `="007"`."""
    mark = re.escape(delimiter)
    bare = rf'[^"\r\n{mark}]*'
    cell = rf'(?:{bare}|"(?:[^"\r\n]|"")*"|="{bare}")'
    pattern = rf"\A(?:{cell}(?:{mark}|\r?\n))*\z"
    return bool(pc.match_substring_regex(pa.scalar(body, pa.binary()), pattern).as_py())
