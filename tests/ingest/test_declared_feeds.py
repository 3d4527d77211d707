"""The reader that works from a feed's declaration alone."""

import csv
import io
from datetime import date

import pytest

from negawatt.feeds import Column, Feed, Kind, all_feeds

EVENTS = Feed(
    "sample",
    "",
    (
        Column("event_id", Kind.TEXT, ""),
        Column("start", Kind.TIME, "", aliases=("begins_ept", "begins_utc")),
        Column("date", Kind.DATE, ""),
        Column("shutdown_cost", Kind.NUMBER, "", optional=True),
    ),
    key=("event_id",),
)
DISPATCH = "resource_id,market,hour_start,mw\n"


@pytest.mark.parametrize("feed", all_feeds().values(), ids=all_feeds())
def test_every_feeds_examples_load(read, feed):
    text = io.StringIO()
    csv.writer(text).writerows(zip(*((c.name, c.example) for c in feed.columns), strict=True))
    [row] = read(feed, text.getvalue()).rows
    assert [c.name for c in feed.columns if c.example and row[c.stored_name] is None] == []


@pytest.mark.parametrize("name", ["meter", "lmp", "weather", "registrations", "nbt_prices"])
def test_a_template_with_no_rows_loads_nothing(read, name):
    loaded = read(name, ",".join(column.name for column in all_feeds()[name].columns) + "\n")
    assert (loaded.rows, loaded.notes) == ([], [])


def test_case_spacing_order_titles_and_other_columns_do_not_matter(read):
    text = "Events, July\n\nDATE,Remark, Event ID ,Start\n\n7/2/2025,x,E1,2025-07-02 14:00\n,,,\n"
    assert read(EVENTS, text).pick("line", "event_id", "start_utc", "date", "shutdown_cost") == [
        (5, "E1", "07-02 18:00", date(2025, 7, 2), None)
    ]


def test_a_utc_column_is_preferred_whatever_the_stated_zone(read):
    text = "event_id,begins_ept,begins_utc,date\nE1,2025-11-02 01:00,2025-11-02 06:00,\n"
    assert read(EVENTS, text, 'time_zone = "Central"').pick("start_utc") == [("11-02 06:00",)]


def test_a_misspelt_optional_column_is_noted(read):
    [note] = read(EVENTS, "event_id,start,date,shutdwn_cost\nE1,,,5\n").reading.notes
    assert (note.rule, note.column) == ("column_misspelt", "shutdwn_cost")


def test_a_missing_column_is_named_with_its_likely_spelling_and_can_be_mapped(read):
    text = "Title\nresource_id,market,hour_strt,mw\nR1,rt,2025-07-02 14:00,1\n"
    problem = read.refusal("dispatch", text)
    assert (problem.rule, problem.line, problem.column) == ("missing_column", 2, "hour_start")
    assert "'hour_strt'" in problem.message
    mapped = read("dispatch", text, 'columns = { "Hour Strt" = "hour_start" }')
    assert mapped.pick("hour_start_utc") == [("07-02 18:00",)]


def test_format_toml_fills_only_a_column_that_the_file_lacks(read):
    text = "resource_id,hour_start,mw\nR1,2025-07-02 14:00,1\n"
    loaded = read("dispatch", text, 'market = "DA"\nresource_id = "R9"')
    assert loaded.pick("resource_id", "market") == [("R1", "da")]


def test_two_columns_of_one_name_are_refused(read):
    assert read.refusal("nbt_prices", "month,price,Price\n2025-07,1,2\n").rule == "repeated_column"


def test_a_blank_refuses_the_file_only_in_a_key(read):
    assert read("dispatch", DISPATCH + "R1,rt,2025-07-02 14:00,\n").column("mw") == [None]
    problem = read.refusal("dispatch", DISPATCH + "R1, ,2025-07-02 14:00,1\n")
    assert (problem.rule, problem.line, problem.column) == ("blank_key", 2, "market")


def test_repeated_keys_and_unknown_codes_are_kept_for_the_expectations_to_judge(read):
    loaded = read("dispatch", DISPATCH + "R1,New Market,2025-07-02 14:00,-1\n" * 2)
    assert loaded.pick("line", "market", "mw") == [(2, "new_market", -1), (3, "new_market", -1)]


def test_the_repeated_hour_is_counted_for_each_key(read):
    keys = ["R1,rt", "R1,da", "R2,rt", "R1,rt"]
    loaded = read("dispatch", DISPATCH + "".join(f"{key},2025-11-02 01:00,1\n" for key in keys))
    assert [time.hour for time in loaded.column("hour_start_utc")] == [5, 5, 5, 6]


def test_a_skipped_time_outside_the_key_is_refused(read):
    assert (
        read.refusal(EVENTS, "event_id,start,date\nE1,2025-03-09 02:30,\n").rule == "skipped_time"
    )


def test_a_date_and_an_hour_ending_stand_for_a_time(read):
    rows = ["7/2/2025,1", "7/2/2025,HE24", "11/2/2025,2", "11/2/2025,2*", "11/2/2025,3"]
    text = "resource_id,market,mw,Date,HE\n" + "".join(f"R1,rt,1,{row}\n" for row in rows)
    assert [time for (time,) in read("dispatch", text).pick("hour_start_utc")] == [
        "07-02 04:00",
        "07-03 03:00",
        "11-02 05:00",
        "11-02 06:00",
        "11-02 07:00",
    ]


def test_files_joined_end_to_end_load_whole(read):
    text = "\ufeffmonth,price\n2025-07,1\n\ufeffmonth,price\n2025-08,2\n"
    assert read("nbt_prices", text).pick("line", "price") == [(2, 1), (4, 2)]


def test_data_above_the_header_is_not_lost_in_silence(read):
    [note] = read("nbt_prices", "2025-06,3\nmonth,price\n2025-07,1\n").reading.notes
    assert (note.rule, note.line) == ("row_not_read", 1)


def test_a_closing_total_is_noted_and_not_read(read):
    row = "Total,rt,2025-07-02 14:00,1\n"
    assert read("dispatch", DISPATCH + row).notes == []
    loaded = read("dispatch", DISPATCH + row + "Total,,,1\n")
    assert (loaded.column("line"), loaded.notes) == ([2], ["row_not_read"])


@pytest.mark.parametrize(
    ("written", "code"),
    [
        ("Full Program Option", "full"),
        (" capacity ONLY", "capacity_only"),
        ("Pre-Emergency Full (Capacity and Energy)", "pre_emergency_full"),
        ("Economic (Energy Only)", "economic_energy_only"),
        ("Energy Only", "energy_only"),  # Two programs have it, so a rule asks which.
    ],
)
def test_a_code_may_be_in_the_manuals_words(read, written, code):
    header = "registration_id,location_id,provider,program,start_date,end_date,cbl_method"
    row = f"R1,L1,Full,{written},2025-06-01,2026-05-31,7 Day Types with SAA"

    loaded = read("registrations", f"{header}\n{row}\n")

    assert loaded.pick("provider", "program", "cbl_method") == [("Full", code, "seven_day_saa")]
    assert loaded.notes == []
