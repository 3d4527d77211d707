"""Passes relations between DuckDB and Spark, as a folder of Parquet files for each."""

import shutil
from pathlib import Path
from typing import Any

from negawatt.common.database import literal, parquet_rows
from negawatt.pipeline.building.nodes import Node
from negawatt.pipeline.building.published_tables import copy_table
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session
from negawatt.pipeline.spark.cluster import spark_for
from negawatt.pipeline.spark.storage import storage_folder, table_folder, written_files


def give_to_spark(session: Session, plan: Plan, nodes: list[Node]) -> None:
    """Provides what `nodes` read, and clears away what they made before."""
    storage = storage_folder(session.workspace, session.settings)
    spark = spark_for(session, storage)
    made = [node for node in nodes if not node.tests]
    reads = set[str]().union(*(node.reads for node in nodes)) - {node.name for node in made}
    for schema in {name.split(".")[0] for name in [*reads, *(node.name for node in made)]}:
        spark.sql(f"create database if not exists {schema}")
    for name in sorted(reads):
        _provide(session, spark, name, table_folder(storage, name), is_model=name in plan.nodes)
    for node in made:
        spark.sql(f"drop table if exists {node.name}")
        shutil.rmtree(table_folder(storage, node.name), ignore_errors=True)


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


def take_from_spark(session: Session, plan: Plan, built: list[Node]) -> None:
    """Marts are copied, to be published with their descriptions. The rest is read where it is."""
    storage = storage_folder(session.workspace, session.settings)
    for node in built:
        rows = f"from {parquet_rows(written_files(storage, node.name))}"
        if node.name.startswith("marts."):
            copy_table(session.connection, plan.manifest.document["nodes"][node.unique_id], rows)
        else:
            session.connection.execute(f"create or replace view {node.name} as {rows}")
