"""Doubtful input is never paid on, and rules do not stop at an edge.

Every case has its own ids and pricing node in one workspace, which is built twice: before and after
the later files arrive. A site draws 1,000 kW, and sheds 500 kW when called unless a case says so.
"""

from datetime import date

import openpyxl
import pytest

from negawatt.common.database import connect
from negawatt.feeds import all_feeds
from negawatt.reports.workbook import write_workbook
from negawatt.store.comparison import DIFFERENCES
from negawatt.store.replay import rewind
from support.desk import Desk, eastern_hours
from support.energy_inbox import AFTERNOON, DAY, FULL, Inbox, event, filing, gas, offers
from support.performance import PARAMETERS, Cases
from support.rows import dispatch, prices, readings, registration
from support.traces import check_every_trace

pytestmark = pytest.mark.slow

AS_OF = "2025-10-15"
RT, MAKE_WHOLE = "economic_rt_credit", "economic_make_whole"
ENERGY, EMERGENCY_MAKE_WHOLE = "emergency_energy_credit", "emergency_make_whole"
SHORT, DEFICIENCY = "capacity_non_performance_charge", "capacity_deficiency_charge"
GENERATOR = {"cbl_method": "metered_generation"}


def doubt_travels(inbox):
    for name in ("CANCELLED", "CORRECTED", "CALLED", "DENIED", "RAGGED", "QUOTED", "REPRICED"):
        inbox.economic(name)
    for name in ("BASIS_READ", "BASIS_CALLED", "OLD_DAY", "WEEKEND", "REOFFERED", "REWRITTEN"):
        inbox.economic(name, first="2025-07-01")
    inbox.offer("REOFFERED", price=200)
    inbox.add("registrations", registration("CALLED_FULL", "CALLED", **FULL))
    for name in ("MEMBER1", "MEMBER2"):
        inbox.site(name, node="CORRECTED")
        inbox.add("registrations", registration(name, name, dispatch_group="GROUP_1"))
    inbox.add("dispatch", *dispatch("GROUP_1", DAY, AFTERNOON, 1))
    inbox.site("LENDER")
    inbox.add("registrations", registration("LENDER", "LENDER", cbl_method="three_day"))
    proposal = {"proposed_on": "2025-05-01", "cbl_method": "same_day", "decided_on": "2025-05-20"}
    inbox.add("cbl_proposals", {"registration_id": "LENDER"} | proposal)
    inbox.emergency("BORROWER", "LENDER")
    inbox.site("RUNNING", usual=3000)
    inbox.add("registrations", registration("RUNNING", "RUNNING", normal_output_kw=0, **GENERATOR))
    inbox.emergency("RUNNING_FULL", "RUNNING")
    inbox.site("MISTYPED")
    inbox.add("registrations", registration("MISTYPED", "MISTYPED", program="economc"))
    inbox.emergency("MISTYPED_FULL", "MISTYPED")
    inbox.economic("COSTLY", {"2025-07-17": (15, 16)})
    for hour in eastern_hours("2025-07-17", "2025-07-17"):
        for buyer, mwh in (("BIG", 900), ("SMALL", 100)):
            if (buyer, hour.hour) != ("BIG", 14):
                row = {"participant": buyer, "zone": "DOM", "hour_start": hour.isoformat()}
                inbox.add("market_load", row | {"rt_load_mwh": 0, "rt_export_mwh": mwh})
    for provider, zone in (("SOLD", "PECO"), ("SOLD_TOO", "BGE")):
        year = {"zone": zone, "delivery_year": "2025/2026"}
        terms = {"product": "capacity_performance", "auction": "bra", "ucap_mw": 1, "price": 300}
        inbox.add("capacity_commitments", {"provider": provider} | year | terms)
        inbox.add("capacity_parameters", year | {"forecast_pool_requirement": 1, "dr_factor": 1})


