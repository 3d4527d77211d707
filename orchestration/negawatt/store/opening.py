"""Attaches the store, unless it is missing, older than it was, or damaged."""

from collections.abc import Iterator
from contextlib import contextmanager

import duckdb

from negawatt.database import Connection, identifier, literal, scalar
from negawatt.errors import is_corruption
from negawatt.store import witness
from negawatt.store.damage import RESTORE_STORE, Damaged
from negawatt.store.kept_results import hash_if_new, result_faults
from negawatt.store.load_hashes import row_faults
from negawatt.store.migrate import migrate
from negawatt.workspace import Workspace

STORE = ".negawatt/store.duckdb"
_FILE_FORMAT = "v2.0.0"
"""Of a new store, whichever DuckDB makes it. A file keeps the format that it was made in."""


def require_store(workspace: Workspace) -> None:
    """With no store, a close would start again at version 1."""
    if not workspace.store.exists() and (signs := witness.signs_of_a_store(workspace)):
        raise Damaged([f"{STORE} is missing, though there was one: see {', '.join(signs)}."])


def attach_store(connection: Connection, workspace: Workspace) -> None:
    """Every row is checked whenever the file is not as the last writer left it."""
    is_as_left = witness.is_as_left(workspace)
    with reading_the_store():
        options = "" if workspace.store.exists() else f"(storage_version '{_FILE_FORMAT}')"
        connection.execute(f"attach {literal(workspace.store)} as store {options}")
        _require_whole(connection, workspace)
        if not is_as_left and (faults := store_faults(connection)):
            raise Damaged(faults)
        migrate(connection)
        hash_if_new(connection)


def attach_to_read(connection: Connection, workspace: Workspace) -> None:
    connection.execute(f"attach {literal(workspace.store)} as store (read_only)")
    _require_whole(connection, workspace)


def _require_whole(connection: Connection, workspace: Workspace) -> None:
    if not has_table(connection, "loads"):
        if signs := witness.signs_of_a_store(workspace):
            raise Damaged([f"{STORE} is empty, though it was not: see {', '.join(signs)}."])
    elif lost := witness.losses(connection, workspace):
        fault = f"{STORE} is older than this workspace, or is another's: {'; '.join(lost[:4])}."
        raise Damaged([fault], f"{RESTORE_STORE} {witness.GO_BACK}")


def store_faults(connection: Connection) -> list[str]:
    """Reading every value makes DuckDB test the checksum of every block."""
    for schema, table in connection.execute(
        "select schema_name, table_name from duckdb_tables() where database_name = 'store'"
    ).fetchall():
        rows = f"store.{identifier(schema)}.{identifier(table)}"
        scalar(connection, f"select max(hash(stored)) from {rows} as stored")
    if not has_table(connection, "load_hashes"):
        return []
    return [f"{STORE}: {fault}" for fault in result_faults(connection) + row_faults(connection)]


def has_table(connection: Connection, name: str) -> bool:
    """Of the ledger's. An earlier format has fewer."""
    tables = "from duckdb_tables() where database_name = 'store' and schema_name = 'ledger'"
    return bool(connection.execute(f"{tables} and table_name = ?", [name]).fetchall())


@contextmanager
def reading_the_store() -> Iterator[None]:
    try:
        yield
    except (duckdb.Error, UnicodeDecodeError) as error:
        if isinstance(error, UnicodeDecodeError) or is_corruption(str(error)):
            raise Damaged([f"{STORE} is damaged, and cannot be read."]) from error
        raise
