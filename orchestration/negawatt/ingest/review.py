"""Finds, once, the readings that were flagged as missing and that a release stored as real."""

import json
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from negawatt.database import Connection, scalar
from negawatt.feeds.meter import METER
from negawatt.ingest.containers.unpack import Unpacker
from negawatt.ingest.contract import Problem, Refusal, SourceFile
from negawatt.ingest.destination import Destination
from negawatt.ingest.header import Header
from negawatt.ingest.meter.described import has_quality
from negawatt.ingest.reader import read_into
from negawatt.ingest.staging import Staging
from negawatt.store.ledger import Ledger
from negawatt.store.load_hashes import record_hashes
from negawatt.store.migrate import create_feed_table
from negawatt.store.scans import Scans
from negawatt.workspace import Workspace

_WAITING, _READ = "store.ledger.loads_to_review", "reviewed"


def review_loads(ledger: Ledger, workspace: Workspace) -> dict[str, Problem]:
    """Stores each such reading again with its flag. Gives the files that cannot be read."""
    connection, problems = ledger.connection, {}
    scans, scratch = Scans(connection, workspace.kept_files), workspace.build
    for (load_id,) in connection.execute(f"from {_WAITING} order by 1").fetchall():
        load, file = ledger.loads[load_id], ledger.file_of(load_id)
        options = json.loads(load.format_options)
        source = SourceFile(scans.folder / load.sha256, Path(file).name, options)
        # The copy that rebuilds a closed statement has no kept files.
        if not source.path.exists():
            continue
        connection.execute(f"drop table if exists {_READ}")
        create_feed_table(connection, METER, _READ)
        try:
            if _may_have_flags(connection, source, scratch):
                read_into(connection, METER, source, Destination(_READ, load_id), scratch)
                _store_flags(connection, scans, load_id)
            connection.execute(f"delete from {_WAITING} where load_id = ?", [load_id])
        except Refusal as refusal:
            if ledger.counts(load_id):
                message = f"Its stored readings count, even any flagged as missing. {refusal}"
                problems[file] = Problem("flags_not_read", message)
        finally:
            connection.execute(f"drop table {_READ}")
    return problems


def _may_have_flags(connection: Connection, source: SourceFile, scratch: Path) -> bool:
    with TemporaryDirectory(dir=scratch) as folder, Staging(connection, source.options) as staging:
        unpacker = Unpacker(connection, source.options, Path(folder))
        with closing(unpacker.sheets(source.path)) as sheets:
            return any(
                has_quality(Header(METER, sheet, at, staging, source.name))
                for sheet in sheets
                for at in range(len(sheet.head))
            )


def _store_flags(connection: Connection, scans: Scans, load_id: int) -> None:
    """That release took a meter's id for the location's wherever the file had no other."""
    stored = f"from store.history.meter where load_id = {load_id:d}"
    if scanned := scans.rows([load_id]):
        stored += f" union all by name {scanned}"
    connection.begin()
    added = scalar(
        connection,
        f"""
        insert into store.history.meter by name
        select stored.* replace (true as is_flagged_missing)
        from ({stored}) as stored
        semi join (from {_READ} where is_flagged_missing) as flagged
            on stored.line = flagged.line and stored.kwh = flagged.kwh
            and stored.interval_start_utc = flagged.interval_start_utc
            and stored.location_id in (flagged.location_id, flagged.meter_id)
        qualify not bool_or(coalesce(stored.is_flagged_missing, false)) over (
            partition by stored.line, stored.location_id, stored.interval_start_utc
        )
        """,
    )
    if added:
        connection.execute("delete from store.ledger.load_hashes where load_id = ?", [load_id])
    connection.commit()
    record_hashes(connection, scans.folder, [load_id] if added else [])
