"""One workspace with a registration for each case, from files to dollars.

Unless a case says otherwise, load is 100 + 10 x the day of the month + the hour ending, and the
event is HE15-16 on Wednesday 16 July 2025, when 60 kW is shed. The five latest weekdays are 9, 10,
11, 14 and 15 July; without the lowest, their mean day is 12.5, so the baseline of HE15 is 240 and
the adjustment is 10 x (16 - 12.5) = 35.
"""

import shutil
from datetime import date
from decimal import Decimal

import pytest

from support.desk import Desk
from support.rows import dispatch, location, prices, readings, registration

EVENT = "2025-07-16"


def usual(hour):
    shed = 60 if hour.date().isoformat() == EVENT and hour.hour + 1 in (15, 16) else 0
    return 100 + 10 * hour.day + hour.hour + 1 - shed


def lacking(day, hour_ending):
    return lambda h: None if (h.date().isoformat(), h.hour + 1) == (day, hour_ending) else usual(h)


LOADS = {
    "gap_in_basis": lacking("2025-07-10", 3),
    "gap_in_older_day": lacking("2025-07-08", 15),
    "gap_on_event_day": lacking(EVENT, 24),
    "gap_before_midnight": lacking("2025-07-13", 22),
    "exporting": lambda h: -500 if (h.day, h.hour + 1) == (16, 15) else usual(h),
}
PLAIN = ["plain", "after_curtailment", "after_emergency", "no_price", "bad_factor", "bad_method"]
PLAIN += ["bad_hour", "cancelled", "pending", "part_a", "part_b", "group_a", "group_b"]


@pytest.fixture(scope="module")
def built(new_desk):
    desk = new_desk()
    loads = dict.fromkeys(PLAIN, usual) | LOADS
    special = {
        "no_price": {"pnode_id": "1"},
        "bad_factor": {"loss_factor": 6},
        "part_a": {"loss_factor": 1.1, "capability_kw": 300},
        "part_b": {"loss_factor": 1.02, "capability_kw": 60},
    }
    desk.write("locations", [location(name, **special.get(name, {})) for name in [*loads, "new"]])
    terms = {
        "bad_method": {"cbl_method": "guess"},
        "pending": {"status": "pending"},
        "group_a": {"dispatch_group": "group"},
        "group_b": {"dispatch_group": "group"},
    }
    ids = {name: "aggregate" if name.startswith("part") else name for name in [*loads, "new"]}
    rows = [registration(ids[name], name, **terms.get(name, {})) for name in ids]
    desk.write(
        "registrations", [*rows, registration("E", "after_emergency", program="emergency_full")]
    )
    meter = [
        row
        for name, kwh in loads.items()
        for row in readings(name, "2025-06-20", "2025-08-01", kwh)
    ]
    desk.write("meter", meter + readings("new", "2025-07-11", EVENT, usual))
    resources = {*ids.values(), "group", "nobody"} - {"group_a", "group_b", "gap_before_midnight"}
    desk.write(
        "dispatch",
        [row for name in sorted(resources) for row in dispatch(name, EVENT, (15, 16))]
        + dispatch("gap_before_midnight", EVENT, (1,))
        + dispatch("after_curtailment", "2025-07-14", (3,))
        + dispatch("bad_hour", EVENT, (17,), mw=-1)
        + dispatch("plain", "2025-08-01", (15,)),
    )
    desk.write("dispatch", dispatch("cancelled", EVENT, (15, 16), mw=0), "update.csv")
    event = {"event_id": "E1", "kind": "emergency", "zone": "DOM"}
    desk.write("events", [event | {"start": "2025-07-15 20:00", "end": "2025-07-15 21:00"}])
    desk.write("lmp", prices(EVENT, "2025-08-01", lambda market, hour: 50))
    desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
    desk.build(as_of="2025-08-05")
    return desk


def reasons(desk, name):
    rows = desk.tuples(
        "select candidate_date, reason from marts.cbl_days "
        "where registration_id = ? and operating_date = ?",
        name,
        EVENT,
    )
    return {day.isoformat()[5:]: reason for day, reason in rows}


def day(desk, name, when=EVENT):
    return desk.tuples(
        "select status, da_credit_usd, rt_credit_usd from marts.economic_settlement_days "
        "where resource_id = ? and operating_date = ?",
        name,
        when,
    )


def hours(desk, name, columns="cbl_kwh, adjustment_kwh, metered_kwh, reduction_kwh"):
    return desk.tuples(
        f"select {columns} from marts.reduction_hours "
        "where registration_id = ? and operating_date = ? order by hour_start_utc",
        name,
        EVENT,
    )


