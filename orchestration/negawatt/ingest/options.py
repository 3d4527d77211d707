"""`format.toml`: what a file cannot say for itself."""

import difflib
import json
import re
import tomllib
from collections.abc import Callable, Mapping
from datetime import date
from fnmatch import fnmatchcase
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from negawatt.feeds import all_feeds
from negawatt.ingest import limits
from negawatt.ingest.containers.text import decode
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.downloads import FOLDER, Download
from negawatt.ingest.zones import zone_named

FILE_NAME = "format.toml"

_UNFINISHED = (".tmp", ".part", ".partial", ".crdownload", ".download", ".filepart", ".swp", "~")
_HOUSEKEEPING = {FILE_NAME, "thumbs.db", "desktop.ini", "__macosx"}
_WILDCARD = re.compile(r"[*?]|\[.*", re.DOTALL)


def is_passed_over(relative_path: Path) -> bool:
    """Whether a path in the inbox is something other than data, or not yet all there."""
    parts = [part.lower() for part in relative_path.parts]
    return any(
        part.startswith((".", "~$")) or part in _HOUSEKEEPING or part.endswith(_UNFINISHED)
        for part in parts
    )


def options_for(path: Path, inbox: Path | None) -> dict[str, Any]:
    """Merges each `format.toml` from the inbox down to the file's folder; the nearest wins."""
    top = inbox if inbox is not None and path.is_relative_to(inbox) else path.parent
    return FormatFiles(top).options(path.relative_to(top).as_posix())


def own_layouts(workspace: Path) -> dict[str, Any]:
    """As an option of meter files, so that each load keeps the layouts that it was read by."""
    documents = []
    for path in sorted((workspace / FOLDER).glob("[!.]*.toml")):
        try:
            documents.append(document := _parse(path))
            checked_options(Download.checked(document).options)
        except (ValueError, OSError) as error:
            raise Refusal(Problem("bad_format_file", f"{FOLDER}/{path.name}: {error}")) from error
    return {FOLDER: documents} if documents else {}


class FormatFiles:
    """The `format.toml` files in a folder and below it, each read once."""

    def __init__(self, top: Path) -> None:
        self._top = top
        self._read: dict[str, _FormatFile | Problem | None] = {}

    def options(self, file: str) -> dict[str, Any]:
        """For a path within the folder, with forward slashes."""
        options: dict[str, Any] = {}
        parts = file.split("/")
        for depth in range(len(parts)):
            name = "/".join([*parts[:depth], FILE_NAME])
            if name not in self._read:
                self._read[name] = self._open(name)
            if isinstance(found := self._read[name], Problem):
                raise Refusal(found)
            if found:
                options |= found.applying("/".join(parts[depth:]).lower(), parts[-1].lower())
        if self._top.name == "inbox" and parts[0].lower() == "meter":
            options |= self._layouts
        return options

    @cached_property
    def _layouts(self) -> dict[str, Any]:
        return own_layouts(self._top.parent)

    def _open(self, name: str) -> "_FormatFile | Problem | None":
        if not (self._top / name).is_file():
            return None
        try:
            return _FormatFile(_parse(self._top / name))
        except (ValueError, OSError) as error:
            return Problem("bad_format_file", f"{name}: {error}")


class _FormatFile:
    """It may have a section for each of thousands of files, so they are found by how they start."""

    def __init__(self, document: dict[str, Any]) -> None:
        sections = document.pop("files", {})
        if not isinstance(sections, dict) or not all(
            isinstance(section, dict) for section in sections.values()
        ):
            raise ValueError(
                'write options for some files under a heading such as [files."a*.csv"].'
            )
        self._shared = checked_options(document)
        self._sections = [
            (key.lower(), checked_options(section)) for key, section in sections.items()
        ]
        self._by_start: dict[str, list[tuple[int, str]]] = {}
        for number, (pattern, _) in enumerate(self._sections):
            start, *others = _WILDCARD.split(pattern)
            self._by_start.setdefault(start, []).append((number, max(["", *others], key=len)))
        self._start_lengths = set(map(len, self._by_start))

    def applying(self, *names: str) -> dict[str, Any]:
        options = dict(self._shared)
        likely = {
            number
            for name in set(names)
            for length in self._start_lengths
            for number, part in self._by_start.get(name[:length], ())
            if part in name
        }
        for pattern, section in (self._sections[number] for number in sorted(likely)):
            if any(name == pattern or fnmatchcase(name, pattern) for name in names):
                options |= section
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


@cache
def _columns() -> frozenset[str]:
    return frozenset(column.name for feed in all_feeds().values() for column in feed.columns)


def checked_options(section: Mapping[str, Any]) -> dict[str, Any]:
    columns = _columns()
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


def _lists(value: Any) -> dict[str, list[str]]:
    if not isinstance(value, dict):
        raise ValueError('it must be a table, such as { "Their line" = ["one", "another"] }')
    return {key: _texts(names) for key, names in value.items()}


_OPTIONS: dict[str, Callable[[Any], Any]] = {
    "location": _cell,
    "unit": _one_of("Wh", "kWh", "MWh", "W", "kW", "MW", "F", "C"),
    "time_zone": lambda value: zone_named(_text(value)),
    "standard_time": _flag,
    "timestamps": _one_of("start", "end"),
    "date_order": _one_of("mdy", "dmy"),
    "decimal": _one_of(".", ","),
    "missing": _texts,
    "epochs": _one_of("UTC", "local"),
    "hour_25": _one_of("repeat", "last"),
    "apply_multiplier": _flag,
    "encoding": _encoding,
    "sheet": _texts,
    "columns": _names,
    "usage_points": _names,
    "items": _lists,
    "sheet_names": _one_of("location", "meter"),
}
OPTION_NAMES = frozenset(_OPTIONS)
