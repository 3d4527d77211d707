"""The manual's examples and other worked days, from files to marts and `explain`.

Unless a case says otherwise the event is HE13-17 on Wednesday 16 July 2025, and load is 1,000 plus
the square of the hour ending on every day. Richmond is at 86 F, and at 81 F on the event day.
"""

from datetime import date

import pytest

from negawatt.common.errors import UsageError
from support.desk import eastern_hours, negawatt
from support.rows import dispatch, location, prices, readings, registration
from support.traces import explained

EVENT, FIRST, LAST = date(2025, 7, 16), "2025-05-01", "2025-07-20"
ODD_NAME = "<b>saa</b>"


def usual(hour):
    return 1000 + (hour.hour + 1) ** 2


def on_event_day(changes):
    return lambda h: usual(h) + (changes.get(h.hour + 1, 0) if h.date() == EVENT else 0)


def pittsburgh(hour):
    """From 50 to 89 F on other days. On the event day it is 10 degrees over any basis day."""
    if hour.month == 7:
        return 85 if hour.date() == EVENT else 75
    return 50 + abs((hour.day * 7 + hour.hour * 3) % 78 - 39)


def cooling(hour):
    """20 kW a degree above 70 F, on weekday afternoons only, and not while curtailed."""
    is_fitted = hour.weekday() < 5 and 12 <= hour.hour < 18
    is_fitted &= (hour.month, hour.day) not in ((5, 26), (6, 10))
    return 500 + 20 * max(0, pittsburgh(hour) - 70) if is_fitted else 3000


def changed(days, hours, share):
    def kwh(hour):
        is_changed = 0 <= (hour.date() - date(2025, 6, 5)).days < days and hour.hour < hours
        return usual(hour) * (1 + share * is_changed)

    return kwh


WSA, GENERATION = {"cbl_method": "three_day_wsa"}, {"cbl_method": "metered_generation"}
CASES = {
    ODD_NAME: (on_event_day({8: 700, 9: 30, 10: 60, 11: 90, 12: 700, 13: -500}), {}),
    "wsa": (usual, WSA | {"wsa_kw_per_degree_f": 688}),
    "set_points": (usual, WSA | {"wsa_kw_per_degree_f": 688}),
    "fitted": (cooling, WSA),
    "no_factor": (usual, WSA),
    "no_station": (usual, WSA | {"wsa_kw_per_degree_f": 1}),
    "no_temperature": (usual, WSA | {"wsa_kw_per_degree_f": 1}),
    "own_station": (usual, WSA | {"wsa_kw_per_degree_f": 2}),
    "generator": (
        lambda h: 5000 if h.date() == EVENT else 3000,
        GENERATION | {"normal_output_kw": 3000},
    ),
    "backup": (lambda h: 800 * (h.date() == EVENT), GENERATION),
    "same_day": (usual, {"cbl_method": "same_day"}),
    "hour_before": (usual, {"cbl_method": "hour_before"}),
    "mbl": (usual, {"cbl_method": "mbl"}),
    "all_day_match": (usual, {"cbl_method": "match_day"}),
    "bad_method": (usual, {"cbl_method": "refused"}),
}
UNDISPATCHED = {
    "changed": changed(21, 13, 0.2),
    "twenty_days": changed(20, 24, 0.5),
    "half_the_hours": changed(40, 12, 0.5),
    "under_a_fifth": changed(40, 24, 0.199),
    "ten_in_a_row": usual,
    "nine_in_a_row": usual,
}
ZONES = {"fitted": "DUQ", "no_station": "ATSI", "own_station": "EKPC", "no_temperature": "BGE"}


