"""The damages that move an amount and hold nothing, by feed, each with its reason."""


def _each(reason, feeds, *damages):
    return {(feed, damage): reason for feed in feeds for damage in damages}


NEVER_SENT = "Nothing else on file says that it was ever sent."
NO_ID = "A refused row with no id may be anybody's."
OPTIONAL = "The column is optional, and a blank has a meaning of its own."
LIKELY_TIME = "The wrong time is as likely as the right one."
LIKELY_FIGURE = "Nothing else on file bounds the figure."
NO_DAY = "A refused row with no readable day is owed to no month."
OVERDUE = "The gap is seen, but evidence that is not in by its due date delivers nothing."

UNDETECTABLE = {
    **_each(
        NEVER_SENT,
        (
            *("registrations", "dispatch", "events", "submissions", "providers"),
            *("capacity_commitments", "prd_commitments", "comparable_days"),
            *("attestations", "registration_reviews", "provider_switches", "site_generators"),
            *("cbl_proposals", "prd_registrations", "prd_transfers", "prd_plans"),
        ),
        "drop a row",
        "drop the file",
    ),
    ("dr_offers", "drop a row"): "An offer without its lower step is a whole offer.",
    ("loss_derations", "drop the file"): "An EDC with no factors has no de-ration.",
    ("market_load", "drop the file"): "With no participants, the cost stands as unallocated.",
    ("providers", "blank provider"): NO_ID,
    ("events", "blank event_id"): NO_ID,
    ("prd_registrations", "blank provider"): NO_ID,
    ("prd_transfers", "blank from_provider"): NO_ID,
    **_each(NO_DAY, ("events", "prd_commitments", "prd_transfers"), "cut the file"),
    ("capacity_commitments", "blank delivery_year"): NO_DAY,
    **_each(
        "What is left of the id is nobody's.", ("providers", "prd_registrations"), "cut the file"
    ),
    **_each(
        OVERDUE,
        ("dlc_signals", "comparison_loads"),
        *("drop a row", "drop the file", "shift a row", "shift the clock"),
    ),
    ("site_generators", "blank permit_type"): OPTIONAL,
    **_each(
        OPTIONAL,
        ["registrations"],
        *("blank cbl_method", "blank minimum_dispatch_price", "blank shutdown_cost"),
        "blank dispatch_group",
    ),
    ("cbl_proposals", "blank decided_on"): OPTIONAL,
    ("providers", "blank membership"): OPTIONAL,
    ("assessment_intervals", "blank end"): OPTIONAL,
    **_each(
        LIKELY_TIME,
        ("meter", "dispatch", "loss_derations", "events", "lmp", "market_load"),
        "shift the clock",
    ),
    **_each(LIKELY_TIME, ("assessment_intervals", "prd_tests"), "shift the clock"),
    **_each(LIKELY_TIME, ("dispatch", "submissions", "events", "dr_offers"), "shift a row"),
    **_each(
        LIKELY_TIME,
        ("comparable_days", "wsa_fits", "prd_registrations", "prd_transfers", "prd_tests"),
        "shift a row",
    ),
    ("dr_offers", "scale mw"): LIKELY_FIGURE,
    ("market_load", "scale rt_export_mwh"): LIKELY_FIGURE,
}
