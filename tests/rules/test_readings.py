"""Faulty readings hold what rests on them, and sound ones do not.

A flat site uses 1,000 kW and sheds 500 for four hours at $100/MWh, which earns $200.
"""

from collections import defaultdict
from datetime import date, timedelta
from decimal import Decimal
from itertools import accumulate
from random import Random

import pytest

from support.desk import eastern_hours
from support.performance import PARAMETERS, Cases
from support.rows import dispatch, location, prices, readings, registration

pytestmark = pytest.mark.slow

FIRST, DAY, LAST, LATER = "2025-07-07", "2025-07-16", "2025-07-18", "2025-10-01"
CALL = (15, 16, 17, 18)
FULL = {"program": "pre_emergency_full", "minimum_dispatch_price": 0}


def at(hour, first=0, last=24):
    """Whether it is so many hours into the event day, or the days around it."""
    return first <= 24 * (hour.date() - date.fromisoformat(DAY)).days + hour.hour < last


def flat(hour):
    return 500 if at(hour, 14, 18) else 1000


def but(first, last, kwh, otherwise=flat):
    return lambda hour: kwh if at(hour, first, last) else otherwise(hour)


def times(factor, first, otherwise=flat):
    return lambda hour: otherwise(hour) * (factor if at(hour, first, 9999) else 1)


def shut_at_night(hour):
    return flat(hour) * (6 <= hour.hour < 20)


def idle_weekends(kwh, otherwise=flat):
    return lambda hour: kwh if hour.weekday() > 4 else otherwise(hour)


def works_by_day(hour):
    return flat(hour) + hour.hour % 2 if 8 <= hour.hour < 18 else 100


ONE_METER = {
    "flat": (flat, 200),
    "off for the call": (but(14, 18, 0), 400),
    "shut at night": (shut_at_night, 200),
    "zero in an hour not read": (but(-22, -21, 0), 200),
    "spike on a day not read": (but(-60, -59, 50_000), 200),
    "true 32767": (but(11, 14, 32_000, but(2, 3, 32_767, lambda h: flat(h) + 31_000)), 200),
    "shut at weekends": (idle_weekends(0), 200),
    "on standby from the call": (idle_weekends(100, but(14, 24, 100, works_by_day)), 360.2),
    "dead, and shut at weekends": (idle_weekends(0, but(13, 99, 0)), "zeros_outside_call"),
    "stuck, and idle at weekends": (
        idle_weekends(100, but(4, 99, 700, works_by_day)),
        "reading_stuck",
    ),
    "dead": (but(13, 99, 0), "zeros_outside_call"),
    "dead all day": (but(0, 99, 0), "zeros_outside_call"),
    "dead by day too": (but(10, 99, 0, shut_at_night), "zeros_outside_call"),
    "zero in a basis hour": (but(-9, -8, 0), "zeros_outside_call"),
    "caught up": (but(14, 18, 0, but(18, 19, 5000)), "reading_far_above"),
    "short outage": (but(16, 18, 0, but(18, 19, 2500)), "reading_far_above"),
    "spike on a basis day": (but(-9, -8, 9000), "reading_far_above"),
    "in MWh": (times(0.001, 0), "day_far_below"),
    "in MWh from noon": (times(0.001, 12), "day_far_below"),
    "deep negative": (but(14, 18, -7000), "reading_far_below_zero"),
    "overflow": (but(11, 12, 65_535), "missing_meter_data"),
    "mark at a large site": (but(14, 18, -32_768, lambda _: 4000), "missing_meter_data"),
}
OTHERS = {
    "Central": "meter_zone_assumed",
    "corrected in the run": "meter_files_disagree",
    "rounded in the run": 200,
    "estimate beside actual": 200,
    "estimated": "estimate_in_call",
    "exchanged": 200,
    "like meters": 200,
    "two names": "meter_counted_twice",
    "total and parts": "meter_counted_twice",
    "one replaces two": "missing_meter_data",
    "two replace two": 200,
    "batch": 800,
    "hourly fix": 160,
    "over its peak": "reduction_over_peak_load",
    "over capability": "reduction_over_capability",
    "cold snap": 200,
    "Celsius": "temperature_far_from_others",
    "saved again": 200,
    "estimate later": 200,
    "generator": 400,
    "exporting generator": 400,
    "only exports in the call": "missing_meter_data",
    "only exports on a basis day": "missing_meter_data",
    "only ever exports": "missing_meter_data",
    "times four since the evening": "reading_far_above",
}
HOURS = list(eastern_hours("2025-06-16", LAST))
FAULTS = {
    "Wh": lambda load: times(1000, 0, load),
    "MWh": lambda load: times(0.001, 0, load),
    "multiplied": lambda load: times(10, 0, load),
    "spike": lambda load: but(11, 12, 60_000, load),
    "dead": lambda load: but(13, 99, 0, load),
    "stuck": lambda load: but(4, 99, 433.3, load),
    "caught up": lambda load: but(9, 18, 0, but(18, 19, 9000, load)),
    "register": lambda load: dict(zip(HOURS, accumulate(map(load, HOURS)), strict=True)).get,
}
BUILDINGS = range(4)


