"""The US Energy Information Administration's spot prices, as its site gives them."""

from negawatt.feeds import Kind
from negawatt.ingest.header import Header, key_of
from negawatt.ingest.layout import Layout
from negawatt.ingest.options import ask_for
from negawatt.ingest.plan import Field, Plan

_TITLES = {
    "henryhubnaturalgasspotprice": "henry_hub",
    "newyorkharborno2heatingoilspotprice": "ny_harbor_no2",
}
_FILE_NAMES = {"henryhub": "henry_hub", "nyharborno2": "ny_harbor_no2"}
_NOT_SPOT = ("forward", "future", "fwd", "contract", "nymex")


def _plan(header: Header) -> Plan | None:
    if header.keys[0] not in ("date", "day", "month"):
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
    return Plan("EIA spot prices", fields, where=is_quoted, expects_other_sheets=True)


def _is_monthly(header: Header) -> bool:
    """The EIA's monthly workbooks are headed `Date` too, and date each month on its 15th."""
    days = header.sample(0)
    return header.keys[0] == "month" or (len(days) > 1 and all(d.endswith("-15") for d in days))


def _series_by_file_name(header: Header) -> str:
    """A file headed only `Date,Price` says what it holds by its name."""
    name = key_of(header.file_name)
    named = [series for word, series in _FILE_NAMES.items() if word in name]
    if len(named) != 1 or any(word in name for word in _NOT_SPOT) or "kind" in header.options:
        cause = "The file does not say which prices it holds."
        raise ask_for(cause, 'series = "henry_hub" with kind = "spot"', line=header.line)
    return str(header.options.get("series", named[0]))


LAYOUTS = (Layout("fuel_prices", _plan),)
