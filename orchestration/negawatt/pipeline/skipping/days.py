"""Sets of days, and the columns by which a relation's rows have one."""

from dataclasses import dataclass
from datetime import date, timedelta

Days = frozenset[date]
Reach = tuple[int, int]
"""How many days before and after its own a row reads of another relation."""

DATING_COLUMNS = ("work_date", "operating_date", "utc_day", "interval_start_utc", "hour_start_utc")
"""A relation that does not name its column is dated by the first of these that it has."""
_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Dating:
    column: str

    @property
    def is_utc(self) -> bool:
        return "utc" in self.column

    def reach_of(self, other: "Dating", declared: Reach = (0, 0)) -> Reach:
        """An operating day begins on its own date in UTC, and ends on the next."""
        before, after = declared
        return before + (self.is_utc > other.is_utc), after + (self.is_utc < other.is_utc)

    def is_among(self, days: Days) -> str:
        """As SQL. The outer range lets the database skip other days' rows unread."""
        if not days:
            return "false"
        starts = sorted(day for day in days if day - _DAY not in days)
        ends = sorted(day + _DAY for day in days if day + _DAY not in days)

        def within(start: date, end: date) -> str:
            return f"{self.column} >= '{start}' and {self.column} < '{end}'"

        runs = " or ".join(map(within, starts, ends))
        return f"{within(starts[0], ends[-1])} and ({runs})" if len(starts) > 1 else runs


def widened(days: Days, before: int, after: int) -> Days:
    steps = [timedelta(number) for number in range(-before, after + 1)]
    return frozenset(day + step for day in days for step in steps)
