"""Amounts and events by site and customer, and the capacity outlook, as of 30 September 2026.

`support.performance` has the plain case. The year is 122 days old, and has 243 to come.
"""

from datetime import date
from decimal import Decimal

import pytest

from support.performance import JULY, PARAMETERS, Cases
from support.rows import PNODE, dispatch, location, prices, readings, registration

AS_OF, OLD, EMERGENCY = "2026-09-30", "2015-07-15", "2026-07-16"
FILED = {"submitted_on": "2026-07-20", "status": "confirmed"}


def add_capacity(p):
    for year, zone, changes in (
        ("2026/2027", "DOM", {}),
        ("2026/2027", "EKPC", {"stop_loss": 3650}),
        ("2015/2016", "DOM", {"dr_factor": 1}),
    ):
        p.add("capacity_parameters", delivery_year=year, zone=zone, **PARAMETERS | changes)

    def pair(name, mw, loads, day=JULY, second=None, **both):
        p.resource(name, mw=mw, **both)
        p.resource(f"{name}.b", mw=None, **both | (second or {}))
        for site, kw in zip((name, f"{name}.b"), loads, strict=False):
            p.load(site, kw, day)

    pair("pair", 28, (10_000, 3000), second={"plc_kw": 30_000})
    p.event("pair", end="15:00")
    pair("netted", 14, (8000, 0))
    p.event("netted", end="15:00")
    pair("bonus", 7, (1000, 6000), "2026-08-21")
    p.event("bonus", end="15:00", day="2026-08-21", is_assessed=None)
    times = {"start": "2026-08-21 14:00", "end": "2026-08-21 15:00"}
    p.add("assessment_intervals", **times, zone="bonus", bonus_rate=600)
    for name, both in (("capped", {}), ("capped_as_one", {"terms": {"registration_id": "one"}})):
        pair(name, 10.5, (0, 6000), "2026-08-21", {"firm_service_level_kw": 5000}, **both)
        p.event(name, "14:30", "15:00", day="2026-08-21", is_assessed=None)
        half_hour = times | {"start": "2026-08-21 14:30"}
        p.add("assessment_intervals", **half_hour, zone=name, bonus_rate=600)
    pair("tested", 14, (9000, 9000), terms={"registration_id": "both"})
    p.test("tested")
    for site, kw in (("tested", 4000), ("tested.b", 1000)):
        p.load(site, kw, "2026-08-12")
    p.test("tested", day="2026-08-12")
    pair("held", 14, (10_000, 0))
    p.event("held", end="15:00", is_assessed=None)
    pair("older", 20, (3000, 1000), OLD, year=2015, product="annual")
    p.event("older", day=OLD)
    pair("unknown", 7, (), second={"nominate": False})
    pair("half_waived", 14, (0,))
    p.event("half_waived", end="15:00", registration_id="half_waived")
    for name in ("thirds", "thirds.b", "thirds.c"):
        p.resource(name, mw=None)
    p.commit("thirds", 1, price=100)
    p.resource("oversold", mw=8)
    p.resource("worthless", firm_service_level_kw=10_000)
    p.commit("nobody", 7)
    p.commit("later", 7, start_date="2027-01-01")
    p.resource("stopped", place={"zone": "EKPC"})
    p.load("stopped", 10_000)
    p.event("stopped", end="15:00")
    for name, year, day, end in (("prd", 2026, JULY, "16:00"), ("old_prd", 2015, OLD, "15:00")):
        p.prd(name, 3000, 1000, year=year, mw=8)
        p.prd(f"{name}.b", 7000, 1000, year=year)
        p.load(name, 2500, day)
        p.load(f"{name}.b", 1500, day)
        p.prd_test(name, "14:00", end, day)
    p.prd("twice", 3000, 1000, mw=8)
    p.prd("twice.b", 7000, 1000)
    p.prd("twice.b", 7000, 1000, dates=(JULY, "2027-05-31"))


