"""Which amounts and totals have a page. Every report asks here, so that no link leads nowhere."""

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from operator import itemgetter
from typing import Any

from negawatt.database import Connection, records
from negawatt.reports.account_page import page_name
from negawatt.reports.page import Link, file_name
from negawatt.reports.site import Row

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
    """The amounts that have a page, each row with its `href`. A group's is its first member's."""

    days: list[Row]
    others: list[Row]

    def href(self, amount: Mapping[str, Any]) -> str | None:
        """Of a row of `amounts`."""
        is_economic = amount["item"].startswith(("economic", "special_member_payment"))
        return self._hrefs.get((is_economic, _KEY(amount)))

    @cached_property
    def _hrefs(self) -> dict[tuple[bool, object], str]:
        pages = [(True, row) for row in self.days] + [(False, row) for row in self.others]
        return {(is_economic, _KEY(row)): row["href"] for is_economic, row in reversed(pages)}

    def link(self, amount: Mapping[str, Any], name: str | None = None) -> Link | str:
        """From a page one folder down, or else the command that writes the explanation."""
        if href := self.href(amount):
            return Link("Explain", f"../{href}")
        words = [name or amount["resource_id"] or amount["provider"], str(amount["operating_date"])]
        return shlex.join(["negawatt", "explain", *["--"] * words[0].startswith("-"), *words])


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
