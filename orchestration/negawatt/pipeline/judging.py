"""Runs a layer's checks, and writes the breaches that both report and enforce them."""

import json
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import pyarrow as pa

from negawatt import bundle
from negawatt.checks.declaration import MARTS, Check, Layer
from negawatt.checks.judge import COUNTS, Judgement, judge_rows
from negawatt.checks.own_rules import naming
from negawatt.database import records, scalar
from negawatt.errors import NegawattError
from negawatt.pipeline.freshness import require_current, stamp_for
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session

Counts = dict[str, dict[str, int]]
"""The `COUNTS` of each rule, and of each of its parts, by code."""

_TEXT = pa.string()
_BREACHES = pa.schema(
    dict.fromkeys(("rule", "severity", "feed", "file", "subject", "message"), _TEXT)
    | {"load_id": pa.int32(), "line": pa.int64(), "held_kind": _TEXT, "held_id": _TEXT}
    | {"start_date": pa.date32(), "end_date": pa.date32()}
)
_RESULTS = pa.schema(
    dict.fromkeys(("rule", "layer", "severity", "section", "description", "judges"), _TEXT)
    | {"about": _TEXT, "waivable": pa.bool_()}
    | dict.fromkeys(COUNTS, pa.int64())
)


def judge_layer(session: Session, plan: Plan, layer: Layer) -> None:
    """Judges each check whose inputs changed, and recalls the outcome of the others."""
    recipe = plan.recipes[layer.name]
    require_current(session, plan, recipe.follows)
    checks, recalled = _stamped(session, plan.checks(layer)), _recalled(session, layer)
    if checks.keys() != recalled.keys() or layer.name not in session.stamps:
        fresh = _judge(session, {s: check for s, check in checks.items() if s not in recalled})
        counts = {s: _counts(fresh[s]) if s in fresh else recalled[s] for s in checks}
        session.unstamp([layer.name])
        _remember(session, layer, checks, fresh)
        _write_results(session, layer, [(checks[stamp], counts[stamp]) for stamp in checks])
        _stamp_breaches(session, layer)
    session.stamp({recipe.mark: stamp_for(recipe, session.stamps)})


def counts_of(
    session: Session, layer: Layer, checks: Iterable[Check]
) -> list[tuple[Check, Counts]]:
    """Some of a layer's checks, judged now if the whole layer has not been. Nothing is written."""
    stamped, known = _stamped(session, checks), _recalled(session, layer)
    fresh = _judge(session, {s: check for s, check in stamped.items() if s not in known})
    known |= {stamp: _counts(judgement) for stamp, judgement in fresh.items()}
    return [(check, known[stamp]) for stamp, check in stamped.items()]


def suite_results(session: Session) -> list[dict[str, Any]]:
    """What Great Expectations returned for each suite that had something to judge."""
    found = "select suite_result from checks.outcomes where suite_result is not null"
    return [json.loads(text) for (text,) in session.work.execute(found).fetchall()]


def stop_on_bad_results(session: Session) -> None:
    errors = records(
        session.connection,
        f"select rule, subject, message from {MARTS.name} where severity = 'error' order by all",
    )
    if errors:
        shown = [f"  {row['rule']}: {row['subject']}: {row['message']}" for row in errors[:10]]
        raise NegawattError("\n".join([f"{len(errors)} results failed their checks.", *shown]))


def _stamped(session: Session, checks: Iterable[Check]) -> dict[str, Check]:
    code = bundle.folder_fingerprint(bundle.PACKAGE / "checks")
    return {session.stamp_of((code, check), check.reads): check for check in checks}


def _recalled(session: Session, layer: Layer) -> dict[str, Counts]:
    session.work.execute(
        "create table if not exists checks.outcomes "
        "(layer text, stamp text, counts text, suite_result text)"
    )
    found = session.work.execute(
        "select stamp, counts from checks.outcomes where layer = ?", [layer.folder]
    )
    return {stamp: json.loads(counts) for stamp, counts in found.fetchall()}


def _judge(session: Session, checks: dict[str, Check]) -> dict[str, Judgement]:
    """The next queries run while the last one's rows are judged."""

    def fetch(check: Check) -> pa.Table:
        with naming(check.own_file), session.cursor() as cursor:
            return cursor.sql(check.query).to_arrow_table()

    judged: dict[str, Judgement] = {}
    if checks:
        session.attach_marts()
    with ThreadPoolExecutor(2) as pool:
        for (stamp, check), rows in zip(
            checks.items(), pool.map(fetch, checks.values()), strict=True
        ):
            session.progress(f"Checking {check.judges}")
            with naming(check.own_file):
                judged[stamp] = judge_rows(session.connection, check, rows)
    return judged


def _counts(judgement: Judgement) -> Counts:
    return {
        part.rule.code: {name: getattr(part, name) for name in COUNTS}
        for outcome in judgement.outcomes
        for part in (outcome, *outcome.parts)
    }


def _remember(
    session: Session, layer: Layer, checks: dict[str, Check], fresh: dict[str, Judgement]
) -> None:
    """Keeps each check's results and breaches under its stamp, together or not at all."""
    tables = [_BREACHES.empty_table().append_column("stamp", pa.array([], _TEXT))]
    for stamp, judgement in fresh.items():
        if found := [breach for outcome in judgement.outcomes for breach in outcome.breaches]:
            with naming(checks[stamp].own_file):
                breaches = pa.Table.from_pylist(found, _BREACHES)
            tables.append(breaches.append_column("stamp", pa.repeat(stamp, len(found))))
    results = [each.suite_result and json.dumps(each.suite_result) for each in fresh.values()]
    table, recalled = layer.name, [stamp for stamp in checks if stamp not in fresh]
    with session.cursor() as cursor:
        cursor.register("found", pa.concat_tables(tables))
        cursor.begin()
        if recalled:
            cursor.execute(f"delete from {table} where stamp not in ?", [recalled])
            cursor.execute(f"insert into {table} from found")
        else:
            cursor.execute(f"create or replace table {table} as from found")
        cursor.execute(
            "delete from checks.outcomes where layer = ? and not list_contains(?::text[], stamp)",
            [layer.folder, recalled],
        )
        cursor.execute(
            "insert into checks.outcomes select ?, unnest(?), unnest(?), unnest(?)",
            [layer.folder, list(fresh), [json.dumps(_counts(j)) for j in fresh.values()], results],
        )
        cursor.commit()


def _write_results(session: Session, layer: Layer, judged: list[tuple[Check, Counts]]) -> None:
    results = [
        vars(part)
        | counts[part.code]
        | {"rule": part.code, "layer": layer.folder, "judges": check.judges}
        for check, counts in judged
        for rule in check.rules
        for part in rule.parts or [rule]
    ]
    session.write(layer.results, pa.Table.from_pylist(results, _RESULTS))


def _stamp_breaches(session: Session, layer: Layer) -> None:
    """By content, so that the same breaches rebuild nothing."""
    breaches = f"(select * exclude stamp from {layer.name}) as b"
    content = scalar(session.connection, f"select sum(md5_number_lower(b::text)) from {breaches}")
    session.stamp({layer.name: bundle.digest(str(_BREACHES), content)})
