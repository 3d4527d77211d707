"""Dates and times. Each distinct text is parsed once, into a table that the rows join to."""

from negawatt.common.database import literal
from negawatt.feeds.declaration import FIRST_YEAR, LAST_YEAR
from negawatt.ingest.cells.text import SPACE
from negawatt.ingest.zones import EASTERN, MARKS

TIME_PARTS = ("local", "is_repeated", "is_skipped", "day_minutes", "is_hour_24", "is_stated")
"""What a time table holds beside `value`, which is in UTC and takes a repeated hour's first pass.

`local` is the clock as written. `is_repeated` and `is_skipped` mark the hours of the autumn and
spring changes, `day_minutes` is the length of the local day, and `is_stated` says that the text
gave its own offset.
"""

_OFFSETS = {"z": 0, "utc": 0, "gmt": 0, "edt": -4, "est": -5, "cdt": -5, "cst": -6}
_MOMENT = (
    r"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{8}|\d{1,2}[- ][a-z]+[- ]\d{2,4}|[a-z]+ \d{1,2},? \d{4})"
    r"(?:(?:t|,? |_)(\d{1,2})(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?)? ?(?:([ap])\.?m\.?)?"
    r" ?((?:utc|gmt)?[-+]\d\d(?::?\d\d)?|[a-z]{1,3})?)?$"
)


def _day(date_order: str | None) -> str:
    slashed = "%d/%m" if date_order == "dmy" else "%m/%d"
    # Dots are day first in most places that use them, so they are read only when the order is set.
    marks = "[-/.]" if date_order else "[-/]"
    forms = {
        r"\d{4}[-/.]\d+[-/.]\d\d?": ["%Y/%m/%d"],
        rf"\d\d?{marks}\d+{marks}\d{{4}}": [f"{slashed}/%Y"],
        r"\d\d?/\d+/\d\d": [f"{slashed}/%y"],
        r"\d{8}": ["%Y%m%d"],
        r"\d+.[a-z]+.\d{4}": ["%d/%b/%Y", "%d/%B/%Y"],
        r"\d+.[a-z]+.\d\d": ["%d/%b/%y", "%d/%B/%y"],
        r"[a-z].*": ["%b/%d/%Y", "%B/%d/%Y"],
    }
    cases = " ".join(
        f"when regexp_full_match(part.day, '{pattern}') "
        f"then try_strptime(regexp_replace(part.day, '[-., ]+', '/', 'g'), {formats})"
        for pattern, formats in forms.items()
    )
    return f"case {cases} end"


def _moments(texts: str, date_order: str | None) -> str:
    """Each `text` with its `local` clock time, and `offset_minutes` if it states one."""
    named = " ".join(f"when '{name}' then {hours * 60}" for name, hours in _OFFSETS.items())
    return rf"""
        with tidied as (
            select text, trim(regexp_replace(lower(text), '{SPACE}+', ' ', 'g')) as tidy
            from {texts}
        ), split as (
            select *, regexp_extract(
                regexp_replace(
                    tidy, '^(20\d{{6}}|\S+[-/]\d+)[t ]?(\d\d)(\d\d)(\d\d)?(z|[-+]\d{{4}})?$',
                    case when regexp_matches(tidy, '^\d{{8}}t?\d{{4}}|[t ]\d{{4}}')
                        then '\1 \2:\3:\4\5' else '\0' end
                ).regexp_replace(':(z|[-+]\d+)?$', '\1'),
                '{_MOMENT}', ['day', 'hour', 'minute', 'second', 'half', 'zone']
            ) as part
            from tidied
        ), numbered as (
            select
                text, tidy, part.zone as zone, part.half as half, {_day(date_order)} as day,
                coalesce(try_cast(part.hour as integer), 0) as hour,
                coalesce(try_cast(part.minute as integer), 0) as minute,
                coalesce(try_cast(replace(part.second, ',', '.') as double), 0) as second,
                part.hour <> '' and part.minute = '' and part.half = '' as is_bare_hour,
                case
                    -- Ten digits that spell an hour, such as 2025070114, could be either.
                    when regexp_full_match(tidy, '20[0-5]\d(0[1-9]|1[0-2])[0-3]\d[0-2]\d') then null
                    when regexp_full_match(tidy, '\d{{9,10}}(\.\d+)?') then tidy::double
                    when regexp_full_match(tidy, '9\d{{11}}|\d{{13}}') then tidy::double / 1000
                end as epoch_seconds
            from split
        ), counted as (
            select
                text, zone, hour = 24 as is_hour_24,
                case
                    when epoch_seconds is not null then epoch_seconds
                    -- A spreadsheet's day number.
                    when regexp_full_match(tidy, '[3-5]\d{{4}}(\.\d+)?')
                        then (tidy::double - 25569) * 86400
                    when minute > 59 or second >= 60 or is_bare_hour then null
                    when half <> '' and hour between 1 and 12 then epoch(day)
                        + (hour % 12 + if(half = 'p', 12, 0)) * 3600 + minute * 60 + second
                    when half = '' and hour * 3600 + minute * 60 + second <= 86400
                        then epoch(day) + hour * 3600 + minute * 60 + second
                end as seconds,
                case
                    when epoch_seconds is not null then 0
                    when regexp_matches(zone, '[-+](0\d|1[0-4])(:?[0-5]\d)?$')
                        then if(contains(zone, '-'), -1, 1) * (
                            regexp_extract(zone, '\d\d')::integer * 60
                            + coalesce(try_cast(regexp_extract(zone, '\d\d:?(\d\d)', 1) as int), 0)
                        )
                    else case zone {named} end
                end as offset_minutes
            from numbered
        )
        select
            text, zone, is_hour_24, offset_minutes,
            -- Less than a second from a whole minute is a logger's or a spreadsheet's rounding.
            make_timestamp(1000000 * (case
                when abs(seconds - round(seconds / 60) * 60) < 1 then round(seconds / 60) * 60
                else round(seconds)
            end)::bigint) as local
        from counted
    """


