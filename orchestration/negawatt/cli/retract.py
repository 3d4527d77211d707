"""`negawatt retract`."""

import os
from collections.abc import Collection
from pathlib import Path
from typing import Annotated

import typer

from negawatt.cli.options import HERE, AsOf, Engine, EngineName, Folder
from negawatt.cli.output import say, showing_progress
from negawatt.cli.run import compute
from negawatt.common.errors import UsageError, nearest
from negawatt.pipeline.request import Request, today
from negawatt.workspace import Workspace


def retract(
    file: Annotated[Path, typer.Argument(help="The file, or its path within the inbox.")],
    undo: Annotated[
        bool, typer.Option("--undo", help="Make a retracted file count again.")
    ] = False,
    run: Annotated[bool, typer.Option(help="Then run, so that the warehouse shows it.")] = True,
    folder: Folder = HERE,
    as_of: AsOf = None,
    engine: Engine = EngineName.DUCKDB,
) -> None:
    """Withdraw a loaded file, and keep the record of it."""
    from negawatt.pipeline.session import open_session
    from negawatt.store.ledger import Ledger

    workspace = Workspace.at(folder)
    request = Request(as_of or today(), engine.value)
    with showing_progress() as progress, open_session(workspace, request, progress) as session:
        ledger = Ledger.open(session.connection)
        name = _loaded_path(file, workspace, ledger.versions)
        loads = ledger.restore(name) if undo else ledger.retract(name)
        moved = ledger.moved_to(name)
    if moved and not undo and not loads:
        raise UsageError(f"The rows of {name} now count as {moved}. Retract that.")
    if loads:
        rows = sum(load.row_count for load in loads)
        versions = f" in {len(loads)} versions" if len(loads) > 1 else ""
        say(f"{'Restored' if undo else 'Retracted'} {name}: {rows:,} rows{versions}.")
    else:
        say(f"{name} is not retracted." if undo else f"No rows of {name} count any more.")
    if run:
        raise typer.Exit(compute(folder, as_of, engine))
    say("The warehouse changes at the next `negawatt run`.")


def _loaded_path(file: Path, workspace: Workspace, loaded: Collection[str]) -> str:
    """The ledger's name for a file, which need not be in the inbox any more."""
    for path in (file, workspace.root / file, workspace.inbox / file):
        plain = Path(os.path.abspath(path))  # noqa: PTH100
        for spelling in (plain, plain.parent.resolve() / plain.name):
            name = Path(os.path.relpath(spelling, workspace.inbox)).as_posix()
            if name in loaded:
                return name
    namesakes = sorted(name for name in loaded if Path(name).name == file.name)
    if len(namesakes) == 1 and len(file.parts) == 1:
        return namesakes[0]
    hint = f" Name one of: {', '.join(namesakes[:10])}." if namesakes else ""
    if loaded and not namesakes:
        hint = f" {nearest(file.as_posix(), loaded)}"
    raise UsageError(f"No file was loaded from {file}.{hint}")


COMMANDS = (retract,)
