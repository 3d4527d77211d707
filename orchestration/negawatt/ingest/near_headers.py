"""Finds the `format.toml` that would make a row a meter file's header, by trying it."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from negawatt.ingest.batch import Member
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.header import Header
from negawatt.ingest.layouts import time_columns as names
from negawatt.ingest.layouts.meter_days import COLUMNS_OF_A_DAY, interval_label
from negawatt.ingest.meter.described import described_positions
from negawatt.ingest.meter.units import has_other_unit, unit_in
from negawatt.ingest.meter.whose import id_positions
from negawatt.ingest.options import advice
from negawatt.ingest.plan import Plan

_NUMBER = re.compile(r"-?[\d.,]+")
_ID = re.compile(r"(?i)acc(oun)?t|site|locat|premise|cust|(^|[\W_])id$")


def near_miss(
    headers: Sequence[Header], planners: Sequence[Callable[[Header], Plan | None]]
) -> Problem | None:
    """For the row above the first that has a date, if renaming its columns would be enough."""
    above_data = (h for h in headers if h.below and any(map(_is_date, h.below[0].cells)))
    for header in above_data if headers[0].feed.name == "meter" else ():
        if any(map(_is_date, header.written)):
            continue
        if stem := _unknown_intervals(header):
            message = (
                f"The columns such as {stem!r} may be a day's intervals, but are not named in a "
                "known way. Name them 1, 2, 3 and so on, or add a file to the workspace's "
                f'layouts/ with these lines: name = "Ours", headers = [{json.dumps(stem)}] and '
                f'columns = {{ {json.dumps(stem)} = "*" }}'
            )
            return Problem("missing_column", message, header.line)
        renamed = header.options.get("columns", {}) | (guessed := dict(_guesses(header)))
        if guessed and _is_read(header, renamed, planners):
            pairs = (
                f"{json.dumps(a, ensure_ascii=False)} = {json.dumps(b)}" for a, b in renamed.items()
            )
            line = f"columns = {{ {', '.join(pairs)} }}"
            cause = "Some columns are not known. Check that these are their meanings."
            return Problem("missing_column", f"{cause} {advice(line)}", header.line)
    return None


def _is_date(cell: str) -> bool:
    """Ten digits are more often an account than a time."""
    return names.looks_like_date(cell) and not (cell.isdigit() and len(cell) > 8)


def _is_day_rows(header: Header) -> bool:
    return sum(map(bool, map(interval_label, header.cells))) >= COLUMNS_OF_A_DAY


def _unknown_intervals(header: Header) -> str | None:
    """The name that many columns share but for a number, with `*` for the number."""
    if _is_day_rows(header):
        return None
    stems = [re.sub(r"\d+(:\d\d)?", "*", cell, count=1) for cell in header.cells]
    return next((s for s in stems if "*" in s and stems.count(s) >= COLUMNS_OF_A_DAY), None)


def _guesses(header: Header) -> Iterator[tuple[str, str]]:
    """What the columns are, by their cells. Where two could be one thing, neither is named."""
    times = (*names.STARTS, *names.ENDS, *names.STAMPS, *names.HOURS_ENDING, *names.PERIODS)
    known = {header.find_time(name) for name in (*names.DATES, *times, "hour")}
    known |= described_positions(header) | id_positions(header)
    is_day_rows = _is_day_rows(header)
    found: dict[str, list[str]] = {}
    for index, name in enumerate(header.written):
        cells = header.sample(index)[:3]
        if index in known or not cells or header.is_mapped(index) or interval_label(name):
            continue
        if has_other_unit(name):
            meaning = ""
        elif _ID.search(name):
            meaning = "" if id_positions(header) else "location_id"
        elif all(re.search(r"\d:\d\d", cell) for cell in cells) and not is_day_rows:
            meaning = "timestamp"
        elif all(map(names.looks_like_date, cells)):
            meaning = "date"
        else:
            meaning = "value" if all(map(_NUMBER.fullmatch, cells)) and not is_day_rows else ""
        found.setdefault(meaning, []).append(name)
    if with_unit := list(filter(unit_in, found.get("value", []))):
        found["value"] = with_unit
    yield from ((each[0], meaning) for meaning, each in found.items() if meaning and len(each) == 1)


def _is_read(
    header: Header, renamed: dict[str, str], planners: Sequence[Callable[[Header], Plan | None]]
) -> bool:
    """Options that are asked for in their own turn are taken as given."""
    options = {"location_id": "any", **header.options, "columns": renamed}
    staging = Member(header.staging.connection, options)
    tried = Header(header.feed, header.sheet, len(header.above), staging, header.file_name)
    with suppress(Refusal):
        return any(planner(tried) for planner in planners)
    return False