def statuses_and_implausible_input(inbox):
    inbox.economic("ENDED", terms={"status": "terminated", "end_date": "2025-08-31"})
    inbox.site("LAPSED")
    terms = {"program": "emergency_energy_only", "status": "expired", "end_date": "2025-08-31"}
    inbox.emergency("LAPSED", "LAPSED", **terms)
    inbox.economic("RAISED")
    inbox.offer("RAISED", "2025-07-15", shutdown_cost=50)
    inbox.offer("RAISED", shutdown_cost=5000)
    inbox.economic("HUGE", mw=100)
    inbox.economic("SCALED", terms={"participants": 400}, metering="hourly")
    inbox.economic("OUTAGE")
    for row in inbox.rows["meter"][-24:]:
        row |= {"kwh": 0, "is_estimated": True}
    inbox.add("meter", {"location_id": "ENDED", "interval_start": "2052-07-16 14:00", "kwh": 1})
    inbox.economic("FUTURE", {"2025-10-16": AFTERNOON}, first="2025-10-06")
    inbox.economic("TODAY", {AS_OF: AFTERNOON}, first="2025-10-06")
    inbox.add("group_readiness", {"dispatch_group": "GROUP_12", "operating_date": DAY})
    inbox.rows["group_readiness"][-1]["ready_on"] = "2025-08-01"
    inbox.site("REUSED", {"2025-07-14": AFTERNOON, DAY: AFTERNOON})
    inbox.emergency("REUSED", "REUSED", "2025-07-14 14:00", "2025-07-14 18:00")


def partial_data(inbox):
    busy = {str(hour.date()): (15,) for hour in eastern_hours("2025-08-27", AS_OF)}
    inbox.economic("BUSY", busy, first="2025-08-17")
    inbox.add("generator_offers", *offers("2024-04", range(24)), *offers("2024-06", [0]))
    inbox.add("generator_offers", *offers("2024-09", range(24)))
    inbox.add("fuel_prices", *gas("04", range(1, 15)), *gas("06", range(1, 16)))
    inbox.add("fuel_prices", *gas("09", range(1, 16)))


def edges(inbox):
    eve = "2025-07-15"
    inbox.economic("NIGHT", {eve: (21, 22, 23, 24), DAY: (1, 2, 3, 4)})
    for name, prices_offered in (("ONE_STOP", (100, 100)), ("NETTED", (40, 200))):
        inbox.economic(name, {eve: (23, 24), DAY: (1, 2)})
        for day, price in zip((eve, DAY), prices_offered, strict=True):
            inbox.offer(name, day, price, shutdown_cost=500 * (name == "ONE_STOP"))
    inbox.site("RELAY", {eve: (21, 22, 23, 24), DAY: (1, 2)})
    inbox.add("registrations", registration("RELAY", "RELAY"))
    inbox.add("dispatch", *dispatch("RELAY", eve, (21, 22, 23, 24), 0.5))
    inbox.emergency("RELAY_FULL", "RELAY", f"{DAY} 00:00", f"{DAY} 02:00")
    inbox.site("MONTH_END", {"2025-07-31": (23, 24), "2025-08-01": (1, 2, 3, 4)})
    inbox.emergency("MONTH_END", "MONTH_END", "2025-07-31 22:00", "2025-08-01 04:00")
    inbox.site("PENDING")
    inbox.emergency("PENDING", "PENDING", provider="FILES")
    inbox.add("submissions", filing("PENDING", "2025-07-25", "pending"))
    for name, usual, kw in (("STARTS", 0, -2000), ("TRIPS", 2000, 2000)):
        inbox.site(name, kw=kw, usual=usual)
        inbox.emergency(name, name, **GENERATOR)
    runs = {"rule": "normal_output_missing", "subject": "TRIPS", "note": "It runs every day"}
    inbox.add("acceptances", runs | {"accepted_on": DAY})
    inbox.site("LATE")
    inbox.add("registrations", registration("LATE", "LATE", provider="FILES"))
    inbox.add("dispatch", *dispatch("LATE", DAY, AFTERNOON, 1, "da"))
    inbox.add("submissions", filing("LATE", "2025-09-20", "pending"))
    inbox.site("PART1", {DAY: range(14, 21)}, kw=100, capability_kw=100)
    inbox.site("PART2", {DAY: (14, 15)}, kw=75, capability_kw=75, node="PART1")
    inbox.add("registrations", registration("WHOLE", "PART1"), registration("WHOLE", "PART2"))
    inbox.add("dispatch", *dispatch("WHOLE", DAY, (14, 15), 0.175))
    inbox.emergency("PART1", "PART1", end=f"{DAY} 20:00")
    inbox.site("TWICE", {DAY: range(14, 20)})
    inbox.add("registrations", registration("TWICE", "TWICE"))
    inbox.add("dispatch", *dispatch("TWICE", DAY, (15, 18), 0.5))
    inbox.offer("TWICE", shutdown_cost=500)
    inbox.emergency(
        "TWICE_FULL", "TWICE", f"{DAY} 13:00", f"{DAY} 19:00", minimum_dispatch_price=100
    )


