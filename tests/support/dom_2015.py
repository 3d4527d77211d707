"""Compares a warehouse with the independently computed results for eight real buildings."""

import csv
import shutil
from decimal import Decimal

import pytest

AS_OF = "2016-01-15"


def copy_inbox(shared_data, desk):
    for source in (shared_data / "dom-2015" / "inbox").rglob("*.csv"):
        target = desk.workspace.inbox / source.parent.name / source.name
        target.parent.mkdir(exist_ok=True)
        shutil.copyfile(source, target)


def _expected(shared_data, name):
    with (shared_data / "dom-2015-expected" / f"{name}.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def _assert_table(shared_data, desk, name, key, number, tolerance):
    def keyed(rows):
        return {tuple(str(row[column]) for column in key): row for row in rows}

    expected, found = _expected(shared_data, name), desk.published(f"from marts.{name}")
    actual = keyed(found)
    assert len(found) == len(expected) > 100
    assert actual.keys() == keyed(expected).keys()
    for identity, row in keyed(expected).items():
        for column, text in row.items():
            if column == "status":
                assert actual[identity][column] == text, identity
            elif column not in key:
                wanted = pytest.approx(number(text), abs=tolerance) if text else None
                assert actual[identity][column] == wanted, (identity, column)


def assert_agrees(shared_data, desk):
    hour_key, day_key = ("registration_id", "hour_start_utc"), ("resource_id", "operating_date")
    _assert_table(shared_data, desk, "reduction_hours", hour_key, float, 0.0001)
    _assert_table(shared_data, desk, "economic_settlement_days", day_key, Decimal, 0)
    used = desk.published(
        "select registration_id, operating_date::varchar, candidate_date::varchar "
        "from marts.cbl_days where is_used"
    )
    assert sorted(tuple(row.values()) for row in used) == sorted(
        tuple(row.values()) for row in _expected(shared_data, "cbl_days_used")
    )
