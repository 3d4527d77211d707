"""The resource that holds a workspace for the length of one Dagster run."""

from collections.abc import Iterator
from datetime import date
from typing import Any

import dagster as dg

from negawatt.common.progress import Progress
from negawatt.pipeline.request import Request, today
from negawatt.pipeline.session import Session, open_session
from negawatt.workspace import Workspace

_CONFIG = {
    "as_of": dg.Field(str, default_value="", description="YYYY-MM-DD; today if blank."),
    "tasks": dg.Field(dg.Map(str, str), default_value={}, description="Work beyond a plain run."),
}


def run_config(as_of: date | None = None, **tasks: str) -> dict[str, Any]:
    config = {"as_of": as_of.isoformat() if as_of else "", "tasks": tasks}
    return {"resources": {"session": {"config": config}}}


def session_resource(
    workspace: Workspace, engine: str, progress: Progress
) -> dg.ResourceDefinition:
    @dg.resource(config_schema=_CONFIG, description="The workspace, locked for this run.")
    def session(context: dg.InitResourceContext) -> Iterator[Session]:
        config = context.resource_config
        as_of = date.fromisoformat(config["as_of"]) if config["as_of"] else today()
        with open_session(workspace, Request(as_of, engine, config["tasks"]), progress) as opened:
            yield opened

    return session
