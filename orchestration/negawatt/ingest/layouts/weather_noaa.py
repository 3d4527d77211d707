"""NOAA's temperatures: ISD-Lite, Global Hourly, LCD and GHCNh."""

import re
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from negawatt.feeds import Kind
from negawatt.ingest import zones
from negawatt.ingest.header import Header
from negawatt.ingest.layout import Layout
from negawatt.ingest.layouts.weather import FROM_CELSIUS, recent_only
from negawatt.ingest.options import advice, ask_for
from negawatt.ingest.plan import CELLS, Check, Field, Plan, Rows, Step
from negawatt.ingest.staging import Staging

_FROM_TENTHS = FROM_CELSIUS.format("{} / 10")
# Passed, or accepted on review. The rest are suspect, wrong or name a failed test.
_SOUND_CODES = ("", "0", "1", "4", "5", "9", "A")
_ISD_LINE = r"^\s*(\d{4}) +(\d\d) +(\d\d) +(\d\d) +(-?\d+)(?: +-?\d+){7}\s*$"
# Global Hourly also accepts whole degrees, and values that NOAA's reviewers put in.
_SOUND_ISD_CODES = (*_SOUND_CODES, "C", "I", "M", "P", "R", "U")
_ISD_VALUE = r"^\s*([-+]?\d{4}),(\w)\s*$"
_METAR = re.compile(r"METAR K(\w{3}) \d\d(\d\d)(\d\d)Z.* T([01])(\d{3})")


class _Report(NamedTuple):
    """What an airport's coded report, in a row's remarks, shows about the whole file."""

    station: str
    hours_from_utc: int
    unit: str


def _station(header: Header, reported: str | None = None) -> Field:
    if reported:
        if str(header.options.get("station", reported)).upper() != reported:
            header.overrule("station", f"the call sign K{reported}")
        return header.constant(reported, f"{reported!r}, by its call sign")
    if field := header.stated("station"):
        return field
    cause = """The file does not give its station's short name, as station = "RIC" is Richmond's."""
    raise ask_for(cause, 'station = "its short name"')


def _station_or_id(header: Header, index: int, reported: str | None = None) -> Field:
    if reported or "station" in header.options:
        return _station(header, reported)
    message = (
        f"The station is named {_first(header, index)!r}, and zones use an airport's short name. "
        + advice('station = "its short name"')
    )
    header.staging.note("station_assumed", message, header.line)
    return header.field(index)


def _first(header: Header, index: int) -> str:
    return next(iter(header.sample(index)), "")


def _steps(header: Header, station: int) -> list[Step]:
    return [recent_only, partial(_one_station, _first(header, station))]


def _reports(header: Header, station: int, date: int, is_blank: str) -> str:
    """Leaves out summaries. Of several reports at one minute, the routine hourly one is kept."""
    # Version 1 of LCD has two REPORT_TYPE columns, which agree.
    kind = f"trim(c{header.keys.index('reporttype')})" if "reporttype" in header.keys else "null"
    return f"""(
        from {CELLS} where coalesce({kind}, '') not in ('SOD', 'SOM')
        qualify row_number() over (
            partition by c{station}, c{date} order by {is_blank}, {kind} <> 'FM-15', line
        ) = 1
    )"""


def _isd_lite(header: Header) -> Plan | None:
    if header.above or len(header.cells) > 1 or not re.match(_ISD_LINE, header.cells[0]):
        return None
    # The hour is rounded, and routine reports are made shortly before it: 17 is that of 16:54.
    before = "{} - interval 5 minute"
    time = rf"regexp_replace(c0, '{_ISD_LINE}', '\1-\2-\3 \4:00')"
    tenths = f"nullif(regexp_extract(c0, '{_ISD_LINE}', 5), '-9999')"
    fields = {
        "station": _station(header),
        "observed_at": Field(time, "five minutes before the hour", zone="UTC", convert=before),
        "temperature_f": Field(tenths, "tenths of a degree C", convert=_FROM_TENTHS),
    }
    return Plan("NOAA ISD-Lite", fields, steps=[recent_only], has_header=False)


