"""Layouts as data, sections, qualifiers, and the advice for a header that is nearly known."""

import io
import json
import re
import zipfile
from collections import Counter

import pytest

from negawatt.common import bundle
from negawatt.feeds import feed_named
from negawatt.ingest.contract import SourceFile
from negawatt.ingest.doubts import DOUBTS
from negawatt.ingest.downloads import shipped
from negawatt.ingest.refused_rows import tell_rows
from support.store import Store

HOURS = ",".join(f"{hour},{hour} QTY" for hour in range(1, 25))


def totals(loaded, is_export=False):
    found = Counter()
    for row in loaded.rows:
        if row["is_export"] == is_export and not row["is_flagged_missing"]:
            found[row["location_id"]] += row["kwh"] or 0
    return dict(found)


def sample(name):
    [path] = (p for p in (bundle.DATA / "layouts").glob(f"{name}.*") if p.suffix != ".toml")
    return path.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", shipped())
def test_each_layouts_sample_gives_its_totals(read, name):
    layout = shipped()[name]
    expected, options = layout.sample, layout.sample.get("format", "")
    if "refused" in expected:
        assert expected["refused"] in read.refusal("meter", sample(name), options).message
        return
    loaded = read("meter", sample(name), options)
    assert totals(loaded) == expected["kwh"]
    assert totals(loaded, is_export=True) == expected.get("exported_kwh", {})
    assert f"{min(loaded.column('interval_start_utc')):%F %R}" == expected["first_start_utc"]
    assert not {*DOUBTS, "unknown_column"} & set(loaded.notes)
    assert not layout.headers or loaded.reading.layout == layout.name


def test_a_qualifier_says_estimated_unavailable_or_received(read):
    codes = ["KA", "20", "87", "9H", "ZZ", *["QD"] * 19]
    text = f"Account,Date,{HOURS}\nL1,7/8/2025,{','.join(f'5,{code}' for code in codes)}\n"
    loaded = read("meter", text)
    rows = loaded.pick(
        "interval_start_utc", "is_export", "kwh", "is_estimated", "is_flagged_missing"
    )
    assert [row[1:] for row in sorted(rows)[:8]] == [
        *[(False, 5, True, False), (True, 0, True, False)],
        *[(False, 5, False, True), (True, 0, False, True)],
        *[(False, 0, False, False), (True, 5, False, False)],
        *[(False, 0, True, False), (True, 5, True, False)],
    ]
    assert loaded.notes == ["unknown_value"]


def test_a_channels_number_is_never_taken_for_true(read):
    text = "Account,Start,Channel,kWh\nL1,7/8/2025 0:00,1.0,5\n"
    assert "delivered or received" in read.refusal("meter", text).message


def test_a_row_for_each_channel_gains_no_zeros(read):
    text = f"Account,Date,{HOURS}\nL1,7/8/2025{',5,QD' * 24}\nL1,7/8/2025,9,20{',2,87' * 23}\n"
    found = Counter(read("meter", text).pick("is_export", "kwh", "is_flagged_missing"))
    assert found == {(False, 5, False): 24, (True, 2, False): 23, (False, 9, True): 1}


@pytest.mark.parametrize("name", ["{} Code", "{}Q", "QTY {}", "{} (Flag)", "QTY", "Status"])
def test_a_qualifier_is_known_by_its_name_or_its_place(read, name):
    hours = ",".join(f"{hour},{name.format(hour)}" for hour in range(1, 25))
    loaded = read("meter", f"Account,Date,{hours}\nL1,7/8/2025,0,20{',1,QD' * 23}\n")
    assert (loaded.column("is_flagged_missing"), loaded.notes) == ([True] + [False] * 23, [])


