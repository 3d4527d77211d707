"""A long meter file is kept as Parquet, and gives the readings that a short one would."""

import hashlib
import shutil
import zipfile
from datetime import UTC

import pytest

from negawatt.common import bundle
from negawatt.common.database import connect, literal
from negawatt.feeds import feed_named
from negawatt.ingest import data_rows
from negawatt.ingest.containers import delimited, plain_scan
from negawatt.store.kept_results import keep_results
from negawatt.store.ledger import Ledger
from negawatt.store.migrate import migrate
from negawatt.store.replay import rewind
from negawatt.store.scans import OWN_COLUMNS
from support.desk import Desk, eastern_hours

HEADER = "location_id,interval_start,kwh\n"


def readings(first, last, sites="AB"):
    """Each reading is its own line number."""
    places = [(site, hour) for site in sites for hour in eastern_hours(first, last)]
    return [(site, hour, line) for line, (site, hour) in enumerate(places, 2)]


def text_of(rows):
    return HEADER + "".join(f"{site},{hour:%Y-%m-%d %H:%M},{kwh}\n" for site, hour, kwh in rows)


def in_utc(rows):
    return [(site, hour.astimezone(UTC).replace(tzinfo=None), kwh) for site, hour, kwh in rows]


JULY = readings("2025-07-01", "2025-07-03")
AUTUMN = readings("2025-11-01", "2025-11-03")


@pytest.fixture(autouse=True)
def every_file_is_long(monkeypatch):
    monkeypatch.setattr(delimited, "LONG_LINES", 0)
    monkeypatch.setattr(data_rows, "LARGE_CELLS", 0)
    monkeypatch.setattr(plain_scan, "BLOCK_BYTES", 1000)


def loaded(desk):
    desk.build("raw.meter")
    return desk.tuples(
        "select location_id, interval_start_utc, kwh from raw.meter order by load_id, line, 2"
    )


def scans(desk):
    return sorted(desk.workspace.kept_files.glob("*.parquet"))


def lines_in_table(desk):
    return [line for (line,) in desk.tuples("select line from store.history.meter order by 1")]


def test_only_the_repeated_hour_is_stored_row_by_row(desk):
    desk.write("meter", text_of(AUTUMN), "1.csv")
    desk.write("meter", text_of(JULY), "2.csv")

    assert loaded(desk) == in_utc(AUTUMN + JULY)
    assert desk.tuples("select count(*) from raw.meter where line <> kwh") == [(0,)]
    assert lines_in_table(desk) == [27, 28, 100, 101]
    assert len(scans(desk)) == 2


@pytest.mark.parametrize(
    ("text", "scan_count"),
    [
        (text_of(JULY).replace("B,2025-07-02 05:00", " B ,2025-07-02 05:00"), 1),
        (text_of(JULY).replace(",30\n", ",\n") + ",,\nTotal,,9\n", 1),
        (text_of(readings("2025-03-08", "2025-03-10")) + "B,2025-03-09 02:00,\n", 1),
        (text_of(JULY) + "C,2025-07-01 00:00,1\nC,2025-07-01 00:15,1\n", 1),
        (text_of(JULY).replace("interval_start", "interval_end"), 1),
        (
            text_of(JULY)
            .replace("\n", ",a\n")
            .replace("kwh,a", "kwh,quality")
            .replace("7,a", "7,e"),
            1,
        ),
        (text_of(JULY).replace("kwh", "mwh"), 0),
    ],
    ids=["padded", "gaps", "spring", "quarters", "ends", "estimates", "converted"],
)
def test_every_column_is_as_a_short_file_gives_it(tmp_path, monkeypatch, text, scan_count):
    def stored(name):
        desk = Desk(tmp_path / name)
        desk.write("meter", text)
        desk.build("raw.meter")
        counts = desk.tuples("select row_count, notes from store.ledger.loads")
        return desk.rows("from raw.meter order by line"), counts, len(scans(desk))

    rows, counts, found = stored("long")
    monkeypatch.setattr(delimited, "LONG_LINES", 1_000_000)

    assert (rows, counts, 0) == stored("short")
    assert found == scan_count
    assert len(rows) > 100


