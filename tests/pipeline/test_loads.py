"""Which rows count, as files arrive, change, move and come back."""

import shutil

import duckdb
import pytest

from negawatt.common import bundle
from negawatt.common.database import connect, scalar
from negawatt.common.errors import NegawattError
from negawatt.store.ledger import Ledger
from negawatt.store.migrate import migrate
from support.rows import location


def thresholds(desk):
    desk.build("raw.nbt_prices")
    return dict(desk.tuples("select month(month), price from raw.nbt_prices"))


def locations(desk):
    desk.build("raw.locations")
    return sorted(name for (name,) in desk.tuples("select location_id from raw.locations"))


def test_a_correction_wins_by_key_and_history_is_kept(desk):
    desk.write("nbt_prices", "month,price\n2025-06,30\n2025-07,31\n", "z.csv")
    thresholds(desk)
    desk.write("nbt_prices", "month,price\n2025-07,32\n", "a.csv")

    assert thresholds(desk) == {6: 30, 7: 32}
    history = "select load_id, line, price from store.history.nbt_prices order by all"
    assert desk.tuples(history) == [(1, 2, 30), (1, 3, 31), (2, 2, 32)]


def test_a_correction_wins_though_the_date_in_its_key_is_blank(desk):
    desk.write("locations", [location("A"), location("A", start_date="2025-07-01")])
    locations(desk)
    desk.write("locations", [location("A", loss_factor=1.04)], "correction.csv")

    assert locations(desk) == ["A", "A"]
    factors = "select loss_factor from raw.locations order by start_date nulls first"
    assert desk.tuples(factors) == [(1.04,), (1,)]


def test_a_disagreement_returns_when_what_settled_it_is_retracted(desk):
    def contested():
        desk.build("run.contested_rows")
        return desk.tuples("select file, other_file from run.contested_rows")

    desk.write("nbt_prices", "month,price\n2025-07,31\n", "a.csv")
    desk.write("nbt_prices", "month,price\n2025-07,35\n", "b.csv")
    assert contested() == [("nbt_prices/b.csv", "nbt_prices/a.csv")]
    desk.write("nbt_prices", "month,price\n2025-07,33\n", "c.csv")
    assert contested() == []

    with desk.session() as session:
        Ledger.open(session.connection).retract("nbt_prices/c.csv")

    assert contested() == [("nbt_prices/b.csv", "nbt_prices/a.csv")]


def test_within_one_run_the_later_path_wins(desk):
    desk.write("nbt_prices", "month,price\n2025-07,32\n", "b/prices.csv")
    desk.write("nbt_prices", "month,price\n2025-07,31\n", "a.csv")

    assert thresholds(desk) == {7: 32}


def test_the_same_bytes_load_once_and_undo_no_correction(desk):
    first = desk.write("nbt_prices", "month,price\n2025-07,31\n", "a.csv")
    desk.write("nbt_prices", "month,price\n2025-07,32\n", "b.csv")
    thresholds(desk)
    shutil.copy(first, first.with_name("c.csv"))

    assert thresholds(desk) == thresholds(desk) == {7: 32}
    assert desk.tuples("select count(*) from store.history.nbt_prices") == [(2,)]


def test_a_file_put_back_as_it_was_counts_again(desk):
    for price in (31, 32, 31):
        desk.write("nbt_prices", f"month,price\n2025-07,{price}\n")
        assert thresholds(desk) == {7: price}


def test_a_new_version_of_a_list_replaces_the_old_even_after_a_rename(desk):
    path = desk.write("locations", [location("A"), location("B")])
    desk.write("locations", [location("C")], "other.csv")
    assert locations(desk) == ["A", "B", "C"]
    path.rename(path.with_name("renamed.csv"))
    assert locations(desk) == ["A", "B", "C"]

    desk.write("locations", [location("A")], "renamed.csv")

    assert locations(desk) == locations(desk) == ["A", "C"]


def test_a_saved_copy_of_a_list_does_not_bring_its_rows_back(desk):
    path = desk.write("locations", [location("A"), location("B")])
    saved = path.read_bytes()
    locations(desk)
    desk.write("locations", [location("A")])
    locations(desk)

    path.with_name("saved.csv").write_bytes(saved)

    assert locations(desk) == locations(desk) == locations(desk) == ["A"]


def test_a_file_taken_out_of_the_inbox_still_counts(desk):
    path = desk.write("nbt_prices", "month,price\n2025-07,31\n")
    thresholds(desk)
    path.unlink()
    shutil.rmtree(desk.workspace.build)

    assert thresholds(desk) == {7: 31}


def test_a_file_with_a_bad_cell_is_refused_whole_and_the_rest_goes_on(desk):
    desk.write("nbt_prices", "month,price\n2025-06,30\n2025-07,thirty\n", "a.csv")
    desk.write("nbt_prices", "month,price\n2025-08,33\n", "b.csv")

    assert thresholds(desk) == {8: 33}
    assert desk.tuples("select file, line, column_name from run.file_problems") == [
        ("nbt_prices/a.csv", 3, "price")
    ]


