"""Writes that survive a loss of power."""

import os
from pathlib import Path


def sync(path: Path) -> None:
    """Puts a file's bytes, or a folder's names, on the disk. Windows cannot do it for a folder."""
    if path.is_dir() and os.name != "posix":
        return
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def move(source: Path, target: Path) -> None:
    source.replace(target)
    sync(target.parent)
