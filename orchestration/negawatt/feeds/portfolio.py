"""Who takes part: locations and their registrations."""

from negawatt.feeds.declaration import Column, Feed, Kind

PERIOD = (
    Column("start_date", Kind.DATE, "First day that the row applies to.", optional=True),
    Column("end_date", Kind.DATE, "Last day; if blank, until a later row starts.", optional=True),
)
"""The dates of a feed whose subjects may have a row for each period."""

LOCATIONS = Feed(
    "locations",
    "End-use sites: a row for each utility account, or for each period of one.",
    (
        Column("location_id", Kind.TEXT, "The site's id, as the meter files name it.", "L1"),
        Column("edc", Kind.TEXT, "Its electric distribution company.", "EDC1"),
        Column("zone", Kind.UPPER, "Its transmission zone.", "DOM"),
        Column("pnode_id", Kind.TEXT, "The pricing node it settles at.", "34964545"),
        Column("loss_factor", Kind.NUMBER, "The EDC's line loss factor, such as 1.06.", "1.06"),
        Column("capability_kw", Kind.NUMBER, "The load it can shed.", "500"),
        Column("lse", Kind.TEXT, "Its load serving entity.", "LSE1", optional=True),
        Column("sub_zone", Kind.UPPER, "Its sub-zone, where one is assessed.", optional=True),
        Column("edc_account", Kind.TEXT, "Its account number at the EDC.", optional=True),
        Column(
            "business_segment", Kind.CODE, "Its main use, such as `office_building`.", optional=True
        ),
        Column("peak_load_kw", Kind.NUMBER, "Its whole load at peak.", optional=True),
        Column("shuts_down", Kind.BOOLEAN, "It sheds all of its load when called.", optional=True),
        Column("metering", Kind.CODE, "`hourly`, `sampled`, `pilot` or `none`.", optional=True),
        Column("reserve_area", Kind.UPPER, "Its synchronized reserve sub-zone.", optional=True),
        *PERIOD,
    ),
    key=("location_id", "start_date", "end_date"),
    is_list=True,
)

REGISTRATIONS = Feed(
    "registrations",
    "One row for each location on each registration.",
    (
        Column("registration_id", Kind.TEXT, "The registration's id.", "R1"),
        Column("location_id", Kind.TEXT, "A location on it.", "L1"),
        Column("provider", Kind.TEXT, "The curtailment service provider.", "CSP1"),
        Column("program", Kind.CODE, "The program it takes part in.", "economic"),
        Column("start_date", Kind.DATE, "First day in force.", "2025-06-01"),
        Column("end_date", Kind.DATE, "Last day in force.", "2026-05-31"),
        Column(
            "cbl_method", Kind.CODE, "Baseline method; `three_day_saa` if blank.", optional=True
        ),
        Column("wsa_kw_per_degree_f", Kind.NUMBER, "For the whole registration.", optional=True),
        Column("dispatch_group", Kind.TEXT, "The dispatch group it belongs to.", optional=True),
        Column("status", Kind.CODE, "Its standing at PJM; `confirmed` if blank.", optional=True),
        Column("minimum_dispatch_price", Kind.NUMBER, "Emergency offer, $/MWh.", optional=True),
        Column("shutdown_cost", Kind.NUMBER, "Fixed cost of one curtailment, $.", optional=True),
        Column(
            "normal_output_kw",
            Kind.NUMBER,
            "For `metered_generation`, what the location's generator normally makes; 0 if blank.",
            optional=True,
        ),
        Column(
            "participants",
            Kind.INTEGER,
            "For a sampled residential program, the homes that its locations stand for.",
            optional=True,
        ),
        Column(
            "ancillary_services",
            Kind.CODE,
            "The services it is certified for: any of `sr`, `dasr` and `reg`, or `none`.",
            optional=True,
        ),
        Column("auction_resource", Kind.TEXT, "The resource it is pooled into.", optional=True),
    ),
    key=("registration_id", "location_id", "start_date"),
    replace_by=("registration_id", "location_id"),
    is_list=True,
)

FEEDS = (LOCATIONS, REGISTRATIONS)
