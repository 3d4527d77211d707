"""A case's steps as sections, in words. The figures and the arithmetic are the trace's."""

import re
from dataclasses import dataclass, field, replace
from datetime import date
from functools import lru_cache
from itertools import groupby
from typing import Any

from negawatt.reports.baseline_text import baseline_note, candidate_meaning
from negawatt.reports.page import Code, Status, cell, cell_text, money
from negawatt.reports.trace import Case, Step
from negawatt.reports.words import in_words, subject_in_words, title_of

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
        "A held amount is in no total, whatever the figures below come to. It is held because "
        "what the rule requires is not so. "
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
    "missing hours": ("Hours with no reading", "Location", "Each row is an unbroken run of hours."),
    "finding": ("Findings", "Rule", ""),
    "deadline": ("What is still due", "Settlement", ""),
    "share": ("Each location's share", "Location", "The file is the customer's contract."),
    "fee": (
        "The fee",
        "Item",
        "A yearly fee, and a share of each economic payment up to a yearly cap (tariff 1.5A.2).",
    ),
    "economic day": ("The day's amounts", "", "Each credit adds up the hours (Manual 11, 10.4.3)."),
    "economic hour": (
        "Each hour's amounts",
        "",
        "Energy is paid at an LMP of at least the Net Benefits threshold (NBT). An hour is in band "
        "if it delivers within 20% of its obligation; otherwise the whole difference is a "
        "deviation. The share of an hour that an emergency overlaps is paid as emergency energy. "
        "The file is the dispatch.",
    ),
    "make-whole hour": (
        "Make-whole by hour",
        "",
        "An hour qualifies if it is in band and its offer is at least the NBT. A run of hours is "
        "netted, with one shutdown cost, and not below zero.",
    ),
    "offer step": (
        "Each hour's offer value, step by step",
        "",
        "The offer covers the lesser of the obligation and the delivery, each MWh at its step's "
        "price.",
    ),
    "reduction": (
        "Reduction",
        "Registration",
        "CBL is the customer baseline load. The delivery factor is the line loss factor, less any "
        "part that an emergency pays for, de-rated for transmission losses. A forfeited day "
        "delivers 0 MWh.",
    ),
    "baseline": ("Baseline method", "Registration", ""),
    "basis hour": ("Baseline before adjustment", "Registration", "Loads are in kWh."),
    "adjustment": (
        "Symmetric additive adjustment",
        "Registration",
        "The means are of the adjustment hours above. The result is added to every event hour.",
    ),
    "weather hour": (
        "Weather-sensitive adjustment",
        "Registration",
        "The factor, times the hour's temperature less its mean over the days used.",
    ),
    "weather factor": (
        "Weather factors",
        "Registration",
        "A factor with a range counts only the degrees within it.",
    ),
    "candidate day": (
        "Candidate days",
        "Registration",
        "Usage is a day's mean load in the event's hours. Days of another day type are left out.",
    ),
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
    "no intervals": (
        "Why nothing is charged",
        "",
        "Only a Performance Assessment Interval can be charged, and none that is on file falls in "
        "this call (Manual 18, 8.4A). The hours below are measured all the same.",
    ),
    "interval terms": (
        "Expected MW and the charge rate",
        "",
        "The commitment is turned from UCAP into nominated MW, and the registrations measured owe "
        "their share of it, by nominated value. The rate is Net CONE times the year's days over 30 "
        "hours, unless the parameters give one (Manual 18, 8.4A).",
    ),
    "interval": (
        "Each interval",
        "",
        "Like intervals share a row, and its arithmetic is for one of them. "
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
    "rule_requires": "Not met: the rule requires that",
    "of": "About",
    "kw_per_degree_f": "kW per degree F",
    "squared_difference_kwh2": "Squared difference",
    "basis_temperature_f": "On the days used, F",
    "is_in_band": "In band",
    "year_days": "Days in the year",
    "in_force_kw": "Nominated kW in force",
    "measured_kw": "Nominated kW measured",
    "spread_over": "Intervals spread over",
    "paid_usd_per_mw_day": "Price, per MW-day",
    "zonal_usd_per_mw_day": "Zonal price, per MW-day",
    "weighted_usd_per_mw_day": "Weighted price, per MW-day",
    "deficiency_usd_per_mw_day": "Rate, per MW-day",
}
_TERM = re.compile(r"\{(\w+)\}")
_MOST_COLUMNS = 8
_DRAWN_ONLY = ("hours",)
_PLACING = ("about", "start", "arithmetic", "source")
_ABOUT_CODES = ("hold", "carried", "acceptance", "finding", "fee", "input")
_NOT_LISTED = ("amount", "sites", "load curve")
# A page folds these away, since few readers need them.
_SOURCES = (
    *("candidate day", "reading", "day read", "price", "nomination", "location", "claim", "input"),
    *("delivery", "called hour"),
)
# The figures that are added up in a last row.
_TOTALLED = {
    "economic hour": ("da_credit_usd", "balance_usd", "rt_energy_usd", "deviation_mwh"),
    "make-whole hour": ("offer_less_credits_usd",),
}


