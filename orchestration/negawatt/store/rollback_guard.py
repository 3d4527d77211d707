"""Tells when the store is missing, or older than the rest of the workspace shows that it was.

The *witness* is a small file beside the store, which says how far the store had got and how its
file was left. The published warehouse bears witness too.
"""

import json
from contextlib import closing, suppress
from typing import Any

import duckdb

from negawatt.common import bundle
from negawatt.common.database import Connection, connect, scalar
from negawatt.common.durable import move
from negawatt.workspace import Workspace

GO_BACK = (
    "If it is the latest that you have, and you accept the loss, delete .negawatt/witness.json and "
    "warehouse.duckdb, and run again."
)
_JOURNAL = """
    select md5(string_agg(concat_ws(' ', action, file, load_id), chr(10) order by entry_id))
    from store.ledger.entries where entry_id <= ?
"""


def signs_of_a_store(workspace: Workspace) -> list[str]:
    """What shows that this workspace had a store with something in it."""
    shown = published_facts(workspace)
    signs = {
        ".negawatt/witness.json": any(_read(workspace).get("counts", {}).values()),
        ".negawatt/files/": any(workspace.kept_files.glob("*")),
        "warehouse.duckdb": shown.get("load_id") or shown.get("statements"),
        "reports/statements/": any(workspace.reports.glob("statements/*")),
    }
    return [name for name, is_there in signs.items() if is_there]


def losses(connection: Connection, workspace: Workspace) -> list[str]:
    """What the store lacks that it is known to have had."""
    seen, shown, counts = _read(workspace), published_facts(workspace), _counts(connection)
    found = [
        f"{table} has {counts.get(table, 0):,} rows, and had {count:,}"
        for table, count in seen.get("counts", {}).items()
        if counts.get(table, 0) < count
    ]
    if seen and not found and seen["journal"] != _journal(connection, seen["counts"]):
        found.append("its journal of loads is not the one that this workspace had")
    if (shown.get("load_id") or 0) > counts["ledger.loads"]:
        found.append(f"warehouse.duckdb shows load {shown['load_id']}")
    kept = connection.execute("select month, version from store.kept.closed_statements").fetchall()
    return found + [
        f"warehouse.duckdb shows version {version} of the statement of {month:%Y-%m}"
        for month, version in shown.get("statements", ())
        if (month, version) not in kept
    ]


def published_facts(workspace: Workspace) -> dict[str, Any]:
    """Nothing, if there is no warehouse that can be read."""
    if workspace.warehouse.exists():
        with suppress(duckdb.Error), closing(connect(workspace.warehouse, read_only=True)) as marts:
            return {
                "as_of": scalar(marts, "select as_of_date from marts.publication"),
                "load_id": scalar(marts, "select max(load_id) from marts.loads"),
                "statements": marts.execute(
                    "select month, version from marts.statements order by all"
                ).fetchall(),
            }
    return {}


def record_state(connection: Connection, workspace: Workspace) -> None:
    counts = _counts(connection)
    _write(workspace, {"counts": counts, "journal": _journal(connection, counts)})


def note_closed(workspace: Workspace) -> None:
    """After a writer has closed the store."""
    if seen := _read(workspace):
        _write(workspace, seen | {"left": _file_mark(workspace)})


def is_as_left(workspace: Workspace) -> bool:
    """If so, nothing but this product has written to the store since it was last checked."""
    return workspace.store.exists() and _read(workspace).get("left") == _file_mark(workspace)


def doubt(workspace: Workspace) -> None:
    """Makes the next run check all of the store."""
    if seen := _read(workspace):
        _write(workspace, seen | {"left": None})


def _counts(connection: Connection) -> dict[str, int]:
    kept = connection.execute(
        "select 'kept.' || table_name from duckdb_tables() "
        "where database_name = 'store' and schema_name = 'kept'"
    ).fetchall()
    tables = ["ledger.loads", "ledger.entries", *(name for (name,) in kept)]
    return {name: scalar(connection, f"select count(*) from store.{name}") for name in tables}


def _journal(connection: Connection, counts: dict[str, int]) -> str | None:
    return scalar(connection, _JOURNAL, [counts["ledger.entries"]])


def _file_mark(workspace: Workspace) -> str:
    files = sorted(workspace.private.glob(f"{workspace.store.name}*"))
    return bundle.digest(
        [(s.st_size, s.st_mtime_ns, s.st_ctime_ns) for s in (path.stat() for path in files)]
    )


def _read(workspace: Workspace) -> dict[str, Any]:
    """A witness that is itself damaged says nothing."""
    with suppress(OSError, ValueError, TypeError):
        facts, check = json.loads(workspace.witness.read_bytes())
        if bundle.digest(facts) == check:
            return dict(facts)
    return {}


def _write(workspace: Workspace, facts: dict[str, Any]) -> None:
    draft = workspace.witness.with_suffix(".part")
    draft.write_text(json.dumps([facts, bundle.digest(facts)]))
    move(draft, workspace.witness)
