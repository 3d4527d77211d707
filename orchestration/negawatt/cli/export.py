"""`negawatt export`."""

import json
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from negawatt.cli.options import HERE, Folder
from negawatt.cli.output import print_table, say
from negawatt.common.database import identifier, literal, scalar
from negawatt.common.errors import NegawattError, UsageError, nearest
from negawatt.workspace import Workspace
from negawatt.workspace.published import open_warehouse

_COLUMNS = """
    select table_name, list((column_name, comment) order by column_index) from duckdb_columns()
    where schema_name = 'marts' group by all order by table_name
"""


def export(
    target: Annotated[
        Path | None,
        typer.Argument(
            metavar="[DIR]", help="Where to write; the workspace's export/ if left out."
        ),
    ] = None,
    folder: Folder = HERE,
    tables: Annotated[
        list[str] | None, typer.Option("--table", help="Only this table. May be repeated.")
    ] = None,
) -> None:
    """Write the published tables as Parquet files, with their columns' descriptions."""
    import duckdb

    from negawatt.reports.page import replacing

    workspace = Workspace.at(folder)
    target = (target or workspace.root / "export").resolve()
    if target.is_relative_to(workspace.inbox.resolve()):
        raise UsageError("Files in the inbox would be loaded again. Name a folder outside it.")
    with closing(open_warehouse(workspace)) as connection:
        described = dict(connection.execute(_COLUMNS).fetchall())
        chosen = [name.removeprefix("marts.") for name in tables or described]
        if unknown := [name for name in chosen if name not in described]:
            raise UsageError(f"There is no table {unknown[0]!r}. {nearest(unknown[0], described)}")
        written = []
        for name in chosen:
            descriptions = literal(json.dumps(dict(described[name])))
            try:
                with replacing(target / f"{name}.parquet") as draft:
                    row_count = scalar(
                        connection,
                        f"copy marts.{identifier(name)} to {literal(draft)} (format parquet, "
                        f"compression zstd, kv_metadata {{descriptions: {descriptions}}})",
                    )
            except (OSError, duckdb.IOException) as error:
                raise NegawattError(f"{target} cannot be written: {error}") from None
            written.append((f"{name}.parquet", row_count))
    print_table(["file", "rows"], written)
    say(f"Wrote {len(written)} files to {target}", "bold green")


COMMANDS = (export,)
