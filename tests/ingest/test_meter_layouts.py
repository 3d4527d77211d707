"""Meter data: units, channels, ids and the length of intervals."""

import pytest

LONG = "location_id,interval_start,kwh\n"


def at(*clocks, location="L1", day="2025-07-02"):
    return "".join(f"{location},{day} {clock},8\n" for clock in clocks)


def test_a_blank_is_missing_and_a_zero_is_zero(read):
    loaded = read("meter", "timestamp,A,B\n2025-07-02 00:00,,0\n2025-07-02 01:00,0,\n")
    assert loaded.pick("location_id", "kwh") == [("A", None), ("B", 0), ("A", 0), ("B", None)]


def test_ids_are_never_retyped(read):
    ids = ["007", "1e5", "NA", "TRUE"]
    wide = f"timestamp,{','.join(ids)}\n2025-07-02 00:00,1,1,1,1\n"
    long = "Account,interval_start,kwh\n" + "".join(at("00:00", location=each) for each in ids)
    assert read("meter", wide).column("location_id") == ids
    assert read("meter", long).column("location_id") == ids


def test_locations_numbered_like_hours_are_still_locations(read):
    header = "date," + ",".join(str(number) for number in range(1, 25))
    rows = "".join(f"\n2025-07-02 0{hour}:00" + ",1" * 24 for hour in range(2))
    assert len(set(read("meter", header + rows).column("location_id"))) == 24


@pytest.mark.parametrize(
    ("header", "kwh"),
    [("kWh", 8), ("Usage (Wh)", 0.008), ("energy_mwh", 8000), ("Demand kW", 2), ("MW", 2000)],
)
def test_the_unit_in_a_header(read, header, kwh):
    text = f"location_id,interval_start,{header}\n" + at("00:00", "00:15")
    assert read("meter", text).column("kwh") == [kwh, kwh]


def test_a_unit_column_is_read_row_by_row_and_gas_is_left_out(read):
    units = ["kWh", "KW", "Wh", "therms", "kVARh"]
    text = "account,timestamp,value,UOM\n" + "".join(
        f"L1,2025-07-02 00:{5 * number:02},24,{unit}\n" for number, unit in enumerate(units)
    )
    loaded = read("meter", text)
    assert (loaded.column("kwh"), loaded.notes) == ([24, 2, 0.024], ["rows_left_out"])
    assert read.refusal("meter", text + "L1,2025-07-02 00:30,1,joules\n").line == 7


def test_kw_or_kwh_is_never_guessed_on_short_intervals(read):
    text = "timestamp,L1\n2025-07-02 00:00,8\n2025-07-02 00:15,8\n"
    assert 'unit = "kWh" or unit = "kW"' in read.refusal("meter", text).message
    assert read("meter", text, 'unit = "kW"').column("kwh") == [2, 2]
    assert read("meter", "Units: kW\n" + text).column("kwh") == [2, 2]
    assert read("meter", text.replace("L1", "L1 (kWh)"), 'unit = "kW"').column("kwh") == [8, 8]


def test_a_title_that_mentions_megawatts_is_not_overlooked(read):
    problem = read.refusal("meter", "Hourly MW report\ntimestamp,L1\n2025-07-02 00:00,8\n")
    assert 'unit = "MW"' in problem.message


def test_each_column_of_a_wide_file_has_its_own_unit_and_channel(read):
    text = "time,A (kW),A export (kWh),B [MWh],B (therms)\n"
    text += "2025-07-02 00:00,8,3,1,9\n2025-07-02 00:30,8,3,1,9\n"
    assert read("meter", text).pick("location_id", "is_export", "kwh")[:3] == [
        ("A", True, 3),
        ("A", False, 4),
        ("B", False, 1000),
    ]


def test_energy_is_read_where_power_stands_beside_it(read):
    text = "account,timestamp,kW,kWh\nL1,2025-07-02 00:15,8,2\nL1,2025-07-02 00:30,8,2\n"
    assert read("meter", text).column("kwh") == [2, 2]


