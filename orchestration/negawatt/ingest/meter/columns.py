"""Joins what a layout found to what any meter file may say beside its times and values."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from negawatt.feeds import Kind
from negawatt.ingest.header import Header
from negawatt.ingest.intervals import Intervals
from negawatt.ingest.layouts.general import note_misspellings
from negawatt.ingest.layouts.time_columns import ZONES
from negawatt.ingest.meter import described, steps, whose
from negawatt.ingest.meter.units import OTHER_UNITS, ToKwh, chosen_unit, shown, words_of
from negawatt.ingest.plan import CELLS, Field, Plan, Step

LENGTHS = (60, 30, 15, 5, 1)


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
    left_out: list[tuple[str, str]] = field(default_factory=list)
    """What some rows are instead of readings of electric energy, each with its condition."""
    repeats: set[int] = field(default_factory=set)
    """Columns that say again what the ones that are read say."""

    def plan(self, header: Header) -> Plan:
        fields = _described(header) | self.fields
        if "interval_end" in fields and header.find(*described.LENGTH) is None:
            fields.pop("interval_minutes", None)
        absent = [column for column in header.feed.columns if column.name not in fields]
        note_misspellings(
            header, absent, described.described_positions(header) | whose.id_positions(header)
        )
        if "location_id" not in fields:
            fields["location_id"] = whose.location(header)
        unit = chosen_unit(header, self.unit)
        if "unit" in fields and unit:
            convert = f"coalesce({{}}, {header.staging.bind(unit)})"
            fields["unit"] = replace(fields["unit"], convert=convert)
        if left_out := self.left_out + described.not_readings(header) + _other_sheet(header):
            cases = (f"when {sql} then {header.staging.bind(what)}" for what, sql in left_out)
            fields["left_out"] = Field(f"case {' '.join(cases)} end", "", kind=Kind.TEXT)
        repeats = self.repeats | whose.id_positions(header)
        if "interval_minutes" in self.fields and (at := header.find(*described.LENGTH)) is not None:
            repeats.add(at)
        return Plan(
            self.name,
            fields,
            self.rows,
            steps=self._steps(header, fields, unit),
            least_width=self.least_width,
            details=[] if "unit" in fields else [("unit", shown(unit))],
            repeats=repeats,
        )

    def _steps(self, header: Header, fields: dict[str, Field], unit: str | None) -> list[Step]:
        names, start = frozenset(fields), fields["interval_start"]
        is_zone_named = bool(
            start.zone or "time_zone" in header.options or header.find(*ZONES) is not None
        )
        chosen: list[Step | bool] = [
            "left_out" in names and steps.readings_only,
            "odd_value" in names and steps.odd_values_noted,
            "meter_id" in names and steps.totals_apart,
            partial(steps.blanks_filled, names),
            bool(names & {"unit", "is_net"}) and partial(steps.best_series, names),
            "power_of_ten" in names and steps.scaled,
            *self.steps,
            "multiplier" in names and steps.multiplied,
            Intervals(steps.SERIES, LENGTHS, names, True),
            ToKwh(unit, "unit" in names),
            partial(steps.finished, is_zone_named, bool(start.ends_after)),
        ]
        return [step for step in chosen if not isinstance(step, bool)]


def _described(header: Header) -> dict[str, Field]:
    fields = {
        name: stated
        for name in ("interval_minutes", "is_export", "is_estimated")
        if (stated := header.stated(name))
    }
    if whose.location_position(header) is not None:
        fields["location_id"] = whose.location(header)
    if meter := whose.meter(header):
        fields["meter_id"] = meter
    if (index := header.find(*described.UNIT)) is not None:
        fields["unit"] = header.field(index, kind=Kind.CODE)
    if (index := header.find(*described.LENGTH)) is not None:
        # No length allowed in minutes is also one in seconds, except 60, which is taken as minutes.
        seconds = "if({} in (300, 900, 1800, 3600), {} // 60, {})"
        convert = "{}" if "minutes" in header.keys[index] else seconds
        fields["interval_minutes"] = header.field(index, convert=convert)
    if (index := header.find(*described.POWER_OF_TEN)) is not None:
        fields["power_of_ten"] = header.field(index, kind=Kind.INTEGER)
    if (index := header.find(*described.MULTIPLIER)) is not None:
        fields["multiplier"] = header.field(index, kind=Kind.NUMBER)
    elif titled := header.titled("(?:meter )?multiplier", r"[\d.]+"):
        fields["multiplier"] = replace(titled, kind=Kind.NUMBER)
    fields |= described.channel_fields(header) | described.quality_fields(header)
    fields |= described.odd_value_field(header)
    if (channel := whose.sheet_channel(header)) and (
        "is_export" not in fields or channel.sql == "'true'"
    ):
        fields["is_export"] = channel
    return fields


def _other_sheet(header: Header) -> list[tuple[str, str]]:
    """A sheet named for another service or unit, such as `Gas` or `kVARh Data`."""
    words = set(words_of(header.sheet.name)) - {"usage", "data", "natural", "interval"}
    is_other = bool(words) and all(
        word in described.OTHER_SERVICES or re.fullmatch(OTHER_UNITS, word) for word in words
    )
    is_id = "sheet_names" in header.options
    return [("not electric energy, by the sheet's name", "true")] if is_other and not is_id else []
