"""Under `negawatt serve`, tells someone how each run ended."""

from typing import Any

import dagster as dg

from negawatt.pipeline.notifying.failed_run import record_failure
from negawatt.pipeline.notifying.notify_command import notify
from negawatt.workspace import Workspace

_OPTIONS: dict[str, Any] = {
    "minimum_interval_seconds": 10,
    "default_status": dg.DefaultSensorStatus.RUNNING,
}


def watch_runs(workspace: Workspace) -> dg.Definitions:
    @dg.run_failure_sensor(**_OPTIONS)
    def tell_of_failure(context: dg.RunFailureSensorContext) -> None:
        """Shows the failure on the first page, and runs notify_command."""
        message = _cause(context)
        if not _is_superseded(context, workspace):
            message = record_failure(workspace, message)
        if problem := notify(workspace, message):
            context.log.warning(problem)

    @dg.run_status_sensor(run_status=dg.DagsterRunStatus.SUCCESS, **_OPTIONS)
    def tell_of_matters(context: dg.RunStatusSensorContext) -> None:
        """Runs notify_command if the published results have a new matter for a person."""
        if workspace.warehouse.exists() and (problem := notify(workspace, None)):
            context.log.warning(problem)

    return dg.Definitions(sensors=[tell_of_failure, tell_of_matters])


def _cause(context: dg.RunFailureSensorContext) -> str:
    """The first error that is not Dagster's own wrapping of it."""
    failures = context.instance.all_logs(
        context.dagster_run.run_id,
        of_type={dg.DagsterEventType.STEP_FAILURE, dg.DagsterEventType.RESOURCE_INIT_FAILURE},
    )
    events = [entry.dagster_event for entry in failures] + [context.failure_event]
    errors = [getattr(event and event.event_specific_data, "error", None) for event in events]
    error = next(filter(None, errors), None)
    while error and error.cause and str(error.cls_name).startswith("Dagster"):
        error = error.cause
    return error.message.partition(": ")[2].strip() if error else str(context.failure_event.message)


def _is_superseded(context: dg.RunFailureSensorContext, workspace: Workspace) -> bool:
    record = context.instance.get_run_record_by_id(context.dagster_run.run_id)
    ended = record and record.end_time
    return bool(ended and workspace.receipt.exists() and workspace.receipt.stat().st_mtime > ended)


AUTOMATION = (watch_runs,)
