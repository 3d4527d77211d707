"""Weather factors by linear and piecewise linear regression (Manual 11, 10.4.2)."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from math import comb
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from negawatt.fitting import Fit

if TYPE_CHECKING:
    import pandas as pd

Floats = NDArray[np.float64]

_FEWEST_HOURS = 10
"""In each range. With fewer, one odd reading would set its slope."""
_MOST_TRIALS = 2000
_RANGES = pa.schema(
    {"registration_id": pa.string()}
    | dict.fromkeys(
        ("from_temperature_f", "to_temperature_f", "kw_per_degree_f", "r_squared"), pa.float64()
    )
)


class Observations(NamedTuple):
    """The hours at each temperature, in rising order: all that least squares needs of them."""

    temperature_f: Floats
    hour_count: Floats
    mean_kw: Floats
    variance_kw2: Floats


class Lines(NamedTuple):
    """Straight lines that meet at their set points. The outer two are the ends of the data."""

    set_points: tuple[float, ...]
    slopes: Floats
    squared_error: float


def fit_lines(seen: Observations, inner_points: Sequence[float]) -> Lines | None:
    """None if a range has too few hours, or the temperatures cannot fix every slope."""
    degrees = seen.temperature_f
    points = (degrees[0], *inner_points, degrees[-1])
    columns = [np.ones_like(degrees)]
    for low, high in pairwise(points):
        if seen.hour_count[(degrees >= low) & (degrees <= high)].sum() < _FEWEST_HOURS:
            return None
        columns.append(degrees.clip(low, high) - low)
    design, weights = np.column_stack(columns), np.sqrt(seen.hour_count)
    solution, _, rank, _ = np.linalg.lstsq(design * weights[:, None], seen.mean_kw * weights)
    if rank < len(columns):
        return None
    return Lines(points, solution[1:].astype(np.float64), _squared_error(seen, design @ solution))


def find_lines(seen: Observations, count: int) -> Lines | None:
    """The best lines with set points at whole degrees.

    Every choice is tried where they are few enough. Otherwise the best of a coarser grid is
    improved by moving one set point at a time.
    """
    degrees = range(int(np.floor(seen.temperature_f[0])) + 1, int(np.ceil(seen.temperature_f[-1])))
    grid = degrees
    while comb(len(grid), count - 1) > _MOST_TRIALS:
        grid = degrees[:: grid.step + 1]
    best = _best(seen, list(combinations(grid, count - 1)))
    while best and grid.step > 1:
        kept = combinations(best.set_points[1:-1], count - 2)
        moved = _best(seen, [sorted((*others, new)) for others in kept for new in degrees])
        if not moved or moved.squared_error >= best.squared_error:
            break
        best = moved
    return best


def _best(seen: Observations, choices: Sequence[Sequence[float]]) -> Lines | None:
    fitted = filter(None, (fit_lines(seen, points) for points in choices))
    return min(fitted, key=lambda lines: lines.squared_error, default=None)


def _squared_error(seen: Observations, fitted_kw: Floats | float) -> float:
    return float(seen.hour_count @ ((seen.mean_kw - fitted_kw) ** 2 + seen.variance_kw2))


def fit_factors(observations: "pd.DataFrame") -> pa.Table:
    rows = []
    for registration_id, group in observations.groupby("registration_id"):
        ordered, asked = group.sort_values("temperature_f"), group.iloc[0]
        seen = Observations(*(ordered[name].to_numpy(float) for name in Observations._fields))
        given = sorted(map(float, asked["set_points_f"].split()))
        lines = fit_lines(seen, given) if given else find_lines(seen, int(asked["ranges"]))
        if lines is None:
            continue
        spread = _squared_error(seen, float(np.average(seen.mean_kw, weights=seen.hour_count)))
        r_squared = round(1 - lines.squared_error / spread, 6) if spread > 1e-9 else None
        for (low, high), slope in zip(pairwise(lines.set_points), lines.slopes, strict=True):
            # Rounded, so that the last bits of a machine's linear algebra never reach a cent.
            values = (registration_id, float(low), float(high), round(float(slope), 6), r_squared)
            rows.append(dict(zip(_RANGES.names, values, strict=True)))
    return pa.Table.from_pylist(rows, _RANGES)


FITS = (
    Fit(
        "computed.wsa_fitted_ranges",
        "The slope of load against temperature between each two set points.",
        ("intermediate.int_wsa_observations",),
        fit_factors,
    ),
)
