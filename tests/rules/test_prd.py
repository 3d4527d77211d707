"""The whitepaper's PRD, from files to money, in the leap delivery year 2019/2020.

Every zone has an FPR of 1.1 and a price of $100. So a committed MW earns $110 a day, and one not
registered costs 1.1 x (100 + 20) = $132 a day. A MW of an event's shortfall costs 365 times that.
"""

from datetime import date
from decimal import Decimal

import pytest

from support.rows import dispatch, location, prices, readings, registration

pytestmark = pytest.mark.slow

YEAR, DAY, PER_MW = "2019/2020", "2019-07-10", 132 * 365
NODE = "BUS"
MARTS = ["penalty_allocations", "plans", "market_hours", "deviation_hours"]
# Location: provider, zone and trigger price. Each has a peak of 10 MW and a MESL of 4 MW.
SITES = {
    "A1": ("A", "DOM", 200),
    "A2": ("A", "DOM", 600),
    "GAP": ("GAP", "BGE", 200),
    "NORTH": ("SUB", "PSEG", 200),
    "SOUTH": ("SUB", "PSEG", 200),
    "TESTED": ("TESTED", "PPL", 900),
    "BOTH": ("BOTH", "AEP", 200),
}
COMMITTED = [
    ("A", "DOM", 12.5),
    ("GAP", "BGE", 6),
    ("SUB", "PSEG", 2),
    ("SUB", "PSEG-NORTH", 7),
    ("TESTED", "PPL", 6),
    ("BOTH", "AEP", 6),
    ("GIVER", "DUQ", 5),
    ("SMALL", "DAY", 1),
    ("LATE", "DPL", 1),
]
LOAD_KW = {
    "A1": {13: 9900, 14: 7000, 15: 6000, 16: 9000, 17: 9900},
    "A2": {15: 5000},
    "GAP": {15: None},
    "TESTED": {10: 6000, 12: 5000},
}
RT_LMP = {13: 900, 14: 200, 15: 600, 16: 199.99}


def table(header, *rows):
    return [dict(zip(header.split(), row, strict=True)) for row in rows]


def plan_rows(name, auction, submitted_on, *curves, zone="DPL"):
    """A plan's rows and its points. A curve is a node, then its prices and MW."""
    plan = {"provider": name, "zone": zone, "delivery_year": YEAR, "auction": auction}
    places, points = [], []
    for node, steps in curves:
        mw = list(steps.values())
        ends = {"expected_peak_mw": mw[0], "mesl_mw": mw[-1], "submitted_on": submitted_on}
        places.append(plan | {"pnode_id": node} | ends)
        points += [plan | {"pnode_id": node, "price": p, "demand_mw": m} for p, m in steps.items()]
    return places, points


def write_settlement_feeds(desk):
    desk.write(
        "locations",
        [
            location(name, zone=zone, pnode_id=NODE, loss_factor=1.08, lse=provider)
            | {"sub_zone": "PSEG-NORTH" if name == "NORTH" else None}
            for name, (provider, zone, _) in SITES.items()
        ],
    )
    desk.write(
        "prd_registrations",
        table(
            "provider location_id start_date end_date expected_peak_kw mesl_kw trigger_price",
            *((p, n, "2019-06-01", "2020-05-31", 10e3, 4e3, t) for n, (p, _, t) in SITES.items()),
        ),
    )
    desk.write(
        "prd_commitments",
        table(
            "provider zone nominal_mw delivery_year auction",
            *((*c, YEAR, "bra") for c in COMMITTED),
        ),
    )
    desk.write(
        "prd_transfers",
        table(
            "from_provider to_provider zone nominal_mw auction start_date end_date",
            ("GIVER", "TAKER", "DUQ", 2, "bra", "2019-12-01", "2020-02-29"),
            ("SMALL", "TAKER", "DAY", 2, "bra", DAY, DAY),
        ),
    )
    zones = {zone for _, zone, _ in COMMITTED} - {"PSEG-NORTH"}
    desk.write(
        "capacity_parameters",
        table(
            "zone delivery_year forecast_pool_requirement dr_factor final_zonal_capacity_price "
            "final_zonal_scaling_factor peak_forecast_mw weather_normalized_peak_mw",
            *((zone, YEAR, 1.1, 1, 100, 1, 1020, 1020) for zone in sorted(zones)),
        ),
    )
    desk.write("registrations", [registration("R", "BOTH", start_date="2019-01-01")])
    desk.write("dispatch", dispatch("R", DAY, [15]))
    desk.write(
        "rpm_revenues",
        table(
            "delivery_year participant auction_revenue penalties",
            *[
                (YEAR, "G1", 1300, 600),
                (YEAR, "G2", 300, 0),
                (YEAR, "G3", 300, 0),
                (YEAR, "G4", 1, 2),
            ],
        ),
    )


