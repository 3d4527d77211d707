"""`negawatt verify` and `negawatt backup`."""

import signal
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from negawatt.cli.options import HERE, Folder
from negawatt.cli.output import say, showing_progress
from negawatt.common.errors import NegawattError
from negawatt.workspace import Workspace

if TYPE_CHECKING:
    from negawatt.pipeline.upkeep.verify import Verified


def verify(folder: Folder = HERE) -> None:
    """Check all stored state against its hashes. Exits with 1, and names what is damaged."""
    from negawatt.pipeline import session
    from negawatt.pipeline.upkeep import verify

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
    from negawatt.pipeline.upkeep.backup import back_up

    # Like Ctrl-C, these then let it remove its unfinished copy. `nohup` is respected.
    for number in (getattr(signal, n) for n in ("SIGTERM", "SIGHUP") if hasattr(signal, n)):
        if signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, signal.default_int_handler)
    try:
        with showing_progress() as progress:
            verified, left_out = back_up(Workspace.at(folder), target.resolve(), progress)
    except KeyboardInterrupt:
        raise NegawattError("The backup was stopped, and no copy was made.") from None
    for path in left_out:
        say(f"Left out, as another workspace or unreadable: {path}")
    _print(verified)
    say(f"Backed up to {target.resolve()}", "bold green")


def _print(verified: "Verified") -> None:
    say(f"{verified.load_count:,} loads and {len(verified.statements):,} statements are sound.")
    if verified.statements:
        say(f"The chain of statements ends in {verified.statements[-1]}")


COMMANDS = (verify, backup)
