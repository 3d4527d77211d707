"""What is wrong with stored state, and what to do about it."""

import hashlib
from pathlib import Path

from negawatt.common.errors import NegawattError

RESTORE_STORE = (
    "Restore .negawatt/store.duckdb and .negawatt/files/ from the latest backup. To start over on "
    "purpose, and lose every closed statement, move .negawatt, warehouse.duckdb and reports out of "
    "the workspace."
)


class Damaged(NegawattError):
    """Stored state is not as it was written, and cannot be made again."""

    def __init__(self, faults: list[str], remedy: str = RESTORE_STORE, most: int = 10) -> None:
        more = [f"And {len(faults) - most:,} more: see `negawatt verify`."] if faults[most:] else []
        super().__init__("\n".join([*faults[:most], *more, remedy]))


def sha256_of(path: Path) -> str | None:
    """None if the file is missing or cannot be read."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None
