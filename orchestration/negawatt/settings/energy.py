"""Choices in energy settlement."""

from negawatt.settings.declaration import Setting

SETTINGS = (
    Setting(
        "official",
        False,
        "Let a settlement with no row in the submissions feed expire after 60 days, as PJM does. "
        "When false, it stays estimated.",
    ),
    Setting(
        "day_ahead_closing_hour",
        12.0,
        "When the day-ahead market closes, in Eastern hours on the day before: 10.5 is 10:30. "
        "A later offer that cleared is a doubt.",
        minimum=0,
    ),
    Setting(
        "settlement_run_days",
        10,
        "Warn of a registration that is settled on this many business days in a row, since its "
        "baseline no longer follows its load.",
        minimum=2,
    ),
)
