"""Reads a sheet of several tables: one for each customer, day or channel, or a summary on top.

A *section* is one table with the titles above it. Sections with one header and plan are read in one
pass, each with its own titles' values, so a thousand cost little more than one.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from itertools import groupby, islice, takewhile
from typing import Any

from negawatt.feeds import Feed
from negawatt.ingest import limits
from negawatt.ingest.accounting import account
from negawatt.ingest.batch import Member, bind_plans
from negawatt.ingest.containers.sheet import Row, Sheet, is_footer
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.header import Header, label_of
from negawatt.ingest.layouts.meter_days import COLUMNS_OF_A_DAY
from negawatt.ingest.layouts.time_columns import (
    DATES,
    ENDS,
    HOURS_ENDING,
    STAMPS,
    STARTS,
    looks_like_date,
)
from negawatt.ingest.matching import NoLayout, match
from negawatt.ingest.meter.timing import DatesOnly
from negawatt.ingest.meter.whose import id_positions, titled_location
from negawatt.ingest.plan import Plan
from negawatt.ingest.staging import Staging
from negawatt.ingest.words import key_of

_LINES_OF_A_PASS = 50_000
"""Finding a line's section slows as the pass grows."""
_DATE_KEYS = set(map(key_of, DATES))
_TIME_KEYS = set(map(key_of, (*STARTS, *ENDS, *STAMPS, *HOURS_ENDING, "hour")))
_TIME_OF_DAY = re.compile(r"(?i)\d\d?(:\d\d){0,2} ?([ap]m)?")
_WHEN = re.compile(
    r"(?i)\d[-/]\d\d?[-/]\d|\d:\d\d|\b(page|week|(mon|tues|wednes|thurs|fri|satur|sun)?day|(19|20)\d\d)\b"
)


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
            after, last = self.top[-1].line, max(self.owners)
            rows = takewhile(lambda row: row.line <= last, self.whole.rows())
            yield from (row for row in rows if row.line > after and row.line in self.owners)


@dataclass(kw_only=True)
class _Dated(Sheet):
    """Gives a column of dates to each table of times of day that has a title `Date, 7/8/2025`."""

    whole: Sheet

    def rows(self) -> Iterator[Row]:
        titled = day = ""
        for line, cells in self.whole.rows():
            first, second = (cell.strip() for cell in [*cells, "", ""][:2])
            label, _, value = (text.strip() for text in f"{first}:{second}".partition(":"))
            if day and _TIME_OF_DAY.fullmatch(first):
                cells = [day, *cells]
            elif key_of(label) in _DATE_KEYS and looks_like_date(value):
                titled, day = value.strip(": "), ""
            elif key_of(first) in _TIME_KEYS:
                day, titled = ("" if _DATE_KEYS & set(map(key_of, cells)) else titled), ""
                cells = ["date", *cells] if day else cells
            yield Row(line, cells)


def _description(sheet: Sheet) -> dict[str, Any]:
    return {key.name: getattr(sheet, key.name) for key in fields(Sheet)}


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
        by_line = [owners.get(line, 0) for line in range(min(owners), max(owners) + 1)]
        bind_plans(staging, self.members, f"{staging.bind(by_line)}[line - {min(owners) - 1}]")
        staging.options, self.header.staging = self.header.options, staging
        staging.notes += self.notes.values()
        return self.header, self.plan


class _Stray(Exception):
    """Its argument is a row that belongs to no section."""


def sections_of(feed: Feed, sheet: Sheet, staging: Staging, file_name: str) -> list[Group]:
    """There are none unless the sheet is of readings, and has more than one table's titles."""
    if feed.name != "meter" or (sheet.can_parse and _is_reading(sheet.head[:2][-1].cells)):
        return []
    found = _Sections(feed, _Dated(**_description(sheet), whole=sheet), staging, file_name)
    try:
        for table in _tables(found.sheet):
            found.add(*table)
    except _Stray as stray:
        # Below a single table, that table's own refusal says better what is wrong.
        if found.count < 2:
            return []
        line, cells = stray.args[0]
        message = f"The row that starts {', '.join(cells)[:60]!r} is no reading, title or header."
        raise Refusal(Problem("unreadable_row", message, line)) from None
    if len(found.accounts) > 1:
        # The one location of format.toml must not take in several customers.
        options = {key: value for key, value in staging.options.items() if key != "location_id"}
        return sections_of(feed, sheet, Staging(staging.connection, options), file_name)
    groups = list(found.groups.values())
    if found.summaries and groups:
        message = "A table with no times of day, such as a summary of bills, is not read."
        groups[0].notes[message] = Problem("row_not_read", message, found.summaries[0])
    return groups if found.count > 1 else []


