"""The next day's run with 1,050 days on file, against the same with 105."""

import shutil
from datetime import timedelta
from pathlib import Path
from statistics import median

from benchmarks.measure import Cost, negawatt
from benchmarks.workspace import DAYS, NEXT_DAY, write_long_history, write_long_historys_next_day


def _next_day(root: Path, locations: int, days: int) -> Cost:
    write_long_history(root, locations, days)
    first = negawatt("run", "-w", root, "--as-of", NEXT_DAY)
    write_long_historys_next_day(root, locations, days)
    daily = negawatt("run", "-w", root, "--as-of", NEXT_DAY + timedelta(1))
    print(f"{days:,} days: first run {first}, next day {daily}", flush=True)
    shutil.rmtree(root)
    return daily


def main(scratch: Path, locations: int, rounds: int) -> None:
    ratios = []
    for _ in range(rounds):
        short, long = (_next_day(scratch / "run", locations, days) for days in (DAYS, 10 * DAYS))
        ratios.append(long.seconds / short.seconds)
    print(f"Ten times the history: a median of {median(ratios):.2f} x the next day's time")
