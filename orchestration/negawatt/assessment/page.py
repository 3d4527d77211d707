"""A study as one page, which stands alone and needs no network."""

from pathlib import Path
from typing import Any

from markupsafe import Markup

from negawatt.assessment import wording
from negawatt.assessment.terms import Terms
from negawatt.reports.charts import HOUR_TICKS, Series, bar_chart, line_chart
from negawatt.reports.page import (
    Status,
    facts,
    heading,
    money,
    paragraph,
    render,
    replacing,
    table,
)
from negawatt.reports.words import in_words

Row = dict[str, Any]

_UNVALUED = {"missing_price": "no price on file", "missing_parameters": "no UCAP factor on file"}


def write_study(path: Path, terms: Terms, study: Row) -> None:
    blocks = [
        paragraph(Status("estimate", "warn"), " ", wording.ESTIMATE),
        _headlines(study),
        *([heading("Take care"), _list(study["cautions"])] if study["cautions"] else []),
        *_energy(study),
        *_capacity(terms, study),
        *_baselines(study),
        *_readings(study),
        heading("What was assumed"),
        _list(study["assumptions"]),
    ]
    text = render(
        "base.html",
        title=f"Assessment of {title_of(terms, study)}",
        subtitle=f"{wording.kw(terms.shed_kw)} in {study['zone']}, from {terms.file.name}",
        blocks=blocks,
        root=None,
        name=path.name,
    )
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", errors="replace")


def title_of(terms: Terms, study: Row) -> str:
    return str(study["locations"][0]) if len(study["locations"]) == 1 else terms.file.name


def _list(items: list[str]) -> Markup:
    return Markup("<ul>{}</ul>").format(Markup().join(map(Markup("<li>{}</li>").format, items)))


def _percent(share: float | None, sign: str = "") -> str | None:
    return None if share is None else f"{share:{sign}z.1%}"


def _headlines(study: Row) -> Markup:
    method = study["economic"]["cbl_method"]
    used = next(row for row in study["baselines"] if row["cbl_method"] == method)
    peaks = {"PLC": study["plc_kw"], "Winter peak load": study["winter_peak_kw"]}
    return facts(
        {
            "Energy, these readings": money(study["economic_usd"]),
            f"Capacity, {study['capacity']['delivery_year']}": money(study["capacity_usd"]),
            f"RRMSE of {in_words(method)}": _percent(used["rrmse"]),
        }
        | {name: "not known" if kw is None else wording.kw(kw) for name, kw in peaks.items()}
    )


def _energy(study: Row) -> list[Markup]:
    blocks = [heading("Economic energy"), paragraph(wording.economic_line(study))]
    if not (months := study["economic"]["months"]):
        return blocks
    amounts = {"credit_usd": "Estimated credit", "exact_usd": "With no baseline error"}
    series = {title: [month[name] for month in months] for name, title in amounts.items()}
    counts = {"month": "Month", "days": "Days", "hours": "Hours", "held_days": "Days not settled"}
    return [
        *blocks,
        bar_chart([month["month"] for month in months], series, y_title="Dollars", show=money),
        table(months, counts | amounts),
    ]


def _capacity(terms: Terms, study: Row) -> list[Markup]:
    years = [
        row | {"note": _UNVALUED.get(row["status"], row["status"])}
        for row in study["capacity"]["years"]
    ]
    headers = {
        "delivery_year": "Delivery year",
        "nominated_kw": "Nominated, kW",
        "ucap_kw": "UCAP, kW",
        "auction_usd_per_mw_day": "Price, per MW-day",
        "value_usd": "Value",
        "note": "",
    }
    return [
        heading("Capacity"),
        paragraph(wording.capacity_line(study)),
        paragraph(wording.peaks_line(terms, study)),
        table(years, headers),
    ]


def _baselines(study: Row) -> list[Markup]:
    rows = [
        row
        | {
            "rrmse": _percent(row["rrmse"]),
            "bias": _percent(row["bias"], "+"),
            "marks": marks_of(row),
        }
        for row in study["baselines"]
    ]
    headers = {"cbl_method": "Method", "rrmse": "RRMSE", "bias": "Bias"}
    return [
        heading("Baselines"),
        paragraph(
            f"How well each method predicts the load as metered, as of {rows[0]['as_of_date']}. "
            "At an RRMSE of 20% or less, it passes."
        ),
        table(rows, headers | {"tested_day_count": "Days", "status": "Result", "marks": ""}),
    ]


def marks_of(baseline: Row) -> str:
    return ", ".join(mark for mark in ("default", "qualifying", "best") if baseline[f"is_{mark}"])


def _readings(study: Row) -> list[Markup]:
    hours, days = study["shape"]["hours"], study["shape"]["days"]
    by_hour = [
        Series(title, [(row["hour_ending"], row[name]) for row in hours])
        for name, title in [("weekday_kw", "Weekdays"), ("other_day_kw", "Weekends and holidays")]
    ]
    by_day = [
        Series(title, [(row["operating_date"].toordinal(), row[name]) for row in days])
        for name, title in [("peak_kw", "Each day's peak"), ("lowest_kw", "Its lowest hour")]
    ]
    firsts = [row["operating_date"] for row in days if row["operating_date"].day == 1]
    headers = {"rule": "Finding", "severity": "Severity", "count": "Count", "about": "The first"}
    findings = [row | {"about": finding_text(row)} for row in study["findings"]]
    return [
        heading("Load shape"),
        line_chart(by_hour, x_title="Hour starting", y_title="Mean kW", x_ticks=HOUR_TICKS),
        line_chart(by_day, y_title="kW", x_ticks={d.toordinal(): f"{d:%Y-%m}" for d in firsts}),
        heading("The data"),
        paragraph(wording.readings_line(study)),
        table(findings, headers, empty="No rule found fault with the files."),
    ]


def finding_text(finding: Row) -> str:
    line = finding["line"] and f"line {finding['line']}"
    where = ", ".join(filter(None, (finding["file"], line, finding["subject"])))
    return f"{where}: {finding['message']}"
