"""`negawatt verify` and `negawatt backup`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from negawatt.cli.options import HERE, Folder
from negawatt.cli.output import say, showing_progress
from negawatt.workspace import Workspace

if TYPE_CHECKING:
    from negawatt.pipeline.verify import Verified


def verify(folder: Folder = HERE) -> None:
    """Check all stored state against its hashes. Exits with 1, and names what is damaged."""
    from negawatt.pipeline import session, verify

    workspace = Workspace.at(folder)
    with showing_progress() as progress, session.writing(workspace, progress):
        progress("Verifying")
        verified = verify.verify(workspace)
    _print(verified)


def backup(
    target: Annotated[Path, typer.Argument(metavar="DEST", help="A new or empty folder.")],
    folder: Folder = HERE,
) -> None:
    """Make a verified copy, which is itself a workspace. It is safe beside `serve`."""
    from negawatt.pipeline.backup import back_up

    with showing_progress() as progress:
        verified = back_up(Workspace.at(folder), target.resolve(), progress)
    _print(verified)
    say(f"Backed up to {target.resolve()}", "bold green")


def _print(verified: "Verified") -> None:
    say(f"{verified.load_count:,} loads and {len(verified.statements):,} statements are sound.")
    if verified.statements:
        say(f"The chain of statements ends in {verified.statements[-1]}")


COMMANDS = (verify, backup)
