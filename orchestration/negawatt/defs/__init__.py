"""The Dagster graph. One factory serves the command line, the tests and the server."""

import dagster as dg

from negawatt.defs.assets import graph_definitions
from negawatt.defs.resource import session_resource
from negawatt.discovery import declared
from negawatt.pipeline.plan import load_plan
from negawatt.pipeline.request import Progress
from negawatt.workspace import Workspace


def build_definitions(
    workspace: Workspace,
    engine: str = "duckdb",
    progress: Progress = lambda _: None,
    *,
    is_browsed: bool = True,
) -> dg.Definitions:
    """The assets and checks, with the jobs, schedules and sensors of each module's AUTOMATION."""
    shared = dg.Definitions(
        resources={
            "session": session_resource(workspace, engine, progress),
            "io_manager": dg.mem_io_manager,
        },
        # The steps share one database connection, so they share one process.
        executor=dg.in_process_executor,
    )
    automation = [make(workspace) for make in declared(__name__, "AUTOMATION")]
    return dg.Definitions.merge(
        shared, graph_definitions(load_plan(engine), is_browsed), *automation
    )
