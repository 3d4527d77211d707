"""Finds the columns of a large file that may be parsed while it is scanned, sparing their text.

That is only a short cut. If any cell is not plain, or the file is to be refused, it is read again
as text.
"""

import re
from dataclasses import replace

from negawatt.feeds import Kind
from negawatt.ingest.containers.sheet import Plain
from negawatt.ingest.destination import Destination
from negawatt.ingest.header import Header
from negawatt.ingest.plan import CELLS, Plan

_CELL = re.compile(r"\bc(\d+)\b")


def with_plain_columns(header: Header, plan: Plan, destination: Destination) -> Plan | None:
    """The plan with its key time and all of its numbers parsed in the scan, if they can be."""
    is_as_written = plan.rows == CELLS and plan.where == "true" and not plan.recoded
    if not is_as_written or {"missing", "decimal"} & set(header.options):
        return None
    uses = [int(index) for field in plan.fields.values() for index in _CELL.findall(field.sql)]
    fields, time = dict(plan.fields), None
    numbers: list[int] = []
    names: dict[int, str] = {}
    for name, field in plan.fields.items():
        kind = field.kind or header.feed.column(name).kind
        is_number = kind in (Kind.NUMBER, Kind.INTEGER)
        cell = _CELL.fullmatch(field.sql)
        if not cell or uses.count(index := int(cell[1])) > 1:
            if is_number and _CELL.search(field.sql):
                return None
            continue
        names[index] = name
        if is_number:
            numbers.append(index)
        elif kind is Kind.TIME and name in header.feed.key and time is None:
            time = index
        else:
            continue
        fields[name] = replace(field, parsed=f"p{index}")
    if not numbers and time is None:
        return None
    first_time_id = destination.scans.next_time_id if destination.scans else 1
    plain = Plain(tuple(numbers), time, names, destination.load_id, first_time_id)
    return replace(plan, fields=fields, plain=plain)
