"""What nominations for every location and a six-hour assessed event add to a first run."""

import shutil
from pathlib import Path
from statistics import median

from benchmarks.measure import negawatt
from benchmarks.workspace import NEXT_DAY, write_capacity, write_history
from negawatt.database import connect, scalar
from negawatt.workspace import Workspace

_INTERVALS = 6 * 12
_CHARGED = "select count(distinct interval_start_utc) from marts.performance_intervals "


def _first_run(root: Path, locations: int, with_capacity: bool) -> float:
    write_history(root, locations)
    if with_capacity:
        write_capacity(root, locations)
    seconds = negawatt("run", "-w", root, "--as-of", NEXT_DAY).seconds
    with connect(Workspace(root).warehouse, read_only=True) as connection:
        charged = scalar(connection, _CHARGED + "where charge_usd is not null")
    if charged != _INTERVALS * with_capacity:
        raise RuntimeError(f"{charged} intervals were settled.")
    shutil.rmtree(root)
    return seconds


def main(scratch: Path, locations: int, rounds: int) -> None:
    added = []
    for _ in range(rounds):
        plain, assessed = (_first_run(scratch / "run", locations, on) for on in (False, True))
        added.append(assessed / plain - 1)
        print(f"First run {plain:.1f} s; with the assessed event {assessed:.1f} s", flush=True)
    print(f"Median added: {median(added):.0%}")
