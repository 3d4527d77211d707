"""Brings a model that was built elsewhere into the database that is published."""

from typing import Any

from negawatt.common.database import Connection, identifier, literal


def copy_table(connection: Connection, model: dict[str, Any], rows: str) -> None:
    """`model` is its entry in dbt's manifest, whose descriptions become comments."""
    table = f"warehouse.{model['schema']}.{identifier(model['name'])}"
    connection.execute(f"create or replace table {table} as {rows}")
    columns = connection.sql(f"from {table}").columns
    comments = {f"table {table}": model["description"]} | {
        f"column {table}.{identifier(name)}": column["description"]
        for name, column in model["columns"].items()
        if name in columns
    }
    statements = (f"comment on {what} is {literal(text)}" for what, text in comments.items())
    connection.execute(";".join(["begin", *statements, "commit"]))
