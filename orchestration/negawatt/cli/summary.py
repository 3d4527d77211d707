"""The few lines that end a run: what was loaded and settled, and the head of the to-do list."""

from collections import Counter
from contextlib import closing
from typing import Any

from negawatt.cli.output import say
from negawatt.cli.todo import print_todo
from negawatt.common import bundle
from negawatt.common.database import Connection, records, scalar
from negawatt.pipeline.skipping.last_run import read_receipt
from negawatt.workspace import Workspace
from negawatt.workspace.published import open_warehouse

# The first few of each kind, so that large sums never crowd out a refused file.
_TODO = """
    from marts.todo qualify row_number() over (partition by kind order by priority) <= 5
    order by priority"""


def print_summary(workspace: Workspace, outcome: dict[str, Any]) -> int:
    """`outcome` is what this run did. Gives the exit status: 3 if any file or row was refused."""
    loaded = outcome.get("loaded", [])
    files, rows = Counter(load["feed"] for load in loaded), Counter[str]()
    for load in loaded:
        rows[load["feed"]] += load["rows"]
    feeds = ", ".join(f"{feed} {count:,}" for feed, count in rows.items())
    say(f"Loaded {files.total():,} new files" + (f" (rows: {feeds})" if loaded else "") + ".")
    with closing(open_warehouse(workspace)) as connection:
        for script in sorted((bundle.SQL / "summary").glob("*.sql")):
            for (line,) in connection.execute(script.read_text(encoding="utf-8")).fetchall():
                say(line)
        _print_todo(connection)
        refused = scalar(connection, "select count(*) from marts.findings where severity = 'error'")
    for warning in read_receipt(workspace).get("warned", []):
        say(f"\ndbt warns: {warning}", "yellow")
    for notice in outcome.get("notices", []):
        say(f"\n{notice}", "bold yellow")
    say()
    say(f"Published {workspace.warehouse}", "bold green")
    return 3 if refused else 0


def _print_todo(connection: Connection) -> None:
    if not (total := scalar(connection, "select count(*) from marts.todo")):
        say("\nNothing needs a person.")
        return
    say(f"\nTo do ({total:,}):", "bold yellow")
    print_todo(rows := records(connection, _TODO))
    if total > len(rows):
        say(f"  and {total - len(rows):,} more: negawatt todo")
