"""One workspace with a resource for each case, from files to the bill.

Load is 1,000 kW plus 10 x the hour ending, every day, so an economic baseline is exact and a
reduction is what the case sheds. On 16 July 2025 the real-time price is $100, the day-ahead price
$120, the threshold $30 and the deviation rate $2. The run is as of day 76.
"""

from datetime import date
from decimal import Decimal

import pytest

from support.rows import dispatch, location, prices, readings, registration
from support.traces import check_every_trace, explained

DAY, NEXT_DAY, AS_OF = "2025-07-16", "2025-07-17", "2025-09-30"
AFTERNOON = dict.fromkeys((15, 16), 500)
CALLED = dict.fromkeys((17, 18), 500)


class Portfolio:
    def __init__(self):
        self.rows = {}

    def add(self, feed, *rows):
        self.rows.setdefault(feed, []).extend(rows)

    def site(self, name, shed, gap=False, **columns):
        def kwh(hour):
            is_day = hour.date().isoformat() == DAY
            if gap and is_day:
                return None
            return 1000 + 10 * (hour.hour + 1) - is_day * shed.get(hour.hour + 1, 0)

        self.add("locations", location(name, **columns))
        self.add("meter", *readings(name, "2025-07-07", NEXT_DAY, kwh))

    def register(self, name, *sites, **terms):
        self.add("registrations", *(registration(name, site, **terms) for site in sites))

    def economic(self, name, shed=AFTERNOON, market="rt", hours=(15, 16), site=None, **terms):
        self.site(name, shed, **site or {})
        self.register(name, name, **terms)
        self.add("dispatch", *dispatch(name, DAY, hours, 0.5, market))

    def offer(self, name, *steps, **terms):
        day = {"resource_id": name, "operating_date": DAY}
        self.add("dr_offers", *(day | {"mw": mw, "price": p} | terms for mw, p in steps))

    def file(self, name, status, submitted_on="2025-07-20"):
        day = {"registration_id": name, "operating_date": DAY}
        self.add("submissions", day | {"submitted_on": submitted_on, "status": status})

    def emergency(self, name, *sites, event=None, **terms):
        self.register(name, *sites, **{"program": "emergency_full"} | terms)
        self.call(name, **event or {})

    def call(self, name, **columns):
        usual = {"event_id": "E1", "kind": "emergency", "zone": "DOM", "registration_id": name}
        self.add("events", usual | {"start": f"{DAY} 16:00", "end": f"{DAY} 18:00"} | columns)


def economic_cases(book):
    book.economic("offered")
    book.offer("offered", (0.2, 110), (0.6, 150), shutdown_cost=40)
    book.economic("no_offer")
    book.economic("bad_offer")
    book.offer("bad_offer", (0.2, 110), (0.6, None))
    book.economic("long_offer")
    book.offer("long_offer", *((step / 10, 200) for step in range(1, 12)))
    book.economic("short", {15: 500, 16: 300})
    book.offer("short", (0.5, 150), shutdown_cost=40)
    book.economic("derated", site={"edc": "EDC2", "loss_factor": 1.1})
    book.add("loss_derations", {"edc": "EDC2", "hour_start": f"{DAY} 14:00", "factor": 0.1})
    book.economic("special", provider="SMALL")
    book.add("providers", {"provider": "SMALL", "membership": "special"})
    for name, status in (("confirmed",) * 2, ("denied",) * 2, ("bad_filing", "paid")):
        book.economic(name, market="da", provider=f"FILES-{name}")
        book.file(name, status)
    book.economic("unmetered", site={"gap": True}, provider="FILES")
    book.file("unmetered", "confirmed", "2025-09-15")
    for name in ("confirmed", "denied"):
        book.add("dispatch", *dispatch(name, NEXT_DAY, (15,), 0.5))
        late = {"operating_date": NEXT_DAY, "submitted_on": "2025-08-01", "status": "pending"}
        book.add("submissions", {"registration_id": name} | late)


def group_cases(book):
    for name, kw, status in (("big", 750, "confirmed"), ("small", 250, "withdrawn")):
        book.site(name, AFTERNOON, capability_kw=kw, lse=f"LSE-{name}")
        book.register(name, name, dispatch_group="group", provider="FILES-group")
        book.file(name, status)
    book.economic(
        "joiner", market="da", dispatch_group="group", start_date=DAY, provider="FILES-group"
    )
    book.file("joiner", "confirmed")
    book.add("dispatch", *dispatch("group", DAY, (15, 16), 1, "da"))


