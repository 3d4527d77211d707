"""Interval meter readings."""

from negawatt.feeds.declaration import Column, Feed, Kind

# In order of preference: an account's id is a location's, and a meter's only failing that.
ACCOUNTS = ("location", "account", "account_number", "account_id", "account_no",
            "account_identifier", "site_id", "site")  # fmt: skip
_IDS = (*ACCOUNTS, "service_point_id", "meter_id", "meter_number", "meter")
_METERS = ("meter_number", "meter_no", "meter", "meter_serial_number", "meter_serial",
           "utility_meter_number", "recorder_id", "service_point_id", "service_point",
           "usage_point", "usage_point_id", "service_id", "utility_service_id")  # fmt: skip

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
        Column(
            "meter_id",
            Kind.TEXT,
            "The meter, service or usage point. Blank for the whole location.",
            optional=True,
            aliases=_METERS,
        ),
    ),
    key=("location_id", "meter_id", "interval_start", "is_export"),
    merged_in_dbt=True,
    derived=(
        Column(
            "is_length_guessed", Kind.BOOLEAN, "Its length is from the spacing of a few readings."
        ),
        Column("is_power", Kind.BOOLEAN, "It was given as power. Null if it fits no other length."),
        Column("is_flagged_missing", Kind.BOOLEAN, "Its file says that it is no reading."),
        Column("is_zone_assumed", Kind.BOOLEAN, "Nothing named its clock, so it is Eastern."),
    ),
)

METER_REMOVALS = Feed(
    "meter_removals",
    "Meters that were taken out and not replaced, so that the location's others count alone.",
    (
        Column("location_id", Kind.TEXT, "The location.", "L1"),
        Column("meter_id", Kind.TEXT, "The meter, as its readings name it.", "M2"),
        Column("removed_at", Kind.TIME, "When it stopped carrying load.", "2025-07-01 14:00"),
    ),
    key=("location_id", "meter_id"),
    is_list=True,
)

FEEDS = (METER, METER_REMOVALS)
