"""Certification, on loads whose errors follow from plain arithmetic.

Unless a case says otherwise, load is 100 in HE14-19 and 50 in other hours.
"""

import csv
from datetime import UTC, date, timedelta
from fractions import Fraction

import pytest

from support import dom_2015
from support.desk import eastern_hours, negawatt
from support.plain_baseline import Site, accuracy
from support.rows import dispatch, location, readings, registration

pytestmark = pytest.mark.slow

AS_OF = date(2025, 9, 30)


def ago(days):
    return AS_OF - timedelta(days=days)


def usual(hour):
    return 100 if 13 <= hour.hour < 19 else 50


def rising(hour):
    """HE11 grows day by day, which misleads the additive adjustment."""
    return usual(hour) + (hour.hour == 10) * 30 * (hour.date() - ago(200)).days


def stepping(kwh):
    """Load is 100, but `kwh` less in the hour before each simulated event."""
    return lambda hour: 100 - kwh * (hour.hour == 12)


CASES = {
    "steady": (ago(90), ago(-5), usual),
    "sixty_days": (ago(59), AS_OF, usual),
    "fifty_nine_days": (ago(58), AS_OF, usual),
    "gap": (ago(90), AS_OF, lambda h: None if (h.date(), h.hour) == (ago(59), 3) else usual(h)),
    "old_gap": (ago(90), AS_OF, lambda h: None if (h.date(), h.hour) == (ago(60), 3) else usual(h)),
    "sixty_days_old": (ago(130), ago(60), usual),
    "too_old": (ago(130), ago(61), usual),
    "curtailed": (ago(59), AS_OF, lambda h: usual(h) * (0.6 if h.date() == ago(7) else 1)),
    "idle": (ago(90), AS_OF, lambda h: 0),
    "at_the_limit": (ago(130), AS_OF, stepping(20)),
    "past_the_limit": (ago(130), AS_OF, stepping(20.01)),
    "variable": (ago(130), AS_OF, rising),
}


@pytest.fixture(scope="module")
def certified(new_desk):
    desk, names = new_desk(), [*CASES, "no_data", "regulation"]
    desk.write("locations", map(location, names))
    terms = {"regulation": {"program": "economic_regulation_only"}}
    terms |= {"steady": {"start_date": "2026-01-01"}, "too_old": {"end_date": "2025-08-01"}}
    desk.write("registrations", [registration(n, n, **terms.get(n, {})) for n in names])
    desk.write("meter", [row for name, case in CASES.items() for row in readings(name, *case)])
    desk.write("dispatch", dispatch("curtailed", ago(7), [15]))
    result = negawatt("certify", "-w", desk.root, "--as-of", AS_OF)
    assert result.returncode == 0, result.stdout + result.stderr
    desk.output = " ".join(result.stdout.split())
    rows = desk.published("from marts.cbl_certifications")
    desk.results = {(row["registration_id"], row["cbl_method"]): row for row in rows}
    return desk


@pytest.mark.parametrize(
    ("name", "status", "reason", "rrmse", "is_passing"),
    [
        ("steady", "passing", None, 0, True),
        ("sixty_days", "passing", None, 0, True),
        ("fifty_nine_days", "needs_review", "too_few_days", 0, None),
        ("gap", "needs_review", "gaps_in_data", 0, None),
        ("old_gap", "passing", None, 0, True),
        ("sixty_days_old", "passing", None, 0, True),
        ("too_old", "needs_review", "data_too_old", 0, None),
        ("curtailed", "passing", None, 0, True),
        ("idle", "no_load", None, None, None),
        ("no_data", "missing_meter_data", "too_few_days", None, None),
    ],
)
def test_the_default_method(certified, name, status, reason, rrmse, is_passing):
    row = certified.results[name, "three_day_saa"]

    assert (row["status"], row["review_reason"]) == (status, reason)
    assert (row["rrmse"], row["is_passing"]) == (rrmse, is_passing)


def test_exactly_twenty_percent_passes(certified):
    at, past = (
        certified.results[name, "hour_before"] for name in ("at_the_limit", "past_the_limit")
    )

    assert (at["rrmse"], at["bias"], at["is_passing"]) == (0.2, -0.2, True)
    assert past["is_passing"] is False