@pytest.fixture(scope="module")
def built(new_desk):
    desk, cases = new_desk(), CASES | {name: (kwh, {}) for name, kwh in UNDISPATCHED.items()}
    names = [*cases, "part_a", "part_b"]
    places = [location(name, zone=ZONES.get(name, "DOM")) for name in names]
    desk.write("locations", [*places[:-1], places[-1] | {"capability_kw": 50}])
    rows = [registration(name, name, **terms) for name, (_, terms) in cases.items()]
    rows += [
        registration("two_factors", part, **WSA, wsa_kw_per_degree_f=factor)
        for part, factor in (("part_a", 1), ("part_b", 2))
    ]
    desk.write("registrations", rows)
    loads = dict.fromkeys(names, usual) | {name: kwh for name, (kwh, _) in cases.items()}
    desk.write("meter", [row for n, kwh in loads.items() for row in readings(n, FIRST, LAST, kwh)])
    hours = dict.fromkeys([*CASES, "two_factors"], range(13, 18))
    hours |= {"mbl": [13], "all_day_match": range(2, 24)}
    called = [row for name in hours for row in dispatch(name, EVENT, hours[name])]
    called += dispatch("fitted", "2025-06-10", [14])
    for day in (2, 3, 4, 5, 6, 9, 10, 11, 12, 13):
        called += dispatch("ten_in_a_row", date(2025, 6, day), [14])
        called += dispatch("nine_in_a_row", date(2025, 6, day if day < 13 else 16), [14])
    desk.write("dispatch", called)
    stations = {
        "RIC": lambda h: 81 if h.date() == EVENT else 86,
        "PIT": pittsburgh,
        "BWI": lambda h: None if (h.month, h.day, h.hour) == (7, 14, 14) else 80,
    }
    desk.write(
        "weather",
        [
            {"station": name, "observed_at": hour.isoformat(), "temperature_f": degrees(hour)}
            for name, degrees in stations.items()
            for hour in eastern_hours(FIRST, LAST)
        ],
    )
    desk.write("weather_stations", "zone,station\nEKPC,RIC\n")
    desk.write(
        "wsa_factors",
        "registration_id,from_temperature_f,to_temperature_f,kw_per_degree_f\n"
        "set_points,,82,10\nset_points,83,,100\n",
    )
    desk.write(
        "wsa_fits",
        "registration_id,start_date,end_date,first_hour_ending,last_hour_ending,ranges\n"
        "fitted,2025-05-01,2025-06-30,13,18,2\n",
    )
    desk.write("cbl_methods", "cbl_method,day_types\nrefused,4\n")
    desk.write(
        "cbl_proposals",
        "registration_id,proposed_on,cbl_method,decided_on\n"
        "mbl,2025-05-01,mbl,2025-05-31\nsame_day,2025-06-01,same_day,\n",
    )
    nodes = sorted({place["pnode_id"] for place in places})
    desk.write("lmp", [row for n in nodes for row in prices(EVENT, EVENT, lambda *_: 100, n)])
    desk.write("nbt_prices", "month,price\n2025-07,30\n")
    desk.write(
        "acceptances", "rule,subject,accepted_on,note\nreading_stuck,fitted,2025-07-01,Flat\n"
    )
    desk.build(as_of="2025-07-21")
    return desk


def first_hour(desk, name):
    return desk.published(
        "from marts.reduction_hours where registration_id = ? and operating_date = ? "
        "order by hour_start_utc",
        name,
        EVENT,
    )[0]


def subjects(desk, rule):
    rows = desk.published("from marts.findings where rule = ? order by subject", rule)
    return [row["subject"] for row in rows]


@pytest.mark.parametrize(
    ("name", "column", "expected"),
    [
        (ODD_NAME, "adjustment_kwh", (30 + 60 + 90) / 3),
        ("wsa", "adjustment_kwh", -3440),
        ("wsa", "cbl_kwh", 1169 - 3440),
        ("set_points", "adjustment_kwh", -(1 * 10 + 3 * 100)),
        ("fitted", "adjustment_kwh", 10 * 20),
        ("own_station", "adjustment_kwh", -5 * 2),
        ("generator", "reduction_kwh", 2000),
        ("backup", "reduction_kwh", 800),
        ("same_day", "cbl_kwh", 1000 + (81 + 100 + 121 + 361 + 400) / 5),
        ("hour_before", "status", "baseline_not_economic"),
        ("mbl", "cbl_kwh", 1144),
    ],
)
def test_worked_value(built, name, column, expected):
    assert first_hour(built, name)[column] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("name", "status"),
    [
        ("no_factor", "missing_wsa_factor"),
        ("two_factors", "wsa_factors_differ"),
        ("no_station", "missing_weather_station"),
        ("no_temperature", "missing_temperature"),
        ("all_day_match", "no_hours_to_match"),
        ("bad_method", "unknown_cbl_method"),
    ],
)
def test_a_method_that_lacks_its_input_names_it(built, name, status):
    hour = first_hour(built, name)

    assert (hour["status"], hour["cbl_kwh"], hour["reduction_kwh"]) == (status, None, None)
    assert [subject.split()[0] for subject in subjects(built, status)] == [name]


