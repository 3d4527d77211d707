"""Runs one Dagster job in this process."""

import logging

import dagster as dg

from negawatt.defs import build_definitions
from negawatt.defs.resource import run_config
from negawatt.errors import NegawattError
from negawatt.pipeline.logs import logging_to_file
from negawatt.pipeline.request import Request
from negawatt.pipeline.spark import require_spark
from negawatt.progress import Progress
from negawatt.workspace import Workspace

_NO_TELEMETRY = {"telemetry": {"enabled": False}}


def run_job(
    workspace: Workspace, request: Request, progress: Progress = lambda _: None, job: str = "settle"
) -> None:
    """Raises `NegawattError` if the run fails. Details go to the workspace's log."""
    with logging_to_file(workspace):
        if request.engine == "spark":
            require_spark()
        definitions = build_definitions(workspace, request.engine, progress, is_browsed=False)
        config = run_config(request.as_of, **request.tasks)
        config["loggers"] = {"console": {"config": {"log_level": "CRITICAL"}}}
        try:
            with dg.DagsterInstance.ephemeral(settings=_NO_TELEMETRY) as instance:
                definitions.resolve_job_def(job).execute_in_process(config, instance=instance)
        except Exception as error:
            logging.getLogger(__name__).exception("The run failed")
            raise _explained(error, workspace) from error


def _explained(error: BaseException, workspace: Workspace) -> NegawattError:
    while not isinstance(error, NegawattError) and type(error).__module__.startswith("dagster"):
        if error.__cause__ is None:
            break
        error = error.__cause__
    if isinstance(error, NegawattError):
        return error
    # After a failed write, DuckDB answers every statement with a notice that quotes the cause.
    cause = str(error).rpartition("Original error:")[2].strip().partition("\n")[0]
    return NegawattError(f"{cause}\nDetails are in {workspace.logs / 'negawatt.log'}.")
