"""Failures that carry a message for the user."""

import difflib
import re
from collections.abc import Iterable

_CORRUPTION = re.compile(
    "Corrupt database|Data Corruption|not a valid DuckDB|not a DuckDB database|Serialization Error"
    "|Could not read (all|enough) bytes|Failure while replaying WAL|database file with version",
    re.IGNORECASE,
)
_FULL_DISK = re.compile(
    "No space left on device|not enough space on the disk|Disk quota exceeded|or disk is full"
)
STOPPED = "The run was stopped by Ctrl-C."


class NegawattError(Exception):
    """The command failed, and the message says why."""

    exit_status = 1


class UsageError(NegawattError):
    """The command was called wrongly."""

    exit_status = 2


def nearest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the closest of the known names. There must be one."""
    by_lower = {each.lower(): each for each in sorted(known)}
    [closest] = difflib.get_close_matches(name.lower(), by_lower, n=1, cutoff=0)
    return f"Did you mean {by_lower[closest]}?"


def is_corruption(message: str) -> bool:
    """Whether DuckDB is saying that a database file is not as it wrote it."""
    return bool(_CORRUPTION.search(message))


def in_plain_words(message: str) -> str:
    """A full disk is reported in many ways, and always has the same remedy."""
    if _FULL_DISK.search(message):
        return (
            "The disk is full. Free some space and run again: nothing that was stored is lost. "
            "The workspace's .negawatt/build/ and .negawatt/logs/ are safe to delete."
        )
    return message
