"""Matches patterns once for each distinct value of a batch's cells, and not once for each row.

Every account's file repeats the same dates, clock times, types and units.
"""

import re
from collections import defaultdict
from dataclasses import replace

from negawatt.ingest.plan import Plan
from negawatt.ingest.staging import FILE, LINE_BITS, Staging

_CELL = re.compile(r"\bc\d+\b")
_READS_LINE = re.compile(r"\bline\b")


def with_lookups(staging: Staging, plan: Plan, cells: str) -> tuple[Plan, str]:
    """The cells with a column for each field that takes patterns, and the plan that reads it."""
    by_cells: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for name, field in plan.fields.items():
        if "regexp_" in field.sql and (read := sorted(set(_CELL.findall(field.sql)))):
            by_cells[tuple(read)].append(name)
    if not by_cells or not staging.is_large:
        return plan, cells
    fields, columns, joins = dict(plan.fields), [], []
    for keys, names in by_cells.items():
        values = ", ".join(f"{plan.fields[name].sql} as {name}__found" for name in names)
        distinct, same = list(keys), [f"own.{key} is not distinct from {{0}}.{key}" for key in keys]
        # A bound value may differ from file to file.
        if _READS_LINE.search(values):
            distinct.append(f"{FILE} << {LINE_BITS} as line")
            same.append(f"own.line >> {LINE_BITS} = {{0}}.line >> {LINE_BITS}")
        table = staging.table(
            f"select *, {values} from (select distinct {', '.join(distinct)} from {cells})"
        )
        joins.append(f"left join {table} on {' and '.join(same).format(table)}")
        columns += [f"{name}__found" for name in names]
        fields |= {name: replace(fields[name], sql=f"{name}__found") for name in names}
    joined = f"select own.*, {', '.join(columns)} from {cells} as own {' '.join(joins)}"
    return replace(plan, fields=fields), staging.table(joined)
