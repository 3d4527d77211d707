"""The baseline rules for one day at a time, in exact arithmetic, to compare the SQL with.

It shares no code, calendar or table of parameters with the product.
"""

from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime, timedelta
from fractions import Fraction
from functools import cache, cached_property
from statistics import mean, median

from support.desk import EASTERN, eastern_hours

HOUR, DAY = timedelta(hours=1), timedelta(days=1)
HOLIDAYS = {date(2024, 9, 2), date(2024, 11, 28), date(2024, 12, 25), date(2025, 1, 1)}
HOLIDAYS |= {date(2015, 9, 7), date(2015, 11, 26), date(2015, 12, 25)}
"""From August to December 2015, and from August 2024 to April 2025."""


@dataclass(frozen=True)
class Method:
    types: int = 3
    days: tuple[int, int] = (5, 3)
    window: int = 45
    drop: int = 1
    fill: str = "highest"
    adjustment: str = "none"
    start: int = 1
    threshold: Fraction = Fraction(1, 4)
    middle: object = mean
    may_fall: bool = True
    hours_back: tuple[int, ...] = (4, 3, 2)
    excludes: bool = True


METHODS = {
    "three_day": Method(),
    "three_day_saa": Method(adjustment="saa"),
    "three_day_wsa": Method(adjustment="wsa"),
    "seven_day": Method(7, (3, 3), 60, 0),
    "seven_day_saa": Method(7, (3, 3), 60, 0, adjustment="saa"),
    "mbl": Method(drop=0, fill="recent"),
    "match_day": Method(1, (3, 3), drop=0),
    "same_day": None,
    "hour_before": None,
    "metered_generation": None,
    "own_median": Method(
        3, (6, 4), 30, 2, "recent", "saa", 2, Fraction(1, 2), median, False, (3, 2)
    ),
    "own_any_day": Method(3, (4, 2), 20, 0, "none", threshold=0, excludes=False),
}


@cache
def hours_of(day):
    return [hour.astimezone(UTC) for hour in eastern_hours(day, day)]


@cache
def hour_ending(hour):
    return hour.astimezone(EASTERN).hour + 1


@cache
def clock_hour(day, ending):
    return next(hour for hour in hours_of(day) if hour_ending(hour) >= ending)


def day_type(day, types):
    if types == 1:
        return "any"
    weekday = 6 if day in HOLIDAYS else day.weekday()
    return weekday if types == 7 or weekday > 4 else "weekday"


class NoBaselineError(Exception):
    """Its argument is the status."""


@dataclass
class Site:
    meters: list[dict[datetime, int]]
    curtailed: set[date] = field(default_factory=set)
    participants: int | None = None
    normal_output: int = 0
    temperatures: dict[datetime, int] = field(default_factory=dict)
    ranges: list[tuple[int, int, int]] = field(default_factory=list)
    skips: bool = False

    def load(self, hour):
        if any(hour not in meter for meter in self.meters):
            raise NoBaselineError("missing_meter_data")
        total = Fraction(sum(max(meter[hour], 0) for meter in self.meters))
        return total / len(self.meters) * self.participants if self.participants else total

    def temperature(self, hour):
        if hour not in self.temperatures:
            raise NoBaselineError("missing_temperature")
        return Fraction(self.temperatures[hour])

    @cached_property
    def complete_days(self):
        shared = set.intersection(*map(set, self.meters))
        days = {hour.astimezone(EASTERN).date() for hour in shared}
        return {day for day in days if shared.issuperset(hours_of(day))}

    def look_at(self, day):
        if day not in self.complete_days:
            raise NoBaselineError("missing_meter_data")
        return day


def _window(site, day, method):
    """Days of the type that could serve, latest first."""
    earlier = [day - DAY * back for back in range(1, method.window + 1)]
    alike = [d for d in earlier if day_type(d, method.types) == day_type(day, method.types)]
    return [
        d
        for d in alike[method.start - 1 :]
        if d >= min(site.complete_days)
        and (len(hours_of(d)) == 24 or not method.excludes)
        and (d in site.complete_days or not site.skips)
    ]


def _recent_days(site, day, endings, method):
    @cache
    def usage(d):
        return mean(site.load(clock_hour(site.look_at(d), ending)) for ending in endings)

    def highest(days):
        return sorted(days, key=lambda d: (usage(d), d), reverse=True)

    def passing(days):
        return [d for d in days if usage(d) >= method.threshold * mean(map(usage, days))]

    window = _window(site, day, method)
    curtailed = [d for d in window if d in site.curtailed and method.excludes]
    candidates = [d for d in window if d not in curtailed]
    size = method.days[day_type(day, 3) != "weekday"]
    for k in range(size, len(candidates) + 1):
        basis = highest(candidates[:k])[:size]
        if passing(basis) == basis:
            break
    else:
        basis = highest(candidates)[:size]
        while passing(basis) != basis:
            basis = passing(basis)
    used = basis[: size - method.drop]
    if (short := size - method.drop - len(used)) and method.fill != "none":
        order = highest(curtailed) if method.fill == "highest" else curtailed
        used += map(site.look_at, order[:short])
    if len(used) < size - method.drop:
        raise NoBaselineError("insufficient_history")
    return used


