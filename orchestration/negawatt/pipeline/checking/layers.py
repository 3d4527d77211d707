"""Runs a layer's checks, and writes the breaches that both report and enforce them."""

import re
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor

import pyarrow as pa

from negawatt.checks.declaration import MARTS, RELATION, Check, Layer
from negawatt.checks.judge import COUNTS, Counts, judge_rows
from negawatt.checks.own_rules import naming
from negawatt.common import bundle
from negawatt.common.database import records
from negawatt.common.errors import NegawattError
from negawatt.pipeline.checking.verdicts import (
    Verdict,
    has_days_kept,
    identity_of,
    pending_verdict,
    recalled_counts,
    remember,
    stamp_breaches,
)
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session
from negawatt.pipeline.skipping.changed_days import ChangedDays, Redo, Work
from negawatt.pipeline.skipping.days import Dating
from negawatt.pipeline.skipping.stamps import require_current, stamp_for

_TEXT = pa.string()
_RESULTS = pa.schema(
    dict.fromkeys(("rule", "layer", "severity", "section", "description", "judges"), _TEXT)
    | {"about": _TEXT, "waivable": pa.bool_()}
    | dict.fromkeys(COUNTS, pa.int64())
)


def judge_layer(session: Session, plan: Plan, layer: Layer) -> None:
    """Judges each check whose inputs changed, and recalls the outcome of the others."""
    recipe = plan.recipes[layer.name]
    require_current(session, plan, recipe.follows)
    checks, recalled = _stamped(session, plan.checks(layer)), recalled_counts(session, layer)
    if checks.keys() != recalled.keys() or layer.name not in session.stamps:
        fresh = _judge(session, plan, {s: c for s, c in checks.items() if s not in recalled})
        counts = {s: fresh[s].counts if s in fresh else recalled[s] for s in checks}
        session.unstamp([layer.name, layer.blocking])
        remember(session, layer, [checks[s] for s in checks if s not in fresh], fresh)
        judged = (verdict.check for verdict in fresh.values() if verdict.check.by_day)
        ChangedDays(session, plan).mark_done(_work_of(plan, check) for check in judged)
        _write_results(session, layer, [(checks[stamp], counts[stamp]) for stamp in checks])
        stamp_breaches(session, layer)
    session.stamp({recipe.mark: stamp_for(recipe, session.stamps)})


def counts_of(
    session: Session, plan: Plan, layer: Layer, checks: Iterable[Check]
) -> list[tuple[Check, Counts]]:
    """Some of a layer's checks, judged now if the whole layer has not been. Nothing is written."""
    stamped, known = _stamped(session, checks), recalled_counts(session, layer)
    fresh = _judge(session, plan, {s: check for s, check in stamped.items() if s not in known})
    known |= {stamp: verdict.counts for stamp, verdict in fresh.items()}
    return [(check, known[stamp]) for stamp, check in stamped.items()]


def stop_on_bad_results(session: Session) -> None:
    errors = records(
        session.connection,
        f"select rule, subject, message from {MARTS.name} where severity = 'error' order by all",
    )
    if errors:
        shown = [f"  {row['rule']}: {row['subject']}: {row['message']}" for row in errors[:10]]
        raise NegawattError("\n".join([f"{len(errors)} results failed their checks.", *shown]))


def _stamped(session: Session, checks: Iterable[Check]) -> dict[str, Check]:
    return {session.stamp_of(identity_of(check), check.reads): check for check in checks}


def _work_of(plan: Plan, check: Check) -> Work:
    constants = [plan.recipes[name].code for name in sorted(check.reads & plan.constants)]
    code = bundle.digest(identity_of(check), constants)
    return Work(check.name, code, Dating(str(check.by_day)), check.reads)


def _query_for(check: Check, redo: Redo | None) -> str:
    """The check's query, reading and giving only the days that changed."""
    if redo is None:
        return check.query

    def narrowed(name: re.Match[str]) -> str:
        condition = redo.conditions.get(name[0])
        return f"(from {name[0]} where {condition})" if condition else name[0]

    is_changed = Dating(str(check.by_day)).is_among(redo.days)
    return f"from ({RELATION.sub(narrowed, check.query)}) where {is_changed}"


def _judge(session: Session, plan: Plan, checks: dict[str, Check]) -> dict[str, Verdict]:
    """The next queries run while the last one's rows are judged."""

    def fetch(stamp: str) -> pa.Table:
        with naming(checks[stamp].own_file), session.cursor() as cursor:
            return cursor.sql(_query_for(checks[stamp], redos[stamp])).to_arrow_table()

    if checks:
        session.attach_marts()
    changes = ChangedDays(session, plan)
    redos = {
        stamp: changes.to_redo(_work_of(plan, check)) if has_days_kept(session, check) else None
        for stamp, check in checks.items()
    }
    verdicts = {
        stamp: pending_verdict(session, checks[stamp], redo.days if redo else None)
        for stamp, redo in redos.items()
    }
    with ThreadPoolExecutor(2) as pool:
        for verdict, rows in zip(verdicts.values(), pool.map(fetch, verdicts), strict=True):
            session.progress(f"Checking {verdict.check.judges}")
            with naming(verdict.check.own_file):
                verdict.judgement = judge_rows(session.connection, verdict.check, rows)
    return verdicts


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