def capacity(inbox):
    """Each site backs 7 MW. At 1,000 kW it is 1 MW short, which costs $2,400 in an hour's event."""
    cases, today = Cases(), {"year": 2025}
    for zone in ("AEP", "APS", "DPL", "PPL"):
        cases.add("capacity_parameters", delivery_year="2025/2026", zone=zone, **PARAMETERS)

    def called(name, zone="AEP", kw=1000, day=DAY, **nomination):
        cases.resource(
            name, **today, place={"zone": zone, "sub_zone": f"{name}_AREA"}, **nomination
        )
        at = f"{day} 14"
        cases.meter(name, lambda h: kw if f"{h:%F %H}" == at else 10_000, "2025-07-05", day)
        cases.event(name, "14:00", "15:00", day, event_id=f"PAI {day}", zone=f"{name}_AREA")

    for name in ("SOUND", "NET", "REMOVED", "REMOVED_LATER"):
        called(name)
    called("NET.B", "APS")
    called("POSTED", day="2025-07-22")
    called("RTO_ROW", day="2025-07-23")
    called("AREA", day="2025-07-24")
    called("GREATER", kw=10_000, mw=7.007)
    gld = {"measurement": "gld", "guaranteed_drop_kw": 10_000, "firm_service_level_kw": None}
    for name in ("NAMED", "NAMED_OTHER", "COMPARED", "MISDATED"):
        called(name, comparison_method="comparable_day", **gld)
    called("BACKED_UP", comparison_method="generation", generator_meter_id="GENSET", **gld)
    cases.meter("GENSET", lambda _: 9000, DAY)
    called("WINTER", winter_peak_load_kw=None)
    cases.meter("WINTER", lambda _: 10_000, "2024-01-15", "2024-01-19")
    for day in range(15, 20):
        cases.add("posted_peaks", hour_start=f"2024-01-{day} 08:00")
    cases.resource("RETESTED", **today, place={"zone": "DPL"})
    for day, kw in (("2025-07-09", 5000), ("2025-07-18", 0)):
        cases.load("RETESTED", kw, day)
        cases.test("RETESTED", day=day)
    cases.resource("UNLOADED", **today, place={"zone": "PPL"})
    cases.feeds["registrations"].pop()
    cases.prd("RESPONSIVE", 10_000, 0, **today, mw=10, zone="PPL")
    cases.load("RESPONSIVE", 1000, "2025-07-22")
    cases.price("RESPONSIVE", "2025-07-22 14:00", 900)
    cases.add("assessment_intervals", start="2025-07-22 14:00", end="2025-07-22 15:00", zone="PPL")
    for feed, rows in cases.feeds.items():
        inbox.add(feed, *rows)


