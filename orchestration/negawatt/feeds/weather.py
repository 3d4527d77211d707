"""Temperatures for weather-sensitive baselines."""

from negawatt.feeds.declaration import Column, Feed, Kind

WEATHER = Feed(
    "weather",
    "Temperature observations: these columns, or GHCNh, ISD-Lite, LCD and ASOS files.",
    (
        Column("station", Kind.UPPER, "The station's short name.", "RIC"),
        Column(
            "observed_at",
            Kind.TIME,
            "When it was observed.",
            "2025-07-01 14:00",
            aliases=("timestamp", "datetime"),
        ),
        Column(
            "temperature_f",
            Kind.NUMBER,
            "Dry-bulb temperature, degrees F.",
            "91",
            aliases=("temp_f",),
        ),
    ),
    key=("station", "observed_at"),
)

FEEDS = (WEATHER,)
