"""What a meter file says beside its times and values: whose, which channel, how good."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from negawatt.feeds import Kind
from negawatt.ingest.cells.text import code
from negawatt.ingest.header import Header, key_of
from negawatt.ingest.intervals import Intervals
from negawatt.ingest.layouts.general import note_misspellings
from negawatt.ingest.meter.steps import electric_only, flags_filled, multiplied, scaled
from negawatt.ingest.meter.units import OTHER_UNITS, ToKwh, default_unit
from negawatt.ingest.options import ask_for
from negawatt.ingest.plan import CELLS, Field, Plan, Step

LENGTHS = (60, 30, 15, 5, 1)
EXPORTED = ("export", "exported", "exports", "received", "rec", "reverse", "returned")
DELIVERED = ("delivered", "del", "import", "imported", "forward", "consumption", "usage", "load")

_UNIT = ("unit", "units", "uom", "unit_of_measure", "usage_unit")
_CHANNEL = ("direction", "flow_direction", "flow", "channel")
_SERVICE = ("type", "service_type", "commodity", "service", "fuel")
_QUALITY = ("quality", "read_type", "reading_type", "quality_flag", "flag", "status", "notes",
            "note", "remarks", "comment", "comments")  # fmt: skip
_LENGTH = ("interval_minutes", "interval_length", "duration", "duration_minutes")
_MULTIPLIER = ("multiplier", "meter_multiplier")
_POWER_OF_TEN = ("power_of_ten_multiplier", "power_of_ten")
_OTHER_SERVICE = r"(?i)\b(gas|water|steam|sewer)\b"


@dataclass
class Readings:
    """What a layout found. `plan` adds what all layouts of meter data share."""

    name: str
    fields: dict[str, Field]
    rows: str = CELLS
    unit: str | None = None
    """The unit that the header gives to every value."""
    steps: Sequence[Step] = ()
    least_width: int = 0
    left_out: list[str] = field(default_factory=list)
    """Conditions for rows that are not readings of electric energy."""

    def plan(self, header: Header) -> Plan:
        fields = _described(header) | self.fields
        if "interval_end" in fields and header.find(*_LENGTH) is None:
            fields.pop("interval_minutes", None)
        absent = [column for column in header.feed.columns if column.name not in fields]
        note_misspellings(header, absent, described_positions(header))
        fields["location_id"] = fields.get("location_id") or _location(header)
        unit = self.unit or default_unit(header)
        if "unit" in fields and unit:
            convert = f"coalesce({{}}, {header.staging.bind(unit)})"
            fields["unit"] = replace(fields["unit"], convert=convert)
        steps: list[Step] = [partial(flags_filled, set(fields)), *self.steps]
        if left_out := self.left_out + _other_services(header):
            is_other = f"coalesce({' or '.join(left_out)}, false)"
            fields["is_left_out"] = Field(is_other, "", kind=Kind.BOOLEAN)
            steps.insert(0, electric_only)
        if "power_of_ten" in fields:
            steps.append(scaled)
        if "multiplier" in fields:
            steps.append(multiplied)
        steps.append(Intervals(("location_id", "is_export"), LENGTHS, frozenset(fields), True))
        steps.append(ToKwh(unit, "unit" in fields))
        if fields["interval_start"].ends_after:
            # Its start is worked out from its length.
            steps.append(lambda _, rows: rows.select("* replace (null::boolean as is_power)"))
        details = [] if "unit" in fields else [("unit", _shown(unit))]
        return Plan(
            self.name, fields, self.rows, steps=steps, least_width=self.least_width, details=details
        )


def _shown(unit: str | None) -> str:
    if unit is None:
        return "not stated, and so kWh"
    return unit.replace("w", "W").replace("m", "M")


def location_position(header: Header) -> int | None:
    return header.find("location_id", *header.feed.column("location_id").aliases)


def unit_position(header: Header) -> int | None:
    return header.find(*_UNIT)


def described_positions(header: Header) -> set[int]:
    """The columns that describe readings, and so are not readings."""
    names = (*_UNIT, *_CHANNEL, *_SERVICE, *_QUALITY, *_LENGTH, *_MULTIPLIER, *_POWER_OF_TEN)
    keys = set(map(key_of, (*names, "is_export", "is_estimated", "estimated")))
    return {index for index, key in enumerate(header.keys) if key in keys}


def _described(header: Header) -> dict[str, Field]:
    fields = {
        name: stated
        for name in ("interval_minutes", "is_export", "is_estimated")
        if (stated := header.stated(name))
    }
    if (index := location_position(header)) is not None:
        fields["location_id"] = header.field(index)
    if (index := unit_position(header)) is not None:
        fields["unit"] = header.field(index, kind=Kind.CODE)
    if (index := header.find(*_LENGTH)) is not None:
        # No length allowed in minutes is also one in seconds, except 60, which is taken as minutes.
        seconds = "if({} in (300, 900, 1800, 3600), {} // 60, {})"
        convert = "{}" if "minutes" in header.keys[index] else seconds
        fields["interval_minutes"] = header.field(index, convert=convert)
    if (index := header.find(*_POWER_OF_TEN)) is not None:
        fields["power_of_ten"] = header.field(index, kind=Kind.INTEGER)
    if (index := header.find(*_MULTIPLIER)) is not None:
        fields["multiplier"] = header.field(index, kind=Kind.NUMBER)
    if channel := _channel(header):
        fields["is_export"] = channel
    if estimated := _estimated(header):
        fields["is_estimated"] = estimated
    return fields


def _channel(header: Header) -> Field | None:
    if (index := header.find("is_export")) is not None:
        return header.field(index)
    index, otherwise = header.find(*_CHANNEL), "c{}"
    if index is None:
        index, otherwise = header.find(*_SERVICE), "null"
    if index is None:
        return None
    words = f"string_split({code(f'c{index}')}, '_')"
    # A channel's number does not say which way it runs, so it must not pass as true or false.
    unknown = rf"regexp_replace({otherwise.format(index)}, '^\s*(\w)\s*$', 'channel \1')"
    sql = f"""case
        when list_has_any({words}, {[*EXPORTED, "generation", "r"]}) then 'true'
        when list_has_any({words}, {[*DELIVERED, "net", "d"]}) then 'false'
        else {unknown}
    end"""
    expected = (
        "delivered or received. Write one of those, or if all rows are of one channel, "
        f'add to format.toml: columns = {{ "{header.written[index]}" = "unused" }}'
    )
    return Field(sql, header.written[index], expected=expected)


def _estimated(header: Header) -> Field | None:
    if (index := header.find("is_estimated", "estimated")) is not None:
        sql = f"""case
            when lower(trim(c{index})) in ('e', 'est', 'estimated') then 'true'
            when lower(trim(c{index})) in ('a', 'act', 'actual') then 'false'
            else c{index}
        end"""
        return Field(sql, header.written[index])
    found = [index for name in _QUALITY if (index := header.find(name)) is not None]
    if not found:
        return None
    sql = " or ".join(
        rf"(regexp_matches(c{index}, '(?i)estimat|^\s*(e|est)\s*$') "
        f"and not regexp_matches(c{index}, '(?i)(not|non|un).?estimat'))"
        for index in found
    )
    return Field(sql, " and ".join(header.written[index] for index in found))


def _other_services(header: Header) -> list[str]:
    conditions = []
    if (index := header.find(*_SERVICE)) is not None:
        conditions.append(f"regexp_matches(replace(c{index}, '_', ' '), '{_OTHER_SERVICE}')")
    if (index := unit_position(header)) is not None:
        conditions.append(f"regexp_full_match(lower(trim(c{index})), '{OTHER_UNITS}')")
    return conditions


def _location(header: Header) -> Field:
    if stated := header.stated("location_id"):
        return stated
    for row in header.above:
        title = re.fullmatch(
            r"(?i)(?:account|location)[ _]?(?:number|no\.?|#|id)?\s*[:,]\s*([^,]+)",
            ",".join(cell.rstrip(":") for cell in row.cells if cell),
        )
        if title:
            return header.constant(title[1], f"{title[1]!r} on line {row.line}")
    cause = "The file does not say which location it is for."
    raise ask_for(cause, 'location = "its id"', line=header.line)
