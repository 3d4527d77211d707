"""What a workbook stores that is not what Excel shows: formulas, errors, day numbers and text."""

import io

import openpyxl
import pytest
import xlsxwriter
import xlwt

HEADER = ["location_id", "interval_start", "kwh"]
TIMES = [f"2025-07-02 {hour}:00" for hour in (14, 15, 16)]


def by_xlsxwriter(rows, **options):
    """A pair is a formula and the result to store."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, options) as book:
        sheet = book.add_worksheet()
        for line, row in enumerate(rows):
            for at, cell in enumerate(row):
                if isinstance(cell, tuple):
                    sheet.write_formula(line, at, cell[0], None, cell[1])
                else:
                    sheet.write(line, at, cell)
    return data.getvalue()


def by_openpyxl(rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(data)
    return data.getvalue()


def by_xlwt(rows, is_1904=False):
    book, data = xlwt.Workbook(), io.BytesIO()
    book.dates_1904 = is_1904
    sheet = book.add_sheet("Sheet1")
    for line, row in enumerate(rows):
        for at, cell in enumerate(row):
            if cell == "#N/A":
                sheet.row(line).set_cell_error(at, 42)
            elif cell is not None:
                sheet.write(line, at, cell)
    book.save(data)
    return data.getvalue()


def readings(*values):
    return [HEADER, *(["A", time, value] for time, value in zip(TIMES, values, strict=True))]


def shifted(rows):
    return [[], *([None, None, *row] for row in rows)]


@pytest.mark.parametrize("write", [by_xlsxwriter, by_openpyxl])
@pytest.mark.parametrize(
    ("rows", "line"),
    [
        (readings("=5*2", "=5*2", "=5*2"), 2),
        (shifted(readings(1, 2, "=5*2")), 5),
        ([HEADER, ['="A"&1', TIMES[0], 1]], 2),
        ([HEADER, ["A", TIMES[0], 1], ["=A2", "=B2+1/24", "=C2"]], 3),
        ([["time", "A", "B"], *([time, 1, "=5*2"] for time in TIMES)], 2),
    ],
    ids=["all", "one", "an id", "the last row", "a location's column"],
)
def test_a_formula_that_was_never_calculated_refuses_the_file(read, write, rows, line):
    problem = read.refusal("meter", write(rows))
    assert (problem.rule, problem.line) == ("formula_not_calculated", line)


@pytest.mark.parametrize("write", [by_xlsxwriter, by_openpyxl])
def test_a_formula_that_is_not_read_does_no_harm(read, write):
    rows = [[*HEADER, "cost"], *(["A", time, 2, "=C2*3"] for time in TIMES)]
    rows.append(["Total", None, "=SUM(C2:C4)"])
    assert read("meter", write(rows)).column("kwh") == [2, 2, 2]


def test_stored_results_are_read_and_a_zero_among_them_is_one(read):
    data = by_xlsxwriter(readings(("=5*2", 10), ("=5*0", 0), ("=5*3", 15)))
    assert read("meter", data).column("kwh") == [10, 0, 15]


@pytest.mark.parametrize("write", [by_xlwt, by_openpyxl])
def test_an_error_is_a_gap_but_a_doubt_where_a_blank_has_a_meaning(read, write):
    loaded = read("meter", write(readings(1, "#N/A", 3)))
    assert (loaded.column("kwh"), loaded.notes) == ([1, None, 3], ["error_cells"])
    rows = [[*HEADER, "is_export"], ["A", TIMES[0], 1, "no"], ["A", TIMES[1], 1, "#N/A"]]
    notes = read("meter", write(shifted(rows))).reading.notes
    assert [(note.rule, note.line) for note in notes][1:] == [("error_read_as_blank", 4)]


@pytest.mark.parametrize("is_1904", [True, False])
def test_a_bare_day_number_is_in_its_workbooks_date_system(read, is_1904):
    day = 44378 if is_1904 else 45840  # 2 July 2025
    rows = [HEADER, ["A", day + 0.5, 40000], ["A", day + 13 / 24, 2], ["A", TIMES[0], 3]]
    for data in (by_xlsxwriter(rows, date_1904=is_1904), by_xlwt(rows, is_1904)):
        expected = [("07-02 16:00", 40000), ("07-02 17:00", 2), ("07-02 18:00", 3)]
        assert read("meter", data).series == expected


@pytest.mark.parametrize(
    ("values", "options", "kwh"),
    [
        (("0,75", 1.125, "1,250"), "", [0.75, 1.125, 1.25]),
        (("1,250", 1.125, "1,250.5"), "", [1250, 1.125, 1250.5]),
        (("1,250", 1.125, "1.250,5"), 'decimal = ","', [1.25, 1.125, 1250.5]),
    ],
)
def test_numbers_typed_as_text_may_have_a_decimal_comma(read, values, options, kwh):
    assert read("meter", by_openpyxl(readings(*values)), options).column("kwh") == kwh


def test_commas_of_both_kinds_are_refused_until_the_mark_is_given(read):
    data = by_openpyxl(readings("0,75", "1,250.5", 1))
    assert read.refusal("meter", data).message.endswith('decimal = ","')
    assert read("meter", data, 'decimal = ","').column("kwh") == [0.75, 1250.5, 1]
