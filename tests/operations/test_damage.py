"""Whatever happens to a stored file, the next run gives the same amounts or names the damage."""

import os
import random
import shutil
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import pytest

from negawatt.common.database import connect, literal
from negawatt.common.errors import NegawattError, in_plain_words
from negawatt.ingest.copying import copy_and_hash
from negawatt.ingest.listing import signature
from negawatt.pipeline.plan import load_plan
from negawatt.pipeline.reading.intake import run_intake
from negawatt.pipeline.upkeep.backup import back_up
from negawatt.pipeline.upkeep.verify import verify
from negawatt.workspace import Workspace
from support.desk import Desk, negawatt
from support.portfolio import AS_OF, loads, write_portfolio
from support.rows import readings

pytestmark = pytest.mark.long
AMOUNTS = "from marts.amounts order by all"
STATED = "from marts.statement_details order by all"
READINGS = "select count(*), sum(hash(line, location_id, interval_start_utc, kwh)) from raw.meter"


@pytest.fixture(scope="module")
def history(new_desk, tmp_path_factory):
    """A workspace that closed July twice, and a copy from between the two."""
    desk = write_portfolio(new_desk())
    # Long enough to be kept as Parquet.
    hours = readings("", "2025-06-01", "2025-07-24", lambda hour: hour.hour + 0.5)
    padding = [row | {"location_id": f"P{number}"} for number in range(80) for row in hours]
    desk.write("meter", [*loads("A"), *loads("B"), *padding], "00.csv")
    desk.build(as_of=AS_OF, close="2025-07")
    older = shutil.copytree(desk.root, tmp_path_factory.mktemp("older") / "desk")
    desk.write("meter", loads("A", "2025-07-16", "2025-07-16", seed=1), "01.csv")
    desk.build(as_of=AS_OF, close="2025-07")
    assert len(desk.published("from marts.statements")) == 2
    return desk, older


@pytest.fixture
def copy(history, tmp_path):
    return Desk(shutil.copytree(history[0].root, tmp_path / "desk"))


def _scan(desk):
    [path] = desk.workspace.kept_files.glob("load-*.parquet")
    return path


def _source(desk, file="meter/00.csv"):
    [load] = desk.published("select sha256 from marts.loads where file = ?", file)
    return desk.workspace.kept_files / load["sha256"]


def _take_in(desk):
    with desk.session(AS_OF) as session:
        run_intake(session, load_plan())
        return session.outcome["notices"], session.connection.execute(READINGS).fetchall()


