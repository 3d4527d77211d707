"""Passes relations between DuckDB and Spark, as a folder of Parquet files for each."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from negawatt.database import literal
from negawatt.pipeline.nodes import Node
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.published_tables import copy_table
from negawatt.pipeline.session import Session
from negawatt.pipeline.spark.cluster import spark_for


@contextmanager
def building_on_spark(session: Session, plan: Plan, nodes: list[Node]) -> Iterator[None]:
    """Gives Spark what `nodes` read, and afterwards shows DuckDB what they made."""
    chosen = session.settings["spark_storage"]
    storage = session.workspace.root / chosen if chosen else session.workspace.build / "spark"
    spark = spark_for(session, storage)
    made = [node for node in nodes if not node.tests]
    reads = set[str]().union(*(node.reads for node in nodes)) - {node.name for node in made}
    for schema in {name.split(".")[0] for name in [*reads, *(node.name for node in made)]}:
        spark.sql(f"create database if not exists {schema}")
    for name in sorted(reads):
        _provide(session, spark, name, _folder(storage, name), is_model=name in plan.nodes)
    for node in made:
        spark.sql(f"drop table if exists {node.name}")
        shutil.rmtree(_folder(storage, node.name), ignore_errors=True)
    yield
    for node in made:
        if (_folder(storage, node.name) / "_SUCCESS").exists():
            _take_back(session, plan, node, _folder(storage, node.name))


def _folder(storage: Path, name: str) -> Path:
    schema, table = name.split(".")
    return storage / f"{schema}.db" / table


def _provide(session: Session, spark: Any, name: str, folder: Path, *, is_model: bool) -> None:
    mark = f"parquet of {name}"
    if not is_model and session.stamps.get(mark) != session.stamps[name]:
        session.unstamp([mark])
        spark.sql(f"drop table if exists {name}")
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        session.connection.execute(f"copy (from {name}) to {literal(folder / 'rows.parquet')}")
        session.stamp({mark: session.stamps[name]})
    if not spark.catalog.tableExists(name):
        spark.catalog.createTable(name, path=str(folder), source="parquet")


def _take_back(session: Session, plan: Plan, node: Node, folder: Path) -> None:
    """Marts are copied, to be published with their descriptions. The rest is read where it is."""
    rows = f"from read_parquet({literal(folder / '*.parquet')}, hive_partitioning = false)"
    if not node.name.startswith("marts."):
        session.connection.execute(f"create or replace view {node.name} as {rows}")
        return
    copy_table(session.connection, plan.manifest.document["nodes"][node.unique_id], rows)
