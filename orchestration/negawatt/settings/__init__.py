"""The keys of `negawatt.toml`. Models read them from the one-row source `run.settings`."""

import difflib
import tomllib
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from negawatt.common.discovery import declared
from negawatt.common.errors import NegawattError, UsageError, nearest
from negawatt.settings.declaration import Setting

__all__ = ["Setting", "all_settings", "parse_assignment", "read_settings", "read_sound_settings"]


@cache
def all_settings() -> dict[str, Setting]:
    return {setting.name: setting for setting in declared(__name__, "SETTINGS")}


def read_settings(path: Path) -> dict[str, Any]:
    """Every setting's value. An unknown key fails, since a typo would silently change money."""
    given, known = _given(path), all_settings()
    for name, value in given.items():
        if name not in known:
            close = difflib.get_close_matches(name, known, n=1)
            hint = f"Did you mean {close[0]}?" if close else f"Settings: {', '.join(known)}."
            raise NegawattError(f"{path.name}: there is no setting {name!r}. {hint}")
        if not known[name].accepts(value):
            raise NegawattError(f"{path.name}: {name} must be {known[name].wants}, not {value!r}.")
    return _with_defaults(given)


def read_sound_settings(path: Path) -> dict[str, Any]:
    """For telling of a failure: any setting that is wrong has its default."""
    try:
        given, known = _given(path), all_settings()
    except (NegawattError, OSError):
        return _with_defaults({})
    return _with_defaults({n: v for n, v in given.items() if n in known and known[n].accepts(v)})


def parse_assignment(text: str) -> tuple[str, Any]:
    """A setting as typed on a command line: `KEY=VALUE`, where text needs no quotes."""
    name, sign, typed = (part.strip() for part in text.partition("="))
    if name not in (known := all_settings()):
        raise UsageError(f"There is no setting {name!r}. {nearest(name, known)}")
    setting, value = known[name], typed
    with suppress(tomllib.TOMLDecodeError):
        source = typed.lower() if isinstance(setting.default, bool) else typed
        parsed = tomllib.loads(f"value = {'0' * source.startswith('.')}{source}")["value"]
        value = parsed if isinstance(parsed, str) or not isinstance(setting.default, str) else typed
    if not sign or not setting.accepts(value):
        raise UsageError(f"Write {name}=VALUE, where VALUE is {setting.wants}, not {typed!r}.")
    return name, type(setting.default)(value)


def _given(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8-sig")) if path.exists() else {}
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise NegawattError(f"{path.name} is not valid TOML in UTF-8: {error}") from None


def _with_defaults(given: dict[str, Any]) -> dict[str, Any]:
    return {name: type(s.default)(given.get(name, s.default)) for name, s in all_settings().items()}
