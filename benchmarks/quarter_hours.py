"""A first run on 15-minute readings, against one on the same load by the hour."""

import shutil
from collections.abc import Callable
from pathlib import Path
from statistics import median

from benchmarks.measure import Cost, negawatt
from benchmarks.workspace import NEXT_DAY, write_history, write_quarter_hours
from negawatt.database import connect, scalar
from negawatt.workspace import Workspace

_HOURS = "select sum(hash(location_id, hour_start_utc, round(kwh, 3))) from marts.meter_hours"


def _first_run(root: Path, locations: int, write: Callable[[Path, int], None]) -> tuple[Cost, int]:
    write(root, locations)
    cost = negawatt("run", "-w", root, "--as-of", NEXT_DAY)
    with connect(Workspace(root).warehouse, read_only=True) as connection:
        hours = scalar(connection, _HOURS)
    shutil.rmtree(root)
    return cost, hours


def main(scratch: Path, locations: int, rounds: int) -> None:
    ratios = []
    for _ in range(rounds):
        hourly, expected = _first_run(scratch / "run", locations, write_history)
        quarterly, found = _first_run(scratch / "run", locations, write_quarter_hours)
        if found != expected:
            raise RuntimeError("The quarter-hours do not add up to the hours.")
        print(f"By the hour {hourly}; by the quarter-hour {quarterly}", flush=True)
        ratios.append(quarterly.seconds / hourly.seconds)
    print(f"Four times the readings: a median of {median(ratios):.2f} x the time")
