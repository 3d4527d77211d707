"""A page for each total that reports show, with the amounts that make it up."""

from pathlib import Path

from markupsafe import Markup

from negawatt.common.database import Connection, records
from negawatt.reports import Report
from negawatt.reports.links import HELD, LINE, TOTALS, Explained, explained, totals_with_pages
from negawatt.reports.page import facts, money, paragraph, write_page
from negawatt.reports.shared import IS_DAILY, MOST_AMOUNTS, SIZE
from negawatt.reports.site import Row, as_of_note, days_in_words, remove_others, section
from negawatt.reports.words import capitalized, in_words

_ORDER = "abs(amount_usd) desc, operating_date desc, provider, zone, item, subject"
# The largest amounts of any total are among the largest of its lines, so `amounts` is read once.
# A month's days with the same daily amount are one row, dated on the last.
_LARGEST = f"""
    create or replace temp table largest as
    select amounts.*, operating_date as first_day, 1 as days_count from marts.amounts
    join (
        select {", ".join(LINE)}, is_held, min(least_size) as least_size
        from shared.totals where not is_daily group by all
    ) using ({", ".join(LINE)})
    where is_held = (amount_usd is null) and {SIZE} >= least_size and amount_usd is distinct from 0
    union all by name
    select {", ".join(LINE)}, subject, status, resource_id, sum(amount_usd) as amount_usd,
        max(operating_date) as operating_date, min(operating_date) as first_day,
        count(*) as days_count
    from marts.amounts where {IS_DAILY} and amount_usd is distinct from 0
    group by {", ".join(LINE)}, subject, status, resource_id, amounts.amount_usd
"""
_SUBTOTALS = """
    select {columns}, sum(amount_usd) as net_usd, sum(amounts_count) as amounts_count,
        sum(held_count) as held_count
    from shared.totals where {where} group by all order by all
"""


def write_totals(connection: Connection, reports: Path) -> None:
    pages, written = explained(connection), []
    connection.execute(_LARGEST)
    as_of = as_of_note(connection)
    for keys in TOTALS:
        totals = totals_with_pages(connection, keys)
        amounts = _amounts(connection, keys, totals)
        subtotals = _subtotals(connection, keys) if keys != LINE else []
        for total in totals:
            own = [
                {name: value for name, value in row.items() if name not in keys}
                for row in subtotals
                if all(row[key] == total[key] for key in keys)
            ]
            blocks = _blocks(keys, total, own, amounts[total["href"]], pages)
            written.append(write_page(reports, total["href"], _title(keys, total), blocks, as_of))
    remove_others(reports / "totals", written)


def _subtotals(connection: Connection, keys: tuple[str, ...]) -> list[Row]:
    by = "month" if "item" in keys else "item"
    where = "is_held" if keys == HELD else "true"
    rows = records(connection, _SUBTOTALS.format(columns=", ".join([*keys, by]), where=where))
    return [row | {"month": f"{row['month']:%Y-%m}"} if by == "month" else row for row in rows]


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
                max(least_size) filter (amounts_count >= {MOST_AMOUNTS} and not is_daily)
                    as least_size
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


def _blocks(
    keys: tuple[str, ...], total: Row, subtotals: list[Row], amounts: list[Row], pages: Explained
) -> list[Markup]:
    columns = [n for n in ("provider", "zone", "item", "subject", "status") if n not in keys]
    counts = {"Amounts": f"{total['amounts_count']:,}", "Amounts held": f"{total['held_count']:,}"}
    blocks = [facts({"Net": money(total["net_usd"])} | counts)]
    blocks += [section("Subtotals", subtotals)] if len(subtotals) > 1 else []
    for title, is_held in [("Held", True), ("Largest first", False)]:
        rows = [
            {"day": days_in_words(amount)}
            | {name: amount[name] for name in (*columns, "amount_usd")}
            | {"working": pages.link(amount)}
            for amount in amounts
            if (amount["amount_usd"] is None) == is_held
        ]
        note = "Days with the same daily amount share a row. Amounts of $0.00 are left out."
        if len(rows) == MOST_AMOUNTS:
            note += f" These are the first {MOST_AMOUNTS}: the table amounts has them all."
        blocks += [section(title, rows, paragraph(note))] if rows else []
    return blocks


def _title(keys: tuple[str, ...], total: Row) -> str:
    words = {key: in_words(total[key]) if key in HELD else total[key] for key in keys}
    if "month" in keys:
        words["month"] = f"{total['month']:%B %Y}"
    title = ", ".join(words.values())
    return f"Held: {title}" if keys == HELD else capitalized(title) if "item" in keys else title


REPORTS = (Report("totals", "The amounts that make up each total.", write_totals),)
