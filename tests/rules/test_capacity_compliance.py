"""Nominations, compliance and money under the older products, with a provider for each case.

Unless a case says otherwise, 1,000 - 400 x 1.05 = 580 kW is nominated and the event is HE15-16 on
Wednesday 16 July 2014. Loads of 300, 520 and 600 kW in HE15-17 are reductions of 685, 454 and 370.
"""

from datetime import date
from decimal import Decimal

import pytest

from support.capacity import Portfolio, usual
from support.traces import check_every_trace

pytestmark = pytest.mark.slow

DAY = "2014-07-16"
GLD = {"measurement": "gld", "guaranteed_drop_kw": 300, "plc_kw": 2000}
PERFORMANCE = {"product": "capacity_performance"}
WINTER_DAYS = ["2012-12-05", "2013-01-16", "2013-01-17", "2013-01-22", "2013-02-20"]


class OlderPortfolio(Portfolio):
    year, day, product = 2014, DAY, "annual"


def rising(hour):
    """700 + 10 x the day + the hour ending, and 200 kW less in the event."""
    shed = 200 if hour.date().isoformat() == DAY and hour.hour + 1 in (15, 16) else 0
    return 700 + 10 * hour.day + hour.hour + 1 - shed


def add_firm_levels(p):
    def case(name, kwh=None, call=None, **site):
        p.site(name, **site)
        p.meter(name, kwh, (call or {}).get("day", DAY))
        p.call(name, **call or {})

    case("whole")
    case("ends_at_29", call={"end": "16:29"})
    case("ends_at_30", call={"end": "16:30"})
    case("starts_at_31", call={"start": "14:31"})
    case("exporting", usual(he15=-200))
    case("over_plc", usual(he15=2000))
    case("gap", usual(he15=None))
    case("stated", committed_kw=500)
    case("no_plc", plc_kw=None)
    case("no_plc_stated", plc_kw=None, committed_kw=500)
    case("no_nomination", nominate=False)
    case("no_parameters", place={"zone": "AEP", "pnode_id": "8445784"}, call={"zone": "AEP"})
    case("bad_product", product="summer")
    case("too_small", place={"capability_kw": 99})
    case("pending", terms={"status": "pending"})
    case("backwards", call={"end": "13:00"})
    case("evening", product="limited", call={"start": "19:00", "end": "22:00"})
    case("saturday", product="limited", call={"day": "2014-07-19", "event_id": "SAT"})
    case("slow", lead_minutes=120, lead_time_approved=True, call={"lead_minutes": 30})
    p.call("slow", start="15:00", lead_minutes=120)
    case("other_product", call={"product": "limited"})
    case("filed_on_15_may", submitted_on="2014-05-15")
    case("filed_on_16_may", submitted_on="2014-05-16")
    for name, kwh in (("net_a", usual(he15=-200)), ("net_b", usual(he15=2000))):
        case(name, kwh, terms={"provider": "netted"})
    case("known", terms={"provider": "part_unknown"})
    case("unknown", terms={"provider": "part_unknown"}, product=None)
    p.site("north", place={"sub_zone": "DOM-N"})
    p.meter("north")
    p.call(None, event_id="N", zone="DOM-N")


