"""`negawatt assess`, against the baseline rules in plain Python."""

import json
import shlex
from collections import defaultdict
from datetime import UTC, date
from fractions import Fraction
from random import Random

import pytest

from negawatt.assessment.files import read_download
from negawatt.assessment.terms import Terms, zone_named
from negawatt.common.errors import NegawattError, UsageError
from negawatt.ingest.options import options_for
from support.desk import EASTERN, REPOSITORY, eastern_hours, negawatt
from support.plain_baseline import NoBaselineError, Site, accuracy, baseline

SHED_KW, STRIKE, THRESHOLD, LOSSES = 420, 60, 70, Fraction("1.05")
FIRST, LAST = date(2024, 8, 1), date(2025, 1, 20)
SUMMER_PEAKS = [(date(2024, 8, day), 17) for day in (1, 5, 6, 27, 28)]
WINTER_DAYS = [date(2025, 1, day) for day in (6, 7, 8, 9, 15)]


def _local(hour):
    return hour.astimezone(EASTERN)


def _write(path, header, rows):
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in [[header], *rows]))


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    """Two meters and no location, a gap, two nodes, and two months of shedding every day."""
    root, random = tmp_path_factory.mktemp("it's here"), Random(23)
    hours = [hour.astimezone(UTC) for hour in eastern_hours(FIRST, LAST)]

    def usual(hour):
        return (150 if 7 <= hour.hour < 18 else 60) * (2 if hour.month == 8 else 1)

    def price(hour):
        is_dear = hour.month >= 11 and hour.hour == 16
        return random.randint(60, 400) if is_dear or random.random() < 0.01 else 25

    meters = [{h: usual(_local(h)) + random.randint(20, 60) for h in hours} for _ in range(2)]
    del meters[1][hours[1000]]
    prices = {hour: price(_local(hour)) for hour in hours}
    readings = [(n, h.isoformat(), kwh) for n, m in enumerate(meters, 1) for h, kwh in m.items()]
    _write(root / "<b>site.csv", "Meter Number,interval_start,kwh", readings)
    nodes = [
        (node, "rt", hour.isoformat(), usd * times)
        for node, times in [(51292, 1), (51291, 3)]
        for hour, usd in prices.items()
    ]
    _write(root / "rt.csv", "pnode_id,market,interval_start,lmp", nodes)
    peaks = [*SUMMER_PEAKS, *((day, 8) for day in WINTER_DAYS)]
    _write(root / "peaks.csv", "hour_start", [[f"{day} {hour:02}:00"] for day, hour in peaks])
    result = negawatt(
        *("assess", "<b>site.csv", "--zone", "bc", "--shed-kw", SHED_KW, "--prices", "rt.csv"),
        *("--strike", STRIKE, "--threshold", THRESHOLD, "--loss-factor", float(LOSSES)),
        *("--peaks", "peaks.csv", "--keep", "kept", "--format", "json"),
        cwd=root,
    )
    assert result.returncode == 0, result.stderr
    load = {hour: meters[0][hour] + meters[1][hour] for hour in meters[1]}
    return json.loads(result.stdout), root, load, prices


@pytest.mark.long
def test_energy_is_what_the_shed_readings_would_settle_at(study):
    found, _, load, prices = study
    called, days = {hour for hour, usd in prices.items() if usd >= STRIKE}, defaultdict(list)
    for hour in sorted(called):
        days[_local(hour).date()].append(hour)
    site = Site([{h: max(0, kwh - SHED_KW * (h in called)) for h, kwh in load.items()}], set(days))
    cents, exact_cents, held = 0, 0, 0
    for day, hours in days.items():
        try:
            _, reductions = baseline(site, day, hours, "three_day_saa", called=called)
        except NoBaselineError:
            held += 1
            continue
        paid = [reductions[h][1] * LOSSES * prices[h] / 10 for h in hours if prices[h] >= THRESHOLD]
        cents += max(0, sum(int(c + Fraction(1 if c > 0 else -1, 2)) for c in paid))
        shed = [
            min(load[h], SHED_KW) * LOSSES * prices[h] / 10 for h in hours if prices[h] >= THRESHOLD
        ]
        exact_cents += sum(int(c + Fraction(1, 2)) for c in shed)

    energy = found["economic"]
    assert found["economic_usd"] == cents / 100
    assert energy["exact_usd"] == exact_cents / 100
    assert (energy["hours"], energy["held_days"]) == (len(called), held)
    assert min(held, energy["days_on_shed_days"], energy["short_hours"]) > 0


