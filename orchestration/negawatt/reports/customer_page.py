"""A customer's statement as a page that stands alone, and prints whole on Letter and A4."""

from datetime import date
from typing import Any

from markupsafe import Markup

from negawatt.reports.customer_summary import Summary, in_words
from negawatt.reports.customer_tables import Filled
from negawatt.reports.page import MISSING, money, number, render
from negawatt.reports.site import Row

MOST_PAGE_ROWS = 1_000
_LONGEST_WHOLE_ID = 18
"""A longer id of a site may be broken across lines."""
_TITLES = {
    "Changes": "Why this differs from the version before",
    "Awaited": "What is held, and what it waits for",
    "Sites": "Your sites",
    "Events": "Your sites in each event",
    "Amounts": "Credits and charges",
    "Accepted": "Unusual data that we checked and accepted",
}
_UNITS = {
    "$": money,
    "%": lambda value: MISSING if value is None else f"{value:z,g}%",
    "kW": lambda value: number(value, 0 if value and abs(value) >= 100 else 1),
    "MWh": lambda value: number(value, 3),
}


def page_text(
    statement: Row, summary: Summary, tables: dict[str, Filled], mark: Markup, workbook: str
) -> str:
    shown = {
        title: _shown(tables[name])
        for name, title in _TITLES.items()
        if name in tables and (name != "Sites" or tables[name].row_count > 1)
    }
    return render(
        "customer.html",
        statement=statement,
        summary=summary,
        tables=shown,
        mark=mark,
        workbook=workbook,
        issued=in_words(statement["as_of_date"]),
        figure=lambda value: value if isinstance(value, str) else money(value),
    )


def _shown(table: Filled) -> dict[str, Any]:
    """Its columns as text, each with a style. `From` and `To` make one."""
    rows = table.rows[:MOST_PAGE_ROWS] + ([table.total] if table.total else [])
    columns = dict(zip(table.headers, zip(*rows, strict=True), strict=True))
    headers, cells = [], []
    for header, values in columns.items():
        label, _, unit = header.rpartition(", ")
        if header == "From":
            headers.append(("Days", "day"))
            cells.append(list(map(_days, values, columns["To"])))
        elif unit in _UNITS:
            headers.append((label if unit in "$%" else header, "number"))
            cells.append([value if value == "" else _UNITS[unit](value) for value in values])
        elif header != "To" and any(values):
            is_day = isinstance(values[0], date)
            style = "day" if is_day else "words"
            if header == "Site":
                style = "site whole" if max(map(len, values)) <= _LONGEST_WHOLE_ID else "site"
            headers.append((header, style))
            cells.append([_days(value, value) for value in values] if is_day else list(values))
    lines = list(zip(*cells, strict=True))
    return {
        "headers": headers,
        "total": lines.pop() if table.total else None,
        "rows": lines,
        "left_out": max(table.row_count - MOST_PAGE_ROWS, 0),
    }


def _days(first: Any, last: Any) -> str:
    if first == "":
        return ""
    if first is None or last is None:
        return MISSING
    if first == last:
        return f"{first.day} {first:%b}"
    if (first.year, first.month) == (last.year, last.month):
        return f"{first.day}\N{EN DASH}{last.day} {last:%b}"
    return f"{in_words(first)} \N{EN DASH} {in_words(last)}"
