"""dbt's own command line on a workspace's private build. Nothing that it does is published."""

import re
from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from datetime import date
from importlib.metadata import version

import duckdb

from negawatt.common.database import connect, scalar
from negawatt.common.errors import UsageError
from negawatt.common.progress import Progress
from negawatt.pipeline.build_folder import lent
from negawatt.pipeline.build_unpublished import build_relations
from negawatt.pipeline.building.dbt import profile_variables
from negawatt.pipeline.plan import Plan, load_plan
from negawatt.pipeline.request import Request, today
from negawatt.pipeline.session import Session, session_on, writing
from negawatt.pipeline.skipping.stamps import out_of_date
from negawatt.workspace import Workspace
from negawatt.workspace.extensions import read_extensions
from negawatt.workspace.published import open_warehouse

# Short options can be run together, as in -qV.
_VERSION = re.compile(r"--version$|-[dfhqx]*[vV]")


def run_command(workspace: Workspace, arguments: Sequence[str], progress: Progress) -> int:
    """Gives dbt's exit status."""
    if any(map(_VERSION.match, arguments)):
        # dbt's own answer asks the package index for the latest release.
        print("\n".join(f"{name} {version(name)}" for name in ("dbt-core", "dbt-duckdb")))
        return 0
    if "deps" in arguments[:1] or any(word.startswith("--add-package") for word in arguments):
        raise UsageError("The project uses no dbt packages, and negawatt downloads nothing.")
    extensions = read_extensions(workspace.root)
    plan = load_plan("duckdb", extensions)
    with writing(workspace, progress) as settings:
        request = Request(_published_date(workspace) or today())
        with session_on(workspace, request, settings, progress, trust_changes=True) as session:
            # dbt's sources include the checks' results and the fits, which need its models.
            product = [n for n, node in plan.nodes.items() if not node.tests and not node.is_own]
            if _needs_building(session, plan, product):
                build_relations(session, plan, product)
        connect(workspace.built_extensions).close()
        dbt = replace(
            plan.own_manifest.dbt,
            target="duckdb",
            output=workspace.private / "dbt" / "target",
            logs=workspace.logs,
            variables=profile_variables(workspace, settings),
        )
        parsed = plan.own_manifest.parsed
        with lent(workspace):
            result = dbt.command(arguments, parsed)
    if result.exception is not None:
        raise UsageError(f"dbt could not run: {result.exception}") from result.exception
    return 0 if result.success else 1


def _needs_building(session: Session, plan: Plan, models: list[str]) -> bool:
    """Publication adds to the kept results, after which the models that read them are still
    as they were published."""
    waiting = out_of_date(plan, models, session.stamps)
    kept = {name for name in plan.sources if name.startswith("kept.")}
    return any(name not in session.stamps or not plan.reads[name] & kept for name in waiting)


def _published_date(workspace: Workspace) -> date | None:
    if not workspace.warehouse.exists():
        return None
    try:
        with closing(open_warehouse(workspace)) as connection:
            return scalar(connection, "select as_of_date from marts.publication")
    except duckdb.Error:
        return None
