"""A row that may be a sheet's header, and the means to find columns in it."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import cache, cached_property, lru_cache
from typing import Any

from negawatt.feeds import Feed
from negawatt.ingest.containers.sheet import Row, Sheet
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.downloads import FOLDER, Download, download_for
from negawatt.ingest.options import ask_for, checked_options
from negawatt.ingest.plan import Field
from negawatt.ingest.staging import Staging
from negawatt.ingest.words import key_of
from negawatt.ingest.zones import EASTERN, fixed

_CLOCKS = ("ept", "et", "local", "est", "edt", "cst", "cdt", "ct", "cpt")
_TITLED_CLOCK = re.compile(
    r"(?i)\btime(?: ?zone|(?:stamp)?s\b).{0,30}?"
    r"\b(?:utc|gmt|[ecmp]st|[cmp]dt|ct|cpt|central|chicago|mountain|pacific|standard)\b.{0,20}"
)
_ZONE_WORDS = {
    "UTC": {"utc", "gmt"},
    "Central": {"cst", "cdt", "ct", "cpt", "central", "chicago"},
    "Mountain": {"mst", "mdt", "mountain"},
    "Pacific": {"pst", "pdt", "pacific"},
}
_CHANNEL_TITLE = re.compile(
    r"(?i)(?:(?:read(?:ing)? type|energy|kwh)\W+)*(delivered|received)(?:\W+(?:energy|kwh)\)?)*"
)
_SIDES = {"start": {"start", "starting", "begin", "beginning"}, "end": {"end", "ending", "he"}}


def _words(text: str) -> list[str]:
    return re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower())


def label_of(title: Row) -> str:
    """The key of `Account Number` in `Account Number: 42` or in `Account Number, 42`."""
    return key_of(re.split("[:,]", _title_text(title), maxsplit=1)[0])


def _title_text(title: Row) -> str:
    text = ",".join(cell.rstrip(":") for cell in title.cells if cell)
    return f"channel,{named[1]}" if (named := _CHANNEL_TITLE.fullmatch(text)) else text


@lru_cache(1_000)
def _ranks(names: tuple[str, ...]) -> dict[str, int]:
    return {key: rank for rank, key in enumerate(dict.fromkeys(map(key_of, names)))}


@cache
def _time_ranks(names: tuple[str, ...]) -> dict[str, int]:
    return _ranks(
        (
            *(name for name in names if name.endswith("_utc")),
            *(name + clock for name in names for clock in ("utc", "gmt")),
            *(clock + name for name in names for clock in ("utc", "gmt")),
            *(name + clock for name in names for clock in ("", *_CLOCKS)),
            *(clock + name for name in names for clock in _CLOCKS),
        )
    )


class Header:
    def __init__(
        self, feed: Feed, sheet: Sheet, position: int, staging: Staging, file_name: str
    ) -> None:
        self.feed = feed
        self.sheet = sheet
        self.staging = staging
        self.file_name = file_name
        self.line = sheet.head[position].line
        self.above: list[Row] = sheet.head[:position]
        self.below: list[Row] = sheet.head[position + 1 :]
        self.written = sheet.head[position].cells
        self.download = Download()
        if feed.name == "meter":
            keys, labels = list(map(key_of, self.written)), list(map(label_of, self.above))
            self.download = download_for(keys, labels, staging.options.get(FOLDER, ()))
        self.options: Mapping[str, Any] = checked_options(self.download.options) | dict(
            staging.options
        )
        renamed = {key_of(old): new for old, new in self.options.get("columns", {}).items()}
        self.cells = [renamed.get(key_of(c)) or self.download.renamed(c) for c in self.written]
        self.heeded_lines: set[int] = set()
        """The title rows that a layout has acted on."""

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

    def rename(self, names: Mapping[int, str]) -> None:
        """For the columns that a layout knows by their place or their cells."""
        self.cells = [names.get(index, cell) for index, cell in enumerate(self.cells)]
        self.keys = list(map(key_of, self.cells))
        self._counts = Counter(self.keys)

    def find(self, *names: str) -> int | None:
        """The position of the first of `names` that is here."""
        return self._best(_ranks(names))

    def find_time(self, *names: str) -> int | None:
        """Like `find`, where a header may also name its clock. One in UTC is preferred."""
        return self._best(_time_ranks(names))

    def _best(self, ranks: dict[str, int]) -> int | None:
        if not (found := ranks.keys() & self._counts.keys()):
            return None
        key = min(found, key=ranks.__getitem__)
        if self._counts[key] > 1:
            name = self.cells[self.keys.index(key)]
            message = f"Two columns are called {name!r}. Remove or rename one."
            raise Refusal(Problem("repeated_column", message, self.line, name))
        return self.keys.index(key)

    def field(self, index: int, **details: Any) -> Field:
        return Field(f"c{index}", self.written[index] or f"column {index + 1}", **details)

    def time_field(self, index: int, **details: Any) -> Field:
        return self.field(index, zone=self.zone(index), **details)

    def is_mapped(self, index: int) -> bool:
        """Whether the column is renamed. Its own header still says what it says."""
        return self.cells[index] != self.written[index]

    def side(self, index: int, named: str | None) -> str | None:
        """Whether a column's times `start` or `end` their intervals; `named` is by its name."""
        stated = self.options.get("timestamps")
        if self.is_mapped(index):
            words = set(_words(self.written[index]))
            sides = [side for side, names in _SIDES.items() if words & names]
            named = sides[0] if len(sides) == 1 else stated or self._titled_side() or named
        if named and stated and named != stated:
            self.overrule("timestamps", f"{self.written[index]!r}")
        return named or stated or self._titled_side()

    def _titled_side(self) -> str | None:
        if titled := re.search(r"(?i)(hour|interval|period).ending", self.titles):
            lines = ('timestamps = "end"', 'timestamps = "start"')
            raise ask_for(f"A title says {titled[0]!r}.", *lines, line=self.line)
        return None

    def overrule(self, option: str, by: str) -> None:
        message = f"format.toml sets {option}, but {by} says otherwise, and the file is followed."
        self.staging.note("option_not_used", message, self.line)

    def zone(self, index: int) -> str | None:
        """The clock that a column's header names."""
        name = self.written[index]
        text = f"{name} {self.cells[index]}" if self.is_mapped(index) else name
        words, key = set(_words(text)), self.keys[index]
        if offset := re.search(r"(?i)(?:utc|gmt) ?([-+](?:0?\d|1[0-2]))(?::?00)?\b", text):
            return fixed(int(offset[1]))
        if words & {"utc", "gmt"} or key.endswith(("utc", "gmt")) or key.startswith(("utc", "gmt")):
            return "UTC"
        if key.endswith("ept") or words & {"et", "ept"}:
            return EASTERN
        self._require_clock(f"{name!r}", words)
        titled = _TITLED_CLOCK.search(self.titles)
        if titled and "time_zone" not in self.options:
            self._require_clock(f"The title {titled[0]!r}", set(_words(titled[0])))
        return None

    def _require_clock(self, what: str, words: set[str]) -> None:
        """Asks for the options that words such as `CST` call for, unless they are set."""
        # People write EST for Eastern time in summer too, so the word settles nothing.
        is_standard = words & {"est", "cst", "mst", "pst", "lst", "standard"}
        is_settled = "standard_time" in self.options or self.options.get("time_zone") == "UTC"
        if is_standard and not is_settled:
            cause = f"{what} may be standard time all year, or follow the clock."
            raise ask_for(cause, "standard_time = true", "standard_time = false", line=self.line)
        for zone, names in _ZONE_WORDS.items():
            if words & names and "time_zone" not in self.options:
                cause = f"{what} is not Eastern time."
                raise ask_for(cause, f'time_zone = "{zone}"', line=self.line)

    def titled(self, name: str, value: str = "[^,]+") -> Field | None:
        """The value of a title row such as `Account Number, 0042`, given patterns for both."""
        renamed = {key_of(old): new for old, new in self.download.titles.items()}
        # A customer with no data leaves its titles above the next one's.
        for key, row in {label_of(row): row for row in self.above}.items():
            text = _title_text(row)
            if key in renamed:
                text = renamed[key] + re.sub(r"^[^:,]*", "", text)
            label = rf"(?:{name})\s*[:,]\s*"
            # Among other pairs, only a value with a digit is told from the next label.
            among = rf"(?i)(?:^|,)\s*{label}(?=[^,]*\d)({value})(?:$|,[a-z #.]+[:,])"
            if title := re.fullmatch(rf"(?i){label}({value})", text) or re.search(among, text):
                return self.constant(title[1], f"{title[1]!r} on line {row.line}")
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
