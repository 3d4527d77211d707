"""Every rule has an input that breaks it and a near miss that does not, in tests/rule_cases."""

from collections import Counter
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest
import yaml

from negawatt.checks.catalog import COMMAND, rules_page
from negawatt.checks.declaration import LAYERS, Check, Rule
from negawatt.checks.judge import judge
from negawatt.checks.rulebook import all_checks, all_rules
from negawatt.checks.waivers import unwaived
from negawatt.common import bundle
from negawatt.common.database import connect, identifier
from negawatt.common.errors import NegawattError
from negawatt.feeds import all_feeds

RULES = [
    (rule.code, check) for layer in LAYERS for check in all_checks(layer) for rule in check.rules
]
_TWO_VALUES = {"varchar": ("a", "b"), "boolean": (True, False), "double": (1, 2), "integer": (1, 2)}
_TWO_DATES = ("2025-07-01", "2025-08-01")


def _conflict_case(feed):
    """The same row twice is harmless; the same key with another value is not."""
    row = {c.stored_name: _TWO_VALUES.get(c.sql_type, _TWO_DATES)[0] for c in feed.columns}
    other = next(column for column in feed.columns if column.name not in feed.key)
    change = {other.stored_name: _TWO_VALUES.get(other.sql_type, _TWO_DATES)[1]}
    table = f"raw.{feed.name}"
    return {"given": {table: [row | {"line": 2}, row | {"line": 3}]}, "breaks": {table: change}}


CASES = {
    f"{feed.name}_conflicting_rows": _conflict_case(feed)
    for feed in all_feeds().values()
    if len(feed.columns) > len(feed.key)
}
for path in sorted((Path(__file__).parent / "rule_cases").glob("*.yml")):
    CASES |= yaml.safe_load(path.read_text())


@pytest.fixture(scope="module")
def built(new_desk):
    """What the checks read, as an empty workspace has it."""
    with new_desk().session() as session, connect() as connection:
        for name in {name for _, check in RULES for name in check.reads}:
            connection.execute(f"create schema if not exists {name.split('.')[0]}")
            connection.from_arrow(session.connection.sql(f"from {name}").to_arrow_table()).create(
                name
            )
        yield connection


def _outcome(built, check, code, tables):
    """Judges one rule, with the given rows in place of their relations' own."""
    built.begin()
    try:
        for name, given in tables.items():
            built.execute(f"delete from {name}")
            for row in given:
                columns, marks = ", ".join(map(identifier, row)), ", ".join("?" * len(row))
                built.execute(f"insert into {name} ({columns}) values ({marks})", [*row.values()])
        rules = tuple(rule for rule in check.rules if rule.code == code)
        return judge(built, replace(check, rules=rules))[0]
    finally:
        built.rollback()


@pytest.mark.parametrize(("code", "check"), RULES, ids=[code for code, _ in RULES])
def test_rule_passes_its_near_miss_and_fails_its_breach(code, check, built):
    assert code in CASES, f"{code} has no case in tests/rule_cases"
    given, broken = CASES[code]["given"], dict(CASES[code]["given"])
    for name, change in CASES[code]["breaks"].items():
        broken[name] = (
            change if isinstance(change, list) else [*given[name][:-1], given[name][-1] | change]
        )

    near_miss, breach = _outcome(built, check, code, given), _outcome(built, check, code, broken)

    assert (near_miss.failed_count, near_miss.breaches) == (0, [])
    assert near_miss.passed_count > 0
    assert breach.failed_count > 0
    assert all(row["subject"] and row["message"] for row in breach.breaches)


def test_codes_are_unique_and_no_case_is_left_over():
    counts = Counter(rule.code for _, _, rule in all_rules())
    assert [code for code, count in counts.items() if count > 1] == []
    assert CASES.keys() - dict(RULES).keys() == set()


def test_each_paperwork_rule_follows_its_own_records(built):
    paperwork = [rule for _, _, rule in all_rules() if rule.about]
    records = [
        {"rule": rule.code, "subject": subject, "is_met": is_met}
        for rule in paperwork[1:]
        for subject, is_met in (("kept", True), ("broken", False), ("asked", None))
    ]
    tables = {"intermediate.int_attestations": records}

    unrecorded, *recorded = _outcome(built, dict(RULES)["paperwork"], "paperwork", tables).parts

    assert (unrecorded.passed_count, unrecorded.failed_count) == (0, 0)
    for rule, part in zip(paperwork[1:], recorded, strict=True):
        assert (part.passed_count, part.failed_count, part.not_checked_count) == (1, 1, 1)
        assert [
            (b["rule"], b["severity"], b["held_kind"], b["held_id"]) for b in part.breaches
        ] == [(rule.code, rule.severity, rule.about, "broken")]


