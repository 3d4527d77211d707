"""Joins what a layout found to what any meter file may say beside its times and values."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial

from negawatt.feeds import Kind
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.header import Header
from negawatt.ingest.intervals import Intervals
from negawatt.ingest.layouts.general import note_misspellings
from negawatt.ingest.layouts.time_columns import ZONES
from negawatt.ingest.meter import described, steps, whose
from negawatt.ingest.meter.units import (
    ENERGY,
    OTHER_UNITS,
    ToKwh,
    chosen_unit,
    shown,
    unit_in,
    words_of,
)
from negawatt.ingest.plan import CELLS, Field, Plan, Step
from negawatt.ingest.words import WORDS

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
    qualifiers: set[int] = field(default_factory=set)
    """The columns that hold qualifiers."""

    def plan(self, header: Header) -> Plan:
        fields, of_row = _described(header), {}
        if (at := header.find(*described.QUALIFIER)) is not None:
            self.qualifiers.add(at)
            of_row = described.qualifier_fields(f"c{at}", header.written[at])
        for found in (of_row, self.fields):
            fields |= {name: _either(fields.get(name), own, name) for name, own in found.items()}
        _refuse_running_totals(header)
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
            header.download.name or self.name,
            fields,
            self.rows,
            steps=self._steps(header, fields, unit),
            least_width=self.least_width,
            details=[] if "unit" in fields else [("unit", shown(unit))],
            repeats=repeats,
            recoded=self._recoded(header),
        )

    def _recoded(self, header: Header) -> str:
        columns = []
        bind = cache(lambda texts: header.staging.bind(list(texts)))
        for index, name in enumerate(header.written):
            codes = WORDS["qualifiers"] if index in self.qualifiers else {}
            codes = {k.lower(): v for k, v in (codes | header.download.codes_of(name)).items()}
            if codes:
                # A data frame writes the code 20 as 20.0.
                code = rf"regexp_replace(lower(trim(c{index})), '^(\d+)\.0$', '\1')"
                place = f"list_position({bind(tuple(codes))}, {code})"
                meaning = f"{bind(tuple(codes.values()))}[{place}]"
                columns.append(f"coalesce({meaning}, c{index}) as c{index}")
        return ", ".join(columns)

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
            "is_received" in names and steps.received_apart,
            "multiplier" in names and steps.multiplied,
            Intervals(steps.SERIES, LENGTHS, names, True),
            ToKwh(unit, "unit" in names),
            partial(steps.finished, is_zone_named, bool(start.ends_after)),
        ]
        return [step for step in chosen if not isinstance(step, bool)]


def _either(of_row: Field | None, own: Field, name: str) -> Field:
    """A row may have a quality, and each of its values another."""
    if of_row and name == "odd_value":
        return replace(own, sql=f"coalesce({own.sql}, {of_row.sql})")
    if of_row and name in ("is_estimated", "is_flagged_missing", "is_received"):
        return replace(own, sql=f"if({own.sql}, 'true', ({of_row.sql})::varchar)")
    return own


def _refuse_running_totals(header: Header) -> None:
    for index, name in enumerate(header.written if header.download.running_totals else ()):
        if unit_in(name) not in ENERGY or header.keys[index] == "unused":
            continue
        values = [float(x) for x in header.sample(index) if re.fullmatch(r"-?\d+(\.\d*)?", x)]
        if len(set(values)) > 1 and sorted(values) in (values, values[::-1]):
            message = (
                f"{name!r} only rises with time, so it is a register's running total, and not "
                "each interval's energy. Export the average power of each interval, in kW."
            )
            raise Refusal(Problem("running_totals", message, header.line, name))
        if len(set(values)) > 1:
            return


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
    elif typed := described.read_type_unit(header):
        fields["unit"] = typed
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
