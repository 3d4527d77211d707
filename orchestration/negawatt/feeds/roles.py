"""Who uses the product, and which feeds each of them has a use for."""

from dataclasses import dataclass

from negawatt.common.errors import UsageError, nearest


@dataclass(frozen=True)
class Role:
    first: tuple[str, ...]
    """The feeds that a first amount needs, in the order in which to gather them."""
    usual: tuple[str, ...]
    """Others that it nearly always needs. These and the first get a folder from `init`."""
    rare: tuple[str, ...]

    @property
    def feeds(self) -> set[str]:
        return {*self.first, *self.usual, *self.rare, "acceptances"}


_ENERGY = ("locations", "registrations", "meter", "dispatch", "lmp", "nbt_prices")
_PAPERWORK = (
    *("attestations", "providers", "provider_switches", "reduction_methods"),
    *("registration_reviews", "site_generators", "utilities"),
)
_CUSTOMERS = ("contracts", "payments")
_PEAKS = ("zone_load", "posted_peaks")
_ASSESSMENT = ("events", "assessment_intervals")

ROLES = {
    "economic": Role(
        _ENERGY,
        ("dr_offers", "deviation_rates", "submissions"),
        (
            *("dr_availability", "group_readiness"),
            *("loss_derations", "cbl_methods", "cbl_proposals", "weather", "weather_stations"),
            *("wsa_factors", "wsa_fits", "meter_removals", *_CUSTOMERS, *_PAPERWORK),
        ),
    ),
    "capacity": Role(
        ("locations", "registrations", "nominations", "capacity_commitments"),
        ("capacity_parameters", "meter", "events", "lmp", "submissions", "compliance_filings"),
        (
            *("meter_removals", *_CUSTOMERS, "assessment_intervals"),
            *("dr_modifications", "comparison_loads", "comparable_days", "dlc_signals"),
            *("sell_offer_plans", "sell_offer_schedules"),
            *("sell_offer_segments", "sell_offer_sites", "sell_offer_zones"),
            *(*_PEAKS, *_PAPERWORK),
        ),
    ),
    "prd": Role(
        ("locations", "prd_registrations", "prd_commitments", "capacity_parameters"),
        ("meter", "lmp", "prd_tests"),
        (
            *("meter_removals", "attestations", *_CUSTOMERS, "compliance_filings"),
            *("prd_transfers", "prd_parameters", "prd_plans", "prd_plan_curves"),
            *("prd_market_curves", "prd_lse_demand", *_ASSESSMENT, *_PEAKS),
        ),
    ),
    "market_operator": Role(
        ("generator_offers", "fuel_prices"),
        ("generator_fuels", "nbt_prices"),
        (
            *("market_load", "deviation_rates", "loss_derations", "dr_offers"),
            *("submissions", "providers", "rpm_revenues", "capacity_parameters", "prd_parameters"),
            *("sell_offer_zones", *_ENERGY, *_ASSESSMENT, *_PEAKS),
        ),
    ),
}


def role_named(text: str) -> str:
    name = text.strip().lower().replace("-", "_").replace(" ", "_")
    name = "market_operator" if name == "operator" else name
    if name not in ROLES:
        listed = f"The roles are: {', '.join(ROLES)}."
        raise UsageError(f"There is no role {text!r}. {nearest(name, ROLES)} {listed}")
    return name
