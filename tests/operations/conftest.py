import shutil
from types import SimpleNamespace

import pytest

from negawatt.reports import write_reports
from support.desk import Desk
from support.rows import dispatch, location, prices, readings, registration

HOSTILE = '=HYPERLINK("x")<img src=x onerror=alert(1)>'
SITES = {"R1": "CSP1", "R2": "CSP1", "R3": HOSTILE, "R4": "CSP1"}
CUSTOMERS = {"LR1": "Acme", "LR2": f"../{HOSTILE}", "LR4": "Acme"}


def _contract(desk, customers):
    terms = {"start_date": "2025-06-01", "end_date": "2026-05-31", "revenue_share": 0.75}
    desk.write(
        "contracts", [{"location_id": s, "customer": c} | terms for s, c in customers.items()]
    )


def _load(hour):
    """1,000 kWh, less 400 in the two dispatched hours of 16 July."""
    return 600 if (hour.month, hour.day) == (7, 16) and hour.hour in (14, 15) else 1000


def _fill(desk):
    """R1 to R3 each earn 2 x 0.4 MWh x $100 on 16 July. R4 has no readings."""
    desk.write("locations", [location(f"L{name}") for name in SITES])
    desk.write("registrations", [registration(n, f"L{n}", provider=p) for n, p in SITES.items()])
    for name in ("R1", "R2", "R3"):
        desk.write("meter", readings(f"L{name}", "2025-06-25", "2025-07-17", _load), f"{name}.csv")
    desk.write("lmp", prices("2025-07-16", "2025-07-17", lambda market, hour: 100))
    desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
    desk.write("dispatch", [r for n in SITES for r in dispatch(n, "2025-07-16", (15, 16), 0.4)])
    _contract(desk, CUSTOMERS)
    desk.write("payments", [{"customer": "Acme", "paid_on": "2025-08-20", "amount_usd": 50}])
    desk.set(sender="Desk & Co.")


def _correct(desk):
    """R1 used 100 kWh more in one hour, R2's loss factor rises, R3's dispatch is cancelled and
    R4's readings arrive. The last three files bear on no amount of July."""
    desk.write(
        "meter",
        "location_id,interval_start,kwh\nLR1,2025-07-16 14:00,700\nLR1,2025-07-16 15:00,600\n",
        "fix.csv",
    )
    desk.write("locations", [location(f"L{n}", loss_factor=1.1 if n == "R2" else 1) for n in SITES])
    desk.write("dispatch", dispatch("R3", "2025-07-16", (15, 16), 0), "cancel.csv")
    desk.write("meter", readings("LR4", "2025-06-25", "2025-07-17", _load), "R4.csv")
    desk.write("meter", readings("LR1", "2025-08-01", "2025-08-02", _load), "august.csv")
    desk.write("lmp", prices("2025-07-16", "2025-07-16", lambda market, hour: 100), "again.csv")
    desk.write("lmp", prices("2025-08-01", "2025-08-01", lambda market, hour: 55), "august.csv")


@pytest.fixture(scope="session")
def story(new_desk, tmp_path_factory):
    """July closed, corrected, closed again, and once more when LR4 has changed hands. Each stage's
    warehouse is kept."""
    desk = new_desk()

    def publish(**request):
        desk.build(**request)
        stage = Desk(tmp_path_factory.mktemp("stage"))
        shutil.copyfile(desk.workspace.warehouse, stage.workspace.warehouse)
        return stage

    _fill(desk)
    first = publish(close="2025-07")
    _correct(desk)
    drifted, second = publish(), publish(close="2025-07")
    _contract(desk, CUSTOMERS | {"LR4": "ACME"})
    third = publish(close="2025-07")
    write_reports(desk.workspace, lambda _: None, [])
    return SimpleNamespace(
        desk=desk, hostile=HOSTILE, first=first, drifted=drifted, second=second, third=third
    )