@dataclass
class _Sections:
    feed: Feed
    sheet: Sheet
    staging: Staging
    file_name: str
    count: int = 0
    groups: dict[object, Group] = field(default_factory=dict)
    titles: list[Row] = field(default_factory=list)
    summaries: list[int] = field(default_factory=list)
    accounts: set[str] = field(default_factory=set)
    """Those that titles name, where `format.toml` gives a location too."""
    heading: Row | None = None
    series: dict[object, dict[str, list[str]]] = field(default_factory=dict)
    """For each way of reading a section, the last one's titles by their labels."""

    def add(self, above: list[Row], first_rows: list[Row], lines: list[int]) -> None:
        labels = set(map(label_of, above))
        # A title stands until its label comes again, or the label of one above it does.
        kept = next((at for at, row in enumerate(self.titles) if label_of(row) in labels), None)
        if not lines and kept is None:
            if strays := [row for row in above if not is_footer(row.cells)]:
                raise _Stray(strays[0])
            return
        if not above:
            raise _Stray(first_rows[0])
        if self.heading and lines and label_of(above[-1]) in map(label_of, self.titles):
            # The header is not given again.
            above = [*above, Row(above[-1].line, self.heading.cells)]
        self.titles = [*self.titles[:kept], *(row for row in above[:-1] if not _is_total(row))]
        if lines:
            self._plan(above[-1], first_rows, lines)
        self.count += 1

    def _plan(self, heading: Row, first_rows: list[Row], lines: list[int]) -> None:
        part = _Part(
            **_description(self.sheet), whole=self.sheet, top=[*self.titles, heading, *first_rows]
        )
        member = Member(self.staging.connection, self.staging.options)
        try:
            header, plan = match(self.feed, part, member, self.file_name)
        except (NoLayout, DatesOnly):
            if not _is_summary(heading, first_rows):
                raise _Stray(heading) from None
            self.summaries.append(heading.line)
            return
        if header.line != heading.line:
            raise _Stray(heading)
        if "location_id" in self.staging.options and titled_location(header):
            self.accounts.add(member.values[-1])
        account(header, plan)
        self.heading = heading
        self._doubt_unread_titles(header, member, repr((member.shape(plan), member.values)))
        shape = member.shape(plan), tuple(header.written), heading.line // _LINES_OF_A_PASS
        group = self.groups.setdefault(shape, Group(header, plan, part))
        group.part.owners |= dict.fromkeys(lines, len(group.members))
        group.members.append(member)
        group.notes = {note.message: note for note in member.notes} | group.notes

    def _doubt_unread_titles(self, header: Header, member: Member, way: str) -> None:
        """Titles that tell two sections apart must not leave them as one meter's channel."""
        rows = [row for row in header.above if not _WHEN.search(" ".join(row.cells))]
        before, self.series[way] = self.series.get(way), {label_of(r): r.cells for r in rows}
        if before is None or id_positions(header):
            return
        if odd := [row for row in rows if before.get(label_of(row)) != row.cells]:
            label, known_by = (
                json.dumps(next(filter(None, cells)).partition(":")[0], ensure_ascii=False)
                for cells in (odd[0].cells, header.written)
            )
            message = (
                "Sections under different titles are read as one location's one channel. If they "
                f"are channels, title them Delivered and Received. If {label} is the location, add "
                "a file to the workspace's layouts/ with these lines: "
                f'name = "Ours", headers = [{known_by}] and titles = {{ {label} = "location" }}'
            )
            member.note("title_not_read", message, odd[0].line)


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
