"""Reads the rules in `expectations/<layer>/*.yml`. docs/development.md gives their format."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import yaml
from jinja2 import Environment, StrictUndefined

from negawatt import bundle
from negawatt.database import identifier
from negawatt.feeds import all_feeds

_RELATION = re.compile(r"\b(?:raw|run|kept|computed|seeds|staging|intermediate|marts)\.\w+")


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
    """What to change. `{name}` stands for that column of the failing row."""
    expect: str = "to_be_true"
    """A Great Expectations type, less its `expect_column_values_` prefix."""
    arguments: dict[str, Any] = field(default_factory=dict)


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
        return frozenset([self.judges, *_RELATION.findall(self.query)])


@cache
def all_checks(layer: Layer) -> tuple[Check, ...]:
    return tuple(
        _check(layer, entry)
        for path in sorted((bundle.EXPECTATIONS / layer.folder).glob("*.yml"))
        for written in yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        for entry in _expand(written)
    )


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
    check = Check(**entry | {"rules": tuple(Rule(**rule) for rule in entry["rules"])})
    for rule in check.rules:
        if rule.severity not in ("error", "warning"):
            raise ValueError(f"Rule {rule.code} has no severity of error or warning.")
        if layer is STAGING and rule.severity == "error" and not check.holds:
            raise ValueError(f"Rule {rule.code} is an error, so its check must say what it holds.")
    return check
