"""The `negawatt` command. Each module here lists its COMMANDS, and imports heavy code late."""

import gc
import logging
import os
import sys
from typing import Annotated

import typer

from negawatt import __version__
from negawatt.cli.output import print_error
from negawatt.common.discovery import declared
from negawatt.common.errors import NegawattError, in_plain_words


def _show_version(asked: bool) -> None:
    if asked:
        print(f"negawatt {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Settles PJM demand response: files in an inbox become tables that you query with SQL.

    Exit status: 0 done; 1 failed, nothing published; 2 wrong call; 3 published, but some file or
    row was refused.
    """


def build_app() -> typer.Typer:
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
    app.callback()(_root)
    for command in declared(__name__, "COMMANDS"):
        # A keyword, such as `try`, names its function with an underscore after it.
        app.command(command.__name__.removesuffix("_"))(command)
    return app


def main() -> None:
    # The libraries build millions of long-lived objects; frequent collection only slows them.
    gc.set_threshold(2_000_000, 50, 100)
    # A thread that drives a query or a copy must not wait long for one that is running Python.
    sys.setswitchinterval(0.001)
    is_debugging = bool(os.environ.get("NEGAWATT_DEBUG"))
    if not is_debugging:
        # On a full disk, each line of a log and each half-written file would print a traceback.
        logging.raiseExceptions = False
        sys.unraisablehook = lambda _: None
    try:
        build_app()(prog_name="negawatt")
    except NegawattError as error:
        print_error(in_plain_words(str(error)))
        sys.exit(error.exit_status)
    except Exception as error:
        if is_debugging:
            raise
        print_error(
            in_plain_words(f"{type(error).__name__}: {error} (NEGAWATT_DEBUG=1 shows where)")
        )
        sys.exit(1)
    finally:
        gc.freeze()
