"""The headers that are known to change nothing, and the words in a title that may."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from negawatt.feeds import Feed, Kind

# Patterns for a header without its case, spacing and punctuation.
_ANY_FEED = (
    "notes?|comments?|remarks?|description|index|unnamed0|indexlevel0|row(number)?",
    "(account|customer|site|location|pnode|station)?name|customer",
    ".*address|city|state|zip(code)?|latitude|longitude|lat|lon|elevation",
    "(last)?(updated|modified|created)(at|on)?",
    "(bid)?datetime(beginning|ending)(ept|utc)",
)
_BY_FEED = {
    "meter": (
        ".*cost|utility|edc(account)?|source|registration(id)?|meteruid|.*tariff(name)?|rate(class|code)?",
        "deliveryservice(class|name)|totalregisteredenergy|(daily)?total(kwh)?|plcvalue|nsplvalue",
        "eventsoccurred|temp(erature)?[fc]?|powerfactor|.*kva(rh?|h)?|dayofweek|weekday",
    ),
    "lmp": (
        "voltage|equipment|type|zone|location(short)?(name|type)|time|energy|congestion|loss",
        "(systemenergy|congestion|marginalloss)price(da|rt)|occcheck|refcaseid.*|(ept|gmt)hourending",
    ),
    "zone_load": ("nercregion|mktregion",),
    "generator_offers": (
        "noloadcost|(cold|inter|hot)startcost|maxdailystarts|minruntime|(min|max|avg)eco(min|max)",
    ),
}
_CLOCK_WORDS = r"utc|gmt|[ecmp]st|cdt|(?:central|mountain|pacific|standard) time"
_TELLING = {
    "meter": "received|exported|generation|multiplier|cumulative|register|estimated|forecast"
    r"|baseline|maximum|kvarh?|therms?|channel\W+\d+|(?:service|commodity)\W+(?:natural )?gas",
    "lmp": "unverified|preliminary|forecast|kwh",
    "weather": "celsius|forecast",
    "zone_load": "forecast|kw|gw|hour.ending",
}


def is_harmless(feed: Feed, key: str, values: Sequence[str] = ()) -> bool:
    """Free text is harmless only while its `values` do not say what kind of row it is."""
    is_free_text = key in ("description", "source") and feed.name in _TELLING
    if is_free_text and re.search(rf"(?i)\b({_TELLING[feed.name]})\b", " ".join(values)):
        return False
    return bool(re.fullmatch("|".join((*_ANY_FEED, *_BY_FEED.get(feed.name, ()))), key))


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
