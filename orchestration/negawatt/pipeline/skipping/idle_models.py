"""Spares dbt the *idle* nodes: those that can have no rows, since what they start from has none.

A desk with no PRD has some twenty idle models, and dbt takes as long over each as over a small full
one. The first time that dbt runs a node, its columns and its condition for being empty are noted in
the user's cache. They follow from the code alone. From then on an idle model is made here, as an
empty table, and an idle test has passed.
"""

import inspect
import json
import os
from collections.abc import Collection, Mapping
from contextlib import suppress
from functools import cache, cached_property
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

_COLUMNS = """
    select schema_name || '.' || table_name, to_json(list(
        [column_name, data_type] order by column_index))
    from duckdb_columns() where not internal group by all
"""
_VIEWS = "select schema_name || '.' || view_name from duckdb_views() where not internal"
_LOADED = "select distinct 'raw.' || feed from run.loads where state = 'current' and row_count > 0"


class IdleModels:
    """Ask it about nodes parents first, and tell it of those that dbt then runs."""

    def __init__(self, session: Session, plan: Plan) -> None:
        self._session, self._plan = session, plan
        self._is_on = session.settings["skip_idle_models"] and session.request.engine == "duckdb"
        self._unnoted: set[str] = set()

    def is_idle(self, node: Node, unbuilt: Collection[str] = ()) -> bool:
        """Nothing is known of the rows of `unbuilt`, which dbt is yet to build."""
        if node.is_own or not self._is_on:
            return False
        note = _read(self._note_of(node))
        self._columns[node.name] = note.get("columns")
        if not note:
            self._unnoted.add(node.name)
        return empty_queries.holds(
            note.get("empty_when", False), lambda name: name not in unbuilt and self._is_empty(name)
        )

    def make_empty(self, node: Node) -> None:
        """An empty table keeps its stamp, so that nothing is built again because of it."""
        session, stamp = self._session, self._stamp_when_empty(node)
        if session.stamps.get(node.name) == stamp:
            return
        session.unstamp([node.name])
        if node.name in self.views:
            session.connection.execute(f"drop view {node.name}")
            self.views.remove(node.name)
        columns = json.loads(self._columns[node.name] or "")
        nulls = ", ".join(f"cast(null as {kind}) as {identifier(name)}" for name, kind in columns)
        rows = f"select {nulls} limit 0"
        if node.name.startswith("marts."):
            model = self._plan.manifest.document["nodes"][node.unique_id]
            copy_table(session.connection, model, rows)
        else:
            session.connection.execute(f"create or replace table {node.name} as {rows}")
        session.stamp({node.name: stamp})

    def take_notes(self, compiled: Mapping[str, str | None]) -> dict[str, str]:
        """Takes the SQL of each node that dbt has run, and gives the stamps of the empty ones."""
        nodes = [self._plan.nodes[name] for name in compiled]
        if not (nodes := [node for node in nodes if self._is_on and not node.is_own]):
            return {}
        self.views.update(node.name for node in nodes if node.materialized == "view")
        if unnoted := [node for node in nodes if node.name in self._unnoted]:
            del self._columns
        for node in unnoted:
            sql = None if node.has_hooks else compiled[node.name]
            condition = empty_queries.empty_when(sql) if sql else False
            note = {"columns": self._columns.get(node.name), "empty_when": condition}
            _write(self._note_of(node), note)
        empty = (node for node in nodes if not node.tests and self._is_empty(node.name))
        return {node.name: self._stamp_when_empty(node) for node in empty}

    @cached_property
    def views(self) -> set[str]:
        return {name for (name,) in self._session.connection.execute(_VIEWS).fetchall()}

    @cached_property
    def _columns(self) -> dict[str, str | None]:
        """Each relation's, as JSON: a name and a type for each."""
        return dict(self._session.connection.execute(_COLUMNS).fetchall())

    @cached_property
    def _loaded_feeds(self) -> set[str]:
        return {name for (name,) in self._session.connection.execute(_LOADED).fetchall()}

    def _is_empty(self, name: str) -> bool:
        """To ask a view would run it, so a model that is one, or a loaded feed, counts as full."""
        if name not in self._plan.reads or (name in self._plan.nodes and name in self.views):
            return False
        if name in self._loaded_feeds:
            return False
        return not scalar(self._session.connection, f"select exists (from {name})")

    def _stamp_when_empty(self, node: Node) -> str:
        return bundle.digest("no rows", node.code, self._columns[node.name])

    def _note_of(self, node: Node) -> Path:
        parents = [(name, self._columns.get(name)) for name in sorted(node.reads)]
        name = bundle.digest(node.name, node.code, parents, duckdb.__version__, _reader_version())
        return cache_folder() / "notes" / f"{name}.json"


@cache
def _reader_version() -> str:
    return bundle.digest(inspect.getsource(empty_queries))


def _read(path: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError):
        return {}


def _write(path: Path, note: dict[str, Any]) -> None:
    with suppress(OSError):
        path.parent.mkdir(exist_ok=True)
        draft = path.with_suffix(f".{os.getpid()}")
        draft.write_text(json.dumps(note))
        draft.replace(path)
