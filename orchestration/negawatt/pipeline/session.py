"""One run's hold on a workspace: the lock, the private databases and their stamps."""

import shutil
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import Any

import duckdb
import pyarrow as pa

from negawatt import bundle
from negawatt.database import Connection, connect, literal, scalar
from negawatt.errors import NegawattError
from negawatt.pipeline.handover import take_back
from negawatt.pipeline.receipt import inputs_mark
from negawatt.pipeline.request import Progress, Request
from negawatt.settings import read_settings
from negawatt.store.migrate import migrate
from negawatt.workspace import Workspace

_SCHEMAS = ("raw", "run", "checks", "computed", "built", "seeds", "staging", "intermediate")
_PATH = ["work.main", *(f"work.{name}" for name in _SCHEMAS), "warehouse.marts", "store.kept"]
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
    _connection: Connection
    progress: Progress
    stamps: dict[str, str]
    outcome: dict[str, Any]
    """What the run did, for its summary."""
    _marts_away: bool = False

    @property
    def connection(self) -> Connection:
        """If the marts were published, this first copies them back."""
        if self._marts_away:
            if not take_back(self.workspace):
                raise NegawattError("The build could not copy the marts back. Run again.")
            self._connection.execute(f"attach {literal(self.workspace.built_marts)} as warehouse")
            self._marts_away = False
        return self._connection

    def detach_marts(self) -> None:
        """Closes their file, until the connection is next asked for."""
        self.connection.execute("detach warehouse")
        self._marts_away = True

    def stamp(self, stamps: dict[str, str]) -> None:
        changed = {name: mark for name, mark in stamps.items() if self.stamps.get(name) != mark}
        if changed:
            self.connection.execute(
                "insert or replace into run.stamps select unnest(?), unnest(?)",
                [list(changed), list(changed.values())],
            )
            self.stamps.update(changed)

    def unstamp(self, names: Iterable[str]) -> None:
        """Marks relations as about to change, so that a run cut short leaves none trusted."""
        if gone := [name for name in names if self.stamps.pop(name, None)]:
            self.connection.execute("delete from run.stamps where name in ?", [gone])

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
    settings = read_settings(workspace.settings_file)
    with (
        workspace.writer_lock(
            settings["lock_wait_seconds"],
            lambda: progress("Waiting for another command that is writing to this workspace"),
        ),
        closing(_open_build(workspace, request.engine, settings)) as connection,
    ):
        workspace.receipt.unlink(missing_ok=True)
        outcome = {"inputs": inputs_mark(workspace, request)}
        connection.execute(f"set memory_limit = '{settings['memory_limit_mb']}MB'")
        connection.execute("set preserve_insertion_order = false")
        connection.execute(f"attach {literal(workspace.store)} as store")
        migrate(connection)
        connection.execute(_SEARCH_ALL)
        stamps = dict(connection.execute("select name, stamp from run.stamps").fetchall())
        yield Session(workspace, request, settings, connection, progress, stamps, outcome)


def _open_build(workspace: Workspace, engine: str, settings: dict[str, Any]) -> Connection:
    """Opens the private build, or starts a new one if it is damaged or made for something else."""
    made_for = workspace.build / "made_for"
    identity = bundle.digest(duckdb.__version__, engine)
    if engine == "spark":
        identity += str(workspace.root / settings["spark_storage"])
    is_whole = all(path.exists() for path in (workspace.store, made_for, workspace.built_work))
    if is_whole and made_for.read_text() == identity and take_back(workspace):
        try:
            return _connect_build(workspace)
        except duckdb.IOException:
            pass
    shutil.rmtree(workspace.build, ignore_errors=True)
    workspace.build.mkdir()
    connection = _connect_build(workspace)
    made_for.write_text(identity)
    return connection


def _connect_build(workspace: Workspace) -> Connection:
    connection = connect(workspace.built_work)
    try:
        # An older file format, which the drivers of BI tools can open too.
        marts = literal(workspace.built_marts)
        connection.execute(f"attach {marts} as warehouse (storage_version 'v1.2.0')")
        for schema in (*_SCHEMAS, "warehouse.marts"):
            connection.execute(f"create schema if not exists {schema}")
        connection.execute(
            "create table if not exists run.stamps (name varchar primary key, stamp varchar)"
        )
    except duckdb.Error:
        connection.close()
        raise
    return connection
