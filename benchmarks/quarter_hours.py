"""A first run on 15-minute readings, against one on the same load by the hour."""

from pathlib import Path
from statistics import median

from benchmarks.measure import first_run
from benchmarks.workspace import write_history, write_quarter_hours

_HOURS = "select sum(hash(location_id, hour_start_utc, round(kwh, 3))) from marts.meter_hours"


def main(scratch: Path, locations: int, rounds: int) -> None:
    root, ratios = scratch / "run", []
    for _ in range(rounds):
        write_history(root, locations)
        hourly, expected = first_run(root, _HOURS)
        write_quarter_hours(root, locations)
        quarterly, found = first_run(root, _HOURS)
        if found != expected:
            raise RuntimeError("The quarter-hours do not add up to the hours.")
        print(f"By the hour {hourly}; by the quarter-hour {quarterly}", flush=True)
        ratios.append(quarterly.seconds / hourly.seconds)
    print(f"Four times the readings: a median of {median(ratios):.2f} x the time")
