"""Emergencies and tests."""

from negawatt.feeds.declaration import Column, Feed, Kind

RETEST_REQUESTED_ON = Column(
    "retest_requested_on", Kind.DATE, "For a failed test, when a retest was asked.", optional=True
)

EVENTS = Feed(
    "events",
    "Emergencies and tests: a row for each zone, or for each registration that was called.",
    (
        Column("event_id", Kind.TEXT, "The event's id.", "E1"),
        Column(
            "kind",
            Kind.CODE,
            "`emergency`, `pre_emergency`, `test` or `max_emergency`.",
            "emergency",
        ),
        Column("zone", Kind.UPPER, "The zone or sub-zone called, or `RTO`.", "DOM"),
        Column("start", Kind.TIME, "When reductions were due.", "2025-07-29 14:00"),
        Column("end", Kind.TIME, "When they were released.", "2025-07-29 18:00"),
        Column(
            "registration_id", Kind.TEXT, "Calls this one only, not the whole zone.", optional=True
        ),
        Column("lead_minutes", Kind.INTEGER, "Calls sites of this lead time only.", optional=True),
        Column("product", Kind.CODE, "Calls sites of this capacity product only.", optional=True),
        Column(
            "is_assessed",
            Kind.BOOLEAN,
            "True if all its intervals were Performance Assessment Intervals, false if none. "
            "If blank, `assessment_intervals` says.",
            optional=True,
        ),
        Column(
            "is_elected_test", Kind.BOOLEAN, "The provider elects it as its test.", optional=True
        ),
        RETEST_REQUESTED_ON,
    ),
    key=("event_id", "zone", "registration_id", "lead_minutes", "product"),
    is_list=True,
)

FEEDS = (EVENTS,)
