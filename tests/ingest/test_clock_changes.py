"""Days of 23 and 25 hours, and times that end their intervals.

Each reading's value is its place in the day, so a reading in the wrong hour shows.
"""

from datetime import datetime, timedelta

import pytest

SPRING, SUMMER, AUTUMN = "2025-03-09", "2025-07-02", "2025-11-02"
MIDNIGHT_UTC = {
    SPRING: datetime(2025, 3, 9, 5),
    SUMMER: datetime(2025, 7, 2, 4),
    AUTUMN: datetime(2025, 11, 2, 4),
}
HE = [f"HE{hour}" for hour in range(1, 26)]
KWH = 'unit = "kWh"\n'


def count(first, last):
    return list(range(first, last + 1))


def in_order(day, readings, minutes=60):
    start = MIDNIGHT_UTC[day]
    return {start + timedelta(minutes=minutes * place): place + 1 for place in range(readings)}


def placed(loaded):
    found = dict(zip(loaded.column("interval_start_utc"), loaded.column("kwh"), strict=True))
    assert len(found) == len(loaded.rows)
    return found


def day_rows(labels, *days):
    rows = [["Account", "Date", *labels], *(["L1", day, *values] for day, values in days)]
    return "\n".join(",".join(map(str, row)) for row in rows)


def timed(header, day, clocks):
    rows = (f"L1,{day} {clock},{place}" for place, clock in enumerate(clocks, 1))
    return "\n".join([f"location_id,{header},kwh", *rows])


def test_the_repeated_hour_is_kept_even_with_the_same_value(read):
    loaded = read("meter", f"time,A,B\n{AUTUMN} 01:00,5,5\n{AUTUMN} 01:00,5,5\n")
    assert loaded.series == [("11-02 05:00", 5)] * 2 + [("11-02 06:00", 5)] * 2


def test_the_skipped_hour_may_stand_only_if_blank(read):
    text = f"time,A\n{SPRING} 01:00,1\n{SPRING} 02:00,%s\n{SPRING} 03:00,2\n"
    assert read("meter", text % "").series == [("03-09 06:00", 1), ("03-09 07:00", 2)]
    problem = read.refusal("meter", text % "9")
    assert problem.line == 3
    assert "standard_time = true" in problem.message
    assert read("meter", text % "9", "standard_time = true").series[2] == ("03-09 08:00", 2)


@pytest.mark.parametrize(
    ("day", "minutes", "clocks"),
    [
        (SUMMER, 60, " ".join(f"{hour}:00" for hour in count(1, 24))),
        (SPRING, 60, "01:00 02:00 04:00"),
        (SPRING, 60, "01:00 03:00 04:00"),
        (SPRING, 30, "00:30 01:00 01:30 03:00 03:30"),
        (AUTUMN, 60, "01:00 02:00 02:00 03:00"),
        (AUTUMN, 60, "01:00 01:00 02:00 03:00"),
        (AUTUMN, 30, "00:30 01:00 01:30 01:00 01:30 02:00 02:30"),
        (AUTUMN, 30, "00:30 01:00 01:30 02:00 01:30 02:00 02:30"),
    ],
)
def test_times_that_end_their_intervals(read, day, minutes, clocks):
    loaded = read("meter", timed("interval_end", day, clocks.split()))
    assert placed(loaded) == in_order(day, len(clocks.split()), minutes)


def test_24_00_under_a_neutral_header_is_not_put_on_the_wrong_day(read):
    text = timed("timestamp", SUMMER, ["23:00", "24:00"])
    assert 'timestamps = "end"' in read.refusal("meter", text).message
    loaded = read("meter", text, 'timestamps = "end"')
    assert loaded.series == [("07-03 02:00", 1), ("07-03 03:00", 2)]


def test_a_midnight_end_beside_a_date_belongs_to_the_day_that_it_closes(read):
    text = f"account,date,end time,kwh\nL1,{SUMMER},23:00,1\nL1,{SUMMER},00:00,2\n"
    assert read("meter", text).series == [("07-03 02:00", 1), ("07-03 03:00", 2)]
    text = f"account,date,end time,kwh\nL1,{SUMMER},23:00,1\nL1,2025-07-03,00:00,2\n"
    assert read("meter", text).series == [("07-03 02:00", 1), ("07-03 03:00", 2)]


@pytest.mark.parametrize(
    ("day", "spans"),
    [
        (SPRING, "00:00,01:00 01:00,03:00 03:00,04:00"),
        (AUTUMN, "00:00,01:00 01:00,01:00 01:00,02:00"),
    ],
)
def test_a_start_and_an_end_across_the_change_span_one_hour(read, day, spans):
    rows = (f"\nL1,{day},{span},{place}" for place, span in enumerate(spans.split(), 1))
    loaded = read("meter", "account,date,start time,end time,kW" + "".join(rows))
    assert placed(loaded) == in_order(day, 3)


def test_a_zone_column_tells_the_two_hours_apart(read):
    text = f"account,time,tz,kwh\nL1,{AUTUMN} 01:00,EST,2\nL1,{AUTUMN} 01:00,EDT,1\n"
    assert read("meter", text).series == [("11-02 06:00", 2), ("11-02 05:00", 1)]


