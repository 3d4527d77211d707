"""Encodings, line numbers, archives, workbooks, Parquet and the limits."""

import gzip
import io
import zipfile
from datetime import date, datetime, time, timedelta

import openpyxl
import pandas as pd
import pytest

from negawatt.ingest import limits
from negawatt.ingest.containers import delimited

PRICES = "month,price\n2025-07,1\n"
SITES = "location_id,edc,zone,pnode_id,loss_factor,capability_kw\n"


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def workbook(change=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if change:
        change(book)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(read, encoding):
    text = SITES + "Café €1,E,DOM,1,1,1\n"
    assert read("locations", text.encode(encoding)).column("location_id") == ["Café €1"]


def test_another_code_page_can_be_named(read):
    data = (SITES + "Łódź,E,DOM,1,1,1\n").encode("cp1250")
    assert read("locations", data, 'encoding = "cp1250"').column("location_id") == ["Łódź"]


def test_another_script_is_not_taken_for_windows_1252(read):
    data = (SITES + "Завод,E,DOM,1,1,1\n").encode("cp1251")
    assert "encoding = " in read.refusal("locations", data).message


def test_a_mixture_of_encodings_is_refused_at_its_line(read):
    row = "Café,E,DOM,1,1,1\n"
    assert read.refusal("locations", (SITES + row).encode() + row.encode("cp1252")).line == 3


@pytest.fixture
def only_arrow(monkeypatch):
    monkeypatch.setattr(delimited, "tables_of", lambda *_: pytest.fail("read a row at a time"))


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["month,price", "2025-07,1", "2025-08,2"], [2, 3]),
        (["", 'A 5" title, long', "", "month,price", "2025-07,1", "2025-08,2", "", ""], [5, 6]),
        (["month,price", "", "2025-07,1", "  ", ",", "", "2025-08,2", ""], [3, 7]),
        (["sep=;", "month;price;", '"2025-07";"1";', "2025-08;2;"], [3, 4]),
        (["month|price", "2025-07|1|", "2025-08|2|"], [2, 3]),
    ],
)
def test_lines_are_physical(read, ending, lines, expected):
    loaded = read("nbt_prices", ending.join(lines))
    assert loaded.pick("line", "price") == list(zip(expected, [1, 2], strict=True))


@pytest.mark.parametrize("block", [1, 1000])
def test_lines_stay_physical_after_a_cell_of_two_lines_and_mixed_endings(read, monkeypatch, block):
    monkeypatch.setattr(delimited, "_BLOCK_CHARACTERS", block)
    text = 'month,price,"a\nremark"\r\n2025-07,1,"x\n\ny"\n2025-08,2\r\n2025-09, "3" ,\n'
    assert read("nbt_prices", text).pick("line", "price") == [(3, 1), (6, 2), (7, 3)]


@pytest.mark.long
@pytest.mark.usefixtures("only_arrow")
def test_lines_are_physical_throughout_a_file_that_is_read_in_blocks(read):
    rows = (f"R{line},rt,2025-07-02 14:00,{line},{'x' * 100}" for line in range(2, 260_000))
    text = "resource_id,market,hour_start,mw,remark\n" + "\n".join(rows) + "\nR,rt,then,1,\n"
    read.connection.execute("set preserve_insertion_order = false")
    try:
        assert read.refusal("dispatch", text).line == 260_000
    finally:
        read.connection.execute("reset preserve_insertion_order")


@pytest.mark.parametrize(
    ("rest", "rule"),
    [
        ("2025-08,1,234\n", "ragged_row"),
        ("2025-08\n2025-09,1\n", "ragged_row"),
        ('2025-08,"1\n2025-09,1\n', "unreadable_row"),
        ("2025-08,1\0\0\0\0", "unreadable_file"),
    ],
)
def test_a_broken_row_is_refused_at_its_line(read, rest, rule):
    problem = read.refusal("nbt_prices", PRICES + rest)
    assert (problem.rule, problem.line) == (rule, 3)


@pytest.mark.parametrize("name", ["a'); drop table loaded; --.csv", "[a]*?.csv.gz", "b\\c.xlsx"])
def test_a_files_name_is_only_a_name(read, name):
    (read.folder / "a12.csv.gz").write_text(PRICES * 2)
    assert read("nbt_prices", PRICES, name=name).column("price") == [1]


def test_cell_text_is_only_text(read):
    odd = "x'); drop table loaded; -- $1 ? {} \\"
    assert read("meter", f"time,{odd}\n2025-07-02 14:00,1\n").column("location_id") == [odd]


