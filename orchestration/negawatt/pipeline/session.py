"""One run's hold on a workspace: the lock, the private databases and their stamps."""

from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from typing import Any

import duckdb
import pyarrow as pa

from negawatt.common import bundle
from negawatt.common.database import Connection, literal, scalar
from negawatt.common.errors import NegawattError
from negawatt.common.progress import Progress
from negawatt.pipeline.build_folder import SCHEMAS, open_build
from negawatt.pipeline.publishing.marts_file import take_back
from negawatt.pipeline.request import Request
from negawatt.pipeline.skipping.last_run import inputs_mark
from negawatt.settings import read_settings
from negawatt.store import rollback_guard
from negawatt.store.opening import attach_store, require_store
from negawatt.workspace import Workspace

SOURCES, PUBLISHED = "inputs of the sources", "inputs of the warehouse"
"""The stamps of what the last intake read, and of what the last publication was made from."""
_PATH = [
    "work.main",
    *(f"work.{name}" for name in SCHEMAS),
    *("warehouse.marts", "warehouse.custom", "store.kept"),
]
_SEARCH_ALL = f"set search_path = '{','.join(_PATH)}'"


@dataclass
class Session:
    """Three databases on one connection.

    `store` is the stored state, `work` holds every private relation, and `warehouse` holds the
    marts and is moved out to publish. Relations are named `schema.table` in all three.
    """

    workspace: Workspace
    request: Request
    settings: dict[str, Any]
    work: Connection
    """The connection, for what does not need the marts."""
    progress: Progress
    stamps: dict[str, str]
    outcome: dict[str, Any]
    """What the run did, for its summary."""
    _marts_away: bool = False

    @property
    def connection(self) -> Connection:
        self.attach_marts()
        return self.work

    @property
    def inputs(self) -> str:
        """Changes with the request, the workspace's files and the ledger."""
        entries = scalar(self.work, "select count(*) from store.ledger.entries")
        return bundle.digest(self.outcome["inputs"], entries)

    @property
    def has_current_sources(self) -> bool:
        """A file that was still being written has to be looked at again by the next run."""
        is_this_run = "loaded" in self.outcome
        return SOURCES in self.stamps and (is_this_run or self.stamps[SOURCES] == self.inputs)

    def attach_marts(self) -> None:
        """If the marts were published, this copies them back."""
        if self._marts_away:
            if not take_back(self.workspace):
                raise NegawattError("The build could not copy the marts back. Run again.")
            self.work.execute(f"attach {literal(self.workspace.built_marts)} as warehouse")
            self._marts_away = False

    def detach_marts(self) -> None:
        """Closes their file, until the connection is next asked for."""
        self.connection.execute("detach warehouse")
        self._marts_away = True

    def stamp(self, stamps: dict[str, str]) -> None:
        changed = {name: mark for name, mark in stamps.items() if self.stamps.get(name) != mark}
        if changed:
            self.work.execute(
                "insert or replace into run.stamps select unnest(?), unnest(?)",
                [list(changed), list(changed.values())],
            )
            self.stamps.update(changed)

    def unstamp(self, names: Iterable[str]) -> None:
        """Marks relations as about to change, so that a run cut short leaves none trusted."""
        if gone := [name for name in names if self.stamps.pop(name, None)]:
            self.work.execute("delete from run.stamps where name in ?", [gone])

    def stamp_of(self, code: object, reads: Iterable[str]) -> str:
        """The stamp of something made by `code` from the relations in `reads`."""
        return bundle.digest(code, [(name, self.stamps[name]) for name in sorted(reads)])

    def write(self, name: str, rows: pa.Table) -> None:
        """Replaces a small table, and stamps it by content so that equal rows change nothing."""
        stamp = bundle.digest(str(rows.schema), sorted(map(repr, rows.to_pylist())))
        if self.stamps.get(name) != stamp:
            self.unstamp([name])
            self.connection.register("new_rows", rows)
            self.connection.execute(f"create or replace table {name} as from new_rows")
            self.connection.unregister("new_rows")
            self.stamp({name: stamp})

    def cursor(self) -> Connection:
        """A second connection, for another thread."""
        cursor = self.connection.cursor()
        cursor.execute(f"{_SEARCH_ALL}; set enable_progress_bar = false")
        return cursor

    def row_count(self, name: str) -> int:
        return int(scalar(self.connection, f"select count(*) from {name}"))


@contextmanager
def open_session(
    workspace: Workspace, request: Request, progress: Progress = lambda _: None
) -> Iterator[Session]:
    with (
        writing(workspace, progress) as settings,
        session_on(workspace, request, settings, progress) as session,
    ):
        yield session


@contextmanager
def writing(workspace: Workspace, progress: Progress) -> Iterator[dict[str, Any]]:
    """Holds the workspace's lock, and gives its settings."""
    settings = read_settings(workspace.settings_file)
    with workspace.writer_lock(
        settings["lock_wait_seconds"],
        lambda: progress("Waiting for another command that is writing to this workspace"),
    ):
        yield settings


@contextmanager
def session_on(
    workspace: Workspace,
    request: Request,
    settings: dict[str, Any],
    progress: Progress,
    *,
    trust_changes: bool = False,
) -> Iterator[Session]:
    """The caller holds the lock."""
    require_store(workspace)
    with closing(
        open_build(workspace, request.engine, settings, trust_changes=trust_changes)
    ) as connection:
        workspace.receipt.unlink(missing_ok=True)
        outcome = {"inputs": inputs_mark(workspace, request), "notices": []}
        connection.execute(f"set memory_limit = '{settings['memory_limit_mb']}MB'")
        connection.execute("set preserve_insertion_order = false")
        attach_store(connection, workspace)
        connection.execute(_SEARCH_ALL)
        stamps = dict(connection.execute("select name, stamp from run.stamps").fetchall())
        try:
            yield Session(workspace, request, settings, connection, progress, stamps, outcome)
        finally:
            # If this fails, the next run checks all of the store.
            with suppress(duckdb.Error, OSError):
                with connection.cursor() as committed:
                    rollback_guard.record_state(committed, workspace)
                connection.close()
                rollback_guard.note_closed(workspace)
