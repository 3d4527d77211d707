"""What goes into a reader and what comes out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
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


@dataclass(frozen=True)
class Reading:
    layout: str
    row_count: int
    notes: Sequence[Problem] = ()
    """What the user should know about a file that did load. Each becomes a warning."""


class Refusal(Exception):
    """The file cannot be read as its feed, so none of it loads."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(problems[0].message)
        self.problems = problems
