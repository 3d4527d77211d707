"""Starts the Spark session that dbt then joins."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from negawatt.pipeline.session import Session

# What makes Spark read and compute as DuckDB does, and keeps it off the network.
_FIXED = {
    "spark.sql.catalogImplementation": "in-memory",
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.parquet.inferTimestampNTZ.enabled": "false",
    "spark.sql.parquet.int96RebaseModeInWrite": "CORRECTED",
    "spark.sql.parquet.datetimeRebaseModeInWrite": "CORRECTED",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.log.level": "ERROR",
}
# One process gains nothing from many partitions, and pays for each.
_LOCAL = {"spark.sql.shuffle.partitions": str(os.cpu_count() or 2)}


def spark_for(session: Session, storage: Path) -> Any:
    settings = session.settings
    return _start(
        settings["spark_master"],
        settings["spark_driver_host"],
        settings["memory_limit_mb"],
        storage,
        session.workspace.logs / "spark.log",
    )


@cache
def _start(master: str, host: str, memory_mb: int, storage: Path, log: Path) -> Any:
    options = _FIXED | (_LOCAL if master.startswith("local") else {})
    options |= {
        "spark.driver.host": host,
        "spark.driver.bindAddress": host,
        "spark.driver.memory": f"{max(memory_mb, 1024)}m",
        "spark.sql.warehouse.dir": str(storage),
    }
    os.environ.setdefault("SPARK_LOCAL_IP", host)
    with warnings.catch_warnings(), _errors_to(log):
        warnings.simplefilter("ignore")
        from pyspark.sql import SparkSession

        return (
            SparkSession.builder.master(master)
            .appName("negawatt")
            .config(map=options)
            .getOrCreate()
        )


@contextmanager
def _errors_to(log: Path) -> Iterator[None]:
    """Java inherits this process's standard error, and keeps writing to it."""
    log.parent.mkdir(exist_ok=True)
    saved = os.dup(2)
    with log.open("wb") as file:
        os.dup2(file.fileno(), 2)
    try:
        yield
    finally:
        os.dup2(saved, 2)
        os.close(saved)
