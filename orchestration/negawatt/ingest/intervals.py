"""Works out how long each series' intervals are, and checks that times fit them."""

from dataclasses import dataclass

from negawatt.ingest.options import advice, ask_for
from negawatt.ingest.plan import Check, Rows
from negawatt.ingest.staging import FILE, LINE_BITS, OWN_LINES, Staging

# This many readings in a day, all on a coarser grid, are no accident of gaps.
_COARSE_DAY = 12
_MINUTE = "(epoch_us(interval_start) // 60000000)"
_DAY = f"{_MINUTE} // 1440"


@dataclass(frozen=True)
class Intervals:
    """A step that fills `interval_minutes`: as stated, up to `interval_end`, or by spacing."""

    series: tuple[str, ...]
    """The columns whose rows share one length. The first names the series in messages."""
    lengths: tuple[int, ...]
    """The lengths allowed, longest first."""
    fields: frozenset[str]
    is_energy: bool = False
    """A value is a sum over its interval, so a length that is only likely is a doubt."""

    def __call__(self, staging: Staging, rows: Rows) -> Rows:
        quoted = next(
            name
            for name in ("interval_minutes", "interval_end", "interval_start")
            if name in self.fields
        )
        if quoted == "interval_start":
            rows = self._inferred(staging, rows.select("*, null::integer as interval_minutes"))
        else:
            if quoted == "interval_end":
                rows = _measured(rows)
            if staging.first(f"select 1 from {rows.sql} where interval_minutes is null limit 1"):
                rows = self._inferred(staging, rows)
        allowed = ", ".join(map(str, sorted(self.lengths)))
        return rows.checked(
            Check(
                f"interval_minutes not in ({allowed})",
                "interval_length",
                quoted,
                f"and intervals must be one of {allowed} minutes long.",
            ),
            Check(
                "epoch_us(interval_start) % (greatest(interval_minutes, 1)::bigint * 60000000) > 0",
                "misaligned_interval",
                "interval_start",
                "which is not on the boundary of an interval of its length.",
            ),
        )

    def _inferred(self, staging: Staging, rows: Rows) -> Rows:
        """The longest length on whose grid all of a series' times lie, whatever its gaps."""
        series = ", ".join(self.series)
        days = self._days(staging, rows)
        found = _grid("all_minutes")
        if not self.is_energy:
            # A few prices at 14:15 or 14:30 are some of the five-minute ones.
            few = f"sum(readings) < {_COARSE_DAY} and {found} in (10, 15, 20, 30)"
            found = f"if({few}, 5, {found})"
        lengths = staging.table(
            f"""
            select
                {series}, min(line) as first_line, bit_or(minutes) as all_minutes,
                {found} as found_minutes,
                bit_count(bit_or(hours)) as hours_seen,
                bool_or(hours & (hours >> 1) <> 0) as has_neighbours,
                case
                    when sum(bit_count(hours)) >= {_COARSE_DAY} and bit_count(all_minutes) = 2
                        and sum(readings) <= sum(bit_count(hours)) + 1 then 60
                    else max({_grid("minutes")}) filter (bit_count(hours) >= {_COARSE_DAY})
                end as coarsest
            from {days} group by {series}
            """
        )
        self._judge(staging, rows, lengths)
        sure = "min(found_minutes) = max(found_minutes) and count(coarsest) = count(*)"
        shortest, is_sure = staging.first(f"select min(found_minutes), {sure} from {lengths}")
        if is_sure or shortest is None:
            minutes = shortest or max(self.lengths)
            return rows.select(
                f"* replace (coalesce(interval_minutes, {minutes}) as interval_minutes)"
            )
        # As above, a file with one proven length says nothing of guesses.
        unsure = f"select first_line >> {LINE_BITS} from {lengths} group by 1 having not ({sure})"
        is_guessed = "typed.interval_minutes is null and coarsest is null"
        if staging.file_count > 1:
            is_guessed = f"if({FILE} in ({unsure}), {is_guessed}, null)"
        same = " and ".join(f"typed.{name} = {lengths}.{name}" for name in self.series)
        return rows.select(
            "typed.* replace (coalesce(interval_minutes, found_minutes) as interval_minutes), "
            f"{is_guessed} as is_length_guessed",
            f"left join {lengths} on {same}",
        )

    def _days(self, staging: Staging, rows: Rows) -> str:
        """A table of the hours and minutes at which each series has readings on each day.

        One hourly day is enough to show that a series is hourly, or else that its file must be
        refused, as it then will be for a time off the hour. An attempt looks at no more than that.
        """

        def days(condition: str) -> str:
            return f"""
                select
                    {", ".join(self.series)}, {_DAY} as day, count(*) as readings,
                    min(line) as line,
                    bit_or(1::bigint << ({_MINUTE} % 60)) as minutes,
                    bit_or(1::bigint << ({_MINUTE} // 60 % 24)) as hours
                from {rows.sql}
                where interval_minutes is null and {condition}
                group by all
            """

        name, *others = self.series
        names, is_timed = rows.distinct.get(name), "interval_start is not null"
        stated = self.fields & {*others, "interval_minutes", "interval_end"}
        if not staging.scan or not names or stated:
            return staging.table(days(is_timed))
        first = staging.first(f"select interval_start::date + 1 from {rows.sql} limit 1")
        day = f"{staging.bind(first and first[0])}::timestamp"
        on_day = f"interval_start >= {day} and interval_start < {day} + interval 1 day"
        hourly = staging.table(
            f"from ({days(on_day)}) where minutes = 1 and bit_count(hours) > {_COARSE_DAY}"
        )
        rest = staging.table(f"select value from {names} except select {name} from {hourly}")
        if not staging.first(f"from {rest} limit 1"):
            return hourly
        return staging.table(
            f"from {hourly} union all {days(f'{is_timed} and {name} in (from {rest})')}"
        )

    def _judge(self, staging: Staging, rows: Rows, lengths: str) -> None:
        """Refuses a length that the times do not bear out."""
        name, stated = self.series[0], [f"interval_minutes = {n}" for n in self.lengths]

        def first(condition: str) -> tuple[str, int, int, int] | None:
            return staging.fault(
                f"select {name}, first_line as line, found_minutes, coarsest from {lengths} "
                f"where {condition}"
            )

        if found := first("coarsest > found_minutes"):
            line, text = staging.first(
                f"select line, interval_start__text from {rows.sql} "
                f"where {name} = {staging.bind(found[0])} and {_MINUTE} % {found[3]} <> 0 "
                "order by line limit 1"
            )
            cause = (
                f"{found[0]!r} has long runs of {found[3]}-minute intervals, and {text!r} is not "
                "one. Correct the time, or split the file where the length changes. Otherwise:"
            )
            raise ask_for(cause, *stated, line=line)
        off_hour = "bit_count(all_minutes) = 1 and all_minutes > 1 and hours_seen > 1"
        if found := first(f"found_minutes not in {self.lengths} or {off_hour}"):
            allowed = ", ".join(map(str, sorted(self.lengths)))
            cause = f"The times of {found[0]!r} are not spaced as intervals of {allowed} minutes."
            raise ask_for(cause, *stated, line=found[1])
        unproven = "found_minutes = 60 and not has_neighbours"
        if not (found := first(unproven)):
            return
        cause = "No two readings of {!r} are adjacent, so nothing shows their length."
        kind = self.series[-1]
        shorter = f"{kind} in (select {kind} from {lengths} where found_minutes < 60)"
        if among_shorter := first(f"{unproven} and {shorter}"):
            cause = f"{cause.format(among_shorter[0])} Others in the file are under an hour."
            raise ask_for(cause, *stated, line=among_shorter[1])
        if not self.is_energy:
            return
        if daily := staging.first(
            f"select {name}, min(line) from {rows.sql} group by 1 having count(distinct "
            "interval_start) > 1 and bool_and(interval_start__local::time = '00:00') order by 2"
        ):
            cause = f"{cause.format(daily[0])} Daily totals cannot be settled."
            raise ask_for(cause, *stated, line=daily[1])
        (lines,) = staging.first(
            f"select {OWN_LINES} from {rows.sql} "
            f"semi join (from {lengths} where {unproven}) using ({', '.join(self.series)})"
        )
        message = f"{cause.format(found[0])} They are read as hourly. {advice(*stated)}"
        staging.note("interval_assumed", message, found[1], lines or ())