def test_a_fit_finds_the_set_point_and_warns_of_its_short_history(built):
    ranges = built.published(
        "select from_temperature_f, to_temperature_f, kw_per_degree_f, r_squared, "
        "fitted_hour_count from marts.wsa_factors where source = 'wsa_fits' order by 1"
    )

    # May and June have 43 weekdays. One is a holiday, and one was curtailed.
    expected = [(50, 70, 0, 1, 41 * 6), (70, 89, 20, 1, 41 * 6)]
    assert [tuple(row.values()) for row in ranges] == expected
    assert subjects(built, "wsa_history_short") == ["fitted"]


def test_a_change_is_significant_only_past_all_three_limits(built):
    changes = built.tuples(
        "select registration_id, first_date, last_date from intermediate.int_load_changes "
        "where registration_id <> 'fitted'"
    )

    assert changes == [("changed", date(2025, 6, 5), date(2025, 6, 25))]
    assert "changed" in subjects(built, "significant_load_change")


def test_a_weekend_breaks_no_run_of_settlements_but_a_weekday_does(built):
    assert subjects(built, "daily_settlement_run") == ["ten_in_a_row on 2025-06-13"]


def test_pjm_owes_a_baseline_only_once_thirty_days_pass_without_agreement(built):
    clocks = built.tuples(
        "select subject, owed_by, due_date, completed_on "
        "from intermediate.int_baseline_deadlines order by all"
    )

    assert clocks == [
        ("mbl proposed on 2025-05-01", "provider", date(2025, 5, 31), date(2025, 5, 31)),
        ("same_day proposed on 2025-06-01", "pjm", date(2025, 7, 21), None),
        ("same_day proposed on 2025-06-01", "provider", date(2025, 7, 1), None),
    ]


def test_explain_goes_from_days_to_dollars_and_writes_a_page(built):
    result = negawatt("explain", "-w", built.root, ODD_NAME, EVENT)
    text = " ".join(result.stdout.split())
    (page,) = (built.workspace.reports / "explain").glob("*saa*.html")

    assert result.returncode == 0, result.stderr
    assert "Wed 2025-07-09 1,227.0 dropped_lowest" in text
    metered, baseline = (1111 + 1160 + 1211) / 3, (1081 + 1100 + 1121) / 3
    assert f"{metered:,.8f} - {baseline:,.8f} = 60" in text
    assert "1,169 + 60 = 1,229 1,229 - 669 = 560 560 / 1000 x 1 = 0.56" in text
    assert "Economic real-time credit: $80.00" in text
    assert page.read_text().count("<polyline") == 4 + 1 + 1 + 2
    assert "<b>" not in page.read_text()


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("wsa", "12:00 EDT 81.0 86.0 -3,440.0"),
        ("set_points", "set_points 83.0 \N{EN DASH} 100.0 wsa_factors"),
        ("generator", "Output above its normal output"),
        ("same_day", "19:00 EDT nearby"),
        ("mbl", "11:00 EDT widening 1,144.0"),
        ("all_day_match", "not_closest"),
        ("no_temperature", "lacks a temperature on 2025-07-14"),
        ("bad_method", "Use one of hour_before, match_day"),
    ],
)
def test_explain_shows_each_method_and_each_hold(built, name, expected):
    assert expected in explained(built, name, EVENT)


@pytest.mark.parametrize(
    ("name", "hint"), [("wsa", "nearest are on 2025-07-16"), ("wsaa", "Did you mean wsa")]
)
def test_explain_says_what_there_is_instead(built, name, hint):
    with pytest.raises(UsageError, match=hint):
        explained(built, name, "2025-07-17")