def add_samples_and_signals(p):
    for name, kwh in (("home_1", 1), ("home_2", 2)):
        terms = {"registration_id": "sample", "provider": "sample", "participants": 1000}
        place = {"metering": "sampled"}
        p.site(name, year=2015, place=place, terms=terms, plc_kw=4, firm_service_level_kw=2)
        p.meter(name, lambda _, kwh=kwh: kwh, "2015-07-15")
    p.call("sample", day="2015-07-15", event_id="E15")
    dlc = {"measurement": "dlc", "plc_kw": None, "impact_kw": 0.8, "participants": 500}
    for name in ("signalled", "silent"):
        p.site(name, year=2015, **dlc)
        p.call(name, day="2015-07-15", event_id="E15")
    for start, end in (("13:00", "14:40"), ("14:10", "14:20"), ("14:30", "15:30")):
        times = {"start": f"2015-07-15 {start}", "end": f"2015-07-15 {end}"}
        p.add("dlc_signals", registration_id="signalled", **times)
    p.site("late_dlc", year=2016, **dlc)
    for name, approved in (("by_minute", True), ("unapproved", False), ("minute_a", True)):
        terms = {"registration_id": "mixed", "provider": "mixed"} if name == "minute_a" else None
        p.site(name, terms=terms, one_minute_approved=approved)
        for minute in range(60):  # 900 kW, then 300 kW from 14:20: 500 kWh in the hour
            row = {"interval_start": f"{DAY} 14:{minute:02}", "kwh": 15 if minute < 20 else 5}
            p.add("meter/minutes", location_id=name, **row)
    p.site("minute_b", terms={"registration_id": "mixed", "provider": "mixed"})
    p.meter("minute_b")
    for name in ("by_minute", "unapproved", "mixed"):
        p.call(name, "14:20", "15:00")


def add_guaranteed_drops(p):
    for name, site in {
        "customer_baseline": {},
        "near_plc": {"plc_kw": 800},
        "same_day": {"comparison_method": "same_day"},
        "comparable_day": {"comparison_method": "comparable_day"},
        "regression": {"comparison_method": "regression", "terms": {"wsa_kw_per_degree_f": 4}},
        "generation": {"comparison_method": "generation", "generator_meter_id": "engine"},
        "no_generator": {"comparison_method": "generation"},
        "submitted": {},
        "part_submitted": {},
    }.items():
        p.site(name, **GLD | site)
        p.meter(name, rising, "2014-07-07", DAY)
        p.call(name)
    p.meter("engine", lambda _: 120)
    for hour in range(24):
        for name in ["submitted"] + ["part_submitted"] * (hour > 0):
            p.add("comparison_loads", location_id=name, hour_start=f"{DAY} {hour}:00", kwh=1000)
        for day in range(7, 17):
            reading = {"observed_at": f"2014-07-{day:02} {hour}:00", "temperature_f": 70 + day}
            p.add("weather", station="RIC", **reading)


def add_winter(p):
    """Daily maxima of 900 to 1,200 kW in HE7-21; the plant was shut on the first day."""

    def winter(hour):
        scale = [0.1, 9, 10, 11, 12][WINTER_DAYS.index(hour.date().isoformat())]
        return 5000 if hour.hour + 1 in (6, 22) else scale * (100 if hour.hour == 8 else 80)

    for name in ("winter", "no_winter_peak"):
        p.site(name, **PERFORMANCE)
        p.meter(name, first="2015-01-20")
        p.call(name, day="2015-01-20", event_id="W", is_assessed=True)
    for day in WINTER_DAYS:
        p.add("posted_peaks", hour_start=f"{day} 08:00")
        p.meter("winter", winter, day)


def add_money(p):
    def commit(provider, auction, mw, price, product="annual"):
        year = {"zone": "DOM", "delivery_year": "2014/2015", "product": product}
        p.add(
            "capacity_commitments",
            provider=provider,
            **year,
            auction=auction,
            ucap_mw=mw,
            price=price,
        )

    commit("starts_at_31", "bra", 0.4, 100)
    commit("starts_at_31", "third_ia", 0.2, 40)
    commit("too_small", "bra", 0.5, 100)
    commit("no_plc", "bra", 0.5, 100)
    commit("no_nomination", "bra", 0.5, 100)
    commit("bad_product", "bra", 0.5, 100)
    commit("part_unknown", "bra", 0.5, 100)
    commit("pending", "frr", 0.5, None)
    commit("winter", "bra", 0.4, 270, "capacity_performance")
    p.call("winter", start="14:31", is_assessed=True)
    p.meter("winter")
    p.site("leaves", terms={"end_date": "2014-08-31"})
    commit("leaves", "bra", 0.5, 200)
    for name, start, mw, status in [
        ("M1", "2014-06-01", 0.6, "approved"),
        ("M2", "2014-07-01", 5, "provisionally_approved"),
        ("M3", "2014-09-01", -0.2, "approved"),
        ("M4", "2015-03-01", 0.1, "provisionally_approved"),
    ]:
        resource = {"provider": "leaves", "zone": "DOM", "product": "annual"}
        change = {"start_date": start, "change_mw": mw, "status": status}
        p.add("dr_modifications", modification_id=name, **resource, **change)
    for name, last_start in (("retested", "14:00"), ("failed_test", "15:00")):
        p.site(name)
        commit(name, "bra", 0.6, 50)
        p.meter(name, first="2014-07-15", last=DAY)
        p.call(name, "16:00", "17:00", "2014-07-15", event_id="T1", kind="test")
        p.call(name, last_start, f"{int(last_start[:2]) + 1}:00", event_id="T2", kind="test")
    p.add("compliance_filings", provider="whole", event_id="E", submitted_on="2014-08-20")


