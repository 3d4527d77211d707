"""Energy follows its filing and PJM's text, and what is held says how much waits.

A sound day is 2 MWh at $100, and the deviation rate is $2. Each case has its own ids and node.
"""

import pytest

from support.energy_inbox import AFTERNOON, DAY, FULL, Inbox, event, filing, gas, offers
from support.rows import dispatch, prices, registration
from support.traces import check_every_trace

pytestmark = pytest.mark.slow

AS_OF, EVE, NEXT_DAY, RECENT = "2025-10-15", "2025-07-15", "2025-07-17", "2025-09-17"
DA, RT = "economic_da_credit", "economic_rt_credit"
MAKE_WHOLE, DEVIATION = "economic_make_whole", "economic_deviation_charge"
ENERGY, EMERGENCY_MAKE_WHOLE = "emergency_energy_credit", "emergency_make_whole"
GENERATOR = {"cbl_method": "metered_generation"}
REFUSED_DISPATCH = f"resource_id,market,hour_start,mw\nUNSENT,rt,{DAY} 14:00,0.5\nUNSENT,rt,20"


def filings(inbox):
    def filer(name, *days, first="2025-07-01"):
        inbox.economic(name, dict.fromkeys(days, AFTERNOON), terms={"provider": name}, first=first)

    for status in ("denied", "withdrawn", "disputed"):
        filer(status, RECENT, first="2025-09-08")
        inbox.add("submissions", filing(status, "2025-09-20", status, RECENT))
    inbox.site("REFUSED", {RECENT: AFTERNOON}, first=RECENT)
    inbox.add("registrations", registration("REFUSED", "REFUSED", **FULL, provider="REFUSED"))
    inbox.add("events", event("REFUSED", f"{RECENT} 14:00", f"{RECENT} 18:00", "LATER"))
    inbox.add("submissions", filing("REFUSED", "2025-09-20", "denied", RECENT))

    filer("UNFILED", "2025-07-11", "2025-07-14", DAY, "2025-07-18")
    for day in ("2025-07-14", "2025-07-18"):
        inbox.add("submissions", filing("UNFILED", "2025-07-22", "confirmed", day))
    inbox.site("UNFILED_FULL")
    inbox.emergency("UNFILED_FULL", "UNFILED_FULL", provider="UNFILED")

    # With one of two curtailed days used, the baseline is 875 kW, and 1.5 MWh is delivered.
    decisions = {"KEPT": "2025-09-10", "RETURNED": "2025-07-19", "UNDATED": None}
    for name, decided_on in decisions.items():
        filer(name, "2025-07-14", EVE, DAY)
        inbox.add("submissions", filing(name, "2025-07-20", "confirmed", decided_on="2025-08-01"))
        for day in ("2025-07-14", EVE):
            row = filing(name, "2025-07-17", "withdrawn", day, decided_on=decided_on)
            inbox.add("submissions", row)

    for name in ("BY_MONTH", "UNORDERED"):
        filer(name, DAY)
        inbox.add("submissions", filing(name, "2025-07-25", "confirmed", decided_on="2025-08-05"))
    for name, rule in (("NORMAL", "response_to_price"), ("SHIFTED", "no_load_shifted")):
        inbox.economic(name)
        record = {"rule": rule, "subject": name, "date": "2025-07-01", "outcome": "not_met"}
        inbox.add("attestations", record)


def rules(inbox):
    inbox.site("TWO_IDS", node="FALLING")
    terms = FULL | {"minimum_dispatch_price": 1000, "shutdown_cost": 150}
    inbox.add("registrations", registration("TWO_IDS", "TWO_IDS", **terms))
    inbox.add("events", event("TWO_IDS", f"{DAY} 14:00", f"{DAY} 16:00", "E1"))
    inbox.add("events", event("TWO_IDS", f"{DAY} 16:00", f"{DAY} 18:00", "E2"))
    inbox.add("lmp", *prices(DAY, DAY, lambda _, hour: 2000 if hour.hour < 16 else 100, "FALLING"))

    inbox.site("EXPORTER", usual=0, kw=-2000, peak_load_kw=600)
    inbox.emergency("EXPORTER", "EXPORTER", **GENERATOR)
    inbox.economic("RUNNING", mw=2, terms=GENERATOR, usual=3000, kw=-2000, capability_kw=2000)
    inbox.economic("HOUR_BEFORE", terms={"cbl_method": "hour_before"})
    inbox.economic("NIGHT", {EVE: (23, 24), DAY: (1, 2, 3)}, terms={"cbl_method": "same_day"})
    inbox.site("OVERLAP")
    inbox.add("registrations", registration("OVERLAP", "OVERLAP"))
    inbox.add("dispatch", *dispatch("OVERLAP", DAY, (16,), 0.5))
    inbox.emergency("OVERLAP_FULL", "OVERLAP", minimum_dispatch_price=100, shutdown_cost=500)


