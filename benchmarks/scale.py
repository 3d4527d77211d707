"""A large portfolio from inbox to publication, against DuckDB alone and against pandas."""

import math
import shutil
import time
from datetime import timedelta
from pathlib import Path

from benchmarks import pandas_baseline
from benchmarks.measure import negawatt
from benchmarks.workspace import NEXT_DAY, write_history, write_next_day
from negawatt.database import connect, literal, scalar
from negawatt.pipeline.receipt import read_receipt
from negawatt.workspace import Workspace

_SAMPLE_LOCATIONS = 200
_ENGINE = ("intermediate.int_baseline_", "intermediate.int_location_days")


def _floor(root: Path) -> float:
    """DuckDB loading the readings into a typed table on disk, and nothing else."""
    database, readings = root / "floor.duckdb", literal(root / "inbox" / "meter" / "history.csv")
    columns = "{'location_id': 'varchar', 'interval_start': 'timestamp', 'kwh': 'double'}"
    started = time.perf_counter()
    with connect(database) as connection:
        connection.execute(f"create table meter as from read_csv({readings}, columns = {columns})")
    seconds = time.perf_counter() - started
    database.unlink()
    return seconds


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


def main(scratch: Path, locations: int) -> None:
    small, large = scratch / "small", scratch / "large"
    today, tomorrow = ("--as-of", NEXT_DAY), ("--as-of", NEXT_DAY + timedelta(1))
    (scratch / "empty" / "inbox").mkdir(parents=True)
    negawatt("run", "-w", scratch / "empty", *today)  # parses the dbt project, once for each user
    write_history(small, locations // 10)
    tenth = negawatt("run", "-w", small, *today)
    shutil.rmtree(small)
    write_history(large, locations)
    floor, workspace = _floor(large), Workspace(large)
    _show("Floor", f"{floor:.1f} s")

    first = negawatt("run", "-w", large, *today)
    _show("First run", f"{first.seconds:.0f} s, {first.seconds / floor:.1f} x floor")
    _show("Ten times the locations", f"{first.seconds / tenth.seconds:.1f} x the time")
    steps = read_receipt(workspace)["seconds"]
    with connect(workspace.warehouse, read_only=True) as connection:
        days = scalar(connection, "select count(*) from marts.economic_settlement_days")
    rate = days / sum(seconds for name, seconds in steps.items() if name.startswith(_ENGINE))
    usual = _pandas_rate(scratch / "sample", workspace.warehouse)
    _show("Baselines a second", f"{rate:,.0f} against {usual:,.0f} in pandas, {rate / usual:.0f} x")

    _show("Nothing new", f"{negawatt('run', '-w', large, *today).seconds:.1f} s")
    write_next_day(large, locations)
    daily = negawatt("run", "-w", large, *tomorrow)
    _show(
        "Next day's run", f"{daily.seconds:.0f} s, {daily.seconds / first.seconds:.0%} of the first"
    )
    certify = negawatt("certify", "-w", large, "--method", "three_day_saa", *tomorrow)
    _show("Certifying", f"{certify.seconds:.0f} s, {certify.seconds / floor:.1f} x floor")
    _show("Peak memory", f"{max(cost.peak_gb for cost in (first, daily, certify)):.1f} GB")


def _show(measure: str, result: str) -> None:
    print(f"{measure:<26}{result}", flush=True)
