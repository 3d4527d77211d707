"""A provider's contracts with its own customers. PJM knows nothing of them."""

from negawatt.feeds.declaration import Column, Feed, Kind

CONTRACTS = Feed(
    "contracts",
    "Each location's customer, and its share of the location's money.",
    (
        Column("location_id", Kind.TEXT, "The location.", "L1"),
        Column("customer", Kind.TEXT, "Whose statement it goes on.", "Customer 1"),
        Column("start_date", Kind.DATE, "First day in force.", "2025-06-01"),
        Column("end_date", Kind.DATE, "Last day in force.", "2026-05-31"),
        Column(
            "revenue_share",
            Kind.NUMBER,
            "The customer's part of credits: 0 to 1, or 0% to 100%.",
            "0.8",
            takes_percent=True,
        ),
        Column(
            "penalty_share",
            Kind.NUMBER,
            "Its part of charges and penalties, likewise; `revenue_share` if blank.",
            optional=True,
            takes_percent=True,
        ),
    ),
    key=("location_id", "customer", "start_date"),
    is_list=True,
)

FEEDS = (CONTRACTS,)
