"""Reads a workspace's own rules. One that could not do what it says stops the run by name."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from typing import Any

import duckdb
import pyarrow as pa
import yaml

from negawatt.checks.declaration import LAYERS, RAW, STAGING, Check, Layer, Rule
from negawatt.common.database import connect
from negawatt.common.errors import NegawattError
from negawatt.feeds import all_feeds
from negawatt.workspace.extensions import RULES, Files

HELD_KINDS = ("provider", "location", "registration", "resource")
_CHECK_KEYS = {field.name for field in fields(Check)} - {"own_file", "by_day"}
_RULE_KEYS = {field.name for field in fields(Rule)} - {"about", "parts"}
_FAULTS = (ValueError, TypeError, LookupError, AttributeError, NegawattError)


@contextmanager
def naming(own_file: str | None) -> Iterator[None]:
    """Blames a failure on the workspace's file, if the work is for one."""
    try:
        yield
    except (*_FAULTS, yaml.YAMLError, duckdb.Error, pa.ArrowException) as error:
        if own_file is None:
            raise
        cause = f"It has no {error}." if isinstance(error, KeyError) else error
        raise NegawattError(f"{own_file}: {cause}") from error


def own_entries(files: Files) -> list[tuple[Layer, dict[str, Any]]]:
    layers, entries = {layer.folder: layer for layer in LAYERS}, []
    for name, content in files:
        with naming(name):
            layer = layers.get(name.removeprefix(f"{RULES}/").partition("/")[0])
            if layer is None:
                raise ValueError(f"Move it into one of the folders {', '.join(layers)}.")
            for written in _listed(yaml.safe_load(content) or [], "The file"):
                entries.append((layer, _entry(layer, written) | {"own_file": name}))
    return entries


def require_sound(layer: Layer, check: Check, others: list[Check]) -> None:
    taken = {p.code for other in others for rule in other.rules for p in (rule, *rule.parts)}
    for rule in check.rules:
        if not re.fullmatch(r"[A-Za-z0-9_]+", rule.code):
            raise ValueError(f"The code {rule.code} may have only letters, digits and _.")
        if rule.code in taken:
            raise ValueError(f"Another rule has the code {rule.code}.")
        taken.add(rule.code)
    _require_plain_query(check)
    feed = all_feeds().get(check.feed or "")
    for rule in (rule for rule in check.rules if rule.severity == "error"):
        if layer is STAGING and (rule.holds or check.holds) not in HELD_KINDS:
            raise ValueError(f"`holds` must be one of {', '.join(HELD_KINDS)}.")
        if layer is RAW and (feed is None or feed.merged_in_dbt):
            raise ValueError(
                f"Rows of {check.judges} cannot be set aside one by one. Make this a doubt, "
                "or a staging rule that holds their subject."
            )


def _entry(layer: Layer, written: dict[str, Any]) -> dict[str, Any]:
    _require_keys(written, ("judges", "query", "rules"), _CHECK_KEYS)
    rules = _listed(written["rules"], "`rules`")
    if not rules:
        raise ValueError("A check has no rules.")
    for rule in rules:
        _require_keys(rule, ("code", "severity", "description"), _RULE_KEYS)
    feed = {"feed": written["judges"].removeprefix("raw.")} if layer is RAW else {}
    filled = [{"section": "Own rule", "message": ""} | rule for rule in rules]
    texts = ("code", "section", "description", "message")
    return written | feed | {"rules": [r | {n: str(r[n]) for n in texts} for r in filled]}


def _listed(written: Any, what: str) -> list[dict[str, Any]]:
    if not isinstance(written, list) or not all(isinstance(item, dict) for item in written):
        raise ValueError(f"{what} must be a list of entries, each starting with a dash.")
    return written


def _require_keys(written: dict[str, Any], needed: tuple[str, ...], known: set[str]) -> None:
    if unknown := sorted(map(str, written.keys() - known)):
        raise ValueError(f"`{unknown[0]}` is not one of {', '.join(sorted(known))}.")
    if missing := [key for key in needed if key not in written]:
        raise ValueError(f"An entry has no `{missing[0]}`.")


def _require_plain_query(check: Check) -> None:
    """It must change nothing, and show what it reads, so that it is judged again when that does."""
    with connect() as connection:
        kinds = [statement.type for statement in connection.extract_statements(check.query)]
        if kinds != [duckdb.StatementType.SELECT]:
            raise ValueError("A query must be one select statement.")
        [(tree,)] = connection.execute("select json_serialize_sql(?)", [check.query]).fetchall()
    if hidden := sorted(_tables(json.loads(tree), frozenset()) - check.reads):
        raise ValueError(f"Write {hidden[0]} as schema.table, in lower case and without quotes.")


def _tables(node: Any, ctes: frozenset[str]) -> set[str]:
    """The tables that a parsed query names, other than its own steps."""
    if isinstance(node, list):
        return set[str]().union(*(_tables(item, ctes) for item in node))
    if not isinstance(node, dict):
        return set()
    if node.get("type") == "BASE_TABLE":
        name = ".".join(filter(None, (node["schema_name"], node["table_name"])))
        return set() if name.lower() in ctes else {name}
    steps = {step["key"].lower() for step in node.get("cte_map", {}).get("map", [])}
    return _tables(list(node.values()), ctes | steps)