def emergency_cases(book):
    for name in ("alone", "capacity", "tested", "late", "refused", "twice"):
        book.site(name, CALLED, loss_factor=1.1)
    book.site("sample", CALLED, loss_factor=1.1, metering="sampled")
    book.emergency("E-alone", "alone", minimum_dispatch_price=1000, shutdown_cost=75)
    book.emergency("E-capacity", "capacity", program="emergency_capacity_only")
    book.emergency("E-tested", "tested", event={"event_id": "T1", "kind": "test"})
    book.emergency("E-late", "late", shutdown_cost=75, provider="FILES")
    book.file("E-late", "confirmed", "2025-09-15")
    book.emergency("E-refused", "refused", event={"event_id": "E9", "kind": "emergncy"})
    book.register("refused", "refused")
    book.add("dispatch", *dispatch("refused", DAY, (17,), 0.5))
    book.emergency("E-twice", "twice", event={"end": f"{DAY} 17:30"}, shutdown_cost=500)
    book.call("E-twice", event_id="E2", start=f"{DAY} 17:30", end=f"{DAY} 19:00")
    book.emergency("E-sample", "sample", participants=10)

    book.site("idle", CALLED)
    book.register("idle", "idle")
    book.emergency("E-idle", "idle")
    book.economic("both", dict.fromkeys(range(13, 19), 500), hours=range(13, 19))
    book.emergency("E-both", "both")
    book.economic("within", CALLED, "da", (17, 18))
    book.offer("within", (0.5, 150), shutdown_cost=40)
    book.emergency("E-within", "within", minimum_dispatch_price=100, shutdown_cost=900)
    book.economic("after", dict.fromkeys(range(17, 21), 500), hours=(19, 20))
    book.emergency("E-after", "after")

    for pair in ("shared", "apart"):
        book.site(f"{pair}-1", dict.fromkeys((17, 18), 100), capability_kw=288)
        book.site(f"{pair}-2", dict.fromkeys((17, 18), 300), capability_kw=96)
        book.register(pair, f"{pair}-1", f"{pair}-2")
        book.emergency(f"E-{pair}", f"{pair}-1")
    book.add("dispatch", *dispatch("shared", DAY, (17, 18), 0.72))
    book.site("rises", {17: -200, 18: -200})
    book.site("falls", CALLED)
    book.emergency("E-sites", "rises", "falls")
    book.site("gap", CALLED, gap=True)
    book.emergency("E-gap", "gap")


@pytest.fixture(scope="module")
def built(new_desk):
    book, desk = Portfolio(), new_desk()
    for cases in (economic_cases, group_cases, emergency_cases):
        cases(book)
    book.add("lmp", *prices(DAY, NEXT_DAY, lambda market, hour: 120 if market == "da" else 100))
    book.add("nbt_prices", {"month": "2025-07", "price": 30})
    book.add("deviation_rates", {"operating_date": DAY, "price": 2})
    for feed, rows in book.rows.items():
        desk.write(feed, rows)
    desk.build(as_of=AS_OF)
    return desk


def money(*amounts):
    return tuple(None if amount is None else Decimal(str(amount)) for amount in amounts)


def day(desk, name, columns, when=DAY):
    where = "where resource_id = ? and operating_date = ?"
    (row,) = desk.tuples(
        f"select {columns} from marts.economic_settlement_days {where}", name, when
    )
    return row


@pytest.mark.parametrize(
    ("name", "status", "day_ahead", "real_time", "make_whole", "deviation_charge"),
    [
        # Each hour is offered at 0.2 x 110 + 0.3 x 150 = $67 and earns $50.
        ("offered", "estimated", 0, 100, 2 * 17 + 40, 0),
        ("no_offer", "estimated", 0, 100, None, 0),
        ("bad_offer", "estimated", 0, 100, None, 0),
        ("long_offer", "estimated", 0, 100, None, 0),
        ("short", "estimated", 0, 80, 25, 0.4),
        ("derated", "estimated", 0, 49.5 + 55, None, 0),
        ("confirmed", "confirmed", 120, 0, None, 0),
        ("denied", "denied", 120, -100, 0, 2),
        ("unmetered", "expired", 0, 0, 0, 2),
        ("bad_filing", "submission_status", None, None, None, None),
        ("group", "confirmed", 240, -100, 0, 2),
        ("joiner", "confirmed", 120, 0, None, 0),
        ("refused", "event_kind", None, None, None, None),
        ("both", "estimated", 0, 200, None, 0),
        ("within", "estimated", 0, 0, 0, 0),
        ("after", "estimated", 0, 100, None, 0),
        # A quarter of the capability is left: 0.1 MWh of 0.18 MW, in each of two hours.
        ("shared", "estimated", 0, 20, 0, 0.32),
    ],
)
def test_economic_day(built, name, status, day_ahead, real_time, make_whole, deviation_charge):
    columns = "status, da_credit_usd, rt_credit_usd, make_whole_usd, deviation_charge_usd"
    amounts = money(day_ahead, real_time, make_whole, deviation_charge)
    assert day(built, name, columns) == (status, *amounts)


@pytest.mark.parametrize(
    ("name", "status"),
    [
        ("no_offer", "missing_offer"),
        ("bad_offer", "offer_step_incomplete"),
        ("long_offer", "offer_step_count"),
    ],
)
def test_a_held_make_whole_has_its_own_status_and_a_finding(built, name, status):
    assert day(built, name, "make_whole_status") == (status,)
    assert built.rows(
        "from marts.findings where rule = ? and subject = ?", status, f"{name} on {DAY}"
    )


