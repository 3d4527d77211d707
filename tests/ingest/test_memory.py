"""Files that are too large are refused quickly, and large ones load, in little memory."""

import gzip
import subprocess
import sys
import zipfile

import pytest

from negawatt.common.database import connect, literal, scalar
from negawatt.feeds import feed_named
from negawatt.ingest.contract import SourceFile
from negawatt.ingest.destination import Destination
from negawatt.ingest.reader import read_into
from negawatt.store.migrate import create_feed_table
from support.desk import REPOSITORY

pytestmark = [pytest.mark.long, pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")]

MIB = 1 << 20
PEAK = """
import atexit, re, sys
sys.path.insert(0, sys.argv.pop(1))
status = lambda: open("/proc/self/status").read()
atexit.register(lambda: print(re.search(r"VmHWM:\\s*(\\d+)", status())[1], file=sys.stderr))
from negawatt.cli import main
main()
"""


def one_long_line(path):
    with path.open("wb") as file:
        file.writelines(b"x" * MIB for _ in range(500))


def packed_lines(path):
    path.write_bytes(gzip.compress(b"1,2\n" * MIB) * 2000)


def packed_workbook(path):
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("xl/workbook.xml", "w") as member,
    ):
        for _ in range(600):
            member.write(b" " * MIB)


def nested_entities(path):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    path.write_text(f'<!DOCTYPE feed [<!ENTITY e0 "x">{entities}]><feed>&e10;</feed>')


@pytest.mark.parametrize("write", [one_long_line, packed_lines, packed_workbook, nested_entities])
def test_a_refusal_is_quick_and_small(tmp_path, write):
    write(path := tmp_path / "file")
    command = [sys.executable, "-c", PEAK, REPOSITORY / "orchestration", "check", path]
    result = subprocess.run([*command, "--feed", "meter"], capture_output=True, timeout=30)
    path.unlink()
    assert result.returncode == 3, result.stderr
    assert int(result.stderr) < 300 * 1024


def test_a_file_larger_than_the_memory_limit_loads_with_its_lines(tmp_path):
    rows, path = 4_000_000, tmp_path / "readings.csv"
    with connect(tmp_path / "store.duckdb") as connection:
        connection.execute(
            f"""
            copy (
                select
                    'location-number-' || n // 8000 as location_id,
                    timestamp '2025-04-01' + to_minutes(15 * (n % 8000)) as interval_start,
                    n + 2 as kwh
                from range({rows}) as numbers (n)
            ) to {literal(path)}
            """
        )
        connection.execute("set memory_limit = '256MB'; set threads = 2")
        create_feed_table(connection, feed_named("meter"), "loaded")
        read_into(
            connection, feed_named("meter"), SourceFile(path, path.name), Destination("loaded", 1)
        )
        assert scalar(connection, "select count(*) from loaded where line = kwh") == rows
