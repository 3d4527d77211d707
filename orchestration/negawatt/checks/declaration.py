"""What a layer, a check and a rule are. docs/extending.md gives their written form."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

RELATION = re.compile(
    r"(?<![\w.])(?:raw|run|kept|computed|seeds|staging|intermediate|marts|custom)\.\w+"
)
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

    @property
    def blocking(self) -> str:
        """The relation of its errors and doubts. Rule models read this, so that a new warning
        rebuilds none of them."""
        return f"checks.{self.folder}_blocking"

    @property
    def relations(self) -> tuple[str, ...]:
        return self.name, self.blocking, self.results


RAW = Layer("raw", "Rows whose own values break a rule. An error sets the row aside.")
STAGING = Layer("staging", "Breaches across rows and feeds. An error holds its subject.")
MEASUREMENTS = Layer(
    "measurements", "The readings, baselines and reductions that amounts use. A doubt holds them."
)
MARTS = Layer("marts", "What the results show. An error stops publication.")
LAYERS = (RAW, STAGING, MEASUREMENTS, MARTS)
SEVERITIES = ("error", "doubt", "warning")
STATEMENT = "statement"
"""What a doubt about stated money holds. Models apply it, so its query gives its `finding_id`."""


@dataclass(frozen=True)
class Rule:
    code: str
    section: str
    severity: str
    description: str
    column: str | None = None
    message: str = ""
    """What to change. `{name}` stands for that column of the failing row, `{allowed}` for the
    expectation's `value_set`, and `{observed_value}` for what it measured of a whole table."""
    expect: str = "to_be_true"
    """An expectation's full name, or what follows `expect_column_values_` in it."""
    arguments: dict[str, Any] = field(default_factory=dict)
    required: bool = False
    """A null breaks the rule. Otherwise it is not checked."""
    waivable: bool = False
    """An approval in the attestations feed lifts a breach, for the days that it covers."""
    holds: str | None = None
    """What a breach holds, where that is not what its check's other rules hold."""
    about: str | None = None
    """For a paperwork rule, the kind of subject that its records name."""
    parts: tuple["Rule", ...] = ()
    """The rules that this one expectation judges together. Each row names its own in `rule`."""

    @property
    def expectation(self) -> tuple[str, dict[str, Any]]:
        """The type and the arguments that Great Expectations is given."""
        arguments = ({"column": self.column} if self.column else {}) | self.arguments
        if self.expect == "to_be_true":
            return "expect_column_values_to_be_in_set", arguments | {"value_set": [True]}
        if "column_A" in arguments:
            arguments = {"ignore_row_if": "either_value_is_missing"} | arguments
        is_full_name = self.expect.lower().startswith("expect")
        return self.expect if is_full_name else f"expect_column_values_{self.expect}", arguments

    @property
    def columns(self) -> list[str]:
        """Those that it judges. An expectation of the whole table has none."""
        arguments = self.expectation[1]
        named = [arguments.get(name) for name in ("column", "column_A", "column_B")]
        return [name for name in (*named, *(arguments.get("column_list") or ())) if name]


@dataclass(frozen=True)
class Check:
    """One query, with a row for each subject, and the suite of rules that judges those rows."""

    judges: str
    query: str
    rules: tuple[Rule, ...]
    feed: str | None = None
    holds: str | None = None
    """What an error or a doubt keeps out of settlement, such as a `registration`. The seed
    `hold_kinds` lists the choices."""
    by_day: str | None = None
    """`operating_date` or `utc_day`, if the query gives that column, and each row rests only on
    that day's rows of the dated tables that it reads. Then only changed days are judged again."""
    own_file: str | None = None
    """Where it is written, if it is the workspace's own."""

    @property
    def name(self) -> str:
        """Its suite's name."""
        return f"{self.judges}.{self.rules[0].code}"

    @cached_property
    def reads(self) -> frozenset[str]:
        waivers = [ATTESTATIONS for rule in self.rules if rule.waivable]
        return frozenset([self.judges, *RELATION.findall(self.query), *waivers])
