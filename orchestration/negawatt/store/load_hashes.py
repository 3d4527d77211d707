"""The hashes of what each load left in the store: its rows, and any Parquet file."""

from collections import defaultdict
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from negawatt.common.database import Connection, identifier, scalar
from negawatt.store.damage import sha256_of

_FILE = "sha256"
_THREADS = 4
_INSERT = "insert into store.ledger.load_hashes select unnest(?), unnest(?), unnest(?), unnest(?)"
_SCANS = "select distinct load_id, scan from store.history.meter_times where load_id in ?"


def unhashed(connection: Connection) -> list[int]:
    """The loads of an earlier release, or of a run that was cut short."""
    loads = "from store.ledger.loads anti join store.ledger.load_hashes using (load_id)"
    return [number for (number,) in connection.execute(f"select load_id {loads}").fetchall()]


def scans_of(connection: Connection, load_ids: Collection[int]) -> list[tuple[int, str]]:
    return connection.execute(_SCANS, [list(load_ids)]).fetchall() if load_ids else []


def record_hashes(connection: Connection, folder: Path, load_ids: Collection[int]) -> None:
    """Takes those loads as they stand."""
    if not load_ids:
        return
    found = [
        (n, scan, _FILE, sha256_of(folder / scan) or "")
        for n, scan in scans_of(connection, load_ids)
    ]
    feeds = "select distinct feed from store.ledger.loads where load_id in ?"
    tables = [
        f"history.{feed}" for (feed,) in connection.execute(feeds, [list(load_ids)]).fetchall()
    ]
    for table in ["ledger.loads", "history.meter_times", *tables]:
        columns = connection.sql(f"from store.{table}").columns
        made_by = " ".join([_method(connection), *columns])
        found += [
            (n, table, made_by, h) for n, h in _sums(connection, table, columns, load_ids).items()
        ]
    connection.begin()
    connection.execute("delete from store.ledger.load_hashes where load_id in ?", [list(load_ids)])
    connection.execute(_INSERT, [list(column) for column in zip(*found, strict=True)])
    connection.commit()


def damaged_scans(
    connection: Connection, folder: Path, load_ids: Collection[int]
) -> dict[int, str]:
    """For each of those loads whose Parquet file is not as it was written, the file's name."""
    listed = "select load_id, place, content_hash from store.ledger.load_hashes where made_by = ?"
    scans = [row for row in connection.execute(listed, [_FILE]).fetchall() if row[0] in load_ids]
    with ThreadPoolExecutor(_THREADS) as pool:
        now = list(pool.map(sha256_of, [folder / scan for _, scan, _ in scans]))
    return {n: scan for (n, scan, then), found in zip(scans, now, strict=True) if found != then}


def row_faults(connection: Connection) -> list[str]:
    """Rows are hashed by DuckDB's own fast function. Those hashed by another version of that
    function are passed over, and rest on the database's checksums alone."""
    recorded: dict[tuple[str, str], dict[int, str]] = defaultdict(dict)
    for number, table, made_by, content in connection.execute(
        "from store.ledger.load_hashes where made_by <> ? order by all", [_FILE]
    ).fetchall():
        recorded[table, made_by][number] = content
    faults = []
    for (table, made_by), hashes in recorded.items():
        method, *columns = made_by.split()
        now = _sums(connection, table, columns, hashes) if method == _method(connection) else hashes
        faults += [
            f"The rows of load {number} in {table} have been changed."
            for number in hashes
            if now.get(number) != hashes[number]
        ]
    return faults


def _method(connection: Connection) -> str:
    sample = (
        "hash('some text that is long', 1, 1::bigint, 1.5::double, true, null, date '2025-07-01')"
    )
    return f"duckdb-{scalar(connection, f'select {sample}')}"


def _sums(
    connection: Connection, table: str, columns: list[str], load_ids: Collection[int]
) -> dict[int, str]:
    """Hashing the hash keeps the changes of related rows from cancelling."""
    found = connection.execute(
        f"select load_id, sum(hash(hash({', '.join(map(identifier, columns))})))::varchar "
        f"from store.{table} where load_id between ? and ? group by load_id",
        [min(load_ids), max(load_ids)],
    ).fetchall()
    wanted = set(load_ids)
    return {number: content for number, content in found if number in wanted}