def bare_programs(inbox):
    """`Full` alone matters only where a pre-emergency event calls a whole zone."""
    inbox.site("BARE")
    inbox.emergency("BARE", "BARE", program="Full")
    for name, program in (
        ("EITHER", "Full Program Option"),
        ("NAMED", "Full"),
        ("LAST_RESORT", "Full Emergency"),
        ("FIRST", "Pre-Emergency Full"),
    ):
        inbox.site(name, zone="BGE")
        inbox.add("registrations", registration(name, name, **FULL | {"program": program}))
    for name in (None, "NAMED"):
        call = event(name, f"{DAY} 14:00", f"{DAY} 18:00", "PRE")
        inbox.add("events", call | {"kind": "pre_emergency", "zone": "BGE"})


def gaps(inbox):
    for name, market in (("AWARD", "da"), ("INSTRUCTION", "rt")):
        inbox.site(name)
        inbox.add("registrations", registration(name, name))
        inbox.add("dispatch", *dispatch(name, DAY, AFTERNOON, 0.9, market))
        inbox.offer(name)
    inbox.economic("DERATED", edc="GAPPY")
    for day in (EVE, NEXT_DAY):
        inbox.add("loss_derations", {"edc": "GAPPY", "hour_start": f"{day} 14:00", "factor": 0.03})
    inbox.site("UNSENT")
    inbox.add("registrations", registration("UNSENT", "UNSENT"))
    inbox.site("MIS_SPELT")
    inbox.add("registrations", registration("MIS_SPELT", "MIS_SPELT", **FULL))
    inbox.add("events", event("mis-spelt", f"{DAY} 14:00", f"{DAY} 18:00", "E3"))
    inbox.economic("BLANK_COST")
    inbox.offer("BLANK_COST", "2025-07-01", shutdown_cost=500)
    inbox.offer("BLANK_COST", shutdown_cost=None)
    inbox.economic("NINES")
    inbox.offer("NINES", shutdown_cost=9999)
    inbox.economic("DEAR_STOP")
    inbox.offer("DEAR_STOP", shutdown_cost=40_000)
    inbox.site("DEAR_FULL")
    inbox.emergency("DEAR_FULL", "DEAR_FULL", minimum_dispatch_price=100, shutdown_cost=70_000)

    for name, hour, flags in (
        ("SUPERSEDED", 14, {"row_is_current": False}),
        ("UNUSED", 3, {"row_is_current": False}),
        ("UNVERIFIED", 14, {"is_verified": False}),
    ):
        inbox.economic(name, terms={"provider": name})
        inbox.add("submissions", filing(name, "2025-07-20", "confirmed"))
        for row in inbox.rows["lmp"][-48:]:
            row |= flags if f"T{hour:02}" in row["interval_start"] else {}

    inbox.economic("COSTLY", {"2025-08-20": (15,)}, first="2025-08-11")
    for buyer, days in (("BIG", ["19"]), ("SMALL", ["19", "20"])):
        for day in days:
            row = {"participant": buyer, "zone": "DOM", "hour_start": f"2025-08-{day} 14:00"}
            inbox.add("market_load", row | {"rt_load_mwh": 0, "rt_export_mwh": 100})

    *spots, forward = gas("04", range(1, 16))
    inbox.add("fuel_prices", *spots, forward | {"price": 0.3})
    inbox.add("generator_offers", *offers("2024-04", range(24)))
    inbox.economic("THERMS", {"2025-04-16": AFTERNOON}, first="2025-04-07")


@pytest.fixture(scope="module")
def built(new_desk):
    desk, inbox = new_desk(), Inbox()
    for cases in (filings, rules, bare_programs, gaps):
        cases(inbox)
    inbox.add("nbt_prices", *({"month": f"2025-0{month}", "price": 30} for month in (7, 8, 9)))
    inbox.add("deviation_rates", {"operating_date": DAY, "price": 2})
    for feed, rows in inbox.rows.items():
        desk.write(feed, rows)
    earlier = filing("BY_MONTH", "2025-07-25", "pending")
    rival = filing("UNORDERED", "2025-07-25", "denied", decided_on="2025-08-05")
    desk.write("submissions", [earlier], "sorts_last.csv")
    desk.write("submissions", [rival], "a_rival.csv")
    desk.write("dispatch", REFUSED_DISPATCH, "cut.csv")
    desk.build(as_of=AS_OF)
    return desk


def amounts(desk, who, item):
    """By day and event: the status, the amount and the provisional amount."""
    query = """select status, amount_usd, provisional_usd from marts.amounts
        where split_part(subject, ' in ', 1) = ? and item = ? order by operating_date, subject"""
    return desk.tuples(query, who, item)


