"""`negawatt todo`."""

from contextlib import closing
from typing import Annotated, Any

import typer

from negawatt.cli.as_json import FormatName
from negawatt.cli.options import HERE, Folder
from negawatt.cli.output import say
from negawatt.cli.query import PRINTERS, Format
from negawatt.common.database import records, scalar
from negawatt.common.errors import NegawattError
from negawatt.pipeline.request import today
from negawatt.workspace import Workspace
from negawatt.workspace.published import open_warehouse

_LIST = "from marts.todo order by priority"
_EACH = """
    select items.* from marts.todo_items as items
    join (select kind, rule, is_overdue, min(priority) as priority from marts.todo group by all)
        using (kind, rule, is_overdue)
    order by priority, due_date, at_stake_usd desc, subject, item_id"""


def todo(
    folder: Folder = HERE,
    each: Annotated[
        bool, typer.Option("--all", help="Give each item a row, however many are alike.")
    ] = False,
    output: Annotated[FormatName, typer.Option("--format", help="How to print.")] = FormatName.TEXT,
) -> None:
    """List all that needs a person, as of the last run: overdue first, then by dollars."""
    sql = _EACH if each else _LIST
    with closing(open_warehouse(Workspace.at(folder))) as connection:
        if not scalar(connection, "select count(*) from duckdb_tables() where table_name = 'todo'"):
            raise NegawattError("An earlier version made this warehouse. Run `negawatt run` first.")
        if output is FormatName.JSON:
            cursor = connection.execute(sql)
            headers = [column[0] for column in cursor.description]
            PRINTERS[Format.JSON](headers, iter(cursor.fetchall()))
            return
        rows = records(connection, sql)
        as_of = scalar(connection, "select as_of_date from marts.publication")
    say(f"To do, as of {as_of}:" if rows else f"Nothing needs a person, as of {as_of}.", "bold")
    print_todo(rows)
    if any(row.get("item_count", 1) > 1 for row in rows):
        say("\nEach of the like items: negawatt todo --all")
    if as_of < today():
        say(f"Today is {today()}. `negawatt run` brings the list up to date.")


def print_todo(rows: list[dict[str, Any]]) -> None:
    for row in rows:
        label = "overdue" if row["is_overdue"] else row["kind"].replace("_", " ")
        stake = f", ${row['at_stake_usd']:,.2f}" if row["at_stake_usd"] else ""
        is_urgent = row["is_overdue"] or row["kind"] in ("refusal", "error")
        say(f"  [{label}{stake}] {row['action']}", "red" if is_urgent else None)
        say(f"      {row['reason']}", "dim")


COMMANDS = (todo,)
