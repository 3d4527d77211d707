"""Adds to the results in the store's `kept` schema, and holds them against their hashes."""

import hashlib
from collections.abc import Mapping
from datetime import date
from typing import Any

from negawatt.common.database import Connection, identifier, literal, scalar

_Statement = tuple[date, int]
_OF_STATEMENTS = "closed_"
"""How the tables of a statement's rows are named."""


def keep_results(connection: Connection, new_rows: Mapping[str, str]) -> None:
    """Appends each relation to its table, with the hashes, all together or not at all."""
    connection.begin()
    added = [
        scalar(connection, f"insert into store.kept.{table} by name from {relation}")
        for table, relation in new_rows.items()
    ]
    if any(added):
        _add_hashes(connection)
    connection.commit()


def newly_closed(connection: Connection, new_rows: Mapping[str, str]) -> dict[str, Any]:
    """The `version` of the month's statement among those rows, if any, and whose they also are."""
    version = f"select max(version) from {new_rows['closed_statements']}"
    customers = f"select list(distinct customer) from {new_rows['customer_details']}"
    return {
        "version": scalar(connection, version),
        "customers": scalar(connection, customers) or [],
    }


def hash_if_new(connection: Connection) -> None:
    """A store from before hashes were kept gains them as it stands."""
    if not scalar(connection, "select count(*) from store.ledger.result_hashes"):
        connection.begin()
        _add_hashes(connection)
        connection.commit()


def chain(connection: Connection) -> list[tuple[date, int, str]]:
    """Each statement's month, version and hash, in the order of closing."""
    links = "select month, version, sha256 from store.ledger.statement_hashes order by link_number"
    return connection.execute(links).fetchall()


def result_faults(connection: Connection) -> list[str]:
    recorded = dict(connection.execute("from store.ledger.result_hashes").fetchall())
    if not recorded and not chain(connection):
        return []
    tables, faults, before = _tables(connection), [], ""
    unlisted = _statements(connection, tables)
    for month, version, sha256 in chain(connection):
        unlisted.discard((month, version))
        if _link(connection, tables, (month, version), before) != sha256:
            faults.append(f"The statement of {month:%Y-%m}, version {version}, has been changed.")
        before = sha256
    faults += [
        f"The statement of {month:%Y-%m}, version {version}, is not in the chain of hashes."
        for month, version in sorted(unlisted)
    ]
    return faults + [
        f"The results in kept.{table} have been changed."
        for table, sha256 in recorded.items()
        if table not in tables or _rows_hash(connection, table, tables[table]) != sha256
    ]


def _add_hashes(connection: Connection) -> None:
    tables, links = _tables(connection), chain(connection)
    before = links[-1][2] if links else ""
    new = _statements(connection, tables) - {(month, version) for month, version, _ in links}
    for number, statement in enumerate(sorted(new), len(links) + 1):
        before = _link(connection, tables, statement, before)
        connection.execute(
            "insert into store.ledger.statement_hashes values (?, ?, ?, ?)",
            [number, *statement, before],
        )
    connection.execute("delete from store.ledger.result_hashes")
    for table in (table for table in tables if not table.startswith(_OF_STATEMENTS)):
        connection.execute(
            "insert into store.ledger.result_hashes values (?, ?)",
            [table, _rows_hash(connection, table, tables[table])],
        )


def _tables(connection: Connection) -> dict[str, list[str]]:
    return dict(
        connection.execute(
            "select table_name, list(column_name order by column_name) from duckdb_columns() "
            "where database_name = 'store' and schema_name = 'kept' group by all order by all"
        ).fetchall()
    )


def _statements(connection: Connection, tables: Mapping[str, list[str]]) -> set[_Statement]:
    parts = [
        f"select month, version from store.kept.{table}"
        for table in tables
        if table.startswith(_OF_STATEMENTS)
    ]
    return set(connection.execute(" union ".join(parts)).fetchall())


def _link(
    connection: Connection, tables: Mapping[str, list[str]], statement: _Statement, before: str
) -> str:
    where = f"month = {literal(statement[0])} and version = {statement[1]:d}"
    parts = [
        f"{table} {rows}"
        for table, columns in tables.items()
        if table.startswith(_OF_STATEMENTS)
        and (rows := _rows_hash(connection, table, columns, where))
    ]
    return hashlib.sha256("\n".join([before, *parts]).encode()).hexdigest()


def _rows_hash(connection: Connection, table: str, columns: list[str], where: str = "true") -> str:
    """Blank for no rows. Nulls are left out, so a column or table added later changes no hash."""
    cells = [
        f"{literal(name + ' ')} || length({text}) || ' ' || {text}"
        for name in columns
        for text in [f"cast({identifier(name)} as varchar)"]
    ]
    rows = (
        f"select sha256(concat({', '.join(cells)})) as each from store.kept.{table} where {where}"
    )
    return str(
        scalar(connection, f"select sha256(string_agg(each, '' order by each)) from ({rows})") or ""
    )
