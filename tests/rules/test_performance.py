"""Capacity and PRD under Manual 18, revision 62, from files to amounts.

`support.performance` has the plain case. An event is 14:00 to 18:00 on Wednesday 15 July 2026,
which is 48 intervals, so a site that sheds nothing costs 10 x 48 x $200 = $96,000.
"""

from datetime import datetime

import pytest

from negawatt.common.bundle import saved_queries
from support.performance import JULY, PARAMETERS, Cases, owed, year_of
from support.traces import check_every_trace, explained

WINTER, AUGUST, OLD = "2027-01-13", "2026-08-12", "2020-07-15"


def add_dispatch(p):
    def case(name, kw=10_000, start="14:00", end="18:00", day=JULY, event=None, **resource):
        p.resource(name, **resource)
        p.load(name, kw, day)
        p.event(name, start, end, day, **event or {})

    case("non_pai", event={"is_assessed": False, "kind": "pre_emergency"})
    case("unknown", event={"is_assessed": None})
    case("committed_kw", 9990, committed_kw=10)
    case("over_registered", 5000, mw=0.7)
    case("two_postings", event={"kind": "pre_emergency", "event_id": "first"})
    p.event("two_postings")
    case("unapproved_lead", lead_minutes=120, lead_time_approved=False, event={"lead_minutes": 30})
    case("approved_lead", lead_minutes=120, lead_time_approved=True, event={"lead_minutes": 30})
    case("terminated", terms={"status": "terminated", "end_date": "2026-11-30"})
    case("annual_in_2026", product="annual")
    case("late_site", approved_on="2026-05-31", mw=7)
    p.resource("late_site.b", mw=None, approved_on="2026-06-01")
    case("minutes_25", start="14:35", end="15:00")
    case("minutes_30", start="14:30", end="15:00")
    case("part_interval", start="14:21", end="14:59")
    case("two_short_calls", start="14:00", end="14:15")
    p.event("two_short_calls", "14:30", "14:45")
    case("dawn", start="05:00", end="06:30", day=WINTER)
    case("dusk", start="21:00", end="23:00")
    case("night_2026", start="02:00", end="03:00", day="2027-05-31")
    case("night_2027", start="02:00", end="03:00", day="2027-06-01", year=2027)
    case("outage", day=WINTER, outage_start_date=WINTER, outage_end_date=WINTER)
    case("summer_only", day=WINTER, product="summer_period")
    case("tomorrow", day="2028-06-16", year=2028)
    case("backwards", start="15:00", end="14:00")
    case("no_plc", plc_kw=None)
    case("posted_rate", 9000, end="14:30", start="14:00", place={"zone": "AEP"}, mw=6.9)
    case("curtailment", place={"zone": "DAY"}, event={"is_assessed": False})
    rates = PARAMETERS | {"non_curtailment_rate": 120}
    p.add("capacity_parameters", delivery_year="2026/2027", zone="DAY", **rates)
    p.commit("unregistered", 7, zone="DUQ", price=0)
    p.event("DUQ")
    p.add("capacity_parameters", delivery_year="2026/2027", zone="DUQ", **PARAMETERS)


def add_measurement(p):
    p.resource("spread")
    p.load("spread", 8000)
    p.event("spread", "14:30", "15:00")
    p.resource("capped", mw=2.8, firm_service_level_kw=6000)
    p.load("capped", 2000)
    p.event("capped", "14:30", "15:00")
    p.resource("winter_cap", mw=2.8, firm_service_level_kw=4000, place={"loss_factor": 1.25})
    p.load("winter_cap", 0, WINTER)
    p.event("winter_cap", "14:00", "15:00", WINTER)
    p.resource("good_and_bad", mw=3.5)
    p.load("good_and_bad", 0, he16=9000)
    p.event("good_and_bad", end="16:00")
    p.resource("gap")
    p.load("gap", 0, he16=None)
    p.event("gap")
    p.resource("five_minutes")
    for minute in range(0, 60, 5):
        row = {"interval_start": f"{JULY} 14:{minute:02}", "kwh": 750 if minute < 35 else 250}
        p.add("meter/short", location_id="five_minutes", interval_minutes=5, **row)
    p.event("five_minutes", "14:30", "15:00")
    p.resource("share")
    p.resource("share.b", mw=None, plc_kw=30_000)
    p.load("share", 10_000)
    p.event("share", registration_id="share")
    for name, zone, kw in (
        ("netted", "DOM", 9000),
        ("netted.b", "APS", 7000),
        ("netted.c", "ATSI", 2000),
    ):
        p.resource(name, mw=3.5, place={"zone": zone})
        p.load(name, kw)
    p.event("netted", end="15:00")


