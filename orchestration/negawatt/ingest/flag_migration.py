"""The part of the migration to format 3 that needs the reader, and so cannot be SQL.

Format 2 stored readings that were flagged as missing as if they were real. Its meter loads are
listed in `ledger.loads_to_review`, and each leaves that list the first time that it is looked at.
"""

import json
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from negawatt.common.database import Connection, scalar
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


def migrate_flags(ledger: Ledger, workspace: Workspace) -> None:
    """Stores each such reading again with its flag. A load that cannot be read gains a note."""
    connection = ledger.connection
    scans, scratch = Scans(connection, workspace.kept_files), workspace.build
    for (load_id,) in connection.execute(f"from {_WAITING} order by 1").fetchall():
        load, name = ledger.loads[load_id], Path(ledger.file_of(load_id)).name
        source = SourceFile(scans.folder / load.sha256, name, json.loads(load.format_options))
        connection.execute(f"drop table if exists {_READ}")
        create_feed_table(connection, METER, _READ)
        cause = None
        try:
            if _may_have_flags(connection, source, scratch):
                read_into(connection, METER, source, Destination(_READ, load_id), scratch)
        except Refusal as refusal:
            cause = str(refusal)
        except FileNotFoundError:
            cause = "Its kept file is lost."
        connection.begin()
        is_changed = _add_note(ledger, load_id, cause) if cause else _store_flags(scans, load_id)
        if is_changed:
            connection.execute("delete from store.ledger.load_hashes where load_id = ?", [load_id])
        connection.execute(f"delete from {_WAITING} where load_id = ?", [load_id])
        connection.commit()
        connection.execute(f"drop table {_READ}")
        record_hashes(connection, scans.folder, [load_id] if is_changed else [])


def _add_note(ledger: Ledger, load_id: int, cause: str) -> bool:
    message = f"Its stored readings count, even any flagged as missing. {cause}"
    load = ledger.loads[load_id]
    notes = json.dumps([*json.loads(load.notes), vars(Problem("flags_not_read", message))])
    ledger.connection.execute(
        "update store.ledger.loads set notes = ? where load_id = ?", [notes, load_id]
    )
    ledger.loads[load_id] = replace(load, notes=notes)
    return True


def _may_have_flags(connection: Connection, source: SourceFile, scratch: Path) -> bool:
    with TemporaryDirectory(dir=scratch) as folder, Staging(connection, source.options) as staging:
        unpacker = Unpacker(connection, source.options, Path(folder))
        with closing(unpacker.sheets(source.path)) as sheets:
            return any(
                has_quality(Header(METER, sheet, at, staging, source.name))
                for sheet in sheets
                for at in range(len(sheet.head))
            )


def _store_flags(scans: Scans, load_id: int) -> bool:
    """That release took a meter's id for the location's wherever the file had no other."""
    stored = f"from store.history.meter where load_id = {load_id:d}"
    if scanned := scans.rows([load_id]):
        stored += f" union all by name {scanned}"
    added = scalar(
        scans.connection,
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
    return bool(added)
