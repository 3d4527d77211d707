"""`negawatt serve`."""

import os
import sys
from typing import Annotated

import typer

from negawatt.cli.options import HERE, Folder
from negawatt.cli.output import say
from negawatt.workspace import Workspace

_INSTANCE = """\
telemetry:
  enabled: false
nux:
  enabled: false
concurrency:
  runs:
    max_concurrent_runs: 1
"""


def serve(
    folder: Folder = HERE,
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port on 127.0.0.1.")] = 3000,
) -> None:
    """Start Dagster's UI, schedules and inbox sensor on loopback."""
    workspace = Workspace.at(folder)
    home = workspace.private / "dagster"
    home.mkdir(parents=True, exist_ok=True)
    (home / "dagster.yaml").write_text(_INSTANCE)
    workspace.logs.mkdir(exist_ok=True)
    log = workspace.logs / "serve.log"
    say(f"Starting on http://127.0.0.1:{port}, logging to {log}. Ctrl-C stops it.")
    os.environ.update(DAGSTER_HOME=str(home), NEGAWATT_WORKSPACE=str(workspace.root))
    os.chdir(home)
    with log.open("ab") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    arguments = ["dev", "-m", "negawatt.server", "--host", "127.0.0.1", "--port", str(port)]
    os.execv(sys.executable, [sys.executable, "-m", "dagster", *arguments])


COMMANDS = (serve,)
