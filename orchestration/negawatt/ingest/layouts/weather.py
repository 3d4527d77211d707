"""Temperatures: NOAA's GHCNh, ISD-Lite and LCD, ASOS downloads, and columns in Celsius."""

import re
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from negawatt.feeds import Kind
from negawatt.ingest import zones
from negawatt.ingest.header import Header
from negawatt.ingest.layout import Layout
from negawatt.ingest.layouts import general
from negawatt.ingest.options import advice, ask_for
from negawatt.ingest.plan import CELLS, Check, Field, Plan, Rows
from negawatt.ingest.staging import Staging

_FROM_CELSIUS = "round({} * 1.8 + 32, 6)"
# Passed, or accepted on review. The rest are suspect, wrong or name a failed test.
_SOUND_CODES = ("", "0", "1", "4", "5", "9", "A")
_ISD_LINE = r"^\s*(\d{4}) +(\d\d) +(\d\d) +(\d\d) +(-?\d+)(?: +-?\d+){7}\s*$"
_DEGREES = re.compile(
    r"(?i)(?:(?<![a-z])|deg|te?mp)([cf])(?![a-z])|(c(?=elsius|entigrade)|f(?=ahrenheit))"
)
_METAR = re.compile(r"METAR K(\w{3}) \d\d(\d\d)(\d\d)Z.* T([01])(\d{3})")


class _Report(NamedTuple):
    """What an airport's coded report, in a row's remarks, shows about the whole file."""

    station: str
    hours_from_utc: int
    unit: str


def _station(header: Header, reported: str | None = None) -> Field:
    if field := header.stated("station"):
        return field
    if reported:
        return header.constant(reported, f"{reported!r} in the remarks")
    cause = """The file does not give its station's short name, as station = "RIC" is Richmond's."""
    raise ask_for(cause, 'station = "its short name"')


def _isd_lite(header: Header) -> Plan | None:
    if header.above or len(header.cells) > 1 or not re.match(_ISD_LINE, header.cells[0]):
        return None
    time = rf"regexp_replace(c0, '{_ISD_LINE}', '\1-\2-\3 \4:00')"
    tenths = f"nullif(regexp_extract(c0, '{_ISD_LINE}', 5), '-9999')"
    fields = {
        "station": _station(header),
        "observed_at": Field(time, "the time, in UTC", zone="UTC"),
        "temperature_f": Field(
            tenths, "tenths of a degree C", convert=_FROM_CELSIUS.format("{} / 10")
        ),
    }
    return Plan("NOAA ISD-Lite", fields, has_header=False)


def _lcd(header: Header) -> Plan | None:
    station, date, degrees = map(header.find, ("station", "date", "hourly_dry_bulb_temperature"))
    if station is None or date is None or degrees is None or "reporttype" not in header.keys:
        return None
    # Version 1 has two REPORT_TYPE columns, which agree.
    kind = f"trim(c{header.keys.index('reporttype')})"
    report = _first_report(header, date, degrees)
    first_id = next(iter(header.sample(station)), "")
    unit = header.options.get("unit") or (report and report.unit)
    unit = unit or ("c" if first_id[:1].isalpha() else "f")
    fields = {
        "station": _station(header, report.station if report else None),
        "observed_at": header.field(date, zone=_standard_zone(header, report)),
        "temperature_f": Field(
            # NOAA marks a suspect value with `s`, and a missing one with `M` or `*`.
            rf"if(regexp_matches(c{degrees}, '\ds$|^[M*]$'), null, c{degrees})",
            f"{header.written[degrees]}, in degrees {unit.upper()}",
            convert=_FROM_CELSIUS if unit == "c" else "{}",
        ),
        "noaa_id": header.field(station, kind=Kind.TEXT),
    }
    # Of several reports at one minute, the routine hourly one is kept.
    rows = f"""(
        from {CELLS} where coalesce({kind}, '') not in ('SOD', 'SOM')
        qualify row_number() over (
            partition by c{station}, c{date}
            order by coalesce(c{degrees}, '') = '', {kind} <> 'FM-15', line
        ) = 1
    )"""

    others = range(len(header.cells))
    steps = [partial(_one_station, first_id)]
    return Plan("NOAA LCD", fields, rows, steps=steps, least_width=degrees + 1, repeats=others)


def _one_station(first_id: str, staging: Staging, typed: Rows) -> Rows:
    cause = "a second station. Put each station in a file of its own."
    other = f"noaa_id <> {staging.bind(first_id)}"
    return typed.checked(Check(other, "several_stations", "noaa_id", cause))