@pytest.fixture(scope="module")
def built(new_desk):
    desk, portfolio = new_desk(), OlderPortfolio()
    for add in (
        add_firm_levels,
        add_samples_and_signals,
        add_guaranteed_drops,
        add_winter,
        add_money,
    ):
        add(portfolio)
    factors = {"zone": "DOM", "forecast_pool_requirement": 1.1, "dr_factor": 0.95}
    portfolio.add("capacity_parameters", delivery_year="2015/2016", **factors)
    portfolio.add(
        "capacity_parameters",
        delivery_year="2014/2015",
        **factors,
        final_zonal_capacity_price=150,
        winter_weather_factor=1.02,
        non_performance_rate=3000,
        stop_loss=100000,
    )
    portfolio.write(desk)
    desk.build(as_of="2015-02-01")
    return desk


@pytest.mark.parametrize(
    ("location_id", "status", "rule_set", "nominated", "ucap"),
    [
        ("whole", "ok", "load_management", 580, 606.1),
        ("winter", "ok", "capacity_performance", 580, 606.1),
        ("same_day", "ok", "load_management", 315, 329.175),
        ("signalled", "ok", "load_management", 420, 438.9),
        ("home_1", "ok", "load_management", 950, 992.75),
        ("no_parameters", "missing_parameters", "load_management", 580, None),
        ("no_plc", "missing_plc", "load_management", None, None),
        ("late_dlc", "dlc_ended", "load_management", None, None),
        ("filed_on_16_may", "ok", "load_management", 580, 606.1),
    ],
)
def test_nominated_value_and_ucap(built, location_id, status, rule_set, nominated, ucap):
    [row] = built.tuples(
        "select status, rule_set, nominated_kw, ucap_kw from capacity_nominations "
        "where location_id = ?",
        location_id,
    )
    assert row == pytest.approx((status, rule_set, nominated, ucap))


