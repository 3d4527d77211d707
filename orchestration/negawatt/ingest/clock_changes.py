"""Places the local times of the spring and autumn clock changes in UTC."""

from negawatt.common.database import identifier
from negawatt.feeds import Feed, Kind
from negawatt.ingest.cells.numbers import is_missing
from negawatt.ingest.cells.typed import part
from negawatt.ingest.options import advice
from negawatt.ingest.plan import Check, Plan, Rows
from negawatt.ingest.staging import Staging

SKIPPED = "a time that the clock skips in spring. If the file keeps standard time all year: " + (
    advice("standard_time = true")
)
_SKIPPED_START = (
    "a time that the clock skips in spring. The file may keep standard time all year, or UTC, or "
    "its times may end their intervals. "
) + advice("standard_time = true", 'time_zone = "UTC"', 'timestamps = "end"')


def place_times(staging: Staging, feed: Feed, plan: Plan, rows: Rows) -> Rows:
    for column in feed.columns:
        if column.kind is not Kind.TIME or column.name not in plan.fields:
            continue
        name, minutes = column.name, plan.fields[column.name].ends_after
        rows = _spring(feed, plan, rows, name, is_end=minutes is not None)
        if name in feed.key and name in rows.changing:
            rows = _autumn(staging, feed, plan, rows, name, is_end=minutes is not None)
        if minutes:
            time = identifier(name)
            rows = rows.select(f"* replace ({time} - to_minutes({minutes}) as {time})")
    return rows


def _spring(feed: Feed, plan: Plan, rows: Rows, name: str, is_end: bool) -> Rows:
    """A row in the skipped hour is dropped if it holds no number, and otherwise refused."""
    if name not in rows.changing:
        return rows
    skipped, local = part(name, "is_skipped"), part(name, "local")
    numbers = [
        is_missing(part(column.name, "text"))
        for column in feed.columns
        if column.kind is Kind.NUMBER and column.name in plan.fields and column.name not in feed.key
    ]
    is_empty = " and ".join(numbers) if numbers and name in feed.key else "false"
    phantom = skipped
    if is_end:
        # The last interval before the change ends at 02:00 or at 03:00, as the writer sees it.
        phantom = f"{skipped} or {part(name, 'day_minutes')} < 1440 and {local}::time = '03:00'"
        skipped = f"{skipped} and {local}::time <> '02:00'"
    rows = rows.select("*", f"where case when {phantom} then not ({is_empty}) else true end")
    may_end = not is_end and name in ("interval_start", "hour_start")
    return rows.checked(
        Check(skipped, "skipped_time", name, _SKIPPED_START if may_end else SKIPPED)
    )


def _autumn(staging: Staging, feed: Feed, plan: Plan, rows: Rows, name: str, is_end: bool) -> Rows:
    """A key's first row in the repeated hour is daylight time, unless its day runs backwards."""
    time, local, repeated = identifier(name), part(name, "local"), part(name, "is_repeated")
    others = [identifier(key) for key in feed.key if key != name and key in plan.fields]
    day = ", ".join([*others, f"{local}::date"])
    chosen, shift = repeated, "if(pass % 2 = 0, 60, 0)"
    if is_end:
        # The daylight hour ends at a second 01:00 or at a first 02:00, as the writer sees it.
        chosen += (
            f" or {part(name, 'day_minutes')} > 1440 and {local}::time = '02:00'"
            f" and not {part(name, 'is_stated')}"
        )
        passes = f"max(pass) filter ({local}::time = '01:00') over (partition by {day})"
        shift = f"if({repeated}, {shift}, if(pass % 2 = 1 and coalesce({passes}, 1) < 2, -60, 0))"
    backwards = f"arg_min({local}, line) over whole_day > arg_max({local}, line) over whole_day"
    shifts = staging.table(
        f"""
        with changing as (
            select *, if({backwards}, -line, line) as place
            from {rows.sql} where {part(name, "day_minutes")} > 1440
            window whole_day as (partition by {day})
        )
        select line as shifted_line, max(minutes) as shift_minutes
        from (
            select line, {shift} as minutes
            from (
                select *, dense_rank() over (partition by {day}, {local} order by place) as pass
                from changing where {chosen}
            )
        )
        where minutes <> 0 group by line
        """
    )
    return rows.select(
        f"typed.* replace (if(shift_minutes is null, {time}, {time} + to_minutes(shift_minutes)) "
        f"as {time})",
        f"left join {shifts} on shifted_line = line",
    )
