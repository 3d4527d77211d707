"""What a layout hands to the reader: where each of the feed's columns is among the cells."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from negawatt.feeds import Kind
from negawatt.ingest.containers.sheet import Plain
from negawatt.ingest.staging import Staging

CELLS = "cells"
"""The relation that a plan reads: `line`, `cell_count`, and the text cells `c0`, `c1` and so on."""


@dataclass(frozen=True)
class Field:
    """The source of one column."""

    sql: str
    """Its text, as an expression over the plan's rows."""
    label: str
    """What the user knows it as, usually its header."""
    label_sql: str | None = None
    """The header, where that differs from row to row."""
    kind: Kind | None = None
    """Needed only for a field that a step uses and the feed does not have."""
    convert: str = "{}"
    """SQL around the typed value, such as `{} * 1.8 + 32`."""
    zone: str | None = None
    """The clock of a time with no offset, where the file itself says."""
    ends_after: str | None = None
    """For a time that ends its interval, SQL for the interval's minutes."""
    expected: str | None = None
    """What an unreadable cell should have been, where its kind does not say."""
    may_be_blank: bool = True
    """A required key column is never blank, whatever this says."""
    parsed: str | None = None
    """The column of its values, if the scan parses them."""


@dataclass(frozen=True)
class Check:
    """A reason to refuse the file."""

    condition: str
    """SQL that is true of a bad row."""
    rule: str
    field: str
    """The field to quote."""
    cause: str
    """Follows the column and its value in the message."""


@dataclass(frozen=True)
class Rows:
    """Typed rows on their way to the table.

    Each field is there under its own name, and as written under `<name>__text`. A time also has
    the parts that `cells.times` lists.
    """

    sql: str
    checks: tuple[Check, ...] = ()
    changing: frozenset[str] = frozenset()
    """The time fields that have a value on a day when the clock changes."""
    distinct: Mapping[str, str] = field(default_factory=dict)
    """For each text field of a large sheet, a table that has every `value` of it."""

    @property
    def is_bad(self) -> str:
        """SQL that is true of a row that fails any check."""
        return " or ".join(f"({check.condition})" for check in self.checks) or "false"

    def select(self, columns: str, rest: str = "") -> "Rows":
        return replace(self, sql=f"(select {columns} from {self.sql} as typed {rest})")

    def checked(self, *checks: Check) -> "Rows":
        return replace(self, checks=self.checks + checks)


Step = Callable[[Staging, Rows], Rows]


@dataclass(frozen=True)
class Plan:
    name: str
    """The layout, as `negawatt check` and the ledger name it."""
    fields: dict[str, Field]
    """By the feed's column names. A column with no field is null."""
    rows: str = CELLS
    """A relation over `cells` that keeps `line`, for layouts with several values to a row."""
    where: str = "true"
    """Which of those rows are data."""
    steps: Sequence[Step] = ()
    """Run in order on the typed rows, before local times are placed in UTC."""
    has_header: bool = True
    least_width: int = 0
    """A row with fewer cells refuses the file."""
    spare_width: int = 0
    """How many cells a row may have beyond the header's."""
    details: Sequence[tuple[str, str]] = ()
    """What else `negawatt check` should say about how the file is read."""
    expects_other_sheets: bool = False
    """Sheets that no layout reads are usual in this workbook, and get no warning."""
    repeats: Collection[int] = ()
    """Columns that are not read because they change nothing, and so get no warning."""
    recoded: str = ""
    """SQL for the cells whose codes are replaced by their meanings, such as `... as c3`."""
    plain: Plain | None = None


def stacked(**columns: Sequence[str]) -> str:
    """`cells` with each row repeated, once for each SQL expression in the lists given."""
    lists = ", ".join(f"unnest([{', '.join(sql)}]) as {name}" for name, sql in columns.items())
    return f"(select *, {lists} from {CELLS})"
