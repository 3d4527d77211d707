"""Each kind of cell, in the ways that people and spreadsheets write it."""

from datetime import date, datetime

import pytest

from negawatt.feeds import Column, Feed, Kind


def feed_of(kind, **traits):
    columns = (Column("id", Kind.TEXT, ""), Column("end", kind, "", **traits))
    return Feed("sample", "", columns, key=("id",))


def file_of(cells, delimiter=","):
    rows = [f'k{number}{delimiter}"{cell}"' for number, cell in enumerate(cells)]
    return "\n".join([f"id{delimiter}end", *rows])


def values(read, kind, cells, options="", delimiter=","):
    loaded = read(feed_of(kind), file_of(cells, delimiter), options)
    return loaded.column("end_utc" if kind is Kind.TIME else "end")


SHARES = feed_of(Kind.NUMBER, takes_percent=True)
SUMMER = datetime(2025, 7, 2, 18)
READABLE = {
    Kind.TEXT: {"007": "007", "NA": "NA", "1e5": "1e5", "null": "null", " a\xa0b\xa0": "a b",
                " ": None, "e\u0301": "\xe9"},
    Kind.CODE: {"Pre-Emergency  Full": "pre_emergency_full", " RT ": "rt", "?": "?"},
    Kind.UPPER: {" dom ": "DOM", "new_Zone": "NEW_ZONE"},
    Kind.NUMBER: {
        "0": 0, "": None, "nan": None, " 1.5 ": 1.5, "1,234.5": 1234.5, "$1,234": 1234,
        "-$5.25": -5.25, "$-5.25": -5.25, "($5.25)": -5.25, " $ (5.25) ": -5.25, "\u22123": -3,
        "1 234.5": 1234.5, "1'234": 1234, "1.5E+3": 1500, "+.5": 0.5, "2\xa0": 2,
    },
    Kind.INTEGER: {"15": 15, "15.0": 15, "1,000": 1000},
    Kind.BOOLEAN: {"TRUE": True, "n": False, " Yes": True, "0": False, "": None},
    Kind.DATE: {"9999-12-31": date(9999, 12, 31), "1/7/97": date(1997, 1, 7)} | dict.fromkeys(
        ["2025-07-02", "2025/7/2", "7/2/2025", "07/02/25", "07-02-2025", "20250702", "2-Jul-25",
         "2 July 2025", "Jul 2, 2025", "Wednesday, July 2, 2025", "2025-07-02 00:00:00", "45840",
         "7/2/2025 12:00:00 AM", "2025-07-02T00:00:00Z", "2025-07-02 16:30"],
        date(2025, 7, 2),
    ),
    Kind.MONTH: dict.fromkeys(
        ["2026-06", "2026/6", "06/2026", "Jun 2026", "June 2026", "Jun-26", "202606", "2026-06-01",
         "6/1/2026", "2026-06-15 00:00:00"],
        date(2026, 6, 1),
    ),
    Kind.TIME: {"2025-01-02 14:00": datetime(2025, 1, 2, 19)}
    | dict.fromkeys(["2025-07-02 24:00", "7/3/2025 12:00 AM"], datetime(2025, 7, 3, 4))
    | {"7/2/2025 12:00:00 PM": datetime(2025, 7, 2, 16)}
    | dict.fromkeys(
        ["2025-07-02 14:00", "2025-07-02T14:00:00.000", "2025-07-02 13:59:59.997", "7/2/25 2 pm",
         "2025-07-02 14:00:00.750", "7/2/2025 2:00:00 PM", "7/2/2025 2:00\u202fp.m.", "1751479200",
         "1751479200000", "2025-07-02T18:00Z", "2025-07-02 18:00:00+00", "2025-07-02T14:00-04:00",
         "2025-07-02T23:30:00+0530", "2025-07-02 13:00 EST", "2025-07-02 14:00 EDT",
         "2025-07-02 18:00 UTC", "2025-07-02 14:00 EPT", "202507021400", "20250702T180000Z",
         "2025-07-02 1400", "02-JUL-2025 14:00:00", "45840.583333333"],
        SUMMER,
    ),
    Kind.DELIVERY_YEAR: dict.fromkeys(["2015/2016", "2015-16", "DY 2015 / 2016"], "2015/2016"),
}  # fmt: skip

UNREADABLE = {
    Kind.NUMBER: ["abc", "inf", "1e999", "-", "N/A", "5%", "1.2.3", "12,34.5", "$", "1 2", "--1"],
    Kind.INTEGER: ["1.5", "99999999999"],
    Kind.BOOLEAN: ["maybe", "2"],
    Kind.DATE: ["2/30/2025", "31/1/2025", "02.07.2025", "25-07-02", "2025-07-02T03:00Z", "today"],
    Kind.MONTH: ["2026-13", "2026", "01/07/2026"],
    Kind.TIME: ["2025-07-02 24:30", "2025-07-02 14:60", "2025-07-02 14:00 PM", "2025-07-02 14",
                "2025-07-02 14:00 XYZ", "1999-12-31 14:00", "2060-01-01 00:00", "2025070214",
                "14:00", "epoch", "infinity", "2025-07-02 14:00+25:00", "0000-00-00 00:00"],
    Kind.DELIVERY_YEAR: ["2015", "2015/2017"],
}  # fmt: skip


