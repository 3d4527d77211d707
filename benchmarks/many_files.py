"""A first run on a file for each location, against one on the same readings in one file."""

import shutil
from collections.abc import Callable, Iterator
from datetime import timedelta
from itertools import groupby
from pathlib import Path
from statistics import median

from benchmarks.measure import first_run, negawatt
from benchmarks.workspace import NEXT_DAY, write_history

_INBOX_FILES = 20_000
_RESULTS = """
    select [
        (select sum(hash(location_id, hour_start_utc, kwh)) from marts.meter_hours),
        (select sum(hash(amounts)) from marts.amounts)
    ]
"""
_GREEN_BUTTON = "TYPE,DATE,START TIME,END TIME,USAGE,UNITS,NOTES"

Layout = Callable[[str, list[list[str]]], Iterator[str]]


def _named(location: str, rows: list[list[str]]) -> Iterator[str]:
    yield "location_id,interval_start,kwh"
    yield from map(",".join, rows)


def _utility(location: str, rows: list[list[str]]) -> Iterator[str]:
    yield from ("Name,A customer", f"Account Number,{location}", "", _GREEN_BUTTON)
    for _, start, kwh in rows:
        yield f"Electric usage,{start[:10]},{start[11:16]},{start[11:13]}:59,{kwh},kWh,"


_LAYOUTS: dict[str, Layout | None] = {
    "One file": None,
    "A file each": _named,
    "A Green Button CSV each": _utility,
}


def _split(folder: Path, layout: Layout) -> None:
    with (folder / "history.csv").open() as whole:
        next(whole)
        cells = (line.rstrip().split(",") for line in whole)
        for location, rows in groupby(cells, lambda row: row[0]):
            lines = layout(location, list(rows))
            (folder / f"{location}.csv").write_text("\n".join([*lines, ""]))
    (folder / "history.csv").unlink()


def _first_run(root: Path, locations: int, layout: Layout | None) -> tuple[float, object]:
    shutil.rmtree(root, ignore_errors=True)
    write_history(root, locations)
    if layout:
        _split(root / "inbox" / "meter", layout)
    cost, results = first_run(root, _RESULTS, keep=True)
    return cost.seconds, results


def _full_inbox(root: Path, locations: int) -> None:
    """Adds a file for each location and further day, until there are 20,000."""
    for number in range(_INBOX_FILES - locations):
        location, day = f"L{number % locations:06}", NEXT_DAY + timedelta(number // locations)
        rows = [[location, f"{day} {hour:02}:00", f"{400 + hour}.5"] for hour in range(24)]
        path = root / "inbox" / "meter" / f"{location} {day}.csv"
        path.write_text("\n".join([*_named(location, rows), ""]))
    run = ("run", "-w", root, "--as-of", NEXT_DAY + timedelta(_INBOX_FILES // locations))
    loading, idle = negawatt(*run), negawatt(*run)
    print(
        f"Filling the inbox to {_INBOX_FILES:,} files {loading.seconds:.1f} s, "
        f"{loading.peak_gb:.1f} GB; then nothing new {idle.seconds:.1f} s"
    )


def main(scratch: Path, locations: int, rounds: int) -> None:
    ratios: dict[str, list[float]] = {name: [] for name in _LAYOUTS}
    for _ in range(rounds):
        runs = {name: _first_run(scratch / "run", locations, to) for name, to in _LAYOUTS.items()}
        whole, results = runs["One file"]
        for name, (seconds, found) in runs.items():
            if found != results:
                raise RuntimeError(f"{name} gives other hours or amounts than one file does.")
            ratios[name].append(seconds / whole)
        print("; ".join(f"{name} {run[0]:.1f} s" for name, run in runs.items()), flush=True)
    for name in list(_LAYOUTS)[1:]:
        print(f"{name}: a median of {median(ratios[name]):.2f} x one file", flush=True)
    _full_inbox(scratch / "run", locations)
