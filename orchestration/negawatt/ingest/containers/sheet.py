"""What every container yields: sheets of text cells, each row with its line."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from negawatt.ingest import limits
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.staging import Staging

if TYPE_CHECKING:
    import pyarrow as pa

_BATCH_CELLS = 500_000
_HEAD_CELLS = 200_000
_FOOTER = re.compile(
    r"(?is)((grand|sub) ?)?(totals?|sum|max(imum)?|min(imum)?|average|avg|mean|peak|count)"
    r"( [a-z ()]+)?:?"
    r"|(\*|notes?:|source:|disclaimer|copyright|end of |(report )?(generated|printed|created) "
    r"|downloaded |th(e|is) \w+ \w+ \w+).*"
)


class Row(NamedTuple):
    line: int
    cells: list[str]


class Plain(NamedTuple):
    """The columns to parse during the scan, as `p0`, `p1` and so on. A time becomes its `time_id`.

    Their text cells then show only whether a cell is blank, or is no finite number.
    """

    numbers: tuple[int, ...]
    time: int | None
    fields: dict[int, str]
    """The field that a cell is, where it is all of just one."""
    load_id: int
    first_time_id: int

    def name(self, index: int) -> str:
        """The cell's column in the scan."""
        return "time_id" if index == self.time else self.fields.get(index, f"c{index}")


class NotPlain(Exception):
    """The sheet has to be staged as text."""


class Extent(NamedTuple):
    """The part of a sheet that holds data."""

    first_line: int
    width: int
    least_width: int
    """A row with fewer cells has lost one, and nothing tells which."""
    plain: Plain | None = None
    has_footer: bool = False
    """Closing rows may be short. One that turns out not to close the sheet has no time."""


def is_footer(cells: Iterable[str | None]) -> bool:
    """Whether a row has no time, and its first words are a remark or a label such as `Max`."""
    texts = [cell.strip() for cell in cells if cell]
    label = next((text for text in texts if re.match(r"[^\W\d]|\*", text)), "")
    others = (text for text in texts if text != label)
    return bool(_FOOTER.fullmatch(label)) and not any(re.search(r"\d:\d\d", t) for t in others)


@dataclass
class Sheet(ABC):
    name: str = ""
    """The worksheet's name. Empty in a file that has none."""
    siblings: tuple[str, ...] = ()
    """The names of all sheets of its workbook that are read."""
    member: str = ""
    """The name of the file in an archive that holds it."""
    form: str = ""
    """How it is stored, for people: `UTF-16 text with semicolons`."""
    delimiter: str = ""
    """Empty where cells have types of their own."""
    notes: list[Problem] = field(default_factory=list)
    open_line: int | None = None
    """The last line of a text, if neither a line end nor a closing quote shows that it is whole."""

    @abstractmethod
    def rows(self) -> Iterator[Row]:
        """Every row, from the top."""

    @property
    def can_parse(self) -> bool:
        """Whether `stage` takes plain columns, and the sheet is long enough to gain by it."""
        return False

    @cached_property
    def head(self) -> list[Row]:
        """The first rows that are not empty, trimmed."""
        head: list[Row] = []
        cells = 0
        for row in self.rows():
            trimmed = [cell.strip().strip("\ufeff\u200b") for cell in row.cells]
            if any(trimmed):
                used = max(index for index, cell in enumerate(trimmed, 1) if cell)
                limits.enforce("columns", used, limits.COLUMNS, row.line)
                head.append(Row(row.line, trimmed[: limits.COLUMNS]))
                cells += len(trimmed)
            if len(head) == limits.HEAD_ROWS or cells > _HEAD_CELLS:
                break
        return head

    def stage(self, staging: Staging, extent: Extent) -> str:
        """A relation of `line`, `cell_count`, and the text cells `c0`, `c1` and so on."""
        empty = ", ".join(f"null::varchar as c{index}" for index in range(extent.width))
        table = staging.table(f"select null::bigint as line, 0 as cell_count, {empty} limit 0")
        for cells in self.tables(extent):
            staging.connection.from_arrow(cells).insert_into(table)
        return table

    def tables(self, extent: Extent) -> Iterator["pa.Table"]:
        """What `stage` gives, in parts."""
        return tables_of(self.rows(), extent)

    def held(self, staging: Staging, extent: Extent, most_rows: int) -> "pa.Table | None":
        """What `stage` gives, in memory. None if that is more rows, and perhaps if it is none.

        A container with a `stage` of its own needs its own of this, such as `held_staged`.
        """
        import pyarrow as pa

        if self.can_parse:
            return None
        parts = []
        for cells in self.tables(extent):
            parts.append(cells)
            if sum(map(len, parts)) > most_rows:
                return None
        return pa.concat_tables(parts) if parts else None

    def held_staged(self, staging: Staging, extent: Extent, most_rows: int) -> "pa.Table | None":
        names = ", ".join(f"c{index}::varchar as c{index}" for index in range(extent.width))
        rows = staging.connection.sql(
            f"select line::bigint as line, cell_count::int as cell_count, {names} "
            f"from {self.stage(staging, extent)} limit {most_rows + 1}"
        ).to_arrow_table()
        return rows if len(rows) <= most_rows else None


def tables_of(rows: Iterable[Row], extent: Extent) -> Iterator["pa.Table"]:
    fitted = _fitted(rows, extent)
    while batch := list(islice(fitted, _BATCH_CELLS // extent.width)):
        yield _table_of(batch, extent.width)


def _table_of(rows: list[Row], width: int) -> "pa.Table":
    import pyarrow as pa

    padded = (c if len(c) == width else (c + [""] * width)[:width] for _, c in rows)
    columns = [
        pa.array([row.line for row in rows], pa.int64()),
        pa.array([len(row.cells) for row in rows], pa.int32()),
        *(pa.array(column, pa.string()) for column in zip(*padded, strict=True)),
    ]
    return pa.table(columns, ["line", "cell_count", *(f"c{index}" for index in range(width))])


def _fitted(rows: Iterable[Row], extent: Extent) -> Iterator[Row]:
    for line, cells in rows:
        if line < extent.first_line or not "".join(cells).strip():
            continue
        if "".join(cells[extent.width :]).strip():
            cause = "more cells than the header. Put quotes around a value that holds a separator"
        elif len(cells) < extent.least_width and not (extent.has_footer and is_footer(cells)):
            cause = f"only {len(cells)} of {extent.width} cells. Complete it or remove it"
        else:
            yield Row(line, cells)
            continue
        start = ", ".join(cells)[:60]
        raise Refusal(Problem("ragged_row", f"The row that starts {start!r} has {cause}.", line))
