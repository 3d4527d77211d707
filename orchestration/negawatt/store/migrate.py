"""Brings the database attached as `store` to the current format."""

from pathlib import Path

from negawatt.common import bundle
from negawatt.common.database import Connection, identifier, scalar
from negawatt.common.errors import NegawattError
from negawatt.feeds import Feed, all_feeds

# Where one method always suits, naming it spares DuckDB a trial of the others on every row.
_COMPRESSION = {
    **dict.fromkeys(("integer", "boolean"), "using compression rle"),
    **dict.fromkeys(("bigint", "timestamp"), "using compression bitpacking"),
}


def migrate(connection: Connection, migrations: Path = bundle.MIGRATIONS) -> None:
    """Applies each newer folder of `migrations` whole or not at all, then adds feed tables."""
    versions = {int(folder.name): folder for folder in migrations.iterdir() if folder.is_dir()}
    with connection.cursor() as cursor:
        cursor.execute("use store")
        cursor.execute("create table if not exists format_versions (version integer primary key)")
        stored = scalar(cursor, "select coalesce(max(version), 0) from format_versions")
        if stored > max(versions):
            raise NegawattError(
                f"This workspace is in format {stored}, and this release reads up to format "
                f"{max(versions)}. Upgrade negawatt. Nothing was changed."
            )
        for version in sorted(number for number in versions if number > stored):
            cursor.begin()
            for script in sorted(versions[version].glob("*.sql")):
                cursor.execute(script.read_text(encoding="utf-8"))
            cursor.execute("insert into format_versions values (?)", [version])
            cursor.commit()
        _add_feed_tables(cursor)


def is_of_earlier_format(connection: Connection) -> bool:
    current = max(int(folder.name) for folder in bundle.MIGRATIONS.iterdir() if folder.is_dir())
    stored = scalar(connection, "select coalesce(max(version), 0) from store.format_versions")
    return bool(stored < current)


def create_feed_table(connection: Connection, feed: Feed, table: str) -> None:
    types = {"load_id": "integer", "line": "bigint"}
    types |= {column.stored_name: column.sql_type for column in feed.stored_columns}
    columns = [f"{identifier(n)} {kind} {_COMPRESSION.get(kind, '')}" for n, kind in types.items()]
    connection.execute(f"create table {table} ({', '.join(columns)})")


def _add_feed_tables(cursor: Connection) -> None:
    stored = dict(
        cursor.execute(
            "select table_name, list(column_name) from duckdb_columns() "
            "where database_name = 'store' and schema_name = 'history' group by all"
        ).fetchall()
    )
    cursor.begin()
    for feed in all_feeds().values():
        table = f"history.{feed.name}"
        if feed.name not in stored:
            create_feed_table(cursor, feed, table)
            continue
        for column in feed.stored_columns:
            if column.stored_name not in stored[feed.name]:
                name = identifier(column.stored_name)
                cursor.execute(f"alter table {table} add column {name} {column.sql_type}")
    cursor.commit()
