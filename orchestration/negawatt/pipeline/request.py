"""What a caller asks of one run."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from zoneinfo import ZoneInfo

from negawatt.common.errors import UsageError


def today() -> date:
    """The market's date, whatever the machine's time zone."""
    return datetime.now(ZoneInfo("America/New_York")).date()


@dataclass(frozen=True)
class Request:
    as_of: date
    engine: str = "duckdb"
    tasks: Mapping[str, str] = field(default_factory=dict)
    """Work beyond an ordinary run. `{"nbt": "2025-07"}` is one row of the source `run.task_nbt`."""


def require_ended(request: Request) -> None:
    """A statement is for ever, so the real clock is asked too, and not only the as-of date."""
    month = request.tasks.get("close")
    if month is not None and month >= f"{today():%Y-%m}":
        raise UsageError(f"{month} has not ended: today is {today()}. It cannot be closed yet.")


def date_notices(request: Request, published_as_of: date | None) -> list[str]:
    notices = []
    if published_as_of and request.as_of < published_as_of:
        notices.append(
            f"This run goes back in time: it is as of {request.as_of}, and replaces a warehouse "
            f"as of {published_as_of}. Amounts and statuses are those of the earlier date."
        )
    if request.as_of > today():
        notices.append(f"This run is as of {request.as_of}, which is in the future.")
    return notices
