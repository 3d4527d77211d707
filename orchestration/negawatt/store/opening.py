"""Attaches the store, unless it is missing, older than it was, or damaged."""

import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from negawatt.common.database import Connection, connect, identifier, literal, scalar
from negawatt.common.errors import is_corruption
from negawatt.store import rollback_guard
from negawatt.store.damage import RESTORE_STORE, Damaged
from negawatt.store.kept_results import hash_if_new, result_faults
from negawatt.store.load_hashes import row_faults
from negawatt.store.migrate import is_of_earlier_format, migrate
from negawatt.workspace import Workspace

STORE = ".negawatt/store.duckdb"
_FILE_FORMAT = "v2.0.0"
"""Of a new store, whichever DuckDB makes it. A file keeps the format that it was made in."""


def require_store(workspace: Workspace) -> None:
    """With no store, a close would start again at version 1."""
    if not workspace.store.exists() and (signs := rollback_guard.signs_of_a_store(workspace)):
        raise Damaged([f"{STORE} is missing, though there was one: see {', '.join(signs)}."])


def attach_store(connection: Connection, workspace: Workspace) -> None:
    """Every row is checked whenever the file is not as the last writer left it."""
    is_as_left = rollback_guard.is_as_left(workspace)
    with reading_the_store():
        options = "" if workspace.store.exists() else f"(storage_version '{_FILE_FORMAT}')"
        connection.execute(f"attach {literal(workspace.store)} as store {options}")
        _require_whole(connection, workspace)
        if not is_as_left:
            _read_every_block(connection)
        migrate(connection)
        if not is_as_left and (faults := store_faults(connection)):
            raise Damaged(faults)
        hash_if_new(connection)


@contextmanager
def reading_unchanged(workspace: Workspace) -> Iterator[Connection]:
    """The store in today's format. One of an earlier format is migrated in a copy."""
    with TemporaryDirectory(prefix="negawatt-") as scratch, closing(connect()) as connection:
        connection.execute(f"attach {literal(workspace.store)} as store (read_only)")
        _require_whole(connection, workspace)
        _read_every_block(connection)
        if is_of_earlier_format(connection):
            connection.execute("detach store")
            for path in workspace.private.glob(f"{workspace.store.name}*"):
                shutil.copyfile(path, Path(scratch, path.name))
            connection.execute(f"attach {literal(Path(scratch, workspace.store.name))} as store")
            migrate(connection)
        yield connection


def _require_whole(connection: Connection, workspace: Workspace) -> None:
    ledger = "from duckdb_schemas() where database_name = 'store' and schema_name = 'ledger'"
    if not connection.execute(ledger).fetchall():
        if signs := rollback_guard.signs_of_a_store(workspace):
            raise Damaged([f"{STORE} is empty, though it was not: see {', '.join(signs)}."])
    elif lost := rollback_guard.losses(connection, workspace):
        fault = f"{STORE} is older than this workspace, or is another's: {'; '.join(lost[:4])}."
        raise Damaged([fault], f"{RESTORE_STORE} {rollback_guard.GO_BACK}")


def _read_every_block(connection: Connection) -> None:
    """Reading every value makes DuckDB test the checksum of every block."""
    for schema, table in connection.execute(
        "select schema_name, table_name from duckdb_tables() where database_name = 'store'"
    ).fetchall():
        rows = f"store.{identifier(schema)}.{identifier(table)}"
        scalar(connection, f"select max(hash(stored)) from {rows} as stored")


def store_faults(connection: Connection) -> list[str]:
    return [f"{STORE}: {fault}" for fault in result_faults(connection) + row_faults(connection)]


@contextmanager
def reading_the_store() -> Iterator[None]:
    try:
        yield
    except (duckdb.Error, UnicodeDecodeError) as error:
        if isinstance(error, UnicodeDecodeError) or is_corruption(str(error)):
            raise Damaged([f"{STORE} is damaged, and cannot be read."]) from error
        raise
