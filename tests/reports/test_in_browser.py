"""The pages in Chromium, on the demo with 2,000 more sites and the states that it lacks."""

import re
import shutil

import pytest

from negawatt.reports.page import file_name
from support.desk import Desk, negawatt
from support.odd_states import (
    CLOCK_DAY,
    EVENT,
    EVENT_DAY,
    LONG_CUSTOMER,
    LONG_SITE,
    SITE_COUNT,
    add_odd_states,
    event_load,
)
from support.traces import explained

pytestmark = pytest.mark.browser

# The printable width of A4, which is narrower than Letter, within the stylesheet's margins.
PAPER_PIXELS = int((210 - 24) / 25.4 * 96)
PHONE_PIXELS = 390
# What reaches past the right edge of the screen, or of its own cell.
_CUT_OFF = """() => [...document.querySelectorAll("td, th, dd, h1, p, svg text, .bars span")]
    .filter((one) => one.checkVisibility() && (
        one.getBoundingClientRect().right > innerWidth + 1 || one.getBoundingClientRect().left < -1
        || (one.matches("td") && one.scrollWidth > one.clientWidth + 1)))
    .slice(0, 3).map((one) => one.textContent.slice(0, 60))"""


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture(scope="module")
def odd(browser, demo, tmp_path_factory):
    desk = Desk(shutil.copytree(demo.root, tmp_path_factory.mktemp("odd") / "demo"))
    add_odd_states(desk)
    return desk


@pytest.fixture
def visit(browser, odd):
    """Opens a page of the reports in a tab, which must log no error and ask for nothing outside."""
    contexts, faults = [], []

    def opened(name, width=1280, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 900}, **options))
        tab = contexts[-1].new_page()
        tab.on("console", lambda message: faults.append(message.text))
        tab.on("pageerror", lambda error: faults.append(str(error)))
        tab.on("request", lambda asked: asked.url.startswith("file:") or faults.append(asked.url))
        tab.goto(f"{odd.workspace.reports.as_uri()}/{name}")
        return tab

    yield opened
    for context in contexts:
        context.close()
    assert faults == []


def each_kind(reports):
    """Every page at the top, and the largest of each folder. Lineage is dbt's own page."""
    largest = {}
    for page in sorted(reports.rglob("*.html"), key=lambda page: page.stat().st_size):
        name = page.relative_to(reports)
        largest[name.parts[0]] = name.as_posix()
    del largest["lineage"]
    return [*largest.values(), f"sites/{file_name(LONG_SITE)}.html"]


def column(table, title):
    """The text of each row that is shown."""
    return table.evaluate(
        """(table, title) => {
            const place = [...table.tHead.rows[0].cells].findIndex((th) => th.textContent == title);
            return [...table.tBodies[0].rows].filter((row) => row.checkVisibility())
                .map((row) => row.cells[place].textContent);
        }""",
        title,
    )


def table_with(tab, title):
    return tab.locator(f"table:has(> thead th:text-is('{title}'))").first


def dollars(text):
    return float(re.sub(r"[$,]", "", text))


@pytest.mark.parametrize(("media", "width"), [("print", PAPER_PIXELS), ("screen", PHONE_PIXELS)])
def test_nothing_is_cut_off_on_paper_or_on_a_phone(odd, visit, media, width):
    tab, cut_off = visit("index.html", width), {}
    tab.emulate_media(media=media)
    for name in each_kind(odd.workspace.reports):
        tab.goto((odd.workspace.reports / name).as_uri())
        tab.evaluate("document.querySelectorAll('details').forEach((one) => one.open = true)")
        cut_off[name] = tab.evaluate(_CUT_OFF)
    assert {name: texts for name, texts in cut_off.items() if texts} == {}


def test_a_phone_shows_titles_beside_amounts_and_legible_charts(visit):
    tab = visit("credits.html", PHONE_PIXELS)
    net = table_with(tab, "Net").locator("td").nth(3)
    assert net.evaluate("(td) => getComputedStyle(td, '::before').content") == '"Net"'
    assert tab.locator("figure svg text").first.bounding_box()["height"] >= 10


def test_every_site_is_listed_and_can_be_searched_for_and_sorted(odd, visit):
    tab = visit("sites.html")
    sites = table_with(tab, "Location")
    listed = odd.published("select location_id from marts.dim_locations")
    assert sorted(column(sites, "Location")) == sorted(row["location_id"] for row in listed)
    assert len(listed) > SITE_COUNT
    assert tab.get_by_text("has its page written on request").is_visible()

    tab.get_by_role("searchbox").last.fill("big-173")
    assert sorted(column(sites, "Location")) == [f"BIG-173{digit}" for digit in range(10)]
    tab.get_by_role("searchbox").last.fill("demo-")
    for is_descending in (False, True):
        sites.get_by_text("Net", exact=True).click()
        nets = [dollars(text) for text in column(sites, "Net") if "$" in text]
        assert nets == sorted(nets, reverse=is_descending)
    assert min(nets) < 0 < 1000 < max(nets)

    found = table_with(visit("sites.html#find=R-1500"), "Location")
    assert column(found, "Location") == ["BIG-1500"]


