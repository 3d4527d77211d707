"""What a feed's declaration is made of."""

from dataclasses import dataclass
from enum import StrEnum

# The calendar models cover these years, and a time outside them is refused.
FIRST_YEAR, LAST_YEAR = 2000, 2059


class Kind(StrEnum):
    """How a cell is read. A cell that cannot be read as its kind refuses the whole file."""

    TEXT = "text"  # kept as written, less surrounding spaces
    CODE = "code"  # lower case with underscores: `Emergency Full` is `emergency_full`
    UPPER = "upper-case code"  # zones and weather stations
    NUMBER = "number"
    INTEGER = "whole number"
    BOOLEAN = "true or false"
    DATE = "date"
    MONTH = "month"  # stored as its first day
    TIME = "time"  # stored in UTC, under the column's name plus `_utc`
    DELIVERY_YEAR = "delivery year"  # stored as `2015/2016`


_SQL_TYPES = {
    Kind.NUMBER: "double",
    Kind.INTEGER: "integer",
    Kind.BOOLEAN: "boolean",
    Kind.DATE: "date",
    Kind.MONTH: "date",
    Kind.TIME: "timestamp",
}


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    description: str
    example: str = ""
    optional: bool = False
    """The header may be absent. Only a blank in a required key column refuses the file."""
    aliases: tuple[str, ...] = ()
    """Other headers for this column. Case, spacing and punctuation never matter."""
    takes_percent: bool = False
    """A number of which 1 is the whole, so `80%` is 0.8. In any other, `%` refuses the file."""

    @property
    def stored_name(self) -> str:
        return f"{self.name}_utc" if self.kind is Kind.TIME else self.name

    @property
    def sql_type(self) -> str:
        return _SQL_TYPES.get(self.kind, "varchar")


@dataclass(frozen=True)
class Feed:
    name: str
    description: str
    columns: tuple[Column, ...]
    key: tuple[str, ...]
    """The columns that identify a row."""
    is_list: bool = False
    """A new version of a file replaces the old one whole. Other feeds merge by key."""
    replace_by: tuple[str, ...] = ()
    """Where rows form a set, such as an offer's steps: a later load replaces the whole set."""
    recency: str = ""
    """SQL that is higher for the newer of two rows with one key. It orders the files of one run."""
    merged_in_dbt: bool = False
    """Too large or unusual for the general merge; its staging models pick the rows that count."""
    derived: tuple[Column, ...] = ()
    """Columns that the reader works out. No file gives them."""
    example_rows: tuple[tuple[tuple[str, str], ...], ...] = ((),)
    """For each row of the template, the columns in which it differs from their examples."""

    @property
    def stored_columns(self) -> tuple[Column, ...]:
        return self.columns + self.derived

    @property
    def replace_key(self) -> tuple[str, ...]:
        """The columns by which a later load's rows replace an earlier one's."""
        return self.replace_by or self.key

    @property
    def key_time(self) -> str | None:
        """The stored name of the day or time by which one load replaces another's rows, if any."""
        columns = map(self.column, self.replace_key)
        return next((c.stored_name for c in columns if c.kind in (Kind.DATE, Kind.TIME)), None)

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    def stored_names(self, names: tuple[str, ...]) -> list[str]:
        return [self.column(name).stored_name for name in names]
