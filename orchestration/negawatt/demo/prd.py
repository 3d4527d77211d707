"""An LSE whose customers respond to price. One joins late, and one misses an assessment."""

from datetime import date

from negawatt.demo.world import World, at

_PROVIDER, _ZONE, _YEAR = "DEMO-LSE-METED", "METED", {"delivery_year": "2025/2026"}
_PLAN = {"provider": _PROVIDER, "zone": _ZONE, **_YEAR, "auction": "bra"}
_EVENTS = {"DEMO-METED-0624": date(2025, 6, 24), "DEMO-METED-0729": date(2025, 7, 29)}
# Shape, PLC, firm service level, trigger price and first day.
_SITES = {
    "DEMO-PRD-CAMPUS": ("office", 1800, 1100, 90, "2025-06-01"),
    "DEMO-PRD-HOMES": ("homes", 1200, 800, 110, "2025-06-01"),
    "DEMO-PRD-TOWER": ("office", 500, 400, 90, "2025-06-16"),
}


def add_prd(world: World) -> None:
    world.add(
        "capacity_parameters",
        **_YEAR,
        zone=_ZONE,
        forecast_pool_requirement=0.94,
        final_zonal_capacity_price=270,
        third_ia_share=0.04,
        final_zonal_scaling_factor=1.02,
        peak_forecast_mw=3820,
        weather_normalized_peak_mw=3750,
    )
    world.add("prd_parameters", **_YEAR, zone=_ZONE, preliminary_forecast_mw=3790)
    answer = {"submitted_on": "2022-01-12", "decided_on": "2022-01-20", "approved_mw": 1.2}
    world.add("prd_plans", **_PLAN, expected_peak_mw=3.5, mesl_mw=2.3, **answer)
    for price, mw in ((0, 3.5), (90, 2.7), (110, 2.3)):
        world.add("prd_plan_curves", **_PLAN, price=price, demand_mw=mw)
    world.add("prd_commitments", **_PLAN, nominal_mw=1.2)
    for participant, revenue in (("DEMO-GEN-RIVER", 84_000_000), ("DEMO-GEN-RIDGE", 31_500_000)):
        world.add("rpm_revenues", **_YEAR, participant=participant, auction_revenue=revenue)
    for location_id in _SITES:
        _register(world, location_id)
    for event_id, day in _EVENTS.items():
        times = {"start": at(day, 15), "end": at(day, 18)}
        world.add("events", event_id=event_id, kind="max_emergency", zone=_ZONE, **times)
    # Only the second emergency is assessed, and the tower's controls fail in it.
    day = _EVENTS["DEMO-METED-0729"]
    world.add(
        "assessment_intervals", start=at(day, 15), end=at(day, 18), zone=_ZONE, bonus_rate=400
    )
    world.curtail("DEMO-PRD-TOWER", at(day, 15), 3, -190)
    filed = {"event_id": "DEMO-METED-0729", "submitted_on": "2025-08-12"}
    world.add("compliance_filings", provider=_PROVIDER, **filed)


def _register(world: World, location_id: str) -> None:
    shape, peak_kw, mesl_kw, trigger, start_date = _SITES[location_id]
    world.add_site(location_id, _ZONE, shape, peak_kw * 0.8, capability_kw=peak_kw - mesl_kw)
    world.add(
        "prd_registrations",
        provider=_PROVIDER,
        location_id=location_id,
        start_date=start_date,
        end_date="2026-05-31",
        plc_kw=peak_kw,
        firm_service_level_kw=round(mesl_kw / 1.1),
        trigger_price=trigger,
    )
    load = world.readings[location_id]
    is_dear = world.lmp(_ZONE, "rt") >= trigger
    world.readings[location_id] = load.mask(is_dear, load.clip(upper=0.92 * mesl_kw))


PARTS = ((60, add_prd),)
