"""Last November's generator offers, from which the run publishes next month's threshold, and a day
of last October's, which the back-test sets beside this month's posted one."""

import math
from datetime import date

from negawatt.demo.world import World, at, random_for

_UNITS = 36
_SPOT_AND_FORWARD = {
    "henry_hub": (2.6, 3.05),
    "ny_harbor_no2": (2.2, 2.31),
    "coal_prb": (14.0, 14.3),
    "coal_napp": (61.0, 58.5),
    "coal_capp": (77.0, 79.0),
}


def add_nbt(world: World) -> None:
    _add_month(world, "generator offers", [date(2024, 11, day) for day in range(1, 31)])
    _add_month(world, "October's generator offers", [date(2024, 10, 15)])
    for rank in range(_UNITS):
        fuel = "none" if rank < 7 else "oil" if rank > 32 else "coal" if rank % 3 == 0 else "gas"
        # Some gas units are not listed, as when the public feed masks them.
        if fuel != "gas" or rank % 4:
            world.add("generator_fuels", unit_code=_unit(rank), fuel=fuel)


def _unit(rank: int) -> str:
    return f"DEMO-UNIT-{rank + 1:02}"


def _add_month(world: World, name: str, days: list[date]) -> None:
    random, month = random_for(name), days[0].replace(year=2025, day=1)
    for series, (spot, forward) in _SPOT_AND_FORWARD.items():
        world.add("fuel_prices", series=series, kind="forward", date=month, price=forward)
        for day in (day for day in days if day.weekday() < 5):
            price = round(spot * random.normal(1, 0.03), 2)
            world.add("fuel_prices", series=series, kind="spot", date=day, price=price)
    for rank in range(_UNITS):
        unit, size = _unit(rank), round(random.uniform(2400, 4200), -1)
        usual = 20 + 0.4 * rank + 210 * math.exp((rank - _UNITS + 1) / 3.2)
        for day in days:
            price = usual * random.normal(1, 0.05)
            points: dict[str, float] = {}
            for number, (share, markup) in enumerate([(0.4, 0.9), (0.8, 1), (1, 1.15)], 1):
                points[f"mw{number}"] = round(size * share)
                points[f"bid{number}"] = round(price * markup, 2)
            for hours in (range(12), range(12, 24)):
                most_mw = round(size * random.uniform(0.9, 1))
                for hour in hours:
                    world.add(
                        "generator_offers",
                        unit_code=unit,
                        hour_start=at(day, hour),
                        bid_slope_flag=rank % 2 == 0,
                        max_ecomax=most_mw,
                        **points,
                    )


PARTS = ((30, add_nbt),)
