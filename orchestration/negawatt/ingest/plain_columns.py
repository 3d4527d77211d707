"""Finds the columns of a large file that DuckDB may parse while it scans, sparing their text.

That is only a short cut. If any cell is not as plain as the first, or the file is to be refused,
it is read again as text.
"""

import re
from dataclasses import replace

from negawatt.feeds import Kind
from negawatt.ingest.containers.sheet import Plain
from negawatt.ingest.header import Header
from negawatt.ingest.plan import CELLS, Plan

_CELL = re.compile(r"\bc(\d+)\b")
_TIME = re.compile(r"\d{4}-\d\d-\d\d([ T])\d\d:\d\d(:\d\d)?")


def with_plain_columns(header: Header, plan: Plan) -> Plan | None:
    """The plan with its key time and all of its numbers parsed in the scan, if they can be."""
    if plan.rows != CELLS or plan.where != "true" or {"missing", "decimal"} & set(header.options):
        return None
    uses = [int(index) for field in plan.fields.values() for index in _CELL.findall(field.sql)]
    fields, time_format = dict(plan.fields), ""
    numbers: list[int] = []
    times: list[int] = []
    for name, field in plan.fields.items():
        kind = field.kind or header.feed.column(name).kind
        cell = _CELL.fullmatch(field.sql)
        index = int(cell[1]) if cell and uses.count(int(cell[1])) == 1 else None
        if kind in (Kind.NUMBER, Kind.INTEGER) and _CELL.search(field.sql):
            if index is None:
                return None
            numbers.append(index)
        elif kind is Kind.TIME and name in header.feed.key and index is not None and not times:
            if not (first := _TIME.fullmatch(next(iter(header.sample(index)), ""))):
                continue
            times.append(index)
            time_format = f"%Y-%m-%d{first[1]}%H:%M{':%S' if first[2] else ''}"
        else:
            continue
        fields[name] = replace(field, parsed=f"p{index}")
    if not numbers and not times:
        return None
    return replace(plan, fields=fields, plain=Plain(tuple(numbers), tuple(times), time_format))
