"""Which loads count after a retraction, a change of format.toml, or a copy that is not done."""

import os
import sys
import threading

import pytest
from typer.testing import CliRunner

from negawatt.cli import build_app
from support.store import Store

SITES = "location_id,edc,zone,pnode_id,loss_factor,capability_kw\n"


def price(dollars):
    return f"month,price\n2025-07,{dollars}\n"


@pytest.fixture
def store(tmp_path):
    made = Store(tmp_path)
    yield made
    made.connection.close()


def test_a_change_of_format_rereads_a_file_and_undoes_no_correction(store):
    store.write("nbt_prices", price('"1,234"'), "z/first.csv")
    assert store.counting() == [1234]
    store.write("nbt_prices", price(31), "a.csv")
    assert store.counting() == [1234, 31]

    options = store.write("nbt_prices", 'decimal = ","', "z/format.toml")
    assert store.counting() == [1.234, 31]
    options.unlink()
    assert store.counting() == [1234, 31]


def test_a_file_moved_to_another_format_counts_only_as_it_is_read_there(store):
    path = store.write("nbt_prices", price('"1,234"'))
    store.take_in()
    options = store.write("nbt_prices", 'decimal = ","', "comma/format.toml")
    moved = path.rename(options.with_name(path.name))
    assert store.counting() == [1.234]
    moved.rename(path)
    assert store.counting() == [1234]


def test_a_list_renamed_and_renamed_back_is_still_replaced_by_its_next_version(store):
    path = store.write("locations", SITES + "A,E,DOM,1,1,1\n", "a.csv")
    for name in ("b.csv", "a.csv"):
        store.take_in()
        path = path.rename(path.with_name(name))
    store.take_in()
    store.write("locations", SITES + "B,E,DOM,1,1,1\n", "a.csv")
    assert store.counting("location_id", "locations") == ["B"]


def sites(*names):
    return SITES + "".join(f"{name},E,DOM,1,1,1\n" for name in names)


@pytest.mark.parametrize(
    ("copy", "runs_before"),
    [
        ("all - Copy.csv", ()),
        ("all - Copy.csv", ("copy", "edit")),
        ("Archive/all.csv", ("edit",)),
        ("Kept.csv", ("copy",)),
        ("z.csv", ("copy",)),
    ],
)
def test_a_kept_copy_of_a_list_does_not_keep_the_old_list_in_force(store, copy, runs_before):
    store.write("locations", sites("A", "B"), "all.csv")
    if "copy" in runs_before:
        store.take_in()
    store.write("locations", sites("A", "B"), copy)
    if runs_before != ("copy",):
        store.take_in()
    store.write("locations", sites("A"), "all.csv")

    for options in ("", "", 'decimal = "."'):
        store.write("locations", options, "format.toml")
        assert store.counting("location_id", "locations") == ["A"]
    assert store.intake.warnings[f"locations/{copy}"].rule == "copy_of_replaced_list"

    store.write("locations", sites("A", "B"), "all.csv")
    assert store.counting("location_id", "locations") == ["A", "B"]


@pytest.mark.parametrize("copy", ["all - Copy.csv", "Another.csv"])
def test_a_copy_that_is_made_into_another_list_leaves_the_first_in_force(store, copy):
    for name, site in (("all.csv", "A"), (copy, "A"), (copy, "B")):
        store.write("locations", sites(site), name)
        store.take_in()
    assert store.counting("location_id", "locations") == ["A", "B"]


@pytest.mark.parametrize("options", ["", 'decimal = "."'])
def test_retracting_a_moved_file_takes_the_versions_from_before_the_move(store, options):
    store.write("nbt_prices", price(29), "other.csv")
    store.write("nbt_prices", options, "done/format.toml")
    for dollars, name in ((30, "sent.csv"), (31, "sent.csv")):
        path = store.write("nbt_prices", price(dollars), name)
        store.take_in()
    for name in ("renamed.csv", "done/sent.csv"):
        path = path.rename(store.workspace.inbox / "nbt_prices" / name)
        assert store.counting() == [29, 30, 31]
    assert store.ledger.retract("nbt_prices/sent.csv") == []
    assert store.ledger.moved_to("nbt_prices/sent.csv") == "nbt_prices/done/sent.csv"

    for _ in range(2):
        store.ledger.retract("nbt_prices/done/sent.csv")
        assert store.counting() == [29]
        store.ledger.restore("nbt_prices/done/sent.csv")
        assert store.counting() == [29, 30, 31]


