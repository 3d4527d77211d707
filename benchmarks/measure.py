"""Times a command in a process of its own."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from benchmarks.workspace import NEXT_DAY
from negawatt.common.database import connect, scalar
from negawatt.workspace import Workspace

_COMMAND = str(Path(sys.executable).with_name("negawatt"))


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_gb: float

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s and {self.peak_gb:.1f} GB"


def negawatt(*arguments: object, code: Path | None = None) -> Cost:
    """`code` is a checkout to run in place of the installed one."""
    environment = os.environ | ({"PYTHONPATH": str(code / "orchestration")} if code else {})
    with tempfile.TemporaryFile("w+") as output:
        started = time.perf_counter()
        command = [_COMMAND, *map(str, arguments)]
        process = subprocess.Popen(command, stdout=output, stderr=output, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            output.seek(0)
            raise RuntimeError(f"negawatt {arguments} failed:\n{output.read()}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(seconds, usage.ru_maxrss * unit / 1e9)


def first_run(root: Path, result: str, keep: bool = False) -> tuple[Cost, object]:
    """Runs a new workspace, and asks its warehouse the query `result`."""
    cost = negawatt("run", "-w", root, "--as-of", NEXT_DAY)
    with connect(Workspace(root).warehouse, read_only=True) as connection:
        found = scalar(connection, result)
    if not keep:
        shutil.rmtree(root)
    return cost, found
