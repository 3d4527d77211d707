"""Runs a command's job in this process."""

import logging
from dataclasses import replace

import dagster as dg

from negawatt.common.errors import STOPPED, NegawattError
from negawatt.common.progress import Progress
from negawatt.defs.keys import SESSION
from negawatt.defs.resource import run_config, session_resource
from negawatt.defs.steps import REPORTS, Step, steps_of
from negawatt.pipeline.logs import logging_to_file
from negawatt.pipeline.plan import load_plan
from negawatt.pipeline.request import Request
from negawatt.pipeline.session import Session
from negawatt.pipeline.skipping.last_run import write_receipt
from negawatt.pipeline.spark import require_spark
from negawatt.workspace import Workspace
from negawatt.workspace.extensions import read_extensions

_NO_TELEMETRY = {"telemetry": {"enabled": False}}
_INTERRUPTS = (KeyboardInterrupt, dg.DagsterExecutionInterruptedError)


def run_job(
    workspace: Workspace,
    request: Request,
    progress: Progress = lambda _: None,
    *,
    with_reports: bool = True,
) -> None:
    """Raises `NegawattError` if the run fails. Details go to the workspace's log."""
    with logging_to_file(workspace):
        if request.engine == "spark":
            require_spark()
        job = command_job(workspace, request.engine, progress, with_reports=with_reports)
        config = run_config(request.as_of, **request.tasks)
        config["loggers"] = {"console": {"config": {"log_level": "CRITICAL"}}}
        try:
            with dg.DagsterInstance.ephemeral(settings=_NO_TELEMETRY) as instance:
                job.execute_in_process(config, instance=instance)
        except (Exception, KeyboardInterrupt, dg.DagsterExecutionInterruptedError) as error:
            logging.getLogger(__name__).exception("The run failed")
            raise _explained(error, workspace) from error


def command_job(
    workspace: Workspace, engine: str, progress: Progress, *, with_reports: bool = True
) -> dg.JobDefinition:
    """The server's graph, with one op for each step.

    Dagster records several events for each asset, which would take a sixth of a small run, and a
    command throws its Dagster instance away.
    """
    steps = steps_of(load_plan(engine, read_extensions(workspace.root)))
    if not with_reports:
        steps = [replace(s, run=_leave_receipt) if REPORTS in s.makes else s for s in steps]
    maker = {name: step.name for step in steps for name in step.makes}

    @dg.job(
        resource_defs={
            "session": session_resource(workspace, engine, progress),
            "io_manager": dg.mem_io_manager,
        }
    )
    def settle() -> None:
        done: dict[str, object] = {}
        for step in steps:
            before = {maker[name] for reads in step.makes.values() for name in reads} - {step.name}
            after = {"after": [done[name] for name in sorted(before)]} if before else {}
            done[step.name] = _op(step)(**after)

    return settle


def _leave_receipt(session: Session, _: object) -> None:
    write_receipt(session.workspace, session.outcome)


def _op(step: Step) -> dg.OpDefinition:
    @dg.op(
        name=step.name,
        ins={"after": dg.In(dg.Nothing)},
        out=dg.Out(dg.Nothing),
        required_resource_keys=SESSION,
    )
    def op(context: dg.OpExecutionContext) -> None:
        step.run(context.resources.session, step.makes)

    return op


def _explained(error: BaseException, workspace: Workspace) -> NegawattError:
    if _was_interrupted(error):
        return NegawattError(STOPPED)
    while not isinstance(error, NegawattError) and type(error).__module__.startswith("dagster"):
        if error.__cause__ is None:
            break
        error = error.__cause__
    if isinstance(error, NegawattError):
        return error
    # After a failed write, DuckDB answers every statement with a notice that quotes the cause.
    cause = str(error).rpartition("Original error:")[2].strip().partition("\n")[0]
    return NegawattError(f"{cause}\nDetails are in {workspace.logs / 'negawatt.log'}.")


def _was_interrupted(error: BaseException | None) -> bool:
    """DuckDB and Dagster each wrap an interrupt in an error of their own.

    Dagster raises a cause again, so the chain of causes can be a circle.
    """
    causes = []
    while error is not None and error not in causes:
        causes.append(error)
        error = error.__cause__ or error.__context__
    return any(isinstance(cause, _INTERRUPTS) for cause in causes)
