"""A large portfolio from inbox to publication, against DuckDB alone and against pandas."""

import math
import shutil
import time
from datetime import timedelta
from pathlib import Path
from statistics import mean, median

from benchmarks import pandas_baseline
from benchmarks.measure import negawatt
from benchmarks.workspace import (
    NEXT_DAY,
    write_correction,
    write_day_after,
    write_history,
    write_next_day,
)
from negawatt.common.database import connect, literal, scalar
from negawatt.pipeline.skipping.last_run import read_receipt
from negawatt.workspace import Workspace

Figures = dict[str, float]

_SAMPLE_LOCATIONS = 200
_ENGINE = ("intermediate.int_baseline_", "intermediate.int_location_days")


def _floor(root: Path) -> float:
    """DuckDB loading the readings into a typed table on disk, and nothing else."""
    database, path = root / "floor.duckdb", root / "inbox" / "meter" / "history.csv"
    readings = literal(path)
    # A run drops the file from the system's cache, and reading the disk would flatter the ratios.
    with path.open("rb") as file:
        while file.read(1 << 24):
            pass
    columns = "{'location_id': 'varchar', 'interval_start': 'timestamp', 'kwh': 'double'}"
    started = time.perf_counter()
    with connect(database) as connection:
        connection.execute(f"create table meter as from read_csv({readings}, columns = {columns})")
    seconds = time.perf_counter() - started
    database.unlink()
    return seconds


def _baseline_rate(workspace: Workspace) -> float:
    """Event days over the seconds that the baseline engine's models took in the last run."""
    steps = read_receipt(workspace)["seconds"]
    with connect(workspace.warehouse, read_only=True) as connection:
        days = scalar(connection, "select count(*) from marts.economic_settlement_days")
    return float(days / sum(steps[name] for name in steps if name.startswith(_ENGINE)))


def _pandas_rate(scratch: Path, warehouse: Path) -> float:
    """Baselines a second on the first locations, whose results must be the warehouse's too."""
    write_history(scratch, _SAMPLE_LOCATIONS)
    with connect(warehouse, read_only=True) as connection:
        meter = connection.sql(f"from {literal(scratch / 'inbox/meter/history.csv')}").df()
        dispatch = connection.sql(
            "select 'L' || lpad(resource_id[2:], 6, '0') as location_id, hour_start "
            f"from {literal(scratch / 'inbox/dispatch/history.csv')}"
        ).df()
        ours = connection.execute(
            "select 'L' || lpad(registration_id[2:], 6, '0'), operating_date::varchar, "
            "sum(reduction_kwh) from marts.reduction_hours "
            "where registration_id[2:]::int < ? and status = 'ok' group by all",
            [_SAMPLE_LOCATIONS],
        ).fetchall()
    started = time.perf_counter()
    theirs = pandas_baseline.reductions(meter, dispatch)
    seconds = time.perf_counter() - started
    if len(ours) != len(theirs) or not all(
        math.isclose(kwh, theirs[site, day], abs_tol=1e-5) for site, day, kwh in ours
    ):
        raise RuntimeError("pandas and the warehouse disagree.")
    return len(theirs) / seconds


def _round(root: Path, locations: int) -> Figures:
    """Each command once. The machine's speed drifts, so the floor is taken between commands."""
    days = [("--as-of", NEXT_DAY + timedelta(number)) for number in range(3)]
    workspace, small = Workspace(root / "large"), root / "small"
    write_history(small, locations // 10)
    write_history(workspace.root, locations)
    tenth = negawatt("run", "-w", small, *days[0])
    floors = [_floor(workspace.root)]
    first = negawatt("run", "-w", workspace.root, *days[0])
    floors.append(_floor(workspace.root))
    rate, usual = _baseline_rate(workspace), _pandas_rate(root / "sample", workspace.warehouse)
    idle = negawatt("run", "-w", workspace.root, *days[0])
    write_next_day(workspace.root, locations)
    daily = negawatt("run", "-w", workspace.root, *days[1])
    write_day_after(workspace.root, locations)
    dispatched = negawatt("run", "-w", workspace.root, *days[2])
    write_correction(workspace.root, locations // 100)
    corrected = negawatt("run", "-w", workspace.root, *days[2])
    close = negawatt("close", "2025-07", "-w", workspace.root, *days[2])
    certify = negawatt("certify", "-w", workspace.root, "--method", "three_day_saa", *days[2])
    floors.append(_floor(workspace.root))
    shutil.rmtree(root)
    timed = {
        "First run": first,
        "Next day's readings": daily,
        "With its dispatch and prices": dispatched,
        "Correcting one location in 100": corrected,
        "Closing a month": close,
        "Certifying": certify,
    }
    return {
        "Floor, s": mean(floors),
        **{f"{name}, floors": cost.seconds / mean(floors) for name, cost in timed.items()},
        "First run, x a tenth of the locations": first.seconds / tenth.seconds,
        "Nothing new, s": idle.seconds,
        "Peak memory, GB": max(cost.peak_gb for cost in timed.values()),
        "Baselines a second": rate,
        "  in pandas": usual,
        "  x pandas": rate / usual,
    }


def main(scratch: Path, locations: int, rounds: int) -> None:
    measured = [_round(scratch / str(number), locations) for number in range(rounds)]
    print(f"{'':<42}{'median':>10}   each round")
    for name in measured[0]:
        values = [figures[name] for figures in measured]
        each = ", ".join(f"{value:.1f}" for value in values)
        print(f"{name:<42}{median(values):>10.1f}   {each}", flush=True)
