"""The columns that describe a reading: its kind, its direction and its quality."""

import re
from collections.abc import Sequence

from negawatt.feeds import Kind
from negawatt.ingest.cells.text import code
from negawatt.ingest.header import Header
from negawatt.ingest.meter.units import OTHER_UNITS, has_other_unit, unit_in, words_of
from negawatt.ingest.plan import Field
from negawatt.ingest.words import WORDS, key_of

EXPORTED = WORDS["channels"]["exported"]
FORWARD = WORDS["channels"]["forward"]
GENERATED = WORDS["channels"]["generated"]
OTHER_SERVICES = WORDS["channels"]["other_services"]
DELIVERED = (*FORWARD, *WORDS["channels"]["used"])

UNIT = WORDS["headers"]["unit"]
LENGTH = WORDS["headers"]["length"]
MULTIPLIER = WORDS["headers"]["multiplier"]
POWER_OF_TEN = WORDS["headers"]["power_of_ten"]
_CHANNEL = WORDS["headers"]["channel"]
_KIND = WORDS["headers"]["kind"]
_QUALITY = WORDS["headers"]["quality"]
_REMARKS = WORDS["headers"]["remarks"]
_READ_TYPE = WORDS["headers"]["read_type"]
QUALIFIER = WORDS["headers"]["qualifier"]
_FLAGS = ("is_export", "is_estimated", "estimated", "is_missing", "missing")

_NOT_ELECTRIC = next(iter(WORDS["not_readings"]))
_NOT_READINGS = WORDS["not_readings"] | {
    _NOT_ELECTRIC: [*OTHER_SERVICES, *WORDS["not_readings"][_NOT_ELECTRIC]]
}
_ORDINARY = (*EXPORTED, *DELIVERED, *GENERATED, "net", "d", "r", "electric", "electricity",
             "energy", "interval", "demand", "kwh", "kw", "actual", "service")  # fmt: skip
# As a read's type, `Rev` may be revised and `R` regular.
_SENT_OUT = [word for word in (*EXPORTED, *GENERATED) if word not in ("rec", "rev")]
_ESTIMATED = (
    r"(?i)estimat|edited|questionable|interpolat|substitut|normali[sz]ed|projected|suspect"
    r"|gap.?fill|^\s*(e|est)\s*$"
)
_DENIED = "(?i)(not|non|un).?(estimat|edited)"
_READING = "(data|read(ing)?|value|usage|interval)s?"
_SAID_MISSING = (
    rf"(?i)^\W*(missing|no.?(data|read|value)|not.?read\b)"
    rf"|{_READING}( is| was| are| were)?.?(missing|unavailable|not.?available)"
)
_CODED_MISSING = (
    rf"(?i)^\s*(m|({_READING}.?)?(miss|invalid|bad|gap|null|void|failed|error|unavailable"
    rf"|not.?available|unread)(.?{_READING})?)\s*$"
)
_SOUND = (
    r"(?i)^\s*(a|act|actual|good|valid(ated)?|verified|ok|measured|metered|normal|raw|final|0)\s*$"
)
_DESCRIBING = re.compile(
    r"(?:(?:kwh?|energy) )?(?:delivered|received)(?: kwh?| energy)?"
    r"|actual|estimated?|unavailable|missing|forecast"
)
_LETTERED_QUALIFIERS = {code.lower() for code in WORDS["qualifiers"] if code.isalpha()}
_KNOWN_QUALITY = "|".join(f"({p})" for p in (_SOUND, _ESTIMATED, _SAID_MISSING, _CODED_MISSING))


def described_positions(header: Header) -> set[int]:
    """The columns that describe readings, and so are not readings."""
    names = (*UNIT, *_CHANNEL, *_KIND, *_QUALITY, *_REMARKS, *LENGTH, *MULTIPLIER, *POWER_OF_TEN)
    keys = set(map(key_of, (*names, *QUALIFIER, *_FLAGS)))
    return {index for index, key in enumerate(header.keys) if key in keys}


