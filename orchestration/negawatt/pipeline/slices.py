"""Tells which *slices* of a relation have changed: its days, or the loads of a raw feed.

Checks and data tests use this to look again at only those.
"""

import re
from collections import defaultdict
from collections.abc import Collection

from negawatt import bundle
from negawatt.checks.declaration import RELATION, Check
from negawatt.database import literal, scalar
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session

Versions = dict[str, str]
"""For each slice, as text, what changes whenever its rows do."""


def can_slice(plan: Plan, relation: str, key: str | None) -> bool:
    """A table that is patched by that column can, and so can a raw feed by `load_id`."""
    if node := plan.nodes.get(relation):
        return node.partition_by.get(key or "") == f"{{}}.{key}"
    return key == "load_id" and relation.startswith("raw.")


def versions_of(session: Session, plan: Plan, relation: str, key: str) -> Versions:
    """Spark patches nothing, so its relations have no slices."""
    if session.request.engine != "duckdb":
        return {}
    node = plan.nodes.get(relation)
    # No reading gives way to another in `raw.meter`, so the ledger says all there is to know.
    source = node.partitions if node else {"raw.meter": "run.meter_loads"}.get(relation, relation)
    assert source is not None
    if (mark := (source, key, session.stamps[source])) not in session.slices:
        query = f"select {key}::text, sum(hash(hash(given)))::text from {source} as given"
        session.slices[mark] = dict(
            session.connection.execute(f"{query} group by {key}").fetchall()
        )
    code = node.code if node else ""
    return {name: code + version for name, version in session.slices[mark].items()}


def check_versions(session: Session, plan: Plan, check: Check) -> Versions:
    """What it reads that cannot be sliced bears on every slice, and counts by its content."""
    if check.slice_by is None:
        return {}
    sliced = _sliced(plan, check)
    parts = defaultdict(list)
    for relation in sliced:
        for name, version in versions_of(session, plan, relation, check.slice_by).items():
            parts[name].append((relation, version))
    others = sorted(check.reads - {*sliced}) if parts else []
    content = "select sum(hash(hash(given))) from {} as given"
    rest = bundle.digest([scalar(session.connection, content.format(name)) for name in others])
    return {name: bundle.digest(rest, versions) for name, versions in parts.items()}


def narrowed_query(
    plan: Plan, check: Check, changed: Collection[str], kept: Collection[str]
) -> str:
    """The check's query, reading only the slices that changed, and giving none that are kept."""
    key, sliced = check.slice_by, _sliced(plan, check)
    ordered = [literal(name) for name in sorted(changed, key=lambda name: (len(name), name))]
    is_changed = "false"
    if ordered:
        is_changed = (
            f"{key} between {ordered[0]} and {ordered[-1]} and {key} in ({', '.join(ordered)})"
        )

    def narrow(found: re.Match[str]) -> str:
        return f"(from {found[0]} where {is_changed})" if found[0] in sliced else found[0]

    is_kept = f"{key}::text in (select unnest(string_split({literal(' '.join(kept))}, ' ')))"
    return f"from ({RELATION.sub(narrow, check.query)}) where ({is_kept}) is not true"


def _sliced(plan: Plan, check: Check) -> list[str]:
    return [name for name in sorted(check.reads) if can_slice(plan, name, check.slice_by)]
