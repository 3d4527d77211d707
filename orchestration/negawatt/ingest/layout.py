"""One way in which a feed's files are laid out."""

from collections.abc import Callable
from dataclasses import dataclass

from negawatt.ingest.header import Header
from negawatt.ingest.plan import Plan


@dataclass(frozen=True)
class Layout:
    feed: str
    plan: Callable[[Header], Plan | None]
    """Gives None if the row is not this layout's header. Raises `Refusal` if it is, but the
    file cannot be read."""
    rank: int = 0
    """Lower ranks are tried first."""
    replaces_general: bool = False
    """The feed needs more than its declaration says, so it is never read from that alone."""
