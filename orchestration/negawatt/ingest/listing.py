"""Lists the inbox without reading any file."""

import os
import stat
from operator import attrgetter
from pathlib import Path

Signature = tuple[int, int, int]


def signature(status: os.stat_result) -> Signature:
    """Changes when a file does. The change time catches a tool that restores the modified time."""
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


def inbox_files(inbox: Path) -> dict[str, Signature]:
    """Every regular file at any depth, by its path within the inbox, in path order."""
    found: dict[str, Signature] = {}
    visited: set[str] = set()

    def walk(folder: str, real: str, prefix: str) -> None:
        if real in visited:
            return
        visited.add(real)
        try:
            with os.scandir(folder) as listing:
                entries = sorted(listing, key=attrgetter("name"))
        except OSError:
            return
        for entry in entries:
            if entry.is_dir():
                # Resolving each of a folder for each account would take seconds.
                may_be_link = entry.is_symlink() or os.name == "nt"
                target = os.path.realpath(entry) if may_be_link else real + os.sep + entry.name
                walk(entry.path, target, f"{prefix}{entry.name}/")
                continue
            try:
                # On Windows, a listing's own figures may be out of date.
                status = os.stat(entry.path)  # noqa: PTH116
            except FileNotFoundError:
                continue
            if stat.S_ISREG(status.st_mode):
                found[prefix + entry.name] = signature(status)

    walk(str(inbox), os.path.realpath(inbox), "")
    return dict(sorted(found.items()))
