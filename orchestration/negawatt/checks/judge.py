"""Turns the validation of one check's rows into each rule's counts and breaches."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from string import Formatter
from typing import Any

import numpy as np
import pyarrow as pa

from negawatt.checks.declaration import STATEMENT, Check, Rule
from negawatt.checks.finding_ids import finding_id
from negawatt.checks.validator import Validation, validate
from negawatt.checks.waivers import read_approvals, unwaived
from negawatt.checks.worker import with_library
from negawatt.common.database import Connection

COUNTS = ("passed_count", "waived_count", "failed_count", "not_checked_count")
_PLACE = ("file", "load_id", "line", "start_date", "end_date", "held_zone", "held_event_id")
_Row = dict[str, Any]
Counts = dict[str, dict[str, int]]
"""The `COUNTS` of each rule, and of each of its parts, by code."""


@dataclass(frozen=True)
class Outcome:
    rule: Rule
    passed_count: int
    waived_count: int
    failed_count: int
    not_checked_count: int
    breaches: list[_Row]
    parts: tuple["Outcome", ...] = ()
    days: dict[str, dict[str, int]] = field(default_factory=dict)
    """The same counts for each day, if the check goes by day."""


@dataclass(frozen=True)
class Judgement:
    outcomes: list[Outcome]
    suite_result: dict[str, Any] | None
    """What Great Expectations returned; None if no rule had anything to judge."""

    @property
    def counts(self) -> Counts:
        return {
            part.rule.code: {name: getattr(part, name) for name in COUNTS}
            for outcome in self.outcomes
            for part in (outcome, *outcome.parts)
        }

    @cached_property
    def day_counts(self) -> dict[str, Counts]:
        names = self.outcomes[0].days if self.outcomes else ()
        return {name: {o.rule.code: o.days[name] for o in self.outcomes} for name in names}


def judge(connection: Connection, check: Check) -> list[Outcome]:
    return judge_rows(connection, check, connection.sql(check.query).to_arrow_table()).outcomes


def judge_rows(connection: Connection, check: Check, rows: pa.Table) -> Judgement:
    _require_columns(check, rows)
    checkable = {rule.code: _checkable(rule, rows) for rule in check.rules}
    asked = tuple(rule for rule in check.rules if checkable[rule.code].any() or not rule.columns)
    validation = Validation({"results": []}, {})
    if asked:
        validation = with_library(validate, replace(check, rules=asked), _judged(asked, rows))
    tally = _Tally(connection, check, rows, validation)
    outcomes = [tally.outcome(rule, checkable[rule.code]) for rule in check.rules]
    return Judgement(outcomes, validation.suite_result if asked else None)


def recounted(suite_results: list[_Row | None], counts: Counts) -> _Row | None:
    """The library's results for some days of one suite as one, with the counts of all its days."""
    results = {}
    for result in (result for suite in suite_results if suite for result in suite["results"]):
        config = result["expectation_config"]
        passed, waived, failed, _ = counts[config["meta"]["code"]].values()
        if seen := passed + waived + failed:
            found = {"element_count": seen, "unexpected_count": waived + failed}
            results[config["meta"]["code"], config["type"]] = result | {
                "success": not waived + failed,
                "result": found | {"unexpected_percent": 100 * (waived + failed) / seen},
            }
    if not results:
        return None
    return {
        "suite_name": next(filter(None, suite_results))["suite_name"],
        "success": all(result["success"] for result in results.values()),
        "results": [
            result for code in counts for (own, _), result in sorted(results.items()) if own == code
        ],
    }


def _require_columns(check: Check, rows: pa.Table) -> None:
    """A raw error that named no row would set nothing aside."""
    sets_aside = check.judges.startswith("raw.") and not check.holds
    sets_aside &= any(rule.severity == "error" for rule in check.rules)
    needed = ["subject"] if any(rule.columns for rule in check.rules) else []
    needed += ["load_id", "line"] if sets_aside else []
    needed += [check.by_day] if check.by_day else []
    if missing := [name for name in needed if name not in rows.column_names]:
        raise ValueError(f"The query of {check.name} must give a column {missing[0]}.")
    for rule in check.rules:
        if missing := [name for name in rule.columns if name not in rows.column_names]:
            raise ValueError(f"Rule {rule.code} judges {missing[0]}, which its query lacks.")


def _checkable(rule: Rule, rows: pa.Table) -> Any:
    """For each row, whether the rule can be judged. A null cannot, unless nulls are its subject."""
    if rule.required or not rule.columns or "null" in rule.expect.lower():
        return np.ones(len(rows), bool)
    given = [rows[name].is_valid().to_numpy() for name in rule.columns]
    needs_all = rule.expectation[1].get("ignore_row_if") == "either_value_is_missing"
    return (np.logical_and if needs_all else np.logical_or).reduce(given)


def _judged(rules: tuple[Rule, ...], rows: pa.Table) -> pa.Table:
    """Every row, without the columns that only word a breach."""
    if all(rule.columns and "row_condition" not in rule.arguments for rule in rules):
        return rows.select(list(dict.fromkeys(name for rule in rules for name in rule.columns)))
    return rows