@pytest.mark.long
def test_baselines_are_tested_on_the_load_as_metered(study):
    found, _, load, _ = study
    tested = {row["cbl_method"]: row for row in found["baselines"]}
    for method in ("three_day_saa", "seven_day", "same_day"):
        _, rrmse, _ = accuracy(Site([load]), LAST, method)
        assert tested[method]["rrmse"] == pytest.approx(rrmse)
        assert tested[method]["is_passing"] == (rrmse <= 0.2)
    assert found["readings"]["missing_hours"] == 1


@pytest.mark.long
def test_capacity_is_limited_by_the_winter_and_takes_the_latest_year_with_figures(study):
    found, _, load, _ = study
    by_hour = {(_local(hour).date(), _local(hour).hour): kwh for hour, kwh in load.items()}
    plc_kw = sum(by_hour[peak] for peak in SUMMER_PEAKS) / 5 * 1.05
    winter_kw = sum(max(by_hour[day, hour] for hour in range(6, 21)) for day in WINTER_DAYS) / 5

    assert (found["plc_kw"], found["winter_peak_kw"]) == pytest.approx((plc_kw, winter_kw))
    assert winter_kw < SHED_KW
    # No ELCC is shipped for 2025/2026. That of 2027/2028 is 0.92, and BGE cleared at $333.44.
    assert found["capacity"]["delivery_year"] == "2027/2028"
    daily_usd = round(winter_kw * 1.05 * 0.92 / 1000 * 333.44, 2)
    assert found["capacity_usd"] == pytest.approx(366 * daily_usd, abs=0.001)
    assert any("2025/2026" in text for text in found["cautions"])


@pytest.mark.long
def test_the_page_is_an_estimate_that_stands_alone(study):
    found, root, *_ = study
    text = (root / "<b>site-assessment.html").read_text()
    assert f"${found['economic_usd']:,.2f}" in text
    assert "not a settlement" in text
    assert "<b>" not in text
    assert "<a " not in text


@pytest.mark.long
def test_a_kept_workspace_has_nothing_that_was_made_up(study):
    _, root, *_ = study
    inbox = root / "kept" / "inbox"
    files = {path.relative_to(inbox).as_posix() for path in inbox.rglob("*.csv")}
    assert files == {
        *("meter/<b>site.csv", "lmp/rt.csv", "posted_peaks/peaks.csv"),
        *("locations/locations.csv", "registrations/registrations.csv"),
    }
    assert (inbox / "meter/<b>site.csv").read_bytes() == (root / "<b>site.csv").read_bytes()
    assert options_for(inbox / "meter/<b>site.csv", inbox)["location_id"] == "<b>site"
    assert options_for(inbox / "meter/another.csv", inbox) == {}
    assert (inbox / "registrations/registrations.csv").read_text().strip().endswith("pending")


@pytest.mark.parametrize(
    ("text", "area", "pnode_id"),
    [
        ("dominion", "DOM", "34964545"),
        ("PSE&G", "PSEG", "51301"),
        ("Met-Ed", "METED", "51296"),
        ("CE", "COMED", "33092371"),
        ("dpl south", "DPL-SOUTH", "51293"),
    ],
)
def test_a_zone_has_many_names(text, area, pnode_id):
    assert (zone_named(text).area, zone_named(text).pnode_id) == (area, pnode_id)


