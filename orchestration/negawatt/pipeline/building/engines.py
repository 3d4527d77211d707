"""Runs dbt's nodes where each belongs: in the build, on Spark, or apart if it is the desk's own."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from negawatt.common.database import identifier, literal
from negawatt.pipeline.building.dbt import profile_variables
from negawatt.pipeline.building.manifest import Manifest
from negawatt.pipeline.building.nodes import Node
from negawatt.pipeline.building.published_tables import copy_table
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session
from negawatt.pipeline.spark.exchange import give_to_spark, take_from_spark


@dataclass(frozen=True)
class Result:
    status: str
    """dbt's: `success`, `error` or `skipped`, and for a test `pass`, `warn` or `fail`."""
    message: str = ""
    failures: int = 0
    seconds: float = 0
    sql: str | None = None
    """As dbt compiled it. A seed has none."""


def run_nodes(
    session: Session, plan: Plan, nodes: list[Node], variables: dict[str, Any] | None = None
) -> dict[str, Result]:
    """The nodes are all the product's or all the workspace's, and all tests or none."""
    # dbt builds nothing for an ephemeral model, and does not report it.
    results = {node.name: Result("success") for node in nodes if node.materialized == "ephemeral"}
    if not (left := [node for node in nodes if node.name not in results]):
        return results
    names = {node.unique_id: node.name for node in left}
    selection = [node.name.partition(".")[2] for node in left]
    arguments = [_command(left), "--indirect-selection", "empty", "--select", *selection]
    arguments += ["--vars", json.dumps(variables)] if variables else []
    if left[0].is_own:
        with _marts_lent(session):
            afresh = [] if left[0].tests else ["--full-refresh"]
            ran = run_dbt(session, plan.own_manifest, [*arguments, *afresh], "extensions")
        _take_own(session, plan, [r.node.unique_id for r in ran if r.status == "success"])
    else:
        session.attach_marts()
        ran = _run_on_engine(session, plan, left, [*arguments, "--no-populate-cache"])
    return results | {
        names[r.node.unique_id]: Result(
            str(r.status),
            r.message or "",
            r.failures or 0,
            r.execution_time,
            getattr(r.node, "compiled_code", None),
        )
        for r in ran
    }


def _command(nodes: list[Node]) -> str:
    """`build` does all three, but takes longer to make its selection."""
    if nodes[0].tests:
        return "test"
    return "build" if any(node.materialized == "seed" for node in nodes) else "run"


def run_dbt(
    session: Session, manifest: Manifest, arguments: list[str], target: str | None = None
) -> list[Any]:
    workspace = session.workspace
    dbt = replace(
        manifest.dbt,
        target=target or manifest.dbt.target,
        output=workspace.build / "dbt",
        logs=workspace.logs,
        variables=profile_variables(workspace, session.settings),
    )
    made = dbt.quietly(
        [*arguments, "--no-write-json"],
        manifest.parsed,
        lambda name: session.progress(f"Building {name}"),
    )
    return list(made.results)


def _run_on_engine(
    session: Session, plan: Plan, nodes: list[Node], arguments: list[str]
) -> list[Any]:
    if session.request.engine != "spark":
        return run_dbt(session, plan.manifest, arguments)
    give_to_spark(session, plan, nodes)
    ran = run_dbt(session, plan.manifest, arguments)
    built = {result.node.unique_id for result in ran if result.status == "success"}
    take_from_spark(session, plan, [n for n in nodes if n.unique_id in built and not n.tests])
    return ran


@contextmanager
def _marts_lent(session: Session) -> Iterator[None]:
    """The workspace's models run in a database of their own, which sees only the marts and cannot
    write to them."""
    session.connection.execute("detach warehouse")
    try:
        # The build gives up its memory meanwhile, so that the two do not each take the limit.
        session.connection.execute("set memory_limit = '128MB'")
        yield
    finally:
        session.connection.execute(f"set memory_limit = '{session.settings['memory_limit_mb']}MB'")
        session.connection.execute(f"attach {literal(session.workspace.built_marts)} as warehouse")


def _take_own(session: Session, plan: Plan, unique_ids: list[str]) -> None:
    """Copies them in beside the marts, to be published with them."""
    connection = session.connection
    connection.execute(
        f"attach {literal(session.workspace.built_extensions)} as extensions (read_only)"
    )
    try:
        for model in map(plan.own_manifest.document["nodes"].get, unique_ids):
            copy_table(connection, model, f"from extensions.custom.{identifier(model['name'])}")
    finally:
        connection.execute("detach extensions")
