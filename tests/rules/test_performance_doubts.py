"""What is not known about calls, readings and tests holds just the amounts that it could change.

`support.performance` has the plain case: a site that sheds nothing for four hours costs $96,000,
and a MW that fails its test 0.7 x $360 x 365 = $91,980. As of 30 December 2026 the
readings of July's calls are overdue, and those of December's and of every test are not.
"""

import pytest

from support import plain_performance
from support.performance import JULY, PARAMETERS, Cases, owed
from support.traces import check_every_trace

pytestmark = pytest.mark.slow

SEEDED = plain_performance.draw(seed=62)
AUGUST, OCTOBER, DECEMBER = "2026-08-12", "2026-10-14", "2026-12-15"
CHARGE, BONUS, TEST = "non_performance", "bonus", "test"
MISSING, REFUSED, SHIPPED = "missing_meter_data", "refused_file", "base_auction_factor_used"
MW_YEAR = 0.7 * 360 * 365


def posted(p, name, start, end, day, **columns):
    times = {"start": f"{day} {start}", "end": f"{day} {end}"}
    p.add("assessment_intervals", **times, zone=name, **columns)


def called(p, name, kw=10_000, day=JULY, load=None, event=None, **resource):
    p.resource(name, **resource)
    if kw is not None:
        p.load(name, kw, day, **load or {})
    p.event(name, day=day, **event or {})


def refuse_call(p, name, day, **columns):
    row = {"event_id": f"{name} refused", "kind": "emergency", "zone": name, "is_assessed": "maybe"}
    p.add("events/refused", **row | columns, start=f"{day} 14:00", end=f"{day} 18:00")


def refuse_reading(p, name, day):
    p.add("meter/refused", location_id=name, interval_start=f"{day} 14:00", kwh="TBD")


def add_readings(p):
    called(p, "not_due", None, DECEMBER)
    called(p, "overdue", None)
    called(p, "due_by_15_december", None, "2026-10-30")
    called(p, "due_by_14_january", None, "2026-11-02")
    called(p, "filed", None)
    p.add(
        "compliance_filings", provider="filed", event_id=f"filed {JULY} 14:00", submitted_on=AUGUST
    )
    called(p, "unreal", 0, load={"he16": 999_999})
    # 12 MW are expected, and 15 delivered without the second site.
    for name, day in (("covered", DECEMBER), ("covered_doubt", JULY)):
        called(p, name, 0, day, mw=8.4, plc_kw=15_000, winter_peak_load_kw=15_000)
        p.resource(f"{name}.b", mw=None, plc_kw=2000, winter_peak_load_kw=2000)
        posted(p, name, "14:00", "18:00", day, bonus_rate=1200)
    p.load("covered_doubt.b", 1000)
    refuse_reading(p, "covered_doubt.b", JULY)
    called(p, "doubted", 5000)
    refuse_reading(p, "doubted", JULY)
    # DOM is 2 MW over, and APS short by up to 10.
    called(p, "netted", 3000, DECEMBER, mw=3.5)
    p.resource("netted.b", place={"zone": "APS"})
    for name, day in (("prd_not_due", DECEMBER), ("prd_tested_late", None)):
        p.prd(name, 10_000, 0, mw=10)
        if day:
            p.price(name, f"{day} 14:00", 900)
            p.event(name, end="15:00", day=day, kind="max_emergency")
    p.prd_test("prd_tested_late", "14:00", "16:00")