def test_rows_of_a_load_that_was_cut_short_never_count(desk):
    with desk.session() as session:
        session.connection.execute(
            "insert into store.history.nbt_prices values (1, 2, '2025-01-01', 9)"
        )
    desk.write("nbt_prices", "month,price\n2025-07,31\n")

    assert thresholds(desk) == {7: 31}


def test_readings_merge_by_interval_and_an_hour_needs_them_all(desk):
    header = "location_id,interval_start,kwh,interval_minutes\n"
    hourly = "".join(f"A,2025-07-01 {hour}:00,{hour},60\n" for hour in range(10, 16))
    desk.write("meter", header + hourly, "1.csv")
    quarters = [f"A,2025-07-01 {h}:{m:02},1.5,15\n" for h in (11, 12) for m in (0, 15, 30, 45)]
    desk.write("meter", header + "".join(quarters[:-1]), "2.csv")
    changes = ["13:00,0", "14:00,", "15:00,7", "15:00,8"]
    desk.write("meter", header + "".join(f"A,2025-07-01 {row},60\n" for row in changes), "3.csv")

    desk.build("marts.meter_hours", "marts.loads")

    traced = "marts.meter_hours join marts.loads using (load_id)"
    assert desk.tuples(f"select hour_ending, kwh, file, line from {traced} order by 1") == [
        (11, 10, "meter/1.csv", 2),
        (12, 6, "meter/2.csv", 2),
        (14, 0, "meter/3.csv", 2),
        (15, 14, "meter/1.csv", 6),
    ]


def test_a_few_readings_take_the_length_of_their_day_and_never_hide_a_gap(desk):
    quarters = [f"2025-07-01 {hour:02}:{m:02}" for hour in range(16) for m in (0, 15, 30, 45)]
    whole = [f"{site},{time},250\n" for site in "ABCDEF" for time in quarters]
    whole = [row for row in whole if not row.startswith("C,2025-07-01 14")]
    desk.write("meter", "location_id,interval_start,kwh\n" + "".join(whole), "1.csv")
    later = [
        ("interval_start,kwh", "A,14:00,251"),
        ("interval_start,kw", "B,14:00,1008"),
        ("interval_start,kwh", "C,14:00,250", "C,14:30,250"),
        ("interval_start,value", "D,14:00,251"),
        ("interval_end,kwh", "E,15:00,251"),
        ("interval_start,kwh,interval_minutes", "F,14:00,900,60"),
    ]
    for number, (header, *rows) in enumerate(later, 2):
        lines = [row.replace(",", ",2025-07-01 ", 1) for row in rows]
        desk.write("meter", "\n".join([f"location_id,{header}", *lines, ""]), f"{number}.csv")

    desk.build("marts.meter_hours")

    hours = "select location_id, kwh from marts.meter_hours where hour_ending = 15 order by 1"
    assert desk.tuples(hours) == [("A", 1001), ("B", 1002), ("F", 900)]


def test_a_later_format_migrates_whole_or_not_at_all_and_is_refused_by_this_release(tmp_path):
    later = shutil.copytree(bundle.MIGRATIONS, tmp_path / "migrations")
    (later / "9999").mkdir()
    script = later / "9999" / "change.sql"
    connection = connect()
    connection.execute("attach ':memory:' as store")
    migrate(connection)
    connection.execute("insert into store.history.nbt_prices values (1, 2, '2025-07-01', 31)")

    script.write_text("update history.nbt_prices set price = 0; select error('stop');")
    with pytest.raises(duckdb.Error, match="stop"):
        migrate(connection, later)
    script.write_text("update history.nbt_prices set price = price + 1;")
    migrate(connection, later)
    migrate(connection, later)

    assert scalar(connection, "select price from store.history.nbt_prices") == 32
    with pytest.raises(NegawattError, match="format 9999"):
        migrate(connection)


def test_a_lone_reading_is_in_doubt_unless_other_files_show_an_hourly_meter(desk):
    header = "location_id,interval_start,kwh\n"
    for site, minutes in (("HOURLY", ["00"]), ("SHORT", ["00", "15", "30", "45"])):
        rows = [f"{site},2025-07-01 {h:02}:{m},{h + 5}\n" for h in range(24) for m in minutes]
        desk.write("meter", header + "".join(rows), f"a_{site}.csv")
    for site in ("HOURLY", "SHORT", "NEW"):
        desk.write("meter", f"{header}{site},2025-07-01 14:00,3\n", f"b_{site}.csv")
    desk.write("meter", f"{header}NEW,2025-07-01 16:00,3\n", "c_NEW.csv")

    desk.build("run.file_problems")

    assert desk.tuples("select file, rule, severity from run.file_problems order by file") == [
        (f"meter/{name}.csv", "interval_assumed", "doubt") for name in ("b_NEW", "b_SHORT", "c_NEW")
    ]
    assert set(desk.tuples("select held_id from run.file_doubts")) == {("NEW",), ("SHORT",)}
