"""Each published Net Benefits threshold as a page, a CSV file of its points, and JSON."""

import csv
import json
import math
from datetime import date
from pathlib import Path
from typing import Any

from markupsafe import Markup

from negawatt.common.database import Connection, records
from negawatt.reports import Report
from negawatt.reports.charts import Mark, Series, line_chart
from negawatt.reports.page import (
    Link,
    Status,
    facts,
    heading,
    money,
    number,
    paragraph,
    replacing,
    table,
    write_page,
)

Row = dict[str, Any]

_EQUATION = "P = exp(k * MW - m) + d"
_METHOD = (
    "Each unit's offer for an hour is its price-based one, else its cost-based one. It offers "
    "nothing below its first price, runs in slopes or steps as its flag says, and stops at "
    "max_ecomax. Each price is multiplied by 1 - {fuel_share:g} + {fuel_share:g} x its fuel's "
    "ratio. A day's curve is MW at each price, averaged over the hours on file, and the month's is "
    "the mean of the days'. The equation is fitted by least squares to 500 evenly spaced MW "
    "from the curve's MW at one end of the window to its MW at the other, each with the "
    "window's lowest price, in cents, that "
    "reaches it. The threshold is the price at which k * MW * (P - d) = P. The steps are those of "
    "PJM Manual 11, 10.3.1. The equation, window and treatment of offers are negawatt's "
    "assumptions, and this is not PJM's posted threshold."
)
_FUEL_COLUMNS = {
    "fuel": "Fuel",
    "spot": "Spot price, $ per unit",
    "forward": "Forward price, $ per unit",
    "ratio": "Forward / spot",
}
_FUEL_UNITS = (
    "Each fuel's two prices are in the unit of its rows in fuel_prices: as a rule $/MMBtu for gas, "
    "$/gallon or $/barrel for oil, and $/ton for coal. Only their ratio is used."
)
_FILES = """
    select feed, file, sha256 from marts.loads
    where list_contains(string_split(?, ', '), load_id::varchar)
    order by all
"""


def page_name(version: Row) -> str:
    return f"nbt/{version['month']:%Y-%m}-v{version['version']}.html"


def write_publications(connection: Connection, reports: Path) -> None:
    versions = records(connection, "from marts.nbt_versions order by month desc, version desc")
    for version in versions:
        _write_version(reports, version, records(connection, _FILES, [version["load_ids"]]))
    tested = records(
        connection, "from marts.nbt_backtest order by month desc, window_low, window_high"
    )
    if versions or tested:
        _write_list(connection, reports, versions, _backtest(tested))


def _write_version(reports: Path, version: Row, files: list[Row]) -> None:
    page, windows = reports / page_name(version), json.loads(version["windows_json"])
    chosen = next(window for window in windows if window["is_chosen"])
    points = [
        (mw, price, math.exp(version["k"] * mw - version["m"]) + version["d"])
        for mw, price in chosen["points"]
    ]
    document = {
        **{
            name: value
            for name, value in version.items()
            if name not in ("windows_json", "load_ids")
        },
        "equation": _EQUATION,
        "method": _METHOD.format_map(version),
        "input_files": files,
        "windows": windows,
    }
    with replacing(page.with_suffix(".json")) as draft:
        draft.write_text(json.dumps(document, indent=1, default=date.isoformat), encoding="utf-8")
    with (
        replacing(page.with_suffix(".csv")) as draft,
        draft.open("w", encoding="utf-8", newline="") as file,
    ):
        repeated = ["month", "version", "status", "computed_usd_per_mwh", "k", "m", "d"]
        writer = csv.writer(file)
        writer.writerow([*repeated, "mw", "price_usd_per_mwh", "fitted_usd_per_mwh"])
        writer.writerows([*(version[name] for name in repeated), *point] for point in points)
    write_page(
        reports,
        page_name(version),
        f"Net Benefits threshold, {version['month']:%B %Y}",
        [*_result(version, points), *_evidence(document, page)],
        f"Version {version['version']}, published on {version['published_on']}"
        + (f" and signed by {version['signed_by']}" if version["signed_by"] else "")
        + (f": {version['note']}" if version["note"] else ""),
    )


def _status(text: str) -> Status:
    return Status(text, "good" if text in ("final", "posted") else "warn")


def _window(row: Row) -> str:
    return f"{money(row['window_low'])} to {money(row['window_high'])}"


def _result(version: Row, points: list[tuple[float, float, float]]) -> list[Markup]:
    price, mw = version["computed_usd_per_mwh"], version["threshold_mw"]
    parameters = ", ".join(f"{name} = {version[name]:.12g}" for name in "kmd")
    return [
        facts(
            {
                "Threshold, per MWh": money(price),
                "Status": _status(version["status"]),
                "At MW": number(mw, 0),
                "Fit window": _window(version),
                "R squared": number(version["r_squared"], 4),
                "RMS error, per MWh": money(version["rmse_usd_per_mwh"]),
            }
        ),
        line_chart(
            [
                Series("Mean supply curve", [(x, offered) for x, offered, _ in points]),
                Series("Fitted equation", [(x, fitted) for x, _, fitted in points], "dashed"),
            ],
            x_title="MW",
            y_title="$/MWh",
            marks=[Mark(mw, price, f"Threshold {money(price)}")],
        ),
        paragraph(f"{_EQUATION}, where {parameters}."),
    ]