def add_energy(p):
    """Each uses 1,000 kWh an hour. The group is asked for 2 MW, and delivers 0.5 at $100."""
    sites = {"A": ("R1", 270, 300), "B": ("R1", 90, 100), "C": ("R2", 140, 200)}
    sites |= {"D": ("R3", 500, -100), "E": ("R4", 100, 600), "F": ("R4", 900, 200)}
    for name, (registration_id, capability_kw, shed) in sites.items():
        is_emergency = registration_id == "R4"
        terms = {"program": "emergency_energy_only"} if is_emergency else {"dispatch_group": "G"}
        zone, day = ("AEP", 16) if is_emergency else ("DOM", 15)
        p.add("locations", **location(name, capability_kw=capability_kw, zone=zone))
        p.add("registrations", **registration(registration_id, name, **terms))

        def load(hour, day=day, shed=shed):
            return 1000 - shed * ((hour.month, hour.day, hour.hour) == (7, day, 14))

        p.feeds["meter"] += readings(name, "2026-06-25", EMERGENCY, load)
    for node in (PNODE, "AEP_BUS"):
        p.feeds["lmp"] += prices(JULY, EMERGENCY, lambda market, hour: 100, node)
    p.feeds["dispatch"] += dispatch("G", JULY, (15,), 2) + dispatch("STRAY", JULY, (15,))
    p.add("nbt_prices", month="2026-07", price=30)
    p.add("deviation_rates", operating_date=JULY, price=16)
    p.add("submissions", registration_id="R4", operating_date=EMERGENCY, **FILED)
    for name in ("R1", "R2", "R3"):
        p.add("submissions", registration_id=name, operating_date=JULY, **FILED)
    p.event("AEP", end="15:00", day=EMERGENCY, event_id="E1")


def add_pairs(p):
    """Two sites under a provider of their own, dispatched in HE15 at $100 and HE16 at $900."""

    def pair(name, sheds, mw, market="rt", capabilities=(90, 410), more=0, **terms):
        is_group = market == "da"
        terms |= {"provider": name} | ({"dispatch_group": f"{name}.g"} if is_group else {})
        for site, shed, kw in zip((name, f"{name}.b"), sheds, capabilities, strict=True):
            p.add("locations", **location(site, capability_kw=kw, pnode_id="PAIRS", zone="PECO"))
            p.add("registrations", **registration(site if is_group else name, site, **terms))

            def load(hour, shed=shed, more=more * (site != name)):
                if str(hour.date()) != JULY:
                    return 1500
                return 1500 + more - dict(zip((14, 15), shed, strict=True)).get(hour.hour, 0)

            p.feeds["meter"] += readings(site, "2026-07-06", JULY, load)
        p.feeds["dispatch"] += dispatch(
            terms.get("dispatch_group", name), JULY, (15, 16), mw, market
        )

    pair("award", [(500, 500), (0, 0)], 1, "da", (500, 500))
    pair("cover", [(1000, 1000), (0, 0)], 1, "da", (500, 500))
    pair("idle", [(90, 90), (0, 0)], 0.1)
    pair("busy", [(90, 90), (0, 0)], 0.1, more=200)
    pair("flat", [(90, 90), (0, 0)], 0.1, cbl_method="mbl")
    pair("near", [(90, 90), (0, 0)], 0.1, more=200, cbl_method="same_day")
    pair("hours", [(100, 0), (0, 100)], 0.1)
    pair("floor", [(100, 100), (-300, -300)], 0.1)
    pair("whole", [(75, 75), (25, 25)], 0.1)
    p.add("dr_offers", resource_id="whole", operating_date=JULY, mw=0.1, price=1000)

    def price(market, hour):
        return 900 if (market, hour.hour) == ("rt", 15) else 100

    p.feeds["lmp"] += prices(JULY, JULY, price, "PAIRS")


