from types import SimpleNamespace

import pytest

from support.rows import dispatch, location, prices, readings, registration

HOSTILE = '=HYPERLINK("x")<img src=x onerror=alert(1)>'
SITES = {"R1": "CSP1", "R2": "CSP1", "R3": HOSTILE, "R4": "CSP1"}


def usual_load(hour):
    """1,000 kWh, less 400 in the two dispatched hours of 16 July."""
    return 600 if (hour.month, hour.day) == (7, 16) and hour.hour in (14, 15) else 1000


@pytest.fixture(scope="session")
def july():
    """Fills a workspace in which R1 to R3 each earn 2 x 0.4 MWh x $100 on 16 July. R4 is held."""

    def fill(desk):
        desk.write("locations", [location(f"L{name}") for name in SITES])
        desk.write(
            "registrations", [registration(n, f"L{n}", provider=p) for n, p in SITES.items()]
        )
        for name in ("R1", "R2", "R3"):
            rows = readings(f"L{name}", "2025-06-25", "2025-07-17", usual_load)
            desk.write("meter", rows, f"{name}.csv")
        desk.write("lmp", prices("2025-07-16", "2025-07-17", lambda market, hour: 100))
        desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
        hours = [row for name in SITES for row in dispatch(name, "2025-07-16", (15, 16), 0.4)]
        desk.write("dispatch", hours)
        return desk

    return SimpleNamespace(fill=fill, load=usual_load, hostile=HOSTILE)
