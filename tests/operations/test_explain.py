"""`explain`, the `trace` query and the pages that lead to them, on the demo and July's story."""

import csv
import json
import re
import shutil

import pytest

from negawatt.common.database import connect, scalar
from negawatt.common.errors import UsageError
from negawatt.reports import Report, links, locations, totals, write_reports
from negawatt.reports.words import title_of
from support.desk import Desk, negawatt
from support.traces import check_every_trace, explained


@pytest.fixture(scope="module")
def copy(demo, tmp_path_factory):
    """`explain` writes pages, which the shared demo must not get."""
    desk = Desk(tmp_path_factory.mktemp("explained"))
    shutil.copyfile(demo.workspace.warehouse, desk.workspace.warehouse)
    return desk


def given(demo, file, **wanted):
    """The line number and the row of an inbox file."""
    with (demo.workspace.inbox / file).open(newline="") as lines:
        rows = enumerate(csv.DictReader(lines), start=2)
        return next((line, row) for line, row in rows if wanted.items() <= row.items())


def test_every_amount_of_the_demo_is_traced(demo):
    assert {"prd_non_performance_charge", "capacity_test_charge"} <= check_every_trace(demo)


def test_a_deficiency_goes_down_to_the_commitment_s_line(demo, copy):
    line, _ = given(demo, "capacity_commitments/capacity_commitments.csv", provider="DEMO-CSP-LATE")
    text = explained(copy, "DEMO-CSP-LATE", "2025-06-10")
    # Of 0.4 MW at $270, (620 - 300 x 1.06) x 0.76 kW is registered. The rest costs $270 + 20%.
    assert "0.4 x $270.00 = $108.00" in text
    assert "0.17048 x $324.00 = $55.24" in text
    assert (
        f"ucap_mw 0.2, price 270 capacity_commitments/capacity_commitments.csv, line {line}" in text
    )


@pytest.mark.parametrize("name", ["CAP-DEPOT", "DEMO-CAP-DEPOT", "DEMO-CSP-LATE"])
def test_a_failed_test_goes_down_to_its_readings_by_any_name(demo, copy, name):
    hours = [
        given(demo, "meter/readings.csv", interval_start=f"2025-08-13 {h}:00:00") for h in (14, 15)
    ]
    loads = [float(row["DEMO-CAP-DEPOT"]) for _, row in hours]
    summer_mw = 0.2 + 0.2 * 15 / 122
    short_mw = summer_mw / 0.76 - (620 - 1.06 * sum(loads) / 2) / 1000

    text = explained(copy, name, "2025-08-13", "--item", "%test%")

    assert f"Capacity test charge: -${short_mw * 0.76 * 324 * 365:,.2f}" in text
    assert "Capacity credit" not in text
    for (line, _), kwh in zip(hours, loads, strict=True):
        assert f"max(620 - {kwh:g} x 1.06, 0)" in text
        assert f"meter/readings.csv, line {line}" in text


def test_the_query_gives_what_explain_shows(copy):
    settings = ("--set", "name=EMG-MALL", "--set", "day=2025-07-29")
    result = negawatt("query", "trace", *settings, "--format", "json", "-w", copy.root)
    rows, text = json.loads(result.stdout), explained(copy, "EMG-MALL", "2025-07-29")
    sums = [one for row in rows if row["arithmetic"] for one in row["arithmetic"].split("; ")]
    sources = [f"{row['file']}, line {row['line']}" for row in rows if row["file"]]

    assert len(sums) > 5
    assert {"meter", "lmp", "events", "registrations"} <= {one.split("/")[0] for one in sources}
    assert [one for one in (*sums, *sources) if one not in text] == []


def test_the_query_refuses_a_variable_that_it_does_not_read(copy):
    result = negawatt("query", "trace", "--set", "date=2025-07-29", "-w", copy.root)
    assert (result.returncode, "day=VALUE" in result.stderr) == (2, True)


def test_the_worst_site_is_shown_first_and_the_rest_are_counted(copy):
    text = explained(
        copy, "DEMO-LSE-METED", "2025-07-29", "--item", "%performance%", "--sites", "1"
    )
    assert "1 of its 3 locations" in text
    assert set(re.findall(r"DEMO-PRD-[A-Z]+", text)) == {"DEMO-PRD-TOWER"}