def building(seed):
    """Busy on weekdays, with weather, noise and a coarse meter. Every other one drops to zero."""
    random = Random(seed)
    base, loads = random.uniform(200, 600), {}
    for hour in HOURS:
        if hour.hour == 0:
            busy = random.uniform(500, 1100) * (1 if hour.weekday() < 5 else 0.1)
        kwh = 8 * round((base + busy * (7 <= hour.hour < 19)) * random.uniform(0.93, 1.07) / 8)
        loads[hour] = (kwh - 200) * (seed % 2) if at(hour, 14, 18) else kwh
    return loads.get


class Inbox:
    def __init__(self):
        self.files = defaultdict(list)

    def add(self, feed, *rows, file="rows"):
        self.files[feed, f"{file}.csv"] += rows

    def meter(self, name, kwh=flat, first=FIRST, last=LAST, file="rows", **columns):
        self.add("meter", *(row | columns for row in readings(name, first, last, kwh)), file=file)

    def site(self, name, terms=None, days=(DAY,), **place):
        self.add("locations", location(name, **place))
        self.add("registrations", registration(name, name, **terms or {}))
        if terms == FULL:
            called = {"event_id": "E", "kind": "emergency", "zone": "DOM", "registration_id": name}
            self.add("events", called | {"start": f"{DAY} 14:00", "end": f"{DAY} 18:00"})
        else:
            self.add("dispatch", *(row for day in days for row in dispatch(name, day, CALL, 0.5)))

    def write(self, desk):
        for (feed, file), rows in self.files.items():
            desk.write(feed, rows, file)


def merged(inbox):
    def share(part):
        return lambda hour: flat(hour) * part

    inbox.site("Central", zone="COMED")
    for row in readings("Central", FIRST, LAST, flat):
        inbox.add("meter", row | {"interval_start": row["interval_start"][:16]}, file="local")
    for name, kwh in [("corrected in the run", 100), ("rounded in the run", 501)]:
        inbox.meter(name, but(14, 18, kwh), DAY, DAY, "first")
    inbox.meter("estimate beside actual", lambda _: 1000, DAY, DAY, "then", is_estimated=True)
    for row in readings("estimated", FIRST, LAST, flat):
        inbox.add("meter", row | {"is_estimated": row["kwh"] == 500})
    inbox.meter("exchanged", but(16, 24, 0), FIRST, DAY, meter_id="old")
    inbox.meter("exchanged", but(0, 16, 0), DAY, LAST, meter_id="new")
    for name, parts in {
        "like meters": (0.49, 0.51),
        "two names": (1, 1),
        "total and parts": (0.3, 0.7, 1),
    }.items():
        for number, part in enumerate(parts, 1):
            inbox.meter(name, share(part), meter_id=number)
    for name, new in [("one replaces two", {"C": 0.6}), ("two replace two", {"C": 0.6, "D": 0.4})]:
        for meter, part in {"A": 0.6, "B": 0.4}.items():
            inbox.meter(name, share(part), FIRST, "2025-07-13", meter_id=meter)
        for meter, part in new.items():
            inbox.meter(name, share(part), "2025-07-14", meter_id=meter)


def corrected(inbox):
    inbox.meter("saved again", file="portal")
    inbox.site("hourly fix", FULL)
    for hour in eastern_hours(DAY, DAY):
        for minute in (0, 15, 30, 45):
            row = {"location_id": "hourly fix", "kwh": 150 if at(hour, 14, 18) else 250}
            row["interval_start"] = (hour + timedelta(minutes=minute)).isoformat()
            inbox.add("meter", row, file="quarters")


