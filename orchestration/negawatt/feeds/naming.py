"""Which subjects and days a feed's rows name. It follows from the feed's key."""

from negawatt.common.database import identifier
from negawatt.feeds.declaration import Feed, Kind

EVERYBODY = "market"
"""The kind of a row that names no one subject. It may still name a zone."""

_KINDS = {
    "resource_id": ("resource",),
    "dispatch_group": ("resource",),
    "registration_id": ("registration",),
    "old_registration_id": ("registration",),
    "new_registration_id": ("registration",),
    "location_id": ("location",),
    "provider": ("provider",),
    "from_provider": ("provider",),
    "to_provider": ("provider",),
    "subject": ("registration", "location", "provider"),
    "pnode_id": ("pnode",),
    "edc": ("edc",),
    "station": ("station",),
    "cbl_method": ("cbl_method",),
}
_SERIES_TIMES = ("interval_start", "observed_at")
_NO_DAY = "null::date"


def named_by(feed: Feed, rows: str, for_each: str | None = None) -> str:
    """A query of `rows` for each subject and run of days that they name, with its first line.

    A row with no readable id names nothing. One with no readable day names all of its subject's
    days, or in a series of readings, those next to the subject's other rows. If it has no subject
    either, it names nothing. The days that can be read are listed beside that, since each is owed a
    held row. Rows that differ in the column `for_each` are kept apart.
    """
    apart = f"{for_each}, " if for_each else ""
    columns = {column.name for column in feed.columns}
    zone = "zone" if "zone" in feed.key else "null::varchar"
    event = ("event_id", "kind") if {"event_id", "kind"} <= columns else ("null::varchar",) * 2
    named = " union all ".join(
        f"""
        select {apart}'{kind}' as held_kind, {held_id} as held_id, {zone} as zone,
            {event[0]} as event_id, {event[1]} as event_kind,
            {first} as first_day, {last} as last_day, min(line) as line
        from given where {condition} group by all"""
        for kind, held_id, condition in _subjects(feed)
        for first, last in [_days(feed, kind)]
    )
    about = f"{apart}held_kind, held_id, zone, event_id, event_kind"
    first, last = "first_day", "last_day"
    if set(_SERIES_TIMES) & set(feed.key):
        first = f"coalesce(first_day, min(first_day) over (partition by {about}) - 1)"
        last = f"coalesce(last_day, max(last_day) over (partition by {about}) + 1)"
    return f"""
        with given as not materialized (from {rows}),
        dated as (
            select {about}, line, coalesce({first}, date '1900-01-01') as start_date,
                coalesce({last}, date '9999-01-01') as end_date, {first} is null as is_undated
            from ({named})
            where first_day is not null or held_kind <> '{EVERYBODY}' or {feed.is_list}
        ),
        marked as (
            select *, coalesce(start_date > max(end_date) over earlier + 1, true) as begins_run
            from dated
            window earlier as (
                partition by {about}, is_undated order by start_date, end_date, line
                rows between unbounded preceding and 1 preceding
            )
        )
        select {about}, min(start_date) as start_date, max(end_date) as end_date, min(line) as line
        from (
            select *, count_if(begins_run) over in_order as run
            from marked
            window in_order as (partition by {about}, is_undated order by start_date)
        )
        group by {about}, is_undated, run
    """


def first_day_of(feed: Feed) -> str:
    """SQL for the first operating day that a row names."""
    return _days(feed, EVERYBODY)[0]


def _subjects(feed: Feed) -> list[tuple[str, str, str]]:
    """Each kind of subject, with SQL for its id and for the rows that name one."""
    if feed.name == "payments":
        return [("customer", "customer", "customer is not null")]
    names = [name for name in feed.key if name in _KINDS]
    names = names or [column.name for column in feed.columns if column.name == "provider"]
    subjects = [(kind, name, f"{name} is not null") for name in names for kind in _KINDS[name]]
    if feed.name == "registrations":
        # Its provider's capacity is in doubt, but not the provider's other registrations.
        subjects.append(("registrant", "provider", "provider is not null"))
    if feed.name == "market_load":
        # It bears on everybody's share, but its participant is also owed a held row.
        is_named = "participant is not null and hour_start_utc is not null"
        subjects.append(("participant", "participant", is_named))
    if all(feed.column(name).optional for name in names):
        conditions = [f"{name} is null" for name in names]
        conditions += ["zone is not null"] * (
            "zone" in feed.key and not feed.column("zone").optional
        )
        subjects.append((EVERYBODY, "''", " and ".join(conditions) or "true"))
    return subjects


def _days(feed: Feed, kind: str) -> tuple[str, str]:
    """SQL for a row's first and last operating day. Null is no limit."""
    key = {feed.column(name).kind: name for name in reversed(feed.key)}
    if {"start", "end"} <= {column.name for column in feed.columns}:
        start, end = _day_of("start_utc"), _day_of("end_utc - interval 1 second")
        return f"least({start}, {end})", f"greatest({start}, {end})"
    if Kind.DELIVERY_YEAR in key:
        year = f"try_cast(left({key[Kind.DELIVERY_YEAR]}, 4) as int)"
        return f"make_date({year}, 6, 1)", f"make_date({year} + 1, 5, 31)"
    if Kind.TIME in key:
        return (_day_of(identifier(f"{key[Kind.TIME]}_utc")),) * 2
    if Kind.MONTH in key:
        return key[Kind.MONTH], f"last_day({key[Kind.MONTH]})"
    # A correction of a registration's dates bears most on the days that it leaves out.
    if "start_date" in feed.key and kind != "registration":
        return "start_date", "if(end_date < start_date, null, end_date)"
    if feed.name == "meter_removals":
        return _day_of("removed_at_utc"), _NO_DAY
    if Kind.DATE in key and (not feed.is_list or "operating_date" in feed.key):
        return (identifier(key[Kind.DATE]),) * 2
    return _NO_DAY, _NO_DAY


def _day_of(utc: str) -> str:
    return f"timezone('America/New_York', timezone('UTC', {utc}))::date"
