"""What a location did under another registration changes its economic baseline.

Load is 1,000 kW, and the day settled is Wednesday 16 July 2025.
"""

import pytest

from support.rows import dispatch, location, readings, registration

pytestmark = pytest.mark.slow

EVENT, EVE = "2025-07-16", "2025-07-15"
CALLS = {
    "called": ("confirmed", f"{EVE} 14:00", f"{EVE} 16:00"),
    "denied": ("denied", f"{EVE} 14:00", f"{EVE} 16:00"),
    "overnight": ("confirmed", f"{EVE} 21:00", f"{EVENT} 02:00"),
}
ON_THE_EVE = dict.fromkeys((17, 18, 19), 1090) | dict.fromkeys((21, 22, 23), 500)


def load(hour):
    return ON_THE_EVE.get(hour.hour, 1000) if str(hour.date()) == EVE else 1000


@pytest.fixture(scope="module")
def built(new_desk):
    desk, names = new_desk(), ["renewed", *CALLS]
    desk.write("locations", map(location, names))
    desk.write("meter", [row for n in names for row in readings(n, "2025-07-01", EVENT, load)])
    rows = [
        registration("expired", "renewed", end_date=EVE),
        registration("renewed", "renewed", start_date=EVENT),
    ]
    events = []
    for name, (status, start, end) in CALLS.items():
        rows += [
            registration(name, name),
            registration(f"E-{name}", name, program="emergency_full", status=status),
        ]
        called = {"event_id": name, "kind": "emergency", "zone": "DOM"}
        events.append(called | {"registration_id": f"E-{name}", "start": start, "end": end})
    desk.write("registrations", rows)
    desk.write("events", events)
    hours = dispatch("expired", EVE, [15]) + dispatch("overnight", EVENT, [4])
    desk.write("dispatch", hours + [row for n in names[:3] for row in dispatch(n, EVENT, [15])])
    desk.build("marts.cbl_days", "marts.reduction_hours")
    return desk


@pytest.mark.parametrize(
    ("name", "is_left_out"), [("renewed", True), ("called", True), ("denied", False)]
)
def test_a_day_is_left_out_if_the_location_was_curtailed(built, name, is_left_out):
    [(reason,)] = built.tuples(
        "select reason from cbl_days "
        "where registration_id = ? and operating_date = ? and candidate_date = ?",
        name,
        EVENT,
        EVE,
    )

    assert (reason == "curtailment_day") == is_left_out


def test_an_emergency_from_the_evening_before_moves_the_adjustment_before_it(built):
    assert built.tuples(
        "select hour_ending, adjustment_kwh from reduction_hours "
        "where registration_id = 'overnight'"
    ) == [(4, 90)]
