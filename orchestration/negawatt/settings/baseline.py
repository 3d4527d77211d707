"""Choices in the customer baseline."""

from negawatt.settings.declaration import Setting

SETTINGS = (
    Setting(
        "skip_incomplete_days",
        False,
        "Pass over a baseline candidate day that lacks readings, and flag the result. "
        "When false, such a day holds the settlement.",
    ),
)
