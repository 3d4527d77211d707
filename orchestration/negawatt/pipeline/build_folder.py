"""Opens the private build, or starts a new one if it cannot be trusted."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any
from uuid import uuid4

import duckdb

from negawatt.common import bundle
from negawatt.common.database import Connection, connect, literal, scalar
from negawatt.ingest.listing import signature
from negawatt.pipeline.publishing.marts_file import take_back
from negawatt.pipeline.spark.storage import storage_folder
from negawatt.workspace import Workspace

SCHEMAS = ("raw", "run", "checks", "computed", "seeds", "staging", "intermediate")
_LAYOUT = 5
"""Raise this when the pipeline's own tables change, so that older builds are made again."""
_CHANGED = " and changed by hand"
_HAS_LOST_LOADS = """
    select exists (
        from run.loads anti join store.ledger.loads using (load_id, feed, sha256, format_options)
    )
"""


def open_build(
    workspace: Workspace, engine: str, settings: dict[str, Any], *, trust_changes: bool = False
) -> Connection:
    """A build that dbt's command line wrote to is kept only for more of its commands."""
    made_for = _made_for(workspace)
    identity = bundle.digest(duckdb.__version__, engine, _LAYOUT)
    if engine == "spark":
        identity += str(storage_folder(workspace, settings))
    trusted = (identity, identity + _CHANGED * trust_changes)
    is_whole = all(path.exists() for path in (workspace.store, made_for, workspace.built_work))
    if is_whole and made_for.read_text(errors="replace") in trusted and take_back(workspace):
        with suppress(duckdb.Error, OSError, UnicodeDecodeError):
            return _connect(workspace, _turn(workspace).read_text())
    shutil.rmtree(workspace.build, ignore_errors=True)
    workspace.build.mkdir()
    connection = _connect(workspace, None)
    made_for.write_text(identity)
    return connection


def distrust_build(workspace: Workspace) -> None:
    _made_for(workspace).unlink(missing_ok=True)


@contextmanager
def lent(workspace: Workspace) -> Iterator[None]:
    """While others have the closed build it counts as changed, and afterwards too if it was."""
    made_for = _made_for(workspace)
    identity, before = made_for.read_text(), _databases(workspace)
    made_for.write_text(identity.removesuffix(_CHANGED) + _CHANGED)
    yield
    if _databases(workspace) == before:
        made_for.write_text(identity)


def _made_for(workspace: Workspace) -> Path:
    return workspace.build / "made_for"


def _databases(workspace: Workspace) -> dict[Path, object]:
    return {path: signature(path.stat()) for path in workspace.build.glob("*.duckdb*")}


def _turn(workspace: Workspace) -> Path:
    return workspace.build / "turn"


def _connect(workspace: Workspace, turn: str | None) -> Connection:
    """Each opening leaves a new mark in the database and beside it, which an older copy lacks."""
    connection = connect(workspace.built_work)
    try:
        # An older file format, which the drivers of BI tools can open too.
        marts = literal(workspace.built_marts)
        connection.execute(f"attach {marts} as warehouse (storage_version 'v1.2.0')")
        for schema in (*SCHEMAS, "warehouse.marts", "warehouse.custom"):
            connection.execute(f"create schema if not exists {schema}")
        connection.execute(
            "create table if not exists run.stamps (name varchar primary key, stamp varchar)"
        )
        if scalar(connection, "select stamp from run.stamps where name = 'turn'") != turn:
            raise OSError("The build's database is not the one that the last run left.")
        if _has_lost_loads(connection, workspace):
            raise OSError("The store lacks loads that the build was made from.")
        connection.execute(
            "insert or replace into run.stamps values ('turn', ?)", [turn := uuid4().hex]
        )
        _turn(workspace).write_text(turn)
    except Exception:
        connection.close()
        raise
    return connection


def _has_lost_loads(connection: Connection, workspace: Workspace) -> bool:
    """A restored store gives lost loads' ids to other files, but the build knows loads by id."""
    if not scalar(connection, "select count(*) from run.stamps where name = 'run.loads'"):
        return False
    connection.execute(f"attach {literal(workspace.store)} as store (read_only)")
    has_lost = bool(scalar(connection, _HAS_LOST_LOADS))
    connection.execute("detach store")
    return has_lost
