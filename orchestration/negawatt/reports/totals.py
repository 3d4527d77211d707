"""A page for each total that reports show, with the amounts that make it up."""

from pathlib import Path

from negawatt.database import Connection, records
from negawatt.reports import Report
from negawatt.reports.links import HELD, LINE, TOTALS, Explained, explained, totals_with_pages
from negawatt.reports.page import facts, money, paragraph
from negawatt.reports.shared import MOST_AMOUNTS, SIZE
from negawatt.reports.site import Row, remove_others, section, write_standing_page

_ORDER = "abs(amount_usd) desc, operating_date desc, provider, zone, item, subject"
# The largest amounts of any total are among the largest of its lines, so `amounts` is read once.
_LARGEST = f"""
    create or replace temp table largest as
    select amounts.* from marts.amounts
    join (
        select {", ".join(LINE)}, is_held, min(least_size) as least_size
        from shared.totals group by all
    ) using ({", ".join(LINE)})
    where is_held = (amount_usd is null) and {SIZE} >= least_size
"""


def write_totals(connection: Connection, reports: Path) -> None:
    pages, written = explained(connection), []
    connection.execute(_LARGEST)
    for keys in TOTALS:
        totals = totals_with_pages(connection, keys)
        amounts = _amounts(connection, keys, totals)
        written += [
            _write(connection, reports, keys, total, amounts[total["href"]], pages)
            for total in totals
        ]
    remove_others(reports / "totals", written)


def _amounts(
    connection: Connection, keys: tuple[str, ...], totals: list[Row]
) -> dict[str, list[Row]]:
    found: dict[str, list[Row]] = {total["href"]: [] for total in totals}
    names = (*keys, "href")
    sql = f"""
        select largest.*, href from largest
        join (select {", ".join(f"unnest(?) as {name}" for name in names)})
        using ({", ".join(keys)})
        join (
            select {", ".join(keys)}, is_held,
                max(least_size) filter (amounts_count >= {MOST_AMOUNTS}) as least_size
            from shared.totals where {"is_held" if keys == HELD else "true"} group by all
        ) using ({", ".join(keys)})
        where is_held = (amount_usd is null) and coalesce({SIZE} >= least_size, true)
        qualify row_number() over (partition by href, amount_usd is null order by {_ORDER})
            <= {MOST_AMOUNTS}
        order by {_ORDER}
    """
    for row in (
        records(connection, sql, [[t[name] for t in totals] for name in names]) if totals else ()
    ):
        found[row["href"]].append(row)
    return found


def _write(
    connection: Connection,
    reports: Path,
    keys: tuple[str, ...],
    total: Row,
    amounts: list[Row],
    pages: Explained,
) -> Path:
    columns = [n for n in ("provider", "zone", "item", "subject", "status") if n not in keys]
    held_count, known_count = total["held_count"], total["amounts_count"] - total["held_count"]
    counts = {"Amounts": f"{total['amounts_count']:,}", "Amounts held": f"{held_count:,}"}
    blocks = [facts({"Net": money(total["net_usd"])} | counts)]
    for title, is_held, count in [
        ("Held", True, held_count),
        ("Largest first", False, known_count),
    ]:
        rows = [
            {"day": amount["operating_date"]}
            | {name: amount[name] for name in (*columns, "amount_usd")}
            | {"explanation": pages.link(amount)}
            for amount in amounts
            if (amount["amount_usd"] is None) == is_held
        ]
        more = paragraph(f"{len(rows)} of {count:,} are shown. The table amounts has them all.")
        blocks += [section(title, rows, *[more] * (len(rows) < count))] if rows else []
    words = [f"{total[key]:%B %Y}" if key == "month" else total[key] for key in keys]
    return write_standing_page(connection, reports, total["href"], ", ".join(words), blocks)


REPORTS = (Report("totals", "The amounts that make up each total.", write_totals),)
