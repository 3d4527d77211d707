"""What the reader has to guess is a doubt, and each line that it offers settles the guess."""

from datetime import datetime, timedelta

import pytest

from negawatt.feeds.meter import METER
from negawatt.ingest.doubts import DOUBTS
from negawatt.pipeline.reading.file_findings import _named


def series(first, count, minutes=60, header="timestamp"):
    times = (datetime.fromisoformat(first) + timedelta(minutes=minutes * n) for n in range(count))
    return f"location_id,{header},kwh\n" + "".join(f"L1,{t:%Y-%m-%d %H:%M},500\n" for t in times)


def doubts(loaded):
    return [note for note in loaded.reading.notes if note.rule in DOUBTS]


@pytest.mark.parametrize(
    ("first", "count", "minutes"),
    [("01:00", 48, 60), ("00:15", 96, 15), ("01:00", 40, 60), ("09:00", 40, 60)],
)
def test_times_that_fill_days_only_as_ends_are_in_doubt(read, first, count, minutes):
    text = series(f"2025-07-01 {first}", count, minutes)
    [doubt] = doubts(read("meter", text))
    assert doubt.rule == "timestamps_assumed"
    written = datetime.fromisoformat(f"2025-07-01 {first}") + timedelta(hours=4)
    for line, earlier in {'timestamps = "end"': minutes, 'timestamps = "start"': 0}.items():
        assert line in doubt.message
        loaded = read("meter", text, line)
        assert loaded.rows[0]["interval_start_utc"] == written - timedelta(minutes=earlier)
        assert loaded.notes == []


@pytest.mark.parametrize(
    ("first", "count"), [("00:00", 48), ("00:00", 49), ("01:00", 47), ("09:00", 30), ("01:00", 5)]
)
def test_times_that_fill_days_as_starts_or_show_nothing_are_not(read, first, count):
    assert read("meter", series(f"2025-07-01 {first}", count)).notes == []


def test_the_last_row_of_a_file_that_stops_within_a_day_is_in_doubt(read):
    text = series("2025-07-16 00:00", 16, header="interval_start")
    assert [(d.rule, d.line) for d in doubts(read("meter", text[:-3]))] == [("last_row_cut", 17)]
    assert read("meter", text).notes == []
    prices = (
        "pnode_id,market,interval_start,lmp\n1,rt,2025-07-16 14:00,900\n1,rt,2025-07-16 15:00,9"
    )
    assert read("lmp", prices.replace(",lmp", ",lmp_usd_per_mwh")).notes == ["last_row_cut"]


@pytest.mark.parametrize("options", ["", 'time_zone = "Central"', 'time_zone = "UTC"'])
def test_a_whole_day_needs_no_line_end(read, options):
    header, *rows = series("2025-07-16 00:00", 24, header="start").splitlines()
    for ordered in (rows, rows[::-1]):
        assert read("meter", "\n".join([header, *ordered]), options).notes == []
    ends = series("2025-07-16 00:15", 96, 15, header="end")
    assert read("meter", ends.strip(), options).notes == []


def test_a_doubt_about_some_rows_lists_their_lines(read):
    def lines(text):
        return {doubt.rule: doubt.lines for doubt in doubts(read("meter", text))}

    rows = "".join(f"L1,7/2/2025 {hour}:00,1,{flag}\n" for hour, flag in enumerate("AXAY"))
    assert lines(f"account,start,kwh,quality\n{rows}L2,7/2/2025 5:00,1,A\n") == {
        "unknown_value": (3, 5),
        "interval_assumed": (6,),
    }
    hours = ",".join(f"HE{n}" for n in range(1, 26))
    days = f"account,date,{hours}\nL1,11/1/2025,{'1,' * 24}\nL1,11/2/2025,{'1,' * 24}1\n"
    assert lines(days) == {"hour_25_assumed": (3,)}


@pytest.mark.parametrize("title", ["Maximum demand: 512 kW", "Received 7/3/2025 9:00 EST"])
def test_a_title_that_gives_a_figure_says_nothing_of_the_rows(read, title):
    assert read("meter", f"{title}\n{series('2025-07-01 00:00', 3)}").notes == []


def test_a_column_that_may_be_misspelt_is_in_doubt(read):
    text = "account,start,kwh,is_exprot\nL1,7/2/2025 0:00,1,true\nL1,7/2/2025 1:00,1,true\n"
    [doubt] = doubts(read("meter", text))
    for name, is_export in {"is_export": True, "unused": False}.items():
        line = f'columns = {{ "is_exprot" = "{name}" }}'
        assert line in doubt.message
        loaded = read("meter", text, line)
        assert (loaded.column("is_export"), loaded.notes) == ([is_export] * 2, [])


def test_a_doubt_holds_the_days_of_its_lines_or_else_of_its_file(read):
    read("meter", series("2025-07-01 00:00", 72))
    doubted = [
        {"finding_id": "cut", "rule": "last_row_cut", "line": 73},
        {"finding_id": "word", "rule": "unknown_value", "line": 30, "lines": [30, 31]},
        {"finding_id": "ends", "rule": "timestamps_assumed", "line": None, "lines": []},
    ]
    read.connection.execute("create schema raw")
    try:
        read.connection.execute("create view raw.meter as select *, 1 precedence from main.loaded")
        named = _named(read.connection, METER, [row | {"load_id": 7} for row in doubted])
    finally:
        read.connection.execute("drop schema raw cascade")
    days = {row["finding_id"]: (row["start_date"].day, row["end_date"].day) for row in named}
    assert days == {"cut": (3, 3), "word": (2, 2), "ends": (1, 3)}
