"""What `negawatt explain` shows: the amount of whoever was asked about, and each case's trace."""

import difflib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from negawatt.common.database import Connection, records, scalar
from negawatt.common.errors import UsageError
from negawatt.reports.event_sites import SITE_COLUMNS, sites_of
from negawatt.reports.page import money
from negawatt.reports.site import Row
from negawatt.reports.trace import Case, read_trace
from negawatt.reports.trace_text import Section
from negawatt.reports.words import title_of

_PARTS = """
    select provider, zone, subject, operating_date, item, location_id, registration_id, customer,
        status, site_share, amount_usd, customer_usd
    from marts.site_amounts
    where operating_date in (select unnest($1::date[])) and (
        location_id in (select unnest($2::varchar[])) or customer in (select unnest($2::varchar[]))
        or registration_id in (select unnest($2::varchar[]))
    )
    order by abs(amount_usd) desc nulls first, location_id, item, subject, registration_id
"""
_NAMES = """
    select registration_id from marts.dim_registrations
    union select location_id from marts.dim_locations
    union select event_id from marts.dim_events
    union select customer from marts.dim_contracts
    union select unnest([provider, resource_id, event_id]) from (
        select distinct provider, resource_id, event_id from marts.amounts
    )
"""
_EVENT_DAYS = "select distinct operating_date from marts.site_events where event_id = ?"


@dataclass(frozen=True)
class Account:
    name: str
    day: date
    headline: dict[str, object]
    """The total of whoever was asked about. It is empty if that is the one case's own total."""
    listed: list[Section]
    cases: list[Case]


def account_of(
    connection: Connection, name: str, day: date, item: str | None = None, sites: int = 20
) -> Account:
    """`name` is a registration, dispatch group, location, customer, event or provider."""
    cases = read_trace(connection, {"name": name, "day": day, "item": item, "most_sites": sites})
    # On the morning of an event there are targets, and no amounts yet.
    called = [row for row in sites_of(connection, name) if row["operating_date"] == day]
    if not cases and (item or not called):
        raise UsageError(_why_nothing(connection, name, day, item))
    told = account(name, day, cases, parts_of(connection, [name], [case.day for case in cases]))
    if item and told.headline:
        told = replace(told, headline=told.headline | {"Only the items": item})
    if not called:
        return told
    notes = [f"{min(sites, len(called)):,} of {len(called):,}, those furthest short first."]
    targets = Section("Sites against their targets", notes, called[:sites], SITE_COLUMNS)
    return replace(told, listed=[targets, *told.listed])


def parts_of(connection: Connection, names: Sequence[str], days: Sequence[date]) -> list[Row]:
    """The rows of `site_amounts` of those locations, registrations and customers."""
    return records(connection, _PARTS, [sorted(set(days)), list(names)])


def account(name: str, day: date, cases: list[Case], parts: Sequence[Row]) -> Account:
    amounts = [
        {"item": step.about, "subject": case.subject, "provider": case.provider, "zone": case.zone}
        | step.figures
        | {"operating_date": case.day}
        for case in cases
        for step in case.named("amount")
    ]
    traced = [case for case in cases if case.is_traced or len(cases) == 1]
    listed = [_listed(amounts, len(cases), len(traced))] * (len(cases) > 1)
    keys = {_key(amount) for amount in amounts}
    own = [
        part
        for part in parts
        if name in (part["location_id"], part["registration_id"], part["customer"])
        and _key(part) in keys
    ]
    if own and not all(name in (case.provider, case.subject) for case in cases):
        return Account(name, day, _own_total(name, own), [_own(name, own), *listed], traced)
    is_whole = len(cases) == 1 and name == cases[0].subject
    headline = {} if is_whole or not amounts else _total(f"Amount of {name}", amounts, "amount_usd")
    return Account(name, day, headline, listed, traced)


def _key(row: Row) -> tuple[object, ...]:
    return tuple(row[name] for name in ("provider", "zone", "subject", "operating_date", "item"))


def _total(label: str, rows: Sequence[Row], column: str) -> dict[str, object]:
    known = [row[column] for row in rows if row[column] is not None]
    total: dict[str, object] = {label: money(sum(known)) if known else "held"}
    if len(known) < len(rows):
        total["Amounts held, and not in it"] = len(rows) - len(known)
    return total


def _own_total(name: str, parts: Sequence[Row]) -> dict[str, object]:
    if all(name == part["customer"] for part in parts):
        of_sites = money(sum(part["amount_usd"] or 0 for part in parts))
        return _total(f"Amount of {name}", parts, "customer_usd") | {"Its sites earned": of_sites}
    total = _total(f"Amount of {name}", parts, "amount_usd")
    shared = [part["customer_usd"] for part in parts if part["customer_usd"] is not None]
    return total | ({"Of which, to the customer": money(sum(shared))} if shared else {})


def _own(name: str, parts: Sequence[Row]) -> Section:
    columns = ("location_id", "item", "subject", "status", "site_share", "amount_usd")
    headers = {column: title_of(column) for column in columns}
    note = "Credits are positive and charges negative. The working below is of the whole amounts."
    rows = [part for part in parts if part["amount_usd"] != 0] or list(parts)
    return Section(f"The part of {name}", [note], rows, headers | {"customer_usd": "To customer"})


def _listed(amounts: list[Row], case_count: int, traced_count: int) -> Section:
    notes = ["Credits are positive and charges negative."]
    if traced_count < case_count:
        notes.append(
            f"{traced_count} of these {case_count:,} cases are traced below. "
            "For another, name its registration or give --item."
        )
    columns = ("item", "subject", "provider", "zone", "status", "amount_usd")
    return Section("Whole amounts", notes, amounts, {name: title_of(name) for name in columns})


def _why_nothing(connection: Connection, name: str, day: date, item: str | None) -> str:
    items = "select list(distinct item order by item) from marts.amounts"
    if item and not scalar(
        connection, "select count(*) from marts.amounts where item like ?", [item]
    ):
        known = ", ".join(scalar(connection, items) or ["none"])
        return f"No amount is of the item {item}. The items are: {known}."
    names = [known for (known,) in connection.execute(_NAMES).fetchall() if known]
    if name not in names:
        close = difflib.get_close_matches(name, names, n=1)
        hint = f" Did you mean {close[0]}?" if close else ""
        kinds = "registration, dispatch group, location, customer, event or provider"
        return f"No {kinds} is named {name}.{hint}"
    days = {
        case.day for case in read_trace(connection, {"name": name, "item": item, "most_cases": 0})
    }
    if not item:
        days |= {one for (one,) in connection.execute(_EVENT_DAYS, [name]).fetchall()}
    if not days:
        return (
            f"{name} has no {item or 'amount'} on any day. `negawatt query findings` may say why."
        )
    nearest = sorted(sorted(days, key=lambda other: (abs(other - day), other))[:5])
    listed = ", ".join(map(str, nearest))
    return f"{name} has no {item or 'amount'} on {day}. Its nearest are on {listed}."
