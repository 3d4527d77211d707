"""Reads one file into a feed's table: container, then layout, then types, then one insert."""

import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import duckdb

from negawatt.common.database import Connection, scalar
from negawatt.feeds import Feed, Kind
from negawatt.ingest import limits
from negawatt.ingest.accounting import account, idle_options
from negawatt.ingest.cells.typed import part
from negawatt.ingest.containers.sheet import NotPlain, Sheet
from negawatt.ingest.containers.unpack import Unpacker
from negawatt.ingest.contract import Problem, Reading, Refusal, SourceFile, within
from negawatt.ingest.data_rows import extent_of
from negawatt.ingest.destination import BAD_ROW, Destination
from negawatt.ingest.header import Header
from negawatt.ingest.matching import NoLayout, holds_data, match
from negawatt.ingest.plain_columns import with_plain_columns
from negawatt.ingest.plan import Plan, Rows, Step
from negawatt.ingest.rows import rows_of
from negawatt.ingest.sections import sections_of
from negawatt.ingest.staging import Staging
from negawatt.ingest.zones import shown, zone_of

# A value that no check foresaw must cost only its own file. A full disk is not among these.
_ABOUT_VALUES = (duckdb.ConversionException, duckdb.OutOfRangeException)


def read_into(
    connection: Connection,
    feed: Feed,
    source: SourceFile,
    destination: Destination,
    scratch: Path | None = None,
) -> Reading:
    """Stores the file's rows, or raises `Refusal`.

    The connection must be in autocommit. After a refusal, the rows of earlier sheets may be
    stored. Unpacked copies go under `scratch`, by default the system's.
    """
    readings: list[tuple[Plan, Reading]] = []
    unread: list[tuple[str, NoLayout]] = []
    loses_rows = False
    with tempfile.TemporaryDirectory(prefix="negawatt-", dir=scratch) as folder:
        unpacker = Unpacker(connection, source.options, Path(folder))
        with closing(unpacker.sheets(source.path)) as sheets, keeping_order(connection):
            for sheet in sheets:
                unpacker.notes += sheet.notes
                with within(place_of(sheet)):
                    try:
                        if sheet.head:
                            readings += _read_sheet(connection, feed, source, sheet, destination)
                    except _ABOUT_VALUES as error:
                        cause = str(error).partition("\n")[0][:200]
                        message = f"A value cannot be read ({cause})."
                        raise Refusal(Problem("unreadable_file", message)) from error
                    except NoLayout as refusal:
                        # A workbook may have a cover sheet. A file in an archive is all data.
                        if not sheet.name or "sheet" in source.options:
                            raise
                        unread.append((place_of(sheet), refusal))
                        loses_rows |= holds_data(sheet)
    notes = [*unpacker.notes, *idle_options(feed, source.options)]
    reading = _combined(readings, unread, notes, loses_rows)
    if (
        feed.name == "meter"
        and len(readings) > 1
        and (count := destination.drop_power_repeats(connection))
    ):
        detail = ("not needed", f"{count:,} values of power that another sheet gives as energy")
        reading = replace(
            reading, row_count=reading.row_count - count, details=[*reading.details, detail]
        )
    return reading


def place_of(sheet: Sheet) -> str:
    return ", ".join(filter(None, [sheet.member, sheet.name and f"sheet {sheet.name!r}"]))


@contextmanager
def keeping_order(connection: Connection) -> Iterator[None]:
    """Lines are counted from the order in which rows were staged."""
    if scalar(connection, "select current_setting('preserve_insertion_order')"):
        yield
        return
    connection.execute("set preserve_insertion_order = true")
    try:
        yield
    finally:
        connection.execute("set preserve_insertion_order = false")


def _combined(
    readings: list[tuple[Plan, Reading]],
    unread: list[tuple[str, NoLayout]],
    notes: list[Problem],
    loses_rows: bool,
) -> Reading:
    problems = [refusal.problems[0].within(place) for place, refusal in unread]
    if not readings:
        empty = Problem("empty_file", "The file is empty: it has no header and no rows.")
        raise Refusal(*problems[: limits.PROBLEMS] or [empty])
    details = [detail for _, reading in readings for detail in reading.details]
    if any(plan.expects_other_sheets for plan, _ in readings):
        details += [("not needed", place) for place, _ in unread]
        loses_rows = False
    else:
        notes += [
            Problem("sheet_not_read", f"{problem.message} The sheet is not read.", problem.line)
            for problem in problems
        ]
    return Reading(
        "; ".join(dict.fromkeys(reading.layout for _, reading in readings)),
        sum(reading.row_count for _, reading in readings),
        [*notes, *(note for _, reading in readings for note in reading.notes)],
        list(dict.fromkeys(details)),
        loses_rows or any(reading.loses_rows for _, reading in readings),
    )


