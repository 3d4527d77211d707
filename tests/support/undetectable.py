"""The damages that move an amount and hold nothing, by feed, each with its reason."""


def _each(reason, feeds, *damages):
    return {(feed, damage): reason for feed in feeds for damage in damages}


NEVER_SENT = "Nothing else on file says that it was ever sent."
NO_ID = "A refused row with no id may be anybody's."
OPTIONAL = "The column is optional, and a blank has a meaning of its own."
LIKELY_TIME = "The wrong time is as likely as the right one."
LIKELY_FIGURE = "Nothing else on file bounds the figure."

UNDETECTABLE = {
    **_each(
        NEVER_SENT,
        (
            *("registrations", "dispatch", "events", "submissions", "providers"),
            *("capacity_commitments", "prd_commitments", "comparable_days", "comparison_loads"),
            *("attestations", "registration_reviews", "provider_switches", "site_generators"),
            "cbl_proposals",
        ),
        "drop a row",
        "drop the file",
    ),
    ("dr_offers", "drop a row"): "An offer without its lower step is a whole offer.",
    ("loss_derations", "drop the file"): "An EDC with no factors has no de-ration.",
    ("market_load", "drop the file"): "With no participants, the cost stands as unallocated.",
    ("providers", "blank provider"): NO_ID,
    ("events", "blank event_id"): NO_ID,
    ("events", "cut the file"): "What is left of its only row has no day, so no month is owed it.",
    ("providers", "cut the file"): "What is left of the id is nobody's.",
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
    **_each(LIKELY_TIME, ("dispatch", "submissions", "events", "dr_offers"), "shift a row"),
    ("dr_offers", "scale mw"): LIKELY_FIGURE,
    ("market_load", "scale rt_export_mwh"): LIKELY_FIGURE,
}