def write_the_hot_day(desk):
    desk.write(
        "meter",
        [
            row
            for name in SITES
            for row in readings(
                name, DAY, DAY, lambda t, n=name: LOAD_KW.get(n, {}).get(t.hour, 8e3)
            )
        ],
    )
    desk.write(
        "lmp", prices(DAY, DAY, lambda m, t: RT_LMP.get(t.hour, 30) if m == "rt" else 200, NODE)
    )
    desk.write(
        "events",
        table(
            "event_id kind zone start end",
            *(("E", "max_emergency", z, f"{DAY} 13:30", f"{DAY} 17:30") for z in ("DOM", "BGE")),
            ("E", "max_emergency", "PSEG", f"{DAY} 14:00", f"{DAY} 15:00"),
            ("CHEAP", "max_emergency", "DOM", f"{DAY} 02:00", f"{DAY} 04:00"),
            ("BRIEF", "max_emergency", "DOM", f"{DAY} 13:10", f"{DAY} 13:50"),
            ("OTHER", "emergency", "DOM", f"{DAY} 13:00", f"{DAY} 14:00"),
        ),
    )
    desk.write(
        "zone_load",
        table(
            "zone hour_start mw",
            *(("DOM", f"{DAY} {h}:00", mw) for h, mw in {14: 900, 15: 1000, 16: 1117}.items()),
            ("PSEG", f"{DAY} 14:00", 500),
        ),
    )
    desk.write(
        "prd_tests",
        table(
            "provider zone start end",
            *(("TESTED", "PPL", f"{DAY} {h}:00", f"{DAY} {h + 1}:00") for h in (10, 12)),
        ),
    )
    desk.write(
        "prd_market_curves",
        table(
            "provider pnode_id hour_start price demand_mw",
            *(("GAP", NODE, None, price, mw) for price, mw in {50: 9, 200: 7, 601: 4}.items()),
            *(("GAP", NODE, f"{DAY} 15:00", price, mw) for price, mw in {0: 9, 600: 1}.items()),
            *(("GAP", NODE, f"{DAY} 16:00", price, mw) for price, mw in {0: 5, 600: 6}.items()),
        ),
    )
    desk.write(
        "prd_lse_demand",
        table(
            "lse zone hour_start da_fixed_mwh da_price_sensitive_mwh rt_load_mwh",
            *(
                ("A", "DOM", f"{DAY} {h}:00", 90, 20, mw)
                for h, mw in [(13, 111), (14, 98), (15, 98)]
            ),
            ("A", "BGE", f"{DAY} 15:00", 90, 20, 98),
        ),
    )


def write_plans(desk):
    plans = [
        plan_rows("NODES", "bra", "2016-01-15", (1, {0: 10, 300: 6}), (2, {50: 5, 100: 4, 300: 2})),
        plan_rows("LATE", "bra", "2016-01-16", (None, {0: 5, 100: 1})),
        plan_rows("RISES", "bra", "2016-01-15", (None, {0: 5, 50: 6, 100: 1})),
        plan_rows("FIRST", "third_ia", "2019-01-15", (None, {0: 9, 100: 5})),
        plan_rows("TIED1", "third_ia", "2019-01-15", (None, {0: 9, 200: 1})),
        plan_rows("TIED2", "third_ia", "2019-01-15", (None, {0: 9, 200: 5}), zone="DUQ"),
        plan_rows("DEAR", "third_ia", "2019-01-15", (None, {0: 9, 201: 5})),
    ]
    desk.write("prd_plans", [row for places, _ in plans for row in places])
    desk.write("prd_plan_curves", [row for _, points in plans for row in points])
    desk.write(
        "prd_parameters",
        table(
            "delivery_year zone lda preliminary_forecast_mw",
            *[(YEAR, "DPL", "EAST", 1005), (YEAR, "DUQ", "EAST", 1025)],
        ),
    )
    sites = (desk.workspace.inbox / "prd_registrations/rows.csv").read_text()
    desk.write("prd_registrations", f"{sites}NODES,OLD,2015-06-01,2016-05-31,3000,500,100\n")
    desk.write("locations", [location("OLD", zone="DPL", lse="NODES")], "old.csv")


