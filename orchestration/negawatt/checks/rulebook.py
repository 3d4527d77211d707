"""Reads the rules in `expectations/<layer>/*.yml`, and a workspace's own beside them."""

import csv
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import yaml
from jinja2 import Environment, StrictUndefined

from negawatt.checks.declaration import (
    LAYERS,
    MARTS,
    MEASUREMENTS,
    RAW,
    SEVERITIES,
    STAGING,
    STATEMENT,
    Check,
    Layer,
    Rule,
)
from negawatt.checks.own_rules import naming, own_entries, require_sound
from negawatt.common import bundle
from negawatt.common.database import identifier, literal
from negawatt.feeds import all_feeds
from negawatt.workspace.extensions import Files

_DAYS = {"operating_date": "operating_date"} | dict.fromkeys(
    ("interval_start_utc", "hour_start_utc"), "utc_day"
)
"""For the time in a feed's key, the day by which its rows are judged."""


def all_checks(layer: Layer, own: Files = ()) -> tuple[Check, ...]:
    return _rulebook(own)[layer]


def all_rules() -> list[tuple[Layer, Check, Rule]]:
    """Every rule of the product's that a finding can name."""
    return [
        (layer, check, part)
        for layer in LAYERS
        for check in all_checks(layer)
        for rule in check.rules
        for part in rule.parts or [rule]
    ]


def applied_rules() -> list[list[str]]:
    """The rules that models carry out: what holds, its section, and where it shows."""
    return list(_read(bundle.EXPECTATIONS / "applied.yml"))


@cache
def _rulebook(own: Files) -> dict[Layer, tuple[Check, ...]]:
    entries = [(layer, entry) for layer in LAYERS for entry in _entries(layer)] + own_entries(own)
    attestable = _attestable_rules([entry for _, entry in entries])
    checks: list[tuple[Layer, Check]] = []
    for layer, entry in entries:
        with naming(entry.get("own_file")):
            check = _check(layer, entry, attestable)
            if check.own_file:
                require_sound(layer, check, [other for _, other in checks])
        checks.append((layer, check))
    return {layer: tuple(check for at, check in checks if at is layer) for layer in LAYERS}


def _read(path: Path) -> Any:
    return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


@cache
def _entries(layer: Layer) -> list[dict[str, Any]]:
    paths = sorted((bundle.EXPECTATIONS / layer.folder).glob("*.yml"))
    return [entry for path in paths for written in _read(path) for entry in _expand(written)]


@cache
def _paperwork() -> list[dict[str, Any]]:
    return [
        {"code": code, "about": about, "severity": severity}
        | {"section": section, "description": description}
        for about, rules in _read(bundle.EXPECTATIONS / "paperwork.yml").items()
        for code, (severity, section, description) in rules.items()
    ]


def _attestable_rules(entries: list[dict[str, Any]]) -> str:
    """As SQL, each `rule` that an attestation may name. `about` is null for a waiver."""
    rows = [f"({literal(rule['code'])}, {literal(rule['about'])})" for rule in _paperwork()] + [
        f"({literal(rule['code'])}, null)"
        for entry in entries
        for rule in entry["rules"]
        if rule.get("waivable")
    ]
    return f"(from (values {', '.join(rows)}) as listed (rule, about))"


def _expand(entry: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """An entry marked `each_feed` is a Jinja template, filled in from each feed's declaration."""
    if not entry.pop("each_feed", False):
        yield entry
        return
    jinja = Environment(undefined=StrictUndefined, autoescape=False)
    template = cache(jinja.from_string)

    def fill(value: Any, names: dict[str, Any]) -> Any:
        if isinstance(value, dict):
            return {key: fill(item, names) for key, item in value.items()}
        if isinstance(value, list):
            return [fill(item, names) for item in value]
        return template(value).render(names) if isinstance(value, str) else value

    for feed in all_feeds().values():
        key = [identifier(name) for name in feed.stored_names(feed.key)]
        columns = [identifier(column.stored_name) for column in feed.columns]
        if not feed.merged_in_dbt and len(columns) > len(key):
            names = {"feed": feed, "key": ", ".join(key), "columns": ", ".join(columns)}
            day = _DAYS.get(feed.key_time or "")
            names |= {"day": day or "day", "time": feed.key_time if day else "null"}
            yield fill(entry, names) | {"by_day": day}


def _check(layer: Layer, entry: dict[str, Any], attestable_rules: str) -> Check:
    query = entry["query"].replace("$attestable_rules", attestable_rules)
    query = re.sub(r"\$plain\(([\w.]+)\)", lambda found: _plain_id(found[1]), query)
    check = Check(**entry | {"query": query, "rules": tuple(map(_rule, entry["rules"]))})
    for rule in (part for whole in check.rules for part in whole.parts or [whole]):
        if layer is RAW and rule.waivable:
            raise ValueError(f"Rule {rule.code} is judged before approvals are read.")
        if check.holds != STATEMENT or check.own_file:
            _require_severity(layer, rule, rule.about or rule.holds or check.holds)
        if check.by_day and (not rule.columns or "row_condition" in rule.arguments):
            raise ValueError(f"Rule {rule.code} is not of single rows, so it cannot go by day.")
    return check


def _plain_id(column: str) -> str:
    """SQL for an id without its case, marks and leading zeros, or a spreadsheet's final `.0`."""
    plain = f"lower({column})"
    for pattern, replacement in (
        (r"(\d)\.0+$", r"\1"),
        (r"(\d)[^\pL\d]+(\d)", r"\1:\2"),
        (r"[^\pL\d:]", ""),
        (r"(^|\D)0+(\d)", r"\1\2"),
    ):
        plain = f"regexp_replace({plain}, '{pattern}', '{replacement}', 'g')"
    return plain


def _require_severity(layer: Layer, rule: Rule, holds: str | None) -> None:
    if rule.severity not in SEVERITIES:
        raise ValueError(f"Rule {rule.code} has no severity of error, doubt or warning.")
    if rule.severity == "doubt" and layer is MARTS:
        raise ValueError(
            f"Rule {rule.code} is judged after amounts are held, so it cannot be a doubt. "
            "Move it to the folder measurements."
        )
    can_hold = rule.severity == "doubt" or (rule.severity, layer) == ("error", MEASUREMENTS)
    if layer is STAGING and rule.severity == "error":
        if not holds:
            raise ValueError(f"Rule {rule.code} is an error, so its check must say what it holds.")
    elif can_hold and holds not in _hold_kinds():
        raise ValueError(f"`holds` of rule {rule.code} must be one of {', '.join(_hold_kinds())}.")


@cache
def _hold_kinds() -> list[str]:
    listed = (bundle.DBT_PROJECT / "seeds" / "hold_kinds.csv").read_text(encoding="utf-8")
    return [row["holds"] for row in csv.DictReader(listed.splitlines())]


def _rule(written: dict[str, Any]) -> Rule:
    if written.get("parts") != "paperwork":
        return Rule(**written)
    shared = written | {"parts": ()}
    parts = [
        Rule(**shared | part | {"message": f"{shared['message'].strip()} {part['description']}"})
        for part in _paperwork()
    ]
    return Rule(**shared | {"parts": tuple(parts)})
