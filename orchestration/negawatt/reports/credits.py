"""Money by month, provider and zone, with a page for each month."""

from pathlib import Path

from negawatt.common.database import Connection, records
from negawatt.reports import Report
from negawatt.reports.links import (
    HELD,
    LINE,
    explained_days,
    months_with_pages,
    totals_with_pages,
    with_totals,
    with_traces,
)
from negawatt.reports.page import facts, money
from negawatt.reports.site import (
    HOW_TO_LIST,
    Row,
    money_chart,
    remove_others,
    rows_of,
    section,
    write_standing_page,
)

_TOTALS = """
    sum(credits_usd) as credits_usd, sum(charges_usd) as charges_usd,
    sum(amount_usd) as net_usd, sum(held_count) as held_count
"""
_DAYS = """
    select days.resource_id, days.operating_date as day, provider, zone, status, da_credit_usd,
        rt_credit_usd, make_whole_usd, 0 - deviation_charge_usd as deviation_charge_usd,
        da_credit_usd + rt_credit_usd + make_whole_usd - days.deviation_charge_usd as net_usd
    from marts.economic_settlement_days as days
    where operating_date between $1 and last_day($1) order by operating_date desc, resource_id
"""


def write_credits(connection: Connection, reports: Path) -> None:
    months = records(
        connection, f"select month, {_TOTALS} from shared.totals group by 1 order by 1 desc"
    )
    days, lines = explained_days(connection), totals_with_pages(connection, LINE)
    hrefs = months_with_pages(connection)
    months = [row | {"href": hrefs.get(row["month"])} for row in months]
    pages = [_write_month(connection, reports, row, days, lines) for row in months if row["href"]]
    remove_others(reports / "credits", pages)
    chart = money_chart(connection, "provider")
    held = """
        select status, item, sum(amounts_count) as amounts_count, min(first_day) as first_day,
            max(last_day) as last_day
        from shared.totals where is_held group by all order by all"""
    named = [row | {"month": f"{row['month']:%Y-%m}"} for row in months]
    blocks = [
        section("By month", named, chart, how=HOW_TO_LIST),
    ]
    for key in ("provider", "zone", "item"):
        rows = rows_of(
            connection, f"select {key}, {_TOTALS} from shared.totals group by 1 order by 1"
        )
        rows = with_totals(rows, totals_with_pages(connection, (key,)), key)
        blocks.append(section(f"By {key}", rows, how=HOW_TO_LIST))
    rows = with_totals(rows_of(connection, held), totals_with_pages(connection, HELD), *HELD)
    blocks.append(section("Held, and in none of these totals", rows, how=HOW_TO_LIST))
    write_standing_page(connection, reports, "credits.html", "Credits and charges", blocks)


def _write_month(
    connection: Connection, reports: Path, totals: Row, pages: list[Row], lines: list[Row]
) -> Path:
    month = totals["month"]
    items = """
        select item, provider, zone, sum(amount_usd) as amount_usd, sum(held_count) as held_count
        from shared.totals where month = ? group by all order by provider, zone, item"""
    pages = [
        page
        for page in pages
        if page["operating_date"].replace(day=1) == month
        and page["registration_id"] == page["resource_id"]
    ]
    lines = [line for line in lines if line["month"] == month]
    days = with_traces(rows_of(connection, _DAYS, [month]), pages, "resource_id")
    rows = with_totals(rows_of(connection, items, [month]), lines, *LINE[1:], month=month)
    for row in (*days, *rows):
        row["href"] = row["href"] and f"../{row['href']}"
    blocks = [
        facts(
            {name.title(): money(totals[f"{name}_usd"]) for name in ("credits", "charges", "net")}
            | {"Amounts held": f"{totals['held_count']:,}"}
        ),
        section("By provider, zone and item", rows, how=HOW_TO_LIST),
        section("Economic days", days),
    ]
    title = f"Credits, {month:%B %Y}"
    return write_standing_page(connection, reports, totals["href"], title, blocks)


REPORTS = (Report("credits", "Money by month, provider, zone and day.", write_credits),)