def name_by_cells(header: Header, taken: set[int]) -> None:
    """A column of words such as `Actual` or `Received` describes its rows, whatever its header."""
    known = described_positions(header) - set(_positions(header, _QUALITY))
    for index, cell in enumerate(header.below[0].cells if header.below else ()):
        is_number = cell[:1].isdigit() and cell.removesuffix(".0") not in WORDS["qualifiers"]
        if is_number or index in taken or index in known or index >= len(header.keys):
            continue
        cells = {" ".join(words_of(each)) for each in set(header.sample(index))}
        if cells & _LETTERED_QUALIFIERS and max(map(len, cells)) <= 4:
            names = QUALIFIER
        elif any(map(_DESCRIBING.fullmatch, cells)) and index not in described_positions(header):
            names = _READ_TYPE
        else:
            continue
        free = [name for name in names if key_of(name) not in header.keys]
        if free and header.keys[index] != "unused":
            header.rename({index: free[0]})


def _positions(header: Header, names: Sequence[str]) -> list[int]:
    return [index for name in names if (index := header.find(name)) is not None]


def _says(positions: list[int], words: Sequence[str]) -> str:
    """SQL for whether any of these cells has one of the words, as in `HourlyGen`."""
    if not positions:
        return "false"
    text = f"concat_ws(' ', {', '.join(f'c{index}' for index in positions)})"
    # `Gen Service` is the tariff for general service.
    text = rf"regexp_replace({text}, '(?i)\bgen\W*(serv\w*|svc)', 'service', 'g')"
    spaced = rf"regexp_replace({text}, '([a-z]{{2}})([A-Z])', '\1 \2', 'g')"
    return f"list_has_any(string_split({code(spaced)}, '_'), {list(words)})"


def channel_fields(header: Header) -> dict[str, Field]:
    """`is_export`, and `is_net` for rows that are the difference of both channels."""
    if (index := header.find("is_export")) is not None:
        return {"is_export": header.field(index)}
    channels, kinds = _positions(header, _CHANNEL), _positions(header, _KIND)
    read_types = _positions(header, _READ_TYPE)
    if not (found := channels + kinds + read_types):
        return {}
    otherwise = "null"
    if channels:
        # A channel's number does not say which way it runs, so it must not pass as true or false.
        otherwise = rf"regexp_replace(c{channels[0]}, '^\s*(\w)(\.0*)?\s*$', 'channel \1')"
    elif stated := header.stated("is_export"):
        otherwise = stated.sql
    # `Electric usage` names the service, and says less than a channel or `format.toml` does.
    sure = channels or kinds
    is_out = f"{_says(channels + kinds, (*EXPORTED, *GENERATED))} or {_says(read_types, _SENT_OUT)}"
    sql = f"""case
        when {is_out} or {_says(sure, ("r",))} then 'true'
        when {_says(sure, (*(DELIVERED if channels else FORWARD), "net", "d"))} then 'false'
        when {_says(read_types, FORWARD)} then 'false'
        else {otherwise}
    end"""
    name = header.written[found[0]]
    expected = (
        "delivered or received. Write one of those. If all rows are received, set is_export = true "
        f'too; if all are of one channel, add to format.toml: columns = {{ "{name}" = "unused" }}'
    )
    label = " and ".join(header.written[index] for index in found)
    is_net = f"{_says(found, ('net',))} and not ({is_out})"
    return {
        "is_export": Field(sql, label, expected=expected),
        "is_net": Field(is_net, "", kind=Kind.BOOLEAN),
    }


def read_type_unit(header: Header) -> Field | None:
    """The unit in a read type such as `kWh Received`."""
    for at in _positions(header, _READ_TYPE):
        if any(map(unit_in, header.sample(at))):
            sql = rf"regexp_extract(c{at}, '(?i)\b([km]?wh|[km]w)\b')"
            return Field(sql, header.written[at], kind=Kind.CODE)
    return None


def is_other_service(header: Header) -> bool:
    """Whether the header's units, or the first rows, all say that it is of gas or the like."""
    if any(map(has_other_unit, header.cells)) and not any(map(unit_in, header.cells)):
        return True
    return any(
        cells
        and all(
            set(words_of(cell)) & set(OTHER_SERVICES) or re.fullmatch(OTHER_UNITS, cell.lower())
            for cell in cells
        )
        for cells in map(header.sample, _positions(header, (*_KIND, *UNIT)))
    )