@pytest.mark.parametrize(
    "text",
    [
        "Delivered kWh,Received kWh,Net kWh\nL1,2025-07-02 00:00,5,2,3",
        "kwh,Channel\nL1,2025-07-02 00:00,5,Delivered\nL1,2025-07-02 00:00,-2,kWh Received",
        "kwh,is_export\nL1,2025-07-02 00:00,5,\nL1,2025-07-02 00:00,2,true",
        "kwh,Type\nL1,2025-07-02 00:00,5,Electric usage\nL1,2025-07-02 00:00,2,Electric export",
    ],
)
def test_export_never_overwrites_consumption(read, text):
    loaded = read("meter", "location_id,interval_start," + text)
    assert sorted(loaded.pick("is_export", "kwh")) == [(False, 5), (True, 2)]


def test_a_site_with_no_export_channel_gets_none(read):
    text = "account,timestamp,kwh,export_kwh\nA,2025-07-02 00:00,5,\nB,2025-07-02 00:00,6,2\n"
    assert read("meter", text).pick("location_id", "kwh") == [("A", 5), ("B", 2), ("B", 6)]


def test_a_numbered_channel_is_not_guessed_and_the_advice_works(read):
    text = "account,timestamp,kwh,Channel\nL1,2025-07-02 00:00,5,1\n"
    advice = read.refusal("meter", text).message.partition("format.toml: ")[2]
    assert read("meter", text, advice).pick("is_export", "kwh") == [(False, 5)]


GREEN_BUTTON = """Name,A Customer
Account Number,0042

TYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST,NOTES
Electric usage,2025-07-02,23:30,23:44,1.5,kWh,$0.20,
Electric usage,2025-07-02,23:45,23:59,2.5,kWh,$0.30,* This data was estimated
Natural gas usage,2025-07-02,00:00,23:59,3,therms,$4.00,
"""


def test_green_button_csv_says_its_own_id_and_length(read):
    loaded = read("meter", GREEN_BUTTON, "interval_minutes = 5")
    assert loaded.pick("location_id", "interval_start_utc", "kwh", "is_estimated") == [
        ("0042", "07-03 03:30", 1.5, False),
        ("0042", "07-03 03:45", 2.5, True),
    ]
    assert loaded.column("interval_minutes") == [15, 15]


def test_a_file_with_no_id_needs_one(read):
    text = "2025-07-02 00:00,4\n2025-07-02 01:00,nan\n"
    assert 'location = "its id"' in read.refusal("meter", text).message
    loaded = read("meter", text, 'location = "007"')
    assert loaded.pick("line", "location_id", "kwh") == [(1, "007", 4), (2, "007", None)]


def test_values_under_no_header_are_not_dropped(read):
    assert read("meter", "time,A,\n2025-07-02 00:00,1,\n").column("location_id") == ["A"]
    assert read.refusal("meter", "time,A,\n2025-07-02 00:00,1,2\n").rule == "blank_key"


def test_a_bad_cell_of_a_wide_file_is_named_by_its_column(read):
    problem = read.refusal("meter", "time,A,B\n2025-07-02 00:00,1,2\n2025-07-02 01:00,1,oops\n")
    assert (problem.line, problem.column) == (3, "B")


@pytest.mark.parametrize("value", ["1e8", "-100000000", "inf"])
def test_impossible_readings_are_refused(read, value):
    assert read.refusal("meter", f"{LONG}L1,2025-07-02 00:00,{value}\n").column == "kwh"


def test_each_location_has_its_own_length_whatever_its_gaps(read):
    text = LONG + at("00:00", "01:00", "05:00", location="A")
    text += at("00:00", "01:00", "02:00", "02:45", location="B")
    text += at("00:00", "00:30", location="C") + at("00:03", "00:04", location="D")
    lengths = dict(read("meter", text).pick("location_id", "interval_minutes"))
    assert lengths == {"A": 60, "B": 15, "C": 30, "D": 1}