def test_a_missing_rate_holds_only_the_charge(built):
    columns = "rt_credit_usd, deviation_status, deviation_mwh, deviation_charge_usd"
    assert day(built, "confirmed", columns, NEXT_DAY) == (0, "missing_deviation_rate", 0.5, None)


def test_a_forfeited_day_keeps_its_reduction_and_is_a_candidate_again(built):
    assert built.tuples(
        "select distinct reduction_kwh from marts.reduction_hours "
        "where registration_id = 'denied' and operating_date = ?",
        DAY,
    ) == [(500,)]
    assert built.tuples(
        "select registration_id, reason from marts.cbl_days where candidate_date = ? order by 1",
        DAY,
    ) == [("confirmed", "curtailment_day"), ("denied", "dropped_lowest")]


@pytest.mark.parametrize(
    ("name", "event", "status", "credit", "make_whole"),
    [
        # The hour before is 10 and 20 kW under the usual load: (0.49 + 0.48) x 1.1 = 1.067 MWh.
        ("alone", "E1", "estimated", 106.7, Decimal("1067") + 75 - Decimal("106.7")),
        ("capacity", "E1", "capacity_only", 0, 0),
        ("late", "E1", "expired", 0, 0),
        ("refused", "E9", "event_kind", None, None),
        ("gap", "E1", "missing_meter_data", None, None),
        ("twice", "E1", "estimated", 106.7, 393.3),
        ("twice", "E2", "estimated", 0, 0),
        ("sample", "E1", "estimated", 1067, None),
        ("idle", "E1", "estimated", 100, None),
        ("both", "E1", "estimated", 100, None),
        ("within", "E1", "estimated", 100, 40),
        ("after", "E1", "estimated", 100, None),
        ("shared", "E1", "estimated", 60, None),
        ("apart", "E1", "estimated", 9 + 8, None),
        ("sites", "E1", "estimated", 49 + 48, None),
    ],
)
def test_emergency(built, name, event, status, credit, make_whole):
    assert built.tuples(
        "select status, energy_credit_usd, make_whole_usd from marts.emergency_settlements "
        "where registration_id = ? and event_id = ?",
        f"E-{name}",
        event,
    ) == [(status, *money(credit, make_whole))]


def test_a_test_earns_no_energy(built):
    assert built.rows("from marts.emergency_settlements where event_id = 'T1'") == []


def test_a_group_is_shared_among_its_lses_by_capability(built):
    assert built.tuples(
        "select resource_id, lse, dec_mw from marts.negative_dec_hours "
        "where resource_id in ('group', 'joiner') and hour_ending = 15 order by all"
    ) == [("group", "LSE-big", -0.75), ("group", "LSE-small", -0.25), ("joiner", "LSE1", -0.5)]


def test_with_no_market_load_every_credit_is_unallocated(built):
    assert built.tuples(
        "select participant, status from marts.economic_charge_hours "
        "union select participant, status from marts.emergency_charge_hours"
    ) == [("unallocated", "missing_market_load")]


def test_a_special_member_s_months_net_its_fees(built):
    assert built.tuples(
        "select month, item, amount_usd, held_count from marts.energy_months "
        "where provider = 'SMALL' and amount_usd is distinct from 0 order by all"
    ) == [
        (date(2024, 1, 1), "special_member_annual_fee", -500, 0),
        (date(2025, 1, 1), "special_member_annual_fee", -500, 0),
        (date(2025, 7, 1), "economic_make_whole", None, 1),
        (date(2025, 7, 1), "economic_rt_credit", 100, 0),
        (date(2025, 7, 1), "special_member_payment_fee", -10, 0),
    ]


def test_deadlines_say_what_was_met_and_missed(built):
    assert built.tuples(
        "select subject, item, due_date::text, status from marts.deadlines "
        "where subject in (?, ?) order by all",
        f"denied on {DAY}",
        f"unmetered on {DAY}",
    ) == [
        (f"denied on {DAY}", "settlement_confirmation", "2025-09-29", "overdue"),
        (f"denied on {DAY}", "settlement_submission", "2025-09-14", "met"),
        (f"unmetered on {DAY}", "settlement_submission", "2025-09-14", "late"),
    ]


def test_every_amount_is_traced(built):
    assert check_every_trace(built) >= {
        *("emergency_energy_credit", "emergency_make_whole", "economic_make_whole"),
        *("special_member_annual_fee", "special_member_payment_fee"),
    }


def test_an_emergency_is_explained_from_the_hour_before_or_from_a_lent_baseline(built):
    assert "max(1,160 - 670, 0) x 1 x 1.1 = 539" in explained(built, "E-alone", DAY)
    assert "shared-2 2025-07-15 basis 24" in explained(built, "E-shared", DAY)