def test_a_header_that_says_est_is_not_trusted(read):
    text = timed("Time (EST)", SUMMER, ["00:00"])
    assert "standard_time = false" in read.refusal("meter", text).message
    assert read("meter", text, "standard_time = true").series == [("07-02 05:00", 1)]


@pytest.mark.parametrize(
    "values",
    [
        pytest.param([1, 2, "", *count(3, 23), ""], id="blank HE3"),
        pytest.param([1, 2, 0, *count(3, 23), 0], id="zero HE3"),
        pytest.param([1, "", *count(2, 23), ""], id="blank HE2"),
        pytest.param([1, 0, *count(2, 23), 0], id="zero HE2"),
        pytest.param([*count(1, 23), "", ""], id="blank HE24"),
        pytest.param([*count(1, 23), 0, 0], id="zero HE24"),
        pytest.param(count(1, 23), id="short row"),
    ],
)
def test_the_23_hour_day_has_no_phantom(read, values):
    assert placed(read("meter", day_rows(HE, (SPRING, values)))) == in_order(SPRING, 23)


@pytest.mark.parametrize(("day", "hours", "column"), [(SPRING, 24, "HE3"), (SUMMER, 25, "HE25")])
def test_a_value_in_an_hour_that_the_day_lacks_is_refused(read, day, hours, column):
    assert read.refusal("meter", day_rows(HE, (day, count(1, hours)))).column == column


@pytest.mark.parametrize(
    ("labels", "values", "options", "notes"),
    [
        (HE, [1, 2, *count(4, 25), 3], "", ["hour_25_assumed"]),
        (HE, [1, 2, *count(4, 25), 3], 'hour_25 = "repeat"', []),
        (HE, count(1, 25), 'hour_25 = "last"', []),
        (["HE1", "HE2", "HE2*", *HE[2:24]], count(1, 25), "", []),
        (["HE1", "HE2", "HE2", *HE[2:24]], count(1, 25), "", []),
        ([*HE[:24], "HE2 DST"], [1, 2, *count(4, 25), 3], "", []),
    ],
)
def test_the_25_hour_day(read, labels, values, options, notes):
    loaded = read("meter", day_rows(labels, (AUTUMN, values)), options)
    assert (placed(loaded), loaded.notes) == (in_order(AUTUMN, 25), notes)


def test_a_spring_day_shows_how_the_file_numbers_the_autumn_one(read):
    loaded = read("meter", day_rows(HE, (SPRING, count(1, 23)), (AUTUMN, count(1, 25))))
    assert (placed(loaded), loaded.notes) == (in_order(SPRING, 23) | in_order(AUTUMN, 25), [])


def clocks(first, last, form="{:02}:{:02}"):
    return [form.format(*divmod(15 * quarter, 60)) for quarter in count(first, last)]


@pytest.mark.parametrize(
    "labels",
    [
        count(1, 100),
        count(1, 96),
        clocks(0, 95),
        clocks(1, 96, "{:02}{:02}"),
        [*clocks(1, 95), "0:00"],
    ],
    ids=["100 numbers", "96 numbers", "starts", "ends", "ends at midnight"],
)
def test_days_of_92_and_100_quarter_hours(read, labels):
    days = {SPRING: 92, SUMMER: 96, AUTUMN: 100}
    text = day_rows(labels, *((day, count(1, quarters)) for day, quarters in days.items()))
    expected = {}
    for day, quarters in days.items():
        expected |= in_order(day, quarters, 15)
    assert placed(read("meter", text, KWH)) == expected


def test_an_ordinary_day_that_has_lost_a_cell_is_refused(read):
    problem = read.refusal(
        "meter", day_rows(HE[:24], (SUMMER, count(1, 24)), (SUMMER, count(1, 23)))
    )
    assert (problem.rule, problem.line) == ("ragged_row", 3)


def test_columns_that_do_not_make_up_a_day_are_refused(read):
    text = day_rows(count(1, 47), (SUMMER, count(1, 47)))
    assert read.refusal("meter", text, KWH).rule == "interval_length"


@pytest.mark.parametrize(
    ("day", "header", "hours", "options"),
    [
        (SPRING, "Hour Ending", [1, 2, *count(4, 24)], ""),
        (SPRING, "HE", count(1, 23), ""),
        (AUTUMN, "HE", [1, 2, 2, *count(3, 24)], ""),
        (AUTUMN, "HE", ["01", "02", "02*", *count(3, 24)], ""),
        (AUTUMN, "HE", [1, 2, 25, *count(3, 24)], ""),
        (AUTUMN, "HE", count(1, 25), 'hour_25 = "last"'),
        (SUMMER, "Hour", count(0, 23), ""),
        (SUMMER, "Hour", count(1, 24), ""),
        (SUMMER, "HE", [f"{hour}00" for hour in count(1, 24)], ""),
    ],
)
def test_a_date_and_a_numbered_hour(read, day, header, hours, options):
    rows = (f"\nL1,{day},{hour},{place}" for place, hour in enumerate(hours, 1))
    loaded = read("meter", f"account,date,{header},kwh" + "".join(rows), options)
    assert placed(loaded) == in_order(day, len(hours))


def test_hours_that_could_count_from_0_or_from_1_are_not_guessed(read):
    problem = read.refusal("meter", f"account,date,hour,kwh\nL1,{SUMMER},14,1\n")
    assert 'timestamps = "end"' in problem.message
