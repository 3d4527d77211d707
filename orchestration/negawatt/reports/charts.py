"""Line and bar charts as inline SVG, to use as blocks of a page.

line_chart(
    [Series("Baseline", [(1, 410.0), (2, None), (3, 395.5)], style="dashed"), ...],
    x_title="Hour ending", y_title="kWh",
    shades=[Shade(14.5, 18.5, "Dispatched")], marks=[Mark(16, 220.0, "Lowest")],
)
bar_chart(["June", "July"], {"Energy": [120, 80], "Charges": [-5, None]}, y_title="$")
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, SupportsFloat

from markupsafe import Markup

from negawatt.reports.page import number, render

HOUR_TICKS: dict[float, str] = {ending: f"{ending - 1:02}:00" for ending in range(1, 25)}
"""For points that are placed by hour ending. Pages name an hour by its start."""
_COLORS = ("#1f6f8b", "#e08a1e", "#4c9a5b", "#8a5fb0", "#c4473a", "#64748b", "#b59a1c", "#2aa5a5")
# Across, a position is a percentage of the plot, so that text keeps its size on any screen.
_FRAME = {"height": 320, "top": 22, "bottom": 272}
_WIDE_PIXELS, _NARROW_PIXELS = 780, 260


@dataclass(frozen=True)
class Series:
    name: str
    points: Sequence[tuple[SupportsFloat, SupportsFloat | None]]
    """A point whose y is None leaves a gap."""
    style: Literal["line", "dashed", "dots", "faint"] = "line"
    """Faint lines are background: they are grey, and those of one name share a legend entry."""


@dataclass(frozen=True)
class Shade:
    """A range of x."""

    start: float
    end: float
    label: str = ""


@dataclass(frozen=True)
class Mark:
    x: float
    y: float
    label: str


@dataclass(frozen=True)
class _Axis:
    low: float
    high: float
    first_pixel: float
    last_pixel: float

    def __call__(self, value: SupportsFloat) -> float:
        share = (float(value) - self.low) / (self.high - self.low)
        return round(self.first_pixel + share * (self.last_pixel - self.first_pixel), 2)


def line_chart(
    series: Sequence[Series],
    *,
    x_title: str = "",
    y_title: str = "",
    shades: Sequence[Shade] = (),
    marks: Sequence[Mark] = (),
    x_ticks: Mapping[float, str] | None = None,
    from_zero: bool = True,
) -> Markup:
    """`x_ticks` labels positions on the x axis, such as dates by their ordinal."""
    points = [(float(x), float(y)) for one in series for x, y in one.points if _is_known(y)]  # type: ignore[arg-type]
    if not points:
        return Markup()
    points += [(float(mark.x), float(mark.y)) for mark in marks]
    xs = [x for x, _ in points] + [edge for shade in shades for edge in (shade.start, shade.end)]
    low, high = (min(xs), max(xs)) if min(xs) < max(xs) else (xs[0] - 1, xs[0] + 1)
    x = _Axis(low, high, 0, 100)
    y, y_ticks = _y_axis([y for _, y in points] + [0.0] * from_zero)
    names = list(dict.fromkeys(one.name for one in series if one.style != "faint"))
    lines = [
        {
            "name": one.name,
            "style": one.style,
            "color": "#b8c2cc" if one.style == "faint" else _color(names.index(one.name)),
            "runs": _runs(one, x, y),
        }
        for one in series
    ]
    labels = x_ticks or _ticks(low, high, 12)
    return _draw(
        x_title=x_title,
        y_title=y_title,
        x_ticks=_thinned([(x(at), text) for at, text in labels.items() if low <= at <= high]),
        y_ticks=y_ticks,
        legend={line["name"]: (line["color"], line["style"]) for line in lines},
        lines=lines,
        shades=[(x(shade.start), x(shade.end), shade.label) for shade in shades],
        marks=[(x(mark.x), y(mark.y), mark.label) for mark in marks],
    )


def bar_chart(
    categories: Sequence[str],
    series: Mapping[str, Sequence[SupportsFloat | None]],
    *,
    x_title: str = "",
    y_title: str = "",
    stacked: bool = False,
    show: Callable[[float], str] = "{:,.2f}".format,
) -> Markup:
    """Each series has a value or None for each category. `show` writes a bar's tooltip."""
    spans = []
    for place in range(len(categories)):
        reached = {True: 0.0, False: 0.0}
        for index, (name, values) in enumerate(series.items()):
            if (given := values[place]) is not None and _is_known(value := float(given)):
                base = reached[value > 0] if stacked else 0.0
                reached[value > 0] = base + value
                spans.append((place, index, name, base, value))
    if not spans:
        return Markup()
    x = _Axis(-0.5, len(categories) - 0.5, 0, 100)
    y, y_ticks = _y_axis([0.0, *(base + value for *_, base, value in spans)])
    abreast = 1 if stacked else len(series)
    width = min(0.72 * (x(1) - x(0)) / abreast, 9)
    bars = [
        {
            "x": round(x(place) + width * ((0 if stacked else index) - abreast / 2), 2),
            "y": min(y(base), y(base + value)),
            "width": round(width, 2),
            "height": round(abs(y(base) - y(base + value)), 1),
            "color": _color(index),
            "tip": f"{categories[place]}, {name}: {show(value)}",
        }
        for place, index, name, base, value in spans
    ]
    return _draw(
        x_title=x_title,
        y_title=y_title,
        x_ticks=_thinned([(x(at), text) for at, text in enumerate(categories)]),
        y_ticks=y_ticks,
        legend={name: (_color(index), "bar") for index, name in enumerate(series)},
        bars=bars,
    )


