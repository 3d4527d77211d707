"""Turns cells into a feed's rows: the one path of a file, a batch of files and a refused file."""

from collections.abc import Callable, Sequence
from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

from negawatt.ingest.cells.typed import typed_rows
from negawatt.ingest.clock_changes import place_times
from negawatt.ingest.data_rows import only_data
from negawatt.ingest.header import Header
from negawatt.ingest.lookups import with_lookups
from negawatt.ingest.plan import Plan, Rows, Step
from negawatt.ingest.staging import FILE, OWN_LINE, Staging
from negawatt.ingest.zones import EASTERN, zone_of

# The feeds that come as whole days, with their times.
_SERIES = {"meter": "interval_start", "lmp": "interval_start", "zone_load": "hour_start"}
_CUT = (
    "The file stops within a day, with no line end, so its last value may be cut short. "
    "Copy the file again or, if it is whole, end its last line."
)


def rows_of(
    staging: Staging,
    headers: Sequence[Header],
    plan: Plan,
    cells: str,
    apply: Callable[[Step, Rows], Rows],
) -> Rows:
    """`headers` has one for each file among the cells. `apply` runs a step, and may catch it."""
    feed = headers[0].feed
    cells = only_data(staging, headers, plan, cells)
    if plan.recoded:
        cells = f"(select * replace ({plan.recoded}) from {cells})"
    if staging.file_count > 1:
        plan, cells = with_lookups(staging, plan, cells)
    rows = typed_rows(staging, feed, plan, cells, headers[0].sheet.delimiter)
    for step in plan.steps:
        rows = apply(step, rows)
    rows = apply(lambda _, rows: place_times(staging, feed, plan, rows), rows)
    return apply(lambda _, rows: _cut_rows_noted(staging, headers, plan, rows), rows)


def _cut_rows_noted(staging: Staging, headers: Sequence[Header], plan: Plan, rows: Rows) -> Rows:
    """A transfer that stops inside a number leaves a smaller one: `5` for `500`."""
    start, lines = _SERIES.get(headers[0].feed.name), [h.sheet.open_line or 0 for h in headers]
    if start not in plan.fields or not any(lines):
        return rows
    minutes = "interval_minutes" if start == "interval_start" else "60"
    is_last = f"{OWN_LINE} = {staging.bind_each(lines)}"
    zones = {plan.fields[start].zone or zone_of(staging.options), EASTERN}

    def is_midnight(utc: datetime) -> bool:
        clocks = (utc.replace(tzinfo=UTC).astimezone(ZoneInfo(zone)).time() for zone in zones)
        return time() in clocks

    for file, [(last, length, earliest, latest)] in staging.each_file(
        f"select {FILE}, max({start}) filter ({is_last}) as last_start, "
        f"max({minutes}) filter ({is_last}), min({start}), max({start}) "
        f"from {rows.sql} group by 1 having last_start is not null"
    ).items():
        is_newest_first = last == earliest < latest
        if not is_midnight(last if is_newest_first else last + timedelta(minutes=length or 60)):
            staging.of(file).note("last_row_cut", _CUT, lines[file])
    return rows
