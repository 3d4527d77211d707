"""`negawatt try`."""

import json
import shlex
import tempfile
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

import typer

from negawatt.checks.worker import start_worker
from negawatt.cli.as_json import FormatName
from negawatt.cli.options import HERE, AsOf, Engine, EngineName, Folder
from negawatt.cli.output import print_table, say, showing_progress
from negawatt.common.errors import NegawattError, UsageError
from negawatt.pipeline.request import Request, today
from negawatt.settings import parse_assignment
from negawatt.workspace import Workspace

_MOST_SHOWN = 40
_TITLES = {
    "changes": "Dollars. What is held counts as nothing",
    "thresholds": "Net Benefits thresholds",
    "holds": "Holds made and released",
    "findings": "New errors and doubts",
}


def try_(
    files: Annotated[
        Path | None,
        typer.Argument(metavar="[DIR]", help="Files to lay over the inbox, in DIR/<feed>/."),
    ] = None,
    assignments: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="A setting to try. May be repeated."),
    ] = None,
    into: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Keep the trial's workspace here, to query and browse."),
    ] = None,
    folder: Folder = HERE,
    as_of: AsOf = None,
    engine: Engine = EngineName.DUCKDB,
    output: Annotated[FormatName, typer.Option("--format", help="How to print.")] = FormatName.TEXT,
) -> None:
    """Show what a run would change, perhaps with other files or settings. Changes nothing."""
    from negawatt.trial.copying import copy_for_trial, files_to_lay_over

    workspace = Workspace.at(folder)
    settings = dict(map(parse_assignment, assignments or []))
    laid_over = files_to_lay_over(files) if files else {}
    if into:
        _require_room(into, [workspace.inbox, workspace.private, workspace.reports, files])
    start_worker()
    with (
        tempfile.TemporaryDirectory(prefix="negawatt-try-") as scratch,
        showing_progress() as progress,
    ):
        from negawatt.trial.changes import run_trial

        trial = Workspace((into or Path(scratch, "trial")).resolve())
        copy_for_trial(workspace, trial, laid_over, settings, progress, is_kept=bool(into))
        request = Request(as_of or today(), engine.value)
        try:
            found = run_trial(trial, request, Path(scratch), progress, with_reports=bool(into))
        except NegawattError as error:
            cause = str(error) if into else str(error).partition("\nDetails are in")[0]
            advice = "" if into else " With --into DIR, its log is kept."
            raise NegawattError(
                f"{cause}\nThe trial failed, and changed nothing.{advice}"
            ) from error
    if output is FormatName.JSON:
        print(json.dumps(found | {"into": into and str(trial.root)}, default=_in_json))
        return
    _print(found)
    if into:
        say(f"The trial is kept. Open {trial.reports / 'index.html'}")
        say(f"or query it with -w {shlex.quote(str(into))}")


def _require_room(into: Path, taken: list[Path | None]) -> None:
    if into.exists() and (not into.is_dir() or any(into.iterdir())):
        raise UsageError(f"{into} is not an empty folder. Name another with --into.")
    for folder in filter(None, taken):
        if into.resolve().is_relative_to(folder.resolve()):
            raise UsageError(f"{into} is within {folder}. Name a folder elsewhere with --into.")


def _in_json(value: Decimal | date) -> float | str:
    return float(value) if isinstance(value, Decimal) else str(value)


def _print(found: dict[str, Any]) -> None:
    last = found["published_as_of"]
    against = f"the publication as of {last}" if last else "nothing, since none is published"
    say(f"A run as of {found['as_of']}, against {against}.", "bold")
    for name, title in _TITLES.items():
        if rows := found[name]:
            say(f"\n{title}:")
            shown = [[_cell(*pair) for pair in row.items()] for row in rows[:_MOST_SHOWN]]
            print_table(list(rows[0]), shown)
            if len(rows) > _MOST_SHOWN:
                say(f"and {len(rows) - _MOST_SHOWN:,} more, which --format json lists")
    if not all(row["would_settle"] for row in found["thresholds"]):
        say(
            "Where would_settle is False, it is what the offers would give. A final threshold is "
            "replaced only by `negawatt nbt MONTH`, and PJM's posted one settles before it."
        )
    net = sum(row["change_usd"] for row in found["changes"])
    moved = f"The net change is {'-' * (net < 0)}${abs(net):,.2f}."
    say(f"\n{moved if found['changes'] else 'No total would change.'}", "bold")
    say("Nothing in the workspace was changed.")


def _cell(name: str, value: object) -> object:
    return f"{value:%Y-%m}" if name == "month" else value


COMMANDS = (try_,)
