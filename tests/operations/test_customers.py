"""Customers' statements. In the story each has 75% of its sites' money."""

import html
import shutil
import zipfile

import openpyxl

from negawatt.database import connect
from negawatt.reports.customers import write_customer_statements
from negawatt.reports.page import file_name
from negawatt.store.kept_results import result_faults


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
    assert (about["customer"], about["your_part_usd"], about["change_usd"]) == (names[2], 66, 6)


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
