"""The headers that are known to change nothing, and the words in a title that may."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from negawatt.feeds import Feed, Kind
from negawatt.ingest.words import WORDS

_HARMLESS = WORDS["harmless"]
_CLOCK_WORDS = r"utc|gmt|[ecmp]st|cdt|(?:central|mountain|pacific|standard) time"
_TELLING = {feed: "|".join(words) for feed, words in WORDS["telling"].items()}


def is_harmless(feed: Feed, key: str, values: Sequence[str] = ()) -> bool:
    """Free text is harmless only while its `values` do not say what kind of row it is."""
    is_free_text = key in ("description", "source") and feed.name in _TELLING
    if is_free_text and re.search(rf"(?i)\b({_TELLING[feed.name]})\b", " ".join(values)):
        return False
    return bool(re.fullmatch("|".join((*_HARMLESS["any"], *_HARMLESS.get(feed.name, ()))), key))


def telling_word(feed: Feed, title: str, options: Mapping[str, Any]) -> str | None:
    """A word of the title that may change what the rows mean."""
    if re.match(r"(?i)\W*(name|address|customer)\b", title):
        return None
    # `Maximum demand: 512 kW` and `Printed 7/1/2025 9:00 EST` say nothing of the rows.
    if re.search(r"(?i)\d:\d\d|^(?!.*(channel|multiplier))\D*\d[\d.,/-]*( ?k\w+)?$", title):
        return None
    patterns = [_TELLING[feed.name]] if feed.name in _TELLING else []
    has_times = any(column.kind is Kind.TIME for column in feed.columns)
    if has_times and not {"time_zone", "standard_time"} & set(options):
        patterns.append(_CLOCK_WORDS)
    found = re.search(rf"(?i)\b({'|'.join(patterns)})\b", title) if patterns else None
    return found[0] if found else None