def _read_sheet(
    connection: Connection, feed: Feed, source: SourceFile, sheet: Sheet, destination: Destination
) -> list[tuple[Plan, Reading]]:
    """A second table's titles refuse any one table, so only then is the sheet searched for them."""
    try:
        with Staging(connection, source.options) as staging:
            header, plan = match(feed, sheet, staging, source.name)
            return [(plan, _read(header, plan, destination))]
    except Refusal:
        groups = sections_of(feed, sheet, Staging(connection, source.options), source.name)
        if not groups:
            raise
    readings = []
    for group in groups:
        with Staging(connection, source.options) as staging:
            header, plan = group.planned(staging)
            staging.details.append(("sections", f"{len(group.members):,} from line {header.line}"))
            readings.append((plan, _read(header, plan, destination)))
    return readings


def _read(header: Header, plan: Plan, destination: Destination) -> Reading:
    if header.sheet.can_parse and (quick := with_plain_columns(header, plan, destination)):
        with suppress(NotPlain, Refusal, *_ABOUT_VALUES), header.staging.attempt():
            return _read_cells(header, quick, destination)
    return _read_cells(header, plan, destination)


def _read_cells(header: Header, plan: Plan, destination: Destination) -> Reading:
    feed, sheet, staging = header.feed, header.sheet, header.staging

    def apply(step: Step, rows: Rows) -> Rows:
        try:
            return step(staging, rows)
        except Refusal:
            # An unreadable cell is the likelier cause, and the one to mend first.
            _refuse_bad_rows(staging, plan, rows)
            raise

    rows = rows_of(staging, [header], plan, sheet.stage(staging, extent_of(header, plan)), apply)
    try:
        count = destination.store(staging, feed, rows)
    except duckdb.Error as error:
        # Only a file that fails is searched for the reasons.
        if BAD_ROW in str(error):
            _refuse_bad_rows(staging, plan, rows)
        raise
    details = [*_details(header, plan), *staging.details, *account(header, plan)]
    notes = [note.within(place_of(sheet)) for note in dict.fromkeys(staging.notes)]
    return Reading(plan.name, count, notes, details, staging.loses_rows)


def _details(header: Header, plan: Plan) -> Iterator[tuple[str, str]]:
    yield "stored as", ", ".join(filter(None, [place_of(header.sheet), header.sheet.form]))
    times = {column.name for column in header.feed.columns if column.kind is Kind.TIME}
    for name, field in plan.fields.items():
        if name in times:
            side = ", less one interval" if field.ends_after else ""
            clock = shown(field.zone or zone_of(header.options))
            yield name, f"{field.label}{side}; {clock} unless it has an offset"
        elif field.label not in ("", name):
            yield name, field.label
    yield from plan.details


def _refuse_bad_rows(staging: Staging, plan: Plan, rows: Rows) -> None:
    if not rows.checks:
        return
    cases = []
    for number, check in enumerate(rows.checks):
        label = part(check.field, "label") if plan.fields[check.field].label_sql else "null"
        found = f"[{number}::varchar, {label}, left({part(check.field, 'text')}, 80)]"
        cases.append(f"case when {check.condition} then {found} end")
    bad = staging.connection.execute(
        f"select line, [{', '.join(cases)}] as failures from {rows.sql} "
        f"where {rows.is_bad} order by line, failures limit {limits.PROBLEMS}"
    ).fetchall()
    problems: dict[tuple[int, str], Problem] = {}
    for line, failures in bad:
        for number, label, text in filter(None, failures):
            check = rows.checks[int(number)]
            column = label or plan.fields[check.field].label
            value = repr(text.strip()) if text and text.strip() else "blank"
            message = f"{column} is {value}, {check.cause}"
            problems.setdefault((line, column), Problem(check.rule, message, line, column))
    if problems:
        raise Refusal(*list(problems.values())[: limits.PROBLEMS])
