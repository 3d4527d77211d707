"""One declaration a feed. Tables, templates, readers and docs all derive from these."""

from functools import cache

from negawatt.common.discovery import declared
from negawatt.common.errors import UsageError, nearest
from negawatt.feeds.declaration import FIRST_YEAR, LAST_YEAR, Column, Feed, Kind

__all__ = ["FIRST_YEAR", "LAST_YEAR", "Column", "Feed", "Kind", "all_feeds", "feed_named"]


@cache
def all_feeds() -> dict[str, Feed]:
    feeds: list[Feed] = declared(__name__, "FEEDS")
    return {feed.name: feed for feed in sorted(feeds, key=lambda feed: feed.name)}


def feed_named(name: str) -> Feed:
    if name not in all_feeds():
        raise UsageError(f"There is no feed {name!r}. {nearest(name, all_feeds())}")
    return all_feeds()[name]
