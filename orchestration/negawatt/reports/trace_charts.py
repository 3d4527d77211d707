"""The charts of a case. They draw the trace's figures, added up over the locations shown."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from datetime import date
from functools import partial
from itertools import pairwise
from operator import itemgetter
from typing import Any

from markupsafe import Markup

from negawatt.reports.charts import HOUR_TICKS, Series, Shade, line_chart, named_bars
from negawatt.reports.page import number
from negawatt.reports.trace import Case, Step

_Points = list[tuple[float, float | None]]
_Level = Callable[[Mapping[str, Any]], float | None]
_MOST_DAYS = 3
_MOST_BARS = 24
_FIVE_MINUTES = 300
# For a step: the unit, and the figures that stand side by side.
_BARS = {
    "capacity day": (
        "MW of UCAP",
        {"committed_ucap_mw": "Committed", "registered_ucap_mw": "Registered"},
    ),
    "prd day": ("MW", {"committed_mw": "Committed", "registered_mw": "Registered"}),
    "test result": ("kW", {"expected_kw": "Expected", "delivered_kw": "Delivered"}),
    "location result": ("kW", {"committed_kw": "Committed", "delivered_kw": "Delivered"}),
    "fee": (
        "Dollars",
        {"earlier_usd": "Earlier this year", "fee_usd": "This fee", "cap_usd": "Cap"},
    ),
}
# For a step: what its hours' load is measured against, and each row's part of that in kWh.
_LEVELS: dict[str, tuple[str, _Level]] = {
    "reduction": ("Baseline (CBL)", lambda row: row["cbl_kwh"]),
    "emergency reduction": (
        "Baseline",
        lambda row: _times(row["cbl_kwh"], row["capability_share"]),
    ),
    "called hour": (
        "Peak, at the meter",
        lambda row: _times(row["peak_kw"], row["loss_factor"] and 1 / row["loss_factor"]),
    ),
    "prd hour": ("Service level (MESL)", lambda row: _times(row["mesl_mw"], 1000)),
}


def case_charts(case: Case) -> list[Markup]:
    measured = {step.figures["day"] for step in case.named("day read") if _is_measured(step)}
    days = [date.fromisoformat(day) for day in sorted(measured)[:_MOST_DAYS]]
    charts = [_intervals(case), *(_bars(case, name) for name in _BARS)]
    return [chart for chart in (*charts, *(_load(case, day) for day in days)) if chart]


def _bars(case: Case, name: str) -> Markup:
    unit, figures = _BARS[name]
    steps = case.named(name)[:_MOST_BARS]
    series = {title: [step.figures[n] for step in steps] for n, title in figures.items()}
    names = [step.about or str(case.day) for step in steps]
    return named_bars(names, series, unit, partial(number, places=3 if "MW" in unit else 1))


def _intervals(case: Case) -> Markup:
    """Each interval is drawn across its five minutes, with a gap where none is assessed."""
    starts = [(step.start, step.figures) for step in case.named("interval") if step.start]
    series = []
    for name, title in {"expected_mw": "Expected", "actual_mw": "Actual"}.items():
        points: _Points = []
        for start, figures in starts:
            if points and points[-1][0] != start.timestamp():
                points.append((start.timestamp(), None))
            points += [(start.timestamp() + passed, figures[name]) for passed in (0, _FIVE_MINUTES)]
        series.append(Series(title, points))
    every = 30 if len(starts) > 12 else 5
    ticks = {
        start.timestamp(): f"{start:%H:%M}" for start, _ in starts if start.minute % every == 0
    }
    return line_chart(series, x_title="Eastern Prevailing Time", y_title="MW", x_ticks=ticks)


def _load(case: Case, day: date) -> Markup:
    # An economic baseline is its whole registration's, however few of its locations are shown.
    read = case.named("load curve") or case.named("day read")
    whose = {step.about for step in case.named("baseline")}
    basis = sorted({step.figures["day"] for step in read if not _is_measured(step)})
    series = [
        Series("Basis days", _metered(read, other, "basis"), "faint")
        # A group's members each have their own.
        for other in (basis if len(whose) < 2 else ())
    ]
    series.append(Series("Metered", _metered(read, str(day), "measured")))
    endings = {_ending(step) for step in _on(case.named("reading"), day)}
    for name, (title, level) in _LEVELS.items():
        if steps := [s for s in _on(case.named(name), day) if not whose or s.about in whose]:
            endings = set(map(_ending, steps))
            series.append(Series(title, _by_hour(steps, level)))
    if case.named("adjustment") or case.named("weather hour"):
        unadjusted = _by_hour(_on(case.named("basis hour"), day), itemgetter("unadjusted_cbl_kwh"))
        series.append(Series("Before adjustment", unadjusted, "dashed"))
    # A lent baseline is shared, so this may differ from the meters.
    if steps := _on(case.named("emergency reduction"), day):
        settled = _by_hour(steps, lambda row: _times(row["metered_kwh"], row["capability_share"]))
        series.append(Series("Load as settled", settled, "dots"))
    edges = [ending for ending in range(26) if (ending in endings) != (ending + 1 in endings)]
    return line_chart(
        series,
        x_title=f"Hour starting, {day}",
        y_title="kWh",
        shades=[Shade(a + 0.5, b + 0.5, "Measured") for a, b in list(pairwise(edges))[::2]],
        x_ticks=HOUR_TICKS,
    )


def _by_hour(steps: list[Step], kwh_of: _Level) -> _Points:
    """An hour that is called twice, or repeated in autumn, is drawn once."""
    once = {(step.about, _ending(step)): kwh_of(step.figures) for step in reversed(steps)}
    return _totals((ending, kwh) for (_, ending), kwh in once.items())


def _metered(read: list[Step], day: str, role: str) -> _Points:
    """An hour that any location lacks is a gap."""
    steps = [s for s in read if (s.figures["day"], s.figures["role"]) == (day, role)]
    loads: dict[str | None, dict[int, float]] = defaultdict(dict)
    for step in steps:
        loads[step.about].update(reversed(step.figures["hours"] or []))
    return [(e, _total([load.get(e) for load in loads.values()])) for e in range(1, 25)]


def _totals(parts: Iterable[tuple[int, float | None]]) -> _Points:
    by_hour = defaultdict(list)
    for ending, kwh in parts:
        by_hour[ending].append(kwh)
    return [(ending, _total(by_hour[ending])) for ending in range(1, 25)]


def _total(parts: list[Any]) -> float | None:
    return math.fsum(parts) if parts and None not in parts else None


def _on(steps: list[Step], day: date) -> list[Step]:
    return [step for step in steps if step.start and step.start.date() == day]


def _ending(step: Step) -> int:
    return step.start.hour + 1 if step.start else 0


def _is_measured(step: Step) -> bool:
    return bool(step.figures["role"] == "measured")


def _times(one: float | None, other: float | None) -> float | None:
    return None if one is None or other is None else one * other
