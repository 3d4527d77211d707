"""A second process for Great Expectations, which imports it while this one imports Dagster and dbt.

It talks over its standard input and output, so it ends when this process does, however that ends.
"""

import atexit
import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from typing import Any, TypeVar

from negawatt.checks.validator import batch_definition
from negawatt.common.errors import NegawattError

_Result = TypeVar("_Result")
_started: list[subprocess.Popen[bytes]] = []


def start_worker() -> None:
    if not _started:
        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        command = [sys.executable, "-P", "-m", __name__]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        _started.append(
            subprocess.Popen(command, stderr=subprocess.DEVNULL, env=environment, **pipes)
        )
        atexit.register(_started[0].kill)


def with_library(function: Callable[..., _Result], *arguments: Any) -> _Result:
    """Calls a module-level function in the worker, or here if none was started."""
    if not _started:
        return function(*arguments)
    worker = _started[0]
    assert worker.stdin and worker.stdout
    try:
        pickle.dump((function, arguments), worker.stdin)
        worker.stdin.flush()
        result, error = pickle.load(worker.stdout)
    except (OSError, EOFError) as cause:
        raise NegawattError("The process that runs the checks stopped.") from cause
    if error is not None:
        raise NegawattError(error)
    return result


def _serve() -> None:
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    batch_definition()
    gc.freeze()
    gc.enable()
    while True:
        try:
            function, arguments = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        answer: tuple[Any, str | None]
        try:
            answer = function(*arguments), None
        except Exception as error:
            answer = None, f"{error}" if isinstance(error, NegawattError) else repr(error)
        pickle.dump(answer, answers)
        answers.flush()


if __name__ == "__main__":
    # What is imported stays, so a collection meanwhile would find nothing.
    gc.disable()
    _serve()