def add_morning(p):
    """Called on the as-of day, with readings of 1,000 kWh, or 3,000, up to the night before."""

    def site(name, registration_id, kwh=1000, today=(), place=None, **terms):
        p.add(
            "locations", **location(name, **{"zone": "PECO", "pnode_id": "PAIRS"} | (place or {}))
        )
        p.add("registrations", **registration(registration_id, name, provider="early", **terms))
        p.feeds["meter"] += readings(name, "2026-09-21", "2026-09-29", lambda hour: kwh)
        p.feeds["meter"] += readings(name, AS_OF, AS_OF, lambda hour: 1100)[: len(today)]

    site("dawn", "dawn", place={"loss_factor": 1.25})
    site("noon", "noon", today=range(13))
    site("plain", "plain", cbl_method="three_day")
    site("small", "two", place={"capability_kw": 90})
    site("large", "two", 3000, place={"capability_kw": 270})
    for name in ("dawn", "noon", "plain", "two"):
        p.feeds["dispatch"] += dispatch(name, AS_OF, (15, 16), 0.2)
    p.resource("firm", mw=3.5, firm_service_level_kw=2000, place={"loss_factor": 1.25})
    p.event("firm", day=AS_OF)
    p.resource("overdrawn", mw=14)
    p.load("overdrawn", 1000)
    p.event("overdrawn", end="15:00")
    p.resource("spared")
    p.load("spared", 4000, "2026-07-22")
    p.event("spared", "14:30", "15:00", day="2026-07-22", is_assessed=False)


def add_contracts(p):
    def contract(site, customer="Acme", share=0.8, feed="contracts", **columns):
        row = {"start_date": "2026-06-01", "end_date": "2027-05-31", "revenue_share": share}
        p.add(feed, location_id=site, customer=customer, **row | columns)

    contract("pair", share="80%", penalty_share="25%")
    contract("pair.b", end_date="2026-07-14")
    contract("pair.b", "Buyer", 0.5, start_date=JULY)
    contract("netted")
    contract("netted", "Rival", start_date=JULY, end_date=JULY)
    contract("netted.b", start_date="2026-07-16")
    contract("thirds", share=80)
    contract("thirds.b", penalty_share=-0.1)
    contract("thirds.c", end_date="2026-05-01")
    for site in ("held", "unknown", "twice", "A", "B", "C"):
        contract(site)
    contract("b", "Buyer", start_date=JULY)
    contract("C", "Buyer", "most", "contracts/refused", start_date=JULY, end_date=JULY)


@pytest.fixture(scope="module")
def built(new_desk):
    cases, desk = Cases(), new_desk()
    for add in (add_capacity, add_energy, add_pairs, add_morning, add_contracts):
        add(cases)
    cases.write(desk)
    desk.build("marts.site_events", "marts.dim_contracts", "marts.capacity_outlook", as_of=AS_OF)
    return desk


def dollars(amount):
    return None if amount is None else Decimal(str(amount))


