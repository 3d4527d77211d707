"""The US Energy Information Administration's spot prices, as its site gives them."""

import re
from contextlib import suppress
from datetime import date, datetime
from itertools import pairwise

from negawatt.feeds import Kind
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.header import Header, key_of
from negawatt.ingest.layout import Layout
from negawatt.ingest.options import ask_for
from negawatt.ingest.plan import Field, Plan

_TITLES = {
    "henryhubnaturalgasspotprice": "henry_hub",
    "newyorkharborno2heatingoilspotprice": "ny_harbor_no2",
}
_FILE_NAMES = {"henryhub": "henry_hub", "nyharborno2": "ny_harbor_no2"}
_FRIDAY = 4
_NOT_SPOT = ("forward", "future", "fwd", "contract", "nymex")


def _plan(header: Header) -> Plan | None:
    if header.keys[0] not in ("date", "day", "month", "year"):
        return None
    titled = [
        (index, series)
        for index, key in enumerate(header.keys)
        for title, series in _TITLES.items()
        if key.startswith(title)
    ]
    if len(titled) == 1:
        [(price, series)] = titled
    elif header.keys[1:] == ["price"] and not header.options.keys() >= {"series", "kind"}:
        price, series = 1, _series_by_file_name(header)
    else:
        return None
    fields = {
        "series": header.constant(series, series),
        "kind": header.constant("spot", "spot"),
        "date": header.field(0),
        "price": header.field(price),
    }
    if _is_monthly(header):
        fields["date"] = header.field(0, kind=Kind.MONTH)
        fields["is_monthly_mean"] = Field("'true'", "")
    is_quoted = f"trim(c{price}) <> ''"
    return Plan(
        "EIA spot prices",
        fields,
        where=is_quoted,
        expects_other_sheets=True,
        repeats=range(len(header.cells)),
    )


def _is_monthly(header: Header) -> bool:
    """The EIA heads its workbooks `Date` at any frequency. It dates a month on its 15th, a week on
    its Friday and a year on 30 June."""
    cells = header.sample(0)
    days = sorted(filter(None, map(_day, cells)))
    gaps = {(later - earlier).days for earlier, later in pairwise(days)}
    said = re.search(
        r"(?i)\b(annual|weekly)\b", f"{header.titles} {header.file_name.replace('_', ' ')}"
    )
    is_annual = header.keys[0] == "year" or (gaps and min(gaps) >= 365)
    if said or is_annual or (len(days) > 3 and gaps == {7} and days[0].weekday() == _FRIDAY):
        message = (
            "These are a year's or a week's mean prices, and a month's mean cannot be made from "
            "them. Download the daily or the monthly series."
        )
        raise Refusal(Problem("interval_length", message, header.line))
    return header.keys[0] == "month" or (len(days) > 1 and {day.day for day in days} in ({15}, {1}))


def _day(cell: str) -> date | None:
    for form in ("%Y-%m-%d", "%m/%d/%Y", "%Y"):
        with suppress(ValueError):
            return datetime.strptime(cell.split()[0], form).date()
    return None


def _series_by_file_name(header: Header) -> str:
    """A file headed only `Date,Price` says what it holds by its name."""
    name = key_of(header.file_name)
    named = [series for word, series in _FILE_NAMES.items() if word in name]
    if len(named) != 1 or any(word in name for word in _NOT_SPOT) or "kind" in header.options:
        cause = "The file does not say which prices it holds."
        cause += " Set both its series, such as henry_hub or ny_harbor_no2, and its kind."
        lines = (f'series = "its name" with kind = "{kind}"' for kind in ("spot", "forward"))
        raise ask_for(cause, *lines, line=header.line)
    return str(header.options.get("series", named[0]))


LAYOUTS = (Layout("fuel_prices", _plan),)
