"""Units of energy and power, and their conversion to kWh."""

import re
from dataclasses import dataclass

from negawatt.ingest.header import Header
from negawatt.ingest.options import advice, ask_for
from negawatt.ingest.plan import Check, Rows
from negawatt.ingest.staging import Staging

ENERGY = {"kwh": "kwh", "wh": "kwh / 1000", "mwh": "kwh * 1000"}
POWER = {"kw": "kwh", "w": "kwh / 1000", "mw": "kwh * 1000"}
UNITS = ENERGY | POWER
OTHER_UNITS = r"therms?|thm|[cm]cf|cf|m3|dth|(mm)?btu|gal(lons?)?|[km]?va(rh?|h)?|pf"
LARGEST_KWH = 1e8

_TITLE_UNIT = re.compile(r"\b(?:units?(?: of measure)?|uom|in)\W+([km]?wh|[km]w)\b", re.IGNORECASE)
_SPELLED = {
    r"kilowatt.?hours?": "kWh",
    r"megawatt.?hours?": "MWh",
    r"watt.?hours?": "Wh",
    r"kilowatts?": "kW",
    r"megawatts?": "MW",
}
_CHOICE = ('unit = "kWh"', 'unit = "kW"')


def words_of(cell: str) -> list[str]:
    for spelled, short in _SPELLED.items():
        cell = re.sub(spelled, short, cell, flags=re.IGNORECASE)
    spaced = re.sub(r"(?i)(kwh|mwh|kvarh?|kw(?!h))", r" \1 ", cell)
    return re.findall(r"[a-z]+|\d+", spaced.lower())


def unit_in(cell: str) -> str | None:
    return next((word for word in words_of(cell) if word in UNITS and word != "w"), None)


def has_other_unit(cell: str) -> bool:
    return any(re.fullmatch(OTHER_UNITS, word) for word in words_of(cell))


def shown(unit: str | None) -> str:
    if unit is None:
        return "not stated, and so kWh"
    return unit.replace("w", "W").replace("m", "M")


def chosen_unit(header: Header, headed: str | None) -> str | None:
    """The unit of a sheet's values, given the one in their headers."""
    stated, named = header.options.get("unit"), unit_in(header.sheet.name)
    if headed and named and headed != named and "sheet_names" not in header.options:
        if stated in (headed, named):
            return str(stated)
        if header.download.unit_from_sheet_name:
            return named
        lines = advice(*(f'unit = "{shown(each)}"' for each in (headed, named)))
        message = (
            f"The sheet's name says {shown(named)} and its headers {shown(headed)}. "
            f"It is read as {shown(headed)}. {lines}"
        )
        header.staging.note("unit_assumed", message, header.line)
        return headed
    if headed and stated and headed != stated and "unit" not in header.download.options:
        header.overrule("unit", "the header")
    return headed or default_unit(header)


def default_unit(header: Header) -> str | None:
    """The unit of values whose column gives none: from `format.toml`, a title or a sheet's name."""
    named = None if "sheet_names" in header.options else unit_in(header.sheet.name)
    if named and len(header.sheet.siblings) > 1:
        return named
    if "unit" in header.options:
        return header.options["unit"].lower()
    stated = {unit.lower() for unit in _TITLE_UNIT.findall(header.titles)}
    if len(stated) == 1:
        header.heeded_lines |= {
            row.line for row in header.above if _TITLE_UNIT.search(" ".join(row.cells))
        }
        return stated.pop()
    if mentioned := re.search(r"\b(wh|mwh?)\b", header.titles, re.IGNORECASE):
        cause = f"A title mentions {mentioned[0]}, and the header gives no unit."
        raise ask_for(cause, f'unit = "{mentioned[0]}"', *_CHOICE, line=header.line)
    return named


@dataclass(frozen=True)
class ToKwh:
    """A step that turns each value into its interval's energy."""

    unit: str | None
    """The unit of every row, unless there is a `unit` field."""
    has_field: bool

    def __call__(self, staging: Staging, rows: Rows) -> Rows:
        if not self.has_field:
            rows = rows.select(f"*, {_known(self.unit)} as unit")
        else:
            cause = "which is not one of Wh, kWh, MWh, W, kW or MW."
            unknown = f"unit not in {tuple(UNITS)}"
            rows = rows.checked(Check(unknown, "unknown_unit", "unit", cause))
        if self.has_field or self.unit not in UNITS:
            # Over an hour the two are the same number, so only shorter intervals must say.
            unclear = "unit is null and interval_minutes < 60 and kwh is not null"
            if short := staging.fault(
                f"select line, interval_minutes from {rows.sql} where {unclear}"
            ):
                cause = f"The file does not say if its {short[1]}-minute values are kW or kWh."
                raise ask_for(cause, *_CHOICE, line=short[0])
        per_hour = "(60 / greatest(interval_minutes, 1))"
        cases = [f"when '{unit}' then {sql}" for unit, sql in ENERGY.items()]
        cases += [f"when '{u}' then {sql} / {per_hour}" for u, sql in POWER.items()]
        energy = f"case unit {' '.join(cases)} else kwh end"
        cause = "which is too large for a reading. If it marks a gap: " + advice("missing = [...]")
        return (
            rows.select(f"* replace ({energy} as kwh), unit in {tuple(POWER)} as is_power")
            # Utilities write the export channel with either sign.
            .select("* replace (if(is_export, abs(kwh), kwh) as kwh)")
            .checked(Check(f"abs(kwh) >= {LARGEST_KWH}", "unreadable_cell", "kwh", cause))
        )


def _known(unit: str | None) -> str:
    if unit is not None and unit not in UNITS:
        raise ask_for(f"Meter data cannot be in {unit.upper()}.", *_CHOICE)
    return f"'{unit}'" if unit else "null::varchar"
