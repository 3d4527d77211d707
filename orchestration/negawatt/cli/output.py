"""The terminal. Users' text is printed as text: never as markup, never as control codes."""

import io
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from negawatt.common.progress import Progress

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def console(*, stderr: bool = False) -> Console:
    """Piped output is not folded to a width, so that a script can search it."""
    stream = sys.stderr if stderr else sys.stdout
    if isinstance(stream, io.TextIOWrapper) and stream.errors in ("strict", "surrogateescape"):
        stream.reconfigure(errors="backslashreplace")
    width = None if stream.isatty() else 100_000
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, width=width)


def plain(value: object) -> str:
    return "" if value is None else _CONTROL.sub("?", str(value))


def say(text: str = "", style: str | None = None) -> None:
    console().print(plain(text), style=style, soft_wrap=True)


def print_error(message: str) -> None:
    console(stderr=True).print(
        Text.assemble(("Error: ", "bold red"), plain(message)), soft_wrap=True
    )


def print_table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    listed = list(rows)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for index, header in enumerate(headers):
        is_number = any(type(row[index]) in (int, float, Decimal) for row in listed)
        table.add_column(plain(header), justify="right" if is_number else "left", overflow="fold")
    for row in listed:
        table.add_row(*(plain(round(v, 6) if isinstance(v, float) else v) for v in row))
    console().print(table)


@contextmanager
def showing_progress() -> Iterator[Progress]:
    """A spinner on a terminal; elsewhere, one line as each kind of step first begins."""
    errors = console(stderr=True)
    if errors.is_terminal:
        with errors.status("Starting") as status:
            yield lambda step: status.update(Text(plain(step)))
    else:
        yield plain_progress()


def plain_progress() -> Progress:
    errors, begun = console(stderr=True), set[str]()

    def announce(step: str) -> None:
        if (verb := step.split()[0]) not in begun:
            begun.add(verb)
            errors.print(f"{step if verb == 'Waiting' else verb}...")

    return announce
