"""Customers' statements. In the story each has 75% of its sites' money."""

import html
import re
import shutil
import zipfile

import openpyxl
import pytest

from negawatt.common.database import connect
from negawatt.reports.customer_words import EVENTS, ITEMS
from negawatt.reports.customers import write_customer_statements
from negawatt.reports.page import file_name
from negawatt.store.kept_results import result_faults

pytestmark = pytest.mark.slow


def _totals(stage):
    rows = stage.published(
        "select customer, version, sum(customer_usd), sum(change_usd), max(statement_version) "
        "from marts.customer_statement_details group by all"
    )
    return {(customer, version): tuple(rest) for customer, version, *rest in map(dict.values, rows)}


def _details(stage, where="true"):
    return stage.published(
        f"select * exclude (is_latest) from marts.customer_statement_details where {where} "
        "order by all"
    )


def _drift(stage):
    return stage.published("from marts.findings where rule = 'customer_statements_drifted'")


def test_a_customer_is_restated_only_when_its_own_amounts_change(story):
    other = f"../{story.hostile}"
    assert _totals(story.third) == {
        ("Acme", 1): (60, 60, 1),
        ("Acme", 2): (112.5, 52.5, 2),
        ("Acme", 3): (52.5, -60, 2),
        ("ACME", 1): (60, 60, 2),
        (other, 1): (60, 60, 1),
        (other, 2): (66, 6, 2),
    }


def test_what_was_stated_stands_and_drift_is_a_warning(story):
    assert _details(story.drifted) == _details(story.first)
    assert _details(story.third, "customer <> 'ACME' and version < 3") == _details(story.second)
    assert "2 customers are not as stated, by 58.50" in _drift(story.drifted)[0]["message"]
    assert _drift(story.first) == _drift(story.third) == []


def test_a_new_contract_restates_nothing_with_pjm(story):
    details = "from marts.statement_details order by all"
    assert story.third.published(details) == story.second.published(details)


def test_a_statement_names_no_other_customer_and_leads_nowhere(story):
    folder = story.desk.workspace.reports / "customers"
    names = ("Acme", "ACME", f"../{story.hostile}")
    assert len({path.name.lower() for path in folder.iterdir()}) == len(names)
    own = folder / file_name(names[2])
    page = (own / "2025-07-v2.html").read_text()
    with zipfile.ZipFile(own / "2025-07-v2.xlsx") as parts:
        workbook = "".join(parts.read(name).decode() for name in parts.namelist())

    assert "$66.00" in page
    assert "<img" not in page
    assert names[2] in html.unescape(page)
    assert page.count("<a ") == page.count('<a href="2025-07-v2.xlsx">') == 1
    assert "<f>" not in workbook
    for text in (page, workbook):
        assert "LR2" in text
        assert [word for word in ("Acme", "ACME", "LR1", "LR3", "LR4") if word in text] == []
    about = dict(openpyxl.load_workbook(own / "2025-07-v2.xlsx")["Statement"].values)
    labels = ("Customer", "From", "Your part for July 2025", "Change from version 1")
    assert [about[label] for label in labels] == [names[2], "Desk & Co.", 66, 6]


def _acme(story, version, suffix):
    folder = story.desk.workspace.reports / "customers" / file_name("Acme")
    return folder / f"2025-07-v{version}.{suffix}"


def test_a_statement_has_plain_words_totals_and_its_balance(story):
    book = openpyxl.load_workbook(_acme(story, 2, "xlsx"))
    about = dict(book["Statement"].values)
    assert (about["Paid to you, up to 20 Aug 2025"], about["Balance due to you"]) == (-50, 62.5)
    assert list(book["Sites"].values)[1:] == [
        ("LR1", 52.5, 0, 52.5),
        ("LR4", 60, 0, 60),
        ("Total", 112.5, 0, 112.5),
    ]
    assert [row[2:3] + row[4:] for row in book["Events"].values][1:] == [
        ("LR1", 400, 350, 88, 0.7),
        ("LR4", 400, 400, 100, 0.8),
    ]
    cells = [str(cell) for sheet in book for row in sheet.values for cell in row]
    page = _acme(story, 2, "html").read_text().partition("<body>")[2]
    assert re.findall(r"\w+_\w+", " ".join([*cells, page])) == []
    (balance,) = story.third.published("from marts.customer_balances where customer = 'Acme'")
    assert [balance[name] for name in ("stated_usd", "paid_usd", "due_usd")] == [52.5, 50, 2.5]


def test_a_version_says_why_it_differs(story):
    def reasons(version):
        _, *rows, _ = openpyxl.load_workbook(_acme(story, version, "xlsx"))["Changes"].values
        return {row[0]: (row[4], row[7]) for row in rows if row[7]}

    assert reasons(2) == {
        "LR1": ("Updated: meter readings.", -7.5),
        "LR4": (
            "It was held, and is now known. Updated: meter readings, the baseline (usual load).",
            60,
        ),
    }
    assert reasons(3) == {"LR4": ("It no longer falls under your contract.", -60)}


def test_a_page_gains_only_a_notice_when_it_is_superseded(story, tmp_path):
    page, texts = tmp_path / "customers" / file_name("Acme") / "2025-07-v1.html", []
    for stage in (story.first, story.third):
        with connect(stage.workspace.warehouse, read_only=True) as connection:
            write_customer_statements(connection, tmp_path)
        texts.append(page.read_text().partition("<body>")[2])
    notice = "Superseded. Version 3 of 1 Oct 2025 replaces this statement."
    assert notice in texts[1]
    assert texts[1].replace(f'<p class="notice">{notice}</p>\n', "") == texts[0]
    assert dict(openpyxl.load_workbook(page.with_suffix(".xlsx")).active.values)["Notice"] == notice


def test_every_item_and_kind_of_event_in_the_demo_has_words(demo):
    items = demo.published("select distinct item from marts.amounts")
    assert {row["item"] for row in items} <= ITEMS.keys()
    kinds = demo.published("select distinct kind from marts.customer_statement_events")
    assert {row["kind"] for row in kinds} - {"other"} <= EVENTS.keys()


def test_a_statement_is_written_once_and_again_if_it_is_lost(story, tmp_path):
    with connect(story.third.workspace.warehouse, read_only=True) as connection:
        write_customer_statements(connection, tmp_path)
        lost, *others = sorted(tmp_path.rglob("*.xlsx"))
        times = [path.stat().st_mtime_ns for path in others]
        lost.unlink()
        write_customer_statements(connection, tmp_path)
    assert lost.exists()
    assert [path.stat().st_mtime_ns for path in others] == times


def test_an_edit_of_a_customers_statement_is_seen(story, tmp_path):
    with connect(shutil.copyfile(story.desk.workspace.store, tmp_path / "store.duckdb")) as store:
        assert result_faults(store) == []
        store.execute("update kept.customer_details set customer_usd = 61 where customer_usd = 60")
        assert result_faults(store) == ["The results in kept.customer_details have been changed."]
