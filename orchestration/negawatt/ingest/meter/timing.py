"""Finds the columns that say when a row of meter data is."""

import re
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from negawatt.feeds import Kind
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.header import Header, key_of
from negawatt.ingest.layouts import time_columns as names
from negawatt.ingest.layouts.time_columns import holds_clock_times, looks_like_date, moment
from negawatt.ingest.meter.columns import LENGTHS
from negawatt.ingest.meter.described import is_other_service
from negawatt.ingest.meter.slots import Slots
from negawatt.ingest.options import advice, ask_for
from negawatt.ingest.plan import Check, Field, Rows, Step
from negawatt.ingest.staging import FILE, Staging

_TIME_NAMES = (*names.DATES, *names.STARTS, *names.ENDS, *names.STAMPS, *names.HOURS_ENDING,
               *names.ZONES, "hour", "hr", "end_date")  # fmt: skip
_HOUR = r"(?i)^\s*(?:he ?)?(\d\d?)(?:\.0)? ?(\*|x|b|dst)?\s*$"
_RANGE = r"^(.*\d:\d\d.*?)(?: to | - )(.*\d:\d\d.*)$"
_BARE_DATE = re.compile(r"\d+[-/.]\w+[-/.]\d+|\d{8}")
_ABOUT_TIME = re.compile(
    f"(utc|gmt|local|ept)?({'|'.join(map(key_of, _TIME_NAMES))})(utc|gmt|local|[ec][psd]?t)?"
)
_WHICH_END = ('timestamps = "end"', 'timestamps = "start"')


class DatesOnly(Refusal):
    """A table has dates, and no times of day."""


@dataclass
class Timing:
    fields: dict[str, Field]
    steps: list[Step] = field(default_factory=list)
    positions: set[int] = field(default_factory=set)
    """Every column that is about time, whether it is read or not."""


def find_timing(header: Header) -> Timing | None:
    date = header.find_time(*names.DATES)
    start = header.find_time(*names.STARTS)
    end = header.find_time(*names.ENDS)
    stamp = header.find_time(*names.STAMPS)
    ending = header.find_time(*names.HOURS_ENDING)
    hour = header.find_time("hour", "hr")
    timing: Timing | None = None
    if start is None and (index := _range_position(header)) is not None:
        timing = _range(header, index, date)
    elif start is not None:
        timing = _clock_or_hour(header, start, date, header.side(start, "start"))
        if end is not None and not timing.steps:
            end_date = header.find("end_date")
            timing.fields["interval_end"] = moment(
                header, end, date if end_date is None else end_date
            )
    elif (index := ending if end is None else end) is not None:
        timing = _clock_or_hour(header, index, date, header.side(index, "end"))
    elif (index := hour if stamp is None else stamp) is not None:
        timing = _clock_or_hour(header, index, date, header.side(index, None))
    elif (index := _unnamed(header) if date is None else date) is not None:
        _require_times_of_day(header, index)
        timing = stamped(moment(header, index, None), header.side(index, None))
        timing.positions.add(index)
    if timing:
        timing.positions |= {at for at, key in enumerate(header.keys) if _ABOUT_TIME.fullmatch(key)}
    return timing


def _range_position(header: Header) -> int | None:
    """A column whose cells hold both ends, such as `2025-07-01 12:00 to 2025-07-01 13:00`."""
    index = header.find_time(*names.PERIODS, *names.STAMPS)
    values = [] if index is None else header.sample(index)
    return index if values and re.fullmatch(_RANGE, values[0]) else None


def _range(header: Header, index: int, date: int | None) -> Timing:
    def end(part: int) -> Field:
        text = f"regexp_replace(trim(c{index}), '{_RANGE}', '\\{part}')"
        return moment(header, index, date, text)

    start, stop = end(1), end(2)
    # The end may be a time of day alone.
    day = rf"regexp_extract(trim(c{index}), '^(.*?)\d\d?:\d\d', 1)"
    dated = rf"if(regexp_matches({stop.sql}, '^\d\d?:'), {day}, '') || {stop.sql}"
    fields = {"interval_start": start, "interval_end": replace(stop, sql=dated)}
    return Timing(fields, positions={index})


def _require_times_of_day(header: Header, index: int) -> None:
    values = header.sample(index)
    is_daily = len(header.below) == len(values) > 0 and all(map(_BARE_DATE.fullmatch, values))
    if is_daily and not is_other_service(header):
        name = header.written[index]
        message = (
            f"{name!r} has dates, and no column gives the time of day. Daily totals cannot be "
            "settled. Add a column such as `time` or `hour_ending`."
        )
        raise DatesOnly(Problem("missing_column", message, header.line, name))


