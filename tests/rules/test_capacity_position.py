"""What a commitment earns and owes each day, how far doubt reaches, and what falls to each site.

`support.performance` has the plain case: $2,100 a day, and $360 for each MW short. As of
30 December 2026 the year is 213 days old: 153 of summer and 60 of winter.
"""

from datetime import date
from decimal import Decimal

import pytest

from support.desk import eastern_hours
from support.performance import JULY, PARAMETERS, Cases, year_of
from support.rows import registration

pytestmark = pytest.mark.slow

AS_OF, AUGUST, WINTER = "2026-12-30", "2026-08-12", "2026-12-15"
SUMMER_PEAKS = {
    2024: ("2024-06-21", "2024-07-15", "2024-07-16", "2024-08-01", "2024-08-28"),
    2025: ("2025-06-23", "2025-06-24", "2025-06-25", "2025-07-28", "2025-07-29"),
}


def add_positions(p):
    p.resource("as_posted", mw=None, place={"zone": "DAY"})
    p.commit("as_posted", 7, zone="DAYTON")
    p.resource("north", mw=None, place={"zone": "PSEG", "sub_zone": "PSEG-NORTH"})
    p.commit("north", 7, zone="PSNORTH")
    p.resource("misspelt", mw=None)
    p.commit("misspelt", 7, zone="DOMM")
    p.resource("both_names", place={"zone": "DAY"})
    p.commit("both_names", 7, zone="DAYTON")
    p.resource("completed", terms={"status": "completed"})
    p.resource("filed_late", submitted_on="2026-05-25", approved_on="2026-05-29")
    p.resource("maybe_late", submitted_on="2026-05-25")
    p.resource("september", terms={"start_date": "2026-09-01"})
    for name in ("spare", "needed"):
        p.resource(name, mw=7 if name == "spare" else 8)
        p.resource(f"{name}.b", mw=None, terms={"start_date": "2026-09-01"})
    p.resource("no_winter", winter_peak_load_kw=None)
    p.resource("no_elcc", year=2025, mw=None, place={"zone": "PENELEC"})
    p.commit("no_elcc", 7, year=2025, zone="PENELEC", price=269.92)
    for name, mw in (("shipped_elcc", 9), ("ample", 5)):
        p.resource(name, mw=mw, place={"zone": "ATSI"})
    p.resource("refused_nomination")
    ids = {"registration_id": "refused_nomination", "location_id": "refused_nomination"}
    terms = {"product": "capacity_performance", "measurement": "fsl", "plc_kw": "1o000"}
    p.add("nominations/refused", **ids, delivery_year="2026/2027", **terms)
    terms = {"product": "capacity_performance", "auction": "bra", "ucap_mw": "7x", "price": 300}
    place = {"provider": "only_refused", "zone": "DOM", "delivery_year": "2026/2027"}
    p.add("capacity_commitments/refused", **place, **terms)
    p.resource("sold_on", plc_kw=5000, winter_peak_load_kw=5000)
    p.commit("sold_on", 7, auction="third_ia", price=50)
    p.commit("sold_on", -7, auction="bilateral")


def add_pools(p):
    for name, plc_kw in (("excess", 15_000), ("pool_short", 12_000)):
        p.resource(name, plc_kw=plc_kw)
        p.commit(name, 3.5, product="summer_period", price=30)
    p.resource("odd_product")
    p.commit("odd_product", 1, product="summer")
    p.resource("summer_site", product="summer_period", mw=None)
    p.commit("summer_site", 7)
    p.resource("pool_called", plc_kw=15_000)
    p.commit("pool_called", 3.5, product="summer_period")
    p.load("pool_called", 3000)
    p.event("pool_called", end="15:00")


def add_prd(p):
    p.prd("also_economic", 10_000, 0, mw=10, loss_factor=1)
    may = {"start_date": "2027-05-01", "end_date": "2027-05-31", "provider": "other"}
    p.add("registrations", **registration("economic", "also_economic", **may))
    p.prd("no_peaks", 10_000, 0, mw=10, zone="METED")
    p.prd("prd_left", 10_000, 0, mw=10, dates=("2026-06-01", "2026-11-30"))
    p.prd("prd_half", 5000, 0, mw=10)
    p.prd("prd_twice", 10_000, 0, mw=10)
    p.prd("prd_twice", 10_000, 0, dates=("2026-12-01", "2027-05-31"))


