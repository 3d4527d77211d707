"""Temperatures: ASOS downloads, and columns in Celsius."""

import re

from negawatt.feeds.declaration import FIRST_YEAR
from negawatt.ingest.header import Header
from negawatt.ingest.layout import Layout
from negawatt.ingest.layouts import general
from negawatt.ingest.options import ask_for
from negawatt.ingest.plan import Field, Plan, Rows
from negawatt.ingest.staging import Staging

FROM_CELSIUS = "round({} * 1.8 + 32, 6)"
_DEGREES = re.compile(
    r"(?i)(?:(?<![a-z])|deg|te?mp)([cf])(?![a-z])|(c(?=elsius|entigrade)|f(?=ahrenheit))"
)


def recent_only(staging: Staging, rows: Rows) -> Rows:
    """A download of a station's whole record goes back further than the calendar does."""
    year = r"regexp_extract(observed_at__text, '^\s*(?:\d\d?/\d\d?/)?(1[789]\d\d)\b', 1)"
    is_old = f"coalesce(try_cast({year} as integer) < {FIRST_YEAR}, false)"
    count, line = staging.first(f"select count(*), min(line) from {rows.sql} where {is_old}")
    if not count:
        return rows
    message = f"Values are left out: {count:,} that are from before {FIRST_YEAR}."
    staging.note("rows_left_out", message, line)
    return rows.select("*", f"where not {is_old}")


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
            convert=FROM_CELSIUS if header.keys[degrees] == "tmpc" else "{}",
        ),
    }
    others = range(len(header.cells))
    return Plan("ASOS", fields, steps=[recent_only], least_width=degrees + 1, repeats=others)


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
    field = header.field(index, convert=FROM_CELSIUS if unit == "c" else "{}")
    plan = general.plan(header, {"temperature_f": field})
    if plan and unit not in ("c", "f"):
        cause = f"{field.label!r} does not say which degrees it is in."
        raise ask_for(cause, 'unit = "F"', 'unit = "C"', line=header.line)
    return plan


LAYOUTS = (Layout("weather", _asos), Layout("weather", _other_degrees))
