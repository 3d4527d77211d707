"""Sell offer plans and FRR plans (Manual 18, Attachment C)."""

from negawatt.feeds.capacity import AUCTION, DELIVERY_YEAR, PROVIDER, ZONE, optional
from negawatt.feeds.declaration import Column, Feed, Kind

_PLAN = (PROVIDER, DELIVERY_YEAR, AUCTION, ZONE)
_KEY = tuple(column.name for column in _PLAN)
_SEGMENT = Column(
    "segment",
    Kind.CODE,
    "`residential`, `commercial`, `small_industrial`, `medium_industrial` or `large_industrial`.",
    "commercial",
)

SELL_OFFER_PLANS = Feed(
    "sell_offer_plans",
    "Each plan's summary: the nominated MW that a provider means to offer in a zone.",
    (
        *_PLAN,
        Column("auction_date", Kind.DATE, "When it opens, or the FRR deadline.", "2022-12-07"),
        Column("contact", Kind.TEXT, "Who PJM should ask.", "plans@example.com"),
        Column("existing_mw", Kind.NUMBER, "MW from sites that are registered now.", "0"),
        Column("planned_mw", Kind.NUMBER, "MW beyond those.", "0.6"),
        optional("total_mw", "The total that the plan states."),
        optional("submitted_on", "When the plan was filed.", Kind.DATE),
        optional("duplicates_reported_on", "When PJM reported sites claimed twice.", Kind.DATE),
        optional("approved_mw", "The MW that PJM approved."),
        optional("approved_on", "When it did.", Kind.DATE),
        optional("offered_mw", "The nominated MW offered, or put in the FRR plan."),
        optional("credit_requested_on", "When credit for planned MW was requested.", Kind.DATE),
        optional("credit_posted_on", "When it was in place.", Kind.DATE),
        optional("registered_high_mw", "The three-year registered high; computed if blank."),
        optional("cleared_high_mw", "The three-auction cleared and FRR high; computed if blank."),
    ),
    key=_KEY,
    is_list=True,
)

SELL_OFFER_SITES = Feed(
    "sell_offer_sites",
    "The sites that a plan names. A planned site needs every detail.",
    (
        *_PLAN,
        Column("site_id", Kind.TEXT, "Its location id; if it has none, its EDC account.", "A1"),
        Column("kind", Kind.CODE, "`existing` or `planned`.", "planned"),
        Column("nominated_kw", Kind.NUMBER, "Its estimated nominated value.", "400"),
        Column("name", Kind.TEXT, "The customer.", "Example Foods"),
        Column("address", Kind.TEXT, "The premises.", "1 Example Road"),
        _SEGMENT,
        Column("plc_kw", Kind.NUMBER, "Its present peak load contribution.", "900"),
        Column("expected_plc_kw", Kind.NUMBER, "That expected in the delivery year.", "950"),
        optional("support_filed_on", "When the customer's letter of support was filed.", Kind.DATE),
    ),
    key=(*_KEY, "site_id"),
    is_list=True,
)

SELL_OFFER_SEGMENTS = Feed(
    "sell_offer_segments",
    "A plan's planned MW that have no named site.",
    (
        *_PLAN,
        _SEGMENT,
        Column("customers", Kind.INTEGER, "How many are to be registered.", "4"),
        Column("mean_plc_kw", Kind.NUMBER, "Their mean peak load contribution.", "200"),
        Column("mean_nominated_kw", Kind.NUMBER, "Their mean nominated value.", "50"),
    ),
    key=(*_KEY, "segment"),
    is_list=True,
)

SELL_OFFER_SCHEDULES = Feed(
    "sell_offer_schedules",
    "What a provider expects to have under contract at each 1 June up to delivery.",
    (
        *_PLAN,
        _SEGMENT,
        Column("date", Kind.DATE, "The 1 June.", "2025-06-01"),
        Column("customers", Kind.INTEGER, "Cumulative customers.", "5"),
        Column("nominated_mw", Kind.NUMBER, "Their cumulative nominated value.", "0.6"),
    ),
    key=(*_KEY, "segment", "date"),
    is_list=True,
)

SELL_OFFER_ZONES = Feed(
    "sell_offer_zones",
    "Which zones need site detail: PJM's list, or the figures that decide it.",
    (
        DELIVERY_YEAR,
        ZONE,
        optional("is_flagged", "It is on PJM's list; computed if blank.", Kind.BOOLEAN),
        optional("posted_on", "When PJM posted the list.", Kind.DATE),
        optional("lda_group", "Its LDA group; a group of its own if blank.", Kind.UPPER),
        optional("cleared_mw", "Demand resources cleared in the latest base auction."),
        optional("frr_mw", "Those in FRR plans for that auction's year; 0 if blank."),
        optional("registered_high_mw", "The most registered in the zone over three years."),
        optional("potential_mw", "PJM's estimate of the zone's potential."),
    ),
    key=("delivery_year", "zone"),
    is_list=True,
)

FEEDS = (
    SELL_OFFER_PLANS,
    SELL_OFFER_SITES,
    SELL_OFFER_SEGMENTS,
    SELL_OFFER_SCHEDULES,
    SELL_OFFER_ZONES,
)
