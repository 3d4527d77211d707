"""The curtailment service providers' standing at PJM."""

from negawatt.feeds.declaration import Column, Feed, Kind

PROVIDERS = Feed(
    "providers",
    "Each provider's PJM membership. One that is not listed settles as a full member.",
    (
        Column("provider", Kind.TEXT, "The curtailment service provider.", "CSP1"),
        Column("membership", Kind.CODE, "`full` or `special`.", "full"),
    ),
    key=("provider",),
    is_list=True,
)

FEEDS = (PROVIDERS,)
