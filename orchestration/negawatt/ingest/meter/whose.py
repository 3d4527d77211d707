"""Which location and which meter a reading is of, and what a sheet's name and titles say of it."""

import re

from negawatt.feeds.meter import ACCOUNTS
from negawatt.ingest.header import Header
from negawatt.ingest.meter.described import DELIVERED, EXPORTED, GENERATED
from negawatt.ingest.meter.units import unit_in, words_of
from negawatt.ingest.options import ask_for
from negawatt.ingest.plan import Field

_NUMBER = r"[ _]?(?:number|no\.?|#|id)?"
# With no account to go by, the first of these is the location.
_STAND_INS = ("service_point_id", "meter_id", "meter_number", "meter", "utility_billing_account")
_SENT_OUT = {*EXPORTED, *GENERATED} - {"rec", "rev"}


def id_positions(header: Header) -> set[int]:
    """The columns that name a location or a meter."""
    names = ("location_id", *ACCOUNTS, *_STAND_INS, *header.feed.column("meter_id").aliases)
    return {index for name in names if (index := header.find(name)) is not None}


def location_position(header: Header) -> int | None:
    index = header.find("location_id", *ACCOUNTS)
    if index is None and not _named_location(header):
        return header.find(*_STAND_INS)
    return index


def location(header: Header) -> Field:
    if (index := location_position(header)) is not None:
        return header.field(index)
    if named := _named_location(header):
        return named
    cause, lines = "The file does not say which location it is for.", ['location = "its id"']
    if header.sheet.name:
        cause += " Give one id for all its sheets, or take each sheet's name as its id."
        lines.append('sheet_names = "location"')
    raise ask_for(cause, *lines, line=header.line)


def _named_location(header: Header) -> Field | None:
    return (
        _from_sheet_name(header, "location")
        or header.stated("location_id")
        or header.titled(f"(?:account|location){_NUMBER}")
    )


def meter(header: Header) -> Field | None:
    taken = location_position(header)
    for name in ("meter_id", *header.feed.column("meter_id").aliases, "service"):
        index = header.find(name)
        if index is None or index == taken:
            continue
        if name != "service" or any(re.search(r"\d", cell) for cell in header.sample(index)):
            return header.field(index)
    return (
        _from_sheet_name(header, "meter")
        or header.stated("meter_id")
        or header.titled(f"meter{_NUMBER}")
        or header.titled(f"(?:service|service point|usage point){_NUMBER}", r"[^,]*\d[^,]*")
    )


def _from_sheet_name(header: Header, what: str) -> Field | None:
    name = header.sheet.name.strip()
    if name and header.options.get("sheet_names") == what:
        return header.constant(name, f"the sheet's name, {name!r}")
    return None


def sheet_channel(header: Header) -> Field | None:
    """A sheet named for exports or generation, beside one named for use, is the export channel."""
    if titled := header.titled("channel|direction|flow(?: direction)?"):
        words = set(words_of(titled.label))
        if words & {*_SENT_OUT, *DELIVERED}:
            return Field("'true'" if words & _SENT_OUT else "'false'", titled.label)
    name = header.sheet.name
    if "sheet_names" in header.options or not set(words_of(name)) & _SENT_OUT:
        return None
    for other in header.sheet.siblings:
        words = set(words_of(other))
        if not words & _SENT_OUT and (words & set(DELIVERED) or unit_in(other)):
            return Field("'true'", f"the sheet's name, {name!r}")
    if "is_export" not in header.options:
        message = (
            "Its name may mean energy sent out, and it is read as energy used. Add to format.toml "
            "in the file's folder: is_export = true or is_export = false"
        )
        header.staging.note("channel_assumed", message, header.line)
    return None