def test_a_site_with_no_page_gets_one_from_explain(odd, visit):
    assert not (odd.workspace.reports / "sites/BIG-1000.html").exists()
    explained(odd, "BIG-1000", EVENT_DAY)
    events = table_with(visit("sites/BIG-1000.html"), "Target load, kW")
    assert column(events, "Delivered, kW") == [f"{500 - event_load(1000):.1f}"]


def test_so_does_a_site_with_no_amount(odd):
    page = odd.workspace.reports / "sites/DEMO-PUMPS-1.html"
    assert not page.exists()
    refused = negawatt("explain", "DEMO-PUMPS-1", EVENT_DAY, "-w", odd.root)
    assert page.name in "".join(refused.stderr.split())
    assert "It has no amount yet." in page.read_text()


def test_an_event_shows_every_site_against_its_target_with_scripts_off(visit):
    tab = visit("events.html", java_script_enabled=False)
    tab.get_by_role("link", name=EVENT).click()
    tab.wait_for_url(f"**/{EVENT}.html")
    rows = tab.locator("table").last.locator("tbody tr")
    weakest = rows.first.locator("td").all_inner_texts()

    assert rows.count() == SITE_COUNT
    assert weakest[:3] == [LONG_SITE, LONG_CUSTOMER, "short"]
    assert weakest[3:8] == ["300.0", "450.0", "200.0", "50.0", "150.0"]
    assert tab.locator(".bars span").first.inner_text() == LONG_SITE
    assert tab.get_by_role("searchbox").count() == 0


def test_a_held_day_names_its_missing_hours_and_its_deadline(visit):
    text = " ".join(visit(f"explain/GAPPY_{EVENT_DAY}.html").locator("main").inner_text().split())
    assert "GAPPY-1 Aug 20 15:00 EDT 2 " in text
    assert re.search(r"settlement submission provider 2025-10-19 open It settles at 0 kW", text)


def test_the_repeated_hour_of_autumn_is_shown_twice(visit):
    tab = visit(f"explain/{file_name('OWL')}_{CLOCK_DAY}.html")
    hours = table_with(tab, "Arithmetic")
    assert column(hours, "From") == ["Nov 03 01:00 EDT", "Nov 03 01:00 EST"]
    assert column(hours, "Arithmetic") == ["0.3 x $100.00 = $30.00"] * 2


def test_a_customer_s_total_may_be_held_or_negative(odd):
    held, owing = (explained(odd, name, EVENT_DAY) for name in ("HELD", LONG_CUSTOMER))
    assert "Amount of HELD: held" in held[:100]
    assert f"Amount of {LONG_CUSTOMER}: -$" in owing[:400]


def test_drift_and_a_second_threshold_are_shown(visit):
    drift = table_with(visit("statements.html"), "Now")
    assert "economic deviation charge" in column(drift, "Item")
    assert column(table_with(visit("nbt.html"), "Version"), "Version") == ["2", "1", "1"]


def test_a_provisional_threshold_says_so_and_why(visit):
    tab = visit("nbt.html")
    months = table_with(tab, "Settles on")
    place = column(months, "Month").index("2025-10")
    assert column(months, "Status")[place] == "provisional"
    assert column(months, "Note")[place].startswith("Offers cover 1 of the 31 days of 2024-10.")
    tab.get_by_role("link", name="2025-10").click()
    assert tab.locator(".facts .status.warn").inner_text() == "provisional"


def test_balances_are_listed_with_what_is_owed_either_way(visit):
    balances = table_with(visit("statements.html"), "Due")
    due = dict(zip(column(balances, "Customer"), column(balances, "Due"), strict=True))
    assert dollars(due[LONG_CUSTOMER]) < 0 < dollars(due["DEMO-FOUNDRY-CUSTOMER"])
    assert column(balances, "Held")[list(due).index("HELD")] == "4"


def test_a_waived_rule_does_not_read_as_failed(visit):
    tab = visit("data_docs/index.html")
    mark = tab.locator("tr:has(.waived) i").first
    assert mark.evaluate("(i) => getComputedStyle(i, '::before').content") == '"waived"'


def test_the_demo_leads_down_to_a_day_and_its_lineage_asks_for_nothing_outside(browser, demo):
    reports, tab = demo.workspace.reports, browser.new_page()
    errors, requests, own = [], [], (reports.as_uri(), "data:", "blob:")
    tab.on("console", lambda message: errors.append(message.text))
    tab.on("pageerror", lambda error: errors.append(str(error)))
    tab.on("request", lambda request: requests.append(request.url))
    tab.goto((reports / "index.html").as_uri())
    tab.get_by_role("link", name="Credits", exact=True).click()
    tab.get_by_role("link", name="2025-07").click()
    tab.get_by_role("link", name="ECO-PLANT").first.click()
    assert tab.locator("figure polyline").count() > 1
    assert errors == []
    # dbt's page logs errors of its own, for icons that it names before it fills them in.
    # It takes about ten core-seconds to load, which a busy machine stretches past the default.
    tab.set_default_timeout(180_000)
    tab.goto(f"{reports.as_uri()}/lineage/index.html#!/model/model.negawatt.provider_months")
    tab.get_by_text("One row for each provider and month with an amount").first.wait_for()
    assert [url for url in requests if not url.startswith(own)] == []
