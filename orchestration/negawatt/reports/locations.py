"""Every site with its money, and a page for each. In a large portfolio only some have one."""

from collections import defaultdict
from pathlib import Path

from markupsafe import Markup

from negawatt.common.database import Connection, records
from negawatt.reports import Report
from negawatt.reports.charts import named_bars
from negawatt.reports.links import (
    Explained,
    event_page,
    events_with_pages,
    explained,
    site_page,
    totals_with_pages,
    with_totals,
)
from negawatt.reports.page import facts, money, paragraph, write_page
from negawatt.reports.shared import IS_DAILY, SMALL_PORTFOLIO_SITES, share
from negawatt.reports.site import (
    Row,
    as_of_note,
    days_in_words,
    monthly_chart,
    remove_others,
    rows_of,
    section,
    write_standing_page,
)

MOST_SITES = 30
_MOST_BARS = 12
_MOST_AMOUNTS = 60
# The largest earner, the largest payer and the most held take turns.
_SITES = """
    with earned as (
        select location_id,
            sum(greatest(amount_usd, 0)) filter (amount_usd is not null) as credits_usd,
            sum(least(amount_usd, 0)) filter (amount_usd is not null) as charges_usd,
            sum(amount_usd) as net_usd, sum(customer_usd) as to_customer_usd,
            count(*) - count(amount_usd) as held, max(operating_date) as last_day
        from marts.site_amounts where location_id is not null and {where} group by all
    ),
    registered as (
        select location_id,
            string_agg(distinct registration_id, ', ' order by registration_id) as registrations
        from marts.registration_locations group by all
    ),
    contracted as (
        select location_id, string_agg(distinct customer, ', ' order by customer) as customer
        from marts.dim_contracts group by all
    )
    select location_id, contracted.customer, registrations, credits_usd, charges_usd, net_usd,
        to_customer_usd, coalesce(held, 0) as held_count, last_day
    from (select location_id from marts.dim_locations where {where})
    full join earned using (location_id)
    left join registered using (location_id)
    left join contracted using (location_id)
    order by least(
        row_number() over (order by credits_usd desc, location_id),
        if(charges_usd < 0, row_number() over (order by charges_usd, location_id), null),
        if(held > 0, row_number() over (order by held desc, location_id), null)
    ), net_usd desc, location_id
"""
_NO_SITE = """
    select item, sum(amount_usd) as net_usd, count(*) - count(amount_usd) as held_count
    from marts.site_amounts where location_id is null and amount_usd is distinct from 0
    group by all order by all
"""
_OF_PAGED = "where location_id in (select location_id from paged_sites)"
_MONTHS = "select location_id, month, item, sum(amount_usd) as usd from paged_amounts group by all"
_LARGEST = "abs(amount_usd) desc, operating_date desc, item, subject, provider, registration_id"
# A month's days with the same daily amount are one row, so that they do not crowd out the events.
_AMOUNTS = f"""
    from (
        select location_id, provider, zone, item, subject, status, shared_by, resource_id,
            registration_id, sum(amount_usd) as amount_usd, max(operating_date) as operating_date,
            min(operating_date) as first_day, count(*) as days_count
        from paged_amounts where amount_usd is distinct from 0
        group by location_id, provider, zone, item, subject, status, shared_by, resource_id,
            registration_id, paged_amounts.amount_usd, if({IS_DAILY}, month, operating_date)
    )
    qualify row_number() over (partition by location_id, amount_usd is null order by {_LARGEST})
        <= {_MOST_AMOUNTS}
    order by amount_usd is not null, {_LARGEST}
"""
_EVENTS = f"""
    select location_id, operating_date as day, event_id, kind, status, target_load_kw, load_kw,
        expected_kw, delivered_kw, amount_usd
    from marts.site_events {_OF_PAGED}
    qualify row_number() over (
        partition by location_id order by event_id is null, day desc, event_id, registration_id
    ) <= {_MOST_AMOUNTS}
    order by day desc, event_id, registration_id
"""
_ABOUT = {
    "By item": """
        select location_id, item, count(*) as amounts_count,
            count(*) - count(amount_usd) as held_count, sum(amount_usd) as net_usd,
            sum(customer_usd) as to_customer_usd
        from paged_amounts group by all order by all""",
    "Location": f"""
        select location_id, zone, edc, pnode_id, capability_kw, loss_factor,
            file || ', line ' || line as source
        from marts.dim_locations {_OF_PAGED}""",
    "Registrations": f"""
        select location_id, registration_id, provider, program, start_date, end_date
        from marts.registration_locations {_OF_PAGED} order by start_date desc, registration_id""",
    "Nominations": f"""
        select location_id, delivery_year, product, measurement, status, plc_kw, nominated_kw,
            ucap_kw
        from marts.capacity_nominations {_OF_PAGED} order by delivery_year desc, registration_id""",
}
_HOW = (
    "A site with no link has its page written on request. Open a terminal in the workspace's "
    "folder, and run negawatt explain with the site and any day, such as its last day here. That "
    "writes the site's page, and the working of that day's amounts."
)


