"""A consistent copy of a workspace, which is itself a workspace."""

import shutil
import tempfile
from pathlib import Path

from negawatt.durable import move, sync
from negawatt.errors import UsageError
from negawatt.pipeline.session import writing
from negawatt.pipeline.verify import Verified, verify
from negawatt.progress import Progress
from negawatt.store.damage import Damaged
from negawatt.workspace import Workspace

_COPIED = (
    *("negawatt.toml", "inbox", "extensions", "warehouse.duckdb", "reports"),
    *(f".negawatt/{name}" for name in ("store.duckdb", "store.duckdb.wal", "witness.json")),
    *(f".negawatt/{name}" for name in ("files", "rules", "notified.json")),
)


def back_up(workspace: Workspace, target: Path, progress: Progress) -> Verified:
    """Waits for any run to end. The copy takes its name only once it is whole and verified."""
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise UsageError(f"{target} is not an empty folder. Name a new one.")
    if any(target.is_relative_to((workspace.root / n).resolve()) for n in (*_COPIED, ".negawatt")):
        raise UsageError(f"{target} is within what is copied. Name a folder elsewhere.")
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=f".{target.name}-", dir=target.parent) as scratch:
        copy = Workspace(Path(scratch) / "copy")
        copy.private.mkdir(parents=True)
        copy.inbox.mkdir()
        with writing(workspace, progress):
            progress("Copying")
            for name in (name for name in _COPIED if (workspace.root / name).exists()):
                source, placed = workspace.root / name, copy.root / name
                if source.is_dir():
                    shutil.copytree(source, placed, copy_function=_copy, dirs_exist_ok=True)
                else:
                    _copy(source, placed)
        progress("Verifying")
        try:
            verified = verify(copy)
        except Damaged as error:
            raise Damaged([str(error)], "No backup was made.") from error
        if target.exists():
            target.rmdir()
        move(copy.root, target)
    return verified


def _copy(source: Path | str, target: Path | str) -> None:
    """A file that left the inbox since it was listed, or is no plain file, is no loss."""
    if Path(source).is_file():
        shutil.copyfile(source, target)
        sync(Path(target))
