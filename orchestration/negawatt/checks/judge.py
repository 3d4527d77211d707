"""Runs a layer's checks, and writes the breaches that both report and enforce them."""

import json
from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import pyarrow as pa

from negawatt import bundle
from negawatt.checks.suites import MARTS, Check, Layer, Rule, all_checks
from negawatt.checks.validator import Verdict, validate
from negawatt.checks.waivers import read_approvals, unwaived
from negawatt.database import Connection, records
from negawatt.errors import NegawattError
from negawatt.pipeline.session import Session

_TEXT = pa.string()
_BREACHES = pa.schema(
    dict.fromkeys(("rule", "severity", "feed", "file", "subject", "message"), _TEXT)
    | {"load_id": pa.int32(), "line": pa.int64(), "held_kind": _TEXT, "held_id": _TEXT}
    | {"start_date": pa.date32(), "end_date": pa.date32()}
)
_COUNTS = ("passed_count", "waived_count", "failed_count", "not_checked_count")
_RESULTS = pa.schema(
    dict.fromkeys(("rule", "layer", "severity", "section", "description", "judges"), _TEXT)
    | {"about": _TEXT, "waivable": pa.bool_()}
    | dict.fromkeys(_COUNTS, pa.int64())
)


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
    return _judge_rows(connection, check, connection.sql(check.query).to_arrow_table())


def _fetched(session: Session, checks: list[Check]) -> Generator[pa.Table, None, None]:
    """Each check's rows. The next queries run while the last one's rows are judged."""

    def fetch(check: Check) -> pa.Table:
        with session.cursor() as cursor:
            return cursor.sql(check.query).to_arrow_table()

    with ThreadPoolExecutor(2) as pool:
        yield from pool.map(fetch, checks)


def _judge_rows(connection: Connection, check: Check, rows: pa.Table) -> list[Outcome]:
    # A row may summarize many, so that meter-sized data is judged whole without leaving SQL.
    has_weights = "row_count" in rows.column_names
    weights = rows["row_count"].to_numpy() if has_weights else np.ones(len(rows), int)

    def outcome_of(rule: Rule, verdict: Verdict, is_own: Any) -> Outcome:
        checked = is_own & verdict.checked.to_numpy()
        failed = [number for number in verdict.failed_rows if is_own[number]]
        failing = rows.take(pa.array(failed, pa.int64())).to_pylist()
        approvals = read_approvals(connection, rule.code) if failed and rule.waivable else {}
        standing = [unwaived(_breach(check, rule, row), approvals) for row in failing]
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


def judge_layer(session: Session, layer: Layer) -> list[tuple[Check, Outcome]]:
    """Judges each check whose inputs changed, and recalls the outcome of the others."""
    connection = session.connection
    connection.execute(
        "create table if not exists checks.outcomes (layer text, stamp text, outcomes text)"
    )
    recalled = dict(
        connection.execute(
            "select stamp, outcomes from checks.outcomes where layer = ?", [layer.folder]
        ).fetchall()
    )
    code = bundle.folder_fingerprint(bundle.PACKAGE / "checks")
    checks = {session.stamp_of((code, check), check.reads): check for check in all_checks(layer)}
    current = {stamp: recalled[stamp] for stamp in checks if stamp in recalled}
    stale = {stamp: check for stamp, check in checks.items() if stamp not in recalled}
    fresh = {}
    with closing(_fetched(session, list(stale.values()))) as fetched:
        for (stamp, check), rows in zip(stale.items(), fetched, strict=True):
            session.progress(f"Checking {check.judges}")
            fresh[stamp] = _judge_rows(connection, check, rows)
            current[stamp] = _encode(fresh[stamp])
    judged = [
        (check, outcome)
        for stamp, check in checks.items()
        for outcome in fresh.get(stamp) or _decode(check, current[stamp])
    ]
    if current.keys() != recalled.keys() or layer.name not in session.stamps:
        session.unstamp([layer.name])
        connection.execute("delete from checks.outcomes where layer = ?", [layer.folder])
        connection.execute(
            "insert into checks.outcomes select ?, unnest(?), unnest(?)",
            [layer.folder, list(current), list(current.values())],
        )
        results = [
            vars(part.rule)
            | vars(part)
            | {"rule": part.rule.code, "layer": layer.folder, "judges": check.judges}
            for check, outcome in judged
            for part in outcome.parts or [outcome]
        ]
        session.write(layer.results, pa.Table.from_pylist(results, _RESULTS))
        breaches = [breach for _, outcome in judged for breach in outcome.breaches]
        session.write(layer.name, pa.Table.from_pylist(breaches, _BREACHES))
    return judged


def stop_on_bad_results(session: Session) -> None:
    errors = records(
        session.connection,
        f"select rule, subject, message from {MARTS.name} where severity = 'error' order by all",
    )
    if errors:
        shown = [f"  {row['rule']}: {row['subject']}: {row['message']}" for row in errors[:10]]
        raise NegawattError("\n".join([f"{len(errors)} results failed their checks.", *shown]))


def _together(rule: Rule, parts: list[Outcome]) -> Outcome:
    counts = {name: sum(getattr(part, name) for part in parts) for name in _COUNTS}
    breaches = [breach for part in parts for breach in part.breaches]
    return Outcome(rule, **counts, breaches=breaches, parts=tuple(parts))


def _breach(check: Check, rule: Rule, row: dict[str, Any]) -> dict[str, Any]:
    shown = {name: _shown(value) for name, value in row.items()}
    shown.setdefault("allowed", ", ".join(map(str, rule.arguments.get("value_set", []))))
    waiver = " An approval in the attestations feed waives this." if rule.waivable else ""
    return {
        name: row.get(name) for name in ("file", "load_id", "line", "start_date", "end_date")
    } | {
        "rule": rule.code,
        "severity": rule.severity,
        "feed": row.get("feed", check.feed),
        "subject": row["subject"],
        "message": rule.message.strip().format_map(shown) + waiver,
        "held_kind": rule.about or check.holds,
        "held_id": row.get("held_id", row["subject"]),
    }


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    return "(blank)" if value is None else str(value)


def _encode(outcomes: list[Outcome]) -> str:
    fields = {
        part.rule.code: [*(getattr(part, name) for name in _COUNTS), part.breaches]
        for outcome in outcomes
        for part in outcome.parts or [outcome]
    }
    return json.dumps(fields, default=date.isoformat)


def _decode(check: Check, text: str) -> list[Outcome]:
    def with_dates(entry: dict[str, Any]) -> dict[str, Any]:
        dates = [name for name in ("start_date", "end_date") if entry.get(name)]
        return entry | {name: date.fromisoformat(entry[name]) for name in dates}

    def outcome_of(rule: Rule) -> Outcome:
        if rule.parts:
            return _together(rule, list(map(outcome_of, rule.parts)))
        return Outcome(rule, *stored[rule.code])

    stored = json.loads(text, object_hook=with_dates)
    return list(map(outcome_of, check.rules))
