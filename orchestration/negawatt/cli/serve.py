"""`negawatt serve`."""

import os
import signal
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Annotated

import typer
from filelock import FileLock, Timeout

from negawatt.cli.options import HERE, Folder
from negawatt.cli.output import say
from negawatt.common.errors import NegawattError
from negawatt.pipeline.logs import copy_to_log
from negawatt.workspace import Workspace

_HOST = "127.0.0.1"
_STOP_SECONDS = 20
_TIDYING_SECONDS = 600
_INSTANCE = """\
# Written by `negawatt serve` each time that it starts.
telemetry:
  enabled: false
nux:
  enabled: false
concurrency:
  runs:
    max_concurrent_runs: 1
code_servers:
  local_startup_timeout: 600
retention:
  sensor:
    purge_after_days:
      skipped: 2
      failure: 30
      success: 30
  schedule:
    purge_after_days: 400
"""


def serve(
    folder: Folder = HERE,
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port on 127.0.0.1.")] = 3000,
) -> None:
    """Start Dagster's UI, schedules and inbox sensor on loopback."""
    workspace = Workspace.at(folder)
    _require_free(port)
    home = workspace.private / "dagster"
    home.mkdir(parents=True, exist_ok=True)
    workspace.logs.mkdir(exist_ok=True)
    stop = threading.Event()
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda *_: stop.set())
    try:
        with FileLock(home / "serve.lock", timeout=0):
            say("Starting Dagster. Ctrl-C stops it.")
            (home / "dagster.yaml").write_text(_INSTANCE)
            _supervise(workspace, home, port, stop)
    except Timeout:
        raise NegawattError(f"Another `negawatt serve` is running on {workspace.root}.") from None
    say("Stopped.")


def _require_free(port: int) -> None:
    try:
        socket.create_server((_HOST, port)).close()
    except OSError as error:
        reason = os.strerror(error.errno or 0).lower()
        raise NegawattError(
            f"Port {port} cannot be used: {reason}. Choose another with --port."
        ) from None


def _supervise(workspace: Workspace, home: Path, port: int, stop: threading.Event) -> None:
    import dagster as dg

    from negawatt.defs.history import fail_abandoned_runs, forget_old_runs

    log, is_up, next_tidying = workspace.logs / "serve.log", False, 0.0
    with dg.DagsterInstance.from_config(str(home)) as instance:
        fail_abandoned_runs(instance)
        with _running_dagster(workspace, home, port, log) as dagster:
            while not stop.wait(0.5):
                if dagster.poll() is not None:
                    raise NegawattError(f"Dagster stopped by itself. Its log is {log}.")
                if not is_up and (is_up := _answers(port)):
                    say(f"Serving on http://{_HOST}:{port}, logging to {log}.", "bold green")
                if is_up and time.monotonic() > next_tidying:
                    next_tidying = time.monotonic() + _TIDYING_SECONDS
                    try:
                        forget_old_runs(instance, home)
                    except Exception as error:
                        say(f"Old runs could not be deleted, and will be tried again: {error}")


@contextmanager
def _running_dagster(
    workspace: Workspace, home: Path, port: int, log: Path
) -> Iterator[subprocess.Popen[bytes]]:
    arguments = ["dev", "-m", "negawatt.server", "--host", _HOST, "--port", str(port)]
    dagster = subprocess.Popen(
        [sys.executable, "-m", "dagster", *arguments],
        cwd=home,
        env=os.environ | {"DAGSTER_HOME": str(home), "NEGAWATT_WORKSPACE": str(workspace.root)},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
    )
    copier = threading.Thread(target=copy_to_log, args=(dagster.stdout, log), daemon=True)
    copier.start()
    try:
        yield dagster
    finally:
        _end(dagster)
        copier.join(1)


def _answers(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((_HOST, port)) == 0


def _end(dagster: subprocess.Popen[bytes]) -> None:
    """Asks Dagster to stop, then ends what is left of its process group. A run that is ended
    publishes nothing, and the next takes up its work."""
    dagster.terminate()
    with suppress(subprocess.TimeoutExpired):
        dagster.wait(_STOP_SECONDS)
    if os.name == "posix":
        with suppress(ProcessLookupError):
            os.killpg(dagster.pid, signal.SIGKILL)
    dagster.wait()


COMMANDS = (serve,)
