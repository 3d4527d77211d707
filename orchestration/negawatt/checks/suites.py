"""Reads the rules in `expectations/<layer>/*.yml`. docs/development.md gives their format."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import yaml
from jinja2 import Environment, StrictUndefined

from negawatt import bundle
from negawatt.database import identifier, literal
from negawatt.feeds import all_feeds

_RELATION = re.compile(r"\b(?:raw|run|kept|computed|seeds|staging|intermediate|marts)\.\w+")
ATTESTATIONS = "staging.stg_attestations"


@dataclass(frozen=True)
class Layer:
    folder: str
    description: str

    @property
    def name(self) -> str:
        """The relation of this layer's breaches, which dbt reads as a source."""
        return f"checks.{self.folder}_breaches"

    @property
    def results(self) -> str:
        """The relation of this layer's rules with their counts."""
        return f"checks.{self.folder}_results"


RAW = Layer("raw", "Rows whose own values break a rule. An error sets the row aside.")
STAGING = Layer("staging", "Breaches across rows and feeds. An error holds its subject.")
MARTS = Layer("marts", "What the results show. An error stops publication.")
LAYERS = (RAW, STAGING, MARTS)


@dataclass(frozen=True)
class Rule:
    code: str
    section: str
    severity: str
    description: str
    column: str
    message: str
    """What to change. `{name}` stands for that column of the failing row, and `{allowed}` for
    the expectation's `value_set`."""
    expect: str = "to_be_true"
    """A Great Expectations type, less its `expect_column_values_` prefix."""
    arguments: dict[str, Any] = field(default_factory=dict)
    waivable: bool = False
    """An approval in the attestations feed lifts a breach, for the days that it covers."""
    about: str | None = None
    """For a paperwork rule, the kind of subject that its records name."""
    parts: tuple["Rule", ...] = ()
    """The rules that this one expectation judges together. Each row names its own in `rule`."""


@dataclass(frozen=True)
class Check:
    """One query, with a row for each subject, and the rules that judge its columns."""

    judges: str
    query: str
    rules: tuple[Rule, ...]
    feed: str | None = None
    holds: str | None = None
    """The kind of subject that an error keeps out of settlement, such as `registration`."""

    @property
    def reads(self) -> frozenset[str]:
        waivers = [ATTESTATIONS for rule in self.rules if rule.waivable]
        return frozenset([self.judges, *_RELATION.findall(self.query), *waivers])


@cache
def all_checks(layer: Layer) -> tuple[Check, ...]:
    return tuple(_check(layer, entry) for entry in _entries(layer))


def all_rules() -> list[tuple[Layer, Check, Rule]]:
    """Every rule that a finding can name."""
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


@cache
def _attestable_rules() -> str:
    """As SQL, each `rule` that an attestation may name. `about` is null for a waiver."""
    rows = [f"({literal(rule['code'])}, {literal(rule['about'])})" for rule in _paperwork()] + [
        f"({literal(rule['code'])}, null)"
        for layer in LAYERS
        for entry in _entries(layer)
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
            yield fill(entry, {"feed": feed, "key": ", ".join(key), "columns": ", ".join(columns)})


def _check(layer: Layer, entry: dict[str, Any]) -> Check:
    query = entry["query"].replace("$attestable_rules", _attestable_rules())
    check = Check(**entry | {"query": query, "rules": tuple(map(_rule, entry["rules"]))})
    for rule in (part for whole in check.rules for part in whole.parts or [whole]):
        if rule.expect in ("to_be_unique", "to_be_increasing", "to_be_decreasing"):
            raise ValueError(f"Rule {rule.code} compares rows, which only its query can do.")
        if layer is RAW and rule.waivable:
            raise ValueError(f"Rule {rule.code} is judged before approvals are read.")
        if rule.severity not in ("error", "warning"):
            raise ValueError(f"Rule {rule.code} has no severity of error or warning.")
        if layer is STAGING and rule.severity == "error" and not check.holds:
            raise ValueError(f"Rule {rule.code} is an error, so its check must say what it holds.")
    return check


def _rule(written: dict[str, Any]) -> Rule:
    if written.get("parts") != "paperwork":
        return Rule(**written)
    shared = written | {"parts": ()}
    parts = [
        Rule(**shared | part | {"message": f"{shared['message'].strip()} {part['description']}"})
        for part in _paperwork()
    ]
    return Rule(**shared | {"parts": tuple(parts)})