def add_posted_intervals(p):
    """Data Miner assesses 14:00 in the sub-zone, and 14:05 everywhere. It takes back 14:15."""
    day = "2026-08-20"
    rows = ["PAI in Active Subzone", "PAI in RTO and Active Subzone", "No PAI"]
    for minute, description in zip((0, 5, 10, 15), [*rows, rows[1]], strict=True):
        times = {"datetime_beginning_utc": f"8/20/2026 6:{minute:02}:00 PM"}
        times["datetime_beginning_ept"] = f"8/20/2026 2:{minute:02}:00 PM"
        p.add("assessment_intervals/fivemin_pai_interval", **times, pai_description=description)
    p.add("assessment_intervals/later_export", **times, pai_description="No PAI")
    for minute in (20, 25):
        p.add("assessment_intervals", start=f"{day} 14:{minute}", pai_description="No PAI")
    for name, area in (("in_sub_zone", "MAD"), ("outside_it", "RTO"), ("unplaced", None)):
        p.resource(name, place={"reserve_area": area})
        p.load(name, 10_000, day)
        p.event(name, "13:50", "14:30", day, is_assessed=None)
    day = "2026-08-21"
    p.resource("bonus", mw=3.5)
    p.load("bonus", 2000, day)
    p.event("bonus", day=day, is_assessed=None)
    times = {"start": f"{day} 14:00", "end": f"{day} 14:30"}
    p.add("assessment_intervals", **times, zone="bonus", bonus_rate=600)
    day = "2026-08-24"
    p.resource("mistyped")
    p.load("mistyped", 10_000, day)
    p.event("mistyped", day=day, is_assessed=None)
    p.add("assessment_intervals", start=f"{day} 14:00", end=f"{day} 15:00", zone="DOMM")


def add_rto_rows(p):
    """In 2027/2028 a MW short costs $100 an interval, where a zone has no rate of its own."""
    year = {"delivery_year": "2027/2028"}
    peaks = {"peak_forecast_mw": 160_000, "weather_normalized_peak_mw": 150_000}
    p.add("capacity_parameters", **year, zone="RTO", non_performance_rate=1200, net_cone=9, **peaks)
    terms = {"final_zonal_capacity_price": 300, "final_zonal_scaling_factor": 1, "elcc": 0.7}
    p.add("capacity_parameters", **year, zone="PPL", winter_weather_factor=1, **terms)
    for name, first, last in (
        ("rto_rate", "2027-07-14", "2027-07-15"),
        ("still_running", "2028-06-15", "2028-06-16"),
    ):
        year = int(first[:4])
        p.resource(name, year=year, place={"zone": "PPL" if year == 2027 else "DOM"})
        p.meter(name, lambda hour: 10_000, first, last)
        times = {"start": f"{first} 23:00", "end": f"{last} 00:30"}
        p.add("events", event_id=name, kind="emergency", zone=name, is_assessed=True, **times)


def add_refused_call(p):
    """DOM is 3 MW over. What APS was called for is not known, and could cancel that."""
    day = "2026-08-25"
    for name, zone, end in (("half_refused", "DOM", "15:00"), ("half_refused.b", "APS", "13:00")):
        p.resource(name, mw=3.5, place={"zone": zone})
        p.load(name, 2000, day)
        p.event("half_refused", end=end, day=day, registration_id=name)
    times = {"start": f"{day} 14:00", "end": f"{day} 15:00"}
    p.add("assessment_intervals", **times, zone="half_refused", bonus_rate=600)


