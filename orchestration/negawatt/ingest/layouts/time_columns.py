"""The ways in which a row says when it is: one column, or a date beside a clock time or an hour."""

import re
from dataclasses import replace

from negawatt.feeds import Kind
from negawatt.ingest import zones
from negawatt.ingest.header import Header
from negawatt.ingest.plan import Field
from negawatt.ingest.words import WORDS

DATES = WORDS["times"]["dates"]
STARTS = WORDS["times"]["starts"]
ENDS = WORDS["times"]["ends"]
STAMPS = WORDS["times"]["stamps"]
HOURS_ENDING = WORDS["times"]["hours_ending"]
PERIODS = WORDS["times"]["periods"]
ZONES = WORDS["times"]["zones"]

_DATE_WITH_HOUR = r"^\s*(\d+[-/]\d+[-/]\d+) (?:HE ?)?(\d\d?)\*?\s*$"

_DATE = re.compile(
    r"\d{1,4}[-/.]\d{1,2}[-/.]\d{2,4}|\d{4}[-/]\d\d?[-/]\d|\d\d?[- ][a-z]{3,9}[- ]\d\d"
    r"|[a-z]{3,9} \d\d?,? \d{4}|20\d{6}(t?\d{4,6}z?)?$|1\d{9}(\d{3}|\.\d+)?$",
    re.IGNORECASE,
)
_CLOCK = re.compile(r"\d\d?:\d\d|\d\d? ?[ap]m$|\d{3,4}$", re.IGNORECASE)


def looks_like_date(cell: str) -> bool:
    return bool(_DATE.match(cell))


def holds_clock_times(header: Header, index: int) -> bool:
    return any(_CLOCK.match(cell) for cell in header.sample(index)[:30])


def moment(header: Header, index: int, date: int | None, text: str | None = None) -> Field:
    """A time column, joined to the date's if it has only the clock, and to the zone's if any.

    `text` is SQL for the part of the cell to read, if not all of it.
    """
    field = header.time_field(index, kind=Kind.TIME)
    field = replace(field, sql=text or field.sql)
    if date is not None and date != index and holds_clock_times(header, index):
        clock = f"trim({field.sql})"
        if all(map(str.isdigit, header.sample(index))):
            # Written as a number, 0015 is 15.
            clock = f"if(length({clock}) in (1, 2), lpad({clock}, 4, '0'), {clock})"
        clock = rf"regexp_replace({clock}, '^(\d\d?)(\d\d)$', '\1:\2')"
        field = _on_date(header, date, clock, field)
    return _in_zone(header, field)


def _in_zone(header: Header, field: Field) -> Field:
    zone = header.find(*ZONES)
    if zone is None or field.zone:
        return field
    is_stated = r"(?i):\d\d(\.\d+)? ?([ap]m)? ?(z|utc|[ec][sd]t|[-+]\d\d(:?\d\d)?)$"
    mark = zones.mark_of(f"c{zone}", bool(header.options.get("standard_time")))
    suffix = f"if(regexp_matches({field.sql}, '{is_stated}'), '', {mark})"
    label = f"{field.label} and {header.written[zone]}"
    return replace(field, sql=f"concat({field.sql}, ' ', {suffix})", label=label)


def day(header: Header, index: int, zone: str | None = None) -> Field:
    """The midnight that a date column's day starts at, on the clock that a zone column names."""
    field = header.field(index, zone=zone or header.zone(index))
    at = header.find(*ZONES)
    # One offset cannot serve for a whole day on which the clock changes.
    if (
        at is None
        or header.options.get("standard_time")
        or not all(map(zones.is_named, header.sample(at)))
    ):
        return field
    return _in_zone(header, replace(field, sql=f"concat({_without_midnight(index)}, ' 00:00')"))


def date_with_hour(header: Header, index: int) -> Field | None:
    """The end of an hour that is written as PJM's reports have it: `07/01/2025 13`."""
    if not any(re.match(_DATE_WITH_HOUR, cell) for cell in header.sample(index)):
        return None
    return moment(
        header, index, None, rf"regexp_replace(c{index}, '{_DATE_WITH_HOUR}', '\1 \2:00')"
    )


def date_and_clock(header: Header) -> Field | None:
    """The start of an hour or a moment, from a date column and an hour-ending or clock column."""
    date = header.find_time(*DATES)
    hour = header.find_time(*HOURS_ENDING)
    if hour is not None and (numbered := date_with_hour(header, hour)):
        return replace(numbered, ends_after="60")
    if date is None:
        return None
    if hour is not None:
        clock = rf"regexp_replace(trim(c{hour}), '(?i)^(?:he ?)?(\d\d?)(?:\.0|:?00)?\*?$', '\1:00')"
        ending = _on_date(header, date, clock, header.time_field(hour, ends_after="60"))
        return _in_zone(header, ending)
    index = header.find_time(*STARTS, *STAMPS)
    return None if index is None else sided(header, index, moment(header, index, date))


def sided(header: Header, index: int, field: Field) -> Field:
    """The start of a feed's hour or interval, from a column whose times may end them."""
    names = {column.name for column in header.feed.columns}
    if not names & {"hour_start", "interval_start"}:
        return field
    named = "start" if re.search("start|begin", header.keys[index]) else None
    if header.side(index, named) != "end":
        return field
    ending = date_with_hour(header, index) or field
    return replace(ending, ends_after="interval_minutes" if "interval_minutes" in names else "60")


def _without_midnight(date: int) -> str:
    # Spreadsheets and databases write a date with a time of midnight.
    return rf"regexp_replace(trim(c{date}), '(?i)[t ](00?:00(:00(\.0+)?)?|12:00(:00)? am)$', '')"


def _on_date(header: Header, date: int, clock: str, field: Field) -> Field:
    return replace(
        field,
        sql=f"concat({_without_midnight(date)}, ' ', coalesce(nullif({clock}, ''), '(no time)'))",
        label=f"{header.written[date]} and {field.label}",
        zone=field.zone or header.zone(date),
    )
