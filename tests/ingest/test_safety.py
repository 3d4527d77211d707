"""Real processes that are killed, run out of room or meet each other, and lose nothing."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest

from negawatt.common.database import connect, scalar
from support.desk import REPOSITORY, eastern_hours, negawatt

pytestmark = [pytest.mark.long, pytest.mark.skipif(sys.platform != "linux", reason="uses signals")]

LOCATIONS, HOURS = 40, 8760
AS_OF = ("--as-of", "2025-10-01")
TOTALS = "select count(*) as hours, sum(kwh) as kwh from marts.meter_hours"
FIRST = [{"hours": 2, "kwh": 3}]
WHOLE = [{"hours": 2 + LOCATIONS * HOURS, "kwh": 3 + HOURS * sum(range(LOCATIONS))}]


def year_of_readings():
    times = [f"{hour:%Y-%m-%d %H:%M}" for hour in eastern_hours("2023-01-01", "2023-12-31")]
    rows = (f"M{number},{time},{number}\n" for number in range(LOCATIONS) for time in times)
    return "location_id,interval_start,kwh\n" + "".join(rows)


@pytest.fixture
def published(desk):
    """A workspace with one publication behind it."""
    desk.write("meter", "time,L1\n2025-07-02 14:00,1\n2025-07-02 15:00,2\n", "first.csv")
    desk.build()
    return desk


def run(desk, **options):
    return negawatt("run", "-w", desk.root, *AS_OF, **options)


@contextmanager
def running(desk):
    command = [sys.executable, "-m", "negawatt", "run", "-w", str(desk.root), *AS_OF]
    environment = os.environ | {"PYTHONPATH": str(REPOSITORY / "orchestration")}
    with subprocess.Popen(
        command, env=environment, text=True, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(process, condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert process.poll() is None, process.stderr.read()
        assert time.monotonic() < deadline
        time.sleep(0.001)


def assert_finishes_with_each_row_once(desk):
    result = run(desk)
    assert result.returncode == 0, result.stdout + result.stderr
    assert desk.published(TOTALS) == WHOLE
    assert desk.tuples("select count(*) from raw.meter") == [(WHOLE[0]["hours"],)]


def test_a_kill_at_each_stage_leaves_the_last_publication(published):
    published.write("meter", year_of_readings(), "year.csv")
    private, build = published.workspace.private, published.workspace.build
    before = published.workspace.warehouse.read_bytes()
    inode = published.workspace.warehouse.stat().st_ino

    def is_written(path):
        size = path.stat().st_size if path.exists() else 0
        return lambda: path.exists() and path.stat().st_size > size

    moments = {
        "copying": lambda: (private / "files" / "incoming").exists,
        "reading": lambda: lambda: any((build / "unpacked").glob("*")),
        "committing": lambda: is_written(private / "store.duckdb.wal"),
        "building": lambda: is_written(build / "warehouse.duckdb.wal"),
        "published": lambda: lambda: published.workspace.warehouse.stat().st_ino != inode,
    }
    for name, watch in moments.items():
        condition = watch()
        with running(published) as process:
            wait_until(process, condition)
        assert process.returncode == -signal.SIGKILL, name
        if name == "published":
            assert published.published(TOTALS) == WHOLE
        else:
            assert published.workspace.warehouse.read_bytes() == before, name

    assert_finishes_with_each_row_once(published)


def test_a_full_disk_fails_the_run_and_blames_no_file(published):
    import resource

    size = published.write("meter", year_of_readings(), "year.csv").stat().st_size

    def room_for(limit):
        return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

    # First there is no room to copy the file, and then none for the database to grow.
    for limit in (size // 2, size + 1):
        result = run(published, preexec_fn=room_for(limit))
        assert (result.returncode, "Traceback" in result.stderr) == (1, False), result.stderr
        assert "File too large" in result.stderr
        assert published.published(TOTALS) == FIRST

    assert_finishes_with_each_row_once(published)


def test_a_file_still_being_copied_loads_at_the_next_run(published):
    with published.write("meter", "", "year.csv").open("w") as copy:
        print(year_of_readings(), end="", file=copy, flush=True)
        result = run(published)
        assert (result.returncode, published.published(TOTALS)) == (3, FIRST)
        assert "file_still_changing: meter/year.csv" in result.stdout

    assert_finishes_with_each_row_once(published)


def test_a_second_writer_is_told_or_waits_and_an_analyst_holds_up_neither(published):
    published.write("meter", year_of_readings(), "year.csv")
    with connect(published.workspace.warehouse, read_only=True) as analyst:
        published.set(lock_wait_seconds=0)
        with published.session():
            told = run(published)
        assert told.returncode == 1
        assert "Another negawatt command is still writing" in told.stderr

        published.set()
        with running(published) as first, running(published) as second:
            errors = [process.communicate(timeout=600)[1] for process in (first, second)]
        assert (first.returncode, second.returncode) == (0, 0), errors
        assert sum("Waiting for another command" in text for text in errors) == 1
        assert scalar(analyst, TOTALS) == 2

    assert_finishes_with_each_row_once(published)
