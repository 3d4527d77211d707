"""What a caller asks of one run."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from zoneinfo import ZoneInfo


def today() -> date:
    """The market's date, whatever the machine's time zone."""
    return datetime.now(ZoneInfo("America/New_York")).date()


@dataclass(frozen=True)
class Request:
    as_of: date
    engine: str = "duckdb"
    tasks: Mapping[str, str] = field(default_factory=dict)
    """Work beyond an ordinary run. `{"nbt": "2025-07"}` is one row of the source `run.task_nbt`."""
