"""A long file, whose plain columns are parsed in the scan, reads as a short one does."""

import pytest

from negawatt.ingest import data_rows
from negawatt.ingest.containers import delimited, plain_scan
from negawatt.ingest.contract import Refusal

START = "location_id,interval_start,kwh\n007,2025-11-02 00:00,1.5\n007,2025-11-02 01:00,2\n"
LAST_ROWS = [
    "007,2025-11-02 01:00,3",
    "007,2025-11-02 02:00,",
    "007,2025-11-02 02:00,nan",
    "007,2025-11-02 02:00,inf",
    "007,2025-11-02 02:00,1e3",
    "007,2025-11-02 02:00,1e9",
    "007,2025-11-02 02:00,1_000",
    "007,2025-11-02 02:00,0x10",
    "007,2025-11-02 02:00,(5)",
    '007,2025-11-02 02:00,"1,234.5"',
    '007,2025-11-02 02:00,"0,25"',
    "007,2025-11-02 02:00,none",
    "007,2025-11-02 02:00Z,3",
    "007,2025-11-02 02:00-06:00,3",
    "007,2025-11-02 02:00:30,3",
    "007,2025-11-02 24:00,3",
    "007,2025-11-31 02:00,3",
    "007,2025-03-09 02:00,3",
    "007,1925-11-02 02:00,3",
    "007,infinity,3",
    "007,epoch,3",
    "007,11/2/2025 2:00 PM,3",
    "007,,3",
    ",2025-11-02 02:00,3",
    ",,",
    "\n007,2025-11-02 02:00,3",
    "007,2025-11-02 02:00,3\r007,2025-11-02 03:00,4",
    "007,2025-11-02 02:00,3,",
    "007,2025-11-02 02:00,3,4",
    "007,2025-11-02 02:00",
    "007,2025-11-02 02:00, 3 ",
    "007,2025-11-02 02:00,+3",
    "007,2025-11-02 02:00,.5",
    "007,2025-11-02 02:00,1e400",
    "007,2025-11-02,3",
    "007,2025-11-02 02,3",
    "007, ,3",
    '007,"",3',
    '"",2025-11-02 02:00,3',
    '"007",2025-11-02 02:00,3',
    ' "007",2025-11-02 02:00,3',
    '"0""07",2025-11-02 02:00,3',
    '"0"07,2025-11-02 02:00,3',
    '"0,2025-11-02 02:00,3\n07",2025-11-02 03:00,3',
    "Total,,3.5",
    "location_id,interval_start,kwh",
]


@pytest.fixture
def lengthen(monkeypatch):
    monkeypatch.setattr(plain_scan, "BLOCK_BYTES", 40)
    return lambda: monkeypatch.setattr(delimited, "LONG_LINES", 0)


def outcome(read, text):
    try:
        loaded = read("meter", text)
    except Refusal as refusal:
        return refusal.problems
    return loaded.rows, loaded.notes


@pytest.mark.parametrize("row", LAST_ROWS)
def test_the_length_of_a_file_changes_neither_its_rows_nor_its_refusal(read, lengthen, row):
    short = outcome(read, f"{START}{row}\n")
    lengthen()

    assert outcome(read, f"{START}{row}\n") == short


@pytest.mark.parametrize("cell", ["", '""', " ", "true", '"true"', "ü"])
def test_nor_does_it_change_an_optional_cell(read, lengthen, cell):
    rows = [f"Zürich,2025-07-01 0{hour}:00,1,{text}" for hour, text in enumerate(["no", cell, ""])]
    text = "\n".join(["location_id,interval_start,kwh,is_estimated", *rows])
    short = outcome(read, text)
    lengthen()

    assert outcome(read, text) == short


def hourly(site, days, hours=range(24)):
    return "".join(f"{site},2025-07-{day:02} {hour:02}:00,1\n" for day in days for hour in hours)


@pytest.mark.parametrize(
    "more",
    [
        "",
        hourly("late", (4,)),
        hourly("sparse", (2,), (1, 5)),
        hourly("A", (4,)).replace(":00", ":30"),
        "A,2025-07-04 00:15,1\n",
        "".join(hourly("fine", (2,)).replace(":00", f":{m:02}") for m in (0, 15, 30, 45)),
        hourly("coarsens", (2,)) + hourly("coarsens", (3,)).replace(":00", ":15"),
    ],
    ids=["hourly", "late", "sparse", "half past", "one off", "quarters", "mixed"],
)
def test_judging_lengths_by_one_day_changes_no_outcome(read, lengthen, monkeypatch, more):
    text = "location_id,interval_start,kwh\n" + hourly("A", (1, 2, 3)) + hourly("B", (2, 3)) + more
    short = outcome(read, text)
    lengthen()
    monkeypatch.setattr(data_rows, "LARGE_CELLS", 0)

    assert outcome(read, text) == short


@pytest.mark.parametrize(
    "text",
    [
        START + LAST_ROWS[0],
        "\ufeff" + f"{START}{LAST_ROWS[0]}\n\n\n".replace("\n", "\r\n"),
        f"{START}{LAST_ROWS[0]}\n".replace("007,2025-11-02 ", '"007","11/2/2025 ').replace(
            ":00,", ':00",'
        ),
    ],
    ids=["no last line end", "windows", "quoted"],
)
def test_a_plain_file_is_never_staged_as_text(read, lengthen, monkeypatch, text):
    monkeypatch.setattr(delimited.DelimitedSheet, "tables", None)
    lengthen()

    loaded = read("meter", text)

    assert loaded.series == [("11-02 04:00", 1.5), ("11-02 05:00", 2), ("11-02 06:00", 3)]
    assert loaded.pick("line", "location_id") == [(2, "007"), (3, "007"), (4, "007")]
