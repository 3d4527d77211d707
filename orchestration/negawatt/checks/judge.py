"""Judges the rows of one check, and words its breaches."""

from collections.abc import Callable
from dataclasses import dataclass
from string import Formatter
from typing import Any

import numpy as np
import pyarrow as pa

from negawatt.checks.suites import Check, Rule
from negawatt.checks.validator import Verdict, validate
from negawatt.checks.waivers import read_approvals, unwaived
from negawatt.database import Connection

COUNTS = ("passed_count", "waived_count", "failed_count", "not_checked_count")
_PLACE = ("file", "load_id", "line", "start_date", "end_date")


@dataclass(frozen=True)
class Outcome:
    rule: Rule
    passed_count: int
    waived_count: int
    failed_count: int
    not_checked_count: int
    breaches: list[dict[str, Any]]
    parts: tuple["Outcome", ...] = ()


def judge(connection: Connection, check: Check) -> list[Outcome]:
    return judge_rows(connection, check, connection.sql(check.query).to_arrow_table())


def judge_rows(connection: Connection, check: Check, rows: pa.Table) -> list[Outcome]:
    # A row may summarize many, so that meter-sized data is judged whole without leaving SQL.
    has_weights = "row_count" in rows.column_names
    weights = rows["row_count"].to_numpy() if has_weights else np.ones(len(rows), int)

    def outcome_of(rule: Rule, verdict: Verdict, is_own: Any) -> Outcome:
        checked = is_own & verdict.checked.to_numpy()
        failed = [number for number in verdict.failed_rows if is_own[number]]
        failing = rows.take(failed).to_pylist() if failed else []
        approvals = read_approvals(connection, rule.code) if failed and rule.waivable else {}
        standing = [
            unwaived(breach, approvals) if approvals else [breach]
            for breach in map(_breach_maker(check, rule), failing)
        ]
        is_waived = np.array([not breaches for breaches in standing], bool)
        return Outcome(
            rule,
            passed_count=int(weights[checked].sum() - weights[failed].sum()),
            waived_count=int(weights[failed][is_waived].sum()),
            failed_count=int(weights[failed][~is_waived].sum()),
            not_checked_count=int(weights[is_own & ~checked].sum()),
            breaches=[breach for breaches in standing for breach in breaches],
        )

    outcomes = []
    for rule in check.rules:
        verdict = validate(rows, rule)
        if rule.parts:
            named = rows["rule"].to_numpy()
            parts = [outcome_of(part, verdict, named == part.code) for part in rule.parts]
            outcomes.append(_together(rule, parts))
        else:
            outcomes.append(outcome_of(rule, verdict, np.ones(len(rows), bool)))
    return outcomes


def _together(rule: Rule, parts: list[Outcome]) -> Outcome:
    counts = {name: sum(getattr(part, name) for part in parts) for name in COUNTS}
    breaches = [breach for part in parts for breach in part.breaches]
    return Outcome(rule, **counts, breaches=breaches, parts=tuple(parts))


def _breach_maker(check: Check, rule: Rule) -> Callable[[dict[str, Any]], dict[str, Any]]:
    waiver = " An approval in the attestations feed waives this." if rule.waivable else ""
    message = rule.message.strip() + waiver
    quoted = [name for _, name, _, _ in Formatter().parse(message) if name]
    given = {"allowed": ", ".join(map(str, rule.arguments.get("value_set", [])))}

    def breach(row: dict[str, Any]) -> dict[str, Any]:
        shown = {name: _shown(row[name]) if name in row else given[name] for name in quoted}
        return {
            "rule": rule.code,
            "severity": rule.severity,
            "feed": row.get("feed", check.feed),
            "subject": row["subject"],
            "message": message.format_map(shown),
            "held_kind": rule.about or check.holds,
            "held_id": row.get("held_id", row["subject"]),
            **{name: row.get(name) for name in _PLACE},
        }

    return breach


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    return "(blank)" if value is None else str(value)
