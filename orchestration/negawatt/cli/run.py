"""`negawatt run`, and the way that every computing command runs the graph."""

from datetime import date
from pathlib import Path

import typer

from negawatt.checks.worker import start_worker
from negawatt.cli.options import HERE, AsOf, Engine, EngineName, Folder
from negawatt.cli.output import say, showing_progress
from negawatt.errors import NegawattError
from negawatt.ingest.listing import signature
from negawatt.pipeline.receipt import is_up_to_date, read_receipt
from negawatt.pipeline.request import Request, today
from negawatt.workspace import Workspace


def compute(folder: Path, as_of: date | None, engine: EngineName, **tasks: str) -> int:
    """Brings the workspace up to date, prints the summary, and gives the exit status."""
    from negawatt.cli.summary import print_summary

    workspace = Workspace.at(folder)
    request = Request(as_of or today(), engine.value, tasks)
    if is_up_to_date(workspace, request):
        say("Nothing is new since the last run.")
        return print_summary(workspace, [])
    start_worker()
    before = _publication(workspace)
    try:
        with showing_progress() as progress:
            progress("Starting")
            from negawatt.defs.execute import run_job

            run_job(workspace, request, progress)
    except NegawattError as error:
        is_new = _publication(workspace) != before
        ending = (
            "The warehouse was published, but not its reports."
            if is_new
            else "Nothing was published."
        )
        raise type(error)(f"{error}\n{ending}") from error
    return print_summary(workspace, read_receipt(workspace).get("loaded", []))


def _publication(workspace: Workspace) -> object:
    return workspace.warehouse.exists() and signature(workspace.warehouse.stat())


def run(folder: Folder = HERE, as_of: AsOf = None, engine: Engine = EngineName.DUCKDB) -> None:
    """Ingest the inbox, check it, build and publish the warehouse."""
    raise typer.Exit(compute(folder, as_of, engine))


COMMANDS = (run,)
