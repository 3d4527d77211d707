"""Two shaped sites, dispatched on a few July days: the smallest workspace that pays money."""

import random
from datetime import date, timedelta

from support.rows import dispatch, location, prices, readings, registration

FIRST, LAST, AS_OF = date(2025, 7, 1), date(2025, 7, 24), "2025-08-05"
EVENT_DAYS = ("2025-07-16", "2025-07-22", "2025-07-24")
SITES = ("A", "B")


def loads(site, first=FIRST, last=LAST, seed=0):
    rng = random.Random(f"{site} {seed}")

    def kwh(hour):
        is_shedding = hour.date().isoformat() in EVENT_DAYS and hour.hour in (14, 15)
        return round(400 + 5 * hour.hour + rng.uniform(0, 40) - 100 * is_shedding, 2)

    return readings(site, first, last, kwh)


def write_portfolio(desk):
    desk.write("locations", map(location, SITES))
    desk.write("registrations", [registration(f"R{site}", site) for site in SITES])
    desk.write("meter", [row for site in SITES for row in loads(site)], "00.csv")
    desk.write("lmp", prices(LAST - timedelta(9), LAST, lambda market, hour: 60 + hour.hour))
    desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
    called = [(f"R{site}", day) for site in SITES for day in EVENT_DAYS]
    desk.write("dispatch", [row for who, day in called for row in dispatch(who, day, (15, 16))])
    return desk
