"""What the standing pages share: tables and charts straight from a query, and their tidying."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

from markupsafe import Markup

from negawatt.common.database import Connection, records, scalar
from negawatt.reports.charts import bar_chart, named_bars
from negawatt.reports.page import (
    MOST_ROWS,
    Link,
    cell,
    heading,
    money,
    number,
    paragraph,
    table,
    write_page,
)
from negawatt.reports.words import capitalized, in_words, title_of

Row = dict[str, Any]

_MOST_SERIES = 8
MOST_BARS = 24
ON_REQUEST = "on request"
_HOW_TO_EXPLAIN = (
    "A row with no link has its working written on request. Open a terminal in the workspace's "
    "folder, and run negawatt explain with the row's site, registration or provider and its day, "
    "as in: negawatt explain NAME 2025-07-29"
)
HOW_TO_LIST = (
    "Only the largest totals have a page. The amounts of any other are in the table amounts, which "
    "negawatt query or any SQL client reads."
)


def rows_of(connection: Connection, sql: str, parameters: list[Any] | None = None) -> list[Row]:
    """As many rows as a table shows, and one to tell that there are more."""
    return records(connection, f"{sql} limit {MOST_ROWS + 1}", parameters)


def section(
    title: str,
    rows: list[Row],
    *above: Markup,
    empty: str = "There are none.",
    rest: str = "The command negawatt query has the rest.",
    most: int = MOST_ROWS,
    how: str = _HOW_TO_EXPLAIN,
    titles: Mapping[str, str] | None = None,
) -> Markup:
    """A heading and a table. A column `href` is not shown, but links the first column. `how`
    is said if a row's `href` is None, or its `working` is on request."""
    if any(row.get("href", "") is None or row.get("working") == ON_REQUEST for row in rows):
        above = (*above, paragraph(how))
    columns = [name for name in (rows[0] if rows else ()) if name != "href"]
    linked = [
        row | {columns[0]: Link(cell(columns[0], row[columns[0]]), row["href"])}
        if row.get("href")
        else row
        for row in rows
    ]
    headers = {name: (titles or {}).get(name) or title_of(name) for name in columns}
    listed = table(linked, headers, empty=empty, rest=rest, most=most)
    return Markup().join([heading(title), *above, listed])


def money_chart(connection: Connection, split_by: str, where: str = "true") -> Markup:
    """Each month's amounts, stacked by a column of `shared.totals`."""
    sql = f"select month, {split_by}, sum(amount_usd) from shared.totals where {where} group by all"
    return monthly_chart(connection.execute(sql).fetchall(), is_coded=split_by != "provider")


def monthly_chart(amounts: Sequence[tuple[date, str, Any]], *, is_coded: bool) -> Markup:
    """Of each month, series and amount. The smallest series are merged."""
    sizes: dict[str, Any] = defaultdict(int)
    for _, name, amount in amounts:
        sizes[name] += abs(amount or 0)
    names = sorted(sizes, key=lambda name: (-sizes[name], name))
    kept = names if len(names) <= _MOST_SERIES else names[: _MOST_SERIES - 1]
    titles = {name: capitalized(in_words(name)) if is_coded else name for name in kept}
    months = sorted({month for month, _, _ in amounts})
    series: dict[str, list[Any]] = {
        titles.get(name, "Others"): [None] * len(months) for name in names[:_MOST_SERIES]
    }
    for month, name, amount in amounts:
        if amount is not None:
            values, place = series[titles.get(name, "Others")], months.index(month)
            values[place] = (values[place] or 0) + amount
    categories = [f"{month:%Y-%m}" for month in months]
    return bar_chart(categories, series, y_title="Dollars", stacked=True, show=money)


def comparison_chart(rows: list[Row], label: str, columns: Mapping[str, str], unit: str) -> Markup:
    """Bars side by side, for as many of the first rows as can be read."""
    shown = rows[:MOST_BARS]
    series = {name: [row[column] for row in shown] for column, name in columns.items()}
    show = partial(number, places=1 if unit == "kW" else 3)
    return named_bars([label.format_map(row) for row in shown], series, unit, show)


def write_standing_page(
    connection: Connection, reports: Path, name: str, title: str, blocks: Iterable[Markup]
) -> Path:
    return write_page(reports, name, title, blocks, as_of_note(connection))


def as_of_note(connection: Connection) -> str:
    return f"As of {scalar(connection, 'select as_of_date from marts.publication')}"


def days_in_words(row: Row) -> str:
    """Of a row that may stand for several days' amounts."""
    if row["days_count"] == 1:
        return str(row["operating_date"])
    return f"{row['first_day']} to {row['operating_date']}, {row['days_count']} days"


def remove_others(folder: Path, written: Iterable[Path]) -> None:
    """A page that is no longer written would go on showing old figures."""
    for path in set(folder.glob("*.html")) - set(written):
        path.unlink()
