"""Stores of format 2: the look for `Missing` flags in their loads, and `verify`."""

import json
import shutil

from negawatt.common import bundle
from negawatt.common.database import connect, literal
from negawatt.ingest.flag_migration import migrate_flags
from negawatt.pipeline.upkeep.verify import Verified, verify
from negawatt.store.load_hashes import record_hashes, row_faults
from negawatt.store.migrate import migrate
from negawatt.workspace import Workspace
from support.store import Store


def test_each_load_is_looked_at_once_and_one_that_cannot_be_read_keeps_a_note(tmp_path):
    store = Store(tmp_path)
    for site in "AB":
        rows = f"{site},2025-07-01 00:00,7,\n{site},2025-07-01 01:00,0,Missing\n"
        store.write("meter", f"account,start,kwh,quality\n{rows}", f"{site}.csv")
    store.take_in()
    run = store.connection.execute
    run("update store.history.meter set is_flagged_missing = null")
    run("insert into store.ledger.loads_to_review values (1), (2)")
    record_hashes(store.connection, store.workspace.kept_files, [1, 2])
    (store.workspace.kept_files / store.ledger.loads[2].sha256).write_bytes(b"%PDF")

    for _ in range(2):
        migrate_flags(store.ledger, store.workspace)

    flagged = "select location_id, line from store.history.meter where is_flagged_missing"
    assert run(flagged).fetchall() == [("A", 3)]
    notes = [[note["rule"] for note in json.loads(x.notes)] for x in store.ledger.loads.values()]
    assert notes == [[], ["flags_not_read"]]
    assert run("from store.ledger.loads_to_review").fetchall() == []
    assert row_faults(store.connection) == []


def test_a_store_of_an_earlier_format_is_verified_and_left_as_it_is(tmp_path):
    workspace = Workspace(tmp_path / "desk")
    workspace.private.mkdir(parents=True)
    for version in ("0001", "0002"):
        shutil.copytree(bundle.MIGRATIONS / version, tmp_path / "earlier" / version)
    with connect() as connection:
        connection.execute(f"attach {literal(workspace.store)} as store")
        migrate(connection, tmp_path / "earlier")
    before = workspace.store.read_bytes()

    assert verify(workspace) == Verified(0, [])
    assert workspace.store.read_bytes() == before