def add_calls(p):
    p.resource("only_refused")
    p.load("only_refused", 10_000)
    refuse_call(p, "only_refused", JULY)
    p.site("unnominated", year=2026, place={"sub_zone": "unnominated"}, nominate=False)
    p.commit("unnominated", 7)
    p.event("unnominated", product="capacity_performance")
    for name, early_kw in (("blank_lead", 10_000), ("blank_lead_early", 0)):
        p.resource(name, lead_minutes=120)
        p.load(name, 0, he15=early_kw, he16=early_kw)
        for start, lead in (("14:00", 30), ("16:00", 120)):
            p.event(name, start, event_id=name, lead_minutes=lead)
    called(p, "two_rows", event={"event_id": "two_rows"})
    p.event("two_rows", "17:45", "19:00", event_id="two_rows", registration_id="two_rows")
    called(p, "misplaced", event={"zone": "AEP", "registration_id": "misplaced"})
    called(p, "misspelt", event={"zone": "misspellt"})
    for name, kw in (("export_ended", 10_000), ("unknown_but_met", 0)):
        called(p, name, kw, "2026-07-21", event={"is_assessed": None})
    for start in ("2026-07-20 23:55", "2026-07-21 00:00"):
        p.add(
            "assessment_intervals/data_miner",
            datetime_beginning_ept=start,
            pai_description="No PAI",
        )
    called(p, "overruled", day="2026-07-27")
    posted(p, "overruled", "15:00", "16:00", "2026-07-27")
    called(p, "uncommitted", 5000)
    p.resource("uncommitted.b", mw=None, place={"zone": "APS"})
    p.load("uncommitted.b", 0)
    for name, winter_kw in (("no_winter", None), ("with_winter", 15_000)):
        terms = {"product": "summer_period", "plc_kw": 15_000, "winter_peak_load_kw": winter_kw}
        called(p, name, 0, AUGUST, **terms)
        posted(p, name, "14:00", "18:00", AUGUST, bonus_rate=1200)
    called(p, "zone_cone", place={"zone": "DEOK"})
    terms = {"elcc": 0.7, "winter_weather_factor": 1, "net_cone": 63.15}
    p.add("capacity_parameters", delivery_year="2026/2027", zone="DEOK", **terms)


def add_stop_losses(p):
    """In EKPC the stop-loss is 7 x $14,000 = $98,000."""
    rates = PARAMETERS | {"stop_loss": 14_000}
    p.add("capacity_parameters", delivery_year="2026/2027", zone="EKPC", **rates)
    place = {"zone": "EKPC"}
    # Half leaves on 30 June and is replaced from 1 September: 3.5 x $360 x 62 = $78,120.
    called(
        p, "unbilled", event={"end": "16:00"}, place=place, plc_kw=5000, winter_peak_load_kw=5000
    )
    p.resource("unbilled.b", mw=None, place=place, plc_kw=5000, terms={"end_date": "2026-06-30"})
    p.commit("unbilled", -3.5, zone="EKPC", auction="replacement", start_date="2026-09-01")
    p.load("unbilled", 10_000, OCTOBER)
    p.event("unbilled", "12:00", "20:00", OCTOBER)
    called(p, "past_the_limit", 10_000, DECEMBER, {"he16": None}, {"end": "20:00"}, place=place)
    for name, zone in (("after_refused", "EKPC"), ("far_from_limit", "DOM")):
        called(p, name, 9000, AUGUST, place={"zone": zone})
        refuse_call(p, name, JULY)


def add_tests(p):
    def tested(name, kw, *when, day=JULY, **resource):
        p.resource(name, **resource)
        if kw is not None:
            p.load(name, kw, day)
        p.test(name, *when, day=day)

    def retested(name, day, kw, *others):
        for site, load in ((name, kw), *others):
            p.load(site, load, day)
        p.test(name, day=day)

    tested("test_not_due", None)
    tested("ends_1559", 10_000, "14:00", "15:59")
    tested("half_past", None, "13:30", "15:30")
    p.load("half_past", 10_000, he14=5000, he15=0, he16=5000)
    p.prd("prd_half_past", 10_000, 0, mw=10)
    p.load("prd_half_past", 10_000, he14=5000, he15=0, he16=5000)
    p.prd_test("prd_half_past", "13:30", "15:30")
    for name in ("next_season", "accepted_retest", "third_test"):
        tested(name, 5000)
        retested(name, AUGUST if name == "third_test" else DECEMBER, 4000 * (name == "third_test"))
    retested("third_test", OCTOBER, 0)
    accepted = {"accepted_by": "desk", "accepted_on": DECEMBER, "note": "PJM agreed"}
    p.add("acceptances", rule="retest_outside_limits", subject="accepted_retest", **accepted)
    # The site of 2 MW is 17% of the zone, fails twice, and passes the third time.
    tested("zone_retest", 0, mw=8.4)
    p.resource("zone_retest.b", mw=None, plc_kw=2000, winter_peak_load_kw=2000)
    p.load("zone_retest.b", 2000)
    for day, kw in ((AUGUST, 1000), (OCTOBER, 0)):
        retested("zone_retest", day, 10_000, ("zone_retest.b", kw))
    tested("had_left", 5000, day="2025-07-15", year=2025)
    p.resource("had_left.b", year=2025, mw=None, plc_kw=100, terms={"end_date": "2025-06-30"})
    tested("may_be_waived", 5000)
    p.load("may_be_waived", 0, "2026-07-21")
    p.event("may_be_waived", day="2026-07-21", is_assessed=None)
    # The north is 4 MW short, and the rest of the zone 3 MW over on doubtful readings.
    p.resource("sub_zone", place={"zone": "PSEG", "sub_zone": None}, plc_kw=15_000)
    p.resource("sub_zone.n", mw=None, place={"zone": "PSEG", "sub_zone": "PSEG-NORTH"})
    p.commit("sub_zone", 7, zone="PSEG-NORTH")
    p.load("sub_zone", 2000)
    p.load("sub_zone.n", 4000)
    p.test("PSEG")
    refuse_reading(p, "sub_zone", JULY)


