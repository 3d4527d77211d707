"""DuckDB connections that behave the same on every machine, and safe SQL text."""

import glob
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import duckdb

Connection = duckdb.DuckDBPyConnection

# dbt's profile repeats these: two connections share one database only if their options match.
OFFLINE: dict[str, Any] = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
}


def connect(path: Path | str = ":memory:", *, read_only: bool = False) -> Connection:
    """Opens a database that downloads nothing and ignores the machine's time zone."""
    connection = duckdb.connect(str(path), read_only=read_only, config=dict(OFFLINE))
    connection.execute("set global timezone = 'UTC'; set enable_progress_bar = false")
    return connection


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(text: object) -> str:
    """Text as a SQL string, for the few statements that take no parameters."""
    return "'" + str(text).replace("'", "''") + "'"


def parquet_rows(paths: list[Path]) -> str:
    """A relation of those files' rows, whatever characters their paths hold."""
    listed = ", ".join(literal(glob.escape(str(path))) for path in paths)
    return f"read_parquet([{listed}], hive_partitioning = false, union_by_name = true)"


def set_variables(connection: Connection, values: Mapping[str, object]) -> None:
    """For SQL to read with `getvariable`."""
    for name, value in values.items():
        connection.execute(f"set variable {identifier(name)} = ?", [value])


def scalar(connection: Connection, sql: str, parameters: list[Any] | None = None) -> Any:
    """The first column of the first row, or None."""
    rows = connection.execute(sql, parameters).fetchall()
    return rows[0][0] if rows else None


def records(
    connection: Connection, sql: str, parameters: list[Any] | None = None
) -> list[dict[str, Any]]:
    """Every row as a dictionary. For results of a size that people read."""
    cursor = connection.execute(sql, parameters)
    names = [column[0] for column in cursor.description]
    return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]
