"""The marts' file leaves the build when it is published, and is copied back when next needed."""

import logging
import shutil
from pathlib import Path

from negawatt.durable import move, sync
from negawatt.workspace import Workspace


def hand_over(workspace: Workspace) -> None:
    """Publishes the build's marts, which must be closed, by one rename."""
    sync(workspace.built_marts)
    _note(workspace).write_text(_mark(workspace.built_marts))
    # A log left by someone who wrote to the old file would be replayed into the new one.
    Path(f"{workspace.warehouse}.wal").unlink(missing_ok=True)
    move(workspace.built_marts, workspace.warehouse)


def take_back(workspace: Workspace) -> bool:
    """Whether the build has its marts. It takes no published file that anything has written to."""
    built, published, note = workspace.built_marts, workspace.warehouse, _note(workspace)
    copy = built.with_suffix(".copying")
    try:
        if not built.exists() and (mark := note.read_text()) == _mark(published):
            shutil.copyfile(published, copy)
            sync(copy)
            if mark == _mark(published):
                move(copy, built)
    except OSError as error:
        logging.getLogger(__name__).warning("The build has no marts to start from: %s", error)
    copy.unlink(missing_ok=True)
    note.unlink(missing_ok=True)
    return built.exists()


def _note(workspace: Workspace) -> Path:
    return workspace.build / "handed_over"


def _mark(path: Path) -> str:
    status = path.stat()
    return f"{status.st_size} {status.st_mtime_ns}"