def add_reach(p):
    """Doubts beside an amount that they cannot change, and sites that may count."""
    joins, unknown = {"start_date": "2026-09-01"}, {"status": "actve"}
    for name, kw, terms in (
        ("beside_joiner", 0, joins),
        ("needs_joiner", 1000, joins),
        ("beside_unknown", 0, unknown),
    ):
        called(p, name, kw, OCTOBER)
        p.resource(f"{name}.b", mw=None, plc_kw=2000, winter_peak_load_kw=2000, terms=terms)
        p.load(f"{name}.b", 0, OCTOBER)
    called(p, "joiner_alone", 0, OCTOBER, terms=joins)
    called(p, "unknown_status", terms=unknown)
    called(p, "unknown_zone", place={"zone": "DOMM"}, mw=None)
    p.commit("unknown_zone", 7)
    # On the shipped ELCC of 0.69, 10 MW surely back 5.175 and no more.
    for zone, blank in (("ATSI", "elcc"), ("DUQ", "forecast_pool_requirement")):
        rates = PARAMETERS | {blank: None}
        p.add("capacity_parameters", delivery_year="2026/2027", zone=zone, **rates)
    shipped = {"place": {"zone": "ATSI"}}
    for name, mw in (("any_elcc", 5), ("some_elcc", 5.5)):
        called(p, name, 0, mw=mw, **shipped)
    for name, kw, resource in (
        ("passed_any_elcc", 0, shipped),
        ("failed_some_elcc", 1000, shipped),
        ("tested_unknown", 0, {"terms": unknown}),
        ("passed_then_call", 0, {}),
        ("failed_then_call", 1000, {}),
        ("passed_then_test", 0, {}),
        ("test_then_passed", 0, {}),
    ):
        p.resource(name, **resource)
        p.load(name, kw, AUGUST)
        p.test(name, day=AUGUST)
    for name in ("passed_then_call", "failed_then_call"):
        refuse_call(p, name, OCTOBER)
    refuse_call(p, "passed_then_test", OCTOBER, kind="test")
    refuse_call(p, "test_then_passed", JULY, kind="test")
    p.prd("passed_any_fpr", 10_000, 0, mw=10, zone="DUQ")
    p.load("passed_any_fpr", 0)
    p.prd_test("passed_any_fpr", "14:00", "16:00", zone="DUQ")
    called(p, "pai_refused", day="2026-10-20", event={"is_assessed": None})
    posted(p, "pai_refused", "08:00", "09:00", "2026-10-20")
    times = {"start": "2026-10-20 14:00", "end": "2026-10-20 18:00"}
    p.add("assessment_intervals/refused", **times, zone="pai_refused", bonus_rate="1o00")
    p.prd("prd_doubted", 10_000, 0, mw=10)
    p.load("prd_doubted", 5000)
    p.price("prd_doubted", f"{JULY} 14:00", 900)
    p.event("prd_doubted", end="15:00", kind="max_emergency")
    refuse_reading(p, "prd_doubted", JULY)


def add_older_rules(p):
    """Limited DR is 1 MW short in each event. With one or two, each costs $150 x 366."""
    for name, days in (("two_and_refused", (14, 15)), ("one_and_refused", (14,))):
        p.resource(name, year=2015, mw=10, product="limited")
        for day in days:
            p.load(name, 1000, f"2015-07-{day}")
            p.event(name, day=f"2015-07-{day}")
        refuse_call(p, name, "2015-07-16")
    called(p, "older_filed", None, "2015-07-14", year=2015, mw=10, product="limited")
    filing = {"event_id": "older_filed 2015-07-14 14:00", "submitted_on": "2015-08-01"}
    p.add("compliance_filings", provider="older_filed", **filing)
    p.add("capacity_parameters", delivery_year="2015/2016", zone="DOM", dr_factor=1, **PARAMETERS)
    p.prd("older_prd", 11_000, 1000, year=2020, mw=10)
    p.load("older_prd", 6000, "2020-08-12")
    p.price("older_prd", "2020-08-12 14:00", 1000)
    p.add("zone_load", hour_start="2020-08-12 14:00", zone="DOM", mw=4000)
    p.event("older_prd", end="15:00", day="2020-08-12", kind="max_emergency")
    refuse_call(p, "older_prd", "2020-07-15", kind="max_emergency")