def write_later_capacity_files(desk):
    days = [("NET.B", DAY), ("COMPARED", "2025-07-10"), ("GENSET", DAY), ("GREATER", DAY)]
    days += [("WINTER", "2024-01-16"), ("RETESTED", "2025-07-18")]
    rows = [{"location_id": who, "interval_start": f"{day} 14:00"} for who, day in days]
    desk.write("meter", [row | {"kwh": "TBD"} for row in rows], "ragged.csv")
    removals = f"location_id,meter_id,removed_at\nREMOVED,M,{DAY} 00:00,?\n"
    desk.write("meter_removals", f"{removals}REMOVED_LATER,M,2025-07-17 00:00\n", "bad.csv")
    named = f"location_id,operating_date,comparable_date\nNAMED,{DAY},TBD\n"
    desk.write("comparable_days", f"{named}NAMED_OTHER,2025-07-29,2025-07-24\n", "bad.csv")
    misdated = {"location_id": "MISDATED", "operating_date": DAY, "comparable_date": "2025-06-01"}
    desk.write("comparable_days", [misdated])
    posted = "datetime_beginning_utc,pai_description\n2025-07-22 18:00,No PAI,?\n"
    desk.write("assessment_intervals", posted, "bad.csv")
    area = "start,zone,bonus_rate\n2025-07-24 14:00,AREA_AREA,TBD\n"
    desk.write("assessment_intervals", area, "ragged.csv")
    unloaded = registration("UNLOADED", "UNLOADED", provider="UNLOADED", end_date="TBD", **FULL)
    desk.write("registrations", [unloaded], "bad.csv")
    times = {"start": "2025-07-23 15:00", "end": "2025-07-23 14:00"}
    everywhere = {"event_id": "ALL", "kind": "max_emergency", "zone": "RTO"}
    desk.write("events", [everywhere | times], "rto.csv")


def write_later_files(desk):
    def spoiled(rows, column):
        return [*rows[:-1], rows[-1] | {column: "TBD"}]

    def day_of(name, day):
        return readings(name, day, day, lambda _: 1000)

    cancelled = dispatch("CANCELLED", DAY, AFTERNOON, 0) + dispatch(
        "BASIS_CALLED", "2025-07-15", [9]
    )
    desk.write("dispatch", spoiled(cancelled, "mw"), "bad.csv")
    header = "resource_id,market,hour_start,mw\n"
    desk.write("dispatch", f"{header}RAGGED,rt,{DAY} 14:00,0,1\n", "ragged.csv")
    desk.write("dispatch", f'{header}QUOTED,rt,{DAY} 14:00,0\nQUOTED,"rt,', "quoted.csv")
    desk.write("dispatch", "Dear all,\nREWRITTEN is fine.\n", "letter.csv")
    desk.write("dispatch", dispatch("OLD_DAY", DAY, AFTERNOON, 0.5), "saved_again.csv")
    days = [("CORRECTED", DAY), ("MEMBER2", DAY), ("BASIS_READ", "2025-07-09")]
    days += [("OLD_DAY", "2025-07-08"), ("WEEKEND", "2025-07-12")]
    desk.write("meter", spoiled([row for day in days for row in day_of(*day)], "kwh"), "bad.csv")
    desk.write("events", [event("CALLED_FULL", f"{DAY} 14:00", "TBD", "E2")], "bad.csv")
    desk.write("events", [event("REUSED", f"{DAY} 14:00", f"{DAY} 18:00", "E 07-14")], "second.csv")
    desk.write("submissions", [filing("DENIED", "TBD", "denied")], "bad.csv")
    lmp = prices(DAY, DAY, lambda *_: 50, "REPRICED")
    desk.write("lmp", spoiled(lmp, "lmp_usd_per_mwh"), "bad.csv")
    desk.write(
        "dr_offers", f"resource_id,operating_date,mw,price\nREOFFERED,{DAY},0.5,TBD\n", "bad.csv"
    )
    sold = "provider,zone,delivery_year,product,auction,ucap_mw,price\n"
    sold += "SOLD,PECO,2025/2026,capacity_performance,bra,TBD,300\n"
    desk.write("capacity_commitments", sold, "bad.csv")
    desk.write("generator_offers", offers("2024-06", range(1, 24)), "rest.csv")
    desk.write("fuel_prices", gas("04", [15]), "rest.csv")