@dataclass(frozen=True)
class _Tally:
    connection: Connection
    check: Check
    rows: pa.Table
    validation: Validation

    def outcome(self, rule: Rule, checkable: Any) -> Outcome:
        failed = self.validation.failed_rows.get(rule.code, [])
        results = [
            result["result"]
            for result in self.validation.suite_result["results"]
            if result["expectation_config"]["meta"]["code"] == rule.code
        ]
        if results and "unexpected_count" not in results[0]:
            return self._of_table(rule, results[0].get("observed_value"), failed != [])
        if rule.parts:
            named = self.rows["rule"].to_numpy()
            parts = [self._of_rows(p, failed or [], checkable, named == p.code) for p in rule.parts]
            counts = {name: sum(getattr(part, name) for part in parts) for name in COUNTS}
            breaches = [breach for part in parts for breach in part.breaches]
            return Outcome(rule, **counts, breaches=breaches, parts=tuple(parts))
        outcome = self._of_rows(rule, failed or [], checkable, np.ones(len(self.rows), bool))
        if results and "row_condition" in rule.arguments:
            seen = results[0]["element_count"] - (results[0].get("missing_count") or 0)
            passed = seen - len(failed or [])
            unseen = outcome.not_checked_count + outcome.passed_count - passed
            return replace(outcome, passed_count=passed, not_checked_count=unseen)
        return outcome

    def _of_rows(self, rule: Rule, failed: list[int], checkable: Any, is_own: Any) -> Outcome:
        # A row may summarize many, so that meter-sized data is judged whole without leaving SQL.
        has_weights = "row_count" in self.rows.column_names
        weights = self.rows["row_count"].to_numpy() if has_weights else np.ones(len(is_own), int)
        failed = [number for number in failed if is_own[number]]
        is_sound = is_own.copy()
        is_sound[failed] = False
        standing = self._standing(rule, self.rows.take(failed).to_pylist() if failed else [])
        is_waived = np.zeros(len(is_own), bool)
        is_waived[failed] = [not breaches for breaches in standing]
        states = (
            is_sound & checkable,
            is_waived,
            is_own & ~is_sound & ~is_waived,
            is_sound & ~checkable,
        )
        counted = {name: weights * state for name, state in zip(COUNTS, states, strict=True)}
        counts: dict[str, Any] = {name: int(each.sum()) for name, each in counted.items()}
        breaches = [breach for left in standing for breach in left]
        return Outcome(rule, **counts, breaches=breaches, days=self._by_day(counted))

    def _by_day(self, counted: dict[str, Any]) -> dict[str, dict[str, int]]:
        if self.check.by_day is None:
            return {}
        column = self.rows[self.check.by_day].combine_chunks().dictionary_encode("encode")
        numbers = column.indices.to_numpy()
        sums = {name: np.bincount(numbers, each).tolist() for name, each in counted.items()}
        return {
            str(value): {name: round(sums[name][number]) for name in COUNTS}
            for number, value in enumerate(column.dictionary.to_pylist())
        }

    def _of_table(self, rule: Rule, observed: object, has_failed: bool) -> Outcome:
        """A mean or a count blames no one row, so a rule that holds subjects holds them all."""
        if not has_failed:
            return Outcome(rule, 1, 0, 0, 0, [])
        holds = rule.severity != "warning" and (
            rule.holds or self.check.holds or "load_id" in self.rows.schema.names
        )
        blamed = self.rows.to_pylist() if holds else []
        whole = dict.fromkeys(self.rows.column_names) | {"subject": self.check.judges}
        failing = [row | {"observed_value": observed} for row in blamed or [whole]]
        breaches = [breach for left in self._standing(rule, failing) for breach in left]
        return Outcome(rule, 0, int(not breaches), int(bool(breaches)), 0, breaches)

    def _standing(self, rule: Rule, failing: list[_Row]) -> list[list[_Row]]:
        """For each failing row, what no approval lifts."""
        approvals = read_approvals(self.connection, rule.code) if failing and rule.waivable else {}
        return [
            list(map(_identified, unwaived(breach, approvals) if approvals else [breach]))
            for breach in map(_breach_maker(self.check, rule), failing)
        ]


def _breach_maker(check: Check, rule: Rule) -> Callable[[_Row], _Row]:
    waiver = " An approval in the attestations feed waives this." if rule.waivable else ""
    message = rule.message.strip() or rule.description.strip().replace("{", "{{").replace("}", "}}")
    quoted = [name for _, name, _, _ in Formatter().parse(message) if name]
    given = {"allowed": ", ".join(map(str, rule.arguments.get("value_set", [])))}

    def breach(row: _Row) -> _Row:
        shown = {name: _shown(row[name]) if name in row else given[name] for name in quoted}
        values = ["doubted"] if "doubted" in row else sorted({*quoted, *rule.columns} - {*_PLACE})
        holds = row.get("holds") or rule.about or rule.holds or check.holds
        return {
            "rule": rule.code,
            "severity": rule.severity,
            "feed": row.get("feed", check.feed),
            "subject": _text(row["subject"]),
            "message": message.format_map(shown) + waiver,
            "doubted": [_shown(row.get(name)) for name in values],
            "since": row.get("since"),
            "holds": holds,
            "finding_id": row["finding_id"] if holds == STATEMENT else None,
            "held_kind": row.get("held_kind") or holds,
            "held_id": _text(row.get("held_id", row["subject"])),
            **{name: row.get(name) for name in _PLACE},
            "day": _text(row[check.by_day]) if check.by_day else None,
        }

    return breach


def _identified(breach: _Row) -> _Row:
    """A doubt keeps its id when its rows move to another line or file. Rows of one doubt that
    differ only in what they hold are one finding. One that may go on is known by when it began."""
    facts = ["rule", "subject", *(["since"] if breach["since"] else ["start_date", "end_date"])]
    facts += ["doubted"] if breach["severity"] == "doubt" else ["feed", "file", "line", "message"]
    return breach | {"finding_id": breach["finding_id"] or finding_id(*(breach[n] for n in facts))}


def _text(value: object) -> str | None:
    return None if value is None else str(value)


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    return "(blank)" if value is None else str(value)
