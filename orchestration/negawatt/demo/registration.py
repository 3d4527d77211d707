"""Registrations that draw warnings, one that an approval saves, and a switch between providers."""

from typing import Any

from negawatt.demo.world import World


def add_registration_cases(world: World) -> None:
    world.add("utilities", edc="DEMO-EDC-DOM", annual_mwh=88_000_000)
    _campus(world)
    _pumping_station(world)
    _switch(world)


def _register(world: World, registration: str, location: str, **terms: Any) -> None:
    usual = {"provider": "DEMO-CSP-A", "program": "economic"}
    year = {"start_date": "2025-10-01", "end_date": "2026-05-31"}
    ids = {"registration_id": registration, "location_id": location}
    world.add("registrations", **ids | usual | year | terms)


def _campus(world: World) -> None:
    """Two large sites in one aggregate, with approval. The EDC never answered its review."""
    for location, kw in (("DEMO-CAMPUS-1", 220), ("DEMO-CAMPUS-2", 160)):
        world.add_site(
            location, "DOM", "office", 5 * kw, capability_kw=kw, business_segment="schools"
        )
        _register(world, "ECO-CAMPUS", location)
    for rule, outcome in (("aggregate_large_members", "approved"), ("customer_contract", "met")):
        world.add(
            "attestations", rule=rule, subject="ECO-CAMPUS", date="2025-09-08", outcome=outcome
        )
    review = {"registration_id": "ECO-CAMPUS", "notified_on": "2025-09-08"}
    world.add("registration_reviews", **review, reviewer="edc")
    answer = {"responded_on": "2025-09-12", "response": "accepted"}
    world.add("registration_reviews", **review, reviewer="lse", **answer)


def _pumping_station(world: World) -> None:
    """Its methods fall short of its capability, and its generator is not fully described."""
    site = {"location_id": "DEMO-PUMPS-1"}
    world.add_site("DEMO-PUMPS-1", "DOM", "plant", 1400, capability_kw=600, metering="hourly")
    _register(world, "ECO-PUMPS", "DEMO-PUMPS-1")
    world.add("reduction_methods", **site, method="generation", reduction_kw=450)
    world.add("reduction_methods", **site, method="lighting", reduction_kw=50)
    unit = {"unit_id": "G1", "generator_type": "internal_combustion_engine", "fuel": "natural_gas"}
    permit = {"permit_status": "available", "permit_type": "non_emergency"}
    world.add("site_generators", **site | unit | permit, reduction_kw=450, nameplate_kw=500)


def _switch(world: World) -> None:
    """Only the new provider affirms by 9 July, so it has the site from 14 July."""
    world.add_site("DEMO-DEPOT-1", "DOM", "store", 700, capability_kw=180)
    _register(world, "ECO-DEPOT-A", "DEMO-DEPOT-1", start_date="2025-06-01", end_date="2025-07-13")
    _register(world, "ECO-DEPOT-B", "DEMO-DEPOT-1", start_date="2025-07-14", provider="DEMO-CSP-B")
    world.add(
        "provider_switches",
        location_id="DEMO-DEPOT-1",
        old_registration_id="ECO-DEPOT-A",
        new_registration_id="ECO-DEPOT-B",
        notified_on="2025-07-01",
        new_affirmed_on="2025-07-03",
    )


PARTS = ((70, add_registration_cases),)
