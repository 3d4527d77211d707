"""Which amounts and totals have a page. Every report asks here, so that no link leads nowhere."""

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from negawatt.database import Connection, records
from negawatt.reports.account_page import page_name
from negawatt.reports.page import Link, file_name
from negawatt.reports.site import Row

MOST_DAYS = 30
MOST_OTHERS = 60
MOST_MONTHS = 36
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

# Each of the last twelve months in turn gives its next day: the largest first, after one held.
_DAYS = f"""
    with days as (
        select resource_id, operating_date, date_trunc('month', operating_date) as month,
            coalesce(provider, 'unknown') as provider, coalesce(zone, 'unknown') as zone,
            abs(da_credit_usd + rt_credit_usd) as size
        from marts.economic_settlement_days
        qualify dense_rank() over (order by month desc) <= 12
    ),
    ranked as (
        select *, row_number() over (
            partition by month, size is null order by size desc, operating_date, resource_id
        ) as place
        from days
    )
    select provider, zone, resource_id as subject, operating_date, resource_id,
        min(registration_id) as registration_id
    from (from ranked order by place, month desc, size nulls first limit {MOST_DAYS})
    join marts.reduction_hours using (resource_id, operating_date)
    group by all order by all
"""
# Likewise each other item, in each month. A daily amount gives one day, unless it is nothing.
_OTHERS = f"""
    with candidates as (
        select * from marts.amounts
        where item not like 'economic%' and item <> 'special_member_payment_fee'
            and (event_id is not null or amount_usd is distinct from 0)
        qualify row_number() over (
            partition by provider, zone, item, subject, month, amount_usd is null
            order by abs(amount_usd) desc, operating_date desc
        ) = 1
    ),
    ranked as (
        select *, row_number() over (
            partition by item, month, amount_usd is null
            order by abs(amount_usd) desc, operating_date desc, provider, zone, subject
        ) as place
        from candidates
    )
    select provider, zone, subject, operating_date, area, resource_id, event_id, product
    from ranked group by all
    order by min(place), operating_date desc, provider, zone, subject, area
    limit {MOST_OTHERS}
"""


@dataclass(frozen=True)
class Explained:
    """The amounts that have a page, each row with its `href`. A group's is its first member's."""

    days: list[Row]
    others: list[Row]

    def href(self, amount: Mapping[str, Any]) -> str | None:
        """Of a row of `amounts`."""
        is_economic = amount["item"].startswith(("economic", "special_member_payment"))
        key = {name: amount[name] for name in ("provider", "zone", "subject", "operating_date")}
        return find(self.days if is_economic else self.others, **key)

    def link(self, amount: Mapping[str, Any], name: str | None = None) -> Link | str:
        """From a page one folder down, or else the command that writes the explanation."""
        if href := self.href(amount):
            return Link("Explain", f"../{href}")
        words = [name or amount["resource_id"] or amount["provider"], str(amount["operating_date"])]
        return shlex.join(["negawatt", "explain", *["--"] * words[0].startswith("-"), *words])


def explained_days(connection: Connection) -> list[Row]:
    return [
        row | {"href": page_name(row["registration_id"], row["operating_date"])}
        for row in records(connection, _DAYS)
    ]


def explained_others(connection: Connection) -> list[Row]:
    rows = records(connection, _OTHERS)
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
        select {columns}, sum(amount_usd) as net_usd, count(*) as amounts_count,
            count(*) - count(amount_usd) as held_count
        from marts.amounts where {"amount_usd is null" if keys == HELD else "true"} group by all
        order by {"month desc," * (keys == LINE)} sum(abs(amount_usd)) desc nulls first, {columns}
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
