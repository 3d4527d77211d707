"""Three months of a customer's account, and the statements that it is sent.

A mill backs 7 MW sold at $300 a day. It has half of that credit, and all of each charge: $9,600 for
a MW short through a four-hour event. It is 1 MW short in July and 4 MW in August. A shop is
dispatched in July and has no readings. A depot like the mill is 1 MW short in a test, is sold, and
is 0.5 MW short in its retest. The others only have payments, and are named for their case.
"""

import html
import re
import shutil
import subprocess
from types import SimpleNamespace

import openpyxl
import pytest

from negawatt.common import bundle
from negawatt.common.database import connect
from negawatt.reports.customers import write_customer_statements
from negawatt.reports.page import file_name
from support.desk import Desk
from support.performance import PARAMETERS, Cases
from support.rows import dispatch, location, prices, readings, registration

pytestmark = pytest.mark.slow

MILL = "The Consolidated Paper, Pulp and Corrugated Packaging Mills of " + "Susquehanna" * 8
SITE = "MILL" + "0123456789" * 6
JULY, AUGUST, SEPTEMBER = 31 * 1050 - 9600, 31 * 1050 - 4 * 9600, 30 * 1050
PAYERS = (
    *("Twice", "Two checks", "Overlap", "Split", "Bounced", "Same check", "Northwind Foods"),
    *("Corrected", "Overwritten", "Refused", "Scheduled", "Store 12"),
)
RETEST = -45_990  # 0.5 MW x 0.7 x $360 x 365 days
HEADER = "customer,paid_on,amount_usd,reference\n"


def _fill(desk):
    cases = Cases()
    cases.resource(SITE, terms={"provider": "CSP1"}, place={"sub_zone": "MILL"}, mw=None)
    cases.commit("CSP1", 7)
    cases.add("capacity_parameters", delivery_year="2026/2027", zone="DOM", **PARAMETERS)
    cases.load(SITE, 1000, day="2026-07-15")
    for day in ("2026-07-15", "2026-08-12"):
        cases.event("MILL", day=day)
    cases.add("locations", **location("SHOP"))
    cases.add("registrations", **registration("R", "SHOP", provider="CSP2"))
    terms = {"start_date": "2026-06-01", "end_date": "2027-05-31"}
    terms |= {"revenue_share": 0.5, "penalty_share": 1}
    for site, customer in ((SITE, MILL), ("SHOP", "Shop"), *zip(PAYERS, PAYERS, strict=True)):
        cases.add("contracts", location_id=site, customer=customer, **terms)
    cases.resource("DEPOT")
    for customer, day, kw, dates in (
        ("Seller", "2026-07-15", 1000, {"end_date": "2026-07-19"}),
        ("Buyer", "2026-07-22", 500, {"start_date": "2026-07-20"}),
    ):
        cases.load("DEPOT", kw, day)
        cases.test("DEPOT", day=day)
        own = terms | dates | {"revenue_share": 0}
        cases.add("contracts", location_id="DEPOT", customer=customer, **own)
    cases.write(desk)
    desk.write("dispatch", dispatch("R", "2026-07-16", (15, 16), 0.4))
    desk.write("lmp", prices("2026-07-16", "2026-07-16", lambda *_: 100))
    desk.write("nbt_prices", [{"month": "2026-07", "price": 30}])
    desk.set(sender="First Desk\n1 Main Street")


def _pay(desk):
    desk.write("payments", f'{HEADER}"{MILL}",2026-08-20,{JULY},A1\n', "mill.csv")
    desk.write(
        "payments",
        HEADER + "Twice,2026-08-20,10,\nTwice,2026-08-20,10,\n"
        "Two checks,2026-08-20,10,B1\nTwo checks,2026-08-20,10,B2\n"
        "Overlap,2026-08-20,10,C1\n"
        "Split,2026-08-20,10,D1\nSplit,2026-08-20,5,D1\n"
        "Bounced,2026-08-20,10,E1\nBounced,2026-08-25,-10,E1\n"
        "Same check,2026-08-20,10,F1\nSame check,2026-08-21,10,F1\n"
        "Northwind Food,2026-08-20,10,G1\nCorrected,2026-08-20,100,\n"
        "Scheduled,2026-09-25,10,H1\nStore 13,2026-08-20,10,J1\n",
    )
    desk.write("payments", HEADER + "Overlap,2026-08-20,10,C1\nOverlap,2026-08-21,1,C2\n", "b.csv")
    desk.write("payments", HEADER + "Overwritten,2026-08-20,10,\n", "latest.csv")
    desk.write("payments", HEADER + "Refused,2026-08-20,ten,\n", "bad.csv")