HOURS = [f"{hour:02}:00" for hour in range(24)]


@pytest.mark.parametrize(
    ("rows", "line"),
    [
        pytest.param(at(*HOURS) + at("00:00", "00:15", day="2025-07-03"), 27, id="changes"),
        pytest.param(at(*HOURS[:14], "14:07", *HOURS[15:]), 16, id="stray"),
        pytest.param(at("00:00", "00:10", "00:20"), 2, id="ten minutes"),
        pytest.param(at("00:30", "01:30", "02:30"), 2, id="half past"),
        pytest.param(at("00:00") + at("00:00", day="2025-07-03"), 2, id="daily"),
        pytest.param(at("00:00", "00:15", location="A") + at("00:00"), 4, id="one among short"),
        pytest.param(at("00:00:20", "01:00:20"), 2, id="seconds"),
    ],
)
def test_a_length_that_the_times_do_not_bear_out_is_refused(read, rows, line):
    assert read.refusal("meter", LONG + rows).line == line


def test_a_lone_reading_is_hourly_with_a_warning_unless_its_length_is_stated(read):
    assumed = read("meter", LONG + at("14:00"))
    assert (assumed.column("interval_minutes"), assumed.notes) == ([60], ["interval_assumed"])
    stated = read("meter", LONG + at("14:00"), "interval_minutes = 15")
    assert (stated.column("interval_minutes"), stated.notes) == ([15], [])


@pytest.mark.parametrize(
    ("minutes", "rule"),
    [(60, "misaligned_interval"), (7, "interval_length"), (0, "interval_length")],
)
def test_a_stated_length_must_fit(read, minutes, rule):
    text = "location_id,interval_start,kw\n" + at("14:15")
    assert read.refusal("meter", text, f"interval_minutes = {minutes}").rule == rule


def test_a_multiplier_is_never_ignored(read):
    text = "account,timestamp,kwh,%s\nL1,2025-07-02 14:00,5,3\n"
    assert read("meter", text % "powerOfTenMultiplier").column("kwh") == [5000]
    assert "apply_multiplier = true" in read.refusal("meter", text % "Multiplier").message
    assert read("meter", text % "Multiplier", "apply_multiplier = true").column("kwh") == [15]
    assert read("meter", text % "Multiplier", "apply_multiplier = false").column("kwh") == [5]


@pytest.mark.parametrize(
    ("title", "option", "start"),
    [
        ("Time Zone,UTC", 'time_zone = "UTC"', "07-02 14:00"),
        ("All times are Eastern Standard Time", "standard_time = true", "07-02 19:00"),
        ("Usage by hour ending", 'timestamps = "end"', "07-02 17:00"),
    ],
)
def test_what_a_title_says_of_the_clock_is_not_overlooked(read, title, option, start):
    text = f"{title}\ntimestamp,L1\n2025-07-02 14:00,5\n"
    assert option.partition(" ")[0] in read.refusal("meter", text).message
    assert read("meter", text, option).series == [(start, 5)]


def test_other_times_and_remarks_are_not_locations(read):
    text = "Local Time,UTC Timestamp,Day,L1,Remarks\n2025-07-02 14:00,2025-07-02 18:00,Wed,5,ok\n"
    assert read("meter", text).pick("location_id", "interval_start_utc") == [("L1", "07-02 18:00")]


def test_dates_with_no_time_of_day_are_refused(read):
    assert "time of day" in read.refusal("meter", "account,date,kwh\nL1,7/2/2025,120\n").message


def test_columns_that_look_like_readings_or_ids_are_not_skipped_in_silence(read):
    text = "locaton_id,timestamp,kwh,solar_kwh\nA,2025-07-02 14:00,5,1\nB,2025-07-02 15:00,5,1\n"
    assert read("meter", text, 'location = "L1"').notes == ["unknown_column", "column_misspelt"]
