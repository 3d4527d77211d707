"""Meter data with a row for each day, and a column for each hour or shorter interval."""

import re
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from negawatt.feeds import Kind
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.header import Header
from negawatt.ingest.layout import Layout
from negawatt.ingest.layouts.time_columns import DATES, day
from negawatt.ingest.meter.columns import LENGTHS, Readings
from negawatt.ingest.meter.described import name_by_cells, qualifier_fields
from negawatt.ingest.meter.slots import Slots
from negawatt.ingest.meter.steps import without_unused_exports
from negawatt.ingest.meter.units import unit_in
from negawatt.ingest.meter.whose import id_positions
from negawatt.ingest.plan import Check, Field, Plan, Rows, Step, stacked
from negawatt.ingest.staging import Staging

_UNIT = re.compile(r"[(\[]?(?<![a-z])([km]?wh|[km]w)(?![a-z])[)\]]?")
_REPEAT = r"(?P<repeat> ?(?:\*|x|b|r|\(?dst?\)?|\(2\)|\.1| 2))?"
_NUMBERED = re.compile(
    rf"(?P<prefix>he|h|hr|hour|hour ?ending|int|interval(?: ending| beginning)?|i|q|p|period)?"
    rf" ?(?P<n>\d{{1,4}})a?{_REPEAT}"
)
_CLOCK = re.compile(
    r"(?:(?:he|(?:hour|interval) (?:ending|beginning)) ?)?"
    r"(?P<hour>\d\d?)(?::(?P<minute>\d\d)(?::00)?|(?= ?[ap]m)) ?(?P<half>[ap]m)?"
    rf"(?P<range> ?(?:-|to) ?\d\d?:\d\d ?(?:[ap]m)?)?{_REPEAT}"
)
_TIME_OF_DAY = re.compile(r"[T ](?!00?:00|12:00(:00)? AM)\d\d?:\d\d", re.IGNORECASE)
_QUALIFIER = re.compile(r"\(?(?<![a-z])(?:qty|qual(?:ifier|ity)?|flag|status|code|type|q$)\)?")
_SIDE = "del(?:ivered)?|rec(?:eived)?|import|export"
_CHANNEL = re.compile(rf"(?:(d|r|{_SIDE})(?: |(?=\d)))?(.*?)(?: ({_SIDE}))?")
COLUMNS_OF_A_DAY = 23


class _Label(NamedTuple):
    value: int
    """A number, or the minutes of a clock time."""
    is_clock: bool
    is_repeat: bool
    prefix: str = ""
    is_export: bool = False


def _words(cell: str) -> str:
    return " ".join(_UNIT.sub(" ", cell.lower().replace("_", " ")).split())


def interval_label(cell: str) -> _Label | None:
    """Such as `HE2*`, `0:15 kWh` or, for energy received, `R 0100`."""
    parts = _CHANNEL.fullmatch(_words(cell))
    label = parts and _interval(parts[2])
    if not parts or not label:
        return None
    return label._replace(is_export=(parts[1] or parts[3] or "").startswith(("r", "export")))


def _interval(text: str) -> _Label | None:
    if found := _CLOCK.fullmatch(text):
        hour = int(found["hour"])
        if found["half"]:
            hour = hour % 12 + 12 * (found["half"] == "pm")
        return _Label(hour * 60 + int(found["minute"] or 0), True, bool(found["repeat"]))
    if found := _NUMBERED.fullmatch(text.replace("-", " ")):
        return _Label(int(found["n"]), False, bool(found["repeat"]), found["prefix"] or "")
    return None


def _plan(header: Header) -> Plan | None:
    date = header.find_time(*DATES)
    labels = {at: label for at, cell in enumerate(header.cells) if (label := interval_label(cell))}
    is_named = len(labels) > 1 and all(label.prefix == "he" for label in labels.values())
    if date is None or not (is_named or len(labels) >= COLUMNS_OF_A_DAY):
        return None
    if any(map(_TIME_OF_DAY.search, header.sample(date))):
        return None
    grids = [
        _slots(header, {at: label for at, label in labels.items() if label.is_export == is_export})
        for is_export in {label.is_export for label in labels.values()}
    ]
    minutes = grids[0][0]
    if grids[-1][0] != minutes:
        message = "The delivered and the received columns are of intervals of different lengths."
        raise Refusal(Problem("interval_length", message, header.line))
    slots = dict(sorted(slot for _, own in grids for slot in own.items()))
    names = [header.written[index] for index in slots]
    spare = _spare_slots(header, slots, minutes)
    names += [f"column {index + 1}" for index in spare]
    qualifiers = _qualifiers(header, labels)
    header.rename(dict.fromkeys(qualifiers.values(), ""))
    name_by_cells(header, {date, *slots, *qualifiers.values(), *id_positions(header)})
    _note_unread(header, {*slots, *qualifiers.values()})
    slots |= spare
    exports = [labels.get(index, labels[max(labels)]).is_export for index in slots]
    beside = {"exported": list(map(str, exports))} if any(exports) else {}
    if qualifiers:
        beside["quality"] = [f"c{qualifiers[at]}" if at in qualifiers else "null" for at in slots]
    rows = stacked(
        **beside,
        reading=[f"c{index}" for index in slots],
        place=[str(place) for place in range(1, len(slots) + 1)],
        slot=[str(start) for start, _ in slots.values()],
        is_repeat=[str(is_repeat) for _, is_repeat in slots.values()],
    )
    fields = {
        "interval_start": day(header, date),
        "kwh": Field(
            "reading",
            f"{header.written[min(labels)]} to {header.written[max(labels)]}",
            label_sql=f"{header.staging.bind(names)}[place]",
        ),
        "interval_minutes": Field(f"'{minutes}'", ""),
        "slot": Field("slot", "", kind=Kind.INTEGER),
        "is_repeat": Field("is_repeat", "", kind=Kind.BOOLEAN),
    }
    fields["cells"] = Field("cell_count", "", kind=Kind.INTEGER)
    units = {unit_in(header.cells[index]) for index in labels} - {None}
    if len(units) > 1:
        message = "The intervals' headers name more than one unit. Keep the columns of one."
        raise Refusal(Problem("unknown_unit", message, header.line))
    unit = units.pop() if units else None
    last = max(index for index, (start, repeat) in slots.items() if start < 1440 and not repeat)
    steps: list[Step] = [partial(_whole_rows, last + 1), Slots(minutes == 60)]
    if any(exports):
        fields["is_export"] = Field("exported", "the header")
        steps.insert(1, without_unused_exports)
    if qualifiers:
        fields |= qualifier_fields("quality", "each value's qualifier")
    readings = Readings("a row for each day", fields, rows, unit, steps)
    readings.qualifiers = set(qualifiers.values())
    return replace(readings.plan(header), spare_width=len(spare))


