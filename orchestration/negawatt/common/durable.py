"""Writes that survive a loss of power."""

import errno
import os
from pathlib import Path

# How a file system says that it does not sync folders, as some network shares do not.
_NOT_OFFERED = (errno.EINVAL, errno.ENOTSUP, errno.ENOSYS, errno.EBADF, errno.EACCES, errno.EPERM)


def sync(path: Path) -> None:
    """Puts a file's bytes on the disk, or a folder's names wherever the system can."""
    is_folder = path.is_dir()
    try:
        descriptor = os.open(path, os.O_RDONLY if is_folder else os.O_RDWR)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
    except OSError as error:
        if not (is_folder and error.errno in _NOT_OFFERED):
            raise


def move(source: Path, target: Path) -> None:
    source.replace(target)
    sync(target.parent)
