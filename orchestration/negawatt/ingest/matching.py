"""Finds a sheet's header, and the layout that reads it."""

from functools import cache

from negawatt.common.discovery import declared
from negawatt.feeds import Feed
from negawatt.ingest.containers.sheet import Sheet
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.header import Header
from negawatt.ingest.layout import Layout
from negawatt.ingest.layouts import general
from negawatt.ingest.layouts.time_columns import looks_like_date
from negawatt.ingest.meter.timing import DatesOnly
from negawatt.ingest.near_headers import near_miss
from negawatt.ingest.plan import Plan
from negawatt.ingest.source_rules import with_source_rules
from negawatt.ingest.staging import Staging


class NoLayout(Refusal):
    """No row of the sheet is a header of the feed."""


@cache
def _declared() -> list[Layout]:
    return sorted(declared("negawatt.ingest.layouts", "LAYOUTS"), key=lambda layout: layout.rank)


def match(feed: Feed, sheet: Sheet, staging: Staging, file_name: str) -> tuple[Header, Plan]:
    """The first row that a layout of the feed, or else its declaration, takes for a header."""
    layouts = [layout for layout in _declared() if layout.feed == feed.name]
    planners = [layout.plan for layout in layouts]
    if not any(layout.replaces_general for layout in layouts):
        planners.append(general.plan)
    headers = []
    for position in range(len(sheet.head)):
        headers.append(header := Header(feed, sheet, position, staging, file_name))
        for planner in planners:
            try:
                plan = planner(header)
            except DatesOnly as refusal:
                raise DatesOnly(near_miss([header], planners) or refusal.problems[0]) from None
            if plan:
                _note_rows_above(header, staging)
                staging.options = header.options
                return header, with_source_rules(header, plan)
    raise NoLayout(near_miss(headers, planners) or general.mismatch(feed, headers))


def holds_data(sheet: Sheet) -> bool:
    """Whether a sheet has rows of dates and numbers, as a cover sheet does not."""

    def is_data(cells: list[str]) -> bool:
        numbers = [cell for cell in cells if cell[:1].isdigit() and not looks_like_date(cell)]
        return bool(numbers) and any(map(looks_like_date, cells))

    return sum(is_data(row.cells) for row in sheet.head) > 1


def _note_rows_above(header: Header, staging: Staging) -> None:
    """Titles are passed over in silence, but not rows that have the shape of the data."""

    def shape(cells: list[str]) -> list[tuple[bool, bool]]:
        return [(looks_like_date(cell), cell[:1].isdigit()) for cell in cells if cell]

    data = shape(header.below[0].cells) if header.below else []
    for row in header.above:
        if len(data) > 1 and any(digit for _, digit in data) and shape(row.cells) == data:
            message = f"This row looks like data, but it is above the header on line {header.line}."
            staging.notes.append(Problem("row_not_read", f"{message} It is not read.", row.line))
            staging.loses_rows = True
            return
