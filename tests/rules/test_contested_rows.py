"""Rows that another file contradicts, leaves out or misnames hold their days, and no others.

Each site sheds 500 kW for four hours at $100/MWh on two days, which is $200 a day.
"""

import pytest

from support.rows import dispatch, location, prices, readings, registration

pytestmark = pytest.mark.slow

EVE, DAY, NEXT, AFTERNOON = "2025-07-15", "2025-07-16", "2025-07-17", (15, 16, 17, 18)
SITES = ("TWICE", "ROUNDED", "FACTOR", "SEGMENT", "MENDED", "LEFT", "ROLLED", "DUM_1", "S1", "S01")
SITES += ("NINES",)


def called(name, *days, mw=0.5):
    return [row for day in days for row in dispatch(name, day, AFTERNOON, mw)]


@pytest.fixture(scope="module")
def story(new_desk):
    def kwh(hour):
        return 1000 - 500 * (str(hour.date()) >= EVE and hour.hour + 1 in AFTERNOON)

    desk = new_desk()
    sites = [location(name, business_segment="schools") for name in SITES]
    desk.write("locations", [*sites[:-1], sites[-1] | {"pnode_id": "OWN"}])
    again = [location("FACTOR", loss_factor=1.04), location("SEGMENT", business_segment="retail")]
    desk.write("locations", again, "more.csv")
    desk.write("registrations", [registration(name, name) for name in SITES])
    desk.write("meter", [row for n in SITES for row in readings(n, "2025-07-01", NEXT, kwh)])
    desk.write("lmp", prices(EVE, NEXT, lambda *_: 100))
    desk.write("lmp", prices(EVE, NEXT, lambda *_: 100, "OWN"), "own.csv")
    desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
    others = [name for name in SITES if name not in ("LEFT", "ROLLED")]
    desk.write("dispatch", [row for name in others for row in called(name, EVE, DAY)])
    rivals = called("TWICE", EVE, mw=1) + called("ROUNDED", EVE, mw=0.504)
    desk.write("dispatch", rivals + called("MENDED", EVE, mw=1), "awards (1).csv")
    for name in ("LEFT", "ROLLED"):
        desk.write("dispatch", called(name, EVE, DAY), f"{name}.csv")
    denied = {"operating_date": DAY, "submitted_on": NEXT, "status": "denied"}
    desk.write("submissions", [{"registration_id": "dum-01"} | denied])
    desk.build("run.loads")

    desk.write("dispatch", called("MENDED", EVE), "correction.csv")
    desk.write("dispatch", called("LEFT", EVE), "LEFT.csv")
    desk.write("dispatch", called("ROLLED", DAY, NEXT), "ROLLED.csv")
    desk.write("lmp", prices(DAY, DAY, lambda *_: 99999, "OWN"), "nines.csv")
    desk.build("marts.findings", as_of="2025-08-01")
    return desk


@pytest.mark.parametrize(
    ("name", "outcomes"),
    [
        ("TWICE", ["files_disagree", 200]),
        ("ROUNDED", [200, 200]),
        ("FACTOR", ["files_disagree"] * 2),
        ("SEGMENT", [200, 200]),
        ("MENDED", [200, 200]),
        ("LEFT", [200, "rows_left_behind"]),
        ("ROLLED", [200, 200, 200]),
        ("DUM_1", [200, "id_nearly_matches"]),
        ("NINES", [200, "lmp_impossible"]),
        ("S1", ["id_spelt_two_ways"] * 2),
        ("S01", ["id_spelt_two_ways"] * 2),
    ],
)
def test_each_day_is_paid_or_held(story, name, outcomes):
    days = story.tuples(
        "select amount_usd, status from amounts "
        "where subject = ? and item = 'economic_rt_credit' order by operating_date",
        name,
    )
    assert [status if usd is None else usd for usd, status in days] == outcomes


def test_a_disagreement_gives_both_values(story):
    [(message,)] = story.tuples("select message from findings where subject = 'FACTOR'")

    assert "locations/more.csv" in message
    assert "loss_factor is 1.0 here and 1.04 on its line 2" in message
