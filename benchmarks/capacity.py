"""What nominations for every location and a six-hour assessed event add to a first run."""

from pathlib import Path
from statistics import median

from benchmarks.measure import first_run
from benchmarks.workspace import write_capacity, write_history

_INTERVALS = 6 * 12
_CHARGED = "select count(distinct interval_start_utc) from marts.performance_intervals "


def _first_run(root: Path, locations: int, with_capacity: bool) -> float:
    write_history(root, locations)
    if with_capacity:
        write_capacity(root, locations)
    cost, charged = first_run(root, _CHARGED + "where charge_usd is not null")
    if charged != _INTERVALS * with_capacity:
        raise RuntimeError(f"{charged} intervals were settled.")
    return cost.seconds


def main(scratch: Path, locations: int, rounds: int) -> None:
    added = []
    for _ in range(rounds):
        plain, assessed = (_first_run(scratch / "run", locations, on) for on in (False, True))
        added.append(assessed / plain - 1)
        print(f"First run {plain:.1f} s; with the assessed event {assessed:.1f} s", flush=True)
    print(f"Median added: {median(added):.0%}")