@pytest.mark.parametrize("is_large", [False, True], ids=["small", "large"])
@pytest.mark.parametrize("kind", Kind)
def test_readable_cells(read, monkeypatch, kind, is_large):
    if is_large:
        monkeypatch.setattr("negawatt.ingest.data_rows.LARGE_CELLS", 0)
    cells = READABLE[kind]
    assert dict(zip(cells, values(read, kind, cells), strict=True)) == cells


@pytest.mark.parametrize("kind", UNREADABLE)
def test_each_unreadable_cell_is_named_with_its_line(read, kind):
    cells = UNREADABLE[kind]
    problems = read.problems(feed_of(kind), file_of(cells), 'decimal = "."')
    assert [(p.line, p.column) for p in problems] == [(n + 2, "end") for n in range(len(cells))]
    assert all(repr(cell) in p.message for cell, p in zip(cells, problems, strict=True))


@pytest.mark.parametrize(
    ("cells", "delimiter", "expected"),
    [
        (["80%", " 33.3 % ", "100.00%", "0.5%", "0.8", ""], ",", [0.8, 0.333, 1, 0.005, 0.8, None]),
        (["12,5%", "80\xa0%", "0,8"], ";", [0.125, 0.8, 0.8]),
    ],
)
def test_a_share_may_be_a_percentage(read, cells, delimiter, expected):
    assert read(SHARES, file_of(cells, delimiter)).column("end") == expected


def test_a_percent_sign_makes_nothing_else_readable(read):
    cells = ["%", "80%%", "%80", "$80%", "most%", "8%0"]
    assert [p.line for p in read.problems(SHARES, file_of(cells))] == [2, 3, 4, 5, 6, 7]


def test_problems_stop_at_twenty(read):
    assert len(read.problems(feed_of(Kind.NUMBER), file_of(["x"] * 50))) == 20


@pytest.mark.parametrize(
    ("cells", "delimiter", "options", "expected"),
    [
        (["1,5", "1.234", "1.234,25"], ";", "", [1.5, 1234, 1234.25]),
        (["0,125", "7,125", "9"], "\t", "", [0.125, 7.125, 9]),
        (["1,5", "2,125"], ",", "", [1.5, 2.125]),
        (["1.5", "1,234"], ";", "", [1.5, 1234]),
        (["1,234", "987"], ",", "", [1234, 987]),
        (["1.065", "2.125"], ";", "", [1.065, 2.125]),
        (["1,065", "1500", "9"], ";", "", [1.065, 1500, 9]),
        (["1.065", "1500", "9"], ";", "", [1.065, 1500, 9]),
        (["1,234", "987"], ";", 'decimal = ","', [1.234, 987]),
        (["1,234", "987"], ";", 'decimal = "."', [1234, 987]),
    ],
)
def test_the_decimal_mark_is_the_whole_files(read, cells, delimiter, options, expected):
    assert values(read, Kind.NUMBER, cells, options, delimiter) == expected


@pytest.mark.parametrize(
    ("cells", "delimiter"),
    [(["987", "1,234"], ";"), (["987", "1.234"], ";"), (["", "1,234"], "\t")],
)
def test_a_mark_that_could_be_either_is_not_guessed(read, cells, delimiter):
    problem = read.refusal(feed_of(Kind.NUMBER), file_of(cells, delimiter))
    assert problem.line == 3
    assert 'decimal = "."' in problem.message


@pytest.mark.parametrize(("cell", "note"), [("3.790", "decimal_point"), ("3,790", "decimal_comma")])
def test_a_mark_in_every_number_is_taken_as_decimal_with_a_warning(read, cell, note):
    loaded = read(feed_of(Kind.NUMBER), file_of([cell], ";"))
    assert (loaded.column("end"), loaded.notes) == ([3.79], [note])


def test_a_file_with_both_decimal_marks_is_refused(read):
    assert read.refusal(feed_of(Kind.NUMBER), file_of(["1.5", "2.5", "3,5"])).line == 4


def test_one_day_first_date_refuses_the_file_until_the_order_is_set(read):
    cells = ["01/02/2025", "13/02/2025"]
    problem = read.refusal(feed_of(Kind.DATE), file_of(cells))
    assert problem.line == 3
    assert 'date_order = "dmy"' in problem.message
    found = values(read, Kind.DATE, [*cells, "3.2.2025"], 'date_order = "dmy"')
    assert found == [date(2025, 2, 1), date(2025, 2, 13), date(2025, 2, 3)]


def test_listed_marks_are_missing_values(read):
    found = values(read, Kind.NUMBER, ["n/a", "-9999", "0"], 'missing = ["N/A", -9999]')
    assert found == [None, None, 0]


def test_an_id_guarded_from_excel_keeps_its_zeros(read):
    assert read(feed_of(Kind.TEXT), 'id,end\n="007",x\n').column("id") == ["007"]


@pytest.mark.parametrize(
    ("options", "local"),
    [
        ('time_zone = "Central"', "13:00"),
        ('time_zone = "UTC"', "18:00"),
        ("standard_time = true", "13:00"),
        ('time_zone = "America/Chicago"\nstandard_time = true', "12:00"),
    ],
)
def test_the_stated_clock_applies_only_to_times_with_no_offset(read, options, local):
    cells = [f"2025-07-02 {local}", "2025-07-02T14:00-04:00"]
    assert values(read, Kind.TIME, cells, options) == [SUMMER, SUMMER]