@pytest.fixture(scope="module")
def story(new_desk):
    desk, inbox = new_desk(), Inbox()
    for part in (doubt_travels, statuses_and_implausible_input, partial_data, edges, capacity):
        part(inbox)
    inbox.add("nbt_prices", *({"month": f"2025-{month}", "price": 30} for month in ("07", "10")))
    for feed, rows in inbox.rows.items():
        desk.write(feed, rows)
    desk.write("dispatch", dispatch("REWRITTEN", DAY, AFTERNOON, 0.5), "saved_again.csv")
    desk.write("fuel_prices", [gas("09", [16])[0] | {"price": "TBD"}], "bad.csv")
    desk.build(as_of=AS_OF)
    desk.before = desk.published("from marts.amounts")
    desk.first_thresholds = thresholds(desk)
    write_later_files(desk)
    write_later_capacity_files(desk)
    desk.build(as_of=AS_OF, close="2025-07", certify=AS_OF, certify_registrations="BUSY")
    desk.after = desk.published("from marts.amounts")
    return desk


def thresholds(desk):
    rows = desk.published("from marts.nbt_months where version is not null")
    return {row["month"].month: (row["status"], row["nbt_source"]) for row in rows}


def amounts(rows, who, item):
    """By day."""
    chosen = [r for r in rows if who in (r["subject"].split(" in ")[0], r["provider"])]
    chosen = sorted((r for r in chosen if r["item"] == item), key=lambda r: r["operating_date"])
    return [row["amount_usd"] for row in chosen]


def holds(desk, who, item):
    query = """select distinct rule, file, reached_by from marts.holds
        where ? in (split_part(subject, ' in ', 1), provider) and item = ?"""
    return {tuple(row.values()) for row in desk.published(query, who, item)}


def messages(desk, rule):
    found = desk.published("from marts.findings where rule = ?", rule)
    return {row["subject"]: row["message"] for row in found}


@pytest.mark.parametrize(
    ("who", "item", "was", "file", "way"),
    [
        ("CANCELLED", RT, 200, "dispatch/bad.csv", "own"),
        ("RAGGED", RT, 200, "dispatch/ragged.csv", "own"),
        ("QUOTED", RT, 200, "dispatch/quoted.csv", "own"),
        ("CORRECTED", RT, 200, "meter/bad.csv", "baseline"),
        ("GROUP_1", RT, 400, "meter/bad.csv", "baseline"),
        ("BASIS_READ", RT, 200, "meter/bad.csv", "baseline"),
        ("BASIS_CALLED", RT, 200, "dispatch/bad.csv", "baseline"),
        ("CALLED", RT, 200, "events/bad.csv", "shared_location"),
        ("DENIED", RT, 200, "submissions/bad.csv", "own"),
        ("REPRICED", RT, 200, "lmp/bad.csv", "own"),
        ("REOFFERED", MAKE_WHOLE, 200, "dr_offers/bad.csv", "own"),
    ],
)
def test_a_refused_file_holds_what_was_paid(story, who, item, was, file, way):
    assert amounts(story.before, who, item) == [was]
    assert set(amounts(story.after, who, item)) == {None}
    found = holds(story, who, item)
    assert ("refused_file", file, way) in found
    assert {(rule, source) for rule, source, _ in found} == {("refused_file", file)}


@pytest.mark.parametrize("who", ["OLD_DAY", "WEEKEND", "REOFFERED"])
def test_it_holds_nothing_that_does_not_rest_on_it(story, who):
    assert amounts(story.after, who, RT) == [200]


def test_an_event_that_is_only_in_a_refused_file_is_owed_an_answer(story):
    assert amounts(story.after, "CALLED_FULL", ENERGY) == [None]
    assert holds(story, "CALLED_FULL", ENERGY) == {("refused_file", "events/bad.csv", "own")}