@pytest.mark.parametrize(
    ("arguments", "hint"),
    [
        (("EMG-MALL", "2025-07-01"), "nearest are on 2025-07-29"),
        (
            ("DEMO-CAP-DEPOT", "2025-05-15", "--item", "capacity_credit"),
            "nearest are on 2025-06-01",
        ),
        (("DEMO-CSP-LAT", "2025-07-01"), "Did you mean DEMO-CSP-LATE"),
        (("EMG-MALL", "2025-07-29", "--item", "credit"), "The items are: capacity_bonus_credit"),
    ],
)
def test_explain_says_what_there_is_instead(copy, arguments, hint):
    with pytest.raises(UsageError, match=hint):
        explained(copy, *arguments)


def test_make_whole_is_worked_from_the_offer_s_steps(demo, copy):
    with (demo.workspace.inbox / "dr_offers/dr_offers.csv").open(newline="") as lines:
        first, second = (
            float(row["price"])
            for row in csv.DictReader(lines)
            if (row["resource_id"], row["operating_date"]) == ("ECO-PLANT", "2025-06-12")
        )
    text = explained(copy, "ECO-PLANT", "2025-06-12")
    mwh = float(re.search(r"/ 1000 x 1.035 = ([\d.]+)", text)[1])

    assert f"(min({mwh}, 1) - 0) x ${first:.2f} = ${first:.2f}" in text
    assert f"(min({mwh}, 2) - 1) x ${second:.2f}" in text
    assert f"- $0.00 = ${first + (mwh - 1) * second:.2f}" in text


def test_a_charge_says_where_its_rate_and_expected_mw_come_from(copy):
    text = explained(copy, "DEMO-CSP-SHORT", "2025-07-29", "--item", "%performance%")
    assert f"1 / 0.76 = {1 / 0.76:.8f}" in text
    assert re.search(r"x 365 / 30 = \$2,501.049", text)
    assert "Why nothing is charged" in explained(copy, "DEMO-CSP-SHORT", "2025-06-24")


@pytest.mark.parametrize(
    ("name", "column", "figure"),
    [
        ("DEMO-STORE-2", "location_id", "amount_usd"),
        ("DEMO-MALL-1", "location_id", "amount_usd"),
        ("CAP-OUTLET", "registration_id", "amount_usd"),
        ("DEMO-OUTLET-CUSTOMER", "customer", "customer_usd"),
        ("DEMO-PPL-0729", "event_id", "amount_usd"),
        ("DEMO-CSP-SHORT", "provider", "amount_usd"),
    ],
)
def test_explain_starts_with_the_amount_of_whoever_was_asked_about(copy, name, column, figure):
    parts = copy.published(
        f"from marts.site_amounts where {column} = ? and operating_date = '2025-07-29'", name
    )
    total = sum(part[figure] for part in parts)
    dollars = f"${total:,.2f}".replace("$-", "-$")
    assert total != 0
    assert explained(copy, name, "2025-07-29").startswith(
        f"{name} on Tuesday 2025-07-29 Amount of {name}: {dollars}"
    )


def test_reports_obey_the_memory_limit(copy, monkeypatch):
    seen = []

    def look(connection, _):
        seen.append(scalar(connection, "select current_setting('memory_limit')"))

    monkeypatch.setattr("negawatt.reports.all_reports", list)
    copy.set(memory_limit_mb=512)
    write_reports(copy.workspace, lambda _: None, [Report("limit", "", look)])
    assert seen == ["488.2 MiB"]  # 512 million bytes


def page_text(demo, name):
    html = (demo.workspace.reports / name).read_text().partition("<main>")[2]
    return " ".join(re.sub(r"<[^>]+>", " ", html).split())


def test_events_show_what_is_billed(demo):
    text = page_text(demo, "events.html")
    ((shortfall_kw, charge_usd),) = map(
        dict.values,
        demo.published(
            "select 1000 * avg(shortfall_mw), sum(charge_usd) from marts.performance_intervals "
            "where provider = 'DEMO-CSP-SHORT' and operating_date = '2025-07-29'"
        ),
    )
    billed = rf"DEMO-CSP-SHORT PPL short yes 1,315.8 \S+ {shortfall_kw:.1f} -\${charge_usd:,.2f}"
    assert re.search(billed, text)
    assert "DEMO-CSP-LATE PECO failed" in text
    # It forfeited one day for filing late, and shed on all of them.
    assert re.search(r"ECO-STORES \S+ \d+ 0 1 \S+ \S+ 9[2-4]\.\d", text)