@pytest.mark.parametrize(
    ("breach", "approved", "standing"),
    [
        ((10, 20), [(10, 20)], []),
        ((10, 20), [(11, None)], [(10, 10)]),
        ((10, 20), [(1, 19)], [(20, 20)]),
        ((10, 20), [(15, 16), (12, 13)], [(10, 11), (14, 14), (17, 20)]),
        ((10, 20), [(1, 9), (21, None)], [(10, 20)]),
        ((None, None), [(15, None)], []),
        ((None, None), [(15, 16)], [(17, None)]),
    ],
)
def test_an_approval_lifts_only_its_own_days(breach, approved, standing):
    def days(pair):
        return tuple(day and date(2025, 7, day) for day in pair)

    start, end = days(breach)
    row = {"subject": "R1 on a day", "held_id": "R1", "start_date": start, "end_date": end}

    left = unwaived(row, {"R1": list(map(days, approved)), "R2": [days((1, None))]})

    assert [(b["start_date"], b["end_date"]) for b in left] == list(map(days, standing))


def test_a_null_is_not_checked_and_never_passed():
    rule = Rule(
        "r", "s", "warning", "d", "x", "{subject} is {x}", "to_be_between", {"max_value": 5}
    )
    query = "select * from (values ('a', 5), ('b', 6), ('c', null)) as t (subject, x)"

    (outcome,) = judge(connect(), Check("t", query, (rule,)))

    assert (outcome.passed_count, outcome.failed_count, outcome.not_checked_count) == (1, 1, 1)
    assert [row["message"] for row in outcome.breaches] == ["b is 6"]


_ROWS = """
    from (values ('a', 1, 1, 'x'), ('b', 2, 3, 'x'), ('c', 9, 4, 'y'), ('d', null, 5, 'z'))
        as t (subject, x, y, kind)
"""
_AT_MOST_5 = {"column": "x", "expect": "to_be_between", "arguments": {"max_value": 5}}
_Y_AT_LEAST_X = {
    "expect": "expect_column_pair_values_a_to_be_greater_than_b",
    "arguments": {"column_A": "y", "column_B": "x", "or_equal": True},
}
_MEAN = {"column": "x", "expect": "expect_column_mean_to_be_between"}
_ROW_COUNT = {"expect": "expect_table_row_count_to_be_between"}
_NOT_A = {"row_condition": 'subject != "a"', "condition_parser": "pandas"}


@pytest.mark.parametrize(
    ("written", "passed", "failed", "not_checked"),
    [
        (_AT_MOST_5 | {"arguments": {"max_value": 5, "mostly": 0.6}}, 3, "", 1),
        (_AT_MOST_5 | {"arguments": {"max_value": 5, "mostly": 0.7}}, 2, "c", 1),
        (_AT_MOST_5 | {"required": True}, 2, "cd", 0),
        (_AT_MOST_5 | {"arguments": {"max_value": 5} | _NOT_A}, 1, "c", 2),
        (_Y_AT_LEAST_X, 2, "c", 1),
        (_Y_AT_LEAST_X | {"required": True}, 2, "cd", 0),
        ({"column": "kind", "expect": "to_be_unique"}, 2, "ab", 0),
        (_ROW_COUNT | {"arguments": {"max_value": 4}}, 1, "", 0),
        (_ROW_COUNT | {"arguments": {"max_value": 3}}, 0, "t", 0),
        (_MEAN | {"arguments": {"max_value": 4}}, 1, "", 0),
        (_MEAN | {"arguments": {"max_value": 3.9}}, 0, "t", 0),
    ],
)
def test_a_native_expectation_decides_which_subjects_fail(written, passed, failed, not_checked):
    (outcome,) = judge(connect(), Check("t", _ROWS, (Rule("r", "s", "warning", "d", **written),)))

    assert [row["subject"] for row in outcome.breaches] == list(failed)
    assert (outcome.passed_count, outcome.failed_count) == (passed, len(failed))
    assert outcome.not_checked_count == not_checked


def test_a_crashed_expectation_fails_the_run():
    rule = Rule("r", "s", "warning", "d", "x", "m", "to_be_between", {"max_value": 5})

    with pytest.raises(NegawattError, match="crashed"):
        judge(connect(), Check("t", "select 'a' as subject, 'text' as x", (rule,)))


def test_the_page_of_rules_is_current():
    written = (bundle.ROOT / "docs" / "rules.md").read_text(encoding="utf-8")
    assert written == rules_page(), f"Run: {COMMAND}"
