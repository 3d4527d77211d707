"""Layouts that are data: how to know a utility's download, and what its columns and codes mean."""

import re
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any, Self, get_origin

from negawatt.common import bundle
from negawatt.ingest.words import key_of

FOLDER = "layouts"
"""In `data/` for those that ship, and in a workspace for its own."""


@dataclass(frozen=True)
class Download:
    """The keys of a layout's file, which docs/files.md describes."""

    name: str = ""
    about: str = ""
    seen: str = ""
    headers: list[str] = field(default_factory=list)
    titles: dict[str, str] = field(default_factory=dict)
    columns: dict[str, str] = field(default_factory=dict)
    codes: dict[str, dict[str, str]] = field(default_factory=dict)
    options: dict[str, Any] = field(default_factory=dict)
    fallback: str = ""
    unit_from_sheet_name: bool = False
    running_totals: bool = False
    sample: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def checked(cls, document: Mapping[str, Any]) -> Self:
        """Raises `ValueError` with what to mend."""
        kinds: dict[str, Any] = {key.name: get_origin(key.type) or key.type for key in fields(cls)}
        shown = {str: "text", list: "a list", dict: "a table", bool: "true or false"}
        for key, value in document.items():
            if key not in kinds:
                raise ValueError(f"a layout has no key `{key}`. The keys are: {', '.join(kinds)}.")
            if not isinstance(value, kinds[key]):
                raise ValueError(f"`{key}` must be {shown[kinds[key]]}.")
        layout = cls(**document)
        if not (layout.name and layout.headers):
            raise ValueError("a layout needs a `name`, and the `headers` that it is known by.")
        if not all(isinstance(table, dict) for table in layout.codes.values()):
            raise ValueError('write codes under their header, such as [codes."Read Status"].')
        tables = (layout.titles, layout.columns, *layout.codes.values())
        texts = [*layout.headers, *(text for table in tables for text in table.values())]
        if not all(isinstance(text, str) for text in texts):
            raise ValueError("each header, title, column and code must be text, in quotes.")
        return layout

    def fits(self, keys: Sequence[str], labels: Iterable[str]) -> bool:
        """Given a row's cells and the labels of the titles above it, all as `key_of` has them."""
        return all(any(map(_pattern(name).fullmatch, keys)) for name in self.headers) and (
            set(map(key_of, self.titles)) <= set(labels)
        )

    def renamed(self, header: str) -> str:
        """A `*` in the new name stands for what it matched in the old."""
        for old, new in self.columns.items():
            if found := _pattern(old).fullmatch(key_of(header)):
                return new.replace("*", "".join(found.groups()))
        return header

    def codes_of(self, header: str) -> dict[str, str]:
        key = key_of(header)
        return next((t for name, t in self.codes.items() if _pattern(name).fullmatch(key)), {})


@cache
def _pattern(name: str) -> re.Pattern[str]:
    first, star, last = name.partition("*")
    return re.compile(key_of(first) + star.replace("*", "(.+)") + key_of(last))


@cache
def shipped() -> dict[str, Download]:
    """By file name. One with no `headers` only gives a sample of what is read without its help."""
    paths = sorted((bundle.DATA / FOLDER).glob("*.toml"))
    return {p.stem: Download(**tomllib.loads(p.read_text(encoding="utf-8"))) for p in paths}


def download_for(keys: Sequence[str], labels: Sequence[str], own: Iterable[Any]) -> Download:
    """The first of the workspace's own layouts that fits, or else of those that ship."""
    known = [*(Download(**document) for document in own), *shipped().values()]
    return next((each for each in known if each.headers and each.fits(keys, labels)), Download())
