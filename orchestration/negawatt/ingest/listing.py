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

    def walk(folder: Path, prefix: str) -> None:
        if (real := folder.resolve()) in visited:
            return
        visited.add(real)
        try:
            with os.scandir(folder) as listing:
                entries = list(listing)
        except OSError:
            return
        folders = []
        for entry in entries:
            try:
                # On Windows, a listing's own figures may be out of date.
                status = os.stat(entry.path)  # noqa: PTH116
            except FileNotFoundError:
                continue
            if stat.S_ISREG(status.st_mode):
                found[prefix + entry.name] = signature(status)
            elif stat.S_ISDIR(status.st_mode):
                folders.append(entry.name)
        for name in sorted(folders):
            walk(folder / name, f"{prefix}{name}/")

    walk(inbox, "")
    return dict(sorted(found.items()))