@pytest.mark.parametrize(
    ("name", "cells", "used", "exported", "notes"),
    [
        ("Qualifier", "QD,20,87,87", 1, 12, []),
        ("St", "QD,20.0,KA,QD", 13, 0, []),
        ("Est/Act", ",Unavailable,Actual,Estimated", 13, 0, []),
        ("Meter Channel", "Delivered,Delivered,kWh Received,kWh Received", 3, 12, []),
        ("Read Type", "kWh,kWh,kWh,kWh Out", 15, 0, ["unknown_value"]),
        ("Direction", "Delivered,Delivered,Delivered,Delivered to grid", 15, 0, ["unknown_value"]),
    ],
)
def test_a_column_is_known_by_its_cells(read, name, cells, used, exported, notes):
    rows = (f"L1,7/8/2025 {at}:00,{2**at},{cell}\n" for at, cell in enumerate(cells.split(",")))
    loaded = read("meter", f"Account,Start,kWh,{name}\n{''.join(rows)}")
    found = totals(loaded)["L1"], totals(loaded, is_export=True).get("L1", 0), loaded.notes
    assert found == (used, exported, notes)


@pytest.mark.parametrize("sides", [("D", "R"), ("Del ", "Rec "), ("Import ", "Export ")])
def test_a_days_columns_may_name_their_channel(read, sides):
    hours = ",".join(f"{side}{hour:02}00" for side in sides for hour in range(1, 25))
    loaded = read("meter", f"Account,Date,{hours}\nL1,7/8/2025{',2' * 24}{',1' * 24}\n")
    assert (totals(loaded), totals(loaded, is_export=True)) == ({"L1": 48}, {"L1": 24})


def section(title, day, value):
    return f"{title}\nStart,kWh\n7/{day}/2025 0:00,{value}\n7/{day}/2025 1:00,{value}\n\n"


SECTIONS = (
    section("Account,A\nMeter,1", 8, 1)
    + section("Meter,2", 8, 2)
    + section("Meter,2\nChannel,Received", 8, 3)
    + section("Account,B", 9, 4)
    + section("Account,C", 9, 5)
)


def test_a_title_stands_until_it_or_one_above_it_comes_again(read):
    loaded = read("meter", SECTIONS)
    assert loaded.pick("line", "location_id", "meter_id", "is_export", "kwh")[::2] == [
        (4, "A", "1", False, 1),
        (9, "A", "2", False, 2),
        (15, "A", "2", True, 3),
        (20, "B", None, False, 4),
        (25, "C", None, False, 5),
    ]
    assert loaded.notes == []


@pytest.mark.parametrize(
    ("text", "used", "exported"),
    [
        (section("Account,A\nReceived", 8, 1) + section("kWh Delivered", 8, 2), {"A": 4}, {"A": 2}),
        (section("Account,A", 8, 1) + "Account,B\n7/8/2025 0:00,3\n", {"A": 2, "B": 3}, {}),
        (
            section("Service Account,A", 8, 1) + section("Service Account,B", 8, 2),
            {"A": 2, "B": 4},
            {},
        ),
    ],
)
def test_sections_under_other_titles(read, text, used, exported):
    loaded = read("meter", text)
    assert (totals(loaded), totals(loaded, is_export=True)) == (used, exported)


def test_a_section_for_each_day_has_its_date_in_a_title(read):
    days = (f"Date: 7/{day}/2025\nHour Ending,kWh\n1,{day}\n\n" for day in (8, 9))
    loaded = read("meter", "Account,A\n" + "".join(days))
    assert loaded.series == [("07-08 04:00", 8), ("07-09 04:00", 9)]


def test_sections_that_only_an_unknown_title_tells_apart_are_in_doubt_until_it_is_known(tmp_path):
    store = Store(tmp_path)
    store.write("meter", section("Premise,A", 8, 1) + section("Premise,B", 9, 2), "two.csv")
    store.write("meter", 'location = "L1"', "format.toml")
    [note] = json.loads(store.take_in().loaded["meter/two.csv"].notes)
    assert note["rule"] in DOUBTS
    lines = re.sub(r"(, | and )(?=\w+ =)", "\n", note["message"].partition("these lines: ")[2])
    (tmp_path / "layouts").mkdir()
    (tmp_path / "layouts/ours.toml").write_text(lines)
    assert store.counting("location_id", "meter") == ["A", "A", "B", "B"]


def test_a_folders_location_does_not_take_in_several_customers(read):
    assert totals(read("meter", SECTIONS, 'location = "L1"')) == {"A": 6, "B": 8, "C": 10}


