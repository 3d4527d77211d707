"""A damaged file of any container loads or is refused with a reason. Nothing else may happen."""

import gzip
import io
import os
import random
import zipfile

import pyarrow as pa
import pytest
from openpyxl import Workbook
from pyarrow import parquet

from negawatt.ingest.contract import Refusal

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "12"))
ROWS = [["Account", "Meter", "Start Time", "kWh", "Quality"]]
ROWS += [["L1", "M1", f"11/2/2025 {hour}:00", f"{hour}.5", "Actual"] for hour in (0, 1, 1, 2, 3)]
TEXT = "".join(",".join(row) + "\n" for row in ROWS).encode()
DAYS = "Account,Date,Type," + ",".join(f"HE{n}" for n in range(1, 25)) + "\nL1,3/9/2025,Load"
XML = (
    '<feed><entry><link rel="self" href="UsagePoint/1"/><UsagePoint><kind>0</kind></UsagePoint>'
    "</entry><entry><ReadingType><uom>72</uom><phase>128</phase><powerOfTenMultiplier>3"
    "</powerOfTenMultiplier></ReadingType></entry><entry><IntervalBlock><IntervalReading>"
    "<duration>900</duration><start>1751479200</start><value>5</value></IntervalReading>"
    "</IntervalBlock></entry></feed>"
)
WEATHER = "STATION|DATE|temperature|temperature_Quality_Code\nUSW1|2025-07-02T16:54:00|30|5\n"
PIECES = [b"\0", b'"', b",", b"\n", b"\r", b"\xff", b"'", b"<", b"9" * 30, b"-", b"1e999", b"{}"]
CHECKSUMMED = {"gzip", "zip", "workbook"}
RULES = {"unreadable_file", "unreadable_row", "unreadable_cell", "ragged_row", "blank_key",
         "missing_column", "repeated_column", "format_needed", "empty_file", "over_limit",
         "interval_length", "misaligned_interval", "skipped_time", "unknown_unit"}  # fmt: skip


def _zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def _workbook_members():
    book, file = Workbook(), io.BytesIO()
    for row in ROWS:
        book.active.append(row)
    book.save(file)
    with zipfile.ZipFile(file) as archive:
        # The document's properties hold the time of writing.
        return {name: archive.read(name) for name in archive.namelist() if "docProps" not in name}


def _parquet():
    file = io.BytesIO()
    parquet.write_table(pa.table(list(zip(*ROWS[1:], strict=True)), ROWS[0]), file)
    return file.getvalue()


MEMBERS, SHEET = _workbook_members(), "xl/worksheets/sheet1.xml"
SAMPLES = {
    "text": ("meter", TEXT, bytes),
    "utf-16": ("meter", TEXT.decode().encode("utf-16"), bytes),
    "day rows": ("meter", f"{DAYS},1,2,{',4' * 21}\n".encode(), bytes),
    "xml": ("meter", XML.encode(), bytes),
    "gzip": ("meter", gzip.compress(TEXT, mtime=0), bytes),
    "zip": ("meter", _zipped({"a.csv": TEXT}), bytes),
    "workbook": ("meter", _zipped(MEMBERS), bytes),
    "worksheet": ("meter", MEMBERS[SHEET], lambda sheet: _zipped(MEMBERS | {SHEET: sheet})),
    "parquet": ("meter", _parquet(), bytes),
    "weather": ("weather", WEATHER.encode(), bytes),
}


def damaged(sample, chance):
    start, end = sorted(chance.randrange(len(sample)) for _ in range(2))
    other = chance.choice(list(SAMPLES.values()))[1]
    return chance.choice(
        [
            sample[:end],
            sample[:start] + sample[end:],
            sample[:end] + sample[start:],
            sample[:start] + other[chance.randrange(len(other)) :],
            sample[:start] + bytes([chance.randrange(256)]) + sample[start + 1 :],
            sample[:end] + bytes([sample[end] ^ 1 << chance.randrange(8)]) + sample[end + 1 :],
            sample[:end] + chance.choice(PIECES) + sample[end:],
        ]
    )


@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_file_loads_or_is_refused(read, name):
    feed, sample, pack = SAMPLES[name]
    options = 'location = "L1"' if name == "xml" else ""
    whole = read(feed, pack(sample), options)
    assert whole.rows
    refusals = []
    for seed in range(ROUNDS):
        try:
            loaded = read(feed, pack(damaged(sample, random.Random(f"{name} {seed}"))), options)
        except Refusal as refusal:
            refusals += refusal.problems
            assert read.connection.sql("from loaded").fetchall() == [], seed
        else:
            assert name not in CHECKSUMMED or loaded.rows == whole.rows, seed
    assert refusals
    assert {problem.rule for problem in refusals} <= RULES


def test_a_file_cut_anywhere_gives_no_wrong_reading_without_a_doubt(read):
    rows = "".join(f"L1,2025-07-02 {hour}:00,5{hour}.25\n" for hour in (12, 13, 14))
    text = f"account,start,kwh\n{rows}"
    whole, doubted = set(read("meter", text).series), 0
    for length in range(len(text) - 12, len(text)):
        try:
            loaded = read("meter", text[:length])
        except Refusal:
            continue
        if not {row for row in loaded.series if row[1] is not None} <= whole:
            assert loaded.notes == ["last_row_cut"], text[:length]
            doubted += 1
    assert doubted == len("514.2")