def _global_hourly(header: Header) -> Plan | None:
    """The Integrated Surface Database as CSV, in UTC. `+0300,5` is 30.0 C, of quality 5."""
    station, date, value = map(header.find, ("station", "date", "tmp"))
    if station is None or date is None or value is None or "," not in _first(header, value):
        return None
    number, code = (f"regexp_extract(c{value}, '{_ISD_VALUE}', {part})" for part in (1, 2))
    tenths = f"""case
        when {number} = '' then nullif(trim(c{value}), '') || ' (no quality code)'
        when {code} in {_SOUND_ISD_CODES} and ltrim({number}, '+') <> '9999' then {number}
    end"""
    signs = [] if (sign := header.find("call_sign")) is None else header.sample(sign)
    reported = next((each[1:] for each in signs if re.fullmatch(r"K\w{3}", each)), None)
    fields = {
        "station": _station_or_id(header, station, reported),
        "observed_at": header.field(date, zone="UTC"),
        "temperature_f": Field(
            tenths,
            f"{header.written[value]}, in tenths of a degree C",
            convert=_FROM_TENTHS,
            expected="a temperature and its quality code, such as +0300,5.",
        ),
        "noaa_id": header.field(station, kind=Kind.TEXT),
    }
    return Plan(
        "NOAA Global Hourly (ISD)",
        fields,
        _reports(header, station, date, f"({tenths}) is null"),
        steps=_steps(header, station),
        least_width=value + 1,
        repeats=range(len(header.cells)),
    )


def _lcd(header: Header) -> Plan | None:
    station, date, degrees = map(header.find, ("station", "date", "hourly_dry_bulb_temperature"))
    if station is None or date is None or degrees is None or "reporttype" not in header.keys:
        return None
    report = _first_report(header, date, degrees)
    by_version = "c" if _first(header, station)[:1].isalpha() else "f"
    unit = report.unit if report else header.options.get("unit", by_version)
    if header.options.get("unit", unit) != unit:
        header.overrule("unit", "the report in its remarks")
    fields = {
        "station": _station(header, report.station if report else None),
        "observed_at": header.field(date, zone=_standard_zone(header, report)),
        "temperature_f": Field(
            # NOAA marks a suspect value with `s`, and a missing one with `M` or `*`.
            rf"if(regexp_matches(c{degrees}, '\ds$|^[M*]$'), null, c{degrees})",
            f"{header.written[degrees]}, in degrees {unit.upper()}",
            convert=FROM_CELSIUS if unit == "c" else "{}",
        ),
        "noaa_id": header.field(station, kind=Kind.TEXT),
    }
    rows = _reports(header, station, date, f"coalesce(c{degrees}, '') = ''")
    steps, others = _steps(header, station), range(len(header.cells))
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
    is_sound = f"coalesce(trim(c{quality}), '') in {_SOUND_CODES} and trim(c{degrees}) <> '-9999'"
    fields = {
        "station": _station_or_id(header, station),
        "observed_at": replace(time, zone="UTC"),
        "temperature_f": Field(
            f"if({is_sound}, c{degrees}, null)",
            f"{header.written[degrees]}, in degrees C, unless its quality code doubts it",
            convert=FROM_CELSIUS,
        ),
        "noaa_id": header.field(station, kind=Kind.TEXT),
    }
    steps, others = _steps(header, station), range(len(header.cells))
    return Plan("NOAA GHCNh", fields, steps=steps, least_width=quality + 1, repeats=others)


def _standard_zone(header: Header, report: _Report | None) -> str:
    stated = header.options.get("time_zone")
    zone = stated and zones.standard(zones.zone_named(stated))
    if report:
        if zone and zone != zones.fixed(report.hours_from_utc):
            header.overrule("time_zone", "the report in its remarks")
        return zones.fixed(report.hours_from_utc)
    if stated and stated != "UTC":
        return str(zone)
    cause = (
        "LCD times are the station's standard time, never UTC, and the file does not show its zone."
    )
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


LAYOUTS = tuple(Layout("weather", plan, -1) for plan in (_isd_lite, _global_hourly, _lcd, _ghcnh))
