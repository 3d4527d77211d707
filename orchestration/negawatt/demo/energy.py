"""The rest of the energy bill: a dispatch group, an emergency, offers, filings and who pays."""

from datetime import date, datetime, timedelta

from negawatt.demo.world import AS_OF, World, at, random_for

_ZONE = "PEPCO"
_YEAR = {"start_date": "2025-06-01", "end_date": "2026-05-31"}
_GROUP_KW = {"HOTEL": 300, "MALL": 500}
_GROUP_DAYS = (date(2025, 6, 24), date(2025, 7, 29), date(2025, 9, 25))
_EMERGENCY = date(2025, 7, 29)
_FIRST_RATES = {date(2025, 6, 24): 0.75}  # PJM corrects it after June has closed.
_BUYERS = {
    "DEMO-LSE-DOM": ("DOM", 16000),
    "DEMO-LSE-BGE": ("BGE", 5200),
    "DEMO-LSE-PEPCO": (_ZONE, 4700),
}
# Every other settlement was filed after a fortnight, and confirmed a week later.
_TROUBLED = {
    ("ECO-STORES", date(2025, 6, 12)): {"submitted_on": "2025-08-15", "status": "pending"},
    ("ECO-MALL", date(2025, 9, 25)): {
        "submitted_on": "2025-10-06",
        "status": "disputed",
        "disputed_on": "2025-10-14",
        "dispute_reason": "HE17 differs from the billing meter",
    },
}


def add_energy(world: World) -> None:
    _add_group(world)
    _add_emergency(world)
    dispatch = world.files["dispatch/dispatch"]
    awards = {(row["resource_id"], row["hour_start"].date()): row["mw"] for row in dispatch}
    for (resource, day), mw in awards.items():
        _offer(world, resource, day, mw)
        is_group = resource == "GROUP-CAPITAL"
        for registration in [f"ECO-{site}" for site in _GROUP_KW] if is_group else [resource]:
            _file(world, registration, day)
    for day in sorted({day for _, day in awards}):
        rate = round(random_for(f"deviation rate {day}").uniform(0.6, 3.5), 2)
        world.add("deviation_rates", operating_date=day, price=_FIRST_RATES.get(day, rate))
    _add_buyers(world, sorted({row["hour_start"] for row in dispatch}))


def _register(world: World, registration: str, site: str, program: str, **terms: object) -> None:
    ids = {"registration_id": registration, "location_id": f"DEMO-{site}-1"}
    world.add("registrations", **ids, provider="DEMO-CSP-B", program=program, **_YEAR, **terms)


def _add_group(world: World) -> None:
    for site, kw in _GROUP_KW.items():
        world.add_site(f"DEMO-{site}-1", _ZONE, "store", 4 * kw, capability_kw=kw)
        _register(world, f"ECO-{site}", site, "economic", dispatch_group="GROUP-CAPITAL")
        for day in _GROUP_DAYS:
            world.curtail(f"DEMO-{site}-1", at(day, 14), 4, kw)
    for day in _GROUP_DAYS:
        for hour in range(14, 18):
            start = at(day, hour)
            world.add(
                "dispatch", resource_id="GROUP-CAPITAL", market="da", hour_start=start, mw=0.8
            )


def _add_emergency(world: World) -> None:
    """It finds the mall already responding to price, and the waterworks running as usual."""
    world.add_site("DEMO-WATER-1", _ZONE, "plant", 2600, capability_kw=900)
    world.curtail("DEMO-WATER-1", at(_EMERGENCY, 16), 2, 880)
    for site in ("MALL", "WATER"):
        offer = {"minimum_dispatch_price": 1100, "shutdown_cost": 400}
        _register(world, f"EMG-{site}", site, "emergency_energy_only", **offer)
        _file(world, f"EMG-{site}", _EMERGENCY)
    times = {"start": at(_EMERGENCY, 16), "end": at(_EMERGENCY, 18)}
    world.add("events", event_id="DEMO-PEPCO-0729", kind="emergency", zone=_ZONE, **times)


def _offer(world: World, resource: str, day: date, mw: float) -> None:
    price = round(random_for(f"{resource} offer").uniform(40, 70))
    steps = {round(mw / 2, 1): price, mw: price + 25} if mw >= 0.2 else {mw: price}
    for upper_mw, step_price in steps.items():
        step = {"mw": upper_mw, "price": step_price, "shutdown_cost": 60}
        world.add("dr_offers", resource_id=resource, operating_date=day, **step)


def _file(world: World, registration: str, day: date) -> None:
    """September's days are still to be filed."""
    usual = {
        "submitted_on": day + timedelta(14),
        "status": "confirmed",
        "decided_on": day + timedelta(21),
    }
    if (registration, day) in _TROUBLED or (AS_OF - day).days > 45:
        record = _TROUBLED.get((registration, day), usual)
        world.add("submissions", registration_id=registration, operating_date=day, **record)


def _add_buyers(world: World, hours: list[datetime]) -> None:
    for participant, (zone, peak_mw) in _BUYERS.items():
        load = world.load(participant, "office", peak_mw).round(1)
        for hour in hours:
            world.add(
                "market_load",
                participant=participant,
                zone=zone,
                hour_start=hour,
                rt_load_mwh=load[hour],
                rt_export_mwh=300 if zone == "DOM" else 0,
                da_net_purchase_mwh=round(0.96 * load[hour], 1),
                rt_net_purchase_mwh=load[hour],
            )


PARTS = ((40, add_energy),)