def add_limits_and_positions(p):
    rates = PARAMETERS | {"stop_loss": 3650}
    p.add("capacity_parameters", delivery_year="2026/2027", zone="EKPC", **rates)
    for name, product in (("stopped", "capacity_performance"), ("stopped_summer", "summer_period")):
        p.resource(name, place={"zone": "EKPC"}, product=product)
        p.load(name, 10_000)
        p.event(name)
    for name, last_day in (("short_a_day", JULY), ("short_a_month", "2026-08-14")):
        p.resource(name)
        p.commit(name, 14, auction="third_ia", start_date=JULY, end_date=last_day)
        p.load(name, 10_000)
        p.event(name, end="15:00")
    p.resource("elcc_blank", place={"zone": "AEP"}, mw=9)
    accepted = {"accepted_by": "desk", "accepted_on": JULY, "note": "It is the final one"}
    p.add("acceptances", rule="base_auction_factor_used", subject="ELCC for 2026/2027", **accepted)
    p.resource("no_elcc", year=2027, place={"zone": "AEP"})
    p.add("capacity_parameters", delivery_year="2027/2028", zone="AEP", elcc=92)
    p.resource("traded")
    p.commit("traded", -2, auction="third_ia", price=100, start_date="2026-06-11")
    p.commit("traded", -1, auction="replacement", price=None, start_date="2026-06-21")
    p.resource("took_over", mw=None)
    p.commit("took_over", 8, auction="replacement", price=200, start_date="2026-06-21")
    p.resource("lesser_sum", mw=14, winter_peak_load_kw=16_000)
    p.resource("lesser_sum.b", mw=None, winter_peak_load_kw=3000)
    p.resource(
        "winter_drop",
        mw=2.8,
        measurement="gld",
        guaranteed_drop_kw=4000,
        winter_guaranteed_drop_kw=3000,
    )
    for year in (2026, 2027):
        p.resource(f"peak{year}", year=year, winter_peak_load_kw=None)
        for number, kw in enumerate((100, 2000, 2000, 3000, 3000), start=6):
            day = f"{year - 1}-01-{number:02}"
            p.add("posted_peaks", hour_start=f"{day} 08:00")
            p.load(f"peak{year}", 4000, day, he9=kw)


def add_tests(p):
    def case(name, *when, kw=5000, day=JULY, **resource):
        p.resource(name, **resource)
        p.load(name, kw, day)
        p.test(name, *when, day=day)

    p.load("committed_kw", 9990, AUGUST)
    p.test("committed_kw", day=AUGUST)
    case("short_retest")
    p.load("short_retest", 0, AUGUST)
    p.test("short_retest", end="14:30", day=AUGUST)
    case("retest_surplus", kw=4000, mw=14)
    p.resource("retest_surplus.b", mw=None, plc_kw=15_000, firm_service_level_kw=5000)
    p.load("retest_surplus.b", 2000)
    p.load("retest_surplus", 2000, AUGUST)
    p.test("retest_surplus", day=AUGUST, registration_id="retest_surplus")
    case("test_at_11", "11:00", "13:00")
    case("test_at_10", "10:55", "12:55")
    case("test_in_april", day="2027-04-01")
    case("test_on_holiday", day="2026-09-07")
    case("may_retest", day="2027-03-31")
    p.load("may_retest", 1000, "2027-05-03")
    p.test("may_retest", day="2027-05-03")
    case("sold_less", kw=6000, mw=3.5)
    case("summer_test", product="summer_period")
    p.resource("elected")
    p.load("elected", 1000)
    p.event("elected", is_assessed=False, is_elected_test=True)
    for year in (2023, 2024):
        name = f"called{year}"
        case(name, day=f"{year}-07-17", year=year, mw=10)
        p.event(name, day=f"{year}-08-15", is_assessed=False)


