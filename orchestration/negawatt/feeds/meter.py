"""Interval meter readings."""

from negawatt.feeds.declaration import Column, Feed, Kind

# In order of preference: an account's id is a location's, and a meter's only failing that.
_IDS = ("location", "account", "account_number", "account_id", "account_no", "site_id", "site",
        "service_point_id", "meter_id", "meter_number", "meter")  # fmt: skip

METER = Feed(
    "meter",
    "Interval readings: a row for each reading, or a time column and a column for each location.",
    (
        Column("location_id", Kind.TEXT, "The location read.", "L1", aliases=_IDS),
        Column(
            "interval_start",
            Kind.TIME,
            "When the interval starts.",
            "2025-07-01 14:00",
            aliases=("timestamp", "time"),
        ),
        Column("kwh", Kind.NUMBER, "Energy in the interval. Blank is missing, not zero.", "412.5"),
        Column("interval_minutes", Kind.INTEGER, "1, 5, 15, 30 or 60.", optional=True),
        Column("is_export", Kind.BOOLEAN, "The reading is of the export channel.", optional=True),
        Column("is_estimated", Kind.BOOLEAN, "The utility estimated it.", optional=True),
    ),
    key=("location_id", "interval_start", "is_export"),
    merged_in_dbt=True,
    derived=(
        Column(
            "is_length_guessed", Kind.BOOLEAN, "Its length is from the spacing of a few readings."
        ),
        Column("is_power", Kind.BOOLEAN, "It was given as power. Null if it fits no other length."),
    ),
)

FEEDS = (METER,)
