"""`--format json` for the commands that compute."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from negawatt.common.errors import in_plain_words
from negawatt.pipeline.notifying.run_state import state_of
from negawatt.workspace import Workspace


class FormatName(StrEnum):
    TEXT = "text"
    JSON = "json"


Format = Annotated[
    FormatName,
    typer.Option("--format", help="With json, standard output is one object, even on a failure."),
]


@contextmanager
def printing_as(output: FormatName, folder: Path) -> Iterator[dict[str, Any]]:
    """Gives a dictionary for the command's own results. What it says goes to standard error."""
    own: dict[str, Any] = {}
    if output is FormatName.TEXT:
        yield own
        return
    failure = None
    try:
        with redirect_stdout(sys.stderr):
            yield own
    except typer.Exit:
        raise
    except BaseException as error:
        failure = in_plain_words(str(error)) or type(error).__name__
        raise
    finally:
        print(json.dumps(state_of(Workspace(folder.resolve()), failure) | own, default=str))
