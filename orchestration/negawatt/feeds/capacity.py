"""Capacity: nominations, commitments, the evidence of compliance, and what PJM posts."""

from negawatt.feeds.declaration import Column, Feed, Kind

DELIVERY_YEAR = Column("delivery_year", Kind.DELIVERY_YEAR, "1 June to 31 May.", "2025/2026")
PROVIDER = Column("provider", Kind.TEXT, "The curtailment service provider.", "CSP1")
ZONE = Column("zone", Kind.UPPER, "The zone or sub-zone.", "DOM")
AUCTION = Column(
    "auction", Kind.CODE, "`bra`, `first_ia`, `second_ia`, `third_ia`, or `frr` for a plan.", "bra"
)
_REGISTRATION = Column("registration_id", Kind.TEXT, "A Full or Capacity Only registration.", "R2")
_LOCATION = Column("location_id", Kind.TEXT, "The location.", "L1")
_PRODUCT = Column(
    "product",
    Kind.CODE,
    "`limited`, `extended_summer`, `annual` or `capacity_performance`.",
    "capacity_performance",
)
_HOUR = Column("hour_start", Kind.TIME, "When the hour starts.", "2025-07-29 14:00")


def optional(name: str, description: str, kind: Kind = Kind.NUMBER) -> Column:
    return Column(name, kind, description, optional=True)


CAPACITY_PARAMETERS = Feed(
    "capacity_parameters",
    "What PJM posts for each delivery year and zone or sub-zone.",
    (
        DELIVERY_YEAR,
        ZONE,
        Column("forecast_pool_requirement", Kind.NUMBER, "The FPR.", "1.09"),
        Column("dr_factor", Kind.NUMBER, "The DR factor; 1 in years that have none.", "0.955"),
        optional("final_zonal_capacity_price", "The final zonal capacity price, $/MW-day."),
        optional("third_ia_share", "The third incremental auction's share of it, 0 to 1."),
        optional("final_zonal_scaling_factor", "The final zonal RPM scaling factor."),
        optional("peak_forecast_mw", "The zone's final peak load forecast."),
        optional("weather_normalized_peak_mw", "Its weather-normalized peak the summer before."),
        optional("plc_scaling_factor", "Scales the year's peak load contributions; 1 if blank."),
        optional("elcc", "The class rating of demand resources, where the year has one."),
        optional("winter_weather_factor", "The zonal winter weather adjustment factor."),
        optional("non_performance_rate", "The Capacity Performance charge rate, $/MWh."),
        optional("stop_loss", "The year's limit on that charge, $ for each MW of UCAP."),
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
        optional("load_area", "The part of the zone; a zone is the sum of its parts.", Kind.UPPER),
        optional("is_verified", "False until the utility has confirmed it.", Kind.BOOLEAN),
    ),
    key=("hour_start", "zone", "load_area"),
)

POSTED_PEAKS = Feed(
    "posted_peaks",
    "The five summer peak hours and the five winter peak days that PJM posted.",
    (
        _HOUR,
        optional("unrestricted_mw", "The RTO's unrestricted load, which ranks the summer's."),
    ),
    key=("hour_start",),
    is_list=True,
)

