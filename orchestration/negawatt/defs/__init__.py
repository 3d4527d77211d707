"""The Dagster graph. `steps` describes it once, for the server, the commands and the tests."""

import dagster as dg

from negawatt.common.discovery import declared
from negawatt.defs.assets import graph_assets
from negawatt.defs.checks import graph_checks
from negawatt.defs.resource import session_resource
from negawatt.pipeline.plan import load_plan
from negawatt.workspace import Workspace
from negawatt.workspace.extensions import read_extensions


def build_definitions(workspace: Workspace) -> dg.Definitions:
    """The assets and checks, with the jobs, schedules and sensors of each module's AUTOMATION."""
    plan = load_plan("duckdb", read_extensions(workspace.root))
    graph = dg.Definitions(
        assets=graph_assets(plan),
        asset_checks=graph_checks(plan),
        resources={
            "session": session_resource(workspace, "duckdb", lambda _: None),
            "io_manager": dg.mem_io_manager,
        },
        # The steps share one database connection, so they share one process.
        executor=dg.in_process_executor,
    )
    automation = [make(workspace) for make in declared(__name__, "AUTOMATION")]
    return dg.Definitions.merge(graph, *automation)