@pytest.fixture(scope="module")
def built(new_desk):
    desk, p = new_desk(), Cases()
    for add in (add_readings, add_calls, add_stop_losses, add_tests, add_reach, add_older_rules):
        add(p)
    plain_performance.add_files(p, *SEEDED)
    for year, zone in ((2020, "DOM"), (2025, "DOM"), (2026, "DOM"), (2026, "APS"), (2026, "PSEG")):
        p.add("capacity_parameters", delivery_year=f"{year}/{year + 1}", zone=zone, **PARAMETERS)
    p.write(desk)
    desk.build(as_of=plain_performance.AS_OF)
    return desk


@pytest.mark.parametrize(
    ("provider", "item", "expected"),
    [
        ("not_due", CHARGE, MISSING),
        ("overdue", CHARGE, -96_000),
        ("due_by_15_december", CHARGE, -96_000),
        ("due_by_14_january", CHARGE, MISSING),
        ("filed", CHARGE, MISSING),
        ("unreal", CHARGE, MISSING),
        ("covered", CHARGE, 0),
        ("covered", BONUS, MISSING),
        ("covered_doubt", CHARGE, 0),
        ("covered_doubt", BONUS, REFUSED),
        ("doubted", CHARGE, REFUSED),
        ("prd_not_due", CHARGE, MISSING),
        ("prd_tested_late", TEST, MISSING),
        ("older_filed", "event", MISSING),
        # Calls.
        ("only_refused", CHARGE, REFUSED),
        ("unnominated", CHARGE, "missing_nomination"),
        ("blank_lead", CHARGE, "call_reach_unknown"),
        ("blank_lead_early", CHARGE, 0),
        ("two_rows", CHARGE, -10 * 60 * 200),
        ("misplaced", CHARGE, "event_zone_unknown"),
        ("misspelt", CHARGE, "event_zone_unknown"),
        ("export_ended", CHARGE, "missing_assessment_intervals"),
        ("unknown_but_met", CHARGE, 0),
        ("overruled", CHARGE, "assessment_contradicted"),
        ("uncommitted", CHARGE, 0),
        ("no_winter", BONUS, None),
        ("with_winter", BONUS, 5 * 4 * 1200),
        # The RTO's Net CONE gives $2,013.21 a MWh.
        ("zone_cone", CHARGE, -48 * 1677.67),
        # July's 10 MW x 2 hours cost less than the deficiency, and use none of the limit.
        ("unbilled", CHARGE, -5 * 8 * 2400),
        ("unbilled", "deficiency", -78_120),
        ("past_the_limit", CHARGE, -98_000),
        # Tests.
        ("test_not_due", TEST, MISSING),
        ("ends_1559", TEST, "not_a_test"),
        ("half_past", TEST, 0),
        ("prd_half_past", TEST, 0),
        ("next_season", TEST, "retest_outside_limits"),
        ("accepted_retest", TEST, 0),
        ("third_test", TEST, "retest_outside_limits"),
        ("zone_retest", TEST, 0),
        ("had_left", TEST, -5 * MW_YEAR),
        ("may_be_waived", TEST, "missing_assessment_intervals"),
        # How far a doubt reaches.
        ("beside_joiner", CHARGE, 0),
        ("beside_joiner", BONUS, "capacity_approval_unknown"),
        ("needs_joiner", CHARGE, "capacity_approval_unknown"),
        ("joiner_alone", CHARGE, "capacity_approval_unknown"),
        ("beside_unknown", CHARGE, 0),
        ("unknown_status", CHARGE, "registration_status_unknown"),
        ("tested_unknown", TEST, "registration_status_unknown"),
        ("unknown_zone", CHARGE, "location_zone_unknown"),
        ("any_elcc", CHARGE, 0),
        ("some_elcc", CHARGE, SHIPPED),
        ("passed_any_elcc", TEST, 0),
        ("failed_some_elcc", TEST, SHIPPED),
        ("passed_any_fpr", TEST, 0),
        ("passed_then_call", TEST, 0),
        ("failed_then_call", TEST, REFUSED),
        ("passed_then_test", TEST, 0),
        ("test_then_passed", TEST, REFUSED),
    ],
)
def test_amount(built, provider, item, expected):
    assert owed(built, provider, item) == pytest.approx(expected)