def measured(inbox):
    inbox.site("batch", FULL)
    inbox.meter("batch", but(12, 14, 2500), DAY, DAY)
    inbox.site("over its peak", peak_load_kw=499)
    inbox.site("over capability", FULL, capability_kw=100)
    inbox.meter("over capability", times(5, 0), DAY, DAY)
    for name, zone, degrees in [("cold snap", "AEP", 60), ("Celsius", "APS", 29)]:
        inbox.site(
            name,
            {"cbl_method": "three_day_wsa", "wsa_kw_per_degree_f": 0},
            zone=zone,
            pnode_id=zone,
        )
        inbox.add("lmp", *prices(DAY, DAY, lambda *_: 100, zone))
        inbox.add("weather_stations", {"zone": zone, "station": zone})
        for hour in eastern_hours(FIRST, LAST):
            seen = {"observed_at": hour.isoformat(), "temperature_f": degrees if at(hour) else 85}
            inbox.add("weather", {"station": zone} | seen)
    generator = {"cbl_method": "metered_generation", "normal_output_kw": 0}
    inbox.site("generator", generator, capability_kw=1000)
    inbox.meter("generator", but(14, 18, 1000, lambda _: 2))
    inbox.site("exporting generator", generator, capability_kw=1000)
    inbox.meter("exporting generator", but(14, 18, 0, lambda _: 2))
    inbox.meter("exporting generator", but(14, 18, 1000, lambda _: 0), is_export=True)
    for name, hours in [("in the call", (14, 18)), ("on a basis day", (-24, 0))]:
        inbox.meter(f"only exports {name}", but(*hours, None))
        inbox.meter(f"only exports {name}", lambda _: 3, is_export=True)
    inbox.meter("only ever exports", is_export=True)
    inbox.site("called before", days=("2025-07-14", DAY))
    inbox.meter("called before", but(-36, -35, 9000))
    inbox.site("in Wh", days=(DAY, "2025-09-30"))
    inbox.meter("in Wh", times(1000, 0))
    inbox.site("grown", days=(DAY, "2025-09-30"))
    inbox.meter("grown", times(4, 0))


# What is accepted after the first run, and the readings that then come.
AFTER_ACCEPTING = {
    "outage": (but(2, 3, 0), but(2, 3, 0)),
    "outage, resent as dead": (but(2, 3, 0), but(2, 3, 0, but(13, 24, 0))),
    "outage, then dead": (but(-10, -8, 0), but(13, 99, 0)),
    "peak, resent higher": (but(2, 3, 4000), but(2, 3, 4100)),
    "peak, then a spike": (but(-10, -9, 4000), but(11, 12, 9000)),
}


def odd(inbox):
    for name, (kwh, _) in AFTER_ACCEPTING.items():
        inbox.site(name)
        inbox.meter(name, kwh, HOURS[0].date())
    evening = times(4, -4, lambda hour: flat(hour) if hour.hour < 20 else 700)
    inbox.meter("times four since the evening", evening, HOURS[0].date())


def capacity(inbox):
    """Each site backs 7 MW, and reads zero in its hour's event."""
    cases = Cases()
    cases.add("capacity_parameters", delivery_year="2025/2026", zone="PPL", **PARAMETERS)
    for name, last in [("PERFORMS", 15), ("DIES", 24)]:
        cases.resource(name, year=2025, place={"zone": "PPL", "sub_zone": f"{name}_AREA"})
        cases.meter(name, but(14, last, 0, lambda _: 10_000), FIRST, DAY)
        cases.event(name, "14:00", "15:00", DAY, event_id="PAI", zone=f"{name}_AREA")
    for feed, rows in cases.feeds.items():
        inbox.add(feed, *rows, file="capacity")
    for day in (10, 11, 14, 15, 16):
        inbox.add("posted_peaks", {"hour_start": f"2025-07-{day} 17:00"})


def outcomes(desk):
    found = desk.tuples(
        "select split_part(subject, ' in E', 1), operating_date::text, sum(amount_usd), "
        "max(status) from amounts "
        "where item in ('economic_rt_credit', 'emergency_energy_credit') group by all"
    )
    return {(name, day): status if usd is None else usd for name, day, usd, status in found}


def doubts(desk):
    found = "select subject, rule, finding_id from findings where severity = 'doubt'"
    return {(subject, rule): finding_id for subject, rule, finding_id in desk.tuples(found)}


