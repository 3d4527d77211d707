"""What the Net Benefits Test is made from: generators' offers, their fuels and fuel prices."""

from negawatt.feeds.declaration import Column, Feed, Kind

_LATER_PAIRS = tuple(
    Column(f"{name}{number}", Kind.NUMBER, f"The {what} of point {number}.", optional=True)
    for number in range(2, 21)
    for name, what in (("mw", "MW"), ("bid", "price"))
)
_UNIT = Column("unit_code", Kind.TEXT, "The generating unit.", "U1")

GENERATOR_OFFERS = Feed(
    "generator_offers",
    "Generators' hourly offers: Data Miner's `energy_market_offers` as it is, or these columns.",
    (
        _UNIT,
        Column(
            "hour_start",
            Kind.TIME,
            "When the hour starts.",
            "2024-07-01 14:00",
            aliases=("bid_datetime_beginning_utc", "bid_datetime_beginning"),
        ),
        Column("bid_slope_flag", Kind.BOOLEAN, "True for slopes, else steps.", "true"),
        Column("max_ecomax", Kind.NUMBER, "The most MW available; no limit if blank.", "480"),
        Column("mw1", Kind.NUMBER, "The MW of point 1.", "500"),
        Column("bid1", Kind.NUMBER, "The price of point 1, $/MWh.", "24.10"),
        *_LATER_PAIRS,
        Column("offer_type", Kind.CODE, "`price` (the default) or `cost`.", optional=True),
    ),
    key=("unit_code", "hour_start", "offer_type"),
    merged_in_dbt=True,
)

GENERATOR_FUELS = Feed(
    "generator_fuels",
    "The fuel whose price moves each unit's offers.",
    (
        _UNIT,
        Column(
            "fuel",
            Kind.CODE,
            "`gas`, `oil`, `coal` or `none`. `nuclear`, `hydro`, `wind` and `solar` mean `none`.",
            "gas",
        ),
        Column("joined_on", Kind.DATE, "When its zone joined PJM, if lately.", optional=True),
    ),
    key=("unit_code",),
    is_list=True,
)

FUEL_PRICES = Feed(
    "fuel_prices",
    "Spot and forward fuel prices: these columns, or the EIA's downloads of spot prices.",
    (
        Column(
            "series",
            Kind.CODE,
            "`henry_hub`, `ny_harbor_no2`, `coal_prb`, `coal_napp` or `coal_capp`.",
            "henry_hub",
        ),
        Column("kind", Kind.CODE, "`spot` or `forward`.", "forward"),
        Column("date", Kind.DATE, "The day, or the first of a forward's month.", "2025-07-01"),
        Column("price", Kind.NUMBER, "In one unit for each fuel, spot and forward alike.", "3.42"),
        Column("is_monthly_mean", Kind.BOOLEAN, "True for a month's spot mean.", optional=True),
    ),
    key=("series", "kind", "date", "is_monthly_mean"),
)

FEEDS = (GENERATOR_OFFERS, GENERATOR_FUELS, FUEL_PRICES)
