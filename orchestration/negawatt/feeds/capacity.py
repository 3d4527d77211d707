"""Capacity: PJM's yearly parameters and its metered load."""

from negawatt.feeds.declaration import Column, Feed, Kind

DELIVERY_YEAR = Column("delivery_year", Kind.DELIVERY_YEAR, "1 June to 31 May.", "2025/2026")


def _optional(name: str, description: str, kind: Kind = Kind.NUMBER) -> Column:
    return Column(name, kind, description, optional=True)


CAPACITY_PARAMETERS = Feed(
    "capacity_parameters",
    "What PJM posts for each delivery year and zone or sub-zone.",
    (
        DELIVERY_YEAR,
        Column("zone", Kind.UPPER, "The zone or sub-zone.", "DOM"),
        Column("forecast_pool_requirement", Kind.NUMBER, "The FPR.", "1.09"),
        Column("dr_factor", Kind.NUMBER, "The DR factor; 1 in years that have none.", "0.955"),
        _optional("final_zonal_capacity_price", "The final zonal capacity price, $/MW-day."),
        _optional("third_ia_share", "The third incremental auction's share of it, 0 to 1."),
        _optional("final_zonal_scaling_factor", "The final zonal RPM scaling factor."),
        _optional("peak_forecast_mw", "The zone's final peak load forecast."),
        _optional("weather_normalized_peak_mw", "Its weather-normalized peak the summer before."),
        _optional("plc_scaling_factor", "Scales the year's peak load contributions; 1 if blank."),
        _optional("elcc", "The class rating of demand resources, where the year has one."),
        _optional("winter_weather_factor", "The zonal winter weather adjustment factor."),
        _optional("non_performance_rate", "The Capacity Performance charge rate, $/MWh."),
        _optional("stop_loss", "The year's limit on that charge, $ for each MW of UCAP."),
    ),
    key=("delivery_year", "zone"),
    is_list=True,
)

ZONE_LOAD = Feed(
    "zone_load",
    "Hourly metered load: Data Miner's `hrl_load_metered` as it is, or these columns.",
    (
        Column(
            "hour_start",
            Kind.TIME,
            "When the hour starts.",
            "2025-07-01 14:00",
            aliases=("datetime_beginning_utc", "datetime_beginning", "interval_start"),
        ),
        Column("zone", Kind.UPPER, "The zone, its load code, or `RTO` for the total.", "DOM"),
        Column("mw", Kind.NUMBER, "The hour's mean load.", "18250.4"),
        _optional("load_area", "The part of the zone; a zone is the sum of its parts.", Kind.UPPER),
        _optional("is_verified", "False until the utility has confirmed it.", Kind.BOOLEAN),
    ),
    key=("hour_start", "zone", "load_area"),
)

FEEDS = (CAPACITY_PARAMETERS, ZONE_LOAD)
