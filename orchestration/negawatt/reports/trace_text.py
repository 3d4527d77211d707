"""A case's steps as sections, in words. The figures and the arithmetic are the trace's."""

import re
from itertools import groupby
from typing import Any

from negawatt.reports.explanation import Section
from negawatt.reports.page import Status, cell_text, money
from negawatt.reports.site import title_of
from negawatt.reports.trace import Case, Step

_KINDS = {
    "economic": "Economic dispatch",
    "emergency": "Emergency energy",
    "fee": "Special Member fee",
    "capacity_day": "Capacity credit and deficiency",
    "capacity_intervals": "Capacity performance",
    "capacity_event": "Capacity event",
    "capacity_test": "Capacity test",
    "capacity_call": "Capacity call with no amount on this day",
    "prd_day": "PRD credit and commitment",
    "prd_intervals": "PRD performance",
    "prd_event": "PRD maximum emergency",
    "prd_test": "PRD test",
}
_ADDER = "the weighted price plus the higher of 20% of it and $20"
# For each step: its title, what its rows are about, and a note.
_STEPS = {
    "hold": (
        "What holds it",
        "Held by",
        "A held amount is in no total, whatever the figures below come to. "
        "A hold with no file is of an input that is missing, or follows another held amount.",
    ),
    "carried": (
        "As it was stated",
        "Item",
        "Later statements carry this amount until a new one is known.",
    ),
    "acceptance": (
        "Doubts that were accepted",
        "Rule",
        "Each is about this day, or about a day that a baseline can look back to.",
    ),
    "share": ("Each location's share", "Location", "The file is the customer's contract."),
    "fee": (
        "The fee",
        "Item",
        "A yearly fee, and a share of each economic payment up to a yearly cap (tariff 1.5A.2).",
    ),
    "economic day": ("The day's amounts", "", "Each credit adds up the hours (Manual 11, 10.4.3)."),
    "economic hour": ("Each hour's amounts", "", "The source is the dispatch."),
    "reduction": ("Reduction", "Registration", "The CBL includes its adjustment."),
    "emergency": (
        "The event's amounts",
        "",
        "The energy credit adds up the hours, each in its own month. "
        "Make-whole raises it to the offer's value (tariff 8.8). Where hours overlap an economic "
        "dispatch, the shutdown cost is the location's share of that offer's, counted once.",
    ),
    "emergency hour": (
        "Energy credit by hour",
        "Location",
        "Paid at the real-time price, with no threshold. "
        "Locations on one baseline share an amount that is rounded once.",
    ),
    "emergency reduction": (
        "Reduction",
        "Location",
        "The baseline is the load in the hour before, or an economic registration's CBL with its "
        "adjustment (Manual 11, 10.4.5).",
    ),
    "capacity day": (
        "The day's position",
        "",
        "The credit adds up each commitment's MW at its own price. A deficiency costs "
        f"{_ADDER}. Over an unbroken run of short days, only the greater of the deficiency and "
        "non-performance charges is billed (Manual 18, 9.1.3).",
    ),
    "test charge": (
        "The charge",
        "",
        "Positions are netted in the zone, and a net shortfall is shared among the commitments "
        f"that fell short. The rate is {_ADDER} (Manual 18, 8.7 and 9.1.6).",
    ),
    "event charge": (
        "The charge",
        "",
        "The provider's net shortfall is shared among the commitments that fell short. The rate "
        "is the weighted price over the number of on-peak events, at most half of it, or off peak "
        "over 52. The year's events stop at its revenue.",
    ),
    "intervals": ("The day's amounts", "", "Each adds up the five-minute intervals below."),
    "interval": (
        "Each interval",
        "",
        "The net gap is expected less actual over all the provider's zones. It is shared among "
        "those that fell short, or as a bonus among those that did more (Manual 18, 8.4A and 8.6).",
    ),
    "delivery": (
        "What each registration delivered",
        "Registration",
        "Like intervals of an hour share a row. Five-minute readings, where there are any, take "
        "the place of the hour's. Missing data delivers nothing. For PRD, the load includes losses "
        "and the source is the price.",
    ),
    "test result": (
        "Each registration's result",
        "Registration",
        "Delivered is the mean hourly reduction. Expected is the lesser of the nominated value and "
        "its share of the commitment. A waived result does not count.",
    ),
    "netting": ("The provider's net result", "Zone", ""),
    "location result": ("Each location's result", "Location", "Means over the assessed hours."),
    "called hour": (
        "Reduction by hour",
        "Location",
        "The peak is the PLC, or in winter what stands in its place (tariff 8.9).",
    ),
    "prd day": (
        "The day's position",
        "",
        "Third-auction MW earn that auction's share of the price, and FRR MW nothing. MW that are "
        "not registered cost the weighted price and an adder, times the forecast pool requirement.",
    ),
    "prd event": (
        "The penalty",
        "",
        "For the hour of largest shortfall, and only on what exceeds the year's highest earlier "
        "one. Other load and other peak are the zone's, less its PRD (PRD whitepaper, 11.2).",
    ),
    "prd test": (
        "The penalty",
        "",
        "The results that stand are netted. From 2022/2023 a year has one charge, on its first.",
    ),
    "prd hour": ("Load by hour", "Location", ""),
    "reading": ("Readings", "Location", "An hour of shorter readings names the line of its first."),
    "day read": ("Days read", "Location", ""),
    "price": ("Prices", "Node", ""),
    "nomination": ("Nominations", "Location", ""),
    "location": ("Locations", "Location", ""),
    "claim": ("Submissions", "Registration", ""),
    "input": ("Other input", "Feed", ""),
}
_POSTED = (
    "A parameter comes from the zone's own row, else its whole zone's, else the RTO's, else from "
    "what PJM posted for the base auction."
)
_TITLES = {
    "finding_id": "Finding",
    "day_count": "Days",
    "hour_count": "Hours",
    "interval_count": "Intervals",
    "location_count": "Locations",
    "on_peak_event_count": "On-peak events",
    "customer_usd": "To the customer",
    "uncapped_usd": "Amount before limits",
    "own_deficiency_usd": "Day's deficiency charge",
    "spread_over": "Intervals spread over",
    "paid_usd_per_mw_day": "Price, per MW-day",
    "zonal_usd_per_mw_day": "Zonal price, per MW-day",
    "weighted_usd_per_mw_day": "Weighted price, per MW-day",
    "deficiency_usd_per_mw_day": "Rate, per MW-day",
}
_TERM = re.compile(r"\{(\w+)\}")
_MOST_COLUMNS = 8
_DRAWN_ONLY = ("hours",)


