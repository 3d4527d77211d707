"""However files arrive, are corrected and are withdrawn, the marts are those of one fresh build."""

import random
from datetime import date, timedelta

import pytest

from negawatt.store.ledger import Action, Ledger
from support.marts import assert_as_fresh
from support.performance import PARAMETERS, Cases
from support.rows import dispatch, location, prices, readings, registration

ECONOMIC_SITES, CAPACITY_SITE, PRD_SITE = "ABC", "K", "P"
SITES = ECONOMIC_SITES + CAPACITY_SITE + PRD_SITE
CALL_DAY = 15
FIRST, AS_OF = date(2025, 10, 8), "2025-11-20"


def _day(number):
    return FIRST + timedelta(number)


def _readings(rng, sites, first, last):
    def kwh(hour):
        return None if rng.random() < 0.0005 else round(rng.uniform(50, 150) + 5 * hour.hour, 3)

    return [row for site in sites for row in readings(site, _day(first), _day(last), kwh)]


def _dispatch(rng):
    return [
        row
        for _ in range(4)
        for start in [rng.randint(1, 21)]
        for row in dispatch(
            rng.choice(("R1", "R2")),
            _day(rng.randint(12, 30)),
            range(start, start + 3),
            mw=rng.choice((0.1, 0.1, 0.1, 0)),
        )
    ]


def _retract(desk, path):
    file = path.relative_to(desk.workspace.inbox).as_posix()
    path.unlink()
    with desk.session() as session:
        ledger = Ledger.open(session.connection)
        ledger.record([(Action.RETRACTED, file, load) for load in ledger.versions[file]])


def _accept_doubts(desk, name):
    doubts = desk.published(
        "select distinct finding_id from marts.findings where severity = 'doubt'"
    )
    assert doubts
    looked = {"accepted_on": FIRST, "note": "Looked at"}
    return desk.write("acceptances", [doubt | looked for doubt in doubts], name)


def _write_portfolio(desk):
    """The capacity and PRD sites fall short in one assessed call, so every reading of it counts."""
    cases, day = Cases(), _day(CALL_DAY).isoformat()
    cases.resource(CAPACITY_SITE, year=2025, mw=0.7, plc_kw=1000, winter_peak_load_kw=1000)
    cases.event(CAPACITY_SITE, day=day)
    cases.prd(PRD_SITE, 1000, 10, year=2025, mw=0.99)
    cases.event(PRD_SITE, day=day, kind="max_emergency")
    for hour in range(14, 18):
        cases.price(PRD_SITE, f"{day} {hour}:00", 900)
    cases.add("capacity_parameters", delivery_year="2025/2026", zone="DOM", **PARAMETERS)
    cases.feeds["locations"] += map(location, ECONOMIC_SITES)
    cases.feeds["registrations"] += map(registration, ("R1", "R2", "R2"), ECONOMIC_SITES)
    cases.write(desk)
    terms = {"customer": "Mill", "revenue_share": 0.8}
    term = {"start_date": "2025-06-01", "end_date": "2026-05-31"}
    desk.write("contracts", [{"location_id": "B"} | terms | term])
    desk.write("lmp", prices(_day(0), _day(31), lambda market, hour: 20 + hour.hour))
    desk.write("nbt_prices", [{"month": month, "price": 25} for month in ("2025-10", "2025-11")])


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.long
def test_any_order_of_loads_corrections_and_dates_ends_as_a_fresh_build(new_desk, seed):
    rng, desk = random.Random(seed), new_desk()
    _write_portfolio(desk)
    desk.write("meter", _readings(rng, SITES, 0, 20), "00.csv")
    # An award of ten times R1's capability is a doubt.
    desk.write("dispatch", _dispatch(rng) + dispatch("R1", _day(11), (15, 16), mw=10), "00.csv")
    desk.build(as_of=_day(CALL_DAY - 1))
    steps = ["later days", "correction", "dispatch", "prices", "acceptance"]
    rng.shuffle(steps)
    steps.insert(0, "correction")
    steps.insert(rng.randint(2, 6), "retraction")
    # A run follows some of the steps. Its date passes the call and the deadlines, and goes back.
    dates = {2: _day(rng.randint(12, 110)), 7: AS_OF}
    loaded = []
    for number, step in enumerate(steps, 1):
        name, start = f"{number:02}.csv", rng.randint(CALL_DAY - 3, CALL_DAY)
        if step == "retraction":
            _retract(desk, loaded.pop(0))
        elif step == "acceptance":
            loaded.append(_accept_doubts(desk, name))
        elif step == "dispatch":
            loaded.append(desk.write("dispatch", _dispatch(rng), name))
        elif step == "prices":
            revised = prices(_day(start), _day(start + 9), lambda market, hour: 90 - hour.hour)
            loaded.append(desk.write("lmp", revised, name))
        elif step == "correction":
            corrected = _readings(rng, ("A", "B", CAPACITY_SITE, PRD_SITE), start, start + 3)
            loaded.append(desk.write("meter", corrected, name))
        else:
            desk.write("meter", _readings(rng, SITES, 21, 31), name)
        if number in dates:
            desk.build(as_of=dates[number])

    assert desk.rows("from marts.reduction_hours where status = 'ok'")
    assert_as_fresh(desk, new_desk(), AS_OF)