def _mend(desk):
    path = desk.workspace.inbox / "payments" / "rows.csv"
    text = path.read_text().replace("Northwind Food,", "Northwind Foods,")
    path.write_text(text.replace(",100,", ",10,"))
    desk.write("payments", HEADER + "Overwritten,2026-09-20,7,\n", "latest.csv")
    accepted = {"rule": "payment_repeated", "subject": "Twice", "accepted_on": "2026-10-01"}
    desk.write("acceptances", [accepted | {"note": "Two checks"}])
    desk.set(sender="Second Desk")


@pytest.fixture(scope="module")
def account(new_desk, tmp_path_factory):
    desk = new_desk()
    _fill(desk)
    desk.build(close="2026-07", as_of="2026-08-05")
    _pay(desk)
    for name, day, kw in (("july", "2026-07-15", 2000), ("august", "2026-08-12", 4000)):
        desk.write("meter", readings(SITE, day, day, lambda _, kw=kw: kw), f"{name}.csv")
    desk.write("meter", readings("SHOP", "2026-07-15", "2026-07-15", lambda _: 5), "shop.csv")
    desk.build(close="2026-08", as_of="2026-09-05")
    september = Desk(tmp_path_factory.mktemp("stage"))
    shutil.copyfile(desk.workspace.warehouse, september.workspace.warehouse)
    _mend(desk)
    desk.build(close="2026-09", as_of="2026-10-05")
    with connect(desk.workspace.warehouse, read_only=True) as connection:
        write_customer_statements(connection, desk.workspace.reports)
    return SimpleNamespace(september=september, october=desk)


def _page(account, customer, month):
    folder = account.october.workspace.reports / "customers" / file_name(customer)
    return folder / f"{month}-v1.html"


def _words(page):
    text = re.sub("<[^>]*>", " ", page.read_text().partition("<body>")[2])
    return " ".join(html.unescape(text).split())


def _balances(desk):
    rows = desk.published("from marts.customer_balances")
    return {
        row["customer"]: row["due_usd"] if row["status"] == "ok" else row["status"] for row in rows
    }


def test_a_doubtful_payment_leaves_only_its_own_balance_in_doubt(account):
    assert _balances(account.september) == {
        MILL: AUGUST,
        "Shop": 0,
        "Twice": "payment_repeated",
        "Two checks": -20,
        "Overlap": -11,
        "Split": -15,
        "Bounced": 0,
        "Same check": "payment_repeated",
        "Northwind Food": "payment_customer_unknown",
        "Northwind Foods": "payment_customer_unknown",
        "Corrected": -100,
        "Overwritten": -10,
        "Refused": "refused_file",
        "Scheduled": 0,
        "Store 12": 0,
        "Store 13": "payment_customer_unknown",
        "Seller": 0,
        "Buyer": RETEST,
    }
    doubted = "from marts.customer_balances where status <> 'ok'"
    assert {(r["paid_usd"], r["due_usd"]) for r in account.september.published(doubted)} == {
        (None, None)
    }
    (finding,) = account.september.published(
        "from marts.findings where rule = 'payment_repeated' and subject = 'Twice'"
    )
    assert (finding["severity"], finding["held_usd"]) == ("doubt", 20)


def test_mending_or_accepting_releases_a_balance_and_overwriting_is_noticed(account):
    before, after = _balances(account.september), _balances(account.october)
    assert "Northwind Food" not in after
    assert dict(after.items() - before.items()) == {
        MILL: AUGUST + SEPTEMBER,
        "Twice": -20,
        "Northwind Foods": -10,
        "Corrected": -10,
        "Overwritten": "payment_dropped",
        "Scheduled": -10,
    }