@pytest.mark.parametrize("row", ["B,,5", "B,soon,5", ",2025-07-04 00:00,5", "B,2025-07-04,1e9"])
def test_a_bad_row_leaves_nothing_of_its_archive(desk, row):
    with zipfile.ZipFile(desk.write("meter", "", "both.zip"), "w") as archive:
        archive.writestr("1.csv", text_of(AUTUMN))
        archive.writestr("2.csv", f"{text_of(JULY)}{row}\n")
    desk.write("meter", text_of(JULY), "later.csv")

    assert loaded(desk) == in_utc(JULY)
    assert desk.tuples("select file, line from run.file_problems") == [("meter/both.zip", 146)]
    assert len(scans(desk)) == 1


def test_a_load_cut_short_is_read_again_and_counts_once(desk, monkeypatch):
    desk.write("meter", text_of(AUTUMN))
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(Ledger, "record", lambda *_: 1 / 0)
        loaded(desk)

    assert loaded(desk) == in_utc(AUTUMN)


@pytest.mark.long
def test_a_correction_and_its_retraction_reach_the_hours(desk):
    def hours():
        desk.build("marts.meter_hours")
        return desk.tuples("select location_id, hour_start_utc, kwh from meter_hours order by all")

    corrected = [(site, hour, 0.5) for site, hour, _ in JULY[:72]]
    desk.write("meter", text_of(JULY))
    assert hours() == in_utc(JULY)
    desk.write("meter", text_of(corrected), "correction.csv")
    assert hours() == in_utc(corrected + JULY[72:])
    with desk.session() as session:
        Ledger.open(session.connection).retract("meter/correction.csv")

    assert hours() == in_utc(JULY)


def test_a_workspace_can_be_moved_without_its_inbox(desk, tmp_path_factory):
    desk.write("meter", text_of(JULY))
    loaded(desk)
    shutil.rmtree(desk.workspace.inbox)

    moved = Desk(shutil.move(desk.root, tmp_path_factory.mktemp("x") / "it's [kwh=1]*"))

    assert loaded(moved) == in_utc(JULY)


def test_a_lost_scan_is_made_again(desk):
    desk.write("meter", text_of(JULY))
    loaded(desk)
    scans(desk)[0].unlink()

    assert loaded(desk) == in_utc(JULY)
    assert len(scans(desk)) == 1


def test_a_rebuilt_statement_has_its_own_scans(desk, tmp_path_factory):
    desk.write("meter", text_of(JULY), "1.csv")
    desk.write("meter", text_of(AUTUMN), "2.csv")
    loaded(desk)
    stated = """(
        select date '2025-07-01' as month, 1 as version,
            * exclude (state, size_bytes, row_count, layout, batch_id)
        from run.loads where load_id = 1
    )"""
    with desk.session() as session:
        keep_results(session.connection, {"closed_inputs": stated})
    replica = Desk(tmp_path_factory.mktemp("replica"))
    replica.workspace.inbox.rmdir()
    statement = {"month": "2025-07-01", "version": 1, "settings_json": "{}", "code_fingerprint": ""}

    rewind(desk.workspace, statement, replica.workspace, lambda _: None)
    shutil.rmtree(desk.workspace.private)

    assert loaded(replica) == in_utc(JULY)


def test_a_store_in_the_first_format_keeps_its_readings_beside_new_scans(tmp_path):
    desk, first_format = Desk(tmp_path / "workspace"), tmp_path / "migrations"
    shutil.copytree(bundle.MIGRATIONS / "0001", first_format / "0001")
    desk.workspace.kept_files.mkdir(parents=True)
    source = hashlib.sha256(b"a").hexdigest()
    (desk.workspace.kept_files / source).write_bytes(b"a")
    old = in_utc(AUTUMN[:1])
    with connect() as connection:
        connection.execute(f"attach {literal(desk.workspace.store)} as store")
        migrate(connection, first_format)
        connection.execute(
            "insert into store.ledger.loads "
            f"values (1, 'meter', '{source}', '{{}}', 1, '', 1, '[]');"
            "insert into store.ledger.entries values (1, '2025-12-01', 'loaded', 'meter/a', 1);"
            "insert into store.history.meter (load_id, line, location_id, interval_start_utc, kwh)"
            " values (1, 2, ?, ?, ?)",
            old[0],
        )
    desk.write("meter", text_of(JULY))

    assert loaded(desk) == old + in_utc(JULY)


def test_every_column_of_the_feed_has_a_place(desk):
    loaded(desk)
    shared = {row["column_name"] for row in desk.rows("describe store.history.meter_times")}

    assert {c.stored_name for c in feed_named("meter").stored_columns} <= {*shared, *OWN_COLUMNS}
