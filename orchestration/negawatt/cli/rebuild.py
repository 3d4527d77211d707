"""`negawatt rebuild`."""

import tempfile
from contextlib import closing
from datetime import date
from pathlib import Path
from typing import Annotated, Any

import typer

from negawatt.cli.close import Month, find_statement, print_some
from negawatt.cli.options import HERE, Engine, EngineName, Folder
from negawatt.cli.output import say, showing_progress
from negawatt.common.database import Connection, records
from negawatt.common.errors import NegawattError, UsageError
from negawatt.pipeline.request import Request
from negawatt.store.comparison import CUSTOMER_DIFFERENCES, DIFFERENCES, LATER_VERSIONS, NOW_HELD
from negawatt.workspace import Workspace
from negawatt.workspace.published import open_warehouse


def rebuild(
    month: Month,
    folder: Folder = HERE,
    version: Annotated[int | None, typer.Option(min=1, help="The latest if left out.")] = None,
    into: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Keep the rebuilt workspace here.")
    ] = None,
    engine: Engine = EngineName.DUCKDB,
) -> None:
    """Work a closed statement out again from its kept inputs. Fails if any amount differs."""
    from negawatt.defs.execute import run_job
    from negawatt.store.replay import rewind

    workspace = Workspace.at(folder)
    if (statement := find_statement(workspace, month, version)) is None:
        raise UsageError(
            f"There is no such statement of {month:%Y-%m}.{_nearest(workspace, month)}"
        )
    if into is not None and into.exists() and (into.is_file() or any(into.iterdir())):
        raise UsageError(f"{into} is not an empty folder. Name another with --into.")
    name = f"Version {statement['version']} of {month:%Y-%m}"
    with tempfile.TemporaryDirectory(prefix="rebuild-", dir=workspace.private) as scratch:
        replica = Workspace(Path(into or scratch).resolve())
        with showing_progress() as progress:
            rewind(workspace, statement, replica, progress)
            run_job(replica, Request(statement["as_of_date"], engine.value), progress)
        with closing(open_warehouse(replica)) as connection:
            _compare(connection, statement, name)
    say(f"{name} rebuilds from its kept inputs to the same amounts.", "bold green")


def _nearest(workspace: Workspace, month: date) -> str:
    closest = "from marts.statements order by abs(month - ?), version desc limit 1"
    with closing(open_warehouse(workspace)) as connection:
        found = records(connection, closest, [month])
    return "".join(f" The nearest is {s['month']:%Y-%m}, version {s['version']}." for s in found)


def _compare(connection: Connection, statement: dict[str, Any], name: str) -> None:
    key = [statement["month"], statement["version"]]
    print_some(connection, "The same, but today's rules would hold them", NOW_HELD, key)
    print_some(connection, "Customers' later versions, not compared", LATER_VERSIONS, key)
    differ = [
        print_some(connection, "Differences", DIFFERENCES, key),
        print_some(connection, "Differences in customers' statements", CUSTOMER_DIFFERENCES, key),
    ]
    if any(differ):
        raise NegawattError(
            f"{name} does not rebuild to the same amounts. It was closed by negawatt "
            f"{statement['code_version']} ({statement['code_fingerprint']})."
        )


COMMANDS = (rebuild,)