def test_a_plain_day_is_paid_its_reduction(built):
    assert hours(built, "plain") == [(275, 35, 215, 60), (276, 35, 216, 60)]
    assert day(built, "plain") == [("estimated", 0, Decimal("6.00"))]


def test_every_day_of_the_window_has_a_reason(built):
    found = reasons(built, "plain")
    assert (len(found), min(found), max(found)) == (45, "06-01", "07-15")
    assert [d for d in sorted(found) if found[d] == "used"] == ["07-10", "07-11", "07-14", "07-15"]
    assert [found[d] for d in ("07-09", "07-08", "07-12", "07-04", "06-19")] == [
        "dropped_lowest",
        "not_needed",
        "other_day_type",
        "other_day_type",
        "before_first_data",
    ]


@pytest.mark.parametrize(
    ("name", "curtailed"), [("after_curtailment", "07-14"), ("after_emergency", "07-15")]
)
def test_a_curtailment_day_is_no_candidate(built, name, curtailed):
    found = reasons(built, name)
    assert (found[curtailed], found["07-09"], found["07-08"]) == (
        "curtailment_day",
        "used",
        "dropped_lowest",
    )


def test_an_aggregate_has_one_baseline_and_a_weighted_loss_factor(built):
    assert hours(built, "aggregate", "cbl_kwh, reduction_kwh") == [(550, 120), (552, 120)]
    # (1.1 x 300 + 1.02 x 60) / 360 x 0.12 MWh x $50 = $6.52 an hour
    assert day(built, "aggregate") == [("estimated", 0, Decimal("13.04"))]


def test_a_group_is_paid_for_the_sum_of_its_members(built):
    assert day(built, "group") == [("estimated", 0, Decimal("12.00"))]
    assert hours(built, "group_a", "reduction_kwh") == [(60,), (60,)]


def test_exports_earn_nothing(built):
    assert hours(built, "exporting")[0] == (275, 35, 0, 275)


def test_a_gap_in_a_day_that_was_not_needed_holds_nothing(built):
    assert day(built, "gap_in_older_day") == day(built, "plain")


@pytest.mark.parametrize(
    ("name", "missing"),
    [("gap_in_basis", 10), ("gap_on_event_day", 16), ("gap_before_midnight", 13)],
)
def test_a_gap_holds_the_day_and_is_named(built, name, missing):
    named = hours(built, name, "missing_location_id, missing_date, reduction_kwh")
    assert set(named) == {(name, date(2025, 7, missing), None)}
    assert day(built, name) == [("missing_meter_data", None, None)]
    assert not {"used", "used_curtailment_day"} & set(reasons(built, name).values())


@pytest.mark.parametrize(
    ("name", "when", "status"),
    [
        ("new", EVENT, "insufficient_history"),
        ("no_price", EVENT, "missing_price"),
        ("plain", "2025-08-01", "missing_nbt"),
        ("bad_factor", EVENT, "loss_factor_range"),
        ("bad_method", EVENT, "unknown_cbl_method"),
        ("bad_hour", EVENT, "dispatch_mw"),
        ("pending", EVENT, "registration_not_in_force"),
        ("nobody", EVENT, "registration_not_in_force"),
    ],
)
def test_a_day_that_cannot_settle_has_a_status_a_finding_and_no_amount(built, name, when, status):
    assert day(built, name, when) == [(status, None, None)]
    assert built.rows(
        "from marts.findings where rule = ? and starts_with(subject, ?)", status, name
    )


def test_a_later_row_of_zero_mw_cancels(built):
    assert day(built, "cancelled") == []


def test_a_finding_names_its_file_and_line(built):
    assert built.tuples(
        "select file, line from marts.findings where rule = 'loss_factor_range'"
    ) == [("locations/rows.csv", 6)]


def test_incomplete_days_can_be_skipped_and_the_result_says_so(built, tmp_path):
    desk = Desk(shutil.copytree(built.root, tmp_path / "copy"))
    desk.set(skip_incomplete_days=True)

    desk.build("marts.reduction_hours", "marts.cbl_days", as_of="2025-08-05")

    assert reasons(desk, "gap_in_basis")["07-10"] == "incomplete_day_skipped"
    # 9, 11, 14 and 15 July are used, so the mean day is 12.25.
    assert hours(desk, "gap_in_basis", "adjustment_kwh, has_skipped_days")[0] == (37.5, True)
    assert hours(desk, "gap_in_older_day", "has_skipped_days")[0] == (False,)
    assert hours(desk, "gap_on_event_day", "status")[0] == ("missing_meter_data",)
