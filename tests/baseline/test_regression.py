"""Weather factors fitted to loads whose slopes are known."""

import numpy as np
import pytest

from negawatt.fitting.weather import Observations, find_lines, fit_lines

DEGREES = np.arange(10.0, 100.0, 0.5)


def seen(kw, degrees=DEGREES, hours=5):
    counts = np.broadcast_to(np.array(hours, float), degrees.shape)
    return Observations(degrees, counts, np.array(kw, float), np.zeros_like(degrees))


def bent(*bends):
    """Load that is flat at first, and whose slope changes by each bend's amount."""
    return 900 + sum(change * (DEGREES - at).clip(0) for at, change in bends)


def test_a_line_weighs_each_temperature_by_its_hours():
    degrees, kw, hours = np.array([60.0, 70, 90]), [100, 180, 200], [4, 20, 7]
    slope, _ = np.polyfit(degrees.repeat(hours), np.repeat(kw, hours), 1)

    lines = find_lines(seen(kw, degrees, hours), 1)

    assert lines.set_points == (60, 90)
    assert lines.slopes == pytest.approx([slope])


@pytest.mark.parametrize(
    ("bends", "slopes"),
    [
        ([(67, 12)], [0, 12]),
        ([(41, -5), (73, 17)], [0, -5, 12]),
        ([(31, -5), (53, 5), (77, 20)], [0, -5, 0, 20]),
    ],
)
def test_set_points_are_found_where_the_slope_changes(bends, slopes):
    lines = find_lines(seen(bent(*bends)), len(slopes))

    assert lines.set_points == (10, *(at for at, _ in bends), 99.5)
    assert lines.slopes == pytest.approx(slopes, abs=1e-6)


def test_given_set_points_are_kept():
    lines = fit_lines(seen(bent((67.5, 12))), [30, 67.5])

    assert lines.slopes == pytest.approx([0, 0, 12], abs=1e-6)


@pytest.mark.parametrize("points", [[120], [5], [50, 50], [50, 50.25]])
def test_a_range_without_enough_hours_has_no_fit(points):
    assert fit_lines(seen(bent((67, 12))), points) is None


@pytest.mark.parametrize("count", [1, 2])
def test_one_temperature_has_no_slope(count):
    assert find_lines(seen([100], np.array([70.0]), 500), count) is None
