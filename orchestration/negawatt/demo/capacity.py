"""Two capacity providers in two calls. Only the second is assessed, and one falls short in it."""

from datetime import date

import pandas as pd

from negawatt.demo.world import World, at, demo_table

_ZONE, _LOAD_CODE, _YEAR = "PPL", "PL", "2025/2026"
_PRODUCT = "capacity_performance"
_EVENTS = {"DEMO-PPL-0624": (date(2025, 6, 24), 15, 4), "DEMO-PPL-0729": (date(2025, 7, 29), 14, 4)}
_ASSESSED, _NOT_ASSESSED = "DEMO-PPL-0729", {"zone": "RTO", "pai_description": "No PAI"}
_CLEARED_MW = {"DEMO-CSP-FIRM": 1.9, "DEMO-CSP-SHORT": 1.0}


def add_capacity(world: World) -> None:
    world.add(
        "capacity_parameters",
        delivery_year=_YEAR,
        zone=_ZONE,
        elcc=0.76,
        winter_weather_factor=1.02,
    )
    for event_id, (day, first, count) in _EVENTS.items():
        times = {"start": at(day, first), "end": at(day, first + count)}
        world.add("events", event_id=event_id, kind="pre_emergency", zone=_ZONE, **times)
        assessed = {"zone": _ZONE, "bonus_rate": 400} if event_id == _ASSESSED else _NOT_ASSESSED
        world.add("assessment_intervals", **times, **assessed)
    for site in demo_table("capacity"):
        _nominate(world, site)
    for provider, mw in _CLEARED_MW.items():
        _commit(world, provider, mw)
    # Nothing is registered for next year yet, so its test is still ahead.
    next_year = {"zone": _ZONE, "delivery_year": "2026/2027"}
    sold = {"provider": "DEMO-CSP-FIRM", "product": _PRODUCT, "auction": "bra", "ucap_mw": 1.7}
    world.add("capacity_parameters", **next_year, elcc=0.69)
    world.add("capacity_commitments", **next_year, **sold, price=329)
    _add_zone_load(world)


def _nominate(world: World, site: dict[str, str]) -> None:
    location_id, shed = site["location_id"], float(site["shed_kw"])
    world.add_site(location_id, _ZONE, site["shape"], float(site["peak_kw"]), capability_kw=shed)
    ids = {"registration_id": site["registration_id"], "location_id": location_id}
    world.add(
        "registrations",
        **ids,
        provider=site["provider"],
        program="pre_emergency_capacity_only",
        start_date="2025-06-01",
        end_date="2026-05-31",
    )
    terms = ("measurement", "plc_kw", "firm_service_level_kw", "guaranteed_drop_kw")
    world.add(
        "nominations",
        **ids,
        delivery_year=_YEAR,
        product=_PRODUCT,
        **{name: site[name] for name in terms},
        winter_peak_load_kw=round(float(site["plc_kw"]) * 0.92),
    )
    for day, first, count in _EVENTS.values():
        world.curtail(location_id, at(day, first), count, shed)


def _commit(world: World, provider: str, mw: float) -> None:
    place = {"provider": provider, "zone": _ZONE, "auction": "bra"}
    world.add(
        "capacity_commitments",
        **place,
        delivery_year=_YEAR,
        product=_PRODUCT,
        ucap_mw=mw,
        price=270,
    )
    for event_id in _EVENTS:
        world.add(
            "compliance_filings", provider=provider, event_id=event_id, submitted_on="2025-08-08"
        )
    world.add(
        "sell_offer_plans",
        **place,
        delivery_year="2027/2028",
        auction_date="2025-12-04",
        contact="plans@example.com",
        existing_mw=mw,
        planned_mw=0,
    )


def _add_zone_load(world: World) -> None:
    """Data Miner's export of the zone and the RTO, for the summer."""
    for code, peak_mw in ((_LOAD_CODE, 4700), ("RTO", 99000)):
        load = world.load(f"{code} offices", "office", peak_mw * 0.5)
        load += world.load(f"{code} homes", "homes", peak_mw * 0.6)
        table = {"zone": code, "load_area": code, "mw": load.round(1).to_numpy()}
        rows = pd.DataFrame(world.data_miner_times() | table)[world.hours.month.isin([6, 7, 8, 9])]
        for row in rows.to_dict("records"):
            world.add("zone_load/hrl_load_metered", **{str(k): v for k, v in row.items()})


PARTS = ((50, add_capacity),)
