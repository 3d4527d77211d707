"""What `negawatt explain` shows: the trace of each case, and an economic baseline's working."""

import difflib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from negawatt.database import Connection, scalar
from negawatt.errors import UsageError
from negawatt.reports.explanation import Explanation, Section, explain_day
from negawatt.reports.site import title_of
from negawatt.reports.trace import Case, read_trace
from negawatt.reports.trace_text import case_amounts, case_sections, case_summary, case_title

_DISPATCHED = """
    select distinct registration_id from marts.reduction_hours
    where operating_date = $2 and (registration_id = $1 or registration_id in (
        select registration_id from marts.registration_locations
        where location_id = $1 and $2 between start_date and end_date
    ))
    order by all
"""
_NAMES = """
    select registration_id from marts.dim_registrations
    union select location_id from marts.dim_locations
    union select unnest([provider, resource_id]) from (
        select distinct provider, resource_id from marts.amounts
    )
"""


@dataclass(frozen=True)
class Chapter:
    case: Case
    title: str
    summary: str
    amounts: dict[str, object]
    sections: list[Section]
    baseline: Explanation | None


@dataclass(frozen=True)
class Account:
    name: str
    day: date
    listed: list[Section]
    """Every amount, where there are several cases."""
    chapters: list[Chapter]


def account_of(
    connection: Connection, name: str, day: date, item: str | None = None, sites: int | None = None
) -> Account:
    """`name` is a registration, dispatch group, location or provider."""
    cases = read_trace(connection, {"name": name, "day": day, "item": item, "most_sites": sites})
    if not cases:
        raise UsageError(_why_nothing(connection, name, day, item))
    members = connection.execute(_DISPATCHED, [name, day]).fetchall()
    return account(name, day, cases, [explain_day(connection, one, day) for (one,) in members])


def account(name: str, day: date, cases: list[Case], baselines: Sequence[Explanation]) -> Account:
    by_resource = {baseline.hours[0]["resource_id"]: baseline for baseline in baselines}
    chapters = [
        _chapter(case, by_resource.get(case.subject) if case.kind == "economic" else None)
        for case in cases
        if case.is_traced or len(cases) == 1
    ]
    return Account(name, day, [_listed(cases, len(chapters))] * (len(cases) > 1), chapters)


def _chapter(case: Case, baseline: Explanation | None) -> Chapter:
    title, summary = case_title(case), case_summary(case)
    if baseline is None:
        return Chapter(case, title, summary, case_amounts(case), case_sections(case), None)
    # The baseline's working shows the reductions, unless they are a whole group's.
    traced = case_sections(case, ("reduction",) * (case.subject == baseline.registration_id))
    holds = sum(bool(case.named(name)) for name in ("hold", "carried", "acceptance"))
    sections = [*traced[:holds], *baseline.sections, *traced[holds:]]
    summary = f"{baseline.summary} {summary}"
    return Chapter(case, title, summary, dict(baseline.amounts), sections, baseline)


def _listed(cases: list[Case], traced_count: int) -> Section:
    rows = [
        {"item": step.about, "subject": case.subject, "provider": case.provider, "zone": case.zone}
        | step.figures
        for case in cases
        for step in case.named("amount")
    ]
    notes = ["Credits are positive and charges negative."]
    if traced_count < len(cases):
        notes.append(
            f"{traced_count} of these {len(cases):,} cases are traced below. "
            "For another, name its registration or give --item."
        )
    return Section(
        "Amounts", notes, rows, {name: title_of(name) for row in rows[:1] for name in row}
    )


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
        return f"No registration, dispatch group, location or provider is named {name}.{hint}"
    days = {
        case.day for case in read_trace(connection, {"name": name, "item": item, "most_cases": 0})
    }
    if not days:
        return (
            f"{name} has no {item or 'amount'} on any day. `negawatt query findings` may say why."
        )
    nearest = sorted(sorted(days, key=lambda other: (abs(other - day), other))[:5])
    listed = ", ".join(map(str, nearest))
    return f"{name} has no {item or 'amount'} on {day}. Its nearest are on {listed}."
