"""What the energy bill needs beyond dispatch and prices: offers, filings, rates and payers."""

from negawatt.feeds.declaration import Column, Feed, Kind

_RESOURCE = Column("resource_id", Kind.TEXT, "A registration or a dispatch group.", "R1")
_DAY = Column("operating_date", Kind.DATE, "The operating day.", "2025-07-01")
_HOUR = Column("hour_start", Kind.TIME, "When the hour starts.", "2025-07-01 14:00")

DR_OFFERS = Feed(
    "dr_offers",
    "Economic offers, a row for each step. A later run replaces a resource's whole day.",
    (
        _RESOURCE,
        _DAY,
        Column("mw", Kind.NUMBER, "The step's upper end.", "0.4"),
        Column("price", Kind.NUMBER, "The step's price, $/MWh.", "95"),
        Column(
            "shutdown_cost",
            Kind.NUMBER,
            "Of one curtailment, $. A blank is the half-year's, or 0 if none is stated.",
            optional=True,
        ),
        Column("market", Kind.CODE, "Where it is offered: `da`, `rt` or `both`.", optional=True),
        Column("minimum_down_hours", Kind.INTEGER, "The shortest dispatch.", optional=True),
        Column("zone", Kind.UPPER, "The zone that the offer names.", optional=True),
        Column("pnode_id", Kind.TEXT, "The pricing node that it names.", optional=True),
        Column("submitted_at", Kind.TIME, "When PJM received it.", optional=True),
    ),
    key=("resource_id", "operating_date", "mw"),
    replace_by=("resource_id", "operating_date"),
)

DR_AVAILABILITY = Feed(
    "dr_availability",
    "The hours that a resource offered. A dispatch beyond them is in doubt.",
    (
        _RESOURCE,
        _HOUR,
        Column("available_mw", Kind.NUMBER, "The hour's economic maximum.", "0.4"),
        Column("changed_at", Kind.TIME, "When its limits were last changed.", optional=True),
    ),
    key=("resource_id", "hour_start"),
)

SUBMISSIONS = Feed(
    "submissions",
    "Settlements filed with PJM. An emergency's is filed under the day on which it began.",
    (
        Column("registration_id", Kind.TEXT, "The registration, even within a group.", "R1"),
        _DAY,
        Column("submitted_on", Kind.DATE, "When it was first filed.", "2025-07-10"),
        Column(
            "status",
            Kind.CODE,
            "`pending`, `disputed`, `confirmed`, `denied` or `withdrawn`.",
            "confirmed",
        ),
        Column("decided_on", Kind.DATE, "When confirmed, denied or withdrawn.", optional=True),
        Column("disputed_on", Kind.DATE, "When the EDC or LSE objected.", optional=True),
        Column("dispute_reason", Kind.TEXT, "The reason that it gave.", optional=True),
        Column("resubmitted_on", Kind.DATE, "When the correction was filed.", optional=True),
    ),
    key=("registration_id", "operating_date"),
    # Its last date, and on one date a decision over a dispute over a filing.
    recency="(greatest(submitted_on, disputed_on, resubmitted_on, decided_on), "
    "case status when 'pending' then 0 when 'disputed' then 1 else 2 end)",
)

GROUP_READINESS = Feed(
    "group_readiness",
    "Dispatch groups' days that the provider marked ready for settlement.",
    (
        Column("dispatch_group", Kind.TEXT, "The dispatch group.", "G1"),
        _DAY,
        Column("ready_on", Kind.DATE, "When it was marked ready.", "2025-07-20"),
    ),
    key=("dispatch_group", "operating_date"),
)

DEVIATION_RATES = Feed(
    "deviation_rates",
    "Each day's balancing operating reserve rate for deviations.",
    (_DAY, Column("price", Kind.NUMBER, "The rate, $/MWh.", "1.85")),
    key=("operating_date",),
)

LOSS_DERATIONS = Feed(
    "loss_derations",
    "The share of an EDC's load that is transmission losses. Leave no gap between two hours.",
    (
        Column("edc", Kind.TEXT, "The electric distribution company.", "EDC1"),
        _HOUR,
        Column("factor", Kind.NUMBER, "The de-ration factor, from 0 to under 1.", "0.021"),
    ),
    key=("edc", "hour_start"),
)

MARKET_LOAD = Feed(
    "market_load",
    "Every market participant's load, exports and purchases, by which the cost is shared.",
    (
        Column("participant", Kind.TEXT, "The market participant.", "LSE1"),
        Column("zone", Kind.UPPER, "The zone of its load.", "DOM"),
        _HOUR,
        Column("rt_load_mwh", Kind.NUMBER, "Its real-time load there.", "1250"),
        Column("rt_export_mwh", Kind.NUMBER, "Its real-time exports from PJM.", "0"),
        Column("da_net_purchase_mwh", Kind.NUMBER, "Net purchases day-ahead.", optional=True),
        Column("rt_net_purchase_mwh", Kind.NUMBER, "Net purchases in real time.", optional=True),
        Column(
            "dispatch_reduction_mwh",
            Kind.NUMBER,
            "The part of the rise in purchases that PJM's dispatch caused; 0 if blank.",
            optional=True,
        ),
    ),
    key=("participant", "zone", "hour_start"),
)

FEEDS = (
    DR_OFFERS,
    DR_AVAILABILITY,
    SUBMISSIONS,
    GROUP_READINESS,
    DEVIATION_RATES,
    LOSS_DERATIONS,
    MARKET_LOAD,
)
