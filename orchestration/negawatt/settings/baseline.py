"""Choices in the customer baseline."""

from negawatt.settings.declaration import Setting

SETTINGS = (
    Setting(
        "skip_incomplete_days",
        False,
        "Pass over a baseline candidate day that lacks readings, and flag the result. "
        "When false, such a day holds the settlement.",
    ),
    Setting(
        "certification_first_hour_ending",
        14,
        "The first hour of the events that `certify` simulates. Another needs PJM's approval.",
        minimum=1,
    ),
    Setting(
        "certification_last_hour_ending",
        19,
        "The last hour of those events.",
        minimum=1,
    ),
)