@pytest.mark.parametrize(
    ("provider", "item", "day", "expected"),
    [
        ("pair", "capacity_credit", JULY, {"pair": 2100, "pair.b": 6300}),
        # 10 MW short and 3 MW short, for 12 intervals at $200.
        ("pair", "capacity_non_performance_charge", JULY, {"pair": -24_000, "pair.b": -7200}),
        ("netted", "capacity_non_performance_charge", JULY, {"netted": -19_200, "netted.b": 0}),
        # Each owes 5 MW. One is 4 over and one is 1 under, and the net 3 earn $600 each.
        ("bonus", "capacity_bonus_credit", "2026-08-21", {"bonus": 1800, "bonus.b": 0}),
        # Half an hour doubles the reductions to 20 and 8 MW, against the 10 and 5 that are owed.
        # The first is capped at its PLC of 10, or in one registration at the 12 that are left.
        ("capped", "capacity_bonus_credit", "2026-08-21", {"capped": 0, "capped.b": 900}),
        (
            "capped_as_one",
            "capacity_bonus_credit",
            "2026-08-21",
            {"capped_as_one": 600, "capped_as_one.b": 900},
        ),
        # The retest stands: 4 MW and 1 MW short, x 0.7 x $360 x 365.
        ("tested", "capacity_test_charge", JULY, {"tested": -367_920, "tested.b": -91_980}),
        ("held", "capacity_non_performance_charge", JULY, {"held": None, "held.b": None}),
        # 3 MW and 1 MW short, x $150 x 366.
        ("older", "capacity_event_charge", OLD, {"older": -164_700, "older.b": -54_900}),
        (
            "thirds",
            "capacity_credit",
            JULY,
            {"thirds": 33.33, "thirds.b": 33.34, "thirds.c": 33.33},
        ),
        ("oversold", "capacity_credit", JULY, {"oversold": 2100, None: 300}),
        ("oversold", "capacity_deficiency_charge", JULY, {None: -360}),
        ("worthless", "capacity_credit", JULY, {"worthless": 0, None: 2100}),
        ("nobody", "capacity_credit", JULY, {None: 2100}),
        ("prd", "prd_credit", JULY, {"prd": 600, "prd.b": 1800}),
        # 1.5 MW and 0.5 MW short, x $360 x the year's days.
        ("prd", "prd_test_penalty", JULY, {"prd": -197_100, "prd.b": -65_700}),
        ("old_prd", "prd_test_penalty", OLD, {"old_prd": -197_640, "old_prd.b": -65_880}),
        # Each has its own kWh at $100/MWh, and D used more.
        ("CSP1", "economic_rt_credit", JULY, {"A": 30, "B": 10, "C": 20, "D": -10}),
        # Each cleared 0.5 MW for two hours at $100. The idle one buys back at $100 and $900.
        ("award", "economic_da_credit", JULY, {"award": 100, "award.b": 100}),
        ("award", "economic_rt_credit", JULY, {"award": 0, "award.b": -500}),
        ("award", "economic_deviation_charge", JULY, {"award": 0, "award.b": -16}),
        # One covers the other's 0.5 MW, so PJM's balance is nothing.
        ("cover", "economic_rt_credit", JULY, {"cover": 500, "cover.b": -500}),
        # The small site of one registration sheds 90 kW in both hours, and the large one nothing.
        ("idle", "economic_rt_credit", JULY, {"idle": 90, "idle.b": 0}),
        # The large one ran 200 kW high all day, which its own adjustment takes out.
        ("busy", "economic_rt_credit", JULY, {"busy": 90, "busy.b": 0}),
        ("flat", "economic_rt_credit", JULY, {"flat": 90, "flat.b": 0}),
        ("near", "economic_rt_credit", JULY, {"near": 90, "near.b": 0}),
        # Both shed 100 kWh, one in the hour at $100 and the other in that at $900.
        ("hours", "economic_rt_credit", JULY, {"hours": 10, "hours.b": 90}),
        # One earned $100 and the other lost $300, of which PJM's floor forgives $200.
        ("floor", "economic_rt_credit", JULY, {"floor": 100, "floor.b": -100}),
        # 0.2 MWh offered at $1,000 earned $100, and the sites shed 3 to 1.
        ("whole", "economic_make_whole", JULY, {"whole": 75, "whole.b": 25}),
        # Their parts of 2 MW are 0.54, 0.18, 0.28 and 1: they are 0.24, 0.08, 0.08 and 1.1 short.
        (
            "CSP1",
            "economic_deviation_charge",
            JULY,
            {"A": -3.84, "B": -1.28, "C": -1.28, "D": -17.6},
        ),
        ("CSP1", "emergency_energy_credit", EMERGENCY, {"E": 60, "F": 20}),
        ("unknown", "economic_rt_credit", JULY, {None: None}),
    ],
)
def test_an_amount_is_shared_among_its_sites(built, provider, item, day, expected):
    found = built.tuples(
        "select location_id, amount_usd from site_amounts "
        "where provider = ? and item = ? and operating_date = ?",
        *(provider, item, date.fromisoformat(day)),
    )
    assert len(found) == len(expected)
    assert dict(found) == {site: dollars(amount) for site, amount in expected.items()}


def test_every_amount_is_the_sum_of_its_sites(built):
    columns = "provider, zone, item, subject, operating_date, resource_id, event_id, product"
    totals = f"select {columns}, sum(amount_usd) from {{}} group by all order by all"
    assert built.tuples(totals.format("site_amounts")) == built.tuples(totals.format("amounts"))


def test_an_amount_names_its_resource_event_and_product(built):
    assert set(
        built.tuples(
            "select item, resource_id, event_id, product from amounts "
            "where provider in ('CSP1', 'pair') and amount_usd > 0 or amount_usd = -31200"
        )
    ) == {
        ("economic_rt_credit", "G", None, None),
        ("emergency_energy_credit", "R4", "E1", None),
        ("capacity_credit", None, None, "capacity_performance"),
        ("capacity_non_performance_charge", None, f"pair {JULY} 14:00", "capacity_performance"),
    }


