"""Places a day's numbered intervals, such as HE1 to HE24, on days of 23, 24 and 25 hours."""

from dataclasses import dataclass, replace

from negawatt.ingest.cells.numbers import is_missing
from negawatt.ingest.clock_changes import SKIPPED
from negawatt.ingest.plan import Check, Rows
from negawatt.ingest.staging import FILE, OWN_LINES, Staging

_DAY = "location_id, meter_id, is_export, interval_start"
_LENGTH = "interval_start__day_minutes"
_HOUR_25_ASSUMED = (
    "Hour 25 is read as the second 01:00 to 02:00. If it is the last hour of the day, "
    'add to format.toml: hour_25 = "last". To agree, add hour_25 = "repeat".'
)


@dataclass(frozen=True)
class Slots:
    """A step for rows whose `interval_start` is a midnight.

    The field `slot` is the minute of the day at which the label says the interval starts, and
    `is_repeat` marks a label such as `HE2*`. On a day when the clock changes, labels either
    follow the clock or count the intervals that passed, and the blanks show which.
    """

    is_hourly: bool

    def __call__(self, staging: Staging, rows: Rows) -> Rows:
        rows = rows.select(f"*, not {is_missing('kwh__text')} as is_filled")
        rows = rows.select("*, is_filled and kwh is distinct from 0 as is_used")
        days = staging.table(
            f"""
            select
                {_DAY}, any_value({_LENGTH}) as day_minutes, min(line) as first_line,
                bool_or(is_filled and slot // 60 = 1) as has_second,
                bool_or(is_used and slot // 60 = 1) as uses_second,
                bool_or(is_filled and slot // 60 = 2) as has_third,
                bool_or(is_used and slot // 60 = 2) as uses_third,
                bool_or(is_filled and slot // 60 = 22) as has_23rd,
                bool_or(is_filled and slot // 60 = 23) as has_24th,
                bool_or(is_used and slot // 60 = 23) as uses_24th,
                bool_or(is_filled and slot >= 1440) as has_25th,
                bool_or(is_filled and is_repeat) as has_repeat,
                if(
                    arg_min(slot, line) > arg_max(slot, line) and count(distinct line) = count(*),
                    max(line) filter (slot = 60 and not is_repeat),
                    min(line) filter (slot = 60 and not is_repeat)
                ) as second_hour_line,
                has_third and not has_second or uses_third and not uses_second as lacks_second,
                day_minutes < 1440 and has_23rd and has_third
                    and (not has_24th or uses_third and not uses_24th) as is_counted
            from {rows.sql} where {_LENGTH} <> 1440 group by {_DAY}
            """
        )
        elapsed = f"""case
            when day_minutes is null then if(slot < 1440 and not is_repeat, slot, null)
            when day_minutes < 1440 then case
                when is_repeat or slot >= 1440 then null
                when is_counted then if(slot < 1380, slot, null)
                when lacks_second and slot // 60 = 1 then null
                when lacks_second and slot // 60 = 2 then slot - 60
                when slot < 120 then slot
                when slot >= 180 then slot - 60
            end
            when is_repeat then if(slot // 60 = 1, slot + 60, null)
            when has_25th and not has_repeat and {self._counts_to_25(staging, days)} then slot
            when slot >= 1440 then if(has_repeat or not has_25th, null, slot - 1320)
            when slot >= 120 or slot = 60 and line <> second_hour_line then slot + 60
            else slot
        end"""
        rows = (
            rows.select(f"typed.*, {elapsed} as elapsed", f"left join {days} using ({_DAY})")
            .select("*", "where elapsed is not null or is_used or slot is null")
            .checked(*_checks())
        )
        start = "interval_start + to_minutes(coalesce(elapsed, 0))"
        return replace(rows.select(f"* replace ({start} as interval_start)"), changing=frozenset())

    def _counts_to_25(self, staging: Staging, days: str) -> str:
        """SQL for whether a 25th hour is the day's last, and not its repeated 01:00."""
        if "hour_25" in staging.options:
            return str(staging.options["hour_25"] == "last")
        if not self.is_hourly:
            return "true"
        are_last = [False] * staging.file_count
        for file, [(lines, is_counted)] in staging.each_file(
            f"select {FILE}, {OWN_LINES} filter (has_25th and day_minutes > 1440), "
            "bool_or(is_counted) filter (day_minutes < 1440) "
            f"from (select *, first_line as line from {days}) group by 1"
        ).items():
            are_last[file] = bool(is_counted)
            if lines and is_counted is None:
                staging.of(file).note("hour_25_assumed", _HOUR_25_ASSUMED, lines[0], lines)
        return staging.bind_each(are_last)


def _checks() -> list[Check]:
    is_unplaced = "elapsed is null and slot is not null"
    return [
        Check(
            "interval_start__local::time <> '00:00'",
            "unreadable_cell",
            "interval_start",
            "which has a time of day where only a date belongs.",
        ),
        Check(f"{is_unplaced} and {_LENGTH} < 1440", "skipped_time", "kwh", f"at {SKIPPED}"),
        Check(is_unplaced, "skipped_time", "kwh", "in an hour that this day does not have."),
    ]
