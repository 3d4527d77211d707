"""Copies an inbox file into the store, unless something is still writing it."""

import errno
import hashlib
import os
import signal
import sys
import time
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from negawatt.ingest import limits
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.listing import Signature, signature

STILL_CHANGING = "file_still_changing"
_QUIET_SECONDS = 2.0


def copy_and_hash(path: Path, copy: Path, listed: Signature) -> str:
    """Gives the SHA-256 of the bytes, which are those of the file as it was listed."""
    limits.enforce("bytes", listed[0], limits.FILE_BYTES)
    try:
        source = path.open("rb")
    except OSError as error:
        message = f"The file cannot be opened: {error.strerror}."
        raise Refusal(Problem("unreadable_file", message)) from None
    checksum, ending = hashlib.sha256(), b"\n"
    buffer = memoryview(bytearray(min(listed[0] + 1, 16 * limits.MIB)))
    with source, copy.open("wb") as target, ThreadPoolExecutor(2) as pool:
        if _is_open_for_writing(source):
            raise _unfinished("Another program has the file open for writing.")
        opened = signature(os.fstat(source.fileno()))
        syncs: list[Future[None]] = []
        while block := buffer[: source.readinto(buffer)]:
            # A thread costs more than hashing a small file does.
            hashed = pool.submit(checksum.update, block) if len(block) > limits.MIB else None
            target.write(block)
            _forget(source, len(block))
            # The disk keeps up meanwhile, so that little is left to wait for at the end.
            if target.tell() < listed[0] and (not syncs or syncs[-1].done()):
                syncs.append(pool.submit(os.fsync, target))
            if hashed:
                hashed.result()
            else:
                checksum.update(block)
            ending = (ending + block[-2:])[-2:]
        target.flush()
        for synced in syncs:
            synced.result()
        os.fsync(target.fileno())
        # A copy from another machine holds nothing open here, but it nearly always stops mid-line.
        if not ending.endswith((b"\n", b"\n\0")):
            age = time.time() - os.fstat(source.fileno()).st_mtime
            time.sleep(_QUIET_SECONDS - age if 0 <= age < _QUIET_SECONDS else 0)
        # On Windows a path's ctime is its creation, and an open file's its last change.
        if signature(os.fstat(source.fileno())) != opened or _signature_of(path) != listed:
            raise _unfinished("The file changed while it was read.")
    return checksum.hexdigest()


def _signature_of(path: Path) -> Signature | None:
    try:
        return signature(path.stat())
    except FileNotFoundError:
        return None


def _forget(file: BinaryIO, size: int) -> None:
    """Only the copy is read again, so it may have the cache that the bytes just read were in."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.posix_fadvise(file.fileno(), file.tell() - size, size, os.POSIX_FADV_DONTNEED)


def _unfinished(cause: str) -> Refusal:
    return Refusal(Problem(STILL_CHANGING, f"{cause} Run again once it is fully copied."))


def _is_open_for_writing(file: BinaryIO) -> bool:
    """Linux grants a file's owner a read lease only while nobody has it open for writing."""
    if sys.platform != "linux":
        return False
    import fcntl

    try:
        # If a writer opens it during the lease, the default signal would end this process.
        fcntl.fcntl(file, fcntl.F_SETSIG, signal.SIGURG)
        fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_RDLCK)
        fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_UNLCK)
    except OSError as error:
        # Network file systems refuse a lease in the same words, with no writer at all.
        return error.errno == errno.EAGAIN and _is_local(os.fstat(file.fileno()).st_dev)
    return False


def _is_local(device: int) -> bool:
    number = f"{os.major(device)}:{os.minor(device)}"
    try:
        mounts = Path("/proc/self/mountinfo").read_text(errors="replace").splitlines()
    except OSError:
        return False
    kinds = [line.partition(" - ")[2] for line in mounts if line.split()[2] == number]
    return not any(kind.startswith(("nfs", "cifs", "smb")) for kind in kinds)
