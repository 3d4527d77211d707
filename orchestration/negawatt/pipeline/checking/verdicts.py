"""Keeps what the checks found, so that a check, or a day of one, is judged only when it changes.

`checks.outcomes` has each check's counts, `checks.days` each day's, and the layer's own table
the breaches. A check's `identity` follows its code, and its `stamp` its data.
"""

import json
from dataclasses import dataclass, field
from typing import Any

import pyarrow as pa

from negawatt.checks.declaration import Check, Layer
from negawatt.checks.judge import COUNTS, Counts, Judgement, recounted
from negawatt.checks.own_rules import naming
from negawatt.common import bundle
from negawatt.common.database import scalar
from negawatt.pipeline.session import Session
from negawatt.pipeline.skipping.days import Days

_TEXT = pa.string()
_BREACHES = pa.schema(
    dict.fromkeys(("rule", "severity", "feed", "file", "subject", "message"), _TEXT)
    | {"load_id": pa.int32(), "line": pa.int64(), "held_kind": _TEXT, "held_id": _TEXT}
    | dict.fromkeys(("finding_id", "holds", "held_zone", "held_event_id"), _TEXT)
    | {"start_date": pa.date32(), "end_date": pa.date32(), "day": _TEXT}
)
_TABLES = {
    "outcomes": ("layer", "identity", "stamp", "counts", "suite_result"),
    "days": ("layer", "identity", "day", "counts"),
}


@dataclass
class Verdict:
    """One check on its way to being judged, with what need not be judged again."""

    check: Check
    kept: dict[str, Counts] = field(default_factory=dict)
    earlier_result: dict[str, Any] | None = None
    judgement: Judgement = field(default_factory=lambda: Judgement([], None))

    @property
    def counts(self) -> Counts:
        counts = self.judgement.counts
        for code, rule in counts.items():
            for name in COUNTS:
                rule[name] += sum(each[code][name] for each in self.kept.values() if each)
        return counts

    @property
    def suite_result(self) -> dict[str, Any] | None:
        if self.check.by_day is None:
            return self.judgement.suite_result
        return recounted([self.earlier_result, self.judgement.suite_result], self.counts)


def identity_of(check: Check) -> str:
    return bundle.digest(bundle.folder_fingerprint(bundle.PACKAGE / "checks"), check)


def recalled_counts(session: Session, layer: Layer) -> dict[str, Counts]:
    """By each check's stamp."""
    for table, columns in _TABLES.items():
        listed = ", ".join(f"{name} text" for name in columns)
        session.work.execute(f"create table if not exists checks.{table} ({listed})")
    found = session.work.execute(
        "select stamp, counts from checks.outcomes where layer = ?", [layer.folder]
    )
    return {stamp: json.loads(counts) for stamp, counts in found.fetchall()}


def has_days_kept(session: Session, check: Check) -> bool:
    kept = "select exists (from checks.days where identity = ?)"
    return bool(check.by_day and scalar(session.work, kept, [identity_of(check)]))


def pending_verdict(session: Session, check: Check, changed: Days | None) -> Verdict:
    """With the counts of the days that have not changed. None is all days."""
    if changed is None:
        return Verdict(check)
    identity, redone = [identity_of(check)], set(map(str, changed))
    days = session.work.execute("select day, counts from checks.days where identity = ?", identity)
    kept = {day: json.loads(counts) for day, counts in days.fetchall() if day not in redone}
    result = "select any_value(suite_result) from checks.outcomes where identity = ?"
    earlier = scalar(session.work, result, identity) if kept else None
    return Verdict(check, kept, earlier and json.loads(earlier))


def suite_results(session: Session) -> list[dict[str, Any]]:
    """What Great Expectations returned for each suite that had something to judge."""
    found = "select suite_result from checks.outcomes where suite_result is not null"
    return [json.loads(text) for (text,) in session.work.execute(found).fetchall()]


def remember(
    session: Session, layer: Layer, recalled: list[Check], fresh: dict[str, Verdict]
) -> None:
    """`fresh` is by each check's stamp. All is written, or nothing."""
    rows: dict[str, list[tuple[str | None, ...]]] = {"outcomes": [], "days": [], "kept": []}
    breaches = [_BREACHES.empty_table().append_column("identity", pa.array([], _TEXT))]
    for stamp, verdict in fresh.items():
        identity, result = identity_of(verdict.check), verdict.suite_result
        key = (layer.folder, identity)
        rows["outcomes"].append(
            (*key, stamp, json.dumps(verdict.counts), json.dumps(result) if result else None)
        )
        rows["kept"] += [(identity, name) for name in verdict.kept]
        rows["days"] += [
            (*key, day, json.dumps(counts)) for day, counts in verdict.judgement.day_counts.items()
        ]
        if found := [each for outcome in verdict.judgement.outcomes for each in outcome.breaches]:
            with naming(verdict.check.own_file):
                table = pa.Table.from_pylist(found, _BREACHES)
            breaches.append(table.append_column("identity", pa.repeat(identity, len(found))))
    is_outdated = """
        not list_contains($recalled::text[], identity)
        and not exists (from new_kept where (identity, day) = (old.identity, old.day))"""
    standing = {"recalled": list(map(identity_of, recalled))}
    with session.cursor() as cursor:
        cursor.register("found", pa.concat_tables(breaches))
        for name, columns in (_TABLES | {"kept": ("identity", "day")}).items():
            cursor.register(f"new_{name}", _as_text(columns, rows[name]))
        cursor.begin()
        if recalled or rows["kept"]:
            cursor.execute(f"delete from {layer.name} as old where {is_outdated}", standing)
            cursor.execute(f"insert into {layer.name} from found")
        else:
            cursor.execute(f"create or replace table {layer.name} as from found")
        standing_in = standing | {"layer": layer.folder}
        cursor.execute(
            f"delete from checks.days as old where layer = $layer and {is_outdated}", standing_in
        )
        cursor.execute(
            "delete from checks.outcomes "
            "where layer = $layer and not list_contains($recalled::text[], identity)",
            standing_in,
        )
        for name in _TABLES:
            cursor.execute(f"insert into checks.{name} from new_{name}")
        cursor.commit()


def stamp_breaches(session: Session, layer: Layer) -> None:
    """By content, so that the same breaches rebuild nothing."""
    session.connection.execute(
        f"create or replace view {layer.blocking} as from {layer.name} where severity <> 'warning'"
    )
    stamps = {}
    for name in (layer.name, layer.blocking):
        breaches = f"(select * exclude (identity, day) from {name}) as b"
        content = scalar(session.connection, f"select sum(hash(hash(b))) from {breaches}")
        stamps[name] = bundle.digest(str(_BREACHES), content)
    session.stamp(stamps)


def _as_text(columns: tuple[str, ...], rows: list[tuple[str | None, ...]]) -> pa.Table:
    return pa.table({n: pa.array([row[at] for row in rows], _TEXT) for at, n in enumerate(columns)})
