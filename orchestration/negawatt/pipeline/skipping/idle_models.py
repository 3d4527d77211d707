"""Spares dbt the *idle* nodes: those that can have no rows, since what they start from has none.

A desk with no PRD has some twenty idle models, and dbt takes as long over each as over a small full
one. The first time that dbt runs a node, its columns and its condition for being empty are noted in
the user's cache. They follow from the code alone. From then on an idle model is made here, as an
empty table, and an idle test has passed.
"""

import inspect
import json
import os
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import duckdb

from negawatt.common import bundle
from negawatt.common.database import identifier, scalar
from negawatt.pipeline.building.nodes import Node
from negawatt.pipeline.building.published_tables import copy_table
from negawatt.pipeline.building.user_cache import cache_folder
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session
from negawatt.pipeline.skipping import empty_queries

Columns = list[list[str]]
"""Each one's name and type."""


def spare_idle(session: Session, plan: Plan, nodes: list[Node]) -> set[str]:
    """Takes the nodes that are out of date, parents first, and gives the names of the idle ones."""
    if not _applies(session, nodes):
        session.unstamp(f"made empty: {node.name}" for node in nodes)
        return set()
    columns, views = _catalog(session)
    is_known_empty = dict.fromkeys(views & plan.nodes.keys(), False)  # counting would run them

    def is_empty(name: str) -> bool:
        if name not in is_known_empty:
            has_rows = f"select exists (from {name})"
            is_known_empty[name] = name in plan.reads and not scalar(session.connection, has_rows)
        return is_known_empty[name]

    idle, standing = [], dict(columns)
    for node in nodes:
        note = _read(_note_of(node, columns))
        columns[node.name] = note.get("columns")
        is_idle = empty_queries.holds(note.get("empty_when", False), is_empty)
        is_known_empty[node.name] = is_idle
        idle += [node] if is_idle and note else []
    marks = {f"made empty: {node.name}": node.code for node in idle if not node.tests}
    session.unstamp({f"made empty: {node.name}" for node in nodes} - marks.keys())
    for node in (node for node in idle if not node.tests):
        is_as_made = session.stamps.get(f"made empty: {node.name}") == node.code
        if not is_as_made or standing.get(node.name) != columns[node.name]:
            _make_empty(session, plan, node, columns[node.name] or [], is_view=node.name in views)
    session.stamp(marks)
    return {node.name for node in idle}


def take_notes(session: Session, nodes: list[Node], compiled: dict[str, str | None]) -> None:
    """`compiled` has the SQL of each node that dbt has just run. A seed has none."""
    if not _applies(session, nodes):
        return
    columns, _ = _catalog(session)
    for node in (node for node in nodes if node.name in compiled):
        if not (path := _note_of(node, columns)).exists():
            sql = None if node.has_hooks else compiled[node.name]
            condition = empty_queries.empty_when(sql) if sql else False
            note = {"columns": columns.get(node.name), "empty_when": condition}
            with suppress(OSError):
                path.parent.mkdir(exist_ok=True)
                draft = path.with_suffix(f".{os.getpid()}")
                draft.write_text(json.dumps(note))
                draft.replace(path)


def _applies(session: Session, nodes: Iterable[Node]) -> bool:
    is_on = session.settings["skip_idle_models"] and session.request.engine == "duckdb"
    return is_on and any(not node.is_own for node in nodes)


def _catalog(session: Session) -> tuple[dict[str, Columns | None], set[str]]:
    """Every relation's columns, and which are views."""
    found = session.connection.execute(
        "select schema_name || '.' || table_name, "
        "list([column_name, data_type] order by column_index) "
        "from duckdb_columns() where not internal group by all"
    ).fetchall()
    views = "select schema_name || '.' || view_name from duckdb_views() where not internal"
    return dict(found), {name for (name,) in session.connection.execute(views).fetchall()}


def _note_of(node: Node, columns: dict[str, Columns | None]) -> Path:
    parents = [(name, columns.get(name)) for name in sorted(node.reads)]
    reader = _reader_version()
    name = bundle.digest(node.name, node.code, parents, duckdb.__version__, reader)
    return cache_folder() / "notes" / f"{name}.json"


@cache
def _reader_version() -> str:
    return bundle.digest(inspect.getsource(empty_queries))


def _read(path: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError):
        return {}


def _make_empty(
    session: Session, plan: Plan, node: Node, columns: Columns, *, is_view: bool
) -> None:
    if is_view:
        session.connection.execute(f"drop view {node.name}")
    nulls = ", ".join(f"cast(null as {kind}) as {identifier(name)}" for name, kind in columns)
    model = plan.manifest.document["nodes"][node.unique_id]
    if node.name.startswith("marts."):
        copy_table(session.connection, model, f"select {nulls} limit 0")
    else:
        session.connection.execute(f"create or replace table {node.name} as select {nulls} limit 0")
