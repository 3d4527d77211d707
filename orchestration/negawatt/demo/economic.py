"""Economic registrations that curtail on hot afternoons, and two days that cannot settle."""

from datetime import date
from itertools import groupby

from negawatt.demo.world import World, at, demo_table, random_for

_THRESHOLDS = {"04": 27.9, "05": 28.4, "06": 31.2, "07": 34.6, "08": 33.1, "09": 29.7, "10": 28.2}
_DISPATCH_DAYS = [
    date(2025, 6, 12),
    date(2025, 6, 23),
    date(2025, 6, 24),
    date(2025, 6, 25),
    date(2025, 7, 16),
    date(2025, 7, 28),
    date(2025, 7, 29),
    date(2025, 8, 13),
    date(2025, 9, 4),
]
_DEAD_METER_DAY = date(2025, 10, 7)


def add_economic(world: World) -> None:
    for month, price in _THRESHOLDS.items():
        world.add("nbt_prices", month=f"2025-{month}", price=price)
    for registration, rows in groupby(demo_table("economic"), lambda row: row["registration_id"]):
        sites = list(rows)
        for site in sites:
            _register(world, site)
        _dispatch(world, registration, sites)
    # A meter outage on a basis day, which holds the hospital's September settlement.
    world.curtail("DEMO-HOSPITAL-1", at(date(2025, 9, 2), 9), 4, float("nan"))
    # Its meter dies during October's dispatch, which looks like a large reduction. That is a doubt.
    called = {"resource_id": "ECO-HOSPITAL", "market": "rt", "mw": 0.6}
    for hour in range(16, 19):
        world.add("dispatch", **called, hour_start=at(_DEAD_METER_DAY, hour))
    world.curtail("DEMO-HOSPITAL-1", at(_DEAD_METER_DAY, 16), 8, float("inf"))


def _register(world: World, site: dict[str, str]) -> None:
    details = {name: site[name] for name in ("capability_kw", "loss_factor")}
    world.add_site(
        site["location_id"], site["zone"], site["shape"], float(site["peak_kw"]), **details
    )
    world.add(
        "registrations",
        **{name: site[name] for name in ("registration_id", "location_id", "provider")},
        program="economic",
        start_date="2025-06-01",
        end_date="2026-05-31",
    )


def _dispatch(world: World, registration: str, sites: list[dict[str, str]]) -> None:
    first, count, market = int(sites[0]["first_hour"]), int(sites[0]["hours"]), sites[0]["market"]
    mw = round(sum(float(site["capability_kw"]) for site in sites) / 1000, 1)
    random = random_for(f"{registration} performance")
    for day in _DISPATCH_DAYS:
        for hour in range(first, first + count):
            world.add(
                "dispatch", resource_id=registration, market=market, hour_start=at(day, hour), mw=mw
            )
        for site in sites:
            shed = float(site["capability_kw"]) * random.uniform(0.7, 1.05)
            world.curtail(site["location_id"], at(day, first), count, shed)


PARTS = ((10, add_economic),)