@pytest.fixture(scope="module")
def year(new_desk):
    desk = new_desk()
    write_settlement_feeds(desk)
    write_the_hot_day(desk)
    write_plans(desk)
    others = ["int_prd_deadlines", "int_registration_holds"]
    marts = ["add_back_hours", "prd_days", *(f"prd_{name}" for name in MARTS)]
    desk.build(*(f"marts.{name}" for name in marts), *(f"intermediate.{n}" for n in others))
    return desk


def days(desk, provider, columns):
    return desk.tuples(
        f"select {columns}, count(*) from marts.prd_days "
        "where provider = ? group by all order by all",
        provider,
    )


def test_a_leap_year_earns_366_days_on_committed_mw(year):
    assert days(year, "A", "credit_usd, shortfall_mw, commitment_penalty_usd") == [
        (1375, 0.5, 66, 366)
    ]


def test_a_transfer_in_mid_year_moves_credit_and_penalty_for_its_term(year):
    money = "zone, credit_usd, commitment_penalty_usd"

    assert days(year, "GIVER", money) == [("DUQ", 330, 396, 91), ("DUQ", 550, 660, 275)]
    assert days(year, "TAKER", money) == [("DAY", None, None, 1), ("DUQ", 220, 264, 91)]
    assert days(year, "SMALL", "status") == [("settled", 365), ("transfer_exceeds_commitment", 1)]


def test_a_sub_zone_is_assessed_apart_from_its_zone(year):
    assert days(year, "SUB", "zone, shortfall_mw, credit_usd") == [
        ("PSEG", 0, 220, 366),
        ("PSEG-NORTH", 1, 770, 366),
    ]


def test_load_that_is_also_demand_response_is_held_as_both(year):
    assert days(year, "BOTH", "status, shortfall_mw") == [("prd_also_demand_response", None, 366)]
    assert (date(2019, 6, 1), date(2020, 5, 31)) in year.tuples(
        "select start_date, end_date from intermediate.int_registration_holds "
        "where rule = 'prd_also_demand_response'"
    )


def test_event_shortfalls(year):
    events = year.tuples(
        "select provider, zone, event_id, status, round(shortfall_mw, 6), penalty_usd "
        "from marts.prd_events order by all"
    )
    # A's worst hour is 14:00, when one site has reached its price and uses 7 MW. The zone peaks at
    # 16:00, so the ratio is (1117 - 17) / (1020 - 20). What is unregistered takes nothing off.
    shortfall = 7 - 4 * 1.1

    assert events == [
        ("A", "DOM", "BRIEF", "no_whole_hour", 0, 0),
        ("A", "DOM", "CHEAP", "not_triggered", 0, 0),
        ("A", "DOM", "E", "settled", pytest.approx(shortfall), round(shortfall * PER_MW)),
        ("GAP", "BGE", "E", "missing_meter_data", None, None),
        ("SUB", "PSEG", "E", "settled", 4, 4 * PER_MW),
        ("SUB", "PSEG-NORTH", "E", "settled", 4, 4 * PER_MW),
    ]


def test_the_years_best_test_stands_whatever_the_price(year):
    assert year.tuples(
        "select status, shortfall_mw, penalty_usd from marts.prd_tests order by start_utc"
    ) == [("replaced_by_test", 2, 0), ("failed", 1, 132 * 366)]


