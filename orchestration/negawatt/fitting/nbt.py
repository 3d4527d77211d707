"""Steps 5 and 6 of the Net Benefits Test (Manual 11, 10.3.1): the fit, and its unit elasticity.

The equation is P = exp(k MW - m) + d. For a given k it is linear in exp(-m) and d, so least squares
is a search along k alone. That whole line is scanned, and there is no starting guess.
"""

import hashlib
import json
import math
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from negawatt.fitting import Fit

if TYPE_CHECKING:
    import pandas as pd

Vector = NDArray[np.float64]

# k times the range of MW: from all but a straight line to all but a right angle.
_BENDS = np.geomspace(1e-3, 5e3, 1200)
_NUMBERS = ("threshold_usd_per_mwh", "threshold_mw", "k", "m", "d", "r_squared", "rmse_usd_per_mwh")
_SCHEMA = pa.schema(
    {"month": pa.date32(), "is_chosen": pa.bool_()}
    | dict.fromkeys(("window_low", "window_high", *_NUMBERS), pa.float64())
    | dict.fromkeys(("failure", "points_sha256", "windows_json"), pa.string())
)


@dataclass(frozen=True)
class Threshold:
    """Either `threshold_usd_per_mwh` or `failure` is set."""

    threshold_usd_per_mwh: float | None = None
    threshold_mw: float | None = None
    k: float | None = None
    m: float | None = None
    d: float | None = None
    r_squared: float | None = None
    rmse_usd_per_mwh: float | None = None
    failure: str | None = None


def find_threshold(mw: Vector, price: Vector) -> Threshold:
    """`mw` ascends, and `price` does not fall."""
    from scipy.optimize import brentq

    low, high = float(mw[0]), float(mw[-1])
    if len(set(price)) < 3 or high <= low:
        return Threshold(failure="the curve has fewer than three prices in the window")
    below_top = (mw - high) / (high - low)
    bend = _best_bend(below_top, price)
    if bend is None:
        return Threshold(failure="the curve does not bend upward as an exponential does")
    squares, height, d = _linear_fit(bend, below_top, price)
    k = bend / (high - low)
    m = k * high - math.log(height)
    fit: dict[str, Any] = {
        "k": k,
        "m": m,
        "d": d,
        "r_squared": 1 - squares / float(np.sum((price - price.mean()) ** 2)),
        "rmse_usd_per_mwh": math.sqrt(squares / len(price)),
    }

    def excess(at_mw: float) -> float:
        """k MW (P - d) - P. It only rises with MW, so it has one root at most."""
        return (k * at_mw - 1) * math.exp(k * at_mw - m) - d

    if not excess(low) <= 0 <= excess(high):
        side = "below" if excess(low) > 0 else "above"
        return Threshold(**fit, failure=f"elasticity is {side} one over the whole fitted range")
    root = brentq(excess, low, high, xtol=1e-9)
    return Threshold(math.exp(k * root - m) + d, root, **fit)


def _linear_fit(bend: float, below_top: Vector, price: Vector) -> tuple[float, float, float]:
    """The sum of squares, height and d of the best `height * exp(bend * below_top) + d`."""
    shape = np.exp(bend * below_top)
    centered = shape - shape.mean()
    height = float(centered @ price / (centered @ centered))
    d = float(price.mean() - height * shape.mean())
    return float(np.sum((height * shape + d - price) ** 2)), height, d


def _best_bend(below_top: Vector, price: Vector) -> float | None:
    """Refines every dip of the scan. None if the fit only improves towards either end of it."""
    from scipy.optimize import minimize_scalar

    def squares(bend: float) -> float:
        return _linear_fit(bend, below_top, price)[0]

    scan = np.array([squares(bend) for bend in _BENDS])
    dips = np.flatnonzero((scan[1:-1] < scan[:-2]) & (scan[1:-1] <= scan[2:]))
    refined = [
        minimize_scalar(squares, bounds=_BENDS[[dip, dip + 2]], options={"xatol": 1e-10})
        for dip in dips
    ]
    best = min(refined, key=lambda result: result.fun, default=None)
    return float(best.x) if best is not None and best.fun < min(scan[0], scan[-1]) else None


def fit_months(points: "pd.DataFrame") -> pa.Table:
    """A row for each month and window. The chosen window's also has every window as JSON."""
    rows = []
    for _, month in points.sort_values("point_number").groupby("month"):
        windows = [_window(each) for _, each in month.groupby(["window_low", "window_high"])]
        fitted_to = json.dumps([(window["is_chosen"], window["points"]) for window in windows])
        evidence = {
            "points_sha256": hashlib.sha256(fitted_to.encode()).hexdigest(),
            "windows_json": json.dumps(windows, separators=(",", ":")),
        }
        key = {"month": month["month"].iloc[0].date()}
        rows += [key | window | (evidence if window["is_chosen"] else {}) for window in windows]
    return pa.Table.from_pylist(rows, _SCHEMA)


def _window(points: "pd.DataFrame") -> dict[str, Any]:
    pairs = points[["mw", "price_usd_per_mwh"]].to_numpy(float)
    return {
        "window_low": float(points["window_low"].iloc[0]),
        "window_high": float(points["window_high"].iloc[0]),
        "is_chosen": bool(points["is_chosen"].iloc[0]),
        **asdict(find_threshold(pairs[:, 0], pairs[:, 1])),
        "points": pairs.tolist(),
    }


FITS = (
    Fit(
        "computed.nbt_fits",
        "Each month's supply equation in each fit window, and its price of unit elasticity.",
        ("intermediate.int_nbt_fit_points",),
        fit_months,
    ),
)
