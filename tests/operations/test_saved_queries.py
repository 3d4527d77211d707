"""Each saved query's answer: arithmetic on July's story, or plain Python on the demo."""

from collections import Counter
from datetime import date

from negawatt import bundle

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


def test_certifications(demo):
    tested = {row["registration_id"] for row in demo.published("from marts.cbl_certifications")}
    assert tested
    assert {name for (name,) in ask(demo, "certifications", "registration_id")} == tested


def test_plc_changes(demo):
    nominated = {row["location_id"] for row in demo.published("from marts.capacity_nominations")}
    found = ask(demo, "plc_changes", "location_id", "delivery_year")
    assert sorted(found) == sorted((location, "2026/2027") for location in nominated)