def test_a_charge_is_carried_forward_against_a_later_credit(account):
    assert _words(_page(account, MILL, "2026-08")).endswith(
        "Other months, as last stated $22,950.00 August 2026 -$5,850.00 "
        "Paid to you, up to 20 Aug 2026 -$22,950.00 Balance carried forward -$5,850.00 "
        "You owe $5,850.00. It is carried forward, and set against your later credits."
    )
    assert _words(_page(account, MILL, "2026-09")).endswith(
        "Balance due to you $25,650.00 "
        "$5,850.00 that was carried forward or already paid is set against this month's credit."
    )


def test_a_statement_keeps_the_sender_events_and_balance_of_its_close(account):
    july = _words(_page(account, MILL, "2026-07"))
    assert "From First Desk 1 Main Street" in july
    assert "From Second Desk" in _words(_page(account, MILL, "2026-09"))
    # The readings have since been corrected to 8,000 kW.
    assert f"15 Jul Emergency {SITE} 0.0 10,000 9,000 90%" in july
    assert "1\N{EN DASH}31 Jul Capacity credit Estimate $65,100.00 50% $32,550.00" in july
    assert "before payments $22,950.00 Payments are not shown" in july


def test_a_sold_site_shows_each_customer_only_the_tests_of_its_own_days(account):
    shown = """select customer, day(operating_date) as day, delivered_kw
        from marts.customer_statement_events where location_id = 'DEPOT' order by day"""
    assert [tuple(row.values()) for row in account.october.published(shown)] == [
        ("Seller", 15, 9000),
        ("Buyer", 22, 9500),
    ]


def test_a_month_that_is_all_held_says_what_is_awaited(account):
    page = _page(account, "Shop", "2026-07")
    assert "Your part for July 2026 Not yet known" in _words(page)
    assert "SHOP 16 Jul Meter readings" in _words(page)
    _, row = openpyxl.load_workbook(page.with_suffix(".xlsx"))["Awaited"].values
    assert row[3] == "Meter readings"


def test_a_july_event_is_not_blamed_on_august_or_on_another_providers_site(account):
    drift = "select item, change_usd, cause from marts.statement_drift where change_usd <> 0"
    assert account.september.published(drift) == [
        {"item": "capacity_non_performance_charge", "change_usd": -9600, "cause": "meter/july.csv"}
    ]


def test_the_journal_of_a_month_with_a_charge_and_doubtful_payments(account):
    rows = account.september.published(bundle.saved_queries()["journal"])
    net = {}
    for row in (row for row in rows if row["month"] == "2026-08"):
        net[row["account"]] = net.get(row["account"], 0) + row["debit_usd"] - row["credit_usd"]
    sound, doubted = JULY + 20 + 11 + 15 + 100 + 10, 20 + 20 + 10 + 10
    assert net == {
        "Receivable from PJM": 2 * 31 * 2100 - 4 * 9600,
        "Revenue: capacity": -2 * 31 * 2100,
        "Charges: capacity": 4 * 9600,
        "Customers' share": AUGUST,
        "Payable to customers": sound - AUGUST,
        "Suspense: payments in doubt": doubted,
        "Cash": -sound - doubted,
    }


@pytest.mark.browser
@pytest.mark.parametrize(("paper", "width_mm"), [("Letter", 215.9), ("A4", 210)])
def test_a_statement_prints_whole(account, tmp_path, paper, width_mm):
    """With long names, and with a positive, a negative and a held total."""
    from playwright.sync_api import sync_playwright

    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs chromium on PATH")
    printable = {"width": int((width_mm - 2 * 16) / 25.4 * 96), "height": 900}
    cut_off = """[...document.querySelectorAll("body *")].filter(each =>
        each.getBoundingClientRect().right > innerWidth + 0.5
        || each.clientWidth && each.scrollWidth > each.clientWidth + 1
    ).map(each => each.outerHTML)"""
    with sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=chromium).new_page(viewport=printable)
        tab.emulate_media(media="print")
        for customer, month in ((MILL, "2026-07"), (MILL, "2026-08"), ("Shop", "2026-07")):
            tab.goto(_page(account, customer, month).as_uri())
            assert tab.evaluate(cut_off) == []
            tab.pdf(path=tmp_path / "printed.pdf", format=paper)
            if shutil.which("pdftotext"):
                command = ["pdftotext", "-layout", tmp_path / "printed.pdf", "-"]
                printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
                figures = tab.locator("td.number").all_inner_texts()
                assert figures
                assert [figure for figure in figures if figure not in printed] == []