def test_a_refused_commitment_holds_its_own_provider_s_capacity(story):
    assert set(amounts(story.before, "SOLD", "capacity_credit")) == {300}
    assert set(amounts(story.after, "SOLD", "capacity_credit")) == {None}
    assert set(amounts(story.after, "SOLD_TOO", "capacity_credit")) == {300}


@pytest.mark.parametrize(
    ("who", "item", "was", "file"),
    [
        ("COMPARED", SHORT, {-2400}, "meter/ragged.csv"),
        ("BACKED_UP", SHORT, {-2400}, "meter/ragged.csv"),
        ("GREATER", DEFICIENCY, {0}, "meter/ragged.csv"),
        ("RETESTED", "capacity_test_charge", {0}, "meter/ragged.csv"),
        ("REMOVED", SHORT, {-2400}, "meter_removals/bad.csv"),
        ("NAMED", SHORT, {-2400}, "comparable_days/bad.csv"),
        ("MISDATED", SHORT, {-2400}, "comparable_days/rows.csv"),
        ("POSTED", SHORT, {-2400}, "assessment_intervals/bad.csv"),
        ("RESPONSIVE", "prd_non_performance_charge", {-2400}, "assessment_intervals/bad.csv"),
        ("AREA", SHORT, {-2400}, "assessment_intervals/ragged.csv"),
        ("UNLOADED", DEFICIENCY, {-7 * 360}, "registrations/bad.csv"),
    ],
)
def test_doubt_reaches_capacity_and_prd(story, who, item, was, file):
    assert set(amounts(story.before, who, item)) == was
    assert set(amounts(story.after, who, item)) == {None}
    assert file in {found for _, found, _ in holds(story, who, item)}


def test_a_site_that_cannot_deliver_more_than_it_sold_holds_only_its_own_zone(story):
    assert amounts(story.before, "NET", SHORT) == [-2400, -2400]
    assert set(amounts(story.after, "NET", SHORT)) == {-2400, None}


# July is not measured against a winter peak, and a maximum emergency calls only PRD.
@pytest.mark.parametrize("who", ["SOUND", "REMOVED_LATER", "NAMED_OTHER", "WINTER", "RTO_ROW"])
def test_sound_capacity_is_charged_though_its_event_is_held_elsewhere(story, who):
    assert amounts(story.after, who, SHORT) == [-2400]


@pytest.mark.parametrize("who", ["NET", "WINTER", "UNLOADED"])
def test_doubt_about_delivery_leaves_the_daily_credit(story, who):
    assert set(amounts(story.after, who, "capacity_credit")) == {7 * 300}


@pytest.mark.parametrize(
    ("who", "item", "rule"),
    [
        ("BORROWER", ENERGY, "agreed_baseline_not_used"),
        ("RUNNING_FULL", ENERGY, "generator_not_idle"),
        ("MISTYPED_FULL", ENERGY, "unknown_program"),
        ("REUSED", ENERGY, "id_reused"),
        ("RAISED", MAKE_WHOLE, "shutdown_cost_raised"),
        ("HUGE", RT, "dispatch_impossible"),
        ("SCALED", RT, "participants_on_metered_site"),
        ("OUTAGE", RT, "estimated_zeros"),
        ("FUTURE", RT, "after_as_of"),
        ("REWRITTEN", RT, "rows_left_behind"),
    ],
)
def test_doubtful_input_is_held_by_its_rule(story, who, item, rule):
    assert amounts(story.after, who, item) == [None]
    of_readings = {"estimate_in_call", "zeros_outside_call"} if who == "OUTAGE" else set()
    assert {found for found, *_ in holds(story, who, item)} == {rule} | of_readings


def test_every_held_amount_has_a_reason_and_no_other_has(story):
    key = "provider, zone, item, subject, operating_date"
    held = story.published(f"select {key} from marts.amounts where amount_usd is null order by all")
    assert held == story.published(f"select distinct {key} from marts.holds order by all")


