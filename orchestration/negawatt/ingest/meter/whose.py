"""Which location and which meter a reading is of, and what a sheet's name and titles say of it."""

import re

from negawatt.feeds.meter import ACCOUNTS
from negawatt.ingest.header import Header, key_of
from negawatt.ingest.meter.described import DELIVERED, EXPORTED, GENERATED
from negawatt.ingest.meter.units import unit_in, words_of
from negawatt.ingest.options import advice, ask_for
from negawatt.ingest.plan import Field

_NUMBER = r"[ _]?(?:number|no\.?|#|id)?"
# With no account to go by, the first of these is the location.
_STAND_INS = ("service_point_id", "meter_id", "meter_number", "meter")
_BILLED = "utility_billing_account"
_SENT_OUT = {*EXPORTED, *GENERATED} - {"rec", "rev"}


def id_positions(header: Header) -> set[int]:
    """The columns that name a location or a meter."""
    names = (
        "location_id",
        *ACCOUNTS,
        *_STAND_INS,
        _BILLED,
        *header.feed.column("meter_id").aliases,
    )
    return {index for name in names if (index := header.find(name)) is not None}


def location_position(header: Header) -> int | None:
    if (index := header.find("location_id", *ACCOUNTS)) is not None:
        return index
    if not _named_location(header):
        return header.find(*_STAND_INS, _BILLED)
    if _from_sheet_name(header, "location") or _is_meter_declared(header):
        return None
    return header.find(*_STAND_INS)


def _is_meter_declared(header: Header) -> bool:
    """Whether `format.toml` renames one of these columns to `meter_id`."""
    renamed = header.options.get("columns", {}).items()
    declared = {key_of(old) for old, new in renamed if key_of(new) == "meterid"}
    return bool(declared & set(map(key_of, header.written)))


def _note_stand_in(header: Header, index: int) -> None:
    named = _named_location(header)
    if named and header.find("location_id", *ACCOUNTS) is None:
        name = header.written[index]
        lines = (f'columns = {{ "{name}" = "{to}" }}' for to in ("meter_id", "location_id"))
        message = (
            f"Each {name!r} is read as a location, and not as a meter of {named.label}. "
            f"{advice(*lines)}"
        )
        header.staging.note("location_assumed", message, header.line)


def location(header: Header) -> Field:
    if (index := location_position(header)) is not None:
        _note_stand_in(header, index)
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
        or titled_location(header)
    )


def titled_location(header: Header) -> Field | None:
    return header.titled(f"(?:account|location){_NUMBER}") or header.titled(
        f"(?:utility|edc|service|customer) account{_NUMBER}"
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
        or header.titled(f"(?:meter(?: serial)?|recorder){_NUMBER}")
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
    is_download = re.search(r"(?i)(data|csv|excel|report)\W*export", name)
    for other in () if is_download else header.sheet.siblings:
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
