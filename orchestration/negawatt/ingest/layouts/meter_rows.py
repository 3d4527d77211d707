"""Meter data with a row for each time: one reading to a row, or a column for each location."""

import re
from dataclasses import replace

from negawatt.feeds import Kind
from negawatt.ingest.cells.numbers import is_missing
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.harmless import is_harmless
from negawatt.ingest.header import Header
from negawatt.ingest.layout import Layout
from negawatt.ingest.layouts.time_columns import ZONES, looks_like_date
from negawatt.ingest.meter.columns import Readings
from negawatt.ingest.meter.described import (
    DELIVERED,
    EXPORTED,
    FORWARD,
    described_positions,
    name_by_cells,
    own_quality_fields,
)
from negawatt.ingest.meter.steps import without_unused_exports
from negawatt.ingest.meter.timing import Timing, find_timing, stamped
from negawatt.ingest.meter.units import (
    ENERGY,
    OTHER_UNITS,
    UNITS,
    default_unit,
    shown,
    unit_in,
    words_of,
)
from negawatt.ingest.meter.whose import id_positions, location_position
from negawatt.ingest.options import ask_for
from negawatt.ingest.plan import Field, Plan, stacked
from negawatt.ingest.words import key_of

_QUANTITIES = {*DELIVERED, *EXPORTED, "value", "energy", "demand", "power", "quantity", "net"}
_QUALIFIERS = {"interval", "electric", "electricity", "metered", "actual", "average", "avg", "in",
               "real"}  # fmt: skip
_NAMED_UNIT = re.compile(r"(.*?\S)(?:\s*[(\[]\s*(\w+)\s*[)\]]|\s+(\w\w+))")
_SUFFIX = re.compile(r"(?i)[-_./]([km]?wh|[km]w)$")
_QUALITY_OF = re.compile(r"(?i)(.*?)[ _(]+(?:quality|status|flag)\)?")
_NUMBER = re.compile(r"[-+$(]*[\d.,]+\)?([eE][-+]?\d+)?|nan|NaN")


def _plan(header: Header) -> Plan | None:
    timing = find_timing(header)
    if timing is None:
        return None
    spare = set(range(len(header.cells))) - timing.positions - described_positions(header)
    spare -= {index for index, key in enumerate(header.keys) if key == "unused"}
    if values := [index for index in sorted(spare) if _is_quantity(header.cells[index])]:
        name_by_cells(header, {*timing.positions, *values, *id_positions(header)})
        readings = _long(header, timing, values, spare - described_positions(header))
    elif not id_positions(header) and _is_wide(header, timing, spare):
        readings = _wide(header, timing, sorted(spare))
    else:
        return None
    readings.repeats |= timing.positions - {header.find(*ZONES)}
    return readings.plan(header)


def _is_quantity(cell: str) -> bool:
    words = set(words_of(cell))
    telling = {*_QUANTITIES, *UNITS} - {"w"}
    return bool(words & telling) and words <= telling | _QUALIFIERS | {"w"}


def _one_of(header: Header, candidates: list[int]) -> int | None:
    """The column to read: energy before power, and a channel before the net of both."""

    def rank(index: int) -> tuple[bool, bool, bool]:
        unit, words = unit_in(header.cells[index]), words_of(header.cells[index])
        is_power = unit not in ENERGY and bool(unit or {"demand", "power"} & set(words))
        return is_power, "net" in words, unit is None

    best = [index for index in candidates if rank(index) == min(map(rank, candidates))]
    if len(best) > 1:
        first, second = (header.written[index] for index in best[:2])
        cause = f"Both {first!r} and {second!r} could be the reading."
        lines = (f'columns = {{ "{name}" = "unused" }}' for name in (second, first))
        raise ask_for(f"{cause} Name the one that is not.", *lines, line=header.line)
    return best[0] if best else None


