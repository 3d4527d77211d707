"""The list of events, and a page for each event and economic day with its sites."""

import shlex
from collections import defaultdict
from datetime import UTC
from pathlib import Path

from markupsafe import Markup

from negawatt.common.database import Connection, records
from negawatt.reports import Report
from negawatt.reports.charts import Series, line_chart
from negawatt.reports.event_sites import RESULT, SITE_COLUMNS, WEAKEST_FIRST, sites_of
from negawatt.reports.links import (
    Explained,
    event_page,
    events_with_pages,
    explained,
    site_in_list,
    working,
)
from negawatt.reports.page import clock_time, facts, money, number, paragraph, write_page
from negawatt.reports.shared import share
from negawatt.reports.site import (
    MOST_BARS,
    Row,
    as_of_note,
    comparison_chart,
    remove_others,
    rows_of,
    section,
    write_standing_page,
)
from negawatt.reports.words import capitalized, in_words

_PAGED = """
    join shared.events as paged on paged.event_id is not distinct from sites.event_id
        and paged.economic_day is not distinct from
            if(sites.event_id is null, sites.operating_date, null)
"""
_SHOWN = f"""
    with wanted as (
        select place, shown_count, sites.* from marts.site_events as sites {_PAGED} where has_page
    ),
    first_rows as (
        from wanted qualify row_number() over (partition by place order by {WEAKEST_FIRST})
            <= shown_count
    )
    select *, {RESULT} as result_status from first_rows order by place, {WEAKEST_FIRST}
"""
_OF_PROVIDERS = f"""
    with netted as (
        select event_id, min(operating_date) as day, min(kind) as kind, provider, zone,
            if(program = 'prd', 'prd', 'capacity') as program, bool_or(is_assessed) as is_assessed,
            count(location_id) as sites_count, sum(expected_kw) as expected_kw,
            if(
                count(delivered_kw) filter (expected_kw is not null) = count(expected_kw),
                sum(delivered_kw) filter (expected_kw is not null), null
            ) as delivered_kw,
            sum(delivered_mwh) as energy_mwh, sum(amount_usd) as amount_usd,
            sum(held_count) as held_count
        from marts.site_events where event_id is not null group by all
    )
    select event_id, day, kind, provider, zone, program, {RESULT} as result_status, is_assessed,
        expected_kw, delivered_kw,
        if(delivered_kw < expected_kw, expected_kw - delivered_kw, 0 * delivered_kw)
            as shortfall_kw,
        energy_mwh, amount_usd, held_count
    from netted order by day desc, event_id, provider, zone, program
"""
# A forfeited day is settled at nothing, whatever was shed, and so is left out of the record.
_DAYS = """
    create or replace temp table days as
    select resource_id, operating_date, provider, forfeit_reason is not null as is_forfeited,
        lacks_hour, if(is_forfeited, null, hours.expected) as expected,
        if(is_forfeited, null, hours.delivered) as delivered
    from (
        select resource_id, operating_date, count(delivered_mwh) < count(*) as lacks_hour,
            sum(if(delivered_mwh is null, null, obligation_mw)) as expected,
            sum(delivered_mwh) as delivered
        from marts.economic_settlement_hours group by all
    ) as hours
    join marts.economic_settlement_days using (resource_id, operating_date)
"""
_MEASURED = """
    select {}, count(*) as dispatches_count, count(*) filter (lacks_hour) as unmeasured_count,
        count(*) filter (is_forfeited) as forfeited_count, sum(expected) as expected_mwh,
        sum(delivered) as delivered_mwh,
        100 * sum(delivered) / nullif(sum(expected), 0) as delivered_percent
    from days group by all
"""
_RECORD = (
    "The MWh leave out what is not measured, and days that were forfeited for their paperwork."
)
_TERMS = (
    "The target is the metered load to stay at or under. Expected and delivered are reductions, "
    "with losses, as they are billed: a forfeited day delivers 0. All are means over the event."
)
_KW = {"expected_kw": "Expected", "delivered_kw": "Delivered"}


def write_events(connection: Connection, reports: Path) -> None:
    events, providers = events_with_pages(connection), records(connection, _OF_PROVIDERS)
    pages, as_of, sites = explained(connection), as_of_note(connection), defaultdict(list)
    for row in records(connection, _SHOWN):
        sites[row["place"]].append(row)
    written = [
        _write_event(reports, event, providers, sites[event["place"]], pages, as_of)
        for event in events
    ]
    remove_others(reports / "events", written)
    uncalled = [
        {name: event[name] for name in ("event_id", "day", "kind", "zones", "href")}
        for event in events
        if not event["rows_count"]
    ]
    _write_list(connection, reports, providers, uncalled, set(written))


def write_event(connection: Connection, reports: Path, event_id: str) -> Path | None:
    """The page of any one event with all its sites, or None if no event has that id."""
    if not (sites := sites_of(connection, event_id)):
        return None
    share(connection)
    (event,) = records(connection, "from shared.events where event_id = ?", [event_id])
    providers, pages = records(connection, _OF_PROVIDERS), explained(connection)
    return _write_event(reports, event, providers, sites, pages, as_of_note(connection))


