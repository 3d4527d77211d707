"""Seeded random portfolios, settled by the SQL and by a plain reference.

The months take in both clock changes and three holidays. Loads are coarse whole numbers, so that
ties and days at exactly the threshold happen. NEGAWATT_SEED draws another portfolio.
"""

import os
from collections import Counter, defaultdict
from datetime import UTC, date
from random import Random

import pytest

from negawatt.checks.declaration import LAYERS
from negawatt.checks.rulebook import all_checks
from support.desk import EASTERN
from support.plain_baseline import (
    DAY,
    HOLIDAYS,
    METHODS,
    NoBaselineError,
    Site,
    accuracy,
    baseline,
    hour_ending,
    hours_of,
)
from support.rows import location, registration

pytestmark = pytest.mark.slow

SEED = int(os.environ.get("NEGAWATT_SEED", "1"))
DAYS = [date(2024, 10, 1) + DAY * n for n in range(185)]
AWKWARD = [
    day + DAY * after
    for day in (date(2024, 11, 3), date(2025, 3, 9), *sorted(HOLIDAYS & {*DAYS}))
    for after in (0, 1, 2, 7)
]
AS_OF = date(2025, 3, 20)
# `hour_before` is no economic method, so a registration on it has no reduction to compare.
ECONOMIC_METHODS = [name for name in METHODS if name != "hour_before"]
OWN_METHODS = """\
cbl_method,calculation,day_types,weekday_basis_days,weekend_basis_days,window_days,\
start_days_prior,exclude_curtailment_days,exclude_clock_change_days,low_usage_threshold,\
drop_lowest_days,fill_with,adjustment,allow_negative_adjustment,adjustment_start_hours,\
adjustment_hours
own_median,median,3,6,4,30,2,,,0.5,2,recent,saa,false,3,2
own_any_day,,3,4,2,20,,false,false,,,,,,,
"""


def random_meter(random, first_day):
    shape = [random.randint(1, 6) for _ in range(24)]
    low_share, gap_share = random.choice((0, 0.1, 0.5, 0.85)), random.choice((0, 0, 0.01, 0.06))
    noise, meter = random.choice((0, 0, 40)), {}
    for day in DAYS[first_day:]:
        is_low = random.random() < low_share
        level = random.choice((0, 1, 4, 4, 5) if is_low else (19, 19, 19, 19, 25, 30))
        for hour in hours_of(day):
            meter[hour] = level * shape[hour_ending(hour) - 1] + random.randint(-noise, noise)
        if random.random() < gap_share:
            for hour in random.sample(hours_of(day), random.choice((1, 1, 12, 23))):
                del meter[hour]
    return meter


def random_events(random):
    days = {*random.sample(DAYS, 12), *random.sample(AWKWARD, 9)}
    start = random.randrange(len(DAYS))
    days.update(d for d in DAYS[start : start + random.choice((0, 9, 50))] if random.random() < 0.9)
    events = {}
    for day in sorted(days):
        hours = hours_of(day)
        first = random.choice((0, 1, 2, 3, 4, 20, 21, 22, *random.sample(range(23), 8)))
        run = hours[first : first + random.choice((1, 1, 2, 3, 6))]
        events[day] = sorted({*run, *random.sample(hours, random.choice((0, 0, 0, 1)))})
    return events