def case_title(case: Case) -> str:
    return f"{_KINDS[case.kind]}: {case.subject}"


def case_summary(case: Case) -> str:
    words = f"Provider {case.provider}, zone {case.zone}, {case.day}."
    for step in case.named("sites"):
        words += (
            " The totals are the whole's. Shown: {traced_count:,} of its {location_count:,} "
            "locations. Explain another by its id, or raise --sites."
        ).format_map(step.figures)
    return words


def case_amounts(case: Case) -> dict[str, object]:
    """Credits are positive and charges negative, as in `amounts`."""
    return {
        title_of(step.about or ""): Status(f"held: {step.figures['status']}")
        if step.figures["amount_usd"] is None
        else money(step.figures["amount_usd"])
        for step in case.named("amount")
    }


def case_sections(case: Case, leaving_out: tuple[str, ...] = ()) -> list[Section]:
    return [
        _section(case, name, list(steps))
        for name, steps in groupby(case.steps, lambda step: step.name)
        if name not in ("amount", "sites", *leaving_out)
    ]


def _section(case: Case, name: str, steps: list[Step]) -> Section:
    title, about, note = _STEPS[name]
    notes = [note] if note else []
    if name == "input" and case.kind.startswith(("capacity", "prd")):
        notes.append(_POSTED)
    formulas = list(dict.fromkeys(formula for step in steps for formula in step.formulas))
    is_alone = len(steps) == 1
    worked = [
        (
            _TERM.sub(lambda term: _in_words(term[1]), formula),
            steps[0].arithmetic[place] if is_alone else "",
        )
        for place, formula in enumerate(formulas)
    ]
    # A figure that every row's arithmetic shows needs no column.
    shown = set.intersection(*(set(_TERM.findall(" ".join(step.formulas))) for step in steps))
    rows = [_row(step) for step in steps]
    headers = {"about": about, "start": "From"}
    headers |= {n: _title(n) for n in steps[0].figures if n not in {*shown, *_DRAWN_ONLY}}
    headers |= {} if is_alone else {"arithmetic": "Arithmetic"}
    headers |= {"source": "File and line"}
    filled = {n: text for n, text in headers.items() if any(r[n] is not None for r in rows)}
    alike = [n for n in filled if n in steps[0].figures and all(r[n] == rows[0][n] for r in rows)]
    if len(filled) > _MOST_COLUMNS and alike and not is_alone:
        said = (f"{_in_words(n)} {cell_text(n, rows[0][n])}" for n in alike)
        notes.append(f"In every row: {', '.join(said)}.")
        filled = {n: text for n, text in filled.items() if n not in alike}
    return Section(title, notes, rows, filled, worked)


def _row(step: Step) -> dict[str, Any]:
    line = "" if step.line is None else f", line {step.line}"
    return step.figures | {
        "about": step.about,
        "start": step.start and f"{step.start:%b %d %H:%M %Z}",
        "arithmetic": "\n".join(step.arithmetic) or None,
        "source": step.file and f"{step.file}{line}",
    }


def _title(figure: str) -> str:
    return _TITLES.get(figure) or title_of(figure)


def _in_words(term: str) -> str:
    """`shortfall_ucap_mw` is `shortfall UCAP MW`."""
    words = _title(term).replace(",", "")
    return words if words[:2].isupper() else words[0].lower() + words[1:]
