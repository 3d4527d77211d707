"""The site's hours, as the meter rules leave them: how many there are, and their shape."""

from collections.abc import Sequence
from typing import Any

from negawatt.assessment.files import Download
from negawatt.common.database import Connection, records, scalar
from negawatt.common.errors import NegawattError

Row = dict[str, Any]


class TooShortError(NegawattError):
    def __init__(self, file: str, days: int, needed: int, doubts: Sequence[str] = ()) -> None:
        remedy = f": get {needed - days} more."
        if doubts:
            remedy = "\n  ".join([", without those in doubt:", *doubts])
        super().__init__(
            f"{file} is too short to assess. It needs {needed} days with every reading, and has "
            f"{days}{remedy}"
        )
        self.figures = {"complete_days": days, "days_needed": needed}


def gather_hours(connection: Connection, download: Download) -> None:
    """Makes the tables `doubted_days` and `site_hours`. An hour is missing if any of the site's
    locations lacks it, or has its day in doubt."""
    connection.execute(
        """
        create temp table doubted_days as
        select operating_date, min(rule) as rule
        from intermediate.int_location_days join intermediate.int_doubts
            on location_id = held_id and operating_date between start_date and end_date
        where aspect = 'readings' and list_contains($1, location_id) and operating_date <= $2
        group by operating_date
        """,
        [download.locations, download.last_date],
    )
    connection.execute(
        """
        create temp table site_hours as
        select hour_start_utc, operating_date, hour_ending, day_type, hours_in_day,
            sum(greatest(kwh, 0)::decimal(24, 9)) as kwh,
            coalesce(bool_or(is_estimated), false) as is_estimated
        from marts.meter_hours join intermediate.int_calendar_days using (operating_date)
        where list_contains($1, location_id) and operating_date <= $2
            and operating_date not in (select operating_date from doubted_days)
        group by hour_start_utc, operating_date, hour_ending, day_type, hours_in_day
        having count(kwh) = len($1)
        """,
        [download.locations, download.last_date],
    )


def quality(connection: Connection) -> Row:
    (found,) = records(
        connection,
        """
        select min(operating_date) as first_date, max(operating_date) as last_date,
            count(*) as hours,
            date_diff('hour', min(hour_start_utc), max(hour_start_utc)) + 1 - count(*)
                as missing_hours,
            count(*) filter (is_estimated) as estimated_hours,
            count(*) filter (kwh = 0) as zero_hours,
            count(distinct operating_date) filter (is_complete) as complete_days,
            round(sum(kwh)::double / count(*), 6) as mean_kw, max(kwh)::double as peak_kw
        from (
            select *, count(*) over (partition by operating_date) = hours_in_day as is_complete
            from site_hours
        )
        """,
    )
    return found | {"doubted_days": records(connection, "from doubted_days order by all")}


def shape(connection: Connection) -> Row:
    by_hour = """
        select hour_ending,
            round(avg(kwh) filter (day_type = 'weekday'), 3) as weekday_kw,
            round(avg(kwh) filter (day_type <> 'weekday'), 3) as other_day_kw
        from site_hours group by hour_ending order by hour_ending"""
    by_day = """
        select operating_date, max(kwh)::double as peak_kw, min(kwh)::double as lowest_kw
        from intermediate.int_calendar_days left join site_hours using (operating_date)
        where operating_date between (select min(operating_date) from site_hours)
            and (select max(operating_date) from site_hours)
        group by operating_date order by operating_date"""
    return {"hours": records(connection, by_hour), "days": records(connection, by_day)}


def afternoon_load(connection: Connection) -> tuple[float, bool]:
    """The mean kW of weekdays' HE15-18, when PJM peaks, and whether those days are of a summer."""
    [(summer, any_weekday, any_day)] = connection.execute(
        """
        select
            avg(kwh) filter (
                day_type = 'weekday'
                and month(operating_date) between summer_first_month and summer_last_month
            ),
            avg(kwh) filter (day_type = 'weekday'), avg(kwh)
        from site_hours, seeds.capacity_limits where hour_ending between 15 and 18
        """
    ).fetchall()
    return next(kw for kw in (summer, any_weekday, any_day) if kw is not None), summer is not None


def winter_load(connection: Connection) -> float | None:
    """The mean of the weekdays' peaks from December to February, in the winter's hours."""
    peaks = """
        select max(kwh) as kw from site_hours, seeds.capacity_limits
        where day_type = 'weekday' and month(operating_date) in (12, 1, 2)
            and hour_ending between winter_first_hour_ending and winter_last_hour_ending
        group by operating_date"""
    return scalar(connection, f"select avg(kw) from ({peaks})")


def findings(connection: Connection, download: Download) -> list[Row]:
    """The first finding of each rule about the user's files."""
    columns = "rule, severity, feed, file, line, message"
    return records(
        connection,
        f"""
        select rule, severity, file, line, subject, message,
            count(*) over (partition by rule) as count
        from (
            select {columns}, column_name as subject from run.file_problems
            union all select {columns}, subject from checks.raw_breaches
            union all select {columns}, subject from checks.staging_breaches
            union all select {columns}, subject from checks.measurements_breaches
        )
        where feed in ('meter', 'lmp', 'posted_peaks') and not exists (
            from unnest(?::text[]) as others (id)
            where subject = id or starts_with(subject, id || ' ')
        )
        qualify row_number() over (partition by rule order by file, line, subject, message) = 1
        order by severity, rule
        """,
        [download.other_locations],
    )
