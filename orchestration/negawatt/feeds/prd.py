"""Price responsive demand: plans, commitments, registrations and market curves."""

from negawatt.feeds.capacity import DELIVERY_YEAR
from negawatt.feeds.declaration import Column, Feed, Kind
from negawatt.feeds.events import RETEST_REQUESTED_ON

_PROVIDER = Column("provider", Kind.TEXT, "The PRD provider.", "LSE1")
_ZONE = Column("zone", Kind.UPPER, "The zone or sub-zone.", "DOM")
_AUCTION = Column("auction", Kind.CODE, "`bra` or `third_ia`.", "bra")
_START = Column("start_date", Kind.DATE, "The first day.", "2025-06-01")
_END = Column("end_date", Kind.DATE, "The last day.", "2026-05-31")
_NODE = Column("pnode_id", Kind.TEXT, "The pricing node; blank for the whole zone.", optional=True)
_POINT = (
    Column("price", Kind.NUMBER, "The price from which this point holds, $/MWh.", "500"),
    Column("demand_mw", Kind.NUMBER, "What the load consumes at that price.", "4"),
)
_PLAN = (_PROVIDER, _ZONE, DELIVERY_YEAR, _AUCTION)
_PLAN_KEY = tuple(column.name for column in _PLAN)

FEEDS = (
    Feed(
        "prd_commitments",
        "The nominal value that each provider committed in each auction.",
        (
            *_PLAN,
            Column("nominal_mw", Kind.NUMBER, "Expected peak less MESL.", "6"),
            Column("is_frr", Kind.BOOLEAN, "True in an FRR service area.", optional=True),
        ),
        key=_PLAN_KEY,
        is_list=True,
    ),
    Feed(
        "prd_registrations",
        "The locations that meet those commitments.",
        (
            _PROVIDER,
            Column("location_id", Kind.TEXT, "The location.", "L1"),
            _START,
            _END,
            Column(
                "expected_peak_kw",
                Kind.NUMBER,
                "Its peak if it did not respond; from 2022/2023, its PLC.",
                "10000",
                aliases=("plc_kw",),
            ),
            Column(
                "mesl_kw",
                Kind.NUMBER,
                "Its maximum emergency service level; from 2022/2023, its firm service level.",
                "4000",
                aliases=("firm_service_level_kw",),
            ),
            Column("trigger_price", Kind.NUMBER, "The LMP at which it falls to that.", "500"),
            Column("submitted_on", Kind.DATE, "When it went to PJM.", optional=True),
        ),
        key=("provider", "location_id", "start_date"),
        is_list=True,
    ),
    Feed(
        "prd_transfers",
        "Bilateral transfers of a commitment, each within one delivery year.",
        (
            Column("from_provider", Kind.TEXT, "Who gives up the commitment.", "LSE1"),
            Column("to_provider", Kind.TEXT, "Who takes on its credit and penalties.", "CSP1"),
            _ZONE,
            _AUCTION,
            _START,
            _END,
            Column("nominal_mw", Kind.NUMBER, "The nominal value transferred.", "2"),
        ),
        key=("from_provider", "to_provider", "zone", "auction", "start_date"),
        is_list=True,
    ),
    Feed(
        "prd_plans",
        "Plans: a row for the zone, a row for each of its nodes, or both.",
        (
            *_PLAN,
            _NODE,
            Column("submitted_on", Kind.DATE, "When it went to PJM.", "2022-01-14"),
            Column("expected_peak_mw", Kind.NUMBER, "The peak with no response to price.", "10"),
            Column("mesl_mw", Kind.NUMBER, "The maximum emergency service level.", "4"),
            Column("nominal_mw", Kind.NUMBER, "The nominal value, to be checked.", optional=True),
            Column("contact", Kind.TEXT, "The company's address and contact.", optional=True),
            Column("ready_on", Kind.DATE, "When meters and controls will work.", optional=True),
            Column("is_early_review", Kind.BOOLEAN, "It asks for early review.", optional=True),
            Column("decided_on", Kind.DATE, "When PJM answered.", optional=True),
            Column("approved_mw", Kind.NUMBER, "What PJM approved; 0 if rejected.", optional=True),
        ),
        key=(*_PLAN_KEY, "pnode_id"),
        is_list=True,
    ),
    Feed(
        "prd_plan_curves",
        "The price-demand curve of each row of a plan, a point to a row.",
        (*_PLAN, _NODE, *_POINT),
        key=(*_PLAN_KEY, "pnode_id", "price"),
        is_list=True,
        replace_by=(*_PLAN_KEY, "pnode_id"),
        example_rows=((("price", "0"), ("demand_mw", "10")), ()),
    ),
    Feed(
        "prd_parameters",
        "What PRD needs of PJM's planning parameters, beyond `capacity_parameters`.",
        (
            DELIVERY_YEAR,
            Column("zone", Kind.UPPER, "The zone, or `RTO`.", "DOM"),
            Column("preliminary_forecast_mw", Kind.NUMBER, "The BRA's peak forecast.", "21000"),
            Column("lda", Kind.UPPER, "Its LDA; the zone itself if blank.", optional=True),
            Column("offer_cap", Kind.NUMBER, "The year's energy offer cap, $/MWh.", optional=True),
            Column("price_cap", Kind.NUMBER, "The year's highest shortage price.", optional=True),
        ),
        key=("delivery_year", "zone"),
        is_list=True,
    ),
    Feed(
        "prd_tests",
        "Tests of all of a provider's PRD in a zone.",
        (
            _PROVIDER,
            _ZONE,
            Column("start", Kind.TIME, "When the test began.", "2025-08-20 14:00"),
            Column("end", Kind.TIME, "When it ended.", "2025-08-20 15:00"),
            RETEST_REQUESTED_ON,
        ),
        key=("provider", "zone", "start"),
        is_list=True,
    ),
    Feed(
        "prd_market_curves",
        "Price-demand curves in the energy market, a point to a row.",
        (
            _PROVIDER,
            Column("pnode_id", Kind.TEXT, "The pricing node.", "34964545"),
            Column("hour_start", Kind.TIME, "The hour; blank for the default.", optional=True),
            *_POINT,
            Column("submitted_at", Kind.TIME, "When it went to PJM.", optional=True),
            Column("is_csp_prd", Kind.BOOLEAN, "True if tagged CSP-PRD.", optional=True),
        ),
        key=("provider", "pnode_id", "hour_start", "price"),
        replace_by=("provider", "pnode_id", "hour_start"),
    ),
    Feed(
        "prd_lse_demand",
        "An LSE's cleared and real-time demand, for relief from deviations.",
        (
            Column("lse", Kind.TEXT, "The load serving entity.", "LSE1"),
            Column("zone", Kind.UPPER, "The zone.", "DOM"),
            Column("hour_start", Kind.TIME, "When the hour starts.", "2025-07-29 16:00"),
            Column("da_fixed_mwh", Kind.NUMBER, "Fixed demand cleared day-ahead.", "900"),
            Column("da_price_sensitive_mwh", Kind.NUMBER, "Price-sensitive demand cleared.", "10"),
            Column("rt_load_mwh", Kind.NUMBER, "Real-time load.", "904"),
        ),
        key=("lse", "zone", "hour_start"),
    ),
    Feed(
        "rpm_revenues",
        "Every RPM resource provider's revenue, by which PRD penalties are shared out.",
        (
            DELIVERY_YEAR,
            Column("participant", Kind.TEXT, "The resource provider.", "GEN1"),
            Column("auction_revenue", Kind.NUMBER, "Its RPM auction revenue, $.", "9500000"),
            Column("penalties", Kind.NUMBER, "Its performance penalties, $.", optional=True),
        ),
        key=("delivery_year", "participant"),
        is_list=True,
    ),
)
