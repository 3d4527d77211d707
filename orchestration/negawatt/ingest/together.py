"""Reads small meter files of one shape in one pass, since the reader's queries cost 0.1 s a pass.

Each file is opened and planned alone. Those with one plan then go through the reader's usual steps
as one sheet. This is only a short cut: a file comes out exactly as it would alone, or not at all.
"""

import tempfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

from negawatt.common.database import Connection, identifier
from negawatt.feeds.meter import METER
from negawatt.ingest import limits
from negawatt.ingest.accounting import account, idle_options
from negawatt.ingest.batch import Batch, Member, NotTogether, bind_plans
from negawatt.ingest.cells.typed import part
from negawatt.ingest.containers.unpack import Unpacker
from negawatt.ingest.contract import Problem, Reading, Refusal, SourceFile
from negawatt.ingest.data_rows import extent_of
from negawatt.ingest.header import Header
from negawatt.ingest.matching import match
from negawatt.ingest.plan import Plan, Rows
from negawatt.ingest.reader import keeping_order, place_of
from negawatt.ingest.rows import rows_of
from negawatt.ingest.staging import FILE, LINE_BITS, OWN_LINE, Staging

if TYPE_CHECKING:
    import pyarrow as pa

FILE_BYTES = 4 * limits.MIB
"""A larger file gains too little."""
MOST_FILES, MOST_BYTES = 1_000, 32 * limits.MIB
"""How much is read before any of it is stored."""
_FILE_CELLS, _HELD_CELLS = 1_000_000, 4_000_000

_HISTORY, _READ = f"store.history.{METER.name}", "temp.read_together"
# These reach the rows only as values that a plan binds.
_OWN_OPTIONS = {column.name for column in METER.columns}


@dataclass(frozen=True)
class _Opened:
    source: SourceFile
    staging: Member
    header: Header
    plan: Plan
    cells: "pa.Table"
    notes: list[Problem]
    """Those about the file and not about its sheet."""


class Together:
    def __init__(self, connection: Connection, scratch: Path) -> None:
        self._connection, self._scratch = connection, scratch
        self._readings: dict[object, tuple[int, Reading]] = {}
        """By source, with the number that stands for its `load_id` until it has one."""
        self._numbers_used = 0
        self._load_ids: dict[int, int] = {}

    @contextmanager
    def reading(self, sources: Sequence[SourceFile]) -> Iterator[None]:
        """Within this, `take` gives those of the files that could be read together."""
        if len(sources) < 2:
            yield
            return
        self._connection.execute(f"create or replace temp table {_READ} as from {_HISTORY} limit 0")
        with keeping_order(self._connection):
            for files in self._shapes(sources):
                self._try_to_read(files)
        yield
        self._readings.clear()
        self._connection.execute(f"drop table {_READ}")

    def take(self, source: SourceFile, load_id: int) -> Reading | None:
        """The next `store` stores the file's rows as that load. None if it must be read alone."""
        if not (found := self._readings.pop(_identity(source), None)):
            return None
        self._load_ids[found[0]] = load_id
        return found[1]

    def peek(self, source: SourceFile) -> tuple[str, Reading] | None:
        """Like `take`, but it gives a query for the rows, which are not stored."""
        found = self._readings.get(_identity(source))
        return found and (f"from {_READ} where load_id = {found[0]}", found[1])

    def store(self) -> None:
        if not self._load_ids:
            return
        first, last = min(self._load_ids), max(self._load_ids)
        load_ids = [self._load_ids.get(number) for number in range(first, last + 1)]
        with keeping_order(self._connection):
            self._connection.execute(
                f"insert into {_HISTORY} from ("
                f"select * replace (?[load_id - {first} + 1] as load_id) from {_READ} "
                f"where load_id between {first} and {last}) where load_id is not null",
                [load_ids],
            )
        self._load_ids.clear()

    def _shapes(self, sources: Sequence[SourceFile]) -> Iterator[list[_Opened]]:
        """The files by shape, with only so many cells in memory at a time."""
        shapes: dict[object, list[_Opened]] = defaultdict(list)
        held = 0
        with tempfile.TemporaryDirectory(dir=self._scratch) as folder:
            for count, source in enumerate(sources, 1):
                with suppress(Refusal, duckdb.Error):
                    if opened := _open(self._connection, source, Path(folder)):
                        shapes[_shape(opened)].append(opened)
                        held += len(opened.cells) * opened.cells.num_columns
                if held > _HELD_CELLS or count == len(sources):
                    yield from shapes.values()
                    shapes, held = defaultdict(list), 0

    def _try_to_read(self, files: list[_Opened]) -> None:
        """Whatever goes wrong will show again, and be dealt with, when each is read alone."""
        with suppress(NotTogether, Refusal, duckdb.Error):
            try:
                self._read(files)
            except duckdb.DataError:
                # One file's value, which no check foresaw. Halving finds the file.
                if half := len(files) // 2:
                    self._try_to_read(files[:half])
                    self._try_to_read(files[half:])

    def _read(self, files: list[_Opened]) -> None:
        first = self._numbers_used
        self._numbers_used += len(files)
        with Batch([file.staging for file in files], _shared_options(files[0])) as batch:
            rows = _rows(batch, files)
            present = self._connection.sql(f"from {rows.sql}").columns
            columns = [
                f"{identifier(column.name)} as {identifier(column.stored_name)}"
                for column in METER.stored_columns
                if column.name in present
            ]
            self._connection.execute(
                f"insert into {_READ} by name select {first} + {FILE} as load_id, "
                f"case when {rows.is_bad} then null else {OWN_LINE} end as line, "
                f"{', '.join(columns)} from {rows.sql}"
            )
            counts = batch.each_file(
                f"select load_id - {first}, count(*) from {_READ} where load_id >= {first} "
                "group by 1 having count(line) = count(*)"
            )
        for number, [(count,)] in counts.items():
            if not (file := files[number]).staging.is_set_aside:
                self._readings[_identity(file.source)] = first + number, _reading(file, count)