@pytest.mark.parametrize(
    ("provider", "status", "committed", "delivered", "shortfall"),
    [
        ("whole", "ok", 580, 569.5, 10.5),
        ("ends_at_29", "ok", 580, 569.5, 10.5),
        ("ends_at_30", "ok", (580 + 580 + 290) / 3, 503, 0),
        ("starts_at_31", "ok", 580, 454, 126),
        ("exporting", "ok", 580, 727, 0),
        ("over_plc", "ok", 580, 227, 353),
        ("netted", "ok", 1160, 954, 206),
        ("stated", "ok", 500, 569.5, 0),
        ("north", "ok", 580, 569.5, 10.5),
        ("evening", "ok", 580, 55, 525),
        ("slow", "ok", 580, 454, 126),
        ("saturday", "not_assessed", 0, 0, 0),
        ("pending", "not_assessed", 0, 0, 0),
        ("gap", "missing_meter_data", 580, 227, 353),
        ("no_plc", "missing_plc", None, None, None),
        ("no_plc_stated", "missing_plc", 500, None, None),
        ("no_nomination", "missing_nomination", None, None, None),
        ("no_parameters", "missing_parameters", 580, 569.5, 10.5),
        ("bad_product", "nomination_product", None, None, None),
        ("too_small", "registration_too_small", 580, None, None),
        ("backwards", "event_times", None, None, None),
        # 1,000 homes whose sample's mean is 1.5 kW.
        ("sample", "ok", 1900, 1000 * (4 - 1.5 * 1.05), 0),
        # The signal was on for 90 of 120 minutes.
        ("signalled", "ok", 420, 315, 105),
        ("silent", "missing_signal", 420, None, None),
        # Forty minutes at 300 kW, in an hour of 500 kWh.
        ("by_minute", "ok", 580 * 2 / 3, 685 * 2 / 3, 0),
        ("unapproved", "ok", 580 * 2 / 3, 475, 0),
        ("mixed", "ok", 1160 * 2 / 3, 475 + 685, 0),
        # Loads are 675 and 676 kW. The adjusted baseline is just what was shed above them.
        ("customer_baseline", "ok", 315, 210, 105),
        ("near_plc", "ok", 315, 800 - 675.5 * 1.05, 315 - 90.725),
        # HE12, 13, 18 and 19 average 875.5 kW.
        ("same_day", "ok", 315, 210, 105),
        # The closest day is 15 July, 10 kW lower.
        ("comparable_day", "ok", 315, 199.5, 115.5),
        # The basis is 35 kW lower and 3.5 degrees cooler, at 4 kW a degree.
        ("regression", "ok", 315, 179 * 1.05, 127.05),
        ("generation", "ok", 315, 126, 189),
        ("no_generator", "missing_comparison_load", 315, 0, 315),
        ("submitted", "ok", 315, 324.5 * 1.05, 0),
        ("part_submitted", "missing_comparison_load", 315, 0, 315),
        ("no_winter_peak", "missing_winter_peak_load", None, None, None),
    ],
)
def test_event_compliance(built, provider, status, committed, delivered, shortfall):
    [row] = built.tuples(
        "select status, committed_kw, delivered_kw, shortfall_kw from compliance_events "
        "where provider = ?",
        provider,
    )
    assert row == pytest.approx((status, committed, delivered, shortfall))


def test_a_call_is_netted_where_it_was_made_and_only_for_its_product(built):
    assert built.tuples(
        "select provider, zone from compliance_events where provider in ('north', 'other_product')"
    ) == [("north", "DOM-N")]
    assert built.tuples(
        "select registration_id, under_delivery_kw from compliance_registrations "
        "where provider = 'netted' order by 1"
    ) == [("net_a", -147), ("net_b", 353)]


def test_winter_peak_load_takes_the_place_of_the_plc(built):
    peak = (900 + 1000 + 1100 + 1200) / 4 * 1.02 * 1.05
    [row] = built.tuples(
        "select committed_kw, delivered_kw from compliance_events "
        "where provider = 'winter' and event_id = 'W'"
    )
    assert row == pytest.approx((peak - 420, peak - 410 * 1.05))


@pytest.mark.parametrize(
    ("provider", "day", "status", "position", "credit", "charge"),
    [
        ("starts_at_31", DAY, "estimated", 0.0061, "48.00", "0.00"),
        ("starts_at_31", "2015-02-02", "not_yet_due", 0.0061, None, None),
        ("leaves", "2014-08-31", "estimated", 0.127, "100.00", "0.00"),
        ("leaves", "2014-09-01", "estimated", -0.082, "100.00", "120.00"),
        ("leaves", "2015-03-01", "not_yet_due", 0.0225, None, None),
        ("pending", DAY, "estimated", -0.5, "0.00", "90.00"),
        ("too_small", DAY, "registration_too_small", -0.5, "50.00", None),
        ("no_plc", DAY, "missing_plc", -0.5, "50.00", None),
        ("no_nomination", DAY, "missing_nomination", -0.5, "50.00", None),
        ("bad_product", DAY, "nomination_product", -0.5, "50.00", None),
        ("winter", "2014-10-31", "estimated", 0.2061, "108.00", "0.00"),
        ("winter", "2014-11-01", "estimated", 0.2061, "108.00", "0.00"),
    ],
)
def test_daily_position(built, provider, day, status, position, credit, charge):
    [row] = built.tuples(
        "select deficiency_status, position_ucap_mw, credit_usd::text, deficiency_charge_usd::text "
        "from capacity_days where provider = ? and operating_date = ?",
        provider,
        day,
    )
    assert row == pytest.approx((status, position, credit, charge))


