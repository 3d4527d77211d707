"""Each saved query's answer: arithmetic on July's story, or plain Python on the demo."""

from collections import Counter
from datetime import date

import duckdb
import pytest

from negawatt.common import bundle

pytestmark = pytest.mark.slow

DAY = date(2025, 7, 16)


def ask(desk, name, *columns):
    rows = desk.published(bundle.saved_queries()[name])
    return [tuple(row[column] for column in columns) for row in rows]


def test_every_query_asks_a_question_and_is_tested():
    for name, sql in bundle.saved_queries().items():
        assert sql.startswith("-- ")
        assert f"test_{name}" in globals(), name


def test_trace(story):
    # R2's loss factor of 1.1 makes its real-time credit the largest.
    found = ask(story.second, "trace", "subject", "step", "arithmetic", "file")
    assert found.count(("R2", "economic hour", "0.44 x $100.00 = $44.00", "dispatch/rows.csv")) == 2


def test_credits_by_month(story):
    found = ask(story.first, "credits_by_month", "month", "provider", "energy_usd", "prd_usd")
    assert found == [("2025-07", story.hostile, 80, None), ("2025-07", "CSP1", 160, None)]


def test_held_amounts(story):
    found = ask(story.first, "held_amounts", "status", "subject", "first_date")
    assert [row for row in found if row[0] == "missing_meter_data"] == [
        ("missing_meter_data", "R4", DAY)
    ]


def test_findings(story):
    assert ("missing_meter_data", "R4 on 2025-07-16") in ask(
        story.first, "findings", "rule", "subject"
    )


def test_drift(story):
    found = ask(story.drifted, "drift", "subject", "change_usd")
    assert found[:4] == [("R3", -80), ("R4", 80), ("R1", -10), ("R2", 8)]


def test_restatements(story):
    assert ask(story.second, "restatements", "version", "cause", "change_usd") == [
        (2, "dispatch/cancel.csv", -80),
        (2, "locations/rows.csv", 8),
        (2, "meter/R4.csv", 80),
        (2, "meter/fix.csv", -10),
    ]


def test_journal(story):
    # Three sites earn $80, of which two have a customer. Then -$10, +$8, -$80 and +$80.
    found = ask(story.second, "journal", "month", "entry", "account", "debit_usd", "credit_usd")
    owed = 0.75 * (70 + 88 + 80)
    assert sorted(found) == [
        ("2025-07", "Customers' statements", "Customers' share", owed, 0),
        ("2025-07", "Customers' statements", "Payable to customers", 0, owed),
        ("2025-07", "PJM statement, version 1", "Receivable from PJM", 240, 0),
        ("2025-07", "PJM statement, version 1", "Revenue: energy", 0, 240),
        ("2025-07", "PJM statement, version 2", "Receivable from PJM", 0, 2),
        ("2025-07", "PJM statement, version 2", "Revenue: energy", 2, 0),
        ("2025-08", "Payments", "Cash", 0, 50),
        ("2025-08", "Payments", "Payable to customers", 50, 0),
    ]


def test_performance(story):
    found = ask(story.second, "performance", "resource_id", "delivered_share", "hours_out_of_band")
    assert found == [("R1", 0.875, 1), ("R4", 1, 0), ("R2", 1.1, 0)]


def test_hours_over_threshold(story):
    found = ask(story.second, "hours_over_threshold", "month", "market", "hour_count")
    assert found == [("2025-07", "da", 48), ("2025-07", "rt", 48)]


def test_meter_gaps(story):
    assert ask(story.first, "meter_gaps", "location_id", "missing_hours")[0] == ("LR4", None)
    # LR1 has nothing from 18 to 31 July.
    found = ask(story.second, "meter_gaps", "location_id", "missing_hours")
    assert found == [("LR1", 14 * 24), ("LR2", 0), ("LR3", 0), ("LR4", 0)]


def test_expiring_registrations(story):
    found = ask(story.first, "expiring_registrations", "end_date", "provider", "capability_kw")
    assert found[-1] == (date(2026, 12, 31), "CSP1", 1500)


def test_due_soon(story):
    # A settlement is due 60 days after its day: 14 September, 17 days before the as-of date.
    found = ask(story.first, "due_soon", "due_date", "days_left")
    assert found.count((date(2025, 9, 14), -17)) == 4


def test_capacity_shortfalls(demo):
    short = [
        (row["event_id"], row["registration_id"])
        for row in demo.published("from marts.compliance_registrations")
        if None not in (row["delivered_kw"], row["committed_kw"])
        and row["delivered_kw"] < row["committed_kw"] - 1e-6
    ]
    assert short
    assert Counter(ask(demo, "capacity_shortfalls", "event_id", "registration_id")) == Counter(
        short
    )


def test_a_providers_shortfall_is_the_one_that_is_billed(demo):
    [billed] = demo.published(
        "select shortfall_mw from marts.capacity_charges "
        "where provider = 'DEMO-CSP-SHORT' and event_id = 'DEMO-PPL-0729'"
    )
    found = ask(demo, "capacity_shortfalls", "event_id", "provider", "provider_shortfall_kw")
    assert ("DEMO-PPL-0729", "DEMO-CSP-SHORT", round(1000 * billed["shortfall_mw"], 1)) in found


def totals(pairs):
    """The sum of each key's values, passing over those that are null."""
    found = Counter()
    for key, value in pairs:
        found[key] += value or 0
    return dict(found)