@dataclass(frozen=True)
class Section:
    title: str
    notes: list[str]
    rows: list[dict[str, Any]]
    headers: dict[str, str]
    worked: list[tuple[str, str]] = field(default_factory=list)
    """Formulas in words, each with its figures unless the rows give them."""
    is_source: bool = False


def case_title(case: Case) -> str:
    return f"{_KINDS[case.kind]}: {subject_in_words(case.subject)}"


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
    steps = case.named("amount")
    amounts: dict[str, object] = {
        title_of(step.about or ""): Status(f"held: {step.figures['status']}")
        if step.figures["amount_usd"] is None
        else money(step.figures["amount_usd"])
        for step in steps
    }
    known = [step.figures["amount_usd"] for step in steps if step.figures["amount_usd"] is not None]
    if len(known) > 1:
        amounts["Total" if len(known) == len(steps) else "Total not held"] = money(sum(known))
    return amounts


def case_sections(case: Case) -> list[Section]:
    return [
        _section(case, name, list(steps))
        for name, steps in groupby(case.steps, lambda step: step.name)
        if name not in _NOT_LISTED
    ]


def _section(case: Case, name: str, steps: list[Step]) -> Section:
    title, about, note = _STEPS[name]
    notes = [note] if note else []
    if name == "input" and case.kind.startswith(("capacity", "prd")):
        notes.append(_POSTED)
    if name == "baseline":
        notes += dict.fromkeys(baseline_note(step.figures) for step in steps)
    notes += _totals(name, steps)
    if name == "interval":
        steps = _like_intervals(steps)
    if name == "candidate day":
        steps = [s for _, own in groupby(steps, lambda s: s.about) for s in list(own)[::-1]]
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
    figures = [n for n in dict.fromkeys(n for row in rows for n in row) if n not in _PLACING]
    rows = [dict.fromkeys(figures) | row for row in rows]
    headers = {"about": about, "start": "From"}
    headers |= {n: _title(n) for n in figures if n not in {*shown, *_DRAWN_ONLY}}
    headers |= {} if is_alone else {"arithmetic": "Arithmetic"}
    headers |= {"source": "File and line"}
    filled = {n: text for n, text in headers.items() if any(r[n] is not None for r in rows)}
    filled = {} if is_alone and list(filled) == ["start"] else filled
    alike = [
        n
        for n in filled
        if n in figures and n != "interval_count" and all(r[n] == rows[0][n] for r in rows)
    ]
    if len(filled) > _MOST_COLUMNS and alike and not is_alone and name != "basis hour":
        said = (f"{_in_words(n)} {_said(n, rows[0][n])}" for n in alike)
        notes.append(f"In every row: {', '.join(said)}.")
        filled = {n: text for n, text in filled.items() if n not in alike}
    return Section(title, notes, rows, filled, worked, name in _SOURCES)


def _said(name: str, value: object) -> str:
    text = cell_text(name, value)
    return in_words(text) if isinstance(cell(name, value), Code | Status) else text


def _totals(name: str, steps: list[Step]) -> list[str]:
    """A figure that several hours have, as their sum."""
    said = []
    for figure in _TOTALLED.get(name, ()):
        parts = [step.figures[figure] for step in steps if step.figures[figure]]
        if len(parts) > 1:
            show = money if figure.endswith("_usd") else lambda mwh: f"{mwh:,.6f}"
            terms = " + ".join(map(show, parts)).replace("+ -", "- ")
            said.append(f"{_title(figure)}, all hours: {terms} = {show(sum(parts))}")
    return said


def _like_intervals(steps: list[Step]) -> list[Step]:
    runs = [list(run) for _, run in groupby(steps, lambda step: step.figures)]
    return [replace(run[0], figures={"interval_count": len(run)} | run[0].figures) for run in runs]


def _row(step: Step) -> dict[str, Any]:
    line = "" if step.line is None else f", line {step.line}"
    figures: dict[str, Any] = {}
    for name, value in step.figures.items():
        # The basis days' loads are a column each.
        figures |= (value or {}) if name == "days" else {name: value}
    if step.name == "candidate day":
        figures["day"] = f"{date.fromisoformat(figures['day']):%a %Y-%m-%d}"
        figures["meaning"] = candidate_meaning(figures["reason"])
    if step.name == "baseline":
        figures = {name: figures[name] for name in ("cbl_method", "status")}
    return figures | {
        "about": Code(step.about) if step.about and step.name in _ABOUT_CODES else step.about,
        "start": step.start and f"{step.start:%b %d %H:%M %Z}",
        "arithmetic": "\n".join(step.arithmetic) or None,
        "source": step.file and f"{step.file}{line}",
    }


@lru_cache(1024)
def _title(figure: str) -> str:
    if re.fullmatch(r"[\d-]{10}_kwh", figure):
        return f"{date.fromisoformat(figure[:10]):%b %d}"
    return _TITLES.get(figure) or title_of(figure)


@lru_cache(1024)
def _in_words(term: str) -> str:
    """`shortfall_ucap_mw` is `shortfall UCAP MW`."""
    words = _title(term).replace(",", "")
    return words if words[:2].isupper() else words[0].lower() + words[1:]
