"""The curtailment service providers' standing at PJM."""

from negawatt.feeds.declaration import Column, Feed, Kind
from negawatt.feeds.portfolio import PERIOD

PROVIDERS = Feed(
    "providers",
    "Each provider's PJM membership. One that is not listed settles as a full member.",
    (
        Column("provider", Kind.TEXT, "The curtailment service provider.", "CSP1"),
        Column("membership", Kind.CODE, "`full` or `special`.", "full"),
        *PERIOD,
    ),
    key=("provider", "start_date", "end_date"),
    is_list=True,
)

FEEDS = (PROVIDERS,)
