"""A consistent copy of a workspace, which is itself a workspace."""

import os
import shutil
import stat
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock

from negawatt.common.durable import move, sync
from negawatt.common.errors import UsageError
from negawatt.common.progress import Progress
from negawatt.pipeline.session import writing
from negawatt.pipeline.upkeep.verify import Verified, verify
from negawatt.store.damage import Damaged
from negawatt.workspace import Workspace

_PRODUCTS = ("negawatt.toml", "inbox", "extensions", "warehouse.duckdb", "reports")
_STORED = ("store.duckdb", "store.duckdb.wal", "witness.json", "files", "rules", "notified.json")
_UNFINISHED = ".unfinished-backup"


def back_up(workspace: Workspace, target: Path, progress: Progress) -> tuple[Verified, list[Path]]:
    """Waits for any run to end. The copy takes its name only once it is whole and verified.

    Also gives those of the user's own files and folders that it left out.
    """
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise UsageError(f"{target} is not an empty folder. Name a new one.")
    if any(
        target.is_relative_to((workspace.root / n).resolve()) for n in (*_PRODUCTS, ".negawatt")
    ):
        raise UsageError(f"{target} is within what is copied. Name a folder elsewhere.")
    with _scratch_beside(target) as scratch:
        copy = Workspace(scratch / "copy")
        copy.private.mkdir(parents=True)
        copy.inbox.mkdir()
        with writing(workspace, progress):
            progress("Copying")
            _copy_product_files(workspace, copy)
        left_out = _copy_own_files(workspace, copy, target)
        progress("Verifying")
        try:
            verified = verify(copy)
        except Damaged as error:
            raise Damaged([str(error)], "No backup was made.") from error
        shutil.copymode(workspace.private, copy.private)
        mode = stat.S_IMODE(workspace.root.stat().st_mode)
        if target.exists():
            mode &= target.stat().st_mode
            target.rmdir()
        copy.root.chmod(mode | stat.S_IRWXU)
        move(copy.root, target)
    return verified, left_out


@contextmanager
def _scratch_beside(target: Path) -> Iterator[Path]:
    """A backup that was killed leaves its folder with the lock free, and the next removes it."""
    target.parent.mkdir(parents=True, exist_ok=True)
    for lock in list(target.parent.glob(f"*{_UNFINISHED}/lock")):
        with suppress(OSError), FileLock(lock, timeout=0):
            shutil.rmtree(lock.parent)
    with (
        tempfile.TemporaryDirectory(_UNFINISHED, f"{target.name}-", target.parent) as scratch,
        FileLock(Path(scratch, "lock")),
    ):
        yield Path(scratch)


def _copy_product_files(workspace: Workspace, copy: Workspace) -> None:
    """Links are followed, since an inbox may be a link to a share."""
    for name in (*_PRODUCTS, *(f".negawatt/{name}" for name in _STORED)):
        source, placed = workspace.root / name, copy.root / name
        if source.is_dir():
            shutil.copytree(source, placed, copy_function=_copy, dirs_exist_ok=True)
        else:
            _copy(source, placed)


def _copy_own_files(workspace: Workspace, copy: Workspace, target: Path) -> list[Path]:
    """Whatever else the user keeps there, such as the script of `notify_command`.

    Gives what it leaves out: other workspaces, such as earlier backups, and what it cannot read.
    """
    left_out: list[Path] = []

    def is_passed_over(path: Path) -> bool:
        if path.parent == workspace.root and path.name in (*_PRODUCTS, ".negawatt"):
            return True
        if path == target or path.name.endswith(_UNFINISHED):
            return True
        if path.is_symlink():
            return False
        if not os.access(path, os.R_OK) or os.access(path / ".negawatt", os.F_OK):
            left_out.append(path)
            return True
        return False

    def copy_folder(source: Path, placed: Path) -> None:
        for path in (path for path in sorted(source.iterdir()) if not is_passed_over(path)):
            if path.is_symlink():
                (placed / path.name).symlink_to(path.readlink())
            elif path.is_dir():
                (placed / path.name).mkdir()
                copy_folder(path, placed / path.name)
                shutil.copymode(path, placed / path.name)
            else:
                _copy(path, placed / path.name)

    copy_folder(workspace.root, copy.root)
    return left_out


def _copy(source: Path | str, target: Path | str) -> None:
    """A file that left the inbox since it was listed, or is no plain file, is no loss."""
    if Path(source).is_file():
        shutil.copyfile(source, target)
        sync(Path(target))
        shutil.copymode(source, target)