@pytest.mark.parametrize("damaged", ["7/9/2025 1:00,4x", "7/x/2025 1:00,4", "7/9/2025 1:00,4,4"])
def test_a_damaged_row_refuses_all_sections_and_each_is_named(read, damaged):
    assert read.refusal("meter", SECTIONS.replace("7/9/2025 1:00,4", damaged)).line == 21
    source = SourceFile(read.folder / "data.csv", "data.csv")
    named = tell_rows(read.connection, feed_named("meter"), source)
    assert {row["held_id"] for row in named} == {"A", "B", "C"}


def test_a_table_of_readings_with_an_unknown_header_is_not_passed_over(read):
    unknown = section("Account,D", 9, 6).replace("Start,kWh", "Zeit,Verbrauch")
    assert read.refusal("meter", SECTIONS + unknown).line == 29


def test_a_daily_gas_file_does_not_refuse_its_zip(read):
    gas = "Account Number,S1\nTYPE,DATE,USAGE,UNITS\nNatural gas usage,2025-07-08,1.5,therms\n"
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("electric.csv", sample("green_button"))
        archive.writestr("gas.csv", gas)
    loaded = read("meter", file.getvalue())
    assert (totals(loaded), loaded.notes) == ({"S1": 5.5}, ["rows_left_out"])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("ISA*00*          *00*          *01*1~\nST*867*0001~\nQTY*QD*4*KH~\n", "your EDI vendor"),
        ("GS*PT*1*2~ST*867*0001~".encode("utf-16"), "your EDI vendor"),
        ("<html><table><tr><td>Date<br></td></tr></table></html>", "Open it in Excel"),
        ('{"items": []}\n{"items": []}\n', "several pieces of JSON"),
    ],
)
def test_what_is_not_read_is_named(read, content, words):
    assert words in read.refusal("meter", content).message


@pytest.mark.parametrize(
    ("text", "kwh"),
    [
        ("Acct,Zeit,Verbrauch\nL1,7/8/2025 0:00,1\nL1,7/8/2025 1:00,2\n", 3),
        ("Title\nAccount,Rdg Dt,Uhr,kWh\nL1,7/8/2025,0:00,1\nL1,7/8/2025,1:00,2\n", 3),
        ("Account,Date,Uhr,kWh\nL1,7/8/2025,0:00,1\nL1,7/8/2025,1:00,2\n", 3),
        (f"Premise,Tag,{HOURS}\nL1,7/8/2025{',2,QD' * 24}\n", 48),
    ],
)
def test_a_near_header_is_given_the_line_that_reads_it(read, text, kwh):
    line = read.refusal("meter", text).message.partition("folder: ")[2]
    loaded = read("meter", text, line)
    assert (totals(loaded), loaded.series[0][0]) == ({"L1": kwh}, "07-08 04:00")


def test_a_workspace_has_layouts_of_its_own_and_is_told_what_to_write(tmp_path):
    store = Store(tmp_path)
    (store.workspace.inbox / "meter").mkdir(parents=True, exist_ok=True)
    slots = ",".join(f"Slot {n}" for n in range(1, 25))
    text = f"Account,Date,State,{slots}\nL1,7/8/2025,7{',2' * 24}\n"
    (store.workspace.inbox / "meter/ours.csv").write_text(text)
    (layout := tmp_path / "layouts/ours.toml").parent.mkdir()

    def refusal():
        return store.take_in().refused["meter/ours.csv"][0].message

    lines = re.sub(r"(, | and )(?=\w+ =)", "\n", refusal().partition("these lines: ")[2])
    layout.write_text(lines.replace("headers", "header"))
    assert "layouts/ours.toml: a layout has no key `header`" in refusal()
    found = "select sum(kwh), bool_and(is_estimated) from store.history.meter group by load_id"
    layout.write_text(lines)
    store.take_in()
    layout.write_text(lines.replace(" }", ', State = "quality" }\ncodes.State.7 = "estimated"'))
    store.take_in()
    assert store.connection.sql(f"{found} order by load_id").fetchall() == [(48, False), (48, True)]
    store.connection.close()
