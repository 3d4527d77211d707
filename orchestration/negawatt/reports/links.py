"""Which amounts and totals have a page. Every report asks here, so that no link leads nowhere."""

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from operator import itemgetter
from typing import Any
from urllib.parse import urlencode

from negawatt.common.database import Connection, records
from negawatt.reports.page import Link, file_name
from negawatt.reports.site import ON_REQUEST, Row

MOST_MONTHS = 36
_KEY = itemgetter("provider", "zone", "subject", "operating_date")
LINE = ("month", "provider", "zone", "item")
HELD = ("status", "item")
# What the amounts of a total have in common, and how many such totals have a page.
TOTALS: dict[tuple[str, ...], int] = {
    ("provider",): 50,
    ("zone",): 30,
    ("item",): 30,
    HELD: 30,
    LINE: 200,
}


@dataclass(frozen=True)
class Explained:
    """The amounts that have a page, each row with its `href`."""

    days: list[Row]
    others: list[Row]

    def href(self, amount: Mapping[str, Any]) -> str | None:
        """Of a row of `amounts`, or of `site_amounts`, which leads to its own registration's."""
        if not amount["item"].startswith(("economic", "special_member_payment")):
            return self._others.get(_KEY(amount))
        whose = amount.get("registration_id") or amount["resource_id"]
        return self.day_href(whose, amount["operating_date"])

    def day_href(self, name: str, day: date) -> str | None:
        """Of a registration's or a dispatch group's economic day."""
        return self._days.get((name, day))

    def event_href(
        self, event_id: str, provider: str, zone: str, area: str, resource_id: str | None = None
    ) -> str | None:
        """Of a provider's charge in an event, or of a registration's energy."""
        return self._events.get((event_id, provider, area, resource_id or zone))

    @cached_property
    def _events(self) -> dict[tuple[str, ...], str]:
        return {
            (r["event_id"], r["provider"], r["area"], r["resource_id"] or r["zone"]): r["href"]
            for r in self.others
        }

    @cached_property
    def _days(self) -> dict[tuple[str, date], str]:
        return {(row["registration_id"], row["operating_date"]): row["href"] for row in self.days}

    @cached_property
    def _others(self) -> dict[object, str]:
        return {_KEY(row): row["href"] for row in self.others}

    def link(self, amount: Mapping[str, Any]) -> Link | str:
        return working(self.href(amount), "../")


def working(href: str | None, root: str = "") -> Link | str:
    """A row's last cell. `section` says how to get what is on request."""
    return Link("Explain", root + href) if href else ON_REQUEST


def page_name(name: str, day: object, folder: str = "explain") -> str:
    return f"{folder}/{file_name(name)}_{day}.html"


def site_page(location_id: str) -> str:
    return f"sites/{file_name(location_id)}.html"


def event_page(event_id: str | None, day: date) -> str:
    """An economic day has no id."""
    return f"events/{file_name(event_id) if event_id else f'economic.{day}'}.html"


def site_in_list(text: str) -> str:
    """The list of sites, searched for a location or a registration."""
    return f"sites.html#{urlencode({'find': text})}"


def explained_days(connection: Connection) -> list[Row]:
    return [
        row | {"href": page_name(row["registration_id"], row["operating_date"])}
        for row in records(connection, "from shared.days")
    ]


def explained_others(connection: Connection) -> list[Row]:
    rows = records(connection, "from shared.others")
    for row in rows:
        name = shlex.join([row["provider"], row["zone"], row["subject"]])
        row["href"] = page_name(name, row["operating_date"], "traces")
    return rows


def explained(connection: Connection) -> Explained:
    return Explained(explained_days(connection), explained_others(connection))


def events_with_pages(connection: Connection) -> list[Row]:
    rows = records(connection, "from shared.events where has_page order by place")
    return [row | {"href": event_page(row["event_id"], row["day"])} for row in rows]


def months_with_pages(connection: Connection) -> dict[date, str]:
    newest = f"select distinct month from marts.amounts order by month desc limit {MOST_MONTHS}"
    return {
        month: f"credits/{month:%Y-%m}.html" for (month,) in connection.execute(newest).fetchall()
    }


def totals_with_pages(connection: Connection, keys: tuple[str, ...]) -> list[Row]:
    """The largest totals by `keys`, one of `TOTALS`; of the lines, the newest month's first."""
    columns = ", ".join(keys)
    rows = records(
        connection,
        f"""
        select {columns}, sum(amount_usd) as net_usd, sum(amounts_count) as amounts_count,
            sum(held_count) as held_count
        from shared.totals where {"is_held" if keys == HELD else "true"} group by all
        order by {"month desc," * (keys == LINE)} sum(credits_usd - charges_usd) desc nulls first,
            {columns}
        limit {TOTALS[keys]}
        """,
    )
    for row in rows:
        name = file_name(shlex.join(str(row[key]) for key in keys))
        row["href"] = f"totals/{keys[0]}_{name}.html"
    return rows


def find(pages: Sequence[Row], **wanted: object) -> str | None:
    """The first page that is of all that is wanted."""
    return next((page["href"] for page in pages if wanted.items() <= page.items()), None)


def with_totals(rows: list[Row], pages: Sequence[Row], *keys: str, **given: object) -> list[Row]:
    """Gives each row the `href` of the page that shares its `keys`, if there is one."""
    return [row | {"href": find(pages, **given, **{k: row[k] for k in keys})} for row in rows]


def with_traces(rows: list[Row], pages: Sequence[Row], *keys: str, **given: object) -> list[Row]:
    """Gives each row, which has a `day`, the `href` of the explanation that shares its `keys`."""
    return [
        row | {"href": find(pages, operating_date=row["day"], **given, **{k: row[k] for k in keys})}
        for row in rows
    ]
