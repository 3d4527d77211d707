"""The next day's run with 1,050 days on file, against the same with 105."""

from datetime import timedelta
from pathlib import Path
from statistics import median

from benchmarks.measure import Cost, negawatt
from benchmarks.workspace import DAYS, NEXT_DAY, write_long_history, write_long_historys_next_day

_LENGTHS = (DAYS, 10 * DAYS)


def _run(scratch: Path, days: int, days_later: int) -> Cost:
    cost = negawatt("run", "-w", scratch / str(days), "--as-of", NEXT_DAY + timedelta(days_later))
    name = f"day {days_later}" if days_later else "first run"
    print(f"{days:,} days, {name}: {cost}", flush=True)
    return cost


def main(scratch: Path, locations: int, rounds: int) -> None:
    """Each round is one more day for both workspaces."""
    for days in _LENGTHS:
        write_long_history(scratch / str(days), locations, days)
        _run(scratch, days, 0)
    ratios = []
    for number in range(rounds):
        for days in _LENGTHS:
            write_long_historys_next_day(scratch / str(days), locations, days, number)
        short, long = (_run(scratch, days, number + 1) for days in _LENGTHS)
        ratios.append(long.seconds / short.seconds)
    print(f"Ten times the history: a median of {median(ratios):.2f} x the next day's time")