def add_todays_prd(p):
    def case(name, kw, usd=500, **load):
        p.prd(name, 10_000, 2000, mw=7.5, loss_factor=1.25)
        p.load(name, kw, **load)
        p.price(name, f"{JULY} 02:00", usd)
        p.event(name, "02:00", "02:10", kind="max_emergency")

    case("prd_short", 7600)
    case("prd_cheap", 7600, usd=499.99)
    case("prd_gap", 0, he24=None)
    case("prd_by_interval", 7600)
    p.price("prd_by_interval", f"{JULY} 02:05", 100, minutes=5)
    case("prd_unpriced", 7600, usd=None)
    for name, end in (("prd_tested", "16:00"), ("prd_one_hour", "15:00")):
        p.prd(name, 10_000, 2000, mw=7.5, loss_factor=1.25)
        p.load(name, 4000)
        p.prd_test(name, "14:00", end)
    case("prd_may_spread", 7600)
    p.price("prd_may_spread", f"{JULY} 01:00", 0)
    p.event("prd_may_spread", "01:30", "03:00", kind="pre_emergency", is_assessed=None)
    # Without its price in the RTO's PAIs, it may have been measured and so need no test.
    for moment in ("2026-08-20 14:00", *(f"2026-08-24 {hour:02}:00" for hour in range(24))):
        p.price("prd_tested", moment, 0)
    p.prd("prd_part_hour", 10_000, 2000, mw=7.5, loss_factor=1.25)
    p.load("prd_part_hour", 8000, he15=2400, he16=1600)
    p.prd_test("prd_part_hour", "14:05", "16:05")
    p.prd("prd_retested", 10_000, 2000, mw=7.5, loss_factor=1.25)
    for day, kw in ((JULY, 4000), ("2026-11-10", 2000)):
        p.load("prd_retested", kw, day)
        p.prd_test("prd_retested", "14:00", "16:00", day)
    p.prd("prd_plan", 10_000, 2000, year=2022, loss_factor=1.25)
    plan = {"provider": "prd_plan", "zone": "DOM", "delivery_year": "2026/2027", "auction": "bra"}
    p.add("prd_plans", **plan, submitted_on="2023-01-10", expected_peak_mw=12, mesl_mw=2)


def add_whitepaper_prd(p):
    def emergency(name, *usd, day=OLD, **columns):
        for hour, price in enumerate(usd, start=14):
            p.price(name, f"{day} {hour}:00", price)
        p.event(name, end=f"{14 + len(usd)}:00", day=day, kind="max_emergency", **columns)

    for day in (OLD, "2020-07-20", "2020-08-12"):
        for hour in (14, 15):
            p.add("zone_load", hour_start=f"{day} {hour}:00", zone="DOM", mw=4000)
    p.prd("prd_one_day_gap", 6000, 1000, year=2020, mw=10)
    for dates in (("2020-06-01", "2020-07-14"), ("2020-07-16", "2021-05-31")):
        p.prd("prd_one_day_gap.b", 6000, 1000, dates=dates)
    p.load("prd_one_day_gap", 6000, OLD)
    emergency("prd_one_day_gap", 1000, 1000)
    p.prd("prd_rto_event", 11_000, 1000, year=2020, mw=10)
    p.load("prd_rto_event", 11_000, "2020-07-20")
    emergency("prd_rto_event", 1000, day="2020-07-20", zone="RTO", event_id="RTO")
    p.prd("prd_wrong_hour", 15_000, 10_000, 1000, year=2020, mw=10)
    p.prd("prd_wrong_hour.b", 6000, 1000, 300, year=2020)
    p.load("prd_wrong_hour", 15_000, OLD, he16=10_000)
    p.load("prd_wrong_hour.b", 6000, OLD, he16=1000)
    emergency("prd_wrong_hour", 500, 1200)
    p.prd("prd_test_waived", 11_000, 1000, 1000, year=2020, mw=10.01)
    p.prd("prd_test_waived.b", 20, 10, 100, year=2020)
    for day in (OLD, "2020-07-20", "2020-08-12"):
        p.load("prd_test_waived", 11_000, day)
        p.load("prd_test_waived.b", 10, day)
    p.price("prd_test_waived", "2020-07-20 14:00", 0)
    p.prd_test("prd_test_waived", "14:00", "15:00", OLD)
    emergency("prd_test_waived", 200, day="2020-08-12")
    p.prd("prd_subzone_par", 11_000, 1000, year=2020)
    place = {"zone": "prd_subzone_par", "delivery_year": "2020/2021"}
    p.add("prd_commitments", provider="prd_subzone_par", **place, auction="bra", nominal_mw=10)
    p.add("capacity_parameters", **place, peak_forecast_mw=2500)