def test_every_file_of_an_archive_is_read(read):
    members = {
        "b.csv.gz": gzip.compress(b"month;price\n2025-08;2\n"),
        "../a.csv": PRICES,
        "__MACOSX/._a.csv": b"\0",
        "README.txt": "Prices.",
    }
    loaded = read("nbt_prices", zipped(members))
    assert (loaded.column("price"), loaded.notes) == ([1, 2], ["sheet_not_read"])
    assert not (read.folder.parent / "a.csv").exists()


def test_one_bad_file_refuses_its_archive(read):
    problem = read.refusal("nbt_prices", zipped({"a.csv": PRICES, "b.csv": PRICES + "2025-08,x"}))
    assert problem.line == 3
    assert problem.message.startswith("In b.csv: price is 'x'")


def test_sheets_keep_their_row_numbers_and_those_not_read_are_named(read):
    data = workbook(
        lambda book: setattr(book["Old"], "sheet_state", "hidden"),
        Cover=[["Prepared for settlement"]],
        July=[[], [], [None, "Month", "Price"], [], [None, date(2025, 7, 1), 1.5]],
        August=[["month", "price"], ["Aug 2025", "$2"]],
        Old=[["month", "price"], ["2025-07", 9]],
    )
    loaded = read("nbt_prices", data)
    assert loaded.pick("line", "price") == [(2, 2), (5, 1.5)]
    assert loaded.notes == ["sheet_not_read"] * 2
    assert read("nbt_prices", data, 'sheet = "old"').column("price") == [9]
    assert read.refusal("nbt_prices", data, 'sheet = "Older"').rule == "missing_sheet"


def test_a_workbooks_typed_cells(read):
    rows = [
        ["account", "date", "end time", "kwh"],
        [34964545, datetime(2025, 7, 2), time(23), 1.125],
        [34964545, date(2025, 7, 2), timedelta(days=1), "#N/A"],
    ]
    loaded = read("meter", workbook(Data=rows), 'decimal = ","')
    assert loaded.series == [("07-03 02:00", 1.125), ("07-03 03:00", None)]
    assert (loaded.column("location_id"), loaded.notes) == (["34964545"] * 2, ["error_cells"])


def test_a_data_frame_in_parquet(read):
    index = pd.date_range("2025-11-02 05:00", periods=2, freq="h", tz="UTC").tz_convert(
        "US/Eastern"
    )
    frame = pd.DataFrame({"007": pd.Series([0.1, None], index, "float32")})
    assert read("meter", frame.to_parquet()).pick(
        "line", "location_id", "interval_start_utc", "kwh"
    ) == [
        (1, "007", "11-02 05:00", 0.1),
        (2, "007", "11-02 06:00", None),
    ]


@pytest.mark.parametrize(
    "data",
    [
        gzip.compress(PRICES.encode())[:-6],
        zipped({"a.csv": PRICES})[:-30],
        workbook(Data=[["month", "price"]])[:-30],
        zipped({"xl/workbook.xml": "<"}),
        pd.DataFrame({"month": ["2025-07"], "price": [1]}).to_parquet()[:-9],
        b"\xd0\xcf\x11\xe0" + bytes(600),
        b"%PDF-1.7",
        b"<html><table></table></html>",
    ],
    ids=["gzip", "zip", "xlsx", "false xlsx", "parquet", "xls", "pdf", "html"],
)
def test_a_file_cut_short_or_of_another_kind_is_refused(read, data):
    assert read.refusal("nbt_prices", data).rule == "unreadable_file"


@pytest.mark.parametrize("data", [b"", b"\xef\xbb\xbf\r\n,,\n", zipped({})])
def test_an_empty_file_is_refused(read, data):
    assert read.refusal("nbt_prices", data).rule == "empty_file"


@pytest.mark.parametrize(
    ("data", "limit"),
    [
        (lambda: PRICES + "x" * (limits.LINE_BYTES + 1), "bytes in a line"),
        (lambda: "time," + ",".join(map(str, range(limits.COLUMNS))), "columns"),
        (lambda: gzip.compress(bytes(limits.MIB)) * 5, "bytes unpacked"),
        (lambda: gzip.compress(gzip.compress(gzip.compress(b"x"))), "archives inside"),
        (lambda: workbook(lambda book: book["A"].cell(10**6, 16_000, 1), A=[[1]]), "cells"),
    ],
    ids=["line", "columns", "unpacked", "nested", "sheet"],
)
def test_limits(read, monkeypatch, data, limit):
    monkeypatch.setattr(limits, "UNPACKED_ALLOWANCE", limits.MIB)
    problem = read.refusal("meter", data())
    assert problem.rule == "over_limit"
    assert limit in problem.message


def test_a_file_over_the_size_limit_is_refused_unread(read):
    path = read.folder / "sparse.csv"
    with path.open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    assert read.refusal("meter", path).rule == "over_limit"