NOMINATIONS = Feed(
    "nominations",
    "What each location on a capacity registration offers for a delivery year.",
    (
        _REGISTRATION,
        _LOCATION,
        DELIVERY_YEAR,
        _PRODUCT,
        Column("measurement", Kind.CODE, "`fsl`, `gld` or `dlc`.", "fsl"),
        Column("plc_kw", Kind.NUMBER, "The peak load contribution that the EDC assigned.", "900"),
        Column("firm_service_level_kw", Kind.NUMBER, "The FSL, at the meter.", "300", True),
        optional("guaranteed_drop_kw", "The GLD, at the meter."),
        optional(
            "comparison_method",
            "For GLD: `customer_baseline` if blank, `same_day`, `comparable_day`, `regression` "
            "or `generation`.",
            Kind.CODE,
        ),
        optional("committed_kw", "Its part of the commitment; the nominated value if blank."),
        optional("nominated_kw", "The value filed, where that is under the formula's."),
        optional("impact_kw", "For DLC, the approved impact of one participant."),
        optional("participants", "For DLC, the active participants.", Kind.INTEGER),
        optional("generator_meter_id", "For `generation`, its id in the meter feed.", Kind.TEXT),
        optional("winter_peak_load_kw", "The WPL; computed from `posted_peaks` if blank."),
        optional("winter_firm_service_level_kw", "The FSL from November to April, if it differs."),
        optional("lead_minutes", "The notice that it needs; 30 if blank.", Kind.INTEGER),
        optional("lead_time_approved", "PJM approved a notice over 30 minutes.", Kind.BOOLEAN),
        optional("one_minute_approved", "PJM approved one-minute data for it.", Kind.BOOLEAN),
        optional("outage_start_date", "First day of an approved maintenance outage.", Kind.DATE),
        optional("outage_end_date", "Its last day.", Kind.DATE),
        optional("submitted_on", "When the registration was filed.", Kind.DATE),
        optional("approved_on", "When PJM approved it.", Kind.DATE),
    ),
    key=("registration_id", "location_id", "delivery_year"),
    is_list=True,
)

CAPACITY_COMMITMENTS = Feed(
    "capacity_commitments",
    "What each provider cleared in an auction, or committed to an FRR plan.",
    (
        PROVIDER,
        ZONE,
        DELIVERY_YEAR,
        _PRODUCT,
        AUCTION,
        Column("ucap_mw", Kind.NUMBER, "The UCAP committed.", "0.5"),
        Column(
            "price",
            Kind.NUMBER,
            "The clearing price, $/MW-day. For FRR it prices charges only, and is the final "
            "zonal price if blank.",
            "269.92",
        ),
    ),
    key=("provider", "zone", "delivery_year", "product", "auction"),
    is_list=True,
)

DR_MODIFICATIONS = Feed(
    "dr_modifications",
    "Every change to a demand resource's nominated value in a year, its creation included.",
    (
        Column("modification_id", Kind.TEXT, "The modification's id.", "M1"),
        PROVIDER,
        ZONE,
        _PRODUCT,
        Column("start_date", Kind.DATE, "It applies from this day to 31 May.", "2025-06-01"),
        Column("change_mw", Kind.NUMBER, "The nominated MW added; negative for a decrease.", "0.6"),
        Column(
            "status",
            Kind.CODE,
            "`approved`, `provisionally_approved`, `pending`, `denied` or `withdrawn`.",
            "approved",
        ),
        optional("approved_on", "When PJM gave full approval.", Kind.DATE),
    ),
    key=("modification_id",),
    is_list=True,
)

COMPARISON_LOADS = Feed(
    "comparison_loads",
    "Submitted comparison loads for GLD, for every hour of a day. They replace computed ones.",
    (_LOCATION, _HOUR, Column("kwh", Kind.NUMBER, "The load without the event.", "850")),
    key=("location_id", "hour_start"),
)

DLC_SIGNALS = Feed(
    "dlc_signals",
    "When a direct load control program's signal was on.",
    (
        _REGISTRATION,
        Column("start", Kind.TIME, "When the signal went on.", "2015-07-29 14:00"),
        Column("end", Kind.TIME, "When it went off.", "2015-07-29 18:00"),
    ),
    key=("registration_id", "start"),
    is_list=True,
)

COMPLIANCE_FILINGS = Feed(
    "compliance_filings",
    "When each provider sent PJM its data for an event or test.",
    (
        PROVIDER,
        Column("event_id", Kind.TEXT, "The event or test.", "E1"),
        Column("submitted_on", Kind.DATE, "When the data was sent.", "2025-08-20"),
    ),
    key=("provider", "event_id"),
    is_list=True,
)

FEEDS = (
    CAPACITY_PARAMETERS,
    ZONE_LOAD,
    POSTED_PEAKS,
    NOMINATIONS,
    CAPACITY_COMMITMENTS,
    DR_MODIFICATIONS,
    COMPARISON_LOADS,
    DLC_SIGNALS,
    COMPLIANCE_FILINGS,
)
