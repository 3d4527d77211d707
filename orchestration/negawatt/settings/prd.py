"""Figures of price responsive demand that PJM can change."""

import csv

from negawatt.common import bundle
from negawatt.settings.declaration import Setting

_SEED = (bundle.DBT_PROJECT / "seeds" / "capacity_limits.csv").read_text(encoding="utf-8")
_LIMITS = next(csv.DictReader(_SEED.splitlines()))
# PRD penalties take the capacity deficiency's adder, unless a workspace sets their own.
_SHARE, _FLOOR = float(_LIMITS["adder_share"]), float(_LIMITS["adder_usd_per_mw_day"])

SETTINGS = tuple(
    Setting(name, default, description, minimum=0)
    for name, default, description in [
        ("prd_adder_share", _SHARE, "The share of the capacity price that a PRD penalty adds."),
        ("prd_adder_floor", _FLOOR, "The least that it adds, $/MW-day."),
        ("prd_event_penalty_days", 365, "The days of that rate which an event's shortfall costs."),
        ("prd_offer_cap", 1000.0, "The energy offer cap, $/MWh, unless prd_parameters has one."),
        ("prd_price_cap", 2700.0, "The top shortage price, $/MWh, unless prd_parameters has one."),
    ]
)
