"""Reads any feed from its declaration: a header that names its columns, and a row for each key."""

import difflib
import re
from collections.abc import Mapping

from negawatt.feeds import Column, Feed, Kind
from negawatt.ingest.contract import Problem
from negawatt.ingest.harmless import is_harmless
from negawatt.ingest.header import Header, key_of
from negawatt.ingest.layouts.time_columns import date_and_clock, moment, sided
from negawatt.ingest.options import advice
from negawatt.ingest.plan import Field, Plan

_SIZE = re.compile(r"(?<![a-z])([kmg])wh?(?![a-z])")
_POWERS = {"k": 3, "m": 6, "g": 9}


def plan(header: Header, given: Mapping[str, Field] | None = None) -> Plan | None:
    """The plan, if every required column is in the header, in `given` or in `format.toml`."""
    given = given or {}
    columns = [column for column in header.feed.columns if column.name not in given]
    found = {c.name: index for c in columns if (index := _position(header, c)) is not None}
    if not found and not given:
        return None
    fields = dict(given)
    for column in columns:
        if column.name in found:
            fields[column.name] = _field(header, column, found[column.name])
        elif field := _from_elsewhere(header, column):
            fields[column.name] = field
        elif not column.optional:
            return None
    note_misspellings(header, [c for c in columns if c.name not in fields], set(found.values()))
    needed = [index for name, index in found.items() if not header.feed.column(name).optional]
    return Plan("named columns", fields, least_width=max(needed, default=0) + 1)


def note_misspellings(header: Header, absent: list[Column], used: set[int]) -> None:
    for column in absent:
        cell = _closest(header, column, used, 0.8)
        if cell and not is_harmless(header.feed, key_of(cell)):
            lines = (f'columns = {{ "{cell}" = "{name}" }}' for name in (column.name, "unused"))
            message = f"The column {cell!r} is not read, and may be {column.name}. {advice(*lines)}"
            header.staging.notes.append(Problem("column_misspelt", message, header.line, cell))


def mismatch(feed: Feed, headers: list[Header]) -> Problem:
    """What the row that comes closest to being a header lacks."""

    def found(header: Header) -> dict[str, int]:
        return {c.name: at for c in feed.columns if (at := _position(header, c)) is not None}

    header = max(headers, key=lambda header: len(found(header)))
    present = found(header)
    missing = [
        column
        for column in feed.columns
        if not (column.optional or column.name in present or column.name in header.options)
    ]
    if not present:
        names = ", ".join(column.name for column in missing)
        start = ", ".join(header.written)[:80]
        message = f"No row is a header for {feed.name}, which needs {names}. It starts {start!r}."
        return Problem("missing_column", message, header.line)
    lacks = []
    for column in missing:
        cell = _closest(header, column, set(present.values()), 0.6)
        lacks.append(f"{column.name} (is it {cell!r}?)" if cell else column.name)
    message = (
        f"The header lacks {', '.join(lacks)}. Add or rename the column, or say which it is in "
        f'format.toml: columns = {{ "Its header" = "{missing[0].name}" }}'
    )
    return Problem("missing_column", message, header.line, missing[0].name)


def _position(header: Header, column: Column) -> int | None:
    find = header.find_time if column.kind is Kind.TIME else header.find
    return find(column.name, *column.aliases)


def _field(header: Header, column: Column, index: int) -> Field:
    if column.kind is Kind.TIME:
        field = moment(header, index, None)
        return sided(header, index, field) if column.name in header.feed.key else field
    if column.kind is Kind.NUMBER and header.is_mapped(index):
        return header.field(index, convert=_rescaled(header.written[index], column.name))
    return header.field(index)


def _rescaled(written: str, name: str) -> str:
    """SQL that turns the kW or MW of a renamed header into those of its column."""
    given, wanted = (_SIZE.search(text.lower()) for text in (written, name))
    if not given or not wanted or given[1] == wanted[1]:
        return "{}"
    power = _POWERS[given[1]] - _POWERS[wanted[1]]
    return f"{{}} {'*' if (power > 0) != ('_per_' in name) else '/'} {10 ** abs(power)}"


def _from_elsewhere(header: Header, column: Column) -> Field | None:
    is_only_time = [c for c in header.feed.columns if c.kind is Kind.TIME] == [column]
    return (is_only_time and date_and_clock(header)) or header.stated(column.name)


def _closest(header: Header, column: Column, used: set[int], cutoff: float) -> str | None:
    spare = {key: header.written[at] for at, key in enumerate(header.keys) if at not in used}
    close = difflib.get_close_matches(key_of(column.name), spare, 1, cutoff)
    return spare[close[0]] if close else None