def add_shares(p):
    def contract(site, customer, start="2026-06-01", end="2027-05-31"):
        dates = {"start_date": start, "end_date": end}
        p.add("contracts", location_id=site, customer=customer, revenue_share=0.8, **dates)

    p.resource("lost", plc_kw=1000, winter_peak_load_kw=500)
    p.resource("lost.b", mw=None, plc_kw=9000, terms={"end_date": "2026-06-30"})
    p.load("lost", 1000)
    p.commit("lost", -7, auction="replacement", price=None, start_date="2026-07-16")
    p.commit("lost", -7, auction="replacement", price=None, end_date="2026-07-14")
    p.event("lost", end="15:00")
    contract("lost", "Small")
    for name, kw, day in (("tenants", 0, JULY), ("tenants.b", 5000, AUGUST)):
        p.resource(name, mw=7 if day == JULY else None, plc_kw=5000, winter_peak_load_kw=5000)
        p.meter(name, lambda hour, kw=kw: kw if hour.hour in (14, 15) else 4000 + hour.hour, day)
        p.test("tenants", day=day, registration_id=name)
    contract("tenants.b", "Former", end="2026-07-31")
    contract("tenants.b", "Present", start="2026-08-01")
    contract("spare", "Spare")
    p.resource("dear_buy_back")
    p.commit("dear_buy_back", -5, auction="third_ia", price=500)


def add_peaks(p):
    for name, summer in (("own_load", 2024), ("refused_call", 2025), ("refused_meter", 2025)):
        p.resource(name, year=summer, mw=None)
        for day in SUMMER_PEAKS[summer]:
            p.load(name, 9000, day)
    for hour in eastern_hours("2024-07-16", "2024-07-16"):
        p.add("zone_load", hour_start=hour.isoformat(), zone="DOM", mw=7000)
    call = {"event_id": "refused", "kind": "pre_emergency", "zone": "refused_call"}
    times = {"start": "2025-06-23 15:00", "end": "2025-06-23 20:00"}
    p.add("events/refused", **call, **times, is_assessed="maybe")
    p.event("refused_meter", day="2025-06-24", is_assessed=False)
    p.add("meter/refused", location_id="refused_meter", interval_start="2025-06-24 17:00", kwh="9o")
    for name, is_assessed in (("night_bonus", True), ("night_call", False)):
        p.resource(name)
        p.load(name, 9000, WINTER, he4=4000)
        p.event(name, "03:00", "04:00", WINTER, is_assessed=is_assessed)
    p.resource("night_summer", product="summer_period")
    p.load("night_summer", 9000, he4=3000)
    p.event("night_summer", "03:00", "04:00")


@pytest.fixture(scope="module")
def built(new_desk):
    desk, p = new_desk(), Cases()
    for add in (add_positions, add_pools, add_prd, add_shares, add_peaks):
        add(p)
    for year, zone in [(2026, "DOM"), (2026, "DAY"), (2026, "PSEG"), (2025, "DOM"), (2024, "DOM")]:
        p.add("capacity_parameters", delivery_year=year_of(year), zone=zone, **PARAMETERS)
    for zone, blank in (("ATSI", "elcc"), ("METED", "peak_forecast_mw")):
        p.add(
            "capacity_parameters",
            delivery_year="2026/2027",
            zone=zone,
            **PARAMETERS | {blank: None},
        )
    p.write(desk)
    desk.build(as_of=AS_OF)
    return desk


def owed(desk, provider, item):
    """The total of the known amounts, and the days that each rule holds."""
    rows = desk.tuples(
        "select if(amount_usd is null, status, null), sum(amount_usd), count(*) from amounts "
        "where provider = ? and item like ? group by 1",
        *(provider, f"%{item}%"),
    )
    return float(sum(usd or 0 for _, usd, _ in rows)), {rule: n for rule, _, n in rows if rule}


