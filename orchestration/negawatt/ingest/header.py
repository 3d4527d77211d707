"""A row that may be a sheet's header, and the means to find columns in it."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from negawatt.feeds import Feed
from negawatt.ingest.containers.sheet import Row, Sheet
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.options import ask_for
from negawatt.ingest.plan import Field
from negawatt.ingest.staging import Staging
from negawatt.ingest.zones import EASTERN

_CLOCKS = ("ept", "et", "local", "est", "edt", "cst", "cdt", "ct", "cpt")
_TITLED_CLOCK = re.compile(
    r"(?i)\btime(?: ?zone|(?:stamp)?s\b).{0,30}?"
    r"\b(?:utc|gmt|[ecmp]st|cdt|cpt|central|chicago|mountain|pacific|standard)\b"
)


def key_of(text: str) -> str:
    """A header with its case, spacing and punctuation taken away."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).lower())


class Header:
    def __init__(
        self, feed: Feed, sheet: Sheet, position: int, staging: Staging, file_name: str
    ) -> None:
        self.feed = feed
        self.sheet = sheet
        self.staging = staging
        self.file_name = file_name
        self.options: Mapping[str, Any] = staging.options
        self.line = sheet.head[position].line
        self.above: list[Row] = sheet.head[:position]
        self.below: list[Row] = sheet.head[position + 1 :]
        self.written = sheet.head[position].cells
        renamed = {key_of(old): new for old, new in self.options.get("columns", {}).items()}
        self.cells = [renamed.get(key_of(cell), cell) for cell in self.written]

    @cached_property
    def keys(self) -> list[str]:
        return [key_of(cell) for cell in self.cells]

    @cached_property
    def _counts(self) -> Counter[str]:
        return Counter(self.keys)

    @cached_property
    def titles(self) -> str:
        """The text above the header, a row to a line."""
        return "\n".join(" ".join(filter(None, row.cells)) for row in self.above)

    def find(self, *names: str) -> int | None:
        """The position of the first of `names` that is here."""
        for key in map(key_of, names):
            if self._counts[key] > 1:
                name = self.cells[self.keys.index(key)]
                message = f"Two columns are called {name!r}. Remove or rename one."
                raise Refusal(Problem("repeated_column", message, self.line, name))
            if key in self._counts:
                return self.keys.index(key)
        return None

    def find_time(self, *names: str) -> int | None:
        """Like `find`, where a header may also name its clock. One in UTC is preferred."""
        return self.find(
            *(name for name in names if name.endswith("_utc")),
            *(name + clock for name in names for clock in ("utc", "gmt")),
            *(clock + name for name in names for clock in ("utc", "gmt")),
            *(name + clock for name in names for clock in ("", *_CLOCKS)),
            *(f"local{name}" for name in names),
        )

    def field(self, index: int, **details: Any) -> Field:
        return Field(f"c{index}", self.written[index] or f"column {index + 1}", **details)

    def time_field(self, index: int, **details: Any) -> Field:
        return self.field(index, zone=self.zone(index), **details)

    def zone(self, index: int) -> str | None:
        """The clock that a column's header names."""
        words = re.findall(
            r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", self.cells[index]).lower()
        )
        if self.keys[index].endswith(("utc", "gmt")) or self.keys[index].startswith(("utc", "gmt")):
            return "UTC"
        if self.keys[index].endswith("ept") or words[-1:] == ["et"]:
            return EASTERN
        # People write EST for Eastern time in summer too, so the header settles nothing.
        if words[-1:] in (["est"], ["cst"]) and "standard_time" not in self.options:
            cause = f"{self.cells[index]!r} may be standard time all year, or follow the clock."
            raise ask_for(cause, "standard_time = true", "standard_time = false", line=self.line)
        if words[-1:] in (["cst"], ["cdt"], ["ct"], ["cpt"]) and "time_zone" not in self.options:
            cause = f"{self.cells[index]!r} is not Eastern time."
            raise ask_for(cause, 'time_zone = "Central"', line=self.line)
        titled = _TITLED_CLOCK.search(self.titles)
        if titled and not {"time_zone", "standard_time"} & set(self.options):
            lines = ('time_zone = "Eastern" (or the true zone)', "standard_time = true")
            raise ask_for(f"A title says {titled[0]!r}.", *lines, line=self.line)
        return None

    def constant(self, text: str, label: str) -> Field:
        """A field with the same text in every row."""
        return Field(self.staging.bind(text), label)

    def stated(self, column: str) -> Field | None:
        """The value that `format.toml` gives to a column that the file lacks."""
        if column not in self.options:
            return None
        value = str(self.options[column])
        return self.constant(value, f"{value!r} in format.toml")

    def sample(self, index: int) -> list[str]:
        """The first values of a column that are not blank."""
        cells = (row.cells[index] for row in self.below if index < len(row.cells))
        return [cell for cell in cells if cell and cell != self.written[index]]
