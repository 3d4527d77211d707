"""The marts' file leaves the build when it is published, and is copied back when next needed."""

import logging
import os
import shutil
import stat
import time
import zlib
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

from negawatt.common.durable import move, sync
from negawatt.common.errors import NegawattError
from negawatt.workspace import Workspace

_PATIENCE_SECONDS = 30
_PART_BYTES = 1 << 26
_HELD_OPEN = (
    "Another program has warehouse.duckdb open, and this system does not let it be replaced. "
    "Close that program's connection and run again."
)


def require_replaceable(workspace: Workspace) -> None:
    """Windows refuses to rename a file that is open, even to its own name. This is asked before
    any result is kept, so that a statement is not closed by a run that cannot publish it."""
    if workspace.warehouse.exists():
        _replace(workspace.warehouse, workspace.warehouse, _HELD_OPEN)


def hand_over(workspace: Workspace) -> None:
    """Publishes the build's marts, which must be closed, by one rename."""
    sync(workspace.built_marts)
    # Where modes cannot be set, as on some shares, the old file has none of its own to keep.
    with suppress(OSError):
        shutil.copymode(workspace.warehouse, workspace.built_marts)
        workspace.built_marts.chmod(workspace.built_marts.stat().st_mode | stat.S_IWUSR)
    _note(workspace).write_text(_checksum(workspace.built_marts))
    # A log left by someone who wrote to the old file would be replayed into the new one.
    Path(f"{workspace.warehouse}.wal").unlink(missing_ok=True)
    kept = "Any statement or result of this run is kept, and the next run publishes it."
    _replace(workspace.built_marts, workspace.warehouse, f"{_HELD_OPEN} {kept}")


def take_back(workspace: Workspace) -> bool:
    """Whether the build has its marts. It takes no published file that has changed at all."""
    built, published, note = workspace.built_marts, workspace.warehouse, _note(workspace)
    copy = built.with_suffix(".copying")
    try:
        if not built.exists() and (checksum := note.read_text(errors="replace")):
            shutil.copyfile(published, copy)
            with ThreadPoolExecutor(1) as meanwhile:
                found = meanwhile.submit(_checksum, copy)
                sync(copy)
            if checksum == found.result():
                move(copy, built)
    except OSError as error:
        logging.getLogger(__name__).warning("The build has no marts to start from: %s", error)
    copy.unlink(missing_ok=True)
    note.unlink(missing_ok=True)
    return built.exists()


@contextmanager
def fetching_marts(workspace: Workspace) -> Iterator[bool]:
    """Takes them back meanwhile, if they are away and no other command is writing."""

    def fetch() -> None:
        with suppress(NegawattError, OSError), workspace.writer_lock(0, lambda: None):
            take_back(workspace)

    with ThreadPoolExecutor(1) as meanwhile:
        if is_away := _note(workspace).exists():
            meanwhile.submit(fetch)
        yield is_away


def _checksum(path: Path) -> str:
    """It is to show accidents, and takes a third of the time of a hash that would show forgery."""

    def of_part(start: int) -> int:
        buffer, checksum = memoryview(bytearray(1 << 20)), 0
        with path.open("rb", buffering=0) as file:
            file.seek(start)
            while file.tell() < start + _PART_BYTES and (count := file.readinto(buffer)):
                checksum = zlib.crc32(buffer[:count], checksum)
        return checksum

    size = path.stat().st_size
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return f"{size} {list(pool.map(of_part, range(0, size, _PART_BYTES)))}"


def _replace(source: Path, target: Path, complaint: str) -> None:
    for seconds_left in range(_PATIENCE_SECONDS, -1, -1):
        try:
            move(source, target)
            return
        except PermissionError as error:
            if not seconds_left:
                raise NegawattError(complaint) from error
            time.sleep(1)


def _note(workspace: Workspace) -> Path:
    return workspace.build / "handed_over"