def quality_fields(header: Header) -> dict[str, Field]:
    """`is_estimated` and `is_flagged_missing`. An estimate of a missing reading is an estimate."""
    coded, fields = _positions(header, _QUALITY), {}
    found = coded + _positions(header, _REMARKS)
    estimated = " or ".join(_says_estimated(f"c{at}") for at in found)
    missing = [f"regexp_matches(c{index}, '{_SAID_MISSING}')" for index in found]
    missing += [f"regexp_matches(c{index}, '{_CODED_MISSING}')" for index in coded]
    label = " and ".join(header.written[index] for index in found)
    if (index := header.find("is_estimated", "estimated")) is not None:
        sql = f"""case
            when lower(trim(c{index})) in ('e', 'est', 'estimated') then 'true'
            when lower(trim(c{index})) in ('a', 'act', 'actual') then 'false'
            else c{index}
        end"""
        fields["is_estimated"] = Field(sql, header.written[index])
    elif found:
        fields["is_estimated"] = Field(estimated, label)
    if (index := header.find("is_missing", "missing")) is not None:
        fields["is_flagged_missing"] = header.field(index, kind=Kind.BOOLEAN)
    elif found:
        sql = f"({' or '.join(missing)}) and not coalesce({estimated}, false)"
        fields["is_flagged_missing"] = Field(sql, label, kind=Kind.BOOLEAN)
    return fields


def _says_estimated(cell: str) -> str:
    return f"(regexp_matches({cell}, '{_ESTIMATED}') and not regexp_matches({cell}, '{_DENIED}'))"


def own_quality_fields(cell: str, label: str) -> dict[str, Field]:
    """The same from SQL for one cell, where each value has a quality beside it."""
    estimated = _says_estimated(cell)
    missing = f"regexp_matches({cell}, '({_SAID_MISSING})|({_CODED_MISSING})') and not {estimated}"
    quality = f"regexp_replace({cell}, ' received$', '')"
    is_known = f"regexp_matches({quality}, '{_KNOWN_QUALITY}|(?i)^(delivered|received)$')"
    is_odd = f"trim({cell}) <> '' and not {is_known}"
    return {
        "is_estimated": Field(estimated, label),
        "is_flagged_missing": Field(missing, label, kind=Kind.BOOLEAN),
        "odd_value": Field(f"if({is_odd}, {cell}, null)", "", kind=Kind.TEXT),
    }


def qualifier_fields(cell: str, label: str) -> dict[str, Field]:
    """A qualifier is a quality that may also say that its value was received."""
    is_received = Field(f"suffix(lower({cell}), 'received')", "", kind=Kind.BOOLEAN)
    return own_quality_fields(cell, label) | {"is_received": is_received}


def not_readings(header: Header) -> list[tuple[str, str]]:
    """What some rows are instead of readings of electric energy, each with its condition."""
    conditions = []
    if found := _positions(header, (*_KIND, *_CHANNEL, *_READ_TYPE)):
        conditions += [(what, _says(found, words)) for what, words in _NOT_READINGS.items()]
    if (index := header.find(*UNIT)) is not None:
        is_other = f"regexp_full_match(lower(trim(c{index})), '{OTHER_UNITS}')"
        conditions.append((_NOT_ELECTRIC, is_other))
    return conditions


def odd_value_field(header: Header) -> dict[str, Field]:
    """A row's first type or quality that is not known, after its column's name."""
    words = (*_ORDINARY, *(word for words in _NOT_READINGS.values() for word in words))
    known = {at: _says([at], words) for at in _positions(header, _KIND)}
    known |= {
        at: f"regexp_matches(c{at}, '{_KNOWN_QUALITY}')" for at in _positions(header, _QUALITY)
    }
    named = [word for word in words if word not in ("d", "r", "rec", "rev", "demand")]
    for at in _positions(header, _READ_TYPE):
        known[at] = f"({known[at]} or {_says([at], named)})"
    for at in _positions(header, (*_KIND, *_CHANNEL, *_READ_TYPE)):
        is_read_type = at in _positions(header, _READ_TYPE)
        unclear = [*WORDS["channels"]["unclear"], *(["rec"] if is_read_type else [])]
        is_out = f"{_says([at], _SENT_OUT)} and not {_says([at], ['grid'])}"
        known[at] = f"({known.get(at, 'true')} and ({is_out} or not {_says([at], unclear)}))"
    cases = " ".join(
        f"when trim(c{at}) <> '' and not {is_known} "
        f"then concat({header.staging.bind(header.written[at])}, ' is ', c{at})"
        for at, is_known in known.items()
    )
    return {"odd_value": Field(f"case {cases} end", "", kind=Kind.TEXT)} if cases else {}