def _ghcnh(header: Header) -> Plan | None:
    """NOAA's hourly network is in UTC and Celsius. Its first files split the time into columns."""
    station, degrees = header.find("station", "station_id"), header.find("temperature")
    quality, date = header.find("temperature_quality_code"), header.find("date")
    parts = [header.find(name) for name in ("year", "month", "day", "hour", "minute")]
    if station is None or degrees is None or quality is None or (date is None and None in parts):
        return None
    if date is None:
        cells = ", ".join(f"lpad(trim(c{index}), 2, '0')" for index in parts[1:])
        time = Field(f"format('{{}}-{{}}-{{}} {{}}:{{}}', c{parts[0]}, {cells})", "Year to Minute")
    else:
        time = header.field(date)
    first_id = next(iter(header.sample(station)), "")
    if "station" not in header.options:
        message = (
            f"The station is named {first_id!r}, and zones use an airport's short name. "
            + advice('station = "its short name"')
        )
        header.staging.note("station_assumed", message, header.line)
    is_sound = f"coalesce(trim(c{quality}), '') in {_SOUND_CODES} and trim(c{degrees}) <> '-9999'"
    fields = {
        "station": header.stated("station") or header.field(station),
        "observed_at": replace(time, zone="UTC"),
        "temperature_f": Field(
            f"if({is_sound}, c{degrees}, null)",
            f"{header.written[degrees]}, in degrees C, unless its quality code doubts it",
            convert=_FROM_CELSIUS,
        ),
        "noaa_id": header.field(station, kind=Kind.TEXT),
    }
    steps = [partial(_one_station, first_id)]
    others = range(len(header.cells))
    return Plan("NOAA GHCNh", fields, steps=steps, least_width=quality + 1, repeats=others)


def _asos(header: Header) -> Plan | None:
    """The Iowa Environmental Mesonet's download, whose clock is chosen on its form."""
    station, valid = header.find("station"), header.find_time("valid")
    degrees = header.find("tmpf", "tmpc")
    if station is None or valid is None or degrees is None:
        return None
    time = header.time_field(valid)
    if not time.zone and "time_zone" not in header.options:
        cause = "The download does not say which clock was chosen for it."
        lines = (f'time_zone = "{zone}"' for zone in ("UTC", "Eastern", "Central"))
        raise ask_for(cause, *lines, line=header.line)
    fields = {
        "station": header.field(station),
        "observed_at": time,
        "temperature_f": Field(
            f"if(trim(c{degrees}) in ('M', 'null'), null, c{degrees})",
            header.written[degrees],
            convert=_FROM_CELSIUS if header.keys[degrees] == "tmpc" else "{}",
        ),
    }
    return Plan("ASOS", fields, least_width=degrees + 1, repeats=range(len(header.cells)))


def _standard_zone(header: Header, report: _Report | None) -> str:
    if "time_zone" in header.options:
        return zones.standard(zones.zone_named(header.options["time_zone"]))
    if report:
        return zones.fixed(report.hours_from_utc)
    cause = "LCD times are the station's standard time, and the file does not show its zone."
    raise ask_for(cause, 'time_zone = "Eastern"', 'time_zone = "Central"')


def _first_report(header: Header, date: int, degrees: int) -> _Report | None:
    for row in header.below:
        coded = _METAR.search(" ".join(row.cells))
        if not coded or len(row.cells) <= max(date, degrees):
            continue
        clock = re.search(r"T(\d\d):(\d\d)", row.cells[date])
        if (
            not clock
            or clock[2] != coded[3]
            or not re.fullmatch(r"-?\d+\.?\d*", row.cells[degrees])
        ):
            continue
        celsius = int(coded[5]) / (-10 if coded[4] == "1" else 10)
        written = float(row.cells[degrees])
        is_celsius = abs(written - celsius) < abs(written - (celsius * 1.8 + 32))
        hours = (int(clock[1]) - int(coded[2]) + 12) % 24 - 12
        return _Report(coded[1], hours, "c" if is_celsius else "f")
    return None


def _other_degrees(header: Header) -> Plan | None:
    index, unit = header.find("temperature_f", *header.feed.column("temperature_f").aliases), "f"
    if index is None:
        index, unit = header.find("temperature_c", "temp_c"), "c"
    if index is None:
        index, unit = header.find("temperature", "temp"), ""
    if index is None:
        return None
    stated = header.options.get("unit", "")
    if header.is_mapped(index):
        # A renamed column keeps its own degrees. Failing that, the stated ones win over its name's.
        own = _DEGREES.search(header.written[index])
        unit = (own[1] or own[2]).lower() if own else stated or unit
    elif unit and stated and unit != stated:
        header.overrule("unit", "the header")
    unit = unit or stated
    field = header.field(index, convert=_FROM_CELSIUS if unit == "c" else "{}")
    plan = general.plan(header, {"temperature_f": field})
    if plan and unit not in ("c", "f"):
        cause = f"{field.label!r} does not say which degrees it is in."
        raise ask_for(cause, 'unit = "F"', 'unit = "C"', line=header.line)
    return plan


LAYOUTS = tuple(
    Layout("weather", plan) for plan in (_isd_lite, _lcd, _ghcnh, _asos, _other_degrees)
)
