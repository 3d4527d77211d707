"""Runs a layer's checks, and writes the breaches that both report and enforce them."""

import json
from dataclasses import dataclass
from datetime import date
from typing import Any

import pyarrow as pa

from negawatt import bundle
from negawatt.checks.suites import MARTS, Check, Layer, Rule, all_checks
from negawatt.checks.validator import validate
from negawatt.database import Connection, records
from negawatt.errors import NegawattError
from negawatt.pipeline.session import Session

_TEXT = pa.string()
_BREACHES = pa.schema(
    dict.fromkeys(("rule", "severity", "feed", "file", "subject", "message"), _TEXT)
    | {"load_id": pa.int32(), "line": pa.int64(), "held_kind": _TEXT, "held_id": _TEXT}
    | {"start_date": pa.date32(), "end_date": pa.date32()}
)
_RESULTS = pa.schema(
    dict.fromkeys(("rule", "layer", "severity", "section", "description", "judges"), _TEXT)
    | dict.fromkeys(("passed_count", "failed_count", "not_checked_count"), pa.int64())
)


@dataclass(frozen=True)
class Outcome:
    rule: Rule
    passed_count: int
    failed_count: int
    not_checked_count: int
    breaches: list[dict[str, Any]]


def judge(connection: Connection, check: Check) -> list[Outcome]:
    rows = connection.sql(check.query).to_arrow_table()
    verdicts = validate(rows, check.rules)
    # A row may summarize many, so that meter-sized data is judged whole without leaving SQL.
    weights = rows["row_count"].to_numpy() if "row_count" in rows.column_names else None
    outcomes = []
    for rule in check.rules:
        failed, checked = verdicts[rule.code].failed_rows, verdicts[rule.code].checked.to_numpy()
        if weights is None:
            total, judged, broken = len(rows), checked.sum(), len(failed)
        else:
            total, judged, broken = weights.sum(), weights[checked].sum(), weights[failed].sum()
        failing = rows.take(pa.array(failed, pa.int64())).to_pylist()
        breaches = [_breach(check, rule, row) for row in failing]
        outcomes.append(
            Outcome(rule, int(judged - broken), int(broken), int(total - judged), breaches)
        )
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
    current, judged = {}, []
    for check in all_checks(layer):
        stamp = session.stamp_of((code, check), check.reads)
        if stamp not in recalled:
            session.progress(f"Checking {check.judges}")
        current[stamp] = recalled.get(stamp) or _encode(judge(connection, check))
        judged += [(check, outcome) for outcome in _decode(check, current[stamp])]
    if current.keys() != recalled.keys() or layer.name not in session.stamps:
        session.unstamp([layer.name])
        connection.execute("delete from checks.outcomes where layer = ?", [layer.folder])
        connection.execute(
            "insert into checks.outcomes select ?, unnest(?), unnest(?)",
            [layer.folder, list(current), list(current.values())],
        )
        results = [
            vars(outcome.rule)
            | vars(outcome)
            | {"rule": outcome.rule.code, "layer": layer.folder, "judges": check.judges}
            for check, outcome in judged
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


def _breach(check: Check, rule: Rule, row: dict[str, Any]) -> dict[str, Any]:
    shown = {name: _shown(value) for name, value in row.items()}
    return {
        name: row.get(name) for name in ("file", "load_id", "line", "start_date", "end_date")
    } | {
        "rule": rule.code,
        "severity": rule.severity,
        "feed": row.get("feed", check.feed),
        "subject": row["subject"],
        "message": rule.message.strip().format_map(shown),
        "held_kind": check.holds,
        "held_id": row.get("held_id", row["subject"]),
    }


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    return "(blank)" if value is None else str(value)


def _encode(outcomes: list[Outcome]) -> str:
    fields = [[o.passed_count, o.failed_count, o.not_checked_count, o.breaches] for o in outcomes]
    return json.dumps(fields, default=date.isoformat)


def _decode(check: Check, text: str) -> list[Outcome]:
    def with_dates(breach: dict[str, Any]) -> dict[str, Any]:
        dates = [name for name in ("start_date", "end_date") if breach[name]]
        return breach | {name: date.fromisoformat(breach[name]) for name in dates}

    stored = json.loads(text, object_hook=with_dates)
    return [Outcome(rule, *fields) for rule, fields in zip(check.rules, stored, strict=True)]
