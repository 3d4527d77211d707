"""Builds the dbt nodes that are out of date."""

from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext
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
        stamp = session.stamps[node.name] = session.stamp_of(node.code, node.follows)
        if before.get(node.name) != stamp:
            stale[node.unique_id] = node, stamp
    session.stamps = before
    if not stale:
        return {}
    session.unstamp(node.name for node, _ in stale.values())
    # dbt matches one tag far sooner than a few hundred names.
    for unique_id, parsed in plan.manifest.parsed.nodes.items():
        parsed.tags = ["stale"] if unique_id in stale else []
    arguments = ["build", "--indirect-selection", "empty", "--select", "tag:stale"]
    with _on_engine(session, plan, [node for node, _ in stale.values()]):
        results = run_dbt(session, plan.manifest, arguments)
    done = {r.node.unique_id: r for r in results if r.status in ("success", "pass")}
    session.stamp({stale[key][0].name: stale[key][1] for key in done})
    if done.keys() != stale.keys():
        failures = [f"{r.node.name}: {r.message}" for r in results if r.status in ("error", "fail")]
        raise NegawattError("The results could not be built or verified. " + "\n".join(failures))
    seconds = {stale[key][0].name: result.execution_time for key, result in done.items()}
    session.outcome.setdefault("seconds", {}).update(seconds)
    return seconds


def distrust_patches(session: Session, plan: Plan) -> None:
    """Forces a whole build of each patched table whose code changed or whose build was cut short.

    The models before it may hold only the partitions that were stale, so they are built again too.
    """
    heads = {name for name, node in plan.nodes.items() if node.selects_stale}
    partial = {
        name
        for name, node in plan.nodes.items()
        if node.materialized != "patched" and heads & plan.ancestors([name])
    }
    for node in plan.nodes.values():
        if node.materialized == "patched":
            mark = f"code of {node.name}"
            if node.name not in session.stamps or session.stamps.get(mark) != node.code:
                session.unstamp({node.name} | partial & plan.ancestors([node.name]))
                session.connection.execute(f"drop table if exists built.{node.name.split('.')[1]}")
                session.stamp({mark: node.code})


def _on_engine(session: Session, plan: Plan, nodes: list[Node]) -> AbstractContextManager[None]:
    if session.request.engine != "spark":
        return nullcontext()
    from negawatt.spark.exchange import building_on_spark

    return building_on_spark(session, plan, nodes)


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