def time_table(texts: str, zone: str, date_order: str | None) -> str:
    clocks = {"": zone, **MARKS} | ({"et": EASTERN} if zone == EASTERN else {})
    named = " ".join(f"when '{mark}' then {literal(name)}" for mark, name in clocks.items())

    def utc(local: str) -> str:
        return f"timezone('UTC', timezone(clock, {local}))"

    def shown(instant: str) -> str:
        return f"timezone(clock, timezone('UTC', {instant}))"

    return f"""
        with moments as materialized (
            select
                *, offset_minutes is not null as is_stated, date_trunc('day', local) as midnight,
                case zone {named} else {literal(zone)} end as clock
            from ({_moments(texts, date_order)})
        ), days as (
            select
                midnight, clock, {utc("midnight")} as day_start,
                date_diff('minute', day_start, {utc("midnight + interval 1 day")}) as day_minutes
            from (select distinct midnight, clock from moments)
            where year(midnight) between {FIRST_YEAR} and {LAST_YEAR}
        ), placed as (
            select
                *, not is_stated and day_minutes <> 1440 as is_changing,
                case
                    when is_stated then local - to_minutes(offset_minutes)
                    when zone not in {list(clocks)} then null
                    when is_changing then {utc("local")}
                    else day_start + (local - midnight)
                end as latest
            from moments inner join days using (midnight, clock)
        )
        select
            text, local, day_minutes, is_hour_24, is_stated,
            case when is_changing then {shown("latest - interval 1 hour")} = local else false end
                as is_repeated,
            case when is_changing then {shown("latest")} <> local else false end as is_skipped,
            if(is_repeated, latest - interval 1 hour, latest) as value
        from placed
    """


def _date(moment: str = "local") -> str:
    # With an offset, a time of day leaves open whose date is meant.
    return f"""case when year({moment}) >= 1900 and not is_hour_24
        and (zone = '' and offset_minutes is null or {moment} = {moment}::date)
        then {moment}::date end"""


def date_table(texts: str, date_order: str | None) -> str:
    return f"select text, {_date()} as value from ({_moments(texts, date_order)})"


def month_table(texts: str, date_order: str | None) -> str:
    forms = {
        r"\d{4}/(\d\d?|[a-z]+)": ["%Y/%m", "%Y/%b", "%Y/%B"],
        r"(\d\d?|[a-z]+)/\d{4}": ["%m/%Y", "%b/%Y", "%B/%Y"],
        r"[a-z]+/\d\d": ["%b/%y", "%B/%y"],
        r"(19|20)\d{4}": ["%Y%m"],
    }
    cases = " ".join(
        f"when regexp_full_match(tidy, '{pattern}') then try_strptime(tidy, {formats})::date"
        for pattern, formats in forms.items()
    )
    # 01/07/2025 is far more likely the first of July, written day first, than 7 January.
    return rf"""
        select text, case
            {cases}
            when day(day) = 1 or day(day) > 12 or not regexp_matches(tidy, '^\d\d?/\d')
                then date_trunc('month', day)::date
        end as value
        from (
            select
                text, {_date()} as day,
                regexp_replace(lower(trim(text)), '[-,\s]+', '/', 'g') as tidy
            from ({_moments(texts, date_order)})
        )
    """
