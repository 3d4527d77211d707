"""`format.toml`: what a file cannot say for itself."""

import difflib
import json
import tomllib
from collections.abc import Callable, Mapping
from datetime import date
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from negawatt.feeds import all_feeds
from negawatt.ingest import limits
from negawatt.ingest.containers.text import decode
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.zones import zone_named

FILE_NAME = "format.toml"

_UNFINISHED = (".tmp", ".part", ".partial", ".crdownload", ".download", ".filepart", ".swp", "~")
_HOUSEKEEPING = {FILE_NAME, "thumbs.db", "desktop.ini", "__macosx"}


def is_passed_over(relative_path: Path) -> bool:
    """Whether a path in the inbox is something other than data, or not yet all there."""
    parts = [part.lower() for part in relative_path.parts]
    return any(
        part.startswith((".", "~$")) or part in _HOUSEKEEPING or part.endswith(_UNFINISHED)
        for part in parts
    )


def options_for(path: Path, inbox: Path | None) -> dict[str, Any]:
    """Merges each `format.toml` from the inbox down to the file's folder; the nearest wins."""
    folders = [path.parent]
    if inbox is not None and path.is_relative_to(inbox):
        folders = [folder for folder in reversed(path.parents) if folder.is_relative_to(inbox)]
    options: dict[str, Any] = {}
    for folder in folders:
        if not (folder / FILE_NAME).is_file():
            continue
        shown = (folder / FILE_NAME).relative_to(folders[0]).as_posix()
        try:
            options |= _applying(_parse(folder / FILE_NAME), path.relative_to(folder))
        except (ValueError, OSError) as error:
            raise Refusal(Problem("bad_format_file", f"{shown}: {error}")) from error
    return options


def ask_for(cause: str, *lines: str, line: int | None = None, column: str | None = None) -> Refusal:
    """A refusal that names the line of `format.toml`, or the choice of lines, that mends it."""
    return Refusal(Problem("format_needed", f"{cause} {advice(*lines)}", line, column))


def advice(*lines: str) -> str:
    return f"Add to {FILE_NAME} in the file's folder: {' or '.join(lines)}"


def _parse(path: Path) -> dict[str, Any]:
    if path.stat().st_size > limits.OPTIONS_BYTES:
        raise ValueError(f"it is over the limit of {limits.OPTIONS_BYTES:,} bytes.")
    return tomllib.loads(decode(path.read_bytes()))


def _applying(document: dict[str, Any], relative: Path) -> dict[str, Any]:
    sections = document.pop("files", {})
    if not isinstance(sections, dict) or not all(isinstance(s, dict) for s in sections.values()):
        raise ValueError('write options for some files under a heading such as [files."a*.csv"].')
    options = _checked(document)
    names = (relative.as_posix().lower(), relative.name.lower())
    for pattern, section in sections.items():
        checked = _checked(section)
        if any(name == pattern.lower() or fnmatchcase(name, pattern.lower()) for name in names):
            options |= checked
    return options


def _checked(section: Mapping[str, Any]) -> dict[str, Any]:
    columns = {column.name for feed in all_feeds().values() for column in feed.columns}
    options = {}
    for key, value in section.items():
        if key not in _OPTIONS and key not in columns:
            close = difflib.get_close_matches(key, [*_OPTIONS, *columns], 1)
            hint = f"Is it `{close[0]}`?" if close else f"The options are: {', '.join(_OPTIONS)}."
            raise ValueError(f"there is no option `{key}`. {hint}")
        try:
            options["location_id" if key == "location" else key] = _OPTIONS.get(key, _cell)(value)
        except ValueError as error:
            raise ValueError(f"`{key}` is {json.dumps(value, default=str)}; {error}.") from error
    return options


def _text(value: Any) -> str:
    if not isinstance(value, str) or not value.strip():
        raise ValueError("it must be text, in quotes")
    return value.strip()


def _cell(value: Any) -> str:
    return str(value) if isinstance(value, int | float | date) else _text(value)


def _flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise ValueError("it must be true or false, without quotes")
    return value


def _one_of(*choices: str) -> Callable[[Any], str]:
    def check(value: Any) -> str:
        for choice in choices:
            if isinstance(value, str) and value.lower() == choice.lower():
                return choice.lower()
        raise ValueError(f"it must be one of {', '.join(map(json.dumps, choices))}")

    return check


def _encoding(value: Any) -> str:
    try:
        "a".encode(_text(value))
    except LookupError as error:
        raise ValueError('it must name an encoding, such as "cp1250"') from error
    return _text(value)


def _texts(value: Any) -> list[str]:
    return [_cell(item) for item in (value if isinstance(value, list) else [value])]


def _names(value: Any) -> dict[str, str]:
    if not isinstance(value, dict):
        raise ValueError('it must be a table, such as { "old" = "new" }')
    return {key: _text(name) for key, name in value.items()}


_OPTIONS: dict[str, Callable[[Any], Any]] = {
    "location": _cell,
    "unit": _one_of("Wh", "kWh", "MWh", "W", "kW", "MW", "F", "C"),
    "time_zone": lambda value: zone_named(_text(value)),
    "standard_time": _flag,
    "timestamps": _one_of("start", "end"),
    "date_order": _one_of("mdy", "dmy"),
    "decimal": _one_of(".", ","),
    "missing": _texts,
    "hour_25": _one_of("repeat", "last"),
    "apply_multiplier": _flag,
    "encoding": _encoding,
    "sheet": _texts,
    "columns": _names,
    "usage_points": _names,
    "sheet_names": _one_of("location", "meter"),
}
OPTION_NAMES = frozenset(_OPTIONS)
