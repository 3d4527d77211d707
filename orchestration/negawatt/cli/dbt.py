"""`negawatt dbt`."""

from typing import Annotated

import typer

from negawatt.cli.options import HERE, Folder
from negawatt.cli.output import plain_progress
from negawatt.workspace import Workspace

_Arguments = Annotated[
    list[str], typer.Argument(metavar="-- ARGS", help="For dbt, such as: test --select amounts")
]


def dbt(arguments: _Arguments, folder: Folder = HERE) -> None:
    """Run dbt's own command line on the workspace's private build. Nothing is published."""
    from negawatt.pipeline.building.dbt_command import run_command

    raise typer.Exit(run_command(Workspace.at(folder), arguments, plain_progress()))


COMMANDS = (dbt,)
