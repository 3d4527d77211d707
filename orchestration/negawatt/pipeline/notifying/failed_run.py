"""What follows a failed run, whether a command or the server started it."""

from contextlib import suppress

from negawatt.common.errors import in_plain_words, is_corruption
from negawatt.pipeline.build_folder import distrust_build
from negawatt.reports.failure import show_failure
from negawatt.store import rollback_guard
from negawatt.workspace import Workspace

_DAMAGED = (
    "A database in .negawatt/ is damaged. The next run checks the store, and builds everything "
    "again from it."
)


def distrust_if_damaged(workspace: Workspace, message: str) -> bool:
    """DuckDB seldom says which file it is, so the next run trusts none."""
    if is_damaged := is_corruption(message):
        distrust_build(workspace)
        rollback_guard.doubt(workspace)
    return is_damaged


def record_failure(workspace: Workspace, message: str) -> str:
    """Shows it on the first page, and gives it in the words that the user is to see."""
    message = _DAMAGED if distrust_if_damaged(workspace, message) else in_plain_words(message)
    with suppress(OSError):
        show_failure(workspace, message)
    return message