def test_days_without_history_are_left_out_and_counted(certified):
    row = certified.results["sixty_days", "three_day_saa"]

    # The first four weekdays, two Saturdays and two Sundays.
    assert (row["tested_day_count"], row["left_out_day_count"]) == (52, 8)


def test_a_method_that_cannot_be_tested_says_why(certified):
    assert certified.results["steady", "three_day_wsa"]["status"] == "missing_wsa_factor"
    assert certified.results["steady", "metered_generation"]["status"] == "not_a_load_baseline"
    assert {name for name, _ in certified.results} == {*CASES, "no_data"}


def test_a_variable_load_gets_its_alternatives_and_the_best(certified):
    rows = {method: row for (name, method), row in certified.results.items() if name == "variable"}

    assert {row["is_variable"] for row in rows.values()} == {True}
    assert certified.results["steady", "three_day_saa"]["is_variable"] is False
    assert rows["three_day_saa"]["bias"] > 0.2
    qualifying = {method for method, row in rows.items() if row["is_qualifying"]}
    assert qualifying == {"match_day", "mbl", "seven_day", "three_day"}
    assert [method for method, row in rows.items() if row["is_best"]] == ["match_day"]
    assert "variable: a variable load" in certified.output
    assert "steady: a variable load" not in certified.output


def test_an_alternative_must_beat_the_default(certified):
    assert certified.results["steady", "three_day"]["is_qualifying"] is False
    assert certified.results["steady", "three_day_saa"]["is_best"]


def test_results_are_kept_and_not_worked_out_again(certified):
    query = "from marts.cbl_certifications order by all"
    before = certified.published(query)
    certified.write("meter", readings("steady", ago(3), ago(3), lambda h: 160), "revised.csv")

    certified.build("marts.cbl_certifications", as_of=ago(-1))

    assert certified.rows(query) == before
    simulated = "from intermediate.int_certification_baseline_requests"
    assert certified.rows(simulated) == []

    narrowed = {"certify_methods": "same_day", "certify_registrations": "steady"}
    certified.build("marts.cbl_certifications", as_of=AS_OF, certify=str(AS_OF), **narrowed)

    # Two methods, on 60 days of six hours.
    assert len(certified.rows(simulated)) == 2 * 60 * 6
    after = certified.rows(query)
    assert len(after) == len(before)
    revised = [new for old, new in zip(before, after, strict=True) if old["rrmse"] != new["rrmse"]]
    assert [row["cbl_method"] for row in revised] == ["same_day", "three_day_saa"]
    assert {row["registration_id"] for row in revised} == {"steady"}
    # The flat 160 has no error. Each of the other 59 days is 50 under a load of 100.
    assert revised[0]["rrmse"] == pytest.approx(50 * (59 / 60) ** 0.5 / 101)
    assert revised[0]["bias"] == pytest.approx(-50 * 59 / 60 / 101)


def real_sites(inbox):
    """Read from the files themselves."""

    def rows(name):
        return list(csv.reader((inbox / name).read_text().splitlines()))[1:]

    sites, hours = {}, [h.astimezone(UTC) for h in eastern_hours("2015-01-01", "2015-12-31")]
    for name, building, *_ in rows("registrations/registrations.csv"):
        loads = zip(hours, rows(f"meter/{building}.csv"), strict=True)
        meter = {hour: Fraction(kwh) for hour, (_, kwh) in loads}
        sites.setdefault(name, Site([])).meters.append(meter)
    for name, _, hour, _ in rows("dispatch/dispatch.csv"):
        sites[name].curtailed.add(date.fromisoformat(hour[:10]))
    return sites


@pytest.mark.long
def test_real_buildings_certify(shared_data, desk):
    dom_2015.copy_inbox(shared_data, desk)

    desk.build(as_of=dom_2015.AS_OF, certify=dom_2015.AS_OF)

    rows = desk.published("from marts.cbl_certifications where is_default")
    found = {r["registration_id"]: (r["tested_day_count"], r["rrmse"], r["bias"]) for r in rows}
    assert found == {
        name: pytest.approx(accuracy(site, date(2016, 1, 15), "three_day_saa"), abs=1e-6)
        for name, site in real_sites(desk.workspace.inbox).items()
    }
    dom_2015.assert_agrees(shared_data, desk)
