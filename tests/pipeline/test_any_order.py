"""However files arrive, are corrected and are withdrawn, the marts are those of one fresh build."""

import random
import shutil
from datetime import date, timedelta

import pytest

from negawatt.store.ledger import Action, Ledger
from support.performance import PARAMETERS, Cases
from support.rows import dispatch, location, prices, readings, registration

ECONOMIC_SITES, CAPACITY_SITE, PRD_SITE = "ABC", "K", "P"
SITES = ECONOMIC_SITES + CAPACITY_SITE + PRD_SITE
CALL_DAY = 15
FIRST, AS_OF = date(2025, 10, 8), "2025-11-20"
COMPARED = {
    "marts.meter_hours": "* exclude (load_id)",
    "marts.cbl_days": "*",
    "marts.cbl_hours": "*",
    "marts.cbl_basis_hours": "*",
    "marts.reduction_hours": "*",
    "intermediate.int_load_change_probes": "*",
    "marts.economic_settlement_hours": "*",
    "marts.economic_settlement_days": "*",
}
CAPACITY_AND_PRD = dict.fromkeys(
    ("marts.performance_intervals", "marts.prd_days", "marts.amounts"), "*"
)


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
    desk.write("lmp", prices(_day(0), _day(31), lambda market, hour: 20 + hour.hour))
    desk.write("nbt_prices", [{"month": month, "price": 25} for month in ("2025-10", "2025-11")])


@pytest.mark.parametrize("seed", [1])
@pytest.mark.slow
def test_any_order_of_loads_corrections_and_dates_ends_as_a_fresh_build(new_desk, seed):
    rng, desk, compared = random.Random(seed), new_desk(), COMPARED | CAPACITY_AND_PRD
    _write_portfolio(desk)
    desk.write("meter", _readings(rng, SITES, 0, 20), "00.csv")
    desk.write("dispatch", _dispatch(rng) + dispatch("R1", _day(19), (15, 16)), "00.csv")
    desk.build(*compared, as_of=_day(CALL_DAY - 1))
    steps = ["later days", "correction", "dispatch", "retraction"]
    rng.shuffle(steps)
    # The date passes the call, the dispatches and their deadlines, and goes back too.
    dates = [*(_day(rng.randint(12, 110)) for _ in steps), AS_OF]
    loaded = []
    for number, (step, as_of) in enumerate(zip(["correction", *steps], dates, strict=True), 1):
        name, start = f"{number:02}.csv", rng.randint(CALL_DAY - 3, CALL_DAY)
        if step == "retraction":
            _retract(desk, loaded.pop(rng.randrange(len(loaded))))
        elif step == "dispatch":
            loaded.append(desk.write("dispatch", _dispatch(rng), name))
        elif step == "correction":
            corrected = _readings(rng, ("A", CAPACITY_SITE, PRD_SITE), start, start + 3)
            loaded.append(desk.write("meter", corrected, name))
        else:
            desk.write("meter", _readings(rng, SITES, 21, 31), name)
        desk.build(*compared, as_of=as_of)
    fresh = new_desk()
    shutil.copytree(desk.workspace.inbox, fresh.workspace.inbox, dirs_exist_ok=True)

    fresh.build(*compared, as_of=AS_OF)

    assert fresh.rows("from marts.reduction_hours where status = 'ok'")
    charged = "select distinct program from marts.performance_intervals where charge_usd > 0"
    assert sorted(fresh.tuples(charged)) == [("capacity",), ("prd",)]
    for table, columns in compared.items():
        query = f"select {columns} from {table} order by all"
        assert desk.rows(query) == fresh.rows(query), table


@pytest.mark.slow
def test_a_corrected_day_renews_only_the_later_baselines_within_reach_of_it(desk):
    desk.write("locations", map(location, "AB"))
    desk.write("registrations", map(registration, "AB", "AB"))
    desk.write("meter", _readings(random.Random(0), "AB", 0, 75), "1.csv")
    events = [(site, _day(number)) for site in "AB" for number in (12, 20, 75)]
    desk.write("dispatch", [row for site, day in events for row in dispatch(site, day, (15,))])
    desk.build(*COMPARED, as_of="2026-01-01")
    desk.write("meter", _readings(random.Random(1), "A", 18, 18), "2.csv")

    desk.build(*COMPARED, as_of="2026-01-02")

    worked_out = "select reference, operating_date from intermediate.int_baseline_requests"
    assert desk.tuples(worked_out) == [("A", _day(20))]
    assert desk.tuples("select count(*) from marts.cbl_days") == [(6 * 45,)]
