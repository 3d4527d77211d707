"""Runs a layer's checks, and writes the breaches that both report and enforce them."""

import json
from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pyarrow as pa

from negawatt import bundle
from negawatt.checks.judge import COUNTS, Outcome, judge_rows
from negawatt.checks.suites import MARTS, Check, Layer, all_checks
from negawatt.database import records, scalar
from negawatt.errors import NegawattError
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


def judge_layer(session: Session, layer: Layer) -> list[tuple[Check, Counts]]:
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
    stale = {stamp: check for stamp, check in checks.items() if stamp not in recalled}
    fresh: dict[str, list[Outcome]] = {}
    with closing(_fetched(session, list(stale.values()))) as fetched:
        for (stamp, check), rows in zip(stale.items(), fetched, strict=True):
            session.progress(f"Checking {check.judges}")
            fresh[stamp] = judge_rows(connection, check, rows)
    counts = {
        stamp: _counts(fresh[stamp]) if stamp in fresh else json.loads(recalled[stamp])
        for stamp in checks
    }
    judged = [(check, counts[stamp]) for stamp, check in checks.items()]
    if counts.keys() != recalled.keys() or layer.name not in session.stamps:
        session.unstamp([layer.name])
        _remember(session, layer, counts, fresh)
        _write_results(session, layer, judged)
        _stamp_breaches(session, layer)
    return judged


def stop_on_bad_results(session: Session) -> None:
    errors = records(
        session.connection,
        f"select rule, subject, message from {MARTS.name} where severity = 'error' order by all",
    )
    if errors:
        shown = [f"  {row['rule']}: {row['subject']}: {row['message']}" for row in errors[:10]]
        raise NegawattError("\n".join([f"{len(errors)} results failed their checks.", *shown]))


def _fetched(session: Session, checks: list[Check]) -> Generator[pa.Table, None, None]:
    """Each check's rows. The next queries run while the last one's rows are judged."""

    def fetch(check: Check) -> pa.Table:
        with session.cursor() as cursor:
            return cursor.sql(check.query).to_arrow_table()

    with ThreadPoolExecutor(2) as pool:
        yield from pool.map(fetch, checks)


def _counts(outcomes: list[Outcome]) -> Counts:
    return {
        part.rule.code: {name: getattr(part, name) for name in COUNTS}
        for outcome in outcomes
        for part in (outcome, *outcome.parts)
    }


def _remember(
    session: Session, layer: Layer, counts: dict[str, Counts], fresh: dict[str, list[Outcome]]
) -> None:
    """Keeps each check's counts and breaches under its stamp, together or not at all."""
    found = [
        (stamp, breach)
        for stamp, outcomes in fresh.items()
        for outcome in outcomes
        for breach in outcome.breaches
    ]
    breaches = pa.Table.from_pylist([breach for _, breach in found], _BREACHES)
    stamps = pa.array([stamp for stamp, _ in found], _TEXT)
    table, recalled = layer.name, [stamp for stamp in counts if stamp not in fresh]
    with session.cursor() as cursor:
        cursor.register("found", breaches.append_column("stamp", stamps))
        cursor.begin()
        if recalled:
            cursor.execute(f"delete from {table} where stamp not in ?", [recalled])
            cursor.execute(f"insert into {table} from found")
        else:
            cursor.execute(f"create or replace table {table} as from found")
        cursor.execute("delete from checks.outcomes where layer = ?", [layer.folder])
        cursor.execute(
            "insert into checks.outcomes select ?, unnest(?), unnest(?)",
            [layer.folder, list(counts), list(map(json.dumps, counts.values()))],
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
