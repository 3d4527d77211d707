"""Registrations on alternative baselines: a fitted weather factor, MBL and a sample of homes."""

from datetime import date

from negawatt.demo.world import World, at, random_for

_DAYS = (date(2025, 7, 29), date(2025, 8, 13))
_FIRST_HOUR, _HOURS = 14, 4


def add_baselines(world: World) -> None:
    _add_college(world)
    _add_quarry(world)
    _add_homes(world)


def _add_college(world: World) -> None:
    """Its summer of readings is less than the two years that a factor should rest on."""
    world.add_site("DEMO-COLLEGE-1", "DOM", "office", 3400, capability_kw=600)
    _enrol(world, "ECO-COLLEGE", {"DEMO-COLLEGE-1": 600}, 0.6, cbl_method="three_day_wsa")
    hours = {"first_hour_ending": 13, "last_hour_ending": 16}
    dates = {"start_date": "2025-04-01", "end_date": "2025-07-20"}
    world.add("wsa_fits", registration_id="ECO-COLLEGE", **dates, **hours, ranges=2)
    for hour, degrees in world.temperature_f.items():
        world.add("weather", station="RIC", observed_at=hour, temperature_f=degrees)


def _add_quarry(world: World) -> None:
    """Its crushers run on some mornings only, which misleads the default adjustment."""
    world.add_site("DEMO-QUARRY-1", "DOM", "plant", 1500, capability_kw=700)
    is_crushing = random_for("quarry").random(len(world.hours) // 24).repeat(24) < 0.5
    is_shift = (world.hours.hour >= 9) & (world.hours.hour < 12)
    world.readings["DEMO-QUARRY-1"] += 900 * (is_crushing & is_shift)
    _enrol(world, "ECO-QUARRY", {"DEMO-QUARRY-1": 700}, 0.7, cbl_method="mbl")


def _add_homes(world: World) -> None:
    homes = {f"DEMO-HOME-{number}": 0.8 for number in range(1, 5)}
    for number, home in enumerate(homes):
        world.add_site(
            home, "DOM", "homes", 2.6 + 0.3 * number, capability_kw=95, metering="sampled"
        )
    _enrol(world, "ECO-HOMES", homes, 0.4, participants=500)


def _enrol(
    world: World, registration: str, shed_kw: dict[str, float], mw: float, **terms: object
) -> None:
    for location, kw in shed_kw.items():
        world.add(
            "registrations",
            registration_id=registration,
            location_id=location,
            provider="DEMO-CSP-A",
            program="economic",
            start_date="2025-06-01",
            end_date="2026-05-31",
            **terms,
        )
        for day in _DAYS:
            world.curtail(location, at(day, _FIRST_HOUR), _HOURS, kw)
    for day in _DAYS:
        for hour in range(_FIRST_HOUR, _FIRST_HOUR + _HOURS):
            world.add(
                "dispatch", resource_id=registration, market="rt", hour_start=at(day, hour), mw=mw
            )


PARTS = ((20, add_baselines),)
