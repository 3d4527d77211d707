"""Lists the inbox without reading any file."""

import os
import stat
from pathlib import Path

Signature = tuple[int, int, int]


def signature(status: os.stat_result) -> Signature:
    """Changes when a file does. The change time catches a tool that restores the modified time."""
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


def inbox_files(inbox: Path) -> dict[str, Signature]:
    """Every regular file at any depth, by its path within the inbox, in path order."""
    found: dict[str, Signature] = {}
    visited: set[Path] = set()
    for name, folders, files in os.walk(inbox, followlinks=True):
        folder = Path(name)
        folders.sort()
        if folder.resolve() in visited:
            folders.clear()
            continue
        visited.add(folder.resolve())
        for file in files:
            try:
                status = (folder / file).stat()
            except FileNotFoundError:
                continue
            if stat.S_ISREG(status.st_mode):
                found[(folder / file).relative_to(inbox).as_posix()] = signature(status)
    return dict(sorted(found.items()))
