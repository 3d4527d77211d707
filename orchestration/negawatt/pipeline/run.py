"""Runs one Dagster job in this process."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from logging.handlers import RotatingFileHandler
from typing import Any

from negawatt.errors import NegawattError
from negawatt.pipeline.request import Progress, Request
from negawatt.spark import require_spark
from negawatt.workspace import Workspace


def run_job(
    workspace: Workspace, request: Request, progress: Progress = lambda _: None, job: str = "settle"
) -> None:
    """Raises `NegawattError` if the run fails. Details go to the workspace's log."""
    with logging_to_file(workspace):
        progress("Starting")
        if request.engine == "spark":
            require_spark()
        from negawatt.defs import build_definitions
        from negawatt.defs.resource import run_config

        definitions = build_definitions(workspace, request.engine, progress, is_browsed=False)
        config = run_config(request.as_of, **request.tasks)
        config["loggers"] = {"console": {"config": {"log_level": "CRITICAL"}}}
        try:
            with _forgetful_instance() as instance:
                definitions.resolve_job_def(job).execute_in_process(config, instance=instance)
        except Exception as error:
            logging.getLogger(__name__).exception("The run failed")
            raise _explained(error, workspace) from error


def _forgetful_instance() -> Any:
    """Nobody will browse this run. Recording its assets, and looking them up, takes seconds."""
    import dagster as dg

    instance: Any = dg.DagsterInstance.ephemeral(settings={"telemetry": {"enabled": False}})
    record = instance.handle_new_event

    def record_if_of_the_run(event: dg.EventLogEntry, **options: Any) -> None:
        if event.dagster_event is not None and event.dagster_event.is_job_event:
            record(event, **options)

    instance.handle_new_event = record_if_of_the_run
    instance.get_asset_records = lambda *_, **__: []
    instance.fetch_observations = lambda *_, **__: dg.EventRecordsResult([], "", has_more=False)
    return instance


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


@contextmanager
def logging_to_file(workspace: Workspace) -> Iterator[None]:
    workspace.logs.mkdir(parents=True, exist_ok=True)
    handler = RotatingFileHandler(workspace.logs / "negawatt.log", "a", 5_000_000, 3, "utf-8")
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(name)s: %(message)s"))
    root = logging.getLogger()
    root.addHandler(handler)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: root.warning("%s", message)
            yield
    finally:
        root.removeHandler(handler)
        handler.close()
