"""Reads a kept meter file again, in a store of its own, to check or replace what it left."""

import json
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import duckdb

from negawatt.common.database import Connection, connect, literal, scalar
from negawatt.common.durable import move
from negawatt.common.errors import NegawattError
from negawatt.feeds import all_feeds
from negawatt.ingest.contract import Refusal, SourceFile
from negawatt.ingest.destination import Destination
from negawatt.ingest.reader import read_into
from negawatt.store.ledger import Load
from negawatt.store.migrate import migrate
from negawatt.store.scans import Scans
from negawatt.workspace import Workspace

_TABLES = ("history.meter", "history.meter_times")
_READING = "line, location_id, interval_start_utc, kwh"


@dataclass(frozen=True)
class Reread:
    scans: Scans
    """The workspace's."""
    load_id: int
    folder: Path
    content: object

    def is_as_stored(self) -> bool:
        try:
            return self.content == _content(self.scans, self.load_id)
        except (duckdb.Error, NegawattError, UnicodeDecodeError):
            return False

    def install(self) -> None:
        """The load is left with no hashes, and so is read again if the run is cut short."""
        connection = self.scans.connection
        outdated = set(self.scans.folder.glob(f"load-{self.load_id}-*.parquet"))
        for scan in self.folder.glob("load-*.parquet"):
            move(scan, self.scans.folder / scan.name)
            outdated.discard(self.scans.folder / scan.name)
        connection.execute(f"attach {literal(self.folder / 'store.duckdb')} as again (read_only)")
        connection.begin()
        for table in _TABLES:
            own = f"{table} where load_id = {self.load_id:d}"
            connection.execute(f"delete from store.{own}")
            connection.execute(f"insert into store.{table} by name from again.{own}")
        connection.execute("delete from store.ledger.load_hashes where load_id = ?", [self.load_id])
        connection.commit()
        connection.execute("detach again")
        for scan in outdated:
            scan.unlink()


@contextmanager
def reread(
    connection: Connection, workspace: Workspace, load: Load, file: str
) -> Iterator[Reread | None]:
    """None if today's readers refuse the file, or find another number of rows in it."""
    scans = Scans(connection, workspace.kept_files)
    source = SourceFile(
        workspace.kept_files / load.sha256, Path(file).name, json.loads(load.format_options)
    )
    with tempfile.TemporaryDirectory(prefix="reread-", dir=workspace.private) as name:
        folder = Path(name)
        with closing(connect(folder / "work.duckdb")) as apart:
            apart.execute(f"attach {literal(folder / 'store.duckdb')} as store")
            migrate(apart)
            # Its times must not take the numbers of the workspace's.
            apart.execute(
                "insert into store.history.meter_times (load_id, scan, time_id) values (0, '', ?)",
                [scans.next_time_id],
            )
            own = Scans(apart, folder)
            destination = Destination("store.history.meter", load.load_id, own)
            try:
                rows = read_into(
                    apart, all_feeds()[load.feed], source, destination, folder
                ).row_count
            except Refusal:
                rows = None
            content = _content(own, load.load_id)
        yield Reread(scans, load.load_id, folder, content) if rows == load.row_count else None


def _content(scans: Scans, load_id: int) -> object:
    parts = [f"select load_id, {_READING} from store.history.meter where load_id = {load_id:d}"]
    parts += [f"select load_id, {_READING} from ({r})" for r in [scans.rows([load_id])] if r]
    rows = " union all ".join(parts)
    return scalar(scans.connection, f"select sum(hash(hash(load_id, {_READING}))) from ({rows})")
