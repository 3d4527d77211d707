"""Pages and workbooks for people. They read the published marts and compute nothing again."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from negawatt.database import Connection
from negawatt.discovery import declared


@dataclass(frozen=True)
class Report:
    """Something written after every publication."""

    name: str
    description: str
    write: Callable[[Connection, Path], None]
    """Takes a read-only connection to the warehouse, and the workspace's `reports` folder."""


def all_reports() -> list[Report]:
    return declared(__name__, "REPORTS")
