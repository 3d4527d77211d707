"""What the standing pages share: tables and charts straight from a query, and their tidying."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from markupsafe import Markup

from negawatt.database import Connection, records, scalar
from negawatt.reports.charts import bar_chart
from negawatt.reports.page import MOST_ROWS, Link, heading, money, table, write_page

Row = dict[str, Any]

_MOST_SERIES = 8
_UNITS = {"usd": "", "usd_per_mwh": ", per MWh", "usd_per_mw_day": ", per MW-day", "count": ""}
_UNITS |= {unit.lower(): f", {unit}" for unit in ("kW", "kWh", "MW", "MWh")} | {"id": ""}
_UNITS |= {"percent": ", %", "usd_per_mw": ", per MW"}
_ACRONYMS = ("ucap", "plc", "prd", "mesl", "nbt", "da", "rt", "cbl", "lmp", "frr", "ia", "edc")


def title_of(column: str) -> str:
    """`committed_ucap_mw` is headed `Committed UCAP, MW`."""
    unit = max((u for u in _UNITS if column.endswith(f"_{u}")), key=len, default="")
    words = column.removesuffix(f"_{unit}").removeprefix("is_").split("_")
    text = " ".join(word.upper() if word in _ACRONYMS else word for word in words)
    return text[0].upper() + text[1:] + _UNITS.get(unit, "")


def rows_of(connection: Connection, sql: str, parameters: list[Any] | None = None) -> list[Row]:
    """As many rows as a table shows, and one to tell that there are more."""
    return records(connection, f"{sql} limit {MOST_ROWS + 1}", parameters)


def section(
    title: str,
    rows: list[Row],
    *above: Markup,
    empty: str = "There are none.",
    rest: str = "The command negawatt query has the rest.",
) -> Markup:
    """A heading and a table. A column `href` is not shown, but links the first column."""
    columns = [name for name in (rows[0] if rows else ()) if name != "href"]
    linked = [
        row | {columns[0]: Link(row[columns[0]], row["href"])} if row.get("href") else row
        for row in rows
    ]
    headers = {name: title_of(name) for name in columns}
    listed = table(linked, headers, empty=empty, rest=rest)
    return Markup().join([heading(title), *above, listed])


def money_chart(
    connection: Connection, split_by: str, where: str = "true", amounts: str = "shared.totals"
) -> Markup:
    """Each month's amounts, stacked by an expression of `amounts`. Small series are merged."""
    rows = connection.execute(
        f"""
        with given (category, series, amount) as (
            select strftime(month, '%Y-%m'), {split_by}, sum(amount_usd)
            from {amounts} where {where} group by all
        ),
        ranked as (
            select series, row_number() over (order by sum(abs(amount)) desc, series) as place,
                count(*) over () as places
            from given group by series
        )
        select category, if(place < {_MOST_SERIES} or places = {_MOST_SERIES}, series, 'others'),
            sum(amount)
        from given join ranked using (series) group by all order by min(place)
        """
    ).fetchall()
    categories = sorted({category for category, _, _ in rows})
    sums = {(category, name): amount for category, name, amount in rows}
    series = {name: [sums.get((c, name)) for c in categories] for _, name, _ in rows}
    return bar_chart(categories, series, y_title="Dollars", stacked=True, show=money)


def comparison_chart(rows: list[Row], label: str, columns: Mapping[str, str], unit: str) -> Markup:
    """Bars side by side, for as many of the first rows as can be read."""
    shown = rows[:24][::-1]
    series = {name: [row[column] for row in shown] for column, name in columns.items()}
    return bar_chart([label.format_map(row) for row in shown], series, y_title=unit)


def write_standing_page(
    connection: Connection, reports: Path, name: str, title: str, blocks: Iterable[Markup]
) -> Path:
    as_of = scalar(connection, "select as_of_date from marts.publication")
    return write_page(reports, name, title, blocks, f"As of {as_of}")


def remove_others(folder: Path, written: Iterable[Path]) -> None:
    """A page that is no longer written would go on showing old figures."""
    for path in set(folder.glob("*.html")) - set(written):
        path.unlink()