@pytest.fixture(scope="module")
def portfolio(new_desk):
    random, desk = Random(SEED), new_desk()
    hours = [hour for day in DAYS for hour in hours_of(day)]
    weather = {hour: random.randint(30, 90) for hour in hours if random.random() > 0.004}
    cases, rows, meters = {}, defaultdict(list), {}
    for number, method in enumerate(ECONOMIC_METHODS * 3 + ["three_day_saa", "mbl"] * 3):
        name, first_day = f"R{number}", random.choice((0, 0, 20, 90))
        own = {
            f"{name}-{n}": random_meter(random, first_day + 3 * n)
            for n in range(1 + number % 5 // 3)
        }
        events = random_events(random)
        site = Site(list(own.values()), set(events), temperatures=weather)
        terms = {"cbl_method": method}
        if method == "metered_generation":
            terms["normal_output_kw"], site.normal_output = 30, 30 * len(own)
        elif number % 7 == 3:
            terms["participants"] = site.participants = 1001
        if number < 12:
            terms["wsa_kw_per_degree_f"], site.ranges = 7, [(-999, 999, 7)]
        elif number < 30:
            site.ranges = [(35, 50, -3), (55, 70, 2), (70, 80, 11)]
            columns = ("from_temperature_f", "to_temperature_f", "kw_per_degree_f")
            rows["wsa_factors"] += [
                {"registration_id": name} | dict(zip(columns, one, strict=True))
                for one in site.ranges
            ]
        cases[name] = site, method, events
        meters |= own
        rows["locations"] += [
            location(place, capability_kw=90 * (3 - len(own)), metering="sampled") for place in own
        ]
        rows["registrations"] += [registration(name, place, **terms) for place in own]
        rows["dispatch"] += [
            {"resource_id": name, "market": "rt", "hour_start": hour.isoformat(), "mw": 0.1}
            for called in events.values()
            for hour in called
        ]
    rows["meter"] = [
        {"interval_start": hour.isoformat()} | {name: m.get(hour) for name, m in meters.items()}
        for hour in hours
    ]
    rows["weather"] = [
        {"station": "RIC", "observed_at": hour.astimezone(EASTERN).isoformat(), "temperature_f": f}
        for hour, f in weather.items()
    ]
    # These loads and temperatures are wild on purpose.
    rows["acceptances"] = [
        {"rule": rule.code, "subject": subject, "accepted_on": AS_OF, "note": "Random"}
        for layer in LAYERS
        for check in all_checks(layer, ())
        for rule in check.rules
        if check.feed in ("meter", "weather") and rule.severity == "doubt"
        for subject in (*meters, "RIC")
    ]
    for feed, listed in (rows | {"cbl_methods": OWN_METHODS}).items():
        desk.write(feed, listed)
    return desk, cases


@pytest.fixture(scope="module", params=[False, True], ids=["gaps hold", "gaps skipped"])
def settled(request, portfolio):
    desk, cases = portfolio
    desk.set(skip_incomplete_days=request.param)
    for site, _, _ in cases.values():
        site.skips = request.param
    desk.build("marts.reduction_hours", "marts.cbl_days", "marts.cbl_basis_hours")
    return desk, cases


def test_every_dispatched_day_agrees(settled):
    desk, cases = settled
    hours, days, statuses = defaultdict(dict), defaultdict(list), Counter()
    for row in desk.rows("from marts.reduction_hours"):
        hour = row["hour_start_utc"].replace(tzinfo=UTC)
        answer = row["status"], row["cbl_kwh"], row["reduction_kwh"]
        hours[row["registration_id"], row["operating_date"]][hour] = answer
    for row in desk.rows("from marts.cbl_days where is_used order by candidate_date"):
        days[row["registration_id"], row["operating_date"]].append(row["candidate_date"])

    for name, (site, method, events) in cases.items():
        every_hour = {hour for called in events.values() for hour in called}
        for day, called in events.items():
            try:
                status, (used, answers) = (
                    "ok",
                    baseline(site, day, called, method, called=every_hour),
                )
            except NoBaselineError as reason:
                status, used, answers = str(reason), [], dict.fromkeys(called, (None, None))
            statuses[status] += 1
            found = hours[name, day]
            assert found.keys() == answers.keys()
            for hour, answer in answers.items():
                expected = pytest.approx((status, *(x and float(x) for x in answer)), abs=1e-6)
                assert found[hour] == expected, (name, method, day, called)
            assert days[name, day] == used, (name, method, day)

    assert statuses["ok"] > 400
    assert min(statuses["missing_meter_data"], statuses["insufficient_history"]) > 10


def test_a_held_day_names_a_location_and_a_day_that_lacks_readings(settled):
    desk, cases = settled
    held = desk.rows("from marts.reduction_hours where status = 'missing_meter_data'")

    assert held
    for row in held:
        name, number = row["missing_location_id"].split("-")
        assert name == row["registration_id"]
        assert not cases[name][0].meters[int(number)].keys() >= {*hours_of(row["missing_date"])}


def test_published_basis_loads_average_to_the_baseline(settled):
    desk, _ = settled
    pairs = desk.tuples(
        """
        select avg(basis.kwh), any_value(hours.cbl_kwh - hours.adjustment_kwh)
        from marts.cbl_basis_hours as basis
        join marts.reduction_hours as hours using (registration_id, hour_start_utc, operating_date)
        where basis.role = 'event' and hours.status = 'ok'
            and hours.cbl_method not in ('mbl', 'own_median')
        group by registration_id, hour_start_utc
        """
    )

    assert len(pairs) > 500
    assert [one for one, _ in pairs] == pytest.approx([other for _, other in pairs], abs=1e-6)


def test_certification_agrees(portfolio):
    desk, cases = portfolio
    chosen = ["R1", "R3", "R13", "R34"]
    desk.set(skip_incomplete_days=False)
    desk.build(
        "marts.cbl_certifications", certify=str(AS_OF), certify_registrations="\n".join(chosen)
    )
    rows = desk.rows(
        "from marts.cbl_certifications "
        "where cbl_method not in ('metered_generation', 'own_any_day')"
    )

    assert len(rows) == len(chosen) * (len(METHODS) - 2)
    for row in rows:
        site = cases[row["registration_id"]][0]
        site.skips = False
        expected = pytest.approx(accuracy(site, AS_OF, row["cbl_method"]), abs=1e-7)
        assert (row["tested_day_count"], row["rrmse"], row["bias"]) == expected, row
