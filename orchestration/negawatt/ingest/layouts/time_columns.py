"""The ways in which a row says when it is: one column, or a date beside a clock time or an hour."""

import re
from dataclasses import replace

from negawatt.feeds import Kind
from negawatt.ingest.header import Header
from negawatt.ingest.plan import Field

DATES = ("date", "operating_date", "operating_day", "usage_date", "read_date", "reading_date",
         "interval_date", "service_date", "start_date", "day")  # fmt: skip
STARTS = ("interval_start", "datetime_beginning", "interval_start_time", "interval_beginning",
          "start_time", "start_datetime", "start", "hour_start", "hour_beginning", "period_start",
          "begin_time")  # fmt: skip
ENDS = ("interval_end", "datetime_ending", "interval_end_time", "interval_ending", "end_time",
        "end_datetime", "end", "hour_end", "period_end", "period_ending",
        "time_ending")  # fmt: skip
STAMPS = ("timestamp", "datetime", "time", "interval_time", "read_time", "reading_time", "ts")
HOURS_ENDING = ("hour_ending", "he", "hr_ending", "datetime_hour_ending", "time_hour_ending")
ZONES = ("time_zone", "tz", "utc_offset")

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


def moment(header: Header, index: int, date: int | None) -> Field:
    """A time column, joined to the date's if it has only the clock, and to the zone's if any."""
    field = header.time_field(index, kind=Kind.TIME)
    if date is not None and date != index and holds_clock_times(header, index):
        clock = rf"regexp_replace(trim(c{index}), '^(\d\d?)(\d\d)$', '\1:\2')"
        field = _on_date(header, date, clock, field)
    zone = header.find(*ZONES)
    if zone is not None and not field.zone:
        is_stated = r"(?i):\d\d(\.\d+)? ?([ap]m)? ?(z|utc|[ec][sd]t|[-+]\d\d(:?\d\d)?)$"
        suffix = f"if(regexp_matches({field.sql}, '{is_stated}'), '', c{zone})"
        field = replace(field, sql=f"concat({field.sql}, ' ', {suffix})")
    return field


def date_and_clock(header: Header) -> Field | None:
    """The start of an hour or a moment, from a date column and an hour-ending or clock column."""
    date = header.find_time(*DATES)
    if date is None:
        return None
    if (hour := header.find_time(*HOURS_ENDING)) is not None:
        clock = rf"regexp_replace(trim(c{hour}), '(?i)^(?:he ?)?(\d\d?)(?:\.0|:?00)?\*?$', '\1:00')"
        return _on_date(header, date, clock, header.time_field(hour, ends_after="60"))
    index = header.find_time(*STARTS, *STAMPS)
    return None if index is None else moment(header, index, date)


def _on_date(header: Header, date: int, clock: str, field: Field) -> Field:
    # Spreadsheets and databases write a date with a time of midnight.
    day = rf"regexp_replace(trim(c{date}), '(?i)[t ](00?:00(:00(\.0+)?)?|12:00(:00)? am)$', '')"
    return replace(
        field,
        sql=f"concat({day}, ' ', coalesce(nullif({clock}, ''), '(no time)'))",
        label=f"{header.written[date]} and {field.label}",
        zone=field.zone or header.zone(date),
    )