def write_sites(connection: Connection, reports: Path) -> None:
    sites = records(connection, _SITES.format(where="true"))
    paged = sites if len(sites) <= SMALL_PORTFOLIO_SITES else sites[:MOST_SITES]
    remove_others(reports / "sites", _write_pages(connection, reports, paged))
    for place, site in enumerate(sites):
        site["href"] = site_page(site["location_id"]) if place < len(paged) else None
    first = sites[:_MOST_BARS]
    series = {
        name.title(): [site[f"{name}_usd"] for site in first] for name in ("credits", "charges")
    }
    chart = named_bars([site["location_id"] for site in first], series, "", money)
    order = paragraph(
        f"All {len(sites):,} sites. The largest credits, the largest charges and the most held "
        "come first."
    )
    items = totals_with_pages(connection, ("item",))
    siteless = with_totals(rows_of(connection, _NO_SITE), items, "item")
    blocks = [
        section("By site", sites, order, chart, empty="None yet.", most=len(sites), how=_HOW),
        section("With no site", siteless, empty="Every dollar has one."),
    ]
    write_standing_page(connection, reports, "sites.html", "Sites", blocks)


def write_site(connection: Connection, reports: Path, location_id: str) -> Path | None:
    """The page of any one site, or None if no site has that id."""
    site = records(connection, _SITES.format(where="location_id = $1"), [location_id])
    if not site:
        return None
    share(connection)
    return _write_pages(connection, reports, site)[0]


def _write_pages(connection: Connection, reports: Path, sites: list[Row]) -> list[Path]:
    connection.execute(
        "create or replace temp table paged_sites as select unnest(?::varchar[]) as location_id",
        [[site["location_id"] for site in sites]],
    )
    connection.execute(
        f"create or replace temp table paged_amounts as from marts.site_amounts {_OF_PAGED}"
    )
    tables: dict[str, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for name, sql in ({"months": _MONTHS, "amounts": _AMOUNTS, "events": _EVENTS} | _ABOUT).items():
        for row in records(connection, sql):
            tables[row.pop("location_id")][name].append(row)
    pages, as_of = explained(connection), as_of_note(connection)
    events = {row["href"] for row in events_with_pages(connection)}
    return [
        write_page(
            reports,
            site_page(site["location_id"]),
            f"Site {site['location_id']}",
            _blocks(site, tables[site["location_id"]], pages, events),
            as_of,
        )
        for site in sites
    ]


def _blocks(
    site: Row, own: dict[str, list[Row]], pages: Explained, event_pages: set[str]
) -> list[Markup]:
    amounts = [
        {"day": days_in_words(row)}
        | {name: row[name] for name in ("item", "subject", "status", "shared_by", "amount_usd")}
        | {"working": pages.link(row)}
        for row in own["amounts"]
    ]
    events = [
        row | {"href": f"../{href}" if href in event_pages else None}
        for row in own["events"]
        for href in [event_page(row["event_id"], row["day"])]
    ]
    note = paragraph(
        f"The site's part of each, up to {_MOST_AMOUNTS} held and {_MOST_AMOUNTS} others. "
        "Days with the same daily amount share a row."
    )
    headlines = {name.title(): money(site[f"{name}_usd"]) for name in ("credits", "charges", "net")}
    headlines |= {"Amounts held": f"{site['held_count']:,}"}
    months = [(row["month"], row["item"], row["usd"]) for row in own["months"]]
    return [
        paragraph(f"Customer: {site['customer'] or 'none under contract'}."),
        facts(headlines | {"To the customer": money(site["to_customer_usd"])}),
        monthly_chart(months, is_coded=True),
        *(section(title, own[title]) for title in _ABOUT if own[title]),
        section("Latest events and economic days", events, empty="It has not been called."),
        section("Held and largest amounts", amounts, note, empty="It has no amount yet."),
    ]


REPORTS = (Report("sites", "Every site, with its money.", write_sites),)
