"""The temporary tables and bound values that one sheet's reading uses."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Self

from negawatt.common.database import Connection
from negawatt.ingest import limits
from negawatt.ingest.contract import Problem, Refusal, Scan

LINE_BITS = 40
FILE, OWN_LINE = f"(line >> {LINE_BITS})", f"(line & {(1 << LINE_BITS) - 1})"
"""Where files are read together, `line` also holds its file's number. A file alone is number 0."""
OWN_LINES = f"min(distinct {OWN_LINE}, {limits.DOUBTED_LINES + 1})"
"""An aggregate for the `lines` of a note."""


class Staging:
    """What is decided for a whole file goes through `each_file` or `fault`, which also serve a
    `Batch` of several."""

    def __init__(self, connection: Connection, options: Mapping[str, Any]) -> None:
        self.connection = connection
        self.options = options
        self.notes: list[Problem] = []
        self.details: list[tuple[str, str]] = []
        """What `negawatt check` should say of the rows, where no warning is due."""
        self.loses_rows = False
        self.is_large = False
        """Whether the sheet has so many cells that each pass over them counts."""
        self.scan: Scan | None = None
        """While there is one, a refusal is set aside, and the sheet is read again as text."""
        self.file_count = 1
        self._undo: list[str] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._undo_from(0)

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Leaves no table, value or note of its own behind."""
        made, noted = len(self._undo), len(self.notes)
        try:
            yield
        finally:
            self.scan = None
            self._undo_from(made)
            del self.notes[noted:]

    def bind(self, value: Any) -> str:
        """SQL that yields `value`. This is the only way in which a user's text reaches a query."""
        name = self._name()
        self.connection.execute(f"set variable {name} = ?", [value])
        self._undo.append(f"reset variable {name}")
        return f"getvariable('{name}')"

    def bind_each(self, values: Sequence[Any], file: str = FILE) -> str:
        """SQL that yields the value of each row's file, given one for each file."""
        if all(value == values[0] for value in values):
            return self.bind(values[0])
        return f"{self.bind(list(values))}[{file} + 1]"

    def define(self, name: str, sql: str) -> None:
        """Makes `name(line)` stand for the SQL."""
        self.connection.execute(f"create temp macro {name}(line) as {sql}")
        self._undo.append(f"drop macro temp.{name}")

    def table(self, query: str) -> str:
        """Keeps a query's rows, which spill to disk past DuckDB's memory limit."""
        name = self._name()
        self.connection.execute(f"create or replace temp table {name} as {query}")
        self._undo.append(f"drop table if exists temp.{name}")
        return name

    def copy_of(self, rows: Any) -> str:
        """Keeps the rows of an Arrow table."""
        self.connection.register("given_rows", rows)
        try:
            return self.table("from given_rows")
        finally:
            self.connection.unregister("given_rows")

    def first(self, query: str) -> Any:
        """The first row, or None."""
        rows = self.connection.execute(query).fetchall()
        return rows[0] if rows else None

    def each_file(self, query: str) -> dict[int, list[Any]]:
        """The rows of a query whose first column is `FILE`, by that column and without it."""
        found: dict[int, list[Any]] = {}
        for row in self.connection.execute(query).fetchall():
            found.setdefault(row[0], []).append(row[1:])
        return found

    def of(self, file: int) -> "Staging":
        """What takes that file's notes and refusal."""
        return self

    def fault(self, query: str) -> Any:
        """The first row, by its `line`, of a query for what is wrong or odd. None if none is."""
        return self.first(f"from ({query}) as found order by line, found limit 1")

    def agreed(self, choices: Mapping[int, str]) -> str | None:
        """The one choice that all rows are read by, given each file's own."""
        return choices.get(0)

    def refuse(self, refusal: Refusal) -> None:
        raise refusal

    def note(
        self, rule: str, message: str, line: int | None = None, lines: Sequence[int] = ()
    ) -> None:
        listed = tuple(sorted(lines)) if len(lines) <= limits.DOUBTED_LINES else ()
        if (note := Problem(rule, message, line, lines=listed)) not in self.notes:
            self.notes.append(note)

    def _undo_from(self, first: int) -> None:
        if statements := self._undo[first:]:
            del self._undo[first:]
            self.connection.execute(";".join(reversed(statements)))

    def _name(self) -> str:
        return f"reader_{len(self._undo)}"