def named_bars(
    names: Sequence[str],
    series: Mapping[str, Sequence[SupportsFloat | None]],
    unit: str,
    show: Callable[[float | None], str] = number,
) -> Markup:
    """A row for each name, with a bar for each series and their values beside it."""
    rows = [
        [float(value) if value is not None and _is_known(value) else None for value in values]
        for values in zip(*series.values(), strict=True)
    ]
    known = [value for values in rows for value in values if value is not None]
    if not known:
        return Markup()
    low, high = min(0, *known), max(0, *known)
    x = _Axis(low, high if high > low else 1, 0, 100)

    def bars(values: list[float | None]) -> list[tuple[float, float, str]]:
        ends = [x(value or 0) for value in values]
        return [(min(x(0), e), round(abs(e - x(0)), 2), _color(i)) for i, e in enumerate(ends)]

    return render(
        "named_bars.html",
        rows=[
            (name, bars(values), " / ".join(map(show, values)))
            for name, values in zip(names, rows, strict=True)
        ],
        zero=x(0),
        unit=unit,
        legend={name: _color(index) for index, name in enumerate(series)},
    )


def _draw(**parts: object) -> Markup:
    return render(
        "chart.html", **_FRAME | dict.fromkeys(("lines", "bars", "shades", "marks"), ()) | parts
    )


def _is_known(value: SupportsFloat | None) -> bool:
    return value is not None and math.isfinite(value)


def _color(index: int) -> str:
    return _COLORS[index % len(_COLORS)]


def _runs(series: Series, x: _Axis, y: _Axis) -> list[tuple[list[tuple[float, float]], str]]:
    """The stretches between gaps, each as positions and as the text that SVG takes."""
    runs = [
        [(x(across), y(up)) for across, up in run if up is not None]
        for is_known, run in groupby(series.points, lambda point: _is_known(point[1]))
        if is_known
    ]
    return [(run, " ".join(f"{across},{up}" for across, up in run)) for run in runs]


def _y_axis(values: Iterable[float]) -> tuple[_Axis, list[tuple[float, str]]]:
    listed = list(values)
    low, high = min(listed), max(listed)
    ticks = _ticks(low, high if high - low > 1e-6 else low + 1, 6)
    axis = _Axis(min(ticks), max(ticks), _FRAME["bottom"], _FRAME["top"])
    return axis, [(axis(value), text) for value, text in ticks.items()]


def _ticks(low: float, high: float, most: int) -> dict[float, str]:
    """Round values that span the range, with their labels."""
    rough = (high - low) / most
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(size * power for size in (1, 2, 5, 10) if size * power >= rough)
    places = max(0, -math.floor(math.log10(step)))
    steps = range(math.floor(low / step), math.ceil(high / step) + 1)
    return {count * step: f"{count * step:z,.{places}f}" for count in steps}


def _thinned(labels: Sequence[tuple[float, str]]) -> list[tuple[float, str, bool]]:
    """Every nth label, so that none overlaps its neighbour, and whether a phone has room for it."""
    width = 7 * max((len(text) for _, text in labels), default=0) + 10
    step = max(math.ceil(len(labels) * width / _WIDE_PIXELS), 1)
    narrow_step = math.ceil(len(labels) * width / _NARROW_PIXELS / step)
    return [(x, text, place % narrow_step == 0) for place, (x, text) in enumerate(labels[::step])]