def add_comparisons(p):
    """Load is 1,000 kW + 10 x the day + the hour ending, and 500 kW in the event."""
    drop = {"measurement": "gld", "guaranteed_drop_kw": 400, "mw": None}
    for name, method in (("named_day", "comparable_day"), ("same_day", "same_day")):
        p.resource(
            name, comparison_method=method, lead_minutes=120, lead_time_approved=True, **drop
        )
        p.meter(name, lambda t: 1000 + 10 * t.day + t.hour + 1, "2026-07-05", JULY)
        p.event(name, end="15:30")
    p.add(
        "comparable_days",
        location_id="named_day",
        operating_date=JULY,
        comparable_date="2026-07-05",
    )


@pytest.fixture(scope="module")
def built(new_desk):
    desk, p = new_desk(), Cases()
    for add in (
        add_dispatch,
        add_measurement,
        add_posted_intervals,
        add_rto_rows,
        add_refused_call,
        add_limits_and_positions,
        add_tests,
        add_todays_prd,
        add_whitepaper_prd,
        add_comparisons,
    ):
        add(p)
    rows = [(year, "DOM") for year in (2020, 2023, 2024, 2026, 2027, 2028)]
    for year, zone in [*rows, (2026, "APS"), (2026, "ATSI")]:
        p.add("capacity_parameters", delivery_year=year_of(year), zone=zone, **PARAMETERS)
    p.add("capacity_parameters", delivery_year="2026/2027", zone="AEP", winter_weather_factor=1)
    p.write(desk)
    desk.build(as_of="2028-06-15")
    return desk


@pytest.mark.parametrize(
    ("provider", "charge"),
    [
        ("non_pai", 0),
        ("unknown", "missing_assessment_intervals"),
        ("in_sub_zone", -4000),
        ("outside_it", -2000),
        ("unplaced", "reserve_area_not_given"),
        ("mistyped", "capacity_name_unknown"),
        ("backwards", "event_times"),
        ("no_plc", "missing_plc"),
        ("tomorrow", None),
        ("still_running", -24_000),
        ("terminated", -96_000),
        ("late_site", -96_000),
        ("curtailment", -10 * 48 * 10),
        # Dispatch: 14:25 to 14:55 is six whole intervals.
        ("part_interval", -12_000),
        ("two_postings", -96_000),
        ("unapproved_lead", -96_000),
        ("approved_lead", None),
        # Measurement: 30 minutes of the hour, availability and outages.
        ("minutes_25", 0),
        ("minutes_30", -12_000),
        ("two_short_calls", -12_000),
        ("dawn", -12_000),
        ("dusk", -24_000),
        ("night_2026", 0),
        ("night_2027", -24_000),
        ("outage", 0),
        ("summer_only", 0),
        # Actual MW: 2 MW for the hour are 4 MW for its dispatched half.
        ("spread", -6 * 6 * 200),
        ("five_minutes", -(9 + 5 * 3) * 200),
        ("gap", -24_000),
        # Expected MW.
        ("committed_kw", -9.99 * 48 * 200),
        ("over_registered", 0),
        ("share", -2.5 * 48 * 200),
        ("unregistered", -96_000),
        # Each interval stands alone, and zones are netted: 4 and 2 short, and 3 over.
        ("good_and_bad", -4 * 12 * 200),
        ("netted", -3 * 12 * 200),
        # The rate: 8 MW at PJM's $2,013.21 a MWh are $1,342.14 an interval.
        ("posted_rate", -6 * 1342.14),
        ("rto_rate", -10 * 18 * 100),
        # The stop-loss, for a year and for a summer's 184 days.
        ("stopped", -7 * 3650),
        ("stopped_summer", -7 * 1840),
        # PRD: 0.5 MW for the hour are 3 MW in each of two intervals, or 6 MW in one.
        ("prd_short", -2 * 4.5 * 200),
        ("prd_by_interval", -1.5 * 200),
        ("prd_cheap", None),
        ("prd_gap", -2 * 7.5 * 200),
        ("prd_unpriced", "missing_price"),
    ],
)
def test_non_performance_charge(built, provider, charge):
    last = JULY if provider.startswith("prd") else "2100-01-01"
    assert owed(built, provider, "non_performance_charge", last=last) == pytest.approx(charge)


def intervals(desk, provider, columns):
    return desk.tuples(
        f"select distinct {columns} from performance_intervals where provider = ? order by all",
        provider,
    )


def test_an_unknown_assessment_stands_beside_what_it_would_cost(built):
    assert intervals(built, "unknown", "charge_usd, if_assessed_usd") == [(None, 2000)]


