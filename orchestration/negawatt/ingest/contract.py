"""What goes into a reader and what comes out."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class SourceFile:
    path: Path
    """Where the bytes are. It may be a kept copy, whose name says nothing."""
    name: str
    """The file's own name, with its extension."""
    options: Mapping[str, Any] = field(default_factory=dict)
    """What `format.toml` says about it."""


@dataclass(frozen=True)
class Problem:
    rule: str
    """A stable code, such as `unreadable_cell`."""
    message: str
    """The cause and what to change. It names the column and the value where there is one."""
    line: int | None = None
    column: str | None = None
    lines: Sequence[int] = ()
    """The lines that a doubt is about, where it is not about the whole file."""

    def within(self, place: str) -> "Problem":
        """The same problem, in one sheet of a workbook or one file of an archive."""
        return replace(self, message=f"In {place}: {self.message}") if place else self


@dataclass(frozen=True)
class Scan:
    """A long sheet's cells, as a Parquet file."""

    path: Path
    columns: frozenset[str]
    row_count: int
    times: str
    """A table of each distinct time's `text`, `time_id` and `row_count`."""


@dataclass(frozen=True)
class Reading:
    layout: str
    row_count: int
    notes: Sequence[Problem] = ()
    """What the user should know about a file that did load. Each is a warning or a doubt."""
    details: Sequence[tuple[str, str]] = ()
    """How it was read, for people: its form, and where each column came from."""
    loses_rows: bool = False
    """Something that looks like the feed's data is not read."""


class Refusal(Exception):
    """The file cannot be read as its feed, so none of it loads."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(problems[0].message)
        self.problems = problems


def damaged(what: str, cause: object, line: int | None = None) -> Refusal:
    reason = str(cause).partition("\n")[0][:200]
    message = f"This {what} cannot be opened ({reason}). It may be cut short; copy it again."
    return Refusal(Problem("unreadable_file", message, line))


@contextmanager
def within(place: str) -> Iterator[None]:
    """Names `place` in the problems of any refusal."""
    try:
        yield
    except Refusal as refusal:
        raise Refusal(*(problem.within(place) for problem in refusal.problems)) from refusal
