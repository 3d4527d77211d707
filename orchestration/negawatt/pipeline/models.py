"""Builds the dbt nodes that are out of date."""

from collections.abc import Iterable
from typing import Any

from negawatt.errors import NegawattError
from negawatt.pipeline.dbt import invoke
from negawatt.pipeline.manifest import Manifest
from negawatt.pipeline.plan import Node, Plan
from negawatt.pipeline.session import Session


def build_models(session: Session, plan: Plan, nodes: Iterable[Node]) -> dict[str, float]:
    """Gives the seconds that each rebuilt node took. Fails if a model or a data test does."""
    stale: dict[str, tuple[Node, str]] = {}
    before = dict(session.stamps)
    for node in nodes:
        stamp = session.stamps[node.name] = session.stamp_of(node.code, node.reads)
        if before.get(node.name) != stamp:
            stale[node.unique_id] = node, stamp
    session.stamps = before
    if not stale:
        return {}
    session.unstamp(node.name for node, _ in stale.values())
    selection = [node.selector for node, _ in stale.values()]
    arguments = ["build", "--indirect-selection", "empty", "--select", *selection]
    results = run_dbt(session, plan.manifest, arguments)
    done = {r.node.unique_id: r for r in results if r.status in ("success", "pass")}
    session.stamp({stale[key][0].name: stale[key][1] for key in done})
    if done.keys() != stale.keys():
        failures = [f"{r.node.name}: {r.message}" for r in results if r.status in ("error", "fail")]
        raise NegawattError("The results could not be built or verified. " + "\n".join(failures))
    return {stale[key][0].name: result.execution_time for key, result in done.items()}


def run_dbt(session: Session, manifest: Manifest, arguments: list[str]) -> list[Any]:
    workspace = session.workspace
    result = invoke(
        [*arguments, "--no-write-json"],
        session.request.engine,
        workspace.build / "dbt",
        workspace.logs,
        {"NEGAWATT_BUILD": str(workspace.build)},
        manifest.parsed,
        lambda name: session.progress(f"Building {name}"),
    )
    return list(result.result.results)
