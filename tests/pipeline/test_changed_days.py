"""A run redoes the days that a change can reach, and ends as a fresh build does."""

from datetime import date, timedelta

import pytest

from negawatt.workspace.extensions import write_files
from support.desk import eastern_hours
from support.marts import assert_as_fresh
from support.rows import dispatch, location, prices, readings, registration

FIRST, LAST = date(2025, 6, 1), date(2025, 7, 20)
# Each day is named for the one input of it that changes. A day lies between any two.
NAMES = (
    *("untouched", "also untouched", "price", "dispatch", "filing", "mark", "offer", "rate"),
    *("deration", "market_load", "overnight", "weather", "reading"),
)
DAYS = {name: date(2025, 6, 20) + timedelta(2 * number) for number, name in enumerate(NAMES)}
SETTLED, SITES = "marts.economic_settlement_days", "marts.site_amounts"
AFTER_MIDNIGHT = DAYS["overnight"] + timedelta(1)

# It holds one resource's day, which no change reaches.
OWN_RULE = f"""
- judges: intermediate.int_claim_reviews
  holds: resource
  query: |
    select resource_id as subject, operating_date as start_date, operating_date as end_date,
        (resource_id, operating_date) <> ('G', date '{DAYS["untouched"]}') as is_free
    from intermediate.int_claim_reviews
  rules: [{{code: own, severity: error, description: It is not set aside., column: is_free}}]
"""
RULE_FILE = "extensions/expectations/staging/desk.yml"


def _load(site, first, last, more=0):
    def kwh(hour):
        is_called = hour.date() in DAYS.values() and hour.hour in (14, 15, 23)
        is_called |= hour.date() == AFTER_MIDNIGHT and hour.hour == 0
        return 500 + 3 * hour.hour + hour.day + more - 95 * is_called

    return readings(site, first, last, kwh)


def _weather(first, last, more=0):
    return [
        {"station": "RIC", "observed_at": hour.isoformat(), "temperature_f": 60 + hour.day + more}
        for hour in eastern_hours(first, last)
    ]


def _offer(day, price):
    return {"resource_id": "A", "operating_date": day, "mw": 0.1, "price": price}


def _filing(day, days_later, **columns):
    filed = {"submitted_on": day + timedelta(days_later), "status": "pending"}
    return {"registration_id": "A", "operating_date": day} | filed | columns


def _write_inputs(desk):
    desk.write("locations", map(location, "ABCW"))
    desk.write(
        "registrations",
        [registration(n, n, dispatch_group="G" if n in "BC" else None) for n in "ABC"]
        + [registration("W", "W", cbl_method="three_day_wsa", wsa_kw_per_degree_f=2)],
    )
    desk.write("meter", [row for site in "ABCW" for row in _load(site, FIRST, LAST)])
    desk.write(
        "dispatch",
        [row for day in DAYS.values() for one in "AGW" for row in dispatch(one, day, (15, 16))]
        + dispatch("A", DAYS["overnight"], (24,))
        + dispatch("A", AFTER_MIDNIGHT, (1,)),
    )
    desk.write("lmp", prices(FIRST, LAST + timedelta(1), lambda market, hour: 40))
    desk.write("nbt_prices", [{"month": month, "price": 30} for month in ("2025-06", "2025-07")])
    desk.write("dr_offers", [_offer(DAYS["overnight"], 90), _offer(AFTER_MIDNIGHT, 90)])
    desk.write("weather_stations", [{"zone": "DOM", "station": "RIC"}])
    desk.write("weather", _weather(FIRST, LAST))
    write_files(((RULE_FILE, OWN_RULE.encode()),), desk.root)


def _write_changes(desk):
    changes = {
        "meter": _load("A", DAYS["reading"], DAYS["reading"], more=-600)
        + _load("A", LAST + timedelta(1), LAST + timedelta(1)),
        "dispatch": dispatch("A", DAYS["dispatch"], (15,), mw=0.2)
        + dispatch("A", DAYS["dispatch"], (16,), mw=0)
        + dispatch("A", LAST + timedelta(1), (15,)),
        "lmp": prices(DAYS["price"], DAYS["price"], lambda market, hour: 60),
        "submissions": [_filing(DAYS["filing"], 20, disputed_on=LAST, resubmitted_on=LAST)],
        "group_readiness": [
            {"dispatch_group": "G", "operating_date": DAYS["mark"], "ready_on": "2025-08-01"}
        ],
        "dr_offers": [_offer(DAYS["offer"], 95), _offer(DAYS["overnight"], 10)],
        "deviation_rates": [{"operating_date": DAYS["rate"], "price": 2}],
        "loss_derations": [
            {"edc": "EDC1", "hour_start": f"{DAYS['deration']} 14:00", "factor": 0.02}
        ],
        "market_load": [
            {"participant": "LSE1", "zone": "DOM", "hour_start": hour.isoformat()}
            | {"rt_load_mwh": 0, "rt_export_mwh": 5}
            for hour in eastern_hours(DAYS["market_load"], DAYS["market_load"])
        ],
        "weather": _weather(DAYS["weather"], DAYS["weather"], more=9),
    }
    for feed, rows in changes.items():
        desk.write(feed, rows, "updates.csv")


def _last_turn(desk):
    return desk.tuples("select max(turn) from run.changed_days")[0][0]


def _days_redone(desk, model, since):
    found = "select day from run.changed_days where relation = ? and turn > ?"
    return {day for (day,) in desk.tuples(found, model, since)}


@pytest.mark.long
def test_changed_inputs_and_a_passing_date_redo_the_days_that_they_reach(new_desk):
    desk = new_desk()
    _write_inputs(desk)
    desk.build(as_of="2025-07-21")
    _write_changes(desk)
    turn = _last_turn(desk)

    desk.build(as_of="2025-07-22")

    held = "select distinct subject, operating_date from marts.holds where rule = 'own'"
    assert desk.tuples(held) == [("G", DAYS["untouched"])]
    for model in ("marts.meter_hours", "marts.lmp_hours", "marts.cbl_hours", SETTLED):
        redone = _days_redone(desk, model, turn)
        assert redone and not redone & {None, DAYS["untouched"]}, model
    assert_as_fresh(desk, new_desk(), "2025-07-22")
    turn = _last_turn(desk)
    # A contract is not dated by day, so it changes them all.
    terms = {"customer": "Mill", "revenue_share": 0.8}
    term = {"start_date": "2025-06-01", "end_date": "2026-05-31"}
    desk.write("contracts", [{"location_id": "A"} | terms | term])

    # Past the refiling's second review, the group's mark, and day 60 and day 75 of the first days.
    desk.build(as_of="2025-09-04")

    claims = "select status, final_reason from marts.settlement_claims where operating_date = ?"
    assert ("confirmed", "all_confirmed") in desk.tuples(claims, DAYS["filing"])
    assert ("expired", "marked_ready") in desk.tuples(claims, DAYS["mark"])
    assert _days_redone(desk, "marts.meter_hours", turn) == set()
    assert None not in _days_redone(desk, SETTLED, turn)
    assert None in _days_redone(desk, SITES, turn)
    assert_as_fresh(desk, new_desk(), "2025-09-04")
