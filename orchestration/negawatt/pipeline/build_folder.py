"""Opens the private build, or starts a new one if it cannot be trusted."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from negawatt import bundle
from negawatt.database import Connection, connect, literal
from negawatt.ingest.listing import signature
from negawatt.pipeline.handover import take_back
from negawatt.workspace import Workspace

SCHEMAS = ("raw", "run", "checks", "computed", "built", "seeds", "staging", "intermediate")
_LAYOUT = 2
"""Raise this when the pipeline's own tables change, so that older builds are made again."""
_CHANGED = " and changed by hand"


def open_build(
    workspace: Workspace, engine: str, settings: dict[str, Any], *, trust_changes: bool = False
) -> Connection:
    """A build that dbt's command line wrote to is kept only for more of its commands."""
    made_for = _made_for(workspace)
    identity = bundle.digest(duckdb.__version__, engine, _LAYOUT)
    if engine == "spark":
        identity += str(workspace.root / settings["spark_storage"])
    trusted = (identity, identity + _CHANGED * trust_changes)
    is_whole = all(path.exists() for path in (workspace.store, made_for, workspace.built_work))
    if is_whole and made_for.read_text() in trusted and take_back(workspace):
        try:
            return _connect(workspace)
        except duckdb.IOException:
            pass
    shutil.rmtree(workspace.build, ignore_errors=True)
    workspace.build.mkdir()
    connection = _connect(workspace)
    made_for.write_text(identity)
    return connection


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


def _connect(workspace: Workspace) -> Connection:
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
    except duckdb.Error:
        connection.close()
        raise
    return connection