def _slots(header: Header, labels: dict[int, _Label]) -> tuple[int, dict[int, tuple[int, bool]]]:
    """One channel's length of interval, and each column's start and whether it is a repeat."""
    minutes, starts = _grid(header, list(labels.values()))
    slots: dict[int, tuple[int, bool]] = {}
    for (index, label), start in zip(labels.items(), starts, strict=True):
        is_repeat = label.is_repeat or (start, False) in slots.values()
        if (start, is_repeat) in slots.values() or (is_repeat and start // 60 != 1):
            message = f"The interval {header.written[index]!r} stands twice in the header."
            raise Refusal(Problem("repeated_column", message, header.line, header.written[index]))
        slots[index] = (start, is_repeat)
    return minutes, slots


def _qualifiers(header: Header, labels: dict[int, _Label]) -> dict[int, int]:
    """For a column such as `0100`, the position of `0100 QTY`, or of the `QTY` beside it."""
    found: dict[_Label | None, list[int]] = {}
    for index, cell in enumerate(header.cells):
        rest, count = _QUALIFIER.subn("", _words(cell))
        if count:
            found.setdefault(interval_label(rest), []).append(index)
    for step in (1, -1):
        if {at + step for at in labels} <= set(found.get(None, ())):
            return {at: at + step for at in labels}
    return {at: found[label].pop(0) for at, label in labels.items() if found.get(label)}


def _whole_rows(width: int, _: Staging, rows: Rows) -> Rows:
    """Only the spring day's row may be short. In any other, nothing tells which cell is lost."""
    is_short = f"cells < {width} and interval_start__day_minutes >= 1440"
    cause = f"and its row has fewer than {width} cells. Leave a missing reading blank."
    return rows.checked(Check(is_short, "ragged_row", "interval_start", cause))


def _grid(header: Header, labels: list[_Label]) -> tuple[int, list[int]]:
    """The length of the intervals, and the minute of the day at which each label's starts."""
    values = [label.value for label in labels]
    is_clock = all(label.is_clock for label in labels)
    if not is_clock and max(values) >= 2300:
        is_clock, values = True, [value // 100 * 60 + value % 100 for value in values]
    if is_clock:
        # A day of interval ends closes on midnight, written as 24:00, 00:00 or 23:59.
        values = [1440 if value == 1439 and 1438 not in values else value for value in values]
        values = [1440 if at and not value else value for at, value in enumerate(values)]
        minutes = min((b - a for a, b in pairwise(sorted(set(values)))), default=60)
        first = min(values)
        is_whole = first in (0, minutes) and max(values) - first >= 1440 - minutes
        starts = [value - first for value in values]
    else:
        is_named = all(label.prefix == "he" for label in labels)
        first = 1 if is_named else min(values)
        count = 24 if is_named else max(values) - first + 1
        minutes = next((n for n in LENGTHS if count * n in (1440, 1500)), 0)
        is_whole = first in (0, 1) and (is_named or len(set(values)) == count)
        starts = [(value - first) * minutes for value in values]
    if not is_whole or minutes not in LENGTHS or not 0 <= min(starts) <= max(starts) < 1500:
        message = (
            f"The header's {len(labels)} interval columns do not make up a day of "
            "1-, 5-, 15-, 30- or 60-minute intervals."
        )
        raise Refusal(Problem("interval_length", message, header.line))
    return minutes, starts


def _spare_slots(
    header: Header, slots: dict[int, tuple[int, bool]], minutes: int
) -> dict[int, tuple[int, bool]]:
    """Where the header has no 25th hour, the autumn day's row may run on past it."""
    is_last = max(slots) == len(header.cells) - 1
    if not is_last or len(slots) * minutes != 1440 or minutes == 60:
        return {}
    return {len(header.cells) + n: (1440 + n * minutes, False) for n in range(60 // minutes)}


def _note_unread(header: Header, slots: set[int]) -> None:
    """A column among the intervals that has no known label would lose its readings."""
    for index in range(min(slots), len(header.cells)):
        key = header.keys[index]
        if index not in slots and (re.search(r"\d|dst", key) or (not key and header.sample(index))):
            name = header.written[index] or f"column {index + 1}"
            header.staging.note("unknown_column", f"The column {name!r} is not read.", header.line)


LAYOUTS = (Layout("meter", _plan),)
