"""Tells the rows under a header that are data from those that are not."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from negawatt.feeds import Kind
from negawatt.ingest.cells.text import is_blank
from negawatt.ingest.containers.sheet import Extent, is_footer
from negawatt.ingest.header import Header
from negawatt.ingest.layouts.time_columns import looks_like_date
from negawatt.ingest.plan import Plan
from negawatt.ingest.staging import FILE, LINE_BITS, OWN_LINE, Staging

LARGE_CELLS = 300_000
_FOOTER_LINES = 30
_TOTAL = re.compile(r"(grand )?totals?:?", re.IGNORECASE)


def extent_of(header: Header, plan: Plan) -> Extent:
    width = len(header.written) + plan.spare_width
    is_series = any(header.feed.column(name).kind is Kind.TIME for name in header.feed.key)
    return Extent(header.line + plan.has_header, width, plan.least_width, plan.plain, is_series)


def only_data(staging: Staging, headers: Sequence[Header], plan: Plan, cells: str) -> str:
    """The cells without empty rows, repeats of each file's header and closing totals."""
    extent = extent_of(headers[0], plan)
    names = ", ".join(f"c{index}" for index in range(extent.width))
    joined = f"concat_ws('', {names})"
    is_data, is_plain = f"not {is_blank(joined)}", "c0 >= '!' and c0 < '~'"
    if plan.has_header:
        written = staging.bind_each(["".join(header.written) for header in headers])
        is_data += f" and replace({joined}, chr(65279), '') <> {written}"
        is_plain += f" and c0 <> {staging.bind_each([header.written[0] for header in headers])}"
    # Nearly every row is known for data by a time that the scan numbered, or by its first cell.
    is_kept = f"case when {is_plain} then true else {is_data} end"
    time = f"p{plan.plain.time}" if plan.plain and plan.plain.time is not None else "null"
    count, timed = staging.first(f"select count(*), count({time}) from {cells}")
    staging.is_large = count * extent.width > LARGE_CELLS
    if timed == count:
        return cells
    found = staging.each_file(
        f"select {FILE}, count(*), max(line) from {cells} where {is_kept} group by 1"
    )
    kept = [found.get(file, [(0, 0)])[0] for file in range(len(headers))]
    conditions = [is_kept] if sum(rows for rows, _ in kept) < count else []
    closing = staging.each_file(
        f"select {FILE}, {OWN_LINE}, {names} from {cells} "
        f"where line > {staging.bind_each([last - _FOOTER_LINES for _, last in kept])} "
        f"and {is_kept} order by line desc"
    )
    ends = [
        _footer_line(staging.of(file), closing.get(file, []), extent.has_footer)
        for file in range(len(headers))
    ]
    if any(ends):
        last = staging.bind_each([end or 1 << LINE_BITS for end in ends])
        conditions.append(f"{OWN_LINE} < {last}")
    return f"(from {cells} where {' and '.join(conditions)})" if conditions else cells


def _footer_line(staging: Staging, last_rows: list[Any], is_series: bool) -> int | None:
    """Where the closing rows start, given a file's last rows from the end up."""
    footer = list(takewhile(lambda row: _closes(row[1:], is_series), last_rows))
    if not footer:
        return None
    rows = (
        "row of totals is" if len(footer) == 1 else f"{len(footer)} rows of totals or remarks are"
    )
    staging.note("row_not_read", f"The closing {rows} not read.", footer[-1][0])
    return int(footer[-1][0])


def _closes(row: tuple[str | None, ...], is_series: bool) -> bool:
    """In a list, `Max` may be an id. In a series of times, a row with no time is no data."""
    cells = [cell.strip() for cell in row if cell and cell.strip()] or [""]
    is_summary = is_footer(row) if is_series else bool(_TOTAL.fullmatch(cells[0]))
    return is_summary and not any(map(looks_like_date, cells))