def test_margin_by_month(story, demo):
    # CSP1 keeps a quarter of $160. The other's site has no contract, so it keeps all $80.
    found = ask(story.first, "margin_by_month", "provider", "customer_usd", "provider_usd")
    assert found == [(story.hostile, None, 80), ("CSP1", 120, 40)]
    billed = demo.published("select month, amount_usd as usd from marts.amounts")
    shared = demo.published("select month, -customer_usd as usd from marts.site_amounts")
    assert totals(ask(demo, "margin_by_month", "month", "provider_usd")) == totals(
        (f"{row['month']:%Y-%m}", row["usd"]) for row in billed + shared
    )


def earned(demo, column):
    """Totals by delivery year, which starts in June, and a column of `amounts`."""

    def year(day):
        first = day.year - (day.month < 6)
        return f"{first}/{first + 1}"

    rows = demo.published("from marts.amounts")
    return totals(((year(row["operating_date"]), row[column]), row["amount_usd"]) for row in rows)


def revenue(demo, name, column):
    found = ask(demo, name, "delivery_year", column, "amount_usd")
    assert len(found) > 2
    return {(year, key): usd or 0 for year, key, usd in found}


def test_revenue_by_delivery_year(demo):
    assert revenue(demo, "revenue_by_delivery_year", "provider") == earned(demo, "provider")


def test_revenue_by_program(demo):
    assert revenue(demo, "revenue_by_program", "program") == earned(demo, "program")


def test_revenue_by_segment():
    """A was a school until June, and B names no segment."""
    tables = """
        create schema marts;
        create table marts.dim_days as from (values
            (date '2025-05-31', '2024/2025'), ('2025-06-01', '2025/2026')
        ) as days(operating_date, delivery_year);
        create table marts.location_periods as from (values
            ('A', date '1900-01-01', date '2025-05-31', 'school'),
            ('A', '2025-06-01', '9999-01-01', 'office'), ('B', '1900-01-01', '9999-01-01', null)
        ) as periods(location_id, start_date, end_date, business_segment);
        create table marts.site_amounts as from (values
            ('A', date '2025-05-31', 1), ('A', '2025-06-01', 2), ('A', '2025-06-01', 4),
            ('A', '2025-06-01', null), ('B', '2025-06-01', 8), (null, '2025-06-01', -16)
        ) as amounts(location_id, operating_date, amount_usd);
    """
    with duckdb.connect() as connection:
        found = connection.execute(tables + bundle.saved_queries()["revenue_by_segment"]).fetchall()
    assert found == [
        ("2024/2025", "school", 1, 0),
        ("2025/2026", "(no site)", -16, 0),
        ("2025/2026", "(not given)", 8, 0),
        ("2025/2026", "office", 6, 1),
    ]


def test_mwh_delivered(story, demo):
    # Two hours of 0.4 MWh at each site, but for R4, which has no readings.
    found = ask(story.first, "mwh_delivered", "provider", "delivered_mwh", "held_count")
    assert found == [(story.hostile, 0.8, 0), ("CSP1", 1.6, 1)]
    for kind in ("economic", "emergency"):
        hours = demo.published(f"from marts.{kind}_settlement_hours")
        settled = totals((f"{row['operating_date']:%Y-%m}", row["delivered_mwh"]) for row in hours)
        found = totals(ask(demo, "mwh_delivered", "month", f"{kind}_mwh"))
        assert found == pytest.approx(dict.fromkeys(found, 0) | settled, abs=0.002)


def test_events(demo):
    columns = "event_id", "duration_minutes", "is_assessed", "location_count"
    assert ask(demo, "events", *columns) == [
        ("DEMO-METED-0624", 180, False, 0),
        ("DEMO-PPL-0624", 240, False, 4),
        ("DEMO-PPL-0729", 240, True, 4),
        ("DEMO-METED-0729", 180, True, 3),
        ("DEMO-PEPCO-0729", 120, False, 2),
        ("DEMO-PECO-TEST", 120, False, 1),
    ]
    billed = demo.published("from marts.amounts where event_id is not null")
    found = {event: usd for event, usd in ask(demo, "events", "event_id", "amount_usd") if usd}
    owed = totals((row["event_id"], row["amount_usd"]) for row in billed)
    assert found == {event: usd for event, usd in owed.items() if usd}


def test_site_records(story, demo):
    # Of 400 kW, LR1 shed 300 and then 400, and LR2 400 at a loss factor of 1.1.
    columns = "location_id", "met_count", "delivered_share", "amount_usd"
    found = ask(story.second, "site_records", *columns)
    assert found == [("LR1", 0, 0.875, 70), ("LR4", 1, 1, 80), ("LR2", 1, 1.1, 88)]
    counts = "location_id", "call_count", "measured_count", "forfeited_count"
    assert ("DEMO-STORE-1", 9, 8, 1) in ask(demo, "site_records", *counts)


def test_a_forfeited_day_does_not_count_as_nothing_shed(demo):
    shares = dict(ask(demo, "performance", "resource_id", "delivered_share"))
    assert shares["ECO-STORES"] == pytest.approx(0.93, abs=0.01)


def test_certifications(demo):
    tested = {row["registration_id"] for row in demo.published("from marts.cbl_certifications")}
    assert tested
    assert {name for (name,) in ask(demo, "certifications", "registration_id")} == tested


def test_plc_changes(demo):
    nominated = {row["location_id"] for row in demo.published("from marts.capacity_nominations")}
    found = ask(demo, "plc_changes", "location_id", "delivery_year")
    assert sorted(found) == sorted((location, "2026/2027") for location in nominated)