def test_penalties_allocated_equal_penalties_charged_to_the_cent(year):
    daily_mw = 366 * (0.5 + 1 + 5) + 365 + 366
    cents = round(100 * (132 * daily_mw + (2.6 + 4 + 4) * PER_MW))
    shares = {name: divmod(cents * net, 13) for name, net in {"G1": 7, "G2": 3, "G3": 3}.items()}
    ranked = sorted(shares, key=lambda name: (-shares[name][1], name))
    lucky = ranked[: cents - sum(whole for whole, _ in shares.values())]

    paid = dict(
        year.tuples("select participant, allocation_usd from marts.prd_penalty_allocations")
    )

    assert lucky
    assert paid == {n: Decimal(w + (n in lucky)) / 100 for n, (w, _) in shares.items()} | {"G4": 0}
    assert sum(paid.values()) * 100 == cents


def test_a_plan_is_valued_or_refused_with_its_rule(year):
    plans = year.tuples(
        "select provider, status, nominal_mw, accepted_mw, needs_credit_mw "
        "from marts.prd_plans order by all"
    )

    # The LDA's forecast rose by 15 - 5 MW. FIRST takes 4, and the two at $200 share the other 6.
    assert plans == [
        ("DEAR", "valid", 4, 0, 4),
        ("FIRST", "valid", 4, 4, 4),
        ("LATE", "prd_plan_late", None, None, None),
        ("NODES", "valid", 7, 7, 4.5),
        ("RISES", "prd_plan_curve_rises", None, None, None),
        ("TIED1", "valid", 8, 4, 8),
        ("TIED2", "valid", 4, 2, 4),
    ]
    assert days(year, "LATE", "status, credit_usd") == [("prd_plan_refused", None, 366)]


def test_nodes_add_up_to_the_zones_curve(year):
    assert year.tuples(
        "select price_usd_per_mwh, demand_mw from marts.prd_plan_curves "
        "where provider = 'NODES' order by all"
    ) == [(0, 15), (50, 15), (100, 14), (300, 8)]


def test_forecasts_are_reduced_by_commitments_and_not_by_transfers(year):
    assert year.tuples(
        "select zone, bra_mw, adjusted_preliminary_mw, adjusted_final_mw from marts.prd_forecasts "
        "where zone in ('DUQ', 'PSEG', 'RTO') order by all"
    ) == [("DUQ", 5, 1020, 1015), ("PSEG", 9, None, 1011), ("RTO", 46.5, None, None)]


def test_plans_have_clocks(year):
    assert year.tuples(
        "select item, due_date from intermediate.int_prd_deadlines "
        "where provider = 'LATE' order by 2"
    ) == [("prd_plan", date(2016, 1, 15)), ("prd_plan_answer", date(2016, 1, 26))]


def test_expected_consumption_follows_the_curve_in_force(year):
    assert year.tuples(
        "select curve, status, expected_mw from marts.prd_market_hours "
        "where provider in ('A', 'GAP') and hour_ending between 15 and 18 "
        "order by provider, hour_ending"
    ) == [
        *[("registered", "ok", mw) for mw in (14, 8, 20, 20)],
        ("default", "ok", 7),
        ("update", "ok", 1),
        ("update", "prd_curve_rises", None),
        ("default", "ok", 9),
    ]


def test_deviations_are_relieved_only_when_real_time_is_dearer(year):
    assert year.tuples(
        "select status, relief_mwh from marts.prd_deviation_hours order by zone desc, hour_ending"
    ) == [("ok", 0), ("ok", 0), ("ok", 12), ("no_prd", 0)]


def test_the_hours_of_a_maximum_emergency_are_added_back(year):
    """10 MW less the load x 1.08."""
    assert year.tuples(
        "select location_id, hour_ending - 1, round(add_back_kw, 6) from marts.add_back_hours "
        "where location_id in ('A2', 'GAP') and hour_ending between 15 and 16 "
        "and operating_date = ? order by all",
        DAY,
    ) == [("A2", 14, 1360), ("A2", 15, 4600), ("GAP", 14, 1360), ("GAP", 15, None)]


def test_the_demo_has_a_provider_with_credits_charges_and_add_backs(demo):
    charged = demo.published(
        "select subject, amount_usd < 0 as is_charged from marts.amounts "
        "where item = 'prd_non_performance_charge'"
    )
    added = demo.published("from marts.add_back_hours where source = 'prd' and add_back_kw > 0")

    assert charged == [{"subject": "DEMO-METED-0729", "is_charged": True}]
    assert added
    assert "Price responsive demand: $" in demo.output