def test_a_file_of_several_locations_is_all_of_them_or_those_named(tmp_path):
    path = tmp_path / "usage.csv"
    path.write_text("timestamp,A,B\n2025-07-01 00:00,1,2\n2025-07-01 01:00,1,2\n")

    def read(*names):
        return read_download(Terms(path, zone_named("DOM"), 100, locations=names)).locations

    assert (read(), read("B")) == (["A", "B"], ["B"])
    with pytest.raises(UsageError, match="It has: A, B"):
        read("C")
    path.write_text("timestamp,A\n2025-07-01 00:00,1\n2025-07-01 01:00,x\n")
    with pytest.raises(NegawattError, match="line 3"):
        read()


@pytest.mark.parametrize(
    ("header", "parts", "site"),
    [
        ("Main,Annex,Total", (3, 2, 5), ["Annex", "Main"]),
        ("Main,Annex,Campus", (3, 2, 5), ["Annex", "Main"]),
        ("Main,Annex,Shed", (3, 2, 4), ["Annex", "Main", "Shed"]),
        ("Main,Main again,Shed", (3, 3, 4), ["Main", "Shed"]),
        ("Main,Annex,Total", (3, 2, 6), None),
    ],
)
def test_a_total_is_never_added_to_its_parts(tmp_path, header, parts, site):
    hours = eastern_hours("2025-07-01", "2025-07-02")
    rows = [(hour.isoformat(), *(part * (9 + hour.hour) for part in parts)) for hour in hours]
    _write(tmp_path / "usage.csv", f"timestamp,{header}", rows)
    terms = Terms(tmp_path / "usage.csv", zone_named("DOM"), 100)

    if site:
        assert read_download(terms).locations == site
    else:
        with pytest.raises(UsageError, match="'Total' looks like a total"):
            read_download(terms)


@pytest.mark.long
def test_a_day_in_the_wrong_unit_is_left_out_and_named(tmp_path):
    hours = eastern_hours("2025-05-01", "2025-07-15")
    rows = [(h.isoformat(), 500_000 if h.date() == date(2025, 6, 10) else 500) for h in hours]
    _write(tmp_path / "usage.csv", "interval_start,kwh", rows)

    call = ("assess", "usage.csv", "--zone", "DOM", "--shed-kw", 900, "--format", "json")
    found = json.loads(negawatt(*call, cwd=tmp_path).stdout)

    assert (found["readings"]["peak_kw"], found["capacity"]["nominated_kw"]) == (500, 500)
    assert any("2025-06-10 (reading_far_above)" in text for text in found["cautions"])


@pytest.mark.parametrize(
    "wrong", [("--zone", "RTO"), ("--shed-kw", "nan"), ("--keep", "."), ("--page", "usage.csv")]
)
def test_a_wrong_call_writes_nothing(tmp_path, wrong):
    (tmp_path / "usage.csv").write_text("a")
    sound = ("assess", "usage.csv", "--zone", "DOM", "--shed-kw", 100, "--format", "json")

    result = negawatt(*sound, *wrong, cwd=tmp_path)

    assert (result.returncode, json.loads(result.stdout)["status"]) == (2, "failed")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["a"]


@pytest.mark.long
def test_a_short_file_is_told_how_many_days_it_needs(tmp_path):
    hours = list(eastern_hours("2025-05-01", "2025-06-29"))[:-1]
    _write(tmp_path / "usage.csv", "interval_start,kwh", [(h.isoformat(), 500) for h in hours])

    result = negawatt("assess", "usage.csv", "--zone", "DOM", "--shed-kw", 100, cwd=tmp_path)

    assert result.returncode == 1
    assert "needs 60 days with every reading, and has 59" in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["usage.csv"]


@pytest.mark.long
def test_the_readme_s_command_assesses_the_demo_s_site(demo, tmp_path):
    lines = (REPOSITORY / "README.md").read_text().splitlines()
    command = next(line for line in lines if line.startswith("negawatt assess demo/"))
    (tmp_path / "demo").symlink_to(demo.root)

    result = negawatt(*shlex.split(command)[1:], cwd=tmp_path)

    # 300 kW x an ELCC of 0.69 x $329.17 is $68.14 a day.
    assert "Capacity: $24,871.10 for 2026/2027" in result.stdout
    assert (tmp_path / "prospect-assessment.html").exists()