@pytest.mark.parametrize(
    ("site", "item", "day", "customer", "status", "amount"),
    [
        ("pair", "capacity_credit", JULY, "Acme", "ok", 1680),
        ("pair", "capacity_non_performance_charge", JULY, "Acme", "ok", -6000),
        ("pair.b", "capacity_credit", "2026-07-14", "Acme", "ok", 5040),
        ("pair.b", "capacity_credit", JULY, "Buyer", "ok", 3150),
        ("pair.b", "capacity_non_performance_charge", JULY, "Buyer", "ok", -3600),
        ("netted", "capacity_credit", JULY, None, "contracts_overlap", None),
        ("netted", "capacity_credit", "2026-07-16", "Acme", "ok", 1680),
        ("netted.b", "capacity_credit", JULY, None, "no_contract", None),
        ("thirds", "capacity_credit", JULY, None, "revenue_share_range", None),
        ("thirds.b", "capacity_credit", JULY, None, "penalty_share_range", None),
        ("thirds.c", "capacity_credit", JULY, None, "contract_dates", None),
        ("held", "capacity_non_performance_charge", JULY, "Acme", "amount_held", None),
        ("unknown", "capacity_credit", JULY, "Acme", "site_share_unknown", None),
        # From the day that its neighbour is registered twice, and so counts for nothing.
        ("twice", "prd_credit", "2026-07-14", "Acme", "ok", 480),
        ("twice", "prd_credit", JULY, "Acme", "site_share_unknown", None),
        ("A", "economic_rt_credit", JULY, "Acme", "ok", 24),
        ("B", "economic_rt_credit", JULY, None, "id_nearly_matches", None),
        ("C", "economic_rt_credit", JULY, None, "refused_file", None),
    ],
)
def test_a_customer_has_its_share_only_under_one_sound_contract(
    built, site, item, day, customer, status, amount
):
    assert built.tuples(
        "select customer, customer_status, customer_usd from site_amounts "
        "where location_id = ? and item = ? and operating_date = ?",
        *(site, item, date.fromisoformat(day)),
    ) == [(customer, status, dollars(amount))]


@pytest.mark.parametrize(
    ("provider", "status", "earned", "to_come", "hour", "test", "stop_loss"),
    [
        ("pair", "estimated", 122 * 8400 - 31_200, 243 * 8400, 96_000, 0, 28 * 164_250 - 31_200),
        ("thirds", "estimated", 12_200, 24_300, 3428.52, 120 * 365, 164_250),
        ("half_waived", "estimated", 122 * 4200, 243 * 4200, 48_000, 7 * 360 * 365, 14 * 164_250),
        ("stopped", "estimated", 122 * 2100 - 24_000, 243 * 2100, 1550, 0, 1550),
        ("later", "estimated", 0, 151 * 2100, 24_000, 0, 7 * 164_250),
        ("nobody", "estimated", -122 * 420, 243 * 2100, 24_000, 7 * 360 * 365, 7 * 164_250),
        ("held", "missing_assessment_intervals", 122 * 4200, 243 * 4200, 48_000, 1_839_600, None),
        ("older", "older_product", 366 * 6000 - 219_600, 0, 0, 0, None),
    ],
)
def test_the_outlook(built, provider, status, earned, to_come, hour, test, stop_loss):
    assert built.tuples(
        "select status, earned_usd, remaining_credit_usd, failed_hour_usd, failed_test_usd, "
        "stop_loss_remaining_usd from capacity_outlook where provider = ?",
        provider,
    ) == [(status, *map(dollars, (earned, to_come, hour, test, stop_loss)))]


