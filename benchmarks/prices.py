"""The next day's run with 100 days of 2,000 nodes' prices on file, against the same with 10."""

from datetime import timedelta
from pathlib import Path
from statistics import median

from benchmarks.measure import negawatt
from benchmarks.workspace import DAYS, NEXT_DAY, write_history, write_node_prices

_NODES, _LENGTHS = 2_000, (10, 100)


def main(scratch: Path, locations: int, rounds: int) -> None:
    """Each round is one more day of prices for both workspaces."""
    roots = {days: scratch / str(days) for days in _LENGTHS}
    for days, root in roots.items():
        write_history(root, locations)
        write_node_prices(root, _NODES, DAYS - days, days)
        print(f"{days} days, first run: {negawatt('run', '-w', root, '--as-of', NEXT_DAY)}")
    ratios = []
    for number in range(rounds):
        as_of = NEXT_DAY + timedelta(number + 1)
        for root in roots.values():
            write_node_prices(root, _NODES, DAYS + number, 1)
        few, many = (negawatt("run", "-w", root, "--as-of", as_of) for root in roots.values())
        print(f"day {number + 1}: {few}, against {many}", flush=True)
        ratios.append(many.seconds / few.seconds)
    print(f"Ten times the prices: a median of {median(ratios):.2f} x the next day's time")
