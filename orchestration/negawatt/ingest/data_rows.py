"""Stages the rows under a header, and leaves out those that are not data."""

import re

from negawatt.ingest.cells.text import is_blank
from negawatt.ingest.containers.sheet import Extent
from negawatt.ingest.header import Header
from negawatt.ingest.layouts.time_columns import looks_like_date
from negawatt.ingest.plan import Plan

LARGE_CELLS = 300_000
_TOTAL = re.compile(r"(grand )?totals?:?", re.IGNORECASE)


def data_cells(header: Header, plan: Plan) -> str:
    """A relation of cells with no empty rows, no repeats of the header and no closing total."""
    staging = header.staging
    width = len(header.written) + plan.spare_width
    cells = header.sheet.stage(
        staging, Extent(header.line + plan.has_header, width, plan.least_width, plan.plain)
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
    if kept and _is_total(staging.first(f"select {names} from {cells} where line = {last_line}")):
        staging.note("row_not_read", "The closing row of totals is not read.", last_line)
        conditions.append(f"line < {last_line}")
    return f"(from {cells} where {' and '.join(conditions)})" if conditions else cells


def _is_total(row: tuple[str | None, ...]) -> bool:
    first, *rest = [cell.strip() for cell in row if cell and cell.strip()] or [""]
    return bool(_TOTAL.fullmatch(first)) and not any(map(looks_like_date, rest))