def _evidence(document: Row, page: Path) -> list[Markup]:
    windows = [
        window | {"window": _window(window), "failure": window["failure"] or ""}
        for window in document["windows"]
    ]
    fuels = [
        {"fuel": fuel} | {name: document[f"{fuel}_{name}"] for name in ("spot", "forward", "ratio")}
        for fuel in ("gas", "oil", "coal")
        if document[f"{fuel}_ratio"] is not None
    ]
    assumed = f"MW assumed to burn {document['default_fuel']}"
    return [
        heading("Threshold by fit window"),
        table(
            windows,
            {"window": "Window", "is_chosen": "Used", "threshold_usd_per_mwh": "Threshold"}
            | {"threshold_mw": "At MW", "r_squared": "R squared", "failure": "Why none"},
        ),
        heading(f"Offers of {document['reference_month']:%B %Y}"),
        facts(
            {
                "Days covered": f"{document['day_count']} of {document['days_in_month']}",
                "Hours covered": f"{document['hour_count']:,}",
                "Units": f"{document['unit_count']:,}",
                "Units of new zones": f"{document['new_zone_unit_count']:,}",
                "Hourly offers used": f"{document['offer_count']:,}",
                "Cost-based": f"{document['cost_based_count']:,}",
                "Set aside": f"{document['set_aside_count']:,}",
                "Mean MW offered": number(document["offered_mw"], 0),
                assumed: f"{document['assumed_fuel_share']:.1%}",
            }
        ),
        heading("Fuel ratios"),
        paragraph(_FUEL_UNITS) if fuels else Markup(),
        table(fuels, _FUEL_COLUMNS, empty="No offer was scaled."),
        heading("To repeat this result"),
        paragraph(document["method"]),
        paragraph(
            Link("The fitted points as CSV", page.with_suffix(".csv").name),
            ", and ",
            Link("all of this page as JSON", page.with_suffix(".json").name),
            ", with every window's points and unrounded figures.",
        ),
        table(document["input_files"], {"feed": "Feed", "file": "File", "sha256": "SHA-256"}),
    ]


def _backtest(tested: list[Row]) -> list[Markup]:
    title = heading("Back-test of the fit window")
    if not tested:
        return [title, paragraph("It needs months with both generator offers and PJM's threshold.")]
    rows = [
        row
        | {"month": f"{row['month']:%Y-%m}", "window": _window(row), "reason": row["reason"] or ""}
        for row in tested
    ]
    windows = list({row["window"]: row for row in rows}.values())
    verdict = "No window gives a threshold in these months."
    for best in (row for row in windows if row["is_best"]):
        low, high = f"{best['window_low']:g}", f"{best['window_high']:g}"
        verdict = (
            f"The window {best['window']} fits PJM's posted thresholds best, with a mean absolute "
            f"error of {money(best['mean_absolute_error_usd_per_mwh'])}/MWh. "
        ) + (
            "It is the one in use."
            if best["is_chosen"]
            else f"To use it, set nbt_window_low = {low} and nbt_window_high = {high}."
        )
    return [
        title,
        paragraph(verdict),
        table(
            windows,
            {"window": "Window", "is_chosen": "In use", "month_count": "Months"}
            | {"mean_absolute_error_usd_per_mwh": "Mean absolute error"},
        ),
        table(
            rows,
            {"month": "Month", "window": "Window", "computed_usd_per_mwh": "Computed"}
            | {"posted_usd_per_mwh": "Posted by PJM", "error_usd_per_mwh": "Error"}
            | {"day_count": "Days of offers", "reason": "Why none"},
        ),
    ]


def _write_list(
    connection: Connection, reports: Path, versions: list[Row], backtest: list[Markup]
) -> None:
    months = [
        row | {"month": f"{row['month']:%Y-%m}", "status": _status(row["status"])}
        for row in records(connection, "from marts.nbt_months order by month desc")
    ]
    linked = [
        row
        | {"month": Link(f"{row['month']:%Y-%m}", page_name(row)), "status": _status(row["status"])}
        for row in versions
    ]
    shared = {"month": "Month", "status": "Status", "computed_usd_per_mwh": "Computed"}
    used = {"posted_usd_per_mwh": "Posted by PJM", "nbt_source": "Settles on"}
    signed = {"signed_by": "Signed by", "note": "Their note"}
    blocks = [
        table(months, shared | used | {"has_new_inputs": "Inputs changed", "reason": "Note"}),
        heading("Published versions"),
        table(linked, shared | {"version": "Version", "published_on": "Published"} | signed),
        *backtest,
    ]
    write_page(reports, "nbt.html", "Net Benefits thresholds", blocks, "Prices are in $/MWh.")


REPORTS = (Report("nbt", "Each published Net Benefits threshold.", write_publications),)