def test_a_refused_call_holds_what_it_would_be_netted_with(built):
    assert intervals(built, "half_refused", "zone, status, charge_usd, bonus_usd") == [
        ("DOM", "estimated", 0, None)
    ]


def test_prd_waits_to_hear_how_many_intervals_its_hour_is_spread_over(built):
    assert built.tuples(
        "select status, charge_usd from performance_intervals "
        "where provider = 'prd_may_spread' and interval_start_utc = '2026-07-15 06:00'"
    ) == [("missing_assessment_intervals", None)]


def test_a_prd_plan_counts_registrations_after_losses(built):
    """10 MW are planned, and 10 - 2 x 1.25 are registered."""
    assert built.tuples("select needs_credit_mw from prd_plans") == [(2.5,)]


def test_actual_mw_are_capped_at_the_plc_or_the_winter_peak(built):
    assert intervals(built, "capped", "actual_mw, bonus_mw") == [pytest.approx((10, 6))]
    assert intervals(built, "winter_cap", "actual_mw, bonus_mw") == [pytest.approx((10, 6))]


def test_a_net_shortfall_is_shared_in_proportion(built):
    assert intervals(built, "netted", "zone, charge_usd") == [
        ("APS", 200),
        ("ATSI", 0),
        ("DOM", 400),
    ]


def test_bonus_mw_earn_the_rate_or_wait_for_it(built):
    assert owed(built, "bonus", "bonus_credit") == 3 * 6 * 50
    assert owed(built, "over_registered", "bonus_credit") == "missing_bonus_rate"


def test_only_the_greater_charge_of_a_deficient_run_is_billed(built):
    """30 MW are not delivered for an hour, $72,000, and 14 MW are short at $5,040 a day."""
    items = ("deficiency", "non_performance")
    assert [owed(built, "short_a_day", item) for item in items] == [0, -72_000]
    assert [owed(built, "short_a_month", item) for item in items] == [-31 * 5040, 0]


@pytest.mark.parametrize(
    ("provider", "item", "first", "last", "amount"),
    [
        ("annual_in_2026", "credit", "2026-06-01", "2026-12-24", "product_ended"),
        ("elcc_blank", "deficiency", "2026-06-01", "2026-12-24", -2.1 * 360 * 207),
        ("no_elcc", "credit", "2027-06-01", "2027-06-01", 2100),
        ("late_site", "credit", "2026-06-01", "2026-12-24", 2100 * 207),
        ("terminated", "deficiency", "2026-06-01", "2026-12-24", -24 * 7 * 360),
        ("traded", "credit", "2026-06-01", "2026-06-30", 10 * 2100 + 20 * 1900),
        ("took_over", "credit", "2026-06-01", "2026-06-30", 0),
        ("took_over", "deficiency", "2026-06-01", "2026-06-30", -10 * 240),
        ("summer_only", "credit", "2026-06-01", "2027-05-31", 184 * 2100),
        ("lesser_sum", "deficiency", "2026-10-31", "2026-11-01", -0.7 * 360),
        ("winter_drop", "deficiency", "2027-04-30", "2027-05-01", -0.7 * 360),
        ("prd_short", "prd_commitment", "2026-06-01", "2027-05-31", 0),
        ("prd_short", "prd_event", "2026-06-01", "2027-05-31", None),
        ("prd_one_day_gap", "prd_event", OLD, OLD, -5 * 360 * 365),
        ("prd_wrong_hour", "prd_event", OLD, OLD, -5 * 360 * 365),
        ("prd_rto_event", "prd_event", OLD, "2020-12-24", -10 * 360 * 365),
        ("prd_test_waived", "prd_test", OLD, OLD, -10 * 360 * 365),
        ("prd_subzone_par", "prd_credit", "2020-06-01", "2020-12-24", 3000 * 207),
    ],
)
def test_positions_and_penalties(built, provider, item, first, last, amount):
    assert owed(built, provider, item, first, last) == pytest.approx(amount)


def test_a_replacement_lowers_the_commitment(built):
    assert built.tuples(
        "select committed_ucap_mw, weighted_usd_per_mw_day, count(*) from capacity_days "
        "where provider = 'traded' group by all order by 1 desc"
    ) == [(7, 300, 10), (5, 300, 10), (4, 300, 345)]


