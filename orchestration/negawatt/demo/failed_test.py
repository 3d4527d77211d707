"""A capacity provider that oversells for two weeks, is never called, and fails its test."""

from datetime import date

from negawatt.demo.world import World, at

_PROVIDER, _ZONE, _LOCATION = "DEMO-CSP-LATE", "PECO", "DEMO-CAP-DEPOT"
_YEAR = {"delivery_year": "2025/2026"}
_PRODUCT = {"product": "capacity_performance"}
_TEST, _DAY = "DEMO-PECO-TEST", date(2025, 8, 13)


def add_failed_test(world: World) -> None:
    ids = {"registration_id": "CAP-DEPOT", "location_id": _LOCATION}
    world.add("capacity_parameters", **_YEAR, zone=_ZONE, elcc=0.76, winter_weather_factor=1.02)
    world.add_site(_LOCATION, _ZONE, "office", 600, capability_kw=250)
    world.add(
        "registrations",
        **ids,
        provider=_PROVIDER,
        program="pre_emergency_capacity_only",
        start_date="2025-06-01",
        end_date="2026-05-31",
    )
    levels = {"plc_kw": 620, "winter_peak_load_kw": 620, "firm_service_level_kw": 300}
    world.add("nominations", **ids, **_YEAR, **_PRODUCT, measurement="fsl", **levels)
    sold = {"auction": "bra", "ucap_mw": 0.2, "price": 270}
    world.add("capacity_commitments", provider=_PROVIDER, zone=_ZONE, **_YEAR, **_PRODUCT, **sold)
    sold |= {"auction": "third_ia", "start_date": "2025-06-01", "end_date": "2025-06-15"}
    world.add("capacity_commitments", provider=_PROVIDER, zone=_ZONE, **_YEAR, **_PRODUCT, **sold)
    test = {"event_id": _TEST, "kind": "test", "start": at(_DAY, 14), "end": at(_DAY, 16)}
    world.add("events", **test, zone=_ZONE, retest_requested_on="2025-09-19")
    world.add("compliance_filings", provider=_PROVIDER, event_id=_TEST, submitted_on="2025-08-22")
    for month, sent_on in (("2025-09", "2025-08-29"), ("2025-10", "2025-10-01")):
        world.add("compliance_filings", provider=_PROVIDER, event_id=month, submitted_on=sent_on)
    world.curtail(_LOCATION, at(_DAY, 14), 2, 200)


PARTS = ((55, add_failed_test),)
