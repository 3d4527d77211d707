"""The staging of several files whose rows are read as one sheet's, and of each file among them.

A batch never refuses a file. It *sets it aside*, to be read alone.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from negawatt.common.database import Connection
from negawatt.ingest.contract import Refusal
from negawatt.ingest.plan import Plan
from negawatt.ingest.staging import FILE, Staging


class NotTogether(Exception):
    """Something was found that cannot be told to be one file's, so each is read alone."""


class Member(Staging):
    """A file's own notes, and its plan's values: files that differ only in those share a plan."""

    def __init__(self, connection: Connection, options: Mapping[str, Any]) -> None:
        super().__init__(connection, options)
        self.values: list[Any] = []
        self.is_set_aside = False

    def bind(self, value: Any) -> str:
        self.values.append(value)
        return f"{_macro(len(self.values) - 1)}(line)"

    def refuse(self, refusal: Refusal) -> None:
        self.is_set_aside = True

    def shape(self, plan: Plan) -> object:
        """All of a plan that the queries depend on, but for bound values and words of refusals."""
        return (
            tuple((name, replace(field, label="")) for name, field in plan.fields.items()),
            tuple((s.func, s.args) if isinstance(s, partial) else s for s in plan.steps),
            (plan.rows, plan.where, plan.has_header, plan.recoded),
            tuple(map(type, self.values)),
        )


class Batch(Staging):
    def __init__(self, members: Sequence[Member], options: Mapping[str, Any]) -> None:
        super().__init__(members[0].connection, options)
        self.file_count = len(members)
        self._members = members

    def view_of(self, rows: Any) -> str:
        """Like `copy_of`, but it leaves the rows where they are."""
        name = self._name()
        self.connection.register(name, rows)
        self._undo.append(f"drop view if exists {name}")
        return name

    def of(self, file: int) -> Member:
        return self._members[file]

    def fault(self, query: str) -> None:
        """Sets aside each file that has such a row. The others then have none."""
        for file in self.each_file(f"select distinct {FILE} from ({query})"):
            self.of(file).is_set_aside = True

    def agreed(self, choices: Mapping[int, str]) -> str | None:
        usual = next((choice for choice, _ in Counter(choices.values()).most_common(1)), None)
        for file, choice in choices.items():
            self.of(file).is_set_aside |= choice != usual
        return usual

    def note(
        self, rule: str, message: str, line: int | None = None, lines: Sequence[int] = ()
    ) -> None:
        raise NotTogether


def bind_plans(staging: Staging, members: Sequence[Member], member: str = FILE) -> None:
    """Gives a meaning to the SQL that the members' `bind` gave. `member` is SQL for a line's."""
    for number, values in enumerate(zip(*(each.values for each in members), strict=True)):
        staging.define(_macro(number), staging.bind_each(values, member))


def _macro(number: int) -> str:
    return f"planned_value_{number}"