def _open(connection: Connection, source: SourceFile, scratch: Path) -> _Opened | None:
    """None unless the file is one short sheet."""
    unpacker = Unpacker(connection, source.options, scratch)
    with closing(unpacker.sheets(source.path)) as sheets:
        sheet = next(sheets, None)
        if sheet is None or len(sheet.siblings) > 1 or not sheet.head:
            return None
        unpacker.notes += sheet.notes
        member = Member(connection, source.options)
        header, plan = match(METER, sheet, member, source.name)
        with Staging(connection, source.options) as staging:
            extent = extent_of(header, plan)
            cells = sheet.held(staging, extent, _FILE_CELLS // extent.width)
        if cells is None or next(sheets, None):
            return None
    return _Opened(source, member, header, plan, cells, unpacker.notes)


def _identity(source: SourceFile) -> object:
    return source.path, source.name, repr(source.options)


def _shared_options(file: _Opened) -> dict[str, Any]:
    return {key: value for key, value in file.header.options.items() if key not in _OWN_OPTIONS}


def _shape(file: _Opened) -> object:
    return (
        file.staging.shape(file.plan),
        file.cells.num_columns,
        file.header.sheet.delimiter,
        repr(sorted(_shared_options(file).items())),
    )


def _rows(batch: Batch, files: list[_Opened]) -> Rows:
    """What the reader makes of one file, for all of them."""
    import pyarrow as pa
    import pyarrow.compute as pc

    headers, plan = [file.header for file in files], files[0].plan
    numbered = [
        file.cells.set_column(0, "line", pc.add(file.cells["line"], number << LINE_BITS))
        for number, file in enumerate(files)
    ]
    bind_plans(batch, [file.staging for file in files])
    cells = batch.view_of(pa.concat_tables(numbered))
    plan = replace(plan, steps=[_own_locations, *plan.steps])
    rows = rows_of(batch, headers, plan, cells, lambda step, rows: step(batch, rows))
    return rows.select("* replace (written_id as location_id)")


def _own_locations(batch: Staging, rows: Rows) -> Rows:
    """The steps compare only rows of one location, so a location is made its file's own."""
    own_id = f"chr(256 + {FILE}::int) || location_id"
    rows = rows.select(f"* replace ({own_id} as location_id), location_id as written_id")
    rows = replace(rows, sql=batch.table(f"from {rows.sql}"))
    is_odd = "location_id is null"
    if "interval_start" in rows.changing:
        # Whether such a row may be dropped depends on the rest of its file.
        stated, minutes = (part("interval_start", name) for name in ("is_stated", "day_minutes"))
        is_odd += f" or {stated} and {minutes} < 1440"
    batch.fault(f"select line from {rows.sql} where {is_odd}")
    return rows


def _reading(file: _Opened, row_count: int) -> Reading:
    account(file.header, file.plan)
    own = [note.within(place_of(file.header.sheet)) for note in file.staging.notes]
    notes = [*file.notes, *idle_options(METER, file.source.options), *own]
    return Reading(file.plan.name, row_count, notes, loses_rows=file.staging.loses_rows)
