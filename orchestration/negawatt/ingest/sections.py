"""Reads a sheet of several tables: one for each customer, day or channel, or a summary on top.

A *section* is one table with the titles above it. Sections with one header and plan are read in one
pass, each with its own titles' values, so a thousand cost little more than one.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from itertools import groupby, islice

from negawatt.feeds import Feed
from negawatt.ingest import limits
from negawatt.ingest.accounting import account
from negawatt.ingest.batch import Member, bind_plans
from negawatt.ingest.containers.sheet import Row, Sheet, is_footer
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.header import Header, label_of
from negawatt.ingest.layouts.meter_days import COLUMNS_OF_A_DAY
from negawatt.ingest.layouts.time_columns import looks_like_date
from negawatt.ingest.matching import NoLayout, match
from negawatt.ingest.meter.timing import DatesOnly
from negawatt.ingest.meter.whose import titled_location
from negawatt.ingest.plan import Plan
from negawatt.ingest.staging import Staging


@dataclass(kw_only=True)
class _Part(Sheet):
    """Some of a sheet's rows: those on `top`, and then those on the lines that have an owner."""

    whole: Sheet
    top: list[Row]
    owners: dict[int, int] = field(default_factory=dict)
    """For each line of data, the number of its section in the group."""

    def rows(self) -> Iterator[Row]:
        yield from self.top
        if self.owners:
            after = self.top[-1].line
            yield from (r for r in self.whole.rows() if r.line > after and r.line in self.owners)


@dataclass
class Group:
    """Sections that share a header and a plan."""

    header: Header
    plan: Plan
    part: _Part
    members: list[Member] = field(default_factory=list)
    notes: dict[str, Problem] = field(default_factory=dict)

    def planned(self, staging: Staging) -> tuple[Header, Plan]:
        owners = self.part.owners
        by_line = [owners.get(line, 0) for line in range(1, max(owners) + 1)]
        bind_plans(staging, self.members, f"{staging.bind(by_line)}[line]")
        staging.options, self.header.staging = self.header.options, staging
        staging.notes += self.notes.values()
        return self.header, self.plan


def sections_of(feed: Feed, sheet: Sheet, staging: Staging, file_name: str) -> list[Group]:
    """There are none unless the sheet is of readings, and has more than one table's titles."""
    if feed.name != "meter" or (sheet.can_parse and _is_reading(sheet.head[:2][-1].cells)):
        return []
    groups: dict[object, Group] = {}
    titles: list[Row] = []
    summaries: list[int] = []
    accounts: set[str] = set()
    count = 0
    for above, first_rows, lines in _tables(sheet):
        labels = set(map(label_of, above))
        # A title stands until its label comes again, or the label of one above it does.
        kept = next((at for at, row in enumerate(titles) if label_of(row) in labels), None)
        if not lines and kept is None:
            if strays := [row for row in above if not is_footer(row.cells)]:
                return _unsorted(strays[0], count)
            break
        titles = [*titles[:kept], *(row for row in above if not _is_total(row))]
        count += 1
        if not lines:
            break
        described = {key.name: getattr(sheet, key.name) for key in fields(Sheet)}
        part = _Part(**described, whole=sheet, top=[*titles, *first_rows])
        member = Member(staging.connection, staging.options)
        try:
            header, plan = match(feed, part, member, file_name)
        except (NoLayout, DatesOnly):
            if not above or not _is_summary(above[-1], first_rows):
                return _unsorted(above[-1] if above else first_rows[0], count - 1)
            summaries.append(titles.pop().line)
            continue
        if not above or header.line != above[-1].line:
            return _unsorted(above[-1] if above else first_rows[0], count - 1)
        titles.pop()
        if "location_id" in staging.options and titled_location(header):
            accounts.add(member.values[-1])
        if len(accounts) > 1:
            # The one location of format.toml must not take in several customers.
            options = {key: value for key, value in staging.options.items() if key != "location_id"}
            return sections_of(feed, sheet, Staging(staging.connection, options), file_name)
        account(header, plan)
        shape = member.shape(plan), tuple(header.written)
        group = groups.setdefault(shape, Group(header, plan, part))
        group.part.owners |= dict.fromkeys(lines, len(group.members))
        group.members.append(member)
        group.notes = {note.message: note for note in member.notes} | group.notes
    if summaries and groups:
        message = "A table with no times of day, such as a summary of bills, is not read."
        next(iter(groups.values())).notes[message] = Problem("row_not_read", message, summaries[0])
    return list(groups.values()) if count > 1 else []


def _unsorted(row: Row, tables_above: int) -> list[Group]:
    """Below a single table, that table's own refusal says better what is wrong."""
    if tables_above < 2:
        return []
    start = ", ".join(row.cells)[:60]
    message = f"The row that starts {start!r} is no reading, title or known header."
    raise Refusal(Problem("unreadable_row", message, row.line))


def _tables(sheet: Sheet) -> Iterator[tuple[list[Row], list[Row], list[int]]]:
    """Each run of titles and header, with the first rows of data below it and the lines of all."""
    above: list[Row] = []
    for is_data, run in groupby(_sorted_rows(sheet), key=lambda pair: pair[0]):
        rows = (row for _, row in run)
        if is_data:
            first = list(islice(rows, limits.HEAD_ROWS))
            yield above, first, [row.line for row in first] + [row.line for row in rows]
            above = []
        else:
            above = list(rows)
    if above:
        yield above, [], []


def _sorted_rows(sheet: Sheet) -> Iterator[tuple[bool, Row]]:
    """Each row that is not empty, and whether it is data. A damaged row is, and no title."""
    last: Row | None = None
    for line, cells in sheet.rows():
        if not any(cells := [cell.strip() for cell in cells]):
            continue
        row = Row(line, cells)
        is_data = _is_reading(cells) or (last is not None and _continues(last, row))
        last = row if is_data else None
        yield is_data, row


def _is_reading(cells: list[str]) -> bool:
    """A label with one value, such as `Report date, 7/1/2025`, is a title."""
    filled = list(filter(None, cells))
    is_title = len(filled) == 2 and not re.search(r"\d", filled[0])
    return not is_title and any(map(looks_like_date, filled)) and not is_footer(cells)


def _continues(last: Row, row: Row) -> bool:
    if is_footer(row.cells):
        return False
    has_digits = sum(bool(re.search(r"\d", cell)) for cell in row.cells)
    is_next, is_as_wide = row.line == last.line + 1, len(row.cells) == len(last.cells)
    starts_alike = row.cells[0][:1].isdigit() or row.cells[0] == last.cells[0] != ""
    if starts_alike:
        return is_next or (is_as_wide and has_digits > 1)
    return is_next and is_as_wide and len(row.cells) > 2 and 1 < has_digits < COLUMNS_OF_A_DAY


def _is_total(row: Row) -> bool:
    return is_footer(row.cells) and any(cell[:1].isdigit() for cell in row.cells)


def _is_summary(header: Row, rows: list[Row]) -> bool:
    """A narrow table in which no date comes twice."""
    dates = [next(filter(looks_like_date, row.cells), "").split(" ")[0] for row in rows]
    filled = list(filter(None, header.cells))
    is_header = not any(cell[:1].isdigit() for cell in filled) and len(filled) > 1
    widths = {len(list(filter(None, row.cells))) for row in rows}
    is_narrow = max(widths) <= len(filled) < COLUMNS_OF_A_DAY
    return is_header and is_narrow and len(set(dates)) == len(dates)
