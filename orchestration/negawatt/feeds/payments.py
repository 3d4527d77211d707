"""Money that has moved between a provider and its customers. PJM knows nothing of it."""

from negawatt.feeds.declaration import Column, Feed, Kind

PAYMENTS = Feed(
    "payments",
    "Money paid to or received from customers. A file that is saved again replaces itself.",
    (
        Column("customer", Kind.TEXT, "As the contracts name it.", "Customer 1"),
        Column("paid_on", Kind.DATE, "The day it was paid.", "2025-08-20"),
        Column(
            "amount_usd",
            Kind.NUMBER,
            "Positive when paid to the customer, negative when received from it.",
            "1250.00",
        ),
        Column(
            "reference",
            Kind.TEXT,
            "What tells it from other payments, such as a check's number.",
            "ACH-1001",
            optional=True,
        ),
    ),
    key=("customer", "paid_on", "amount_usd", "reference"),
    merged_in_dbt=True,
)

FEEDS = (PAYMENTS,)