def test_a_late_filing_with_no_approval_is_in_doubt(built):
    """The ten business days before 1 June 2014 start on 16 May, as 26 May is a holiday."""
    doubted = built.tuples(
        "select subject from checks.staging_breaches "
        "where rule = 'capacity_approval_unknown' and subject like 'filed%'"
    )
    assert doubted == [("filed_on_16_may",)]


def test_charges_reach_the_amounts_owed(built):
    rows = built.tuples(
        "select provider, subject, item, amount_usd from intermediate.int_capacity_amounts "
        "where subject like '% %' and item like '%charge' order by all"
    )
    assert rows == [
        ("bad_product", "E annual", "capacity_event_charge", None),
        ("failed_test", "T1 annual", "capacity_test_charge", 0),
        # 126 kW x 1.045 x (50 + 20) = $9.22 a day.
        ("failed_test", "T2 annual", "capacity_test_charge", Decimal("-3365.30")),
        ("no_nomination", "E annual", "capacity_event_charge", None),
        ("no_plc", "E annual", "capacity_event_charge", None),
        ("part_unknown", "E annual", "capacity_event_charge", None),
        ("retested", "T1 annual", "capacity_test_charge", 0),
        ("retested", "T2 annual", "capacity_test_charge", 0),
        # 126 kW x 1.045 x 80 / 2 = $5.27 a day.
        ("starts_at_31", "E annual", "capacity_event_charge", Decimal("-1923.55")),
        ("too_small", "E annual", "capacity_event_charge", None),
        # It sold 0.4 / 1.045 MW, and delivers more.
        ("winter", "E capacity_performance", "capacity_non_performance_charge", 0),
        ("winter", "W capacity_performance", "capacity_non_performance_charge", 0),
    ]


def test_event_data_is_due_45_days_after_the_month(built):
    assert built.tuples(
        "select due_date, completed_on from intermediate.int_capacity_deadlines "
        "where item = 'compliance_data' and provider = 'whole'"
    ) == [(date(2014, 9, 14), date(2014, 8, 20))]


@pytest.mark.parametrize(
    ("rule", "subject"),
    [
        ("compliance_meter_data", "gap at gap in E"),
        ("missing_plc", "no_plc at no_plc for 2014/2015"),
        ("missing_capacity_parameters", "no_parameters at no_parameters for 2014/2015"),
        ("missing_nomination", "no_nomination at no_nomination in E"),
        ("event_times", "E"),
        ("one_minute_data_incomplete", "mixed at minute_a in E"),
        ("modification_withdrawn", "M2"),
    ],
)
def test_each_gap_is_a_finding(built, rule, subject):
    assert (subject,) in built.tuples("select subject from findings where rule = ?", rule)


def test_the_demo_charges_only_the_provider_that_falls_short_in_the_assessed_call(demo):
    charges = demo.published(
        "select provider, event_id, charge_usd > 0 as is_charged, compliance_status "
        "from marts.capacity_charges where item <> 'capacity_test_charge' order by all"
    )
    assert [tuple(row.values()) for row in charges] == [
        ("DEMO-CSP-FIRM", "DEMO-PPL-0624", False, "ok"),
        ("DEMO-CSP-FIRM", "DEMO-PPL-0729", False, "ok"),
        ("DEMO-CSP-SHORT", "DEMO-PPL-0624", False, "ok"),
        ("DEMO-CSP-SHORT", "DEMO-PPL-0729", True, "ok"),
    ]


def test_every_amount_is_traced(built):
    assert check_every_trace(built) >= {"capacity_event_charge", "capacity_test_charge"}
