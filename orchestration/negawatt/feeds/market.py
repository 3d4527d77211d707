"""What the energy market did: prices, thresholds and dispatch."""

from negawatt.feeds.declaration import Column, Feed, Kind

LMP = Feed(
    "lmp",
    "Locational marginal prices: Data Miner's exports as they are, or these columns.",
    (
        Column(
            "pnode_id",
            Kind.TEXT,
            "The pricing node.",
            "34964545",
            aliases=("location_id", "location"),
        ),
        Column("market", Kind.CODE, "`da` or `rt`.", "rt"),
        Column(
            "interval_start",
            Kind.TIME,
            "When the interval starts.",
            "2025-07-01 14:00",
            aliases=("datetime_beginning_utc", "datetime_beginning", "time"),
        ),
        Column(
            "lmp_usd_per_mwh",
            Kind.NUMBER,
            "The total LMP.",
            "84.12",
            aliases=("lmp", "total_lmp", "price"),
        ),
        Column("interval_minutes", Kind.INTEGER, "5 or 60.", optional=True),
        Column("row_is_current", Kind.BOOLEAN, "False if PJM superseded it.", optional=True),
        Column("version_nbr", Kind.INTEGER, "PJM's version of the price.", optional=True),
        Column("is_verified", Kind.BOOLEAN, "False for PJM's unverified prices.", optional=True),
    ),
    key=("pnode_id", "market", "interval_start", "interval_minutes", "version_nbr", "is_verified"),
    derived=(
        Column(
            "is_length_guessed", Kind.BOOLEAN, "Its length is from the spacing of a few prices."
        ),
    ),
)

DISPATCH = Feed(
    "dispatch",
    "Hours that cleared day-ahead or were dispatched in real time.",
    (
        Column("resource_id", Kind.TEXT, "A registration or a dispatch group.", "R1"),
        Column("market", Kind.CODE, "`da` or `rt`.", "rt"),
        Column("hour_start", Kind.TIME, "When the hour starts.", "2025-07-01 14:00"),
        Column("mw", Kind.NUMBER, "MW cleared or dispatched; 0 cancels the hour.", "0.4"),
    ),
    key=("resource_id", "market", "hour_start"),
)

NBT_PRICES = Feed(
    "nbt_prices",
    "The Net Benefits thresholds that PJM posted.",
    (
        Column("month", Kind.MONTH, "The month it applies to.", "2025-07"),
        Column("price", Kind.NUMBER, "The threshold, $/MWh.", "31.40"),
    ),
    key=("month",),
)

FEEDS = (LMP, DISPATCH, NBT_PRICES)