@pytest.mark.parametrize(
    ("who", "item", "status", "waiting"),
    [
        ("denied", RT, "denied", 200),
        ("withdrawn", RT, "withdrawn", 200),
        ("disputed", RT, "disputed", 200),
        ("REFUSED", ENERGY, "denied", 200),
        ("UNFILED_FULL", ENERGY, "settlement_not_filed", 200),
        ("UNORDERED", RT, "files_disagree", 200),
        ("NORMAL", RT, "response_to_price", 200),
        ("SHIFTED", RT, "no_load_shifted", 200),
        ("RUNNING", RT, "normal_output_missing", 5 * 4 * 100),
        ("HOUR_BEFORE", RT, "baseline_not_economic", 200),
        ("OVERLAP_FULL", EMERGENCY_MAKE_WHOLE, "missing_economic_offer", None),
        ("DEAR_STOP", MAKE_WHOLE, "unusual_shutdown_cost", 40_000),
        ("DEAR_FULL", EMERGENCY_MAKE_WHOLE, "unusual_shutdown_cost", 70_000),
        ("EITHER", ENERGY, "program_assumed", 200),
        ("UNSENT", RT, "refused_file", None),
        ("MIS_SPELT", ENERGY, "id_nearly_matches", None),
        ("AWARD", DA, "award_beyond_offer", 3.6 * 300),
        ("AWARD", RT, "award_beyond_offer", -160),
        ("INSTRUCTION", DEVIATION, "award_beyond_offer", -1.6 * 2),
        ("INSTRUCTION", MAKE_WHOLE, "award_beyond_offer", 0),
        ("DERATED", RT, "deration_missing", 200),
        ("NINES", MAKE_WHOLE, "mark_for_no_value", 9999),
        ("SUPERSEDED", RT, "lmp_superseded", 200),
        ("THERMS", RT, "missing_nbt", None),
    ],
)
def test_it_is_held_and_says_what_waits(built, who, item, status, waiting):
    ((found, amount, provisional),) = amounts(built, who, item)
    assert (found, amount) == (status, None)
    assert (provisional and float(provisional)) == pytest.approx(waiting)


@pytest.mark.parametrize(
    ("who", "item", "expected"),
    [
        # The first day is from before its provider recorded any filing.
        ("UNFILED", RT, [200, 200, None, 200]),
        ("KEPT", RT, [0, 0, 200]),
        ("RETURNED", RT, [0, 0, 150]),
        ("UNDATED", RT, [0, 0, None]),
        ("BY_MONTH", RT, [200]),
        ("TWO_IDS", ENERGY, [2000, 100]),
        ("TWO_IDS", EMERGENCY_MAKE_WHOLE, [2 * 1000 + 150 - 2100, 0]),
        ("EXPORTER", ENERGY, [240]),
        ("BARE", ENERGY, [200]),
        ("NAMED", ENERGY, [200]),
        ("FIRST", ENERGY, [200]),
        ("LAST_RESORT", ENERGY, []),
        ("NIGHT", RT, [100, 150]),
        ("OVERLAP_FULL", ENERGY, [200]),
        ("INSTRUCTION", RT, [200]),
        ("BLANK_COST", MAKE_WHOLE, [500]),
        ("NINES", RT, [200]),
        ("UNUSED", RT, [200]),
    ],
)
def test_it_earns(built, who, item, expected):
    assert [amount for _, amount, _ in amounts(built, who, item)] == expected


def test_a_confirmed_credit_on_an_unverified_price_is_an_estimate(built):
    assert amounts(built, "UNVERIFIED", RT) == [("estimated", 200, 200)]
    assert amounts(built, "UNUSED", RT) == [("confirmed", 200, 200)]


def test_a_doubt_quotes_the_dollars_that_wait(built):
    query = "select held_usd from marts.findings where rule = ? and subject = ?"
    assert built.tuples(query, "settlement_not_filed", "UNFILED") == [(200,)]
    assert built.tuples(query, "confirmed_baseline_moved", "UNDATED") == [(150 + 0.5 * 2,)]


def test_a_buyer_whose_load_ends_early_leaves_the_cost_unallocated(built):
    assert built.tuples(
        "select participant, charge_usd from marts.economic_charge_hours "
        "where operating_date = '2025-08-20' order by all"
    ) == [("BIG", None), ("SMALL", None), ("unallocated", 50)]


def test_a_forward_price_in_another_unit_leaves_the_threshold_provisional(built):
    ((status, reason),) = built.tuples(
        "select status, reason from marts.nbt_months where month = '2025-04-01'"
    )
    assert status == "provisional"
    assert "henry_hub has forward and spot prices too far apart" in reason


def test_what_is_paid_is_its_provisional_amount_and_all_is_traced(built):
    differing = "amount_usd is not null and amount_usd is distinct from provisional_usd"
    assert built.rows(f"from marts.amounts where {differing}") == []
    assert EMERGENCY_MAKE_WHOLE in check_every_trace(built)
