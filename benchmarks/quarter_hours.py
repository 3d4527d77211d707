"""A first run and the next day on 15-minute readings, against the same load by the hour."""

import shutil
from datetime import timedelta
from pathlib import Path
from statistics import median

from benchmarks.measure import Cost, first_run, negawatt
from benchmarks.workspace import HOURS, NEXT_DAY, QUARTER_HOURS, write_history, write_next_day

_HOURS = "select sum(hash(location_id, hour_start_utc, round(kwh, 3))) from marts.meter_hours"


def _runs(root: Path, locations: int, readings: str) -> tuple[Cost, Cost, object]:
    write_history(root, locations, readings)
    first, hours = first_run(root, _HOURS, keep=True)
    write_next_day(root, locations, readings)
    daily = negawatt("run", "-w", root, "--as-of", NEXT_DAY + timedelta(1))
    shutil.rmtree(root)
    name = "hour" if readings == HOURS else "quarter-hour"
    print(f"By the {name}: first run {first}; next day {daily}", flush=True)
    return first, daily, hours


def main(scratch: Path, locations: int, rounds: int) -> None:
    firsts, dailies = [], []
    for _ in range(rounds):
        hourly, hourly_next, expected = _runs(scratch / "run", locations, HOURS)
        quarterly, quarterly_next, found = _runs(scratch / "run", locations, QUARTER_HOURS)
        if found != expected:
            raise RuntimeError("The quarter-hours do not add up to the hours.")
        firsts.append(quarterly.seconds / hourly.seconds)
        dailies.append(quarterly_next.seconds / hourly_next.seconds)
    print(
        f"Four times the readings: a median of {median(firsts):.2f} x the first run's time, "
        f"and {median(dailies):.2f} x the next day's"
    )