def _write_list(
    connection: Connection,
    reports: Path,
    providers: list[Row],
    uncalled: list[Row],
    written: set[Path],
) -> None:
    def linked(row: Row) -> Row:
        href = event_page(row.get("event_id"), row["day"])
        return row | {"href": href if reports / href in written else None}

    connection.execute(_DAYS)
    days = rows_of(connection, _MEASURED.format("operating_date as day") + "order by day desc")
    resources = _MEASURED.format("resource_id, provider") + "order by delivered_percent, 1, 2"
    weakest = [
        row | {"href": site_in_list(row["resource_id"])} for row in rows_of(connection, resources)
    ]
    expected = [row for row in providers if row["expected_kw"]]
    energy = {"expected_mwh": "Expected", "delivered_mwh": "Delivered"}
    blocks = [
        section(
            "Emergencies and tests",
            [linked(_without(row, "program", "energy_mwh")) for row in providers],
            paragraph(
                "Expected is the commitment as it is billed. A shortfall is charged only where the "
                "event is assessed. Each event lists its sites."
            ),
            comparison_chart(expected, "{day} {provider} {zone}", _KW, "kW"),
        ),
        section("Events that called no site", uncalled) if uncalled else Markup(),
        section(
            "Economic dispatch by day",
            list(map(linked, days)),
            paragraph(_RECORD),
            comparison_chart(days[:12], "{day}", energy, "MWh"),
        ),
        section("Economic dispatch by resource, weakest first", weakest),
    ]
    write_standing_page(connection, reports, "events.html", "Events", blocks)


def _write_event(
    reports: Path, event: Row, providers: list[Row], sites: list[Row], pages: Explained, as_of: str
) -> Path:
    event_id, day = event["event_id"], event["day"]
    headlines = {
        "Amount": money(event["amount_usd"]),
        "Amounts held": f"{event['held_count']:,}",
        "Sites": f"{event['sites_count']:,}",
        "Expected, kW": number(event["expected_kw"]),
        "Delivered, kW": number(event["delivered_kw"]),
    }
    if event["unmeasured_count"]:
        headlines["Sites not measured"] = f"{event['unmeasured_count']:,}"
    blocks = [facts(headlines)]
    if event["start_utc"] and event["end_utc"]:
        start, end = (clock_time(event[n].replace(tzinfo=UTC)) for n in ("start_utc", "end_utc"))
        blocks.insert(0, paragraph(f"In {event['zones']}, from {start} to {end}."))
    if event_id and event["is_assessed"] is False:
        blocks.append(
            paragraph(
                "Nothing in this event is assessed, so no shortfall is charged. It had no "
                "Performance Assessment Interval, fell outside the product's hours or was "
                "voluntary."
            )
        )
    if own := [row for row in providers if event_id and row["event_id"] == event_id]:
        rows = [
            _without(row, "event_id", "day", "kind", "program")
            | {"working": working(_of_provider(row, row["program"], pages), "../")}
            for row in own
        ]
        blocks.append(section("By provider", rows))
    blocks.append(_sites(event, sites, pages))
    kind = capitalized(in_words(event["kind"]))
    title = f"{kind} {event_id or 'dispatch'} on {day:%A, %d %B %Y}"
    return write_page(reports, event_page(event_id, day), title, blocks, as_of)


def _sites(event: Row, sites: list[Row], pages: Explained) -> Markup:
    named = [row | {"location_id": row["location_id"] or "(no site)"} for row in sites]
    rows = [
        {name: row[name] for name in SITE_COLUMNS}
        | {"working": working(_of_site(row, pages), "../")}
        for row in named
    ]
    notes = [_TERMS]
    if any(row["target_status"] == "adjustment_to_come" for row in sites):
        notes.append("The day's own load or weather can still move some targets.")
    if len(sites) < event["rows_count"]:
        rest = (
            f"negawatt explain {shlex.quote(event['event_id'])} {event['day']} writes this page "
            "with them all."
            if event["event_id"]
            else "The table site_events has them all."
        )
        notes.append(
            f"These are the {len(sites)} furthest short, of {event['rows_count']:,}. {rest}"
        )
    return section(
        "Sites against their targets, furthest short first",
        rows,
        paragraph(" ".join(notes)),
        comparison_chart(named, "{location_id}", _KW, "kW")
        or comparison_chart(named, "{location_id}", {"target_load_kw": "Target load"}, "kW"),
        _all_sites(sites) if len(sites) > MOST_BARS else Markup(),
        empty="No site on file was called.",
        most=len(rows),
        titles=SITE_COLUMNS,
    )


def _all_sites(sites: list[Row]) -> Markup:
    """Too many to name, they are drawn as one line, through at most 200 of them."""
    percents = sorted(
        100 * row["delivered_kw"] / row["expected_kw"]
        for row in sites
        if row["expected_kw"] and row["delivered_kw"] is not None
    )
    ranked = list(enumerate(percents, start=1))
    points = ranked[:: len(ranked) // 200 + 1] + ranked[-1:]
    target = [(rank, 100) for rank, _ in (*ranked[:1], *ranked[-1:])]
    return line_chart(
        [Series("Expected", target, "dashed"), Series("Delivered", points)],
        x_title="Sites, weakest first",
        y_title="% of expected",
    )


def _of_provider(row: Row, program: str, pages: Explained) -> str | None:
    area = "prd" if program == "prd" else "capacity"
    return pages.event_href(row["event_id"], row["provider"], row["zone"], area)


def _of_site(row: Row, pages: Explained) -> str | None:
    if not row["event_id"]:
        return pages.day_href(row["registration_id"], row["operating_date"])
    of_energy = pages.event_href(
        row["event_id"], row["provider"], row["zone"], "energy", row["registration_id"]
    )
    of_capacity = _of_provider(row, row["program"], pages)
    return (of_capacity or of_energy) if row["expected_kw"] else of_energy


def _without(row: Row, *names: str) -> Row:
    return {name: value for name, value in row.items() if name not in names}


REPORTS = (Report("events", "Each event's sites against their targets.", write_events),)
