"""The saved query `trace`, read into cases: amounts that share their working, with its steps."""

import json
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime
from functools import cached_property
from itertools import groupby
from operator import itemgetter
from typing import Any
from zoneinfo import ZoneInfo

from negawatt.common import bundle
from negawatt.common.database import Connection, records, set_variables

_EASTERN = ZoneInfo("America/New_York")
_VARIABLES = ("name", "day", "item", "most_cases", "most_sites")
_KEY = itemgetter("provider", "zone", "kind", "subject", "operating_date")


@dataclass(frozen=True)
class Step:
    name: str
    about: str | None
    start: datetime | None
    """In Eastern Prevailing Time."""
    figures: dict[str, Any]
    formulas: list[str]
    arithmetic: list[str]
    file: str | None
    line: int | None


@dataclass(frozen=True)
class Case:
    provider: str
    zone: str
    kind: str
    subject: str
    day: date
    steps: list[Step]

    def named(self, name: str) -> list[Step]:
        return self._by_name.get(name, [])

    @cached_property
    def _by_name(self) -> dict[str, list[Step]]:
        steps = defaultdict(list)
        for step in self.steps:
            steps[step.name].append(step)
        return steps

    @property
    def is_traced(self) -> bool:
        """Beyond `most_cases`, a case has only its amounts."""
        return any(step.name != "amount" for step in self.steps)


def read_trace(connection: Connection, asked: Mapping[str, object]) -> list[Case]:
    """`asked` gives any of the query's variables."""
    set_variables(connection, dict.fromkeys(_VARIABLES) | dict(asked))
    rows = records(connection, bundle.saved_queries()["trace"])
    return [
        Case(provider, zone, kind, subject, day, list(map(_step, steps)))
        for (provider, zone, kind, subject, day), steps in groupby(rows, _KEY)
    ]


def _step(row: dict[str, Any]) -> Step:
    start = row["start_utc"] and row["start_utc"].replace(tzinfo=UTC).astimezone(_EASTERN)
    formulas, arithmetic = (row[n].split("; ") if row[n] else [] for n in ("formula", "arithmetic"))
    figures = json.loads(row["figures"])
    return Step(
        row["step"], row["about"], start, figures, formulas, arithmetic, row["file"], row["line"]
    )
