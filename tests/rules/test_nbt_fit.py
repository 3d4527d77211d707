"""The fit and its root, on curves whose answer is known in closed form."""

import numpy as np
import pytest
from scipy.optimize import least_squares
from scipy.special import lambertw

from negawatt.fitting.nbt import find_threshold


@pytest.mark.parametrize(
    ("k", "m", "d", "top_mw"),
    [(5e-5, 2, 20, 150e3), (4e-4, 50, 28, 139e3), (0.9, 1, 5, 7), (2e-5, -3, -8, 130e3)],
)
def test_known_parameters_give_back_their_analytic_threshold(k, m, d, top_mw):
    mw = np.linspace(0, top_mw, 500)
    # k MW (P - d) = P has the solution k MW = 1 + W(d exp(m - 1)).
    exponent = 1 + lambertw(d * np.exp(m - 1)).real

    found = find_threshold(mw, np.exp(k * mw - m) + d)

    assert (found.k, found.m, found.d) == pytest.approx((k, m, d), rel=1e-5)
    assert found.threshold_mw == pytest.approx(exponent / k, rel=1e-5)
    assert found.threshold_usd_per_mwh == pytest.approx(np.exp(exponent - m) + d, abs=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_no_starting_guess_finds_a_better_fit_to_a_rough_curve(seed):
    random, share = np.random.default_rng(seed), np.linspace(0, 1, 500)
    price = np.cumsum(random.pareto(1.2, 500) * np.exp(4 * share)) / 100

    found = find_threshold(1e5 * share, price)

    for bend in (0.5, 3, 10, 40, 150):
        other = least_squares(
            lambda p: p[1] * np.exp(p[0] * (share - 1)) + p[2] - price, [bend, price[-1], 0]
        )
        assert found.rmse_usd_per_mwh <= np.sqrt(np.mean(other.fun**2)) + 1e-6


@pytest.mark.parametrize(
    ("price", "reason"),
    [
        (lambda mw: 0 * mw + 25, "fewer than three prices"),
        (lambda mw: np.sqrt(mw), "does not bend upward"),
        (lambda mw: mw / 10, "does not bend upward"),
        (lambda mw: np.exp(mw / 1000) + 200, "above one"),
        (lambda mw: np.exp(mw / 400) + 1, "below one"),
    ],
)
def test_a_curve_with_no_unit_elasticity_gives_a_reason_and_no_number(price, reason):
    mw = np.linspace(1000, 2000, 500)

    found = find_threshold(mw, price(mw))

    assert found.threshold_usd_per_mwh is None
    assert reason in found.failure