def _long(header: Header, timing: Timing, values: list[int], spare: set[int]) -> Readings:
    exports = [index for index in values if set(words_of(header.cells[index])) & set(EXPORTED)]
    exported = _one_of(header, exports)
    others = [index for index in values if index not in exports]
    forward = [index for index in others if set(words_of(header.cells[index])) & set(FORWARD)]
    delivered = _one_of(header, forward if exports and forward else others)
    read = [index for index in (delivered, exported) if index is not None]
    _note_unread(header, spare - set(values) - id_positions(header))
    readings = Readings(
        "a row for each reading", dict(timing.fields), steps=timing.steps, repeats=set(values)
    )
    readings.least_width = max(*read, *timing.positions, location_position(header) or 0) + 1
    units = [_unit(header, index) for index in read]
    if len(read) == 1:
        readings.fields["kwh"], readings.unit = header.field(read[0]), units[0]
        if exported is not None:
            readings.fields["is_export"] = Field("'true'", header.written[exported])
        return readings
    labels = [header.written[index] for index in read]
    readings.rows = stacked(
        reading=[_forward(header, read[0], read[1], others), f"c{read[1]}"],
        label=[header.staging.bind(label) for label in labels],
        exported=["false", "true"],
        unit=[f"'{unit or ''}'" for unit in units],
    )
    readings.fields["kwh"] = Field("reading", " and ".join(labels), label_sql="label")
    readings.fields["is_export"] = Field("exported", labels[1])
    if any(units):
        readings.fields["unit"] = Field("unit", "the headers", kind=Kind.CODE)
    readings.steps = [without_unused_exports, *timing.steps]
    return readings


def _forward(header: Header, delivered: int, exported: int, others: list[int]) -> str:
    """A layout's `fallback` is read for the meters that leave both channels blank."""
    for index in others:
        if key_of(header.written[index]) == key_of(header.download.fallback):
            is_plain = f"{is_missing(f'c{delivered}')} and {is_missing(f'c{exported}')}"
            return f"if({is_plain}, c{index}, c{delivered})"
    return f"c{delivered}"


def _unit(header: Header, index: int) -> str | None:
    """A renamed column keeps its own unit. Failing that, a stated one wins over its name's."""
    written = header.written[index]
    own = unit_in(written) or ("w" if "w" in words_of(written) else None)
    if own or not header.is_mapped(index):
        return own
    is_power = {"demand", "power"} & set(words_of(written))
    named = unit_in(header.cells[index])
    return default_unit(header) or (None if is_power and named in ENERGY else named)


def _note_unread(header: Header, others: set[int]) -> None:
    """Names a column with a unit or, where there is no id column, with another site's numbers."""
    has_ids = location_position(header) is not None
    for index in sorted(others):
        values = header.sample(index)
        is_numbers = (
            values
            and _NUMBER.fullmatch(values[0])
            and not is_harmless(header.feed, header.keys[index])
        )
        if is_numbers and (not has_ids or unit_in(header.cells[index])):
            message = f"The column {header.written[index]!r} is not read."
            header.staging.note("unknown_column", message, header.line)


def _is_wide(header: Header, timing: Timing, spare: set[int]) -> bool:
    """Tells a header of ids from a title such as `Date, 7/1/2025`."""
    ids = [header.cells[index] for index in spare if header.cells[index]]
    if not ids or any(looks_like_date(cell) and not cell.isdigit() for cell in ids):
        return False
    starts = (cell[:1] for index in timing.positions for cell in header.sample(index)[:1])
    is_timed = any(start.isdigit() for start in starts)
    named = (cell for index in timing.positions for cell in header.sample(index)[:1])
    return not header.below or is_timed or any(map(looks_like_date, named))


def _wide(header: Header, timing: Timing, positions: list[int]) -> Readings:
    series: dict[int, tuple[str, str, bool]] = {}
    seen: set[tuple[str, bool]] = set()
    qualities = _qualities(header, positions)
    for index in sorted(set(positions) - set(qualities.values())):
        location, unit, is_export = _column_series(header, index, positions)
        if re.fullmatch(OTHER_UNITS, unit):
            message = (
                f"The column {header.written[index]!r} is not electric energy; it is left out."
            )
            header.staging.note("rows_left_out", message, header.line)
        elif location and (location, is_export) in seen:
            message = f"Two columns are for {location!r}. Remove or rename one."
            raise Refusal(Problem("repeated_column", message, header.line, header.written[index]))
        else:
            series[index] = (location, unit, is_export)
            seen.add((location, is_export))
    locations, units, exports = zip(*series.values(), strict=True) if series else ((), (), ())
    labels = [header.written[index] or f"column {index + 1}" for index in series]

    def each(values: tuple[object, ...] | list[str]) -> str:
        return f"{header.staging.bind([str(value) for value in values])}[place]"

    fields = timing.fields | {
        "location_id": Field(each(locations), "the header"),
        "kwh": Field("reading", "a column for each location", label_sql=each(labels)),
    }
    if len(set(units)) > 1:
        fields["unit"] = Field(each(units), "the header", kind=Kind.CODE)
    if any(exports):
        fields["is_export"] = Field(each(exports), "the header")
    beside = {}
    if qualities and series:
        fields |= own_quality_fields("quality", "each location's quality")
        beside["quality"] = [f"c{qualities[at]}" if at in qualities else "null" for at in series]
    rows = stacked(
        **beside,
        reading=[f"c{index}" for index in series] or ["null"],
        place=[str(place) for place in range(1, len(series) + 1)] or ["null"],
    )
    if not all(locations) or not series:
        rows = f"(from {rows} where {each(locations)} <> '' or not {is_missing('reading')})"
    return Readings(
        "a column for each location",
        fields,
        rows,
        unit=units[0] or None if len(set(units)) == 1 else None,
        steps=timing.steps,
        least_width=max((index for index in series if series[index][0]), default=0) + 1,
    )


