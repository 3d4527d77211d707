"""The user's files: how each is read, and how it is put into a workspace."""

import csv
import json
import os
import shutil
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from negawatt.assessment.terms import Terms
from negawatt.assessment.totals import totals_among
from negawatt.common.errors import NegawattError, UsageError
from negawatt.feeds.meter import ACCOUNTS, METER
from negawatt.ingest.contract import Problem, Refusal, SourceFile
from negawatt.ingest.header import key_of
from negawatt.ingest.listing import inbox_files
from negawatt.ingest.options import FILE_NAME, is_passed_over, options_for
from negawatt.ingest.preview import preview
from negawatt.ingest.zones import EASTERN
from negawatt.workspace import Workspace

_MOST_NAMED = 8
_METER_HEADERS = {key_of(name) for name in METER.column("location_id").aliases} - {
    key_of(name) for name in ACCOUNTS
}


@dataclass(frozen=True)
class Download:
    """A meter file, with the options under which it reads as one site."""

    source: SourceFile
    locations: list[str]
    """The site's."""
    other_locations: list[str]
    meter_count: int
    first_date: date | None
    last_date: date | None
    location_header: str
    is_named_by_file: bool = False
    totals: tuple[str, ...] = ()
    """Those of the other locations that only repeat the site's load."""


def read_download(terms: Terms) -> Download:
    try:
        download = _as_one_site(_source(terms.file, terms.file.name), terms)
    except Refusal as refusal:
        raise unreadable(str(terms.file), refusal.problems) from None
    found = download.locations
    if unknown := [name for name in terms.locations if name not in found]:
        raise UsageError(f"{terms.file} has no location {unknown[0]!r}. It has: {some_of(found)}.")
    chosen = [name for name in found if name in (terms.locations or found)]
    totals = totals_among(download.source, chosen)
    site = [name for name in chosen if name not in totals]
    others = [name for name in found if name not in site]
    return replace(download, locations=site, other_locations=others, totals=totals)


def _as_one_site(source: SourceFile, terms: Terms) -> Download:
    """A file that names no location, or only meters, is of a site named after it."""
    stem = terms.file.name.strip(". ").partition(".")[0].strip() or "site"
    name = terms.locations[0] if terms.locations else stem
    named = {"location_id": name} | dict(source.options)
    is_named_by_file = "location_id" not in source.options and not terms.locations
    try:
        download = _read(source, terms.as_of)
    except Refusal as refusal:
        if refusal.problems[0].rule != "format_needed" or named == source.options:
            raise
    else:
        header, renamed = download.location_header, source.options.get("columns", {})
        is_of_meters = key_of(header) in _METER_HEADERS and header not in renamed
        if terms.locations or len(download.locations) < 2 or not is_of_meters:
            return download
        named["columns"] = renamed | {header: "meter_id"}
    download = _read(replace(source, options=named), terms.as_of)
    return replace(download, is_named_by_file=is_named_by_file and download.locations == [name])


def _read(source: SourceFile, as_of: date | None) -> Download:
    with preview(METER, source) as read:
        [(locations, meter_count, *ends)] = read.connection.execute(
            """
            select list(distinct location_id order by location_id),
                count(distinct (location_id, meter_id)) filter (meter_id is not null),
                min(interval_start_utc), max(interval_start_utc)
            from loaded where kwh is not null and is_flagged_missing is not true
            """
        ).fetchall()
        header = dict(read.reading.details).get("location_id", "")
    first, last = (e and e.replace(tzinfo=UTC).astimezone(ZoneInfo(EASTERN)).date() for e in ends)
    last = last and min(last, as_of or last)
    return Download(source, locations or [], [], meter_count, first, last, header)


def _source(path: Path, name: str) -> SourceFile:
    # A link is read under the options of the folder that it stands in, as a run reads it.
    path = Path(os.path.abspath(path))  # noqa: PTH100
    inbox = next((above for above in path.parents if above.name == "inbox"), None)
    name = "download" if is_passed_over(Path(name)) else name
    return SourceFile(path, name, options_for(path, inbox))


def sources_in(path: Path | None) -> list[SourceFile]:
    """A file, or a folder's files at any depth."""
    if path is None:
        return []
    try:
        if not path.is_dir():
            return [_source(path, path.name)]
        names = [name for name in inbox_files(path) if not is_passed_over(Path(name))]
        if not names:
            raise UsageError(f"{path} holds no file.")
        return [
            replace(each, options=options_for(path / name, path) | dict(each.options))
            for name in names
            for each in [_source(path / name, name)]
        ]
    except Refusal as refusal:
        raise unreadable(str(path), refusal.problems) from None


def unreadable(file: str, problems: Sequence[Problem]) -> NegawattError:
    lines = [f"line {p.line}: {p.message}" if p.line else p.message for p in problems[:_MOST_NAMED]]
    return NegawattError("\n  ".join([f"{file} cannot be read:", *lines]))


def some_of(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


def copy_files(workspace: Workspace, terms: Terms, download: Download) -> None:
    """Each goes into its feed's folder, with the options that applied to it where it stood."""
    for feed, sources in [
        ("meter", [download.source]),
        ("lmp", sources_in(terms.prices)),
        ("posted_peaks", sources_in(terms.peaks)),
    ]:
        folder, lines = workspace.inbox / feed, []
        for source in sources:
            copy, status = folder / source.name, source.path.stat()
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source.path, copy)
            # A run waits for a file that has only just been written.
            os.utime(copy, ns=(status.st_atime_ns, status.st_mtime_ns))
            if source.options:
                lines.append(f"[files.{_toml(source.name)}]\n")
                lines += [f"{key} = {_toml(value)}\n" for key, value in source.options.items()]
        if lines:
            (folder / FILE_NAME).write_text("".join(lines), encoding="utf-8")


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_toml(k)} = {_toml(v)}" for k, v in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def write_feed(workspace: Workspace, feed: str, rows: Iterable[Mapping[str, Any]]) -> None:
    """Writes, or writes again, the feed's one file. With no rows, it writes none."""
    if not (listed := list(rows)):
        return
    (workspace.inbox / feed).mkdir(parents=True, exist_ok=True)
    with (workspace.inbox / feed / f"{feed}.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(listed[0]))
        writer.writeheader()
        writer.writerows(listed)