def _grid(minutes: str) -> str:
    """The longest step that reaches every minute whose bit is set."""
    steps = (60, 30, 20, 15, 12, 10, 6, 5, 4, 3, 2)
    off_grid = {step: sum(1 << minute for minute in range(60) if minute % step) for step in steps}
    cases = " ".join(f"when {minutes} & {mask} = 0 then {step}" for step, mask in off_grid.items())
    return f"case {cases} else 1 end"


def _measured(rows: Rows) -> Rows:
    """Lengths from start to end. An end may be inclusive (00:59), or a time with no date."""
    seconds = """if(
        interval_start__is_stated and interval_end__is_stated,
        date_diff('second', interval_start, interval_end),
        date_diff('second', interval_start__local, interval_end__local)
    )"""
    closes_day = "span < -1000 and interval_end__local::time = '00:00'"
    return (
        rows.select(f"*, ceil({seconds} / 60)::integer as span")
        .select(f"* replace (span + if({closes_day}, 1440, 0) as span)")
        .select("* replace (span + if((span + 1440) % 5 = 4, 1, 0) as span)")
        .select(
            """*, case
                when interval_start__day_minutes > 1440 and span between -59 and 0 then span + 60
                when interval_start__day_minutes < 1440 and span between 61 and 120
                    and hour(interval_start__local) = 1 then span - 60
                else span
            end as interval_minutes"""
        )
    )
