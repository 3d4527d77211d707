"""Closing, drifting and restating."""

import json
import shutil
from datetime import date
from decimal import Decimal

import openpyxl
import pytest

from negawatt.common.database import connect
from negawatt.reports.statements import write_statements
from negawatt.store.comparison import DIFFERENCES
from support.desk import Desk, negawatt

pytestmark = pytest.mark.slow

JULY = date(2025, 7, 1)
RT = "item = 'economic_rt_credit'"


def _rows(stage, table):
    return stage.published(f"from marts.{table} order by all")


def _real_time(rows, version, key, *columns):
    chosen = [r for r in rows if r["item"] == "economic_rt_credit" and r["version"] == version]
    return {row[key]: tuple(row[column] for column in columns) for row in chosen}


def test_the_first_version_sums_what_is_known_and_lists_what_is_held(story):
    columns = ("amount_usd", "change_usd", "status", "held_count")
    assert _real_time(_rows(story.first, "statement_lines"), 1, "provider", *columns) == {
        "CSP1": (160, 160, "partly_held", 1),
        story.hostile: (80, 80, "complete", 0),
    }
    details = _real_time(
        _rows(story.first, "statement_details"), 1, "subject", "amount_usd", "status"
    )
    assert details["R4"] == (None, "missing_meter_data")


def test_a_statement_keeps_its_inputs_and_settings(story):
    inputs = story.desk.published("from marts.statement_inputs where version = 1")
    assert len(inputs) == 10
    assert all((story.desk.workspace.kept_files / row["sha256"]).exists() for row in inputs)
    assert (
        json.loads(_rows(story.first, "statements")[0]["settings_json"])["skip_incomplete_days"]
        is False
    )


def test_a_run_warns_of_drift_and_changes_no_statement(story):
    assert _rows(story.drifted, "statement_details") == _rows(story.first, "statement_details")
    (warning,) = [
        row for row in _rows(story.drifted, "findings") if row["rule"] == "closed_month_drifted"
    ]
    assert warning["severity"] == "warning"
    assert "-2.00 dollars" in warning["message"]
    for stage in (story.first, story.second):
        assert _rows(stage, "statement_drift") == []
        assert "closed_month_drifted" not in {row["rule"] for row in _rows(stage, "findings")}


def test_each_difference_names_its_own_cause_and_no_other(story):
    columns = ("previous_amount_usd", "amount_usd", "change_usd", "change_kind")
    details = _rows(story.second, "statement_details")
    assert _real_time(details, 2, "subject", *columns) == {
        "R1": (80, 70, -10, "changed"),
        "R2": (80, 88, 8, "changed"),
        "R3": (80, 0, -80, "removed"),
        "R4": (None, 80, 80, "released"),
    }
    causes = _real_time(details, 2, "subject", "changed_quantities", "cause")
    assert causes == {
        "R1": ("meter", "meter/fix.csv"),
        "R2": ("location, loss factor", "locations/rows.csv"),
        "R3": ("dispatch", "dispatch/cancel.csv"),
        "R4": ("baseline, meter", "meter/R4.csv"),
    }


def test_a_restatement_keeps_a_line_that_fell_to_nothing(story):
    assert _real_time(
        _rows(story.second, "statement_lines"), 2, "provider", "amount_usd", "change_usd"
    ) == {
        "CSP1": (238, 78),
        story.hostile: (0, -80),
    }
    earlier = [row for row in _rows(story.second, "statement_details") if row["version"] == 1]
    assert earlier == _rows(story.first, "statement_details")


def test_closing_with_no_difference_makes_no_version(story):
    assert [row["version"] for row in _rows(story.third, "statements")] == [1, 2]
    assert _rows(story.third, "statement_details") == _rows(story.second, "statement_details")


@pytest.mark.long
def test_the_first_version_rebuilds_from_its_kept_inputs(story, tmp_path):
    into = tmp_path / "replica"
    result = negawatt("rebuild", "2025-07", "--version", 1, "--into", into, "-w", story.desk.root)
    assert result.returncode == 0, result.stderr
    assert "same amounts" in result.stdout
    moved = {row["subject"] for row in Desk(into).published(DIFFERENCES, JULY, 2)}
    assert moved == {"R1", "R2", "R3", "R4"}


@pytest.mark.long
def test_the_command_closes_a_month_and_then_finds_nothing_new(story, tmp_path):
    desk = Desk(shutil.copytree(story.desk.root, tmp_path / "copy"))
    desk.write("nbt_prices", [{"month": "2025-07", "price": 101}], "raised.csv")
    close = ("close", "2025-07", "--as-of", "2025-10-01", "-w", desk.root)
    first, second = negawatt(*close), negawatt(*close)
    assert (first.returncode, second.returncode) == (0, 0), first.stderr
    assert "version 3: $0.00, a change of -$238.00" in first.stdout
    assert "threshold   nbt_prices/raised.csv" in first.stdout
    assert "Nothing differs from version 3" in second.stdout


@pytest.mark.long
def test_a_changed_setting_is_named_and_an_open_month_stays_open(story, tmp_path):
    desk = Desk(shutil.copytree(story.desk.root, tmp_path / "copy"))
    desk.set(official=True)
    desk.build("marts.statement_drift", "marts.statements", close="2025-10", as_of="2025-10-30")
    causes = desk.tuples(f"select distinct cause from marts.statement_drift where {RT}")
    assert len(causes) == 1
    assert "setting official = true" in causes[0][0]
    assert "skip_incomplete_days" not in causes[0][0]
    assert desk.tuples("select month, is_closing from intermediate.int_statement_months") == [
        (JULY, False)
    ]


def test_a_month_that_is_not_over_is_a_wrong_call(story):
    result = negawatt("close", "2025-07", "--as-of", "2025-07-30", "-w", story.desk.root)
    assert result.returncode == 2
    assert "not over" in result.stderr


def test_a_workbook_holds_numbers_as_numbers_and_text_as_text(story):
    book = openpyxl.load_workbook(story.desk.workspace.reports / "statements/2025-07-v2.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value == story.hostile} == {"s"}
    assert not [cell for cell in cells if cell.data_type == "f"]
    header, *lines = book["Lines"].values
    assert sum(Decimal(line[header.index("amount_usd")] or 0) for line in lines) == 238
    assert "meter/fix.csv" in {row[-1] for row in book["Changes"].values}


def test_a_workbook_is_written_once_unless_its_number_passes_to_another(story, tmp_path):
    def write(stage):
        with connect(stage.workspace.warehouse, read_only=True) as connection:
            write_statements(connection, tmp_path / "reports")
        return (tmp_path / "reports/statements/2025-07-v1.xlsx").stat().st_ino

    written = write(story.first)
    assert write(story.second) == written
    other = Desk(shutil.copytree(story.first.root, tmp_path / "other"))
    with connect(other.workspace.warehouse) as connection:
        connection.execute("update marts.statements set amount_usd = amount_usd + 1")
    assert write(other) != written


def test_pages_show_a_hostile_name_as_text(story):
    pages = [path.read_text() for path in story.desk.workspace.reports.rglob("*.html")]
    assert not [text for text in pages if "<img" in text]
    assert [text for text in pages if "&lt;img src=x" in text]