@pytest.mark.parametrize(
    ("provider", "credit", "charge", "held"),
    [
        ("as_posted", 213 * 2100, 0, {}),
        ("north", 213 * 2100, 0, {}),
        ("misspelt", 213 * 2100, 0, {"capacity_name_unknown": 213}),
        ("completed", 213 * 2100, 0, {}),
        ("filed_late", 213 * 2100, 0, {}),
        ("maybe_late", 213 * 2100, 0, {"capacity_approval_unknown": 213}),
        ("september", 213 * 2100, -92 * 7 * 360, {"capacity_approval_unknown": 121}),
        # The doubted site matters only where the other is not enough.
        ("spare", 213 * 2100, 0, {}),
        ("needed", 213 * 2400, -92 * 360, {"capacity_approval_unknown": 121}),
        ("no_winter", 213 * 2100, 0, {"missing_winter_value": 60}),
        ("no_elcc", 689_645.60, 0, {"missing_parameters": 365}),
        ("shipped_elcc", 213 * 2700, 0, {"base_auction_factor_used": 213}),
        # 10 MW cover 5 at any rating down to 0.5.
        ("ample", 213 * 1500, 0, {}),
        ("refused_nomination", 213 * 2100, 0, {"refused_file": 213}),
        # What is left cleared at $50, so 3.5 MW short cost $70 each.
        ("sold_on", 213 * 350, -213 * 3.5 * 70, {}),
        ("excess", 213 * 2100 + 153 * 105, 0, {}),
        # 10.5 MW are sold at a weighted $210, and 8.4 are registered in summer.
        ("pool_short", 213 * 2100 + 153 * 105, -153 * 2.1 * 252, {}),
        ("summer_site", 213 * 2100, -60 * 7 * 360, {}),
    ],
)
def test_the_credit_stands_and_only_an_uncertain_deficiency_is_held(
    built, provider, credit, charge, held
):
    assert owed(built, provider, "capacity_credit") == (pytest.approx(credit), {})
    assert owed(built, provider, "deficiency") == (pytest.approx(charge), held)


@pytest.mark.parametrize(
    ("provider", "held"),
    [("both_names", {"commitment_repeated": 213}), ("only_refused", {"refused_file": 213})],
)
def test_doubt_about_the_commitment_holds_the_credit(built, provider, held):
    assert owed(built, provider, "capacity_credit") == (0, held)


def test_a_commitment_to_an_unknown_product_may_draw_on_the_same_pool(built):
    assert built.tuples(
        "select distinct credit_usd, deficiency_status from capacity_days "
        "where provider = 'odd_product' and product <> 'summer' and status = 'estimated'"
    ) == [(2100, "commitment_product")]


def test_both_products_are_expected_of_one_pool(built):
    """15 MW are expected and 12 delivered, for 12 intervals at $200. Two thirds are annual."""
    assert built.tuples(
        "select product, amount_usd from amounts "
        "where provider = 'pool_called' and item like '%non_performance%' order by 1"
    ) == [("capacity_performance", -4800), ("summer_period", -2400)]


def test_a_doubt_says_what_waits_on_it(built):
    """On the shipped 0.69, 10 MW back 6.9 of the 9 that were sold."""
    assert built.tuples(
        "select subject, held_usd from findings where rule = 'base_auction_factor_used'"
    ) == [("ELCC for 2026/2027", Decimal("2.1") * 360 * 213)]


def test_a_missing_winter_value_is_remarked_on(built):
    [(message,)] = built.tuples(
        "select message from findings "
        "where rule = 'missing_winter_value' and subject like 'no_winter%'"
    )
    assert "Give winter_peak_load_kw for 2026/2027" in message


@pytest.mark.parametrize(
    ("provider", "credit", "penalty", "held"),
    [
        ("also_economic", 213 * 3000, 0, {}),
        ("no_peaks", 213 * 3000, 0, {}),
        ("prd_left", 183 * 3000, -30 * 3600, {}),
        ("prd_half", 213 * 3000, -213 * 1800, {}),
        ("prd_twice", 183 * 3000, 0, {"prd_registered_twice": 30}),
    ],
)
def test_the_prd_credit_needs_a_registration(built, provider, credit, penalty, held):
    assert owed(built, provider, "prd_credit") == (credit, held)
    assert owed(built, provider, "prd_commitment") == (penalty, held)


