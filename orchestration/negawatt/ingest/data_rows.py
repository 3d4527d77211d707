"""Stages the rows under a header, and leaves out those that are not data."""

import re
from itertools import takewhile

from negawatt.feeds import Kind
from negawatt.ingest.cells.text import is_blank
from negawatt.ingest.containers.sheet import Extent, is_footer
from negawatt.ingest.header import Header
from negawatt.ingest.layouts.time_columns import looks_like_date
from negawatt.ingest.plan import Plan

LARGE_CELLS = 300_000
_FOOTER_LINES = 30
_TOTAL = re.compile(r"(grand )?totals?:?", re.IGNORECASE)


def data_cells(header: Header, plan: Plan) -> str:
    """A relation of cells with no empty rows, no repeats of the header and no closing totals."""
    staging = header.staging
    width = len(header.written) + plan.spare_width
    is_series = any(header.feed.column(name).kind is Kind.TIME for name in header.feed.key)
    first_line = header.line + plan.has_header
    cells = header.sheet.stage(
        staging, Extent(first_line, width, plan.least_width, plan.plain, is_series)
    )
    names = ", ".join(f"c{index}" for index in range(width))
    joined = f"concat_ws('', {names})"
    is_data, is_plain = f"not {is_blank(joined)}", "c0 >= '!' and c0 < '~'"
    if plan.has_header:
        is_data += (
            f" and replace({joined}, chr(65279), '') <> {staging.bind(''.join(header.written))}"
        )
        is_plain += f" and c0 <> {staging.bind(header.written[0])}"
    # Nearly every row is known for data by a time that the scan numbered, or by its first cell.
    is_kept = f"case when {is_plain} then true else {is_data} end"
    time = f"p{plan.plain.time}" if plan.plain and plan.plain.time is not None else "null"
    count, timed = staging.first(f"select count(*), count({time}) from {cells}")
    staging.is_large = count * width > LARGE_CELLS
    if timed == count:
        return cells
    kept, last_line = staging.first(f"select count(*), max(line) from {cells} where {is_kept}")
    conditions = [is_kept] if kept < count else []
    closing = staging.connection.execute(
        f"select line, {names} from {cells} where line > {(last_line or 0) - _FOOTER_LINES} "
        f"and {is_kept} order by line desc"
    ).fetchall()
    if footer := list(takewhile(lambda row: _closes(row[1:], is_series), closing)):
        rows = (
            "row of totals is"
            if len(footer) == 1
            else f"{len(footer)} rows of totals or remarks are"
        )
        staging.note("row_not_read", f"The closing {rows} not read.", footer[-1][0])
        conditions.append(f"line < {footer[-1][0]}")
    return f"(from {cells} where {' and '.join(conditions)})" if conditions else cells


def _closes(row: tuple[str | None, ...], is_series: bool) -> bool:
    """In a list, `Max` may be an id. In a series of times, a row with no time is no data."""
    cells = [cell.strip() for cell in row if cell and cell.strip()] or [""]
    is_summary = is_footer(row) if is_series else bool(_TOTAL.fullmatch(cells[0]))
    return is_summary and not any(map(looks_like_date, cells))
