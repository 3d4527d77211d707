"""Reads from a query's own text which of its tables, having no rows, leave it with none.

`from a left join b` is empty if `a` is, `a join b` if either is, and `a union b` if both are. An
aggregate with no groups always has a row. Whatever is not understood proves nothing.
"""

import json
import re
from collections.abc import Callable
from functools import cache
from typing import Any

from negawatt.common.database import connect, scalar

Condition = bool | str | list[Any]
"""False; a relation's name, for "it has no rows"; or `any` or `all` followed by conditions."""

_Tree = dict[str, Any]
_Steps = dict[str, Condition]


def empty_when(sql: str) -> Condition:
    with _parser().cursor() as cursor:
        parsed = json.loads(scalar(cursor, "select json_serialize_sql(?)", [sql]))
    try:
        [statement] = parsed["statements"]
        return _query(statement["node"], {})
    except (KeyError, TypeError, ValueError):
        return False


def holds(condition: Condition, is_empty: Callable[[str], bool]) -> bool:
    if isinstance(condition, list):
        kind, *parts = condition
        return (any if kind == "any" else all)(holds(part, is_empty) for part in parts)
    return isinstance(condition, str) and is_empty(condition)


def _query(node: _Tree, outer: _Steps) -> Condition:
    # A step that is named before it is written, as a recursive one is, must not pass for a table.
    steps = outer | {step["key"].lower(): False for step in node["cte_map"]["map"]}
    for step in node["cte_map"]["map"]:
        steps[step["key"].lower()] = _query(step["value"]["query_node"], steps)
    if node["type"] == "SET_OPERATION_NODE" and node["children"]:
        return ["all", *(_query(child, steps) for child in node["children"])]
    if node["type"] == "SELECT_NODE" and not _always_has_a_row(node):
        return _source(node["from_table"], steps)
    return False


def _source(table: _Tree, steps: _Steps) -> Condition:
    if table["type"] == "BASE_TABLE":
        schema, name = table["schema_name"], table["table_name"]
        return f"{schema}.{name}" if schema else steps.get(name.lower(), False)
    if table["type"] == "SUBQUERY":
        return _query(table["subquery"]["node"], steps)
    if table["type"] == "JOIN" and table["ref_type"] in ("REGULAR", "CROSS"):
        left, right = _source(table["left"], steps), _source(table["right"], steps)
        if table["join_type"] in ("LEFT", "ANTI"):
            return left
        return ["any" if table["join_type"] in ("INNER", "SEMI") else "all", left, right]
    return False


def _always_has_a_row(select: _Tree) -> bool:
    if select["group_sets"]:
        return not all(select["group_sets"])
    if select["aggregate_handling"] == "FORCE_AGGREGATES":
        return not any(column["class"] == "COLUMN_REF" for column in select["select_list"])
    clauses = [select["select_list"], select["qualify"], select["modifiers"]]
    return select["having"] is not None or _aggregates(clauses)


def _aggregates(node: Any) -> bool:
    if isinstance(node, dict):
        if node.get("class") == "FUNCTION" and node["function_name"].lower() in _aggregate_names():
            return True
        return _aggregates([value for key, value in node.items() if key != "subquery"])
    return isinstance(node, list) and any(map(_aggregates, node))


@cache
def _aggregate_names() -> frozenset[str]:
    """Those of DuckDB's aggregates, and of its macros that call one."""
    with _parser().cursor() as cursor:
        functions = cursor.execute(
            "select distinct function_name, function_type, macro_definition from duckdb_functions()"
        ).fetchall()
    names = {name for name, kind, _ in functions if kind == "aggregate"}
    calls = {name: set(re.findall(r'(\w+)"?\(', text)) for name, _, text in functions if text}
    while more := {name for name, called in calls.items() if called & names} - names:
        names |= more
    return frozenset(names)


_parser = cache(connect)