@pytest.mark.parametrize(
    ("table", "column", "item"),
    [
        ("capacity_days", "credit_usd", "capacity_credit"),
        ("capacity_days", "deficiency_charge_usd", "capacity_deficiency_charge"),
        ("capacity_days", "own_deficiency_usd", "capacity_deficiency_charge"),
        ("prd_days", "credit_usd", "prd_credit"),
        ("prd_days", "commitment_penalty_usd", "prd_commitment_penalty"),
    ],
)
def test_a_days_table_shows_no_amount_that_is_held(built, table, column, item):
    assert built.tuples(
        f"select distinct days.{column} from {table} as days "
        "join amounts using (provider, zone, operating_date) "
        "where item = ? and amount_usd is null and provider <> 'odd_product'",
        item,
    ) == [(None,)]


@pytest.mark.parametrize(
    ("provider", "item", "day", "parts"),
    [
        ("lost", "capacity_credit", "2026-06-30", {"lost": 210, "lost.b": 1890}),
        ("lost", "capacity_credit", JULY, {"lost": 210, None: 1890}),
        ("lost", "capacity_credit", WINTER, {"lost": 105, None: 1995}),
        # 10 MW are expected for 12 intervals, and the site was nominated for 1.
        ("lost", "capacity_non_performance_charge", JULY, {"lost": -2400, None: -21_600}),
        ("prd_half", "prd_credit", JULY, {"prd_half": 1500, None: 1500}),
        ("dear_buy_back", "capacity_credit", JULY, {None: -400}),
        ("summer_site", "capacity_credit", WINTER, {"summer_site": 0, None: 2100}),
    ],
)
def test_a_site_answers_for_no_more_than_its_own_mw(built, provider, item, day, parts):
    found = built.tuples(
        "select location_id, amount_usd from site_amounts "
        "where provider = ? and item = ? and operating_date = ?",
        *(provider, item, date.fromisoformat(day)),
    )
    assert dict(found) == parts


def test_a_test_charge_falls_to_the_customer_on_the_day_of_its_own_test(built):
    assert built.tuples(
        "select operating_date, customer, customer_usd from site_amounts "
        "where location_id = 'tenants.b' and item = 'capacity_test_charge'"
    ) == [(date(2026, 7, 15), "Present", Decimal("-0.8") * 5 * Decimal("0.7") * 360 * 365)]


def test_a_customers_part_waits_while_another_site_is_in_doubt(built):
    assert built.tuples(
        "select customer_status, min(operating_date) from site_amounts "
        "where location_id = 'spare' and item = 'capacity_credit' group by 1 order by 2"
    ) == [("ok", date(2026, 6, 1)), ("site_share_unknown", date(2026, 9, 1))]


@pytest.mark.parametrize(
    ("site", "summer", "expected"),
    [
        ("own_load", 2024, ("ok", 9000, 9000)),
        ("refused_call", 2025, ("refused_file", None, 9000)),
        ("refused_meter", 2025, ("refused_file", None, None)),
    ],
)
def test_a_plc_is_on_the_posted_peaks_and_waits_for_what_is_in_doubt(built, site, summer, expected):
    assert built.tuples(
        "select status, plc_kw, plc_without_add_backs_kw from peak_load_contributions "
        "where location_id = ? and summer = ?",
        *(site, summer),
    ) == [expected]


def test_add_backs_are_held_by_doubt_and_follow_bonus_mw_outside_availability(built):
    assert built.tuples(
        "select distinct location_id, status, add_back_kw from add_back_hours "
        "where location_id in ('night_bonus', 'night_call', 'night_summer', 'refused_meter') "
        "order by 1"
    ) == [
        ("night_bonus", "ok", 6000),
        ("night_summer", "ok", 7000),
        ("refused_meter", "refused_file", None),
    ]


def test_a_commitment_that_a_later_runs_file_replaces_is_noticed(desk):
    row = {"provider": "P", "zone": "DOM", "delivery_year": "2025/2026", "price": 300}
    for name, mw in (("first.csv", 7), ("second.csv", 2)):
        terms = {"product": "capacity_performance", "ucap_mw": mw}
        rows = [row | terms | {"auction": auction} for auction in ("bra", "bilateral")]
        desk.write("capacity_commitments", rows, name)
        desk.build("staging.stg_nominations")

    assert desk.tuples("select line, seen from run.contested_rows order by line") == [
        (2, "ucap_mw is 2.0 here and 7.0 on its line 2"),
        (3, "ucap_mw is 2.0 here and 7.0 on its line 3"),
    ]