def _closest_days(site, day, hours, method):
    compared = [h for h in hours_of(day) if all(abs(h - other) > HOUR for other in hours)]
    days = [site.look_at(d) for d in _window(site, day, method) if d not in site.curtailed]
    if len(days) < 3:
        raise NoBaselineError("insufficient_history")

    def distance(d):
        return sum((site.load(h) - site.load(clock_hour(d, hour_ending(h)))) ** 2 for h in compared)

    return sorted(days, key=distance)[:3]


def _widened(endings):
    first, last = min(endings), max(endings)
    if first >= 22 or last <= 2:
        return endings
    beside = [ending for ending in (first - 1, last + 1, first - 2, last + 2) if 1 <= ending <= 24]
    return endings + beside[: max(0, 3 - len(endings))]


def _adjustment(site, hour, first, lead, used, method):
    if method.adjustment == "saa":
        starts = [clock_hour(d, hour_ending(first)) for d in used]
        return mean(
            site.load(first - lead - HOUR * back)
            - method.middle(site.load(start - lead - HOUR * back) for start in starts)
            for back in method.hours_back
        )
    if method.adjustment == "none":
        return 0
    if not site.ranges:
        raise NoBaselineError("missing_wsa_factor")
    now = site.temperature(hour)
    usual = mean(site.temperature(clock_hour(d, hour_ending(hour))) for d in used)
    return (1 if now > usual else -1) * sum(
        slope * max(0, min(high, max(now, usual)) - max(low, min(now, usual)))
        for low, high, slope in site.ranges
    )


def _start_of_run(hour, called):
    while hour - HOUR in called:
        hour -= HOUR
    return hour


def _end_of_run(hour, called):
    while hour + HOUR in called:
        hour += HOUR
    return hour


def baseline(site, day, hours, name, simulated=False, called=()):
    """The days used, and each hour's adjusted baseline and reduction.

    `called` has the hours of other days: a reduction past midnight is counted from its own ends.
    """
    site.look_at(day)
    method, used, first, last = METHODS[name], [], min(hours), max(hours)
    endings = sorted({hour_ending(hour) for hour in hours})
    began = _start_of_run(first, called)
    if name == "metered_generation":
        output = {hour: sum(meter[hour] for meter in site.meters) for hour in hours}
        return [], {h: (site.normal_output, output[h] - site.normal_output) for h in hours}
    if method and method.adjustment == "saa":
        for back in method.hours_back:
            site.load(began - HOUR * back)  # A gap here comes before a lack of history.
    if name == "hour_before":
        cbl = dict.fromkeys(hours, site.load(began - HOUR))
    elif name == "same_day":
        ended = _end_of_run(last, called)
        nearby = [began - HOUR * n for n in (4, 3, 2)] + [ended + HOUR * n for n in (2, 3)]
        cbl = dict.fromkeys(hours, mean(map(site.load, nearby)))
    elif name == "match_day":
        used = _closest_days(site, day, hours, method)
    else:
        used = _recent_days(
            site, day, endings, replace(method, fill="none") if simulated else method
        )
    if name == "mbl":
        lows = [min(site.load(clock_hour(d, e)) for e in _widened(endings)) for d in used]
        cbl = dict.fromkeys(hours, mean(lows))
    elif used:
        cbl = {}
        for hour in hours:
            change = _adjustment(site, hour, first, first - began, used, method)
            usual = method.middle(site.load(clock_hour(d, hour_ending(hour))) for d in used)
            cbl[hour] = usual + (change if method.may_fall else max(change, 0))
    return sorted(used), {hour: (cbl[hour], cbl[hour] - site.load(hour)) for hour in hours}


def accuracy(site, as_of, name):
    """The days tested, RRMSE and bias."""
    days = sorted(d for d in site.complete_days - site.curtailed if d <= as_of)[-60:]
    results = []
    for day in days:
        try:
            hours = [clock_hour(day, ending) for ending in range(14, 20)]
            results += baseline(site, day, hours, name, simulated=True)[1].values()
        except NoBaselineError:
            continue
    if not results:
        return 0, None, None
    actual = mean(cbl - error for cbl, error in results)
    squared = mean(error**2 for _, error in results)
    return len(results) // 6, squared**0.5 / actual, float(mean(e for _, e in results) / actual)