def _column_series(header: Header, index: int, positions: list[int]) -> tuple[str, str, bool]:
    location, unit, is_export = _series(header.cells[index])
    if header.is_mapped(index):
        unit = unit or unit_in(header.written[index]) or ""
        is_export = is_export or _series(header.written[index])[2]
    elif not unit:
        unit = _suffix_unit(header, location, positions)
    return location, unit, is_export


def _qualities(header: Header, positions: list[int]) -> dict[int, int]:
    """For a column of readings such as `L1 (kW)`, the position of `L1 Quality`."""
    found = {
        _series(named[1])[::2]: index
        for index in positions
        if (named := _QUALITY_OF.fullmatch(header.cells[index]))
    }
    keys = {index: _series(header.cells[index])[::2] for index in positions}
    return {index: found[key] for index, key in keys.items() if key in found}


def _suffix_unit(header: Header, location: str, positions: list[int]) -> str:
    """The unit at the end of an id such as `PLANT_MW`, which may also be just a name."""
    suffix = _SUFFIX.search(location)
    if not suffix:
        return ""
    unit, stated = suffix[1].lower(), default_unit(header)
    if stated is None and unit not in ("kw", "kwh"):
        cause = f"{location!r} may end in its unit."
        lines = (f'unit = "{each}"' for each in (shown(unit), "kWh", "kW"))
        raise ask_for(cause, *lines, line=header.line)
    # One that is confirmed shows that the others are units too.
    found = (_SUFFIX.search(header.cells[index]) for index in positions)
    is_confirmed = stated in {each[1].lower() for each in found if each}
    return unit if stated is None or is_confirmed else ""


def _series(cell: str) -> tuple[str, str, bool]:
    """The id, unit and channel in a header such as `L1`, `L1 (kW)` or `L1 export kWh`."""
    unit, is_export = "", False
    while named := _NAMED_UNIT.fullmatch(cell):
        word = (named[2] or named[3]).lower()
        if word in UNITS or (named[2] and re.fullmatch(OTHER_UNITS, word)):
            unit = word
        elif word in ("export", "exported", "received", "delivered"):
            is_export = word != "delivered"
        else:
            break
        cell = named[1]
    return cell, unit, is_export


def _headerless(header: Header) -> Plan | None:
    """A time and a value, or an id, a time and a value, from the first line on."""
    rows = [header.cells, *(row.cells for row in header.below[:5])]
    width = len(header.cells)
    if header.above or width not in (2, 3):
        return None
    for cells in rows:
        if len(cells) != width or not looks_like_date(cells[-2]):
            return None
        if cells[-1] and not _NUMBER.fullmatch(cells[-1]):
            return None
    time = Field(f"c{width - 2}", f"column {width - 1}")
    timing = stamped(time, header.options.get("timestamps"))
    fields = timing.fields | {"kwh": Field(f"c{width - 1}", f"column {width}")}
    if width == 3:
        fields["location_id"] = Field("c0", "column 1")
    readings = Readings("no header", fields, steps=timing.steps, least_width=width)
    return replace(readings.plan(header), has_header=False)


LAYOUTS = (
    Layout("meter", _plan, rank=1, replaces_general=True),
    Layout("meter", _headerless, rank=2),
)
