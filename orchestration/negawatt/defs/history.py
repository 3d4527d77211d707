"""Keeps the server's history of runs from growing for ever."""

import shutil
import sqlite3
import time
from contextlib import closing
from pathlib import Path

import dagster as dg

KEPT_RUNS = 20
# The sensors that tell how a run ended must see it first.
_GRACE_SECONDS = 3600
_STATUS = dg.DagsterRunStatus


def fail_abandoned_runs(instance: dg.DagsterInstance) -> None:
    """A run that was cut short would keep the queue's one place for ever."""
    begun = dg.RunsFilter(statuses=[_STATUS.STARTING, _STATUS.STARTED, _STATUS.CANCELING])
    for run in instance.get_runs(begun):
        instance.report_run_failed(run, "The server stopped during this run.")


def forget_old_runs(instance: dg.DagsterInstance, home: Path) -> None:
    """Dagster's `delete_run` leaves the run's own files, and its checks' results."""
    ended = dg.RunsFilter(statuses=[_STATUS.SUCCESS, _STATUS.FAILURE, _STATUS.CANCELED])
    events = home / "history" / "runs"
    for record in instance.get_run_records(ended)[KEPT_RUNS:]:
        if time.time() - record.update_timestamp.timestamp() > _GRACE_SECONDS:
            run_id = record.dagster_run.run_id
            with closing(sqlite3.connect(events / "index.db", timeout=30)) as index, index:
                index.execute("delete from asset_check_executions where run_id = ?", [run_id])
            instance.delete_run(run_id)
            for path in events.glob(f"{run_id}.db*"):
                path.unlink(missing_ok=True)
            shutil.rmtree(home / "storage" / run_id, ignore_errors=True)