def stamped(time: Field, side: str | None) -> Timing:
    """Timing from a full time, which is at the interval's `side` if anything says."""
    if side == "start":
        return Timing({"interval_start": time})
    if side == "end":
        ending = replace(time, ends_after="interval_minutes")
        return Timing({"interval_start": ending}, [_midnight_closes_day])
    return Timing({"interval_start": time}, [_no_sign_of_ends])


def _closing_midnights(staging: Staging, rows: Rows) -> str:
    """The lines where 00:00 follows the last hour of its own date, and so means 24:00."""
    local = "interval_start__local"
    return staging.table(
        f"""
        select line from {rows.sql}
        where hour({local}) >= 22 or {local}::time = '00:00'
        qualify {local}::time = '00:00' and {local} + interval 23 hour = date_trunc(
            'hour', lag({local}) over (partition by location_id, meter_id, is_export order by line)
        ) and count(*) over (partition by location_id, meter_id, is_export, {local}) = 1
        """
    )


def _midnight_closes_day(staging: Staging, rows: Rows) -> Rows:
    lines = _closing_midnights(staging, rows)
    later = f"to_minutes(if(line in (from {lines}), interval_start__day_minutes, 0))"
    return rows.select(f"* replace (interval_start + {later} as interval_start)")


def _no_sign_of_ends(staging: Staging, rows: Rows) -> Rows:
    """For times that are read as starts only because nothing says which they are."""
    for file, [(first, last)] in staging.each_file(
        f"select {FILE}, min(interval_start__local), max(interval_start__local) from {rows.sql} "
        "where interval_start__local is not null group by 1"
    ).items():
        if _spans_days_by_ends(first, last):
            message = (
                f"The times run from {first:%Y-%m-%d %H:%M} to {last:%Y-%m-%d %H:%M}, as they do "
                f"where each ends its interval. They are read as starts. {advice(*_WHICH_END)}"
            )
            staging.of(file).note("timestamps_assumed", message)
    closes_day = f"interval_start__is_hour_24 or line in (from {_closing_midnights(staging, rows)})"
    cause = f"which closes its day, so these times may end their intervals. {advice(*_WHICH_END)}"
    return rows.checked(Check(closes_day, "format_needed", "interval_start", cause))


def _spans_days_by_ends(first: datetime, last: datetime) -> bool:
    """Whole days of starts run from 00:00 to 23:00, and those of ends from 01:00 to 00:00."""
    opens, closes = (time.hour * 60 + time.minute for time in (first, last))
    as_starts = opens == 0 or 1440 - closes in LENGTHS
    as_ends = opens in LENGTHS or closes == 0
    return as_ends and not as_starts and last - first >= timedelta(hours=23)


def _unnamed(header: Header) -> int | None:
    """A data frame's index is written with no header."""
    for index, key in enumerate(header.keys):
        if (not key and index == 0) or key in ("unnamed0", "index", "indexlevel0"):
            values = header.sample(index)
            if values and looks_like_date(values[0]):
                return index
    return None


def _clock_or_hour(header: Header, index: int, date: int | None, side: str | None) -> Timing:
    values = header.sample(index)
    if side == "end" and (numbered := names.date_with_hour(header, index)):
        timing = stamped(numbered, side)
        timing.fields["interval_minutes"] = Field("'60'", "")
        return timing
    if (
        date is None
        or holds_clock_times(header, index)
        or not any(map(re.compile(_HOUR).match, values))
    ):
        return stamped(moment(header, index, date), side)
    numbers = {value.lstrip("0") or "0" for value in values}
    if not side and ("0" in numbers) == ("24" in numbers):
        cause = f"{header.written[index]!r} may number each hour by its start or by its end."
        raise ask_for(cause, *_WHICH_END, line=header.line)
    first = 1 if side == "end" or (not side and "24" in numbers) else 0
    slot = Field(
        rf"regexp_replace(c{index}, '{_HOUR}', '\1')",
        header.written[index],
        kind=Kind.INTEGER,
        convert=f"if({{}} between {first} and {23 + 2 * first}, ({{}} - {first}) * 60, null)",
        expected=f"an hour from {first} to {23 + first}.",
        may_be_blank=False,
    )
    fields = {
        "interval_start": names.day(header, date, header.zone(index)),
        "slot": slot,
        "is_repeat": Field(f"regexp_extract(c{index}, '{_HOUR}', 2) <> ''", "", kind=Kind.BOOLEAN),
        "interval_minutes": Field("'60'", ""),
    }
    return Timing(fields, [Slots(is_hourly=True)])