def rows(desk, provider, item, columns):
    return desk.tuples(
        f"select {columns}, amount_usd, provisional_usd from amounts "
        "where provider = ? and item like ? order by operating_date, zone",
        *(provider, f"%{item}%"),
    )


def test_a_resource_that_met_its_own_part_is_not_held_with_another(built):
    assert rows(built, "netted", CHARGE, "zone") == [("APS", None, None), ("DOM", 0, 0)]


def test_a_refused_call_holds_later_charges_only_near_the_stop_loss(built):
    assert rows(built, "after_refused", CHARGE, "status")[1][:2] == ("earlier_event_held", None)
    assert rows(built, "far_from_limit", CHARGE, "status")[1][:2] == ("estimated", -86_400)


def test_a_refused_call_holds_the_older_rules_other_events_if_it_changes_them(built):
    held, unloaded = (REFUSED, None, -150 * 366), (REFUSED, None, None)
    assert rows(built, "two_and_refused", "event", "status") == [held, held, unloaded]
    assert rows(built, "one_and_refused", "event", "status") == [
        ("estimated", -150 * 366, -150 * 366),
        unloaded,
    ]
    assert rows(built, "older_prd", "event", "status") == [
        unloaded,
        (REFUSED, None, -5 * 360 * 365),
    ]


def test_a_held_amount_says_what_it_would_be_if_accepted(built):
    assert rows(built, "doubted", CHARGE, "status") == [(REFUSED, None, -48_000)]
    assert rows(built, "blank_lead", CHARGE, "zone") == [("DOM", None, -48_000)]
    assert rows(built, "sub_zone", TEST, "zone")[1] == ("PSEG-NORTH", None, pytest.approx(-91_980))


def test_no_detail_shows_a_held_charge(built):
    assert built.tuples(
        "select (select count(charge_usd) + count(uncapped_usd) + count(shortfall_mw) "
        "from capacity_charges where provider in ('doubted', 'not_due', 'test_not_due') "
        "or zone = 'PSEG-NORTH'), (select count(charge_usd) + count(actual_mw) "
        "from performance_intervals where provider in ('doubted', 'not_due')), "
        "(select count(delivered_kw) from compliance_events "
        "where provider in ('doubted', 'not_due')), "
        "(select count(amount_usd) from site_amounts where provider = 'not_due' and item like ?)",
        f"%{CHARGE}%",
    ) == [(0, 0, 0, 0)]


def test_events_and_their_sites_show_nothing_that_is_in_doubt(built):
    assert built.tuples(
        "select provider, is_assessed, load_kw, delivered_kw, amount_usd from site_events "
        "where provider in ('doubted', 'pai_refused', 'prd_doubted') "
        "and starts_with(event_id, provider) order by 1"
    ) == [
        ("doubted", True, None, None, None),
        ("pai_refused", None, 10_000, None, None),
        ("prd_doubted", True, None, None, None),
    ]
    assert built.tuples("select is_assessed from dim_events where zone = 'PAI_REFUSED'") == [
        (None,)
    ]


def test_seeded_portfolios_agree_with_the_plain_reference(built):
    expected = plain_performance.settle(*SEEDED)
    ours = {
        row[:4]: row[4]
        for row in built.tuples(
            "select provider, zone, product, operating_date::text, -amount_usd from amounts "
            "where provider like 'seeded%' and (item like '%performance%' or item like '%test%')"
        )
    }

    assert expected.keys() <= ours.keys()
    assert ours == dict.fromkeys(ours, 0) | expected
    for day in (*plain_performance.NOT_DUE, plain_performance.TEST_DAY):
        kinds = {usd if not usd else "charged" for key, usd in expected.items() if key[3] == day}
        assert kinds == {None, 0, "charged"}


def test_every_amount_is_traced(built):
    assert check_every_trace(built) >= {"capacity_non_performance_charge", "capacity_bonus_credit"}