@pytest.mark.parametrize(
    ("site", "day", "target", "load", "expected", "delivered", "mwh", "amount"),
    [
        # 28 MW of UCAP is 40 MW, which the two nominated.
        ("pair", JULY, 0, 10_000, 10_000, 0, None, -24_000),
        ("pair.b", JULY, 0, 3000, 30_000, 27_000, None, -7200),
        # Half of what they nominated was sold.
        ("bonus", "2026-08-21", 0, 1000, 5000, 9000, None, 1800),
        ("capped_as_one", "2026-08-21", 0, 0, 10_000, 12_000, None, 600),
        ("tested", JULY, 0, 9000, 10_000, 1000, None, -367_920),
        ("tested", "2026-08-12", 0, 4000, 10_000, 6000, None, 0),
        ("held", JULY, 0, 10_000, 10_000, 0, None, None),
        ("older", OLD, 0, 3000, 10_000, 7000, None, -164_700),
        ("spared", "2026-07-22", 0, 4000, 10_000, 12_000, None, 0),
        ("prd", JULY, 1000, None, 2000, 500, None, -197_100),
        ("old_prd", OLD, 1000, 2500, 2000, 500, None, -197_640),
        # 0.54 of the group's 2 MW. It earned $30, and paid $3.84 for the deviation.
        ("A", JULY, 460, 700, 540, 300, 0.3, 26.16),
        ("D", JULY, 0, 1100, 1000, -100, -0.1, -27.6),
        # Its baseline is adjusted up by the 200 kW that it ran high, and it owes 82 of 100 kW.
        ("busy.b", JULY, 1618, 1700, 82, 0, 0, None),
        ("E", EMERGENCY, None, 400, None, 600, 0.6, 60),
    ],
)
def test_a_sites_event(built, site, day, target, load, expected, delivered, mwh, amount):
    [(*figures, found)] = built.tuples(
        "select target_load_kw, load_kw, expected_kw, delivered_kw, delivered_mwh, amount_usd "
        "from site_events where location_id = ? and operating_date = ?",
        *(site, date.fromisoformat(day)),
    )
    assert figures == [target, load, expected, delivered, mwh]
    assert found == dollars(amount)


def test_a_target_is_there_before_any_reading(built):
    found = built.tuples(
        "select location_id, target_load_kw, target_status, expected_kw, delivered_kw, amount_usd "
        "from site_events where operating_date = ? order by all",
        date.fromisoformat(AS_OF),
    )
    assert found == [
        # 200 kW with losses are 160 at the meter.
        ("dawn", 840, "adjustment_to_come", 200, None, None),
        ("firm", 2000, "final", 5000, None, None),
        ("large", 2850, "adjustment_to_come", 150, None, None),
        # Its adjustment hours are in, and ran 100 kW high.
        ("noon", 900, "final", 200, None, None),
        ("plain", 800, "final", 200, None, None),
        ("small", 950, "adjustment_to_come", 50, None, None),
    ]


def test_what_was_sold_and_never_registered_falls_on_no_site(built):
    """20 MW are expected of a site that nominated 10 and delivers 9."""
    assert built.tuples(
        "select location_id, under_delivery_kw from site_events "
        "where provider = 'overdrawn' order by location_id"
    ) == [("overdrawn", 1000), (None, 10_000)]


def test_an_event_says_whether_it_was_assessed(built):
    assert built.tuples(
        "select location_id, status, sites.is_assessed, events.is_assessed as had_pai, "
        "duration_minutes "
        "from site_events as sites left join dim_events as events using (event_id, zone) "
        "where location_id in ('held', 'pair', 'prd', 'spared') order by all"
    ) == [
        ("held", "missing_assessment_intervals", None, None, 60),
        ("pair", "estimated", True, True, 60),
        ("prd", "settled", True, False, 120),
        ("spared", "not_assessed", False, False, 30),
    ]


def test_the_provider_keeps_what_is_known_to_be_no_customers(built):
    found = built.tuples(
        "select coalesce(location_id, provider), provider_usd from site_amounts "
        "where item = 'capacity_credit' and operating_date = ? "
        "and provider in ('pair', 'netted', 'nobody')",
        date.fromisoformat(JULY),
    )
    # `netted` has two contracts that day, and `netted.b` none.
    kept = {"pair": 420, "pair.b": 3150, "netted": None, "netted.b": 2100, "nobody": 2100}
    assert dict(found) == kept


def test_an_unreadable_new_version_of_the_contracts_holds_the_old(desk):
    spans, header = "intermediate.int_contract_spans", "location_id,customer,start_date,end_date"
    desk.write("contracts", f"{header},revenue_share\nL1,Acme,2025-06-01,2026-05-31,0.8\n")
    desk.build("staging.stg_contracts")
    desk.write("contracts", "site\n\x00\x01\n")

    desk.build(spans)

    assert desk.tuples(f"select location_id, status, customer from {spans}") == [
        ("L1", "refused_file", None)
    ]
