"""The list of deadlines: the overdue first, each with who must do what."""

import re
from datetime import date
from pathlib import Path

from negawatt.common.database import Connection
from negawatt.reports import Report
from negawatt.reports.links import Explained, explained, site_in_list
from negawatt.reports.page import MOST_ROWS
from negawatt.reports.site import Row, rows_of, section, write_standing_page
from negawatt.reports.words import capitalized, in_words

_DEADLINES = """
    with shown as (
        from marts.deadlines where status in ({statuses})
        order by due_date {order}, item, subject limit {most}
    )
    select due_date as due, {days}, owed_by, provider, item, subject, action,
        consequence || ' (' || section || ')' as if_missed
    from shown
    left join (
        select rule as item, subject, due_date, action from marts.todo_items where kind = 'deadline'
    ) using (item, subject, due_date)
    order by due_date {order}, item, subject
"""
_SECTIONS = [
    ("Overdue", "-days_left as days_over", "'overdue'", "desc"),
    ("Still to do", "days_left", "'open'", "asc"),
    ("Lapsed", "status", "'lapsed'", "desc"),
    ("Done", "completed_on, status", "'met', 'late'", "desc"),
]
# The page of each kind of deadline that is about no single registration, by a word in its item.
_PAGES = {"compliance": "events", "retest": "events", "prd": "prd", "sell_offer": "capacity"}
_PAGES |= {"commitment": "capacity"}


def write_deadlines(connection: Connection, reports: Path) -> None:
    pages, blocks = explained(connection), []
    for title, days, statuses, order in _SECTIONS:
        sql = _DEADLINES.format(days=days, statuses=statuses, order=order, most=MOST_ROWS + 1)
        rows = rows_of(connection, sql)
        blocks.append(section(title, [_told(row, pages) for row in rows]))
    write_standing_page(connection, reports, "deadlines.html", "Deadlines", blocks)


def _told(row: Row, pages: Explained) -> Row:
    owed_by, provider, item, subject, action, if_missed = map(
        row.pop, ("owed_by", "provider", "item", "subject", "action", "if_missed")
    )
    return row | {
        "who_must_act": provider
        if provider and owed_by == "provider"
        else capitalized(in_words(owed_by)),
        "what_to_do": action or f"{capitalized(in_words(item))} of {subject}",
        "if_missed": if_missed,
        "href": _href(item, subject, pages),
    }


def _href(item: str, subject: str, pages: Explained) -> str:
    """A settlement's working if it has a page, else the sites that the subject starts by naming."""
    if page := next((page for word, page in _PAGES.items() if word in item), None):
        return f"{page}.html"
    settlement = re.fullmatch(r"(.+) on (\d{4}-\d\d-\d\d)", subject)
    if item.startswith("settlement") and settlement:
        day = date.fromisoformat(settlement[2])
        return pages.day_href(settlement[1], day) or site_in_list(settlement[1])
    return site_in_list(re.split(r" (?:on|for|by|against|proposed|notified) ", subject)[0])


REPORTS = (Report("deadlines", "What is overdue, due and done.", write_deadlines),)