def test_files_that_came_under_one_name_and_were_filed_apart_are_retracted_apart(store):
    for dollars in (30, 31):
        path = store.write("nbt_prices", price(dollars), "today.csv")
        store.take_in()
        path.rename(path.with_name(f"{dollars}.csv"))
    store.take_in()
    store.ledger.retract("nbt_prices/31.csv")
    assert store.counting() == [30]


def test_retracted_bytes_stay_out_until_the_retraction_is_undone(store):
    path = store.write("nbt_prices", price(30), "a.csv")
    store.write("nbt_prices", price(31), "b.csv")
    store.take_in()
    store.ledger.retract("nbt_prices/a.csv")
    assert (store.counting(), store.intake.warnings) == ([31], {})

    options = store.write("nbt_prices", 'decimal = "."', "format.toml")
    assert store.counting() == [31]
    options.unlink()
    path.rename(path.with_name("c.csv"))
    assert store.counting() == [31]
    assert "--undo nbt_prices/a.csv" in store.intake.warnings["nbt_prices/c.csv"].message

    store.ledger.restore("nbt_prices/a.csv")
    assert (store.counting(), store.intake.warnings) == ([30, 31], {})


def test_a_retraction_takes_every_version_and_a_mended_file_loads(store):
    for dollars in (30, 31):
        store.write("nbt_prices", price(dollars))
        store.take_in()
    store.ledger.retract("nbt_prices/rows.csv")
    assert store.counting() == []
    store.write("nbt_prices", price(32))
    assert store.counting() == [32]


def test_undoing_a_retraction_does_not_bring_back_a_replaced_list(store):
    store.write("locations", SITES + "A,E,DOM,1,1,1\n")
    store.take_in()
    store.ledger.retract("locations/rows.csv")
    store.write("locations", SITES + "B,E,DOM,1,1,1\n")
    store.take_in()
    assert store.ledger.restore("locations/rows.csv") == []
    assert store.counting("location_id", "locations") == ["B"]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells that a file has a writer")
def test_a_file_that_is_open_for_writing_waits_for_the_next_run(store):
    with store.write("nbt_prices", "").open("w") as copy:
        print(price(30), end="", file=copy, flush=True)
        assert (store.counting(), store.intake.is_final) == ([], False)
    assert (store.counting(), store.intake.is_final) == ([30], True)


def test_a_copy_that_pauses_inside_a_number_is_not_read_as_a_smaller_number(store):
    path = store.write("nbt_prices", price(3125)[:-3])
    rest = threading.Timer(1, path.write_text, [price(3125)])
    rest.start()
    assert store.counting() == []
    rest.join()
    assert store.counting() == [3125]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_name_that_is_not_text_costs_only_its_file(store):
    store.write("nbt_prices", price(30), os.fsdecode(b"caf\xe9.csv"))
    store.write("nbt_prices", price(31), "z.csv")
    assert (store.counting(), list(store.intake.refused)) == ([31], ["nbt_prices/caf?.csv"])


@pytest.mark.long
def test_the_retract_command_changes_the_hours_and_keeps_the_record(desk):
    def retract(*arguments):
        command = ["retract", *arguments, "--no-run", "-w", str(desk.root)]
        return CliRunner().invoke(build_app(), command)

    def hours():
        desk.build("marts.meter_hours")
        return desk.tuples("select kwh from marts.meter_hours order by hour_start_utc")

    desk.write("meter", "time,L1\n2025-07-02 14:00,1\n2025-07-02 15:00,2\n", "a.csv")
    wrong = desk.write("meter", "time,L1\n2025-07-02 15:00,9\n2025-07-02 16:00,9\n", "b.csv")
    assert hours() == [(1,), (9,), (9,)]

    assert "Retracted meter/b.csv: 2 rows" in retract(str(wrong)).stdout
    assert hours() == [(1,), (2,)]
    assert desk.tuples("select state from run.loads order by file") == [
        ("current",),
        ("retracted",),
    ]
    assert retract("c.csv").exception.exit_status == 2

    assert "Restored" in retract("--undo", "b.csv").stdout
    desk.write("meter", 'unit = "kWh"\n[files."a.csv"]\nunit = "MWh"\n', "format.toml")
    assert hours() == [(1000,), (9,), (9,)]