@pytest.mark.parametrize(
    ("who", "item", "expected"),
    [
        ("ENDED", RT, [200]),
        ("LAPSED", ENERGY, [200]),
        ("TODAY", RT, [200]),
        ("RAISED", RT, [200]),
        ("NIGHT", RT, [200, 200]),
        ("RELAY_FULL", ENERGY, [100]),
        ("ONE_STOP", MAKE_WHOLE, [500, 0]),
        ("NETTED", MAKE_WHOLE, [0, 40]),  # 1 MWh at 40 - 100, then 1 MWh at 200 - 100
        ("MONTH_END", ENERGY, [100, 200]),
        ("PENDING", ENERGY, [200]),
        ("STARTS", ENERGY, [800]),
        ("TRIPS", ENERGY, [0]),
        ("LATE", "economic_da_credit", [0]),
        ("LATE", RT, [0]),
        ("PART1", ENERGY, [60]),
        ("TWICE_FULL", EMERGENCY_MAKE_WHOLE, [500]),
    ],
)
def test_no_status_or_edge_changes_what_was_earned(story, who, item, expected):
    assert amounts(story.after, who, item) == expected


def test_a_buyer_s_missing_hour_falls_on_nobody_else(story):
    charges = story.published(
        "select participant, hour_ending, charge_usd from marts.economic_charge_hours "
        "where operating_date = '2025-07-17' and charge_usd is not null order by 2, 1"
    )
    assert [tuple(row.values()) for row in charges] == [
        ("unallocated", 15, 50),
        ("BIG", 16, 45),
        ("SMALL", 16, 5),
    ]
    assert list(messages(story, "market_load_gap")) == ["BIG on 2025-07-17"]


def test_what_is_paid_but_odd_is_remarked_on(story):
    unknown = messages(story, "unknown_id")
    assert unknown["GROUP_12"].strip().endswith("The nearest is GROUP_1.")
    assert "2052-07-16" in messages(story, "reading_after_as_of")["ENDED"]
    assert list(messages(story, "rows_left_behind")) == ["REWRITTEN"]


def test_a_threshold_is_final_only_on_whole_and_sound_data(story):
    """April has 14 quotes, June one hour a day, and September a refused file of quotes."""
    provisional, final = ("provisional", None), ("final", "computed")
    assert story.first_thresholds == {4: provisional, 6: provisional, 9: provisional}
    assert thresholds(story) == {4: final, 6: final, 9: provisional}


def test_a_few_days_certify_nothing(story):
    (result,) = story.published("from marts.cbl_certifications where is_default")
    assert (result["status"], result["review_reason"]) == ("needs_review", "too_few_tested_days")


def test_a_statement_lists_every_refused_file(story, tmp_path):
    inbox = story.workspace.inbox
    names = ("bad", "ragged", "quoted", "letter")
    refused = {p.relative_to(inbox).as_posix() for p in inbox.rglob("*.csv") if p.stem in names}
    (statement,) = story.published("from marts.statements")
    with connect(story.workspace.warehouse, read_only=True) as connection:
        write_workbook(connection, statement, tmp_path / "july.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "july.xlsx")["Refused"]
    assert {row[0] for row in list(sheet.values)[1:]} == refused


@pytest.mark.long
def test_a_rebuilt_statement_holds_what_its_refused_files_held(story, tmp_path):
    (statement,) = story.published("from marts.statements")
    replica = Desk(tmp_path / "replica")
    replica.workspace.inbox.rmdir()
    rewind(story.workspace, statement, replica.workspace, lambda _: None)
    replica.build(as_of=AS_OF)
    assert replica.published(DIFFERENCES, date(2025, 7, 1), 1) == []


def test_every_feed_says_what_it_puts_in_doubt(story):
    listed = {feed for (feed,) in story.tuples("select feed from seeds.feed_doubts")}
    assert all_feeds().keys() - listed == set()


def test_every_amount_is_traced_and_each_held_one_to_its_hold(story):
    assert "capacity_credit" in check_every_trace(story)
