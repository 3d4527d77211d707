"""What runs by itself under `negawatt serve`.

Every job runs the whole graph, which builds only what is stale, as of the day on which it starts.
Runs queue one at a time, and each holds the workspace's lock against the command line.
"""

import json
from datetime import date, timedelta
from typing import Any

import dagster as dg

from negawatt.common import bundle
from negawatt.defs.resource import run_config
from negawatt.defs.settle import SETTLE
from negawatt.ingest.listing import inbox_files
from negawatt.pipeline.request import Request, today
from negawatt.pipeline.skipping.last_run import is_up_to_date
from negawatt.workspace import Workspace
from negawatt.workspace.extensions import read_extensions

_EASTERN = "America/New_York"
_ON, _OFF = dg.DefaultScheduleStatus.RUNNING, dg.DefaultScheduleStatus.STOPPED
_FIRST_MONTH = "2012-01"
_LOOK_SECONDS = 15


def inbox_sensor(workspace: Workspace) -> dg.Definitions:
    @dg.sensor(
        job=SETTLE,
        minimum_interval_seconds=_LOOK_SECONDS,
        default_status=dg.DefaultSensorStatus.RUNNING,
        description="Settles when an input or setting has changed and then stood still.",
    )
    def inbox(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        seen, taken = json.loads(context.cursor or "[null, null]")
        settings = workspace.settings_file
        now = bundle.digest(
            inbox_files(workspace.inbox),
            settings.exists() and settings.read_bytes(),
            read_extensions(workspace.root),
        )
        context.update_cursor(json.dumps([now, now if now == seen else taken]))
        if now != seen:
            return dg.SkipReason("Something changed. Waiting to see that it is fully copied.")
        if now == taken or is_up_to_date(workspace, Request(today())):
            return dg.SkipReason("Nothing is new.")
        waiting = dg.RunsFilter(job_name=SETTLE.name, statuses=[dg.DagsterRunStatus.QUEUED])
        if context.instance.get_runs(waiting, limit=1):
            return dg.SkipReason("A run that will load it is already in the queue.")
        return dg.RunRequest()

    return dg.Definitions(sensors=[inbox])


def plain_schedules(_: Workspace) -> dg.Definitions:
    schedules = [
        dg.ScheduleDefinition(
            name,
            job=SETTLE,
            cron_schedule=cron,
            execution_timezone=_EASTERN,
            default_status=_ON,
            description=description,
        )
        for name, cron, description in [
            ("daily_settlement", "30 6 * * *", "Settles, and moves each deadline on by a day."),
            ("yearly_plc", "0 7 1 11 *", "Publishes next year's PLCs, once the summer is metered."),
        ]
    ]
    return dg.Definitions(schedules=schedules)


def monthly_schedules(workspace: Workspace) -> dg.Definitions:
    nbt = _monthly_job("nbt", "Computes a month's Net Benefits threshold.", months_ahead=2)
    close = _monthly_job("close", "Freezes a month as a statement, or restates it.", months_ahead=0)

    @dg.schedule("0 7 10 * *", job=nbt, execution_timezone=_EASTERN, default_status=_ON)
    def monthly_nbt(context: dg.ScheduleEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        """Computes next month's threshold, which is due by the 15th."""
        if not inbox_files(workspace.inbox / "generator_offers"):
            return dg.SkipReason("The inbox has no generator offers.")
        return dg.RunRequest(partition_key=f"{_first_day(context) + timedelta(days=31):%Y-%m}")

    @dg.schedule("0 7 5 * *", job=close, execution_timezone=_EASTERN, default_status=_OFF)
    def monthly_close(context: dg.ScheduleEvaluationContext) -> dg.RunRequest:
        """Closes last month. It is off until switched on, since a statement cannot be undone."""
        return dg.RunRequest(partition_key=f"{_first_day(context) - timedelta(days=1):%Y-%m}")

    return dg.Definitions(jobs=[nbt, close], schedules=[monthly_nbt, monthly_close])


def _monthly_job(task: str, description: str, months_ahead: int) -> Any:
    """A job with a partition for each month, so that the UI can backfill a range of them."""

    @dg.monthly_partitioned_config(
        _FIRST_MONTH, timezone=_EASTERN, fmt="%Y-%m", end_offset=months_ahead
    )
    def config(start: date, _end: date) -> dict[str, Any]:
        return run_config(None, **{task: f"{start:%Y-%m}"})

    return dg.define_asset_job(
        task, dg.AssetSelection.all(), config=config, description=description
    )


def _first_day(context: dg.ScheduleEvaluationContext) -> date:
    return context.scheduled_execution_time.date().replace(day=1)


AUTOMATION = (inbox_sensor, plain_schedules, monthly_schedules)
