"""A person's word that an input which is in doubt is right."""

from negawatt.feeds.declaration import Column, Feed, Kind

ACCEPTANCES = Feed(
    "acceptances",
    "Doubts that a person has looked at and accepts. `negawatt accept` writes these files.",
    (
        Column(
            "finding_id",
            Kind.TEXT,
            "The doubt, as `marts.findings` names it. The row then covers that doubt alone.",
            "f3c9a51e07b42",
            optional=True,
        ),
        Column(
            "rule",
            Kind.TEXT,
            "With no `finding_id`: the rule whose doubts are accepted, present and future.",
            optional=True,
        ),
        Column("subject", Kind.TEXT, "Whose: a file, or an id such as a site's.", optional=True),
        Column("accepted_on", Kind.DATE, "When.", "2025-08-04"),
        Column("note", Kind.TEXT, "Why the input is right.", "The utility confirmed the reading"),
        Column("accepted_by", Kind.TEXT, "Who.", optional=True),
        Column(
            "recorded_at",
            Kind.TIME,
            "When `negawatt accept` wrote the row. It tells a new acceptance from a retracted one.",
            optional=True,
        ),
    ),
    key=("finding_id", "rule", "subject"),
    is_list=True,
)

FEEDS = (ACCEPTANCES,)
