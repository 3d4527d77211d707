"""Figures of the price responsive demand whitepaper that PJM can change."""

from negawatt.settings.declaration import Setting

SETTINGS = tuple(
    Setting(name, default, description, minimum=0)
    for name, default, description in [
        ("prd_adder_share", 0.2, "The share of the capacity price that a PRD penalty adds."),
        ("prd_adder_floor", 20.0, "The least that it adds, $/MW-day."),
        ("prd_event_penalty_days", 365, "The days of that rate which an event's shortfall costs."),
        ("prd_offer_cap", 1000.0, "The energy offer cap, $/MWh, unless prd_parameters has one."),
        ("prd_price_cap", 2700.0, "The top shortage price, $/MWh, unless prd_parameters has one."),
    ]
)
