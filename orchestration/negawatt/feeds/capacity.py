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
    "`capacity_performance` or `summer_period`; through 2019/2020 also `limited`, "
    "`extended_summer` or `annual`.",
    "capacity_performance",
)
_HOUR = Column("hour_start", Kind.TIME, "When the hour starts.", "2025-07-29 14:00")


def optional(name: str, description: str, kind: Kind = Kind.NUMBER) -> Column:
    return Column(name, kind, description, optional=True)


CAPACITY_PARAMETERS = Feed(
    "capacity_parameters",
    "What PJM posts for each delivery year. A row stands over the figures that are shipped.",
    (
        DELIVERY_YEAR,
        Column(
            "zone",
            Kind.UPPER,
            "The zone or sub-zone. `RTO` fills every zone's blanks, but for its two peak loads.",
            "DOM",
        ),
        Column("forecast_pool_requirement", Kind.NUMBER, "The final FPR.", "1.09", True),
        Column("dr_factor", Kind.NUMBER, "The DR factor; older products need it.", "0.955", True),
        optional("final_zonal_capacity_price", "The final zonal capacity price, $/MW-day."),
        optional("third_ia_share", "The third incremental auction's share of it, 0 to 1."),
        optional("final_zonal_scaling_factor", "The final zonal RPM scaling factor."),
        optional("peak_forecast_mw", "The zone's final peak load forecast."),
        optional("weather_normalized_peak_mw", "Its weather-normalized peak the summer before."),
        optional("plc_scaling_factor", "Scales the year's peak load contributions; 1 if blank."),
        optional("elcc", "The final class rating of demand resources, from 2025/2026."),
        optional("winter_weather_factor", "The zonal winter weather adjustment factor."),
        optional("non_performance_rate", "The charge rate, $/MWh; from Net CONE if blank."),
        optional("stop_loss", "A whole year's limit on that charge, $ for each MW of UCAP."),
        optional("net_cone", "Net CONE in ICAP terms, $/MW-day."),
        optional("auction_price", "The base auction's clearing price, $/MW-day."),
        optional("non_curtailment_rate", "$/MWh short in a call that is not assessed; or none."),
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
        optional("winter_guaranteed_drop_kw", "The GLD from November to April, if it differs."),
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
        Column(
            "auction",
            Kind.CODE,
            "`bra`, `first_ia`, `second_ia`, `third_ia`, `bilateral`, `replacement`, or `frr`.",
            "bra",
        ),
        Column(
            "ucap_mw", Kind.NUMBER, "The UCAP; negative if bought back, sold or replaced.", "0.5"
        ),
        Column(
            "price",
            Kind.NUMBER,
            "The clearing price, $/MW-day. For FRR it prices charges only, and is the final "
            "zonal price if blank. So too for a replacement, in a resource that cleared nothing.",
            "269.92",
        ),
        optional("start_date", "The row's first day; 1 June if blank.", Kind.DATE),
        optional("end_date", "Its last day; 31 May if blank.", Kind.DATE),
    ),
    key=("provider", "zone", "delivery_year", "product", "auction", "start_date", "end_date"),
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

COMPARABLE_DAYS = Feed(
    "comparable_days",
    "The day that a provider names as a GLD location's comparison for an event or test.",
    (
        _LOCATION,
        Column("operating_date", Kind.DATE, "The day of the event or test.", "2025-07-29"),
        Column("comparable_date", Kind.DATE, "One of the ten days before.", "2025-07-24"),
    ),
    key=("location_id", "operating_date"),
    is_list=True,
)

ASSESSMENT_INTERVALS = Feed(
    "assessment_intervals",
    "Performance Assessment Intervals: Data Miner's `fivemin_pai_interval` as it is, or a row "
    "for each run of them.",
    (
        Column(
            "start",
            Kind.TIME,
            "When the first interval starts.",
            "2025-07-29 14:00",
            aliases=("datetime_beginning_utc", "datetime_beginning", "interval_start"),
        ),
        Column("end", Kind.TIME, "When the last ends; blank for one.", "2025-07-29 18:00", True),
        Column("zone", Kind.UPPER, "The zone or sub-zone assessed, or `RTO`.", "DOM", True),
        optional(
            "pai_description",
            "`No PAI`, `PAI in Active Subzone` (locations with a `reserve_area`) or "
            "`PAI in RTO and Active Subzone`.",
            Kind.CODE,
        ),
        optional("bonus_rate", "What PJM paid for bonus performance, $/MWh."),
    ),
    key=("start", "zone"),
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
    "When each provider sent PJM its data for an event or test, or a month's capability.",
    (
        PROVIDER,
        Column("event_id", Kind.TEXT, "The event or test, or the month, as `2025-09`.", "E1"),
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
    COMPARABLE_DAYS,
    ASSESSMENT_INTERVALS,
    DLC_SIGNALS,
    COMPLIANCE_FILINGS,
)