@pytest.fixture(scope="module")
def story(new_desk):
    """A first run, and a second one eleven weeks of readings later."""
    desk, inbox = new_desk(), Inbox()
    for name, (kwh, _) in ONE_METER.items():
        inbox.site(name)
        inbox.meter(name, kwh)
    for seed in BUILDINGS:
        for fault, damage in ({"sound": lambda load: load} | FAULTS).items():
            inbox.site(f"{seed} {fault}")
            inbox.meter(f"{seed} {fault}", damage(building(seed)), HOURS[0].date())
    for write in (merged, corrected, measured, odd, capacity):
        write(inbox)
    placed = {row["location_id"] for row in inbox.files["locations", "rows.csv"]}
    read = {r["location_id"] for (f, _), rows in inbox.files.items() if f == "meter" for r in rows}
    overlaid = {"corrected in the run", "rounded in the run", "estimate beside actual"}
    for name in OTHERS:
        if name not in placed:
            inbox.site(name)
        if name in overlaid or name not in read:
            inbox.meter(name)
    inbox.add(
        "lmp", *(row for day in (DAY, "2025-09-30") for row in prices(day, day, lambda *_: 100))
    )
    inbox.add("nbt_prices", *({"month": f"2025-0{month}", "price": 30} for month in (7, 9)))
    inbox.write(desk)
    desk.build(as_of="2025-07-19")
    first = outcomes(desk), doubts(desk)

    inbox = Inbox()
    inbox.meter("in Wh", lambda _: 1_000_000, "2025-07-19", LATER, "summer")
    inbox.meter("grown", lambda _: 4000, "2025-07-19", LATER, "summer")
    inbox.meter("estimate later", lambda _: 1000, DAY, DAY, "summer", is_estimated=True)
    inbox.meter("saved again", but(14, 18, None), file="portal")
    inbox.add("meter", *readings("hourly fix", DAY, DAY, flat)[14:18], file="fixed")
    accepted = {"finding_id": first[1]["grown", "reading_far_above"], "accepted_on": LATER}
    inbox.add("acceptances", accepted | {"note": "A second line has opened"})
    for (name, _), finding_id in first[1].items():
        if name in AFTER_ACCEPTING:
            inbox.add("acceptances", accepted | {"finding_id": finding_id, "note": "It is so"})
            inbox.meter(name, AFTER_ACCEPTING[name][1], DAY, LAST, "summer")
    inbox.write(desk)
    desk.build(as_of=LATER)
    return desk, *first


@pytest.mark.parametrize(
    ("name", "outcome"), [*((n, case[1]) for n, case in ONE_METER.items()), *OTHERS.items()]
)
def test_a_site_is_paid_or_held(story, name, outcome):
    _, first, doubted = story
    assert first[name, DAY] == (outcome if isinstance(outcome, str) else Decimal(str(outcome)))
    if not isinstance(outcome, str):
        assert [rule for subject, rule in doubted if subject == name] == []


@pytest.mark.parametrize("seed", BUILDINGS)
def test_a_building_is_paid_only_when_its_meter_is_sound(story, seed):
    paid = [
        name for name in ("sound", *FAULTS) if not isinstance(story[1][f"{seed} {name}", DAY], str)
    ]
    assert paid == ["sound"]
    assert (f"{seed} register", "readings_only_rise") in story[2]
    assert story[1][f"{seed} stuck", DAY] == "reading_stuck"


def test_a_day_of_only_exports_is_no_day_of_readings(story):
    counted = """
        select
            (select count(*) - count(kwh) from meter_hours where location_id = $1),
            (select count(*) from intermediate.int_location_days
             where location_id = $1 and operating_date = '2025-07-15')
    """
    assert story[0].tuples(counted, "only exports on a basis day") == [(24, 0)]


def test_a_fault_on_a_day_that_a_baseline_passes_over_does_not_hold_it(story):
    assert story[1]["called before", "2025-07-14"] == "reading_far_above"
    assert story[1]["called before", DAY] == 200


def test_a_lasting_fault_stays_in_doubt_and_no_doubt_changes_its_id(story):
    desk, _, earlier = story
    assert outcomes(desk)["in Wh", "2025-09-30"] == "reading_far_above"
    unchanged = {key: found for key, found in earlier.items() if key[0] not in AFTER_ACCEPTING}
    assert unchanged.items() <= doubts(desk).items()


def test_one_acceptance_releases_a_lasting_change(story):
    found = outcomes(story[0])
    # The adjustment lifts the baseline to 4,000 kW, against 2,000.
    assert (found["grown", DAY], found["grown", "2025-09-30"]) == (800, 0)


def test_an_acceptance_covers_no_other_fault(story):
    found = outcomes(story[0])
    assert {name: found[name, DAY] for name in AFTER_ACCEPTING} == {
        "outage": 200,
        "outage, resent as dead": "zeros_outside_call",
        "outage, then dead": "zeros_outside_call",
        "peak, resent higher": "reading_far_above",
        "peak, then a spike": "reading_far_above",
    }


def test_a_later_estimate_replaces_nothing_and_unclear_corrections_are_doubted(story):
    found = outcomes(story[0])
    assert found["estimate later", DAY] == 200
    assert found["saved again", DAY] == "meter_readings_left_behind"
    assert found["hourly fix", DAY] == "meter_length_from_other_file"


def test_a_dead_meter_is_not_capacity_delivered_and_sets_no_plc(story):
    charges = story[0].tuples(
        "select provider, amount_usd from amounts where item = 'capacity_non_performance_charge'"
    )
    assert dict(charges) == {"PERFORMS": 0, "DIES": None}
    plcs = {row["location_id"]: row for row in story[0].rows("from peak_load_contributions")}
    assert (plcs["DIES"]["status"], plcs["DIES"]["plc_kw"]) == ("zeros_outside_call", None)
    assert plcs["PERFORMS"]["plc_without_add_backs_kw"] == 10_000
