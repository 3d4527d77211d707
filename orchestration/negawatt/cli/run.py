"""`negawatt run`, and the way that every computing command runs the graph."""

from datetime import date
from importlib import import_module
from pathlib import Path

import typer

from negawatt.checks.worker import start_worker
from negawatt.cli.as_json import Format, FormatName, printing_as
from negawatt.cli.options import HERE, AsOf, Engine, EngineName, Folder
from negawatt.cli.output import console, plain, say, showing_progress
from negawatt.common.errors import STOPPED, NegawattError, UsageError
from negawatt.ingest.listing import signature
from negawatt.pipeline.logs import logging_to_file
from negawatt.pipeline.notifying.failed_run import distrust_if_damaged, record_failure
from negawatt.pipeline.notifying.notify_command import notify
from negawatt.pipeline.publishing.marts_file import fetching_marts
from negawatt.pipeline.request import Request, today
from negawatt.pipeline.skipping.last_run import is_up_to_date, read_receipt
from negawatt.workspace import Workspace


def compute(folder: Path, as_of: date | None, engine: EngineName, **tasks: str) -> int:
    """Brings the workspace up to date, prints the summary, and gives the exit status."""
    from negawatt.cli.summary import print_summary

    workspace = Workspace.at(folder)
    request = Request(as_of or today(), engine.value, tasks)
    before = _publication(workspace)
    try:
        try:
            is_new = _bring_up_to_date(workspace, request)
        except KeyboardInterrupt:
            raise NegawattError(STOPPED) from None
        status = print_summary(workspace, read_receipt(workspace) if is_new else {})
    except Exception as error:
        is_ours = isinstance(error, NegawattError)
        message = record_failure(
            workspace, str(error) if is_ours else f"{type(error).__name__}: {error}"
        )
        _notify(workspace, message)
        if not is_ours:
            raise
        ending = (
            "The warehouse was published, but not its reports."
            if _publication(workspace) != before
            else "Nothing was published."
        )
        kind = UsageError if isinstance(error, UsageError) else NegawattError
        raise kind(f"{message}\n{ending}") from error
    _notify(workspace, None)
    return status


def _bring_up_to_date(workspace: Workspace, request: Request) -> bool:
    """Whether there was anything to do."""
    if is_up_to_date(workspace, request):
        say("Nothing is new since the last run.")
        return False
    start_worker()
    with showing_progress() as progress:
        progress("Starting")
        with logging_to_file(workspace), fetching_marts(workspace) as is_fetching:
            from negawatt.defs.execute import run_job

            if is_fetching:
                import_module("dbt.cli.main")

        try:
            run_job(workspace, request, progress)
        except NegawattError as error:
            if not distrust_if_damaged(workspace, str(error)):
                raise
            say("A database in .negawatt/ is damaged. Checking the store, and building again.")
            run_job(workspace, request, progress)
    return True


def _notify(workspace: Workspace, failure: str | None) -> None:
    if problem := notify(workspace, failure):
        console(stderr=True).print(plain(f"Warning: {problem}"), soft_wrap=True)


def _publication(workspace: Workspace) -> object:
    return workspace.warehouse.exists() and signature(workspace.warehouse.stat())


def run(
    folder: Folder = HERE,
    as_of: AsOf = None,
    engine: Engine = EngineName.DUCKDB,
    output: Format = FormatName.TEXT,
) -> None:
    """Ingest the inbox, check it, build and publish the warehouse."""
    with printing_as(output, folder):
        raise typer.Exit(compute(folder, as_of, engine))


COMMANDS = (run,)