def _damage(path, how, rng, older):
    content = bytearray(path.read_bytes())
    if how == "delete":
        path.unlink()
    elif how == "flip":
        used = [place for place in rng.sample(range(len(content)), 60) if content[place]]
        for place in used or [0]:
            content[place] ^= 1 << rng.randrange(8)
        path.write_bytes(content)
    elif how == "cut":
        path.write_bytes(content[: rng.randrange(len(content) // 2)])  # its end may be unused
    else:
        shutil.copyfile(older, path)


HOWS = ("flip", "cut", "delete", "swap")


@pytest.mark.parametrize("how", HOWS)
def test_a_kept_file_is_made_again_and_a_damaged_store_stops_the_run(history, copy, how):
    rng, sound = random.Random(how), _take_in(copy)[1]
    for path in (_scan(copy), _source(copy)):
        # It has no older self, so another file stands in.
        _damage(path, how, rng, _source(copy, "meter/01.csv"))
        with pytest.raises(NegawattError, match=path.name):
            verify(copy.workspace)
        [notice], rows = _take_in(copy)
        assert (path.name in notice, rows) == (True, sound)

    _damage(copy.workspace.witness, how, rng, Workspace(history[1]).witness)
    assert _take_in(copy) == ([], sound)

    _damage(copy.workspace.store, how, rng, Workspace(history[1]).store)
    for attempt in (lambda: verify(copy.workspace), lambda: _take_in(copy)):
        with pytest.raises(NegawattError, match=r"(?s)store\.duckdb is .*Restore"):
            attempt()


@pytest.mark.parametrize("how", HOWS)
@pytest.mark.parametrize("name", ["built_work", "warehouse"])
def test_nothing_is_taken_from_a_damaged_build(history, copy, name, how):
    older = getattr(Workspace(history[1]), name)
    _damage(getattr(copy.workspace, name), how, random.Random(how), older)

    with copy.session(AS_OF) as session:
        is_started_again = "marts.amounts" not in session.stamps

    # Some damage is met only when its block is read.
    if not is_started_again:
        result = negawatt("run", "-w", copy.root, "--as-of", "2025-08-06")
        assert result.returncode == 0, result.stdout + result.stderr
        assert copy.published(AMOUNTS) == history[0].published(AMOUNTS)
        assert copy.published(STATED) == history[0].published(STATED)


@pytest.mark.parametrize("is_refused_first", [True, False])
def test_a_build_with_loads_that_the_store_lost_is_made_again(history, copy, is_refused_first):
    """Their ids will be used again. After a killed run, the witness may not know of them."""
    older = Workspace(history[1])
    if not is_refused_first:
        _take_in(copy)
        shutil.copyfile(older.witness, copy.workspace.witness)
        shutil.copyfile(older.warehouse, copy.workspace.warehouse)
    shutil.copyfile(older.store, copy.workspace.store)
    if is_refused_first:
        with pytest.raises(NegawattError, match="older than this workspace"):
            _take_in(copy)
        copy.workspace.witness.unlink()
        copy.workspace.warehouse.unlink()

    with copy.session(AS_OF) as session:
        assert "marts.meter_hours" not in session.stamps


def test_a_source_that_the_inbox_cannot_give_again_stops_the_run(copy):
    source = _source(copy, "meter/01.csv")
    source.write_bytes(source.read_bytes().replace(b"4", b"5", 1))
    (copy.workspace.inbox / "meter" / "01.csv").unlink()

    with pytest.raises(NegawattError, match=f"(?s){source.name}.*meter/01.csv.*Restore"):
        _take_in(copy)


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (
            "update kept.closed_details set amount_usd = amount_usd + 0.01 where version = 1",
            "2025-07, version 1, has been changed",
        ),
        ("delete from kept.closed_statements where version = 2", "older than this workspace"),
        ("update history.dispatch set mw = 0.2 where line = 2", "history.dispatch have been"),
        ("update ledger.entries set action = 'retracted' where entry_id = 1", "journal"),
    ],
)
def test_an_edit_of_the_store_shows(copy, edit, said):
    with closing(connect(copy.workspace.store)) as connection:
        connection.execute(edit)

    for attempt in (lambda: verify(copy.workspace), lambda: _take_in(copy)):
        with pytest.raises(NegawattError, match=said):
            attempt()


def test_a_close_with_no_store_refuses_tells_and_leaves_the_warehouse(copy):
    shutil.rmtree(copy.workspace.private)
    copy.set(notify_command=["tee", "told.json"])
    published = copy.workspace.warehouse.read_bytes()

    result = negawatt("close", "2025-07", "-w", copy.root, "--as-of", AS_OF)

    assert result.returncode == 1
    assert "start over on purpose" in result.stderr
    assert "store.duckdb is missing" in (copy.root / "told.json").read_text()
    assert "The last run failed" in (copy.workspace.reports / "index.html").read_text()
    assert (copy.workspace.warehouse.read_bytes(), copy.workspace.store.exists()) == (
        published,
        False,
    )


def test_a_workspace_with_no_hashes_gains_them_from_its_sources(copy):
    """Its Parquet file is already damaged, in a way that still reads."""
    sound, scan = _take_in(copy)[1], _scan(copy)
    with closing(connect(copy.workspace.store)) as connection:
        for table in ("load_hashes", "statement_hashes", "result_hashes"):
            connection.execute(f"delete from ledger.{table}")
        changed = f"select * replace (if(line = 9, kwh + 1, kwh) as kwh) from {literal(scan)}"
        connection.execute(f"create temp table t as {changed}; copy t to {literal(scan)}")

    with pytest.raises(NegawattError, match=scan.name):
        verify(copy.workspace)
    [notice], rows = _take_in(copy)

    assert (scan.name in notice, rows) == (True, sound)
    assert len(verify(copy.workspace).statements) == 2


def test_a_backup_is_a_workspace_with_the_same_statements(history, tmp_path):
    desk, restored = history[0], Desk(tmp_path / "restored")
    back_up(desk.workspace, tmp_path / "backup", lambda _: None)
    shutil.copytree(tmp_path / "backup", restored.root, dirs_exist_ok=True)

    result = negawatt("close", "2025-07", "-w", restored.root, "--as-of", "2025-08-04")

    assert "Nothing differs from version 2" in result.stdout, result.stdout + result.stderr
    assert "goes back in time" in result.stdout
    assert restored.published(STATED) == desk.published(STATED)
    assert verify(restored.workspace) == verify(desk.workspace)


def test_a_damaged_workspace_is_not_backed_up(copy, tmp_path):
    _scan(copy).write_bytes(b"")

    with pytest.raises(NegawattError, match="No backup was made"):
        back_up(copy.workspace, tmp_path / "backups" / "one", lambda _: None)

    assert list((tmp_path / "backups").iterdir()) == []


def test_no_statement_is_kept_while_the_warehouse_cannot_be_replaced(copy, monkeypatch):
    replace = Path.replace

    def as_on_windows(source, target):
        if target == copy.workspace.warehouse:
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    copy.write("nbt_prices", [{"month": "2025-07", "price": 99}], "later.csv")
    monkeypatch.setattr(Path, "replace", as_on_windows)
    monkeypatch.setattr("negawatt.pipeline.publishing.marts_file._PATIENCE_SECONDS", 0)

    with pytest.raises(NegawattError, match="Another program has"):
        copy.build(as_of=AS_OF, close="2025-07")

    assert copy.tuples("select max(version) from intermediate.int_new_statements") == [(3,)]
    assert copy.tuples("select max(version) from kept.closed_statements") == [(2,)]


def test_a_file_is_copied_where_an_open_file_has_another_ctime(tmp_path, monkeypatch):
    def as_on_windows(descriptor, fstat=os.fstat):
        status = fstat(descriptor)
        same = {name: getattr(status, name) for name in ("st_size", "st_mtime", "st_mtime_ns")}
        return SimpleNamespace(**same, st_ctime_ns=status.st_ctime_ns + 7)

    (path := tmp_path / "a.csv").write_bytes(b"abc\n")
    monkeypatch.setattr("negawatt.ingest.copying.os.fstat", as_on_windows)

    assert copy_and_hash(path, tmp_path / "copy", signature(path.stat())).startswith("edeaaff3")


def test_a_full_disk_gets_a_remedy():
    with connect() as connection, pytest.raises(Exception, match="space") as raised:
        connection.execute(
            "copy (from range(100000)) to '/dev/full' (format csv, use_tmp_file false)"
        )

    assert in_plain_words(str(raised.value)).startswith("The disk is full. Free some space")
