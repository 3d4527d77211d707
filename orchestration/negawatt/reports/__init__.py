"""Pages and workbooks for people. They read the published marts and compute nothing again."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from negawatt.common.database import Connection, connect
from negawatt.common.discovery import declared
from negawatt.common.progress import Progress
from negawatt.reports.shared import share
from negawatt.settings import read_settings
from negawatt.workspace import Workspace


@dataclass(frozen=True)
class Report:
    """Something written after every publication."""

    name: str
    description: str
    write: Callable[[Connection, Path], None]
    """Takes a read-only connection to the warehouse, and the workspace's `reports` folder."""


def all_reports() -> list[Report]:
    return declared(__name__, "REPORTS")


def write_reports(workspace: Workspace, progress: Progress, others: Sequence[Report]) -> None:
    """Two at a time, since one often waits for a query while the other draws."""

    def write(report: Report) -> None:
        progress(f"Writing {report.name}")
        with closing(connect(workspace.warehouse, read_only=True)) as connection:
            report.write(connection, workspace.reports)

    workspace.reports.mkdir(exist_ok=True)
    # The first connection keeps the file open, and what was read of it cached, between reports.
    # Its memory limit holds for all the connections together.
    with (
        closing(connect(workspace.warehouse, read_only=True)) as first,
        ThreadPoolExecutor(2) as pool,
    ):
        limit = read_settings(workspace.settings_file)["memory_limit_mb"]
        first.execute(f"set memory_limit = '{limit}MB'")
        share(first)
        list(pool.map(write, [*others, *all_reports()]))
