"""Stores of earlier formats: reading their loads again, and `verify`."""

import json
import shutil

from negawatt.common import bundle
from negawatt.common.database import connect, literal
from negawatt.ingest.upgrading import Upgrade
from negawatt.pipeline.upkeep.verify import Verified, verify
from negawatt.store.load_hashes import record_hashes, row_faults
from negawatt.store.migrate import migrate
from negawatt.workspace import Workspace
from support.store import Store


def test_a_misread_load_is_replaced_in_its_place_and_a_refused_one_is_doubted(tmp_path):
    store = Store(tmp_path)

    def load(name, site, kwh):
        rows = f"{site},2025-07-01 00:00,{kwh},\n{site},2025-07-01 01:00,0,Missing\n"
        store.write("meter", f"account,start,kwh,quality\n{rows}", name)
        store.take_in()

    for file in ["a.csv", "A", 1], ["a.csv", "A", 2], ["fix.csv", "A", 3]:
        load(*file)
    for site in "BC":
        load(f"{site}.csv", site, 7)
    before, run = store.ledger, store.connection.execute
    run("update store.history.meter set is_flagged_missing = null where load_id in (1, 4)")
    run("insert into store.ledger.loads_to_review select load_id from store.ledger.loads")
    (store.workspace.inbox / "meter/B.csv").unlink()
    record_hashes(store.connection, store.workspace.kept_files, list(before.loads))
    (store.workspace.kept_files / before.loads[5].sha256).write_bytes(b"%PDF")

    again = [Upgrade(store.ledger, store.workspace).run() for _ in range(2)]

    assert again == [["meter/a.csv", "meter/B.csv"], []]
    assert [kwh for kwh in store.counting("kwh", "meter") if kwh] == [1, 2, 3, 7, 7]
    assert store.intake.loaded == {}
    ledger = store.ledger
    counting = {n: json.loads(load.notes) for n, load in ledger.loads.items() if ledger.counts(n)}
    assert {n: [note["rule"] for note in notes] for n, notes in counting.items()} == {
        2: [],
        3: [],
        6: [],
        7: [],
        5: ["refused_since_upgrade"],
    }
    flagged = "select load_id from store.history.meter where is_flagged_missing order by 1"
    assert run(flagged).fetchall() == [(2,), (3,), (5,), (6,), (7,)]
    assert [ledger.batches()[n] for n in (6, 7)] == [1, 4]
    assert row_faults(store.connection) == []
    assert {load.load_id for load in ledger.retract("meter/a.csv")} == {2, 6}


def test_files_read_again_under_another_option_did_not_come_in_one_run(tmp_path):
    store = Store(tmp_path)
    for kwh in (1, 2):
        store.write("meter", f"account,start,kwh\nA,2025-07-01 00:00,{kwh}\n", f"{kwh}.csv")
        store.take_in()
    store.write("meter", 'date_order = "mdy"', "format.toml")
    store.take_in()
    assert store.ledger.batches() == {1: 1, 2: 2, 3: 1, 4: 2}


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
