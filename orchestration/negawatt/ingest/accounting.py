"""Says what became of each column, title row and option, and warns of those that may matter."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from negawatt.feeds import Feed, Kind
from negawatt.ingest import harmless
from negawatt.ingest.contract import Problem
from negawatt.ingest.header import Header, key_of
from negawatt.ingest.options import OPTION_NAMES
from negawatt.ingest.plan import Plan

_CELL = re.compile(r"\bc(\d+)\b")
_ROUNDED_ID = re.compile(r"\d\.\d+[Ee]\+\d\d")
_MOST_NAMED = 12
_UNUSED = "unused, as format.toml says"
_OF_SHEET_NAMES = {"channel_assumed", "rows_left_out"}
_METER_ONLY = {"layouts", "hour_25", "epochs", "apply_multiplier", "usage_points", "sheet_names"}

Detail = tuple[str, str]


def account(header: Header, plan: Plan) -> list[Detail]:
    """Adds the warnings to the sheet's notes, and gives the rest for `negawatt check`."""
    _note_rounded_ids(header, plan)
    return [*_columns(header, plan), *_titles(header, plan), *_options(header, plan)]


def _listed(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(map(repr, names[:_MOST_NAMED])) + more


def _columns(header: Header, plan: Plan) -> Iterator[Detail]:
    if not plan.has_header:
        return
    sql = " ".join([plan.rows, plan.where, *(field.sql for field in plan.fields.values())])
    read = set(map(int, _CELL.findall(sql)))
    noted = " ".join(note.message for note in header.staging.notes)
    outcomes: dict[str, list[str]] = {}
    for index, name in enumerate(header.written):
        if index in read or not (name or header.sample(index)):
            continue
        name = name or f"column {index + 1}"
        if header.keys[index] == "unused":
            outcome = "not needed" if header.download.renamed(name) == "unused" else _UNUSED
        elif index in plan.repeats or harmless.is_harmless(
            header.feed, header.keys[index], header.sample(index)
        ):
            outcome = "not needed"
        else:
            outcome = "not read"
        outcomes.setdefault(outcome, []).append(name)
    yield from ((outcome, _listed(names)) for outcome, names in outcomes.items())
    if unknown := [name for name in outcomes.get("not read", []) if repr(name) not in noted]:
        message = (
            f"Not read: {_listed(unknown)}. If one changes what the rows mean, rename it to the "
            "feed's column. To agree, add to format.toml: "
            f'columns = {{ "{unknown[0]}" = "unused" }}'
        )
        header.staging.notes.append(Problem("unknown_column", message, header.line, unknown[0]))


def _titles(header: Header, plan: Plan) -> Iterator[Detail]:
    labels = " ".join(f"{field.label} " for field in plan.fields.values())
    for row in header.above[:_MOST_NAMED]:
        text = ", ".join(filter(None, row.cells))[:80]
        if f"on line {row.line} " in labels or row.line in header.heeded_lines:
            yield f"line {row.line}", f"{text!r} is used"
        else:
            yield f"line {row.line}", f"{text!r} is a title, and is not used"
    name = header.sheet.name
    is_heeded = "sheet's name" in labels or any(
        note.rule in _OF_SHEET_NAMES for note in header.staging.notes
    )
    if not is_heeded and (word := harmless.telling_word(header.feed, name, header.options)):
        message = f"Its name says {word!r}, and is not used. Check how the rows are read."
        header.staging.note("title_not_read", message)
    for row in header.above:
        if f"on line {row.line} " in labels or row.line in header.heeded_lines:
            continue
        if word := harmless.telling_word(header.feed, " ".join(row.cells), header.options):
            message = f"This title says {word!r}, and is not used. Check how the rows are read."
            header.staging.note("title_not_read", message, row.line)


def _options(header: Header, plan: Plan) -> Iterator[Detail]:
    for name, value in header.options.items():
        if not _applies(header.feed, name) or name == "layouts":
            continue
        if name in header.download.options:
            yield "layout or format.toml", f"{_as_written(name)} is {value}"
            continue
        if name in plan.fields and name not in OPTION_NAMES:
            is_used = "format.toml" in plan.fields[name].label
            outcome = "is used" if is_used else "gives way to what the file says"
        elif name == "columns":
            keys = set(map(key_of, header.written))
            absent = [old for old in value if key_of(old) not in keys]
            outcome = f"finds no header {_listed(absent)}" if absent else "is used"
        else:
            outcome = "is used wherever the file does not say"
        yield "format.toml", f"{_as_written(name)} {outcome}"


def _as_written(name: str) -> str:
    return "location" if name == "location_id" else name


def _applies(feed: Feed, option: str) -> bool:
    names = {column.name for column in feed.columns}
    if option in _METER_ONLY:
        return feed.name == "meter"
    if option == "unit":
        return feed.name in ("meter", "weather")
    if option == "timestamps":
        return bool(names & {"interval_start", "hour_start"})
    return option in names or option in OPTION_NAMES


def idle_options(feed: Feed, options: Mapping[str, Any]) -> list[Problem]:
    """A warning for the options that mean nothing to this feed."""
    idle = [_as_written(name) for name in options if not _applies(feed, name)]
    message = f"format.toml sets {', '.join(idle)}, which files of {feed.name} do not use."
    return [Problem("option_not_used", message)] if idle else []


def _note_rounded_ids(header: Header, plan: Plan) -> None:
    ids = [column.name for column in header.feed.columns if column.kind is Kind.TEXT]
    for field in (plan.fields[name] for name in ids if name in plan.fields):
        cell = _CELL.fullmatch(field.sql)
        values = header.sample(int(cell[1])) if cell else []
        if rounded := next(filter(_ROUNDED_ID.fullmatch, values), None):
            message = (
                f"{field.label} is {rounded!r}, which is how a spreadsheet rounds a long id. Its "
                "digits are lost, and two ids may have become one. Export the file again."
            )
            header.staging.note("id_rounded", message, header.line)