def test_winter_peak_load_is_of_he9_from_2027(built):
    assert built.tuples(
        "select winter_peak_load_kw from capacity_nominations where location_id like 'peak%' "
        "order by location_id"
    ) == [(4000,), (2500,)]


@pytest.mark.parametrize(
    ("provider", "mw_days"),
    [
        ("committed_kw", 0),
        ("short_retest", 3.5 * 365),
        ("retest_surplus", 0),
        ("test_at_11", 3.5 * 365),
        ("test_at_10", None),
        ("test_in_april", None),
        ("test_on_holiday", None),
        ("non_pai", None),
        ("may_retest", 0.7 * 365),
        ("sold_less", 0.7 * 365),
        ("summer_test", 3.5 * 184),
        ("elected", 0.7 * 365),
        ("called2023", 0),
        ("called2024", 5 * 365),
        ("prd_tested", 2.5 * 365),
        ("prd_one_hour", None),
        ("prd_part_hour", 0),
    ],
)
def test_test_charge(built, provider, mw_days):
    held = "not_a_test" if provider.startswith("prd") else "missing_test"
    expected = held if mw_days is None else pytest.approx(-360 * mw_days)
    assert owed(built, provider, "test") == expected


def test_an_elected_event_is_listed_as_the_event_and_as_the_test_that_is_billed(built):
    assert built.tuples(
        "select kind, sites.is_assessed, expected_kw, delivered_kw, amount_usd "
        "from site_events as sites join dim_events using (event_id, zone, kind) "
        "where provider = 'elected' order by event_id"
    ) == [
        ("emergency", False, 10_000, 9000, 0),
        ("test", True, 10_000, 9000, -91_980),
    ]
    records = built.rows(saved_queries()["site_records"])
    [record] = [row for row in records if row["location_id"] == "elected"]
    assert (record["call_count"], record["amount_usd"]) == (1, -91_980)


def test_a_retests_charge_is_dated_on_the_first_test(built):
    assert owed(built, "may_retest", "test", last="2027-03-31") == pytest.approx(-0.7 * 360 * 365)


def test_comparison_loads(built):
    """Notice at 12:00 and an end at 15:30 read HE11, 12, 18 and 19."""
    assert built.tuples(
        "select location_id, comparison_kw from compliance_hours "
        "where location_id in ('named_day', 'same_day') and hour_ending = 15 order by 1"
    ) == [("named_day", 1065), ("same_day", 1165)]


def test_add_backs_are_within_availability_and_prds_in_a_maximum_emergency(built):
    assert built.tuples(
        "select location_id, hour_ending, add_back_kw from add_back_hours "
        "where location_id in ('dawn', 'dusk', 'prd_cheap') order by all"
    ) == [("dawn", 7, 0), ("dusk", 22, 0), ("prd_cheap", 3, 500)]


def test_shipped_peaks_stand_where_there_is_no_zone_load(built):
    assert built.tuples(
        "select hour_start_utc, status from coincident_peaks where summer = 2025 and peak_rank = 1"
    ) == [(datetime(2025, 6, 23, 21), "posted")]


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ("base_auction_factor_used", "ELCC, 0.69"),
        ("missing_assessment_intervals", "$96000"),
        ("capacity_name_unknown", "nearest is DOM."),
        ("assessed_day_incomplete", "gap on"),
        ("not_a_test", "test_at_10"),
        ("missing_test", "non_pai"),
        ("prd_retest_outside_limits", "prd_retested"),
    ],
)
def test_findings_say_what_to_supply(built, rule, words):
    told = built.tuples("select concat(subject, ' ', message) from findings where rule = ?", rule)
    assert any(words in text for (text,) in told), told


def test_every_amount_is_traced(built):
    assert check_every_trace(built) >= {
        *("capacity_non_performance_charge", "capacity_test_charge", "capacity_deficiency_charge"),
        *("prd_non_performance_charge", "prd_event_penalty", "prd_test_penalty", "prd_credit"),
    }


def test_a_retest_s_day_is_explained_though_its_charge_is_dated_earlier(built):
    text = explained(built, "may_retest", "2027-05-03")
    assert "Capacity call with no amount on this day" in text
    assert "max(10,000 - 1,000 x 1, 0) = 9,000" in text