def test_a_day_s_cards_add_up_to_its_bill(demo):
    amounts = demo.published(
        "from marts.amounts where resource_id = 'ECO-COLLEGE' and operating_date = '2025-08-13'"
    )
    (charge,) = (-row["amount_usd"] for row in amounts if row["item"].endswith("deviation_charge"))
    total = f"${sum(row['amount_usd'] for row in amounts):,.2f}".replace("$-", "-$")
    text = page_text(demo, "explain/ECO-COLLEGE_2025-08-13.html")
    assert f"Economic deviation charge -${charge:,.2f}" in text
    assert f"Total {total}" in text


def test_a_group_s_member_leads_to_its_own_baseline(demo):
    site = (demo.workspace.reports / "sites/DEMO-MALL-1.html").read_text()
    (page, *_) = re.findall(r'href="../(explain/[^"]+)"', site)
    baseline = page_text(demo, page).partition("Baseline method")[2].partition("Readings")[0]
    assert set(re.findall(r"ECO-[A-Z]+", baseline)) == {"ECO-MALL"}


@pytest.mark.long
def test_a_held_amount_says_what_holds_it(story):
    text = explained(story.first, "LR4", "2025-07-16")
    assert re.search(r"What holds it.*missing_meter_data economic_da_credit.* meter", text)


def test_every_kind_of_amount_and_every_site_is_reached_from_the_first_page(demo):
    reports = demo.workspace.reports
    reached = [reports / "index.html"]
    for page in reached:
        hrefs = re.findall(r'href="([^"]+\.html)"', page.read_text())
        found = {(page.parent / href).resolve() for href in hrefs if "lineage" not in href}
        reached += found - set(reached)
    traces = " ".join(page.read_text() for page in reached if page.parent.name == "traces")
    items = demo.published(
        "select distinct item from marts.amounts where item not like 'economic%'"
    )
    sites = demo.published("select location_id from marts.dim_locations")

    assert [i for i in items if title_of(i["item"]) not in traces] == []
    assert {p.stem for p in reached if p.parent.name == "sites"} == {
        s["location_id"] for s in sites
    }
    assert {p for f in ("traces", "totals", "events") for p in (reports / f).iterdir()} <= set(
        reached
    )


@pytest.mark.long
def test_pages_stay_bounded_and_a_name_stays_text(story, tmp_path):
    """July's amounts, copied to 300 providers with a site each."""
    desk = Desk(tmp_path)
    shutil.copyfile(story.second.workspace.warehouse, desk.workspace.warehouse)
    with connect(desk.workspace.warehouse) as connection:
        for table, also in (("amounts", ""), ("site_amounts", ", location_id || n as location_id")):
            connection.execute(
                f"insert into marts.{table} "
                f"select old.* replace (provider || n as provider {also}) "
                f"from marts.{table} as old, range(300) as copies (n)"
            )
        connection.execute(
            "insert into marts.dim_locations by name "
            "select distinct location_id from marts.site_amounts "
            "where location_id not in (select location_id from marts.dim_locations)"
        )
        connection.execute(
            "update marts.site_amounts set location_id = ? where location_id = 'LR2'",
            [story.hostile],
        )
        connection.execute(
            "update marts.site_amounts set amount_usd = 999 where location_id = ?", [story.hostile]
        )
    write_reports(desk.workspace, lambda _: None, [])
    pages = {path: path.read_text() for path in desk.workspace.reports.rglob("*.html")}
    sites = [text for path, text in pages.items() if path.parent.name == "sites"]
    of_totals = [text for path, text in pages.items() if path.parent.name == "totals"]

    assert len(sites) == locations.MOST_SITES
    assert any("Site =HYPERLINK" in text for text in sites)
    assert 250 < len(of_totals) <= sum(links.TOTALS.values())
    # Held amounts, paid ones, and a subtotal for each of the story's few items.
    assert max(text.count("<tr>") for text in of_totals) <= 2 * (totals.MOST_AMOUNTS + 1) + 10
    assert not any("<img" in text for text in pages.values())
    for path, text in pages.items():
        hrefs = set(re.findall(r'href="([^"]*(?:totals|sites|explain|traces)/[^"]+)"', text))
        assert [href for href in hrefs if not (path.parent / href).is_file()] == []
