"""A baseline's method, and why each day was used or not, in words."""

from collections.abc import Mapping
from typing import Any

_REASONS = {
    "used": "in the baseline",
    "used_curtailment_day": "used, although a curtailment day, for lack of others",
    "dropped_lowest": "dropped as the lowest of the basis",
    "low_usage": "usage too low against the other basis days",
    "curtailment_day": "dispatched, so not normal load",
    "clock_change_day": "has 23 or 25 hours",
    "missing_meter_data": "needed, but lacks readings",
    "incomplete_day_skipped": "lacks readings, and skipped as the settings allow",
    "before_first_data": "before the first complete day of readings",
    "before_selection_starts": "too recent for this method",
    "no_baseline": "would be used, if the day had a baseline",
    "not_closest": "less like the event day than those used",
    "not_needed": "older than the basis needs",
}
_FORMS = {
    "recent_days": "Each hour's baseline is its {middle} over the days used.",
    "closest_days": "Each hour's baseline is its {middle} over the days most like this one.",
    "daily_minimum": "The baseline is flat: the {middle} of each day's lowest load in these hours.",
    "event_day": "The baseline is flat: the {middle} of this day's own nearby hours.",
    "generation": "The meter reads a generator. Output above its normal output is the reduction.",
}


def candidate_meaning(reason: str) -> str | None:
    return _REASONS.get(reason)


def baseline_note(method: Mapping[str, Any]) -> str:
    """Of the figures of the trace's step `baseline`."""
    middle = "median" if method["calculation"] == "median" else "mean"
    note = _FORMS.get(method["form"], "The method is not known.").format(middle=middle)
    if scale := method["sample_scale"]:
        note += f" The locations are a sample, and their summed load is multiplied by {scale:,g}."
    return note
