"""Money by site, with a page for each of those that matter most."""

from pathlib import Path

from negawatt.database import Connection, literal, records
from negawatt.reports import Report
from negawatt.reports.charts import bar_chart
from negawatt.reports.links import Explained, explained, totals_with_pages, with_totals
from negawatt.reports.page import facts, file_name, money, paragraph
from negawatt.reports.site import (
    Row,
    money_chart,
    remove_others,
    rows_of,
    section,
    write_standing_page,
)

MOST_SITES = 30
_MOST_AMOUNTS = 60
# The largest earner, the largest payer and the most held take turns.
_SITES = """
    with sites as (
        select location_id, string_agg(distinct customer, ', ' order by customer) as customer,
            sum(greatest(amount_usd, 0)) filter (amount_usd is not null) as credits_usd,
            sum(least(amount_usd, 0)) filter (amount_usd is not null) as charges_usd,
            sum(amount_usd) as net_usd, sum(customer_usd) as to_customer_usd,
            count(*) - count(amount_usd) as held_count
        from marts.site_amounts where location_id is not null group by all
    )
    from sites order by least(
        row_number() over (order by credits_usd desc, location_id),
        if(charges_usd < 0, row_number() over (order by charges_usd, location_id), null),
        if(held_count > 0, row_number() over (order by held_count desc, location_id), null)
    ), net_usd desc, location_id
"""
_NO_SITE = """
    select item, sum(amount_usd) as net_usd, count(*) - count(amount_usd) as held_count
    from marts.site_amounts where location_id is null and amount_usd is distinct from 0
    group by all order by all
"""
_PAGED = """
    create or replace temp table paged_amounts as
    from marts.site_amounts where location_id in (select unnest(?::varchar[]))
"""
_ITEMS = """
    select location_id, item, count(*) as amounts_count, count(*) - count(amount_usd) as held_count,
        sum(amount_usd) as net_usd, sum(customer_usd) as to_customer_usd
    from paged_amounts group by all order by all
"""
_LARGEST = "abs(amount_usd) desc, operating_date desc, item, subject, provider, registration_id"
# A daily amount stands once for each month, so that it does not crowd out the events.
_AMOUNTS = f"""
    from (
        from paged_amounts where amount_usd is distinct from 0
        qualify area = 'energy' or row_number() over (
            partition by location_id, provider, zone, item, subject, month, status
            order by abs(amount_usd) desc, operating_date desc, registration_id
        ) = 1
    )
    qualify row_number() over (partition by location_id, amount_usd is null order by {_LARGEST})
        <= {_MOST_AMOUNTS}
    order by amount_usd is not null, {_LARGEST}
"""
_OF_PAGED = "where location_id in (select location_id from paged_amounts)"
_ABOUT = {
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
    "Capacity events and tests": f"""
        select location_id, operating_date as day, event_id, kind, status, committed_kw,
            delivered_kw
        from marts.compliance_locations {_OF_PAGED}
        order by operating_date desc, event_id, registration_id""",
}


def write_sites(connection: Connection, reports: Path) -> None:
    sites = rows_of(connection, _SITES)
    paged, pages = sites[:MOST_SITES], explained(connection)
    connection.execute(_PAGED, [[site["location_id"] for site in paged]])
    queries = {"amounts": _AMOUNTS, "By item": _ITEMS} | _ABOUT
    tables = {title: records(connection, sql) for title, sql in queries.items()}
    written = []
    for site in paged:
        site["href"] = f"sites/{file_name(site['location_id'])}.html"
        written.append(_write_site(connection, reports, site, tables, pages))
    remove_others(reports / "sites", written)
    series = {
        name.title(): [site[f"{name}_usd"] for site in paged] for name in ("credits", "charges")
    }
    names = [site["location_id"] for site in paged]
    note = paragraph(
        "The largest credits, the largest charges and the most held come first. "
        f"The first {MOST_SITES} have a page. For any site, run: negawatt explain LOCATION DATE"
    )
    items = totals_with_pages(connection, ("item",))
    siteless = with_totals(rows_of(connection, _NO_SITE), items, "item")
    chart = bar_chart(names, series, y_title="Dollars", stacked=True, show=money)
    blocks = [
        section("By site", sites, note, chart, empty="No amount has a site yet."),
        section("With no site", siteless, empty="Every dollar has one."),
    ]
    write_standing_page(connection, reports, "sites.html", "Sites", blocks)


def _write_site(
    connection: Connection,
    reports: Path,
    site: Row,
    tables: dict[str, list[Row]],
    pages: Explained,
) -> Path:
    location = site["location_id"]
    own = {
        title: [
            {name: value for name, value in row.items() if name != "location_id"}
            for row in rows
            if row["location_id"] == location
        ]
        for title, rows in tables.items()
    }
    amounts = [
        {"day": row["operating_date"]}
        | {name: row[name] for name in ("item", "subject", "status", "shared_by", "amount_usd")}
        | {"explanation": pages.link(row, location)}
        for row in own.pop("amounts")
    ]
    note = paragraph(
        f"The site's part of each, up to {_MOST_AMOUNTS} held and {_MOST_AMOUNTS} others. "
        "A daily amount is shown once for each month."
    )
    headlines = {name.title(): money(site[f"{name}_usd"]) for name in ("credits", "charges", "net")}
    headlines |= {"Amounts held": f"{site['held_count']:,}"}
    of_site = f"location_id = {literal(location)}"
    blocks = [
        paragraph(f"Customer: {site['customer'] or 'none under contract'}."),
        facts(headlines | {"To the customer": money(site["to_customer_usd"])}),
        money_chart(connection, "item", of_site, "paged_amounts"),
        *(section(title, rows) for title, rows in own.items() if rows),
        section("Held and largest amounts", amounts, note),
    ]
    return write_standing_page(connection, reports, site["href"], f"Site {location}", blocks)


REPORTS = (Report("sites", "Money by site, and the sites that matter most.", write_sites),)
