"""Presents what the reader found in files, and the subjects and days that its doubts are about."""

import json
from collections import defaultdict
from typing import Any

import pyarrow as pa

from negawatt.checks.finding_ids import finding_id
from negawatt.common.database import Connection, identifier, records
from negawatt.feeds import Feed, all_feeds
from negawatt.feeds.naming import named_by
from negawatt.ingest.doubts import DOUBTS, Reach
from negawatt.ingest.downloads import FOLDER
from negawatt.ingest.inbox import Intake
from negawatt.pipeline.session import Session
from negawatt.store.ledger import Ledger, Load

_Row = dict[str, Any]
_TEXT = pa.string()
_PROBLEMS = pa.schema(
    dict.fromkeys(("finding_id", "rule", "severity", "feed", "file"), _TEXT)
    | {"column_name": _TEXT, "message": _TEXT, "line": pa.int64()}
)
_DOUBTED = pa.schema(
    dict.fromkeys(("finding_id", "held_kind", "held_id", "zone", "event_id"), _TEXT)
    | {"start_date": pa.date32(), "end_date": pa.date32(), "line": pa.int64()}
)
# A lone reading, such as a correction, is no guess where other files show an hourly meter.
_UNLESS_KNOWN_HOURLY = """
    from ({rows}) as own
    where own.doubt <> 'interval_assumed' or not (
        select coalesce(bool_and(other.interval_minutes = 60), false) from raw.meter as other
        where other.location_id = own.location_id
            and other.load_id not in (select load_id from asked where doubt = 'interval_assumed')
            and other.interval_start_utc between own.interval_start_utc - interval 1 day
                and own.interval_start_utc + interval 1 day
            and coalesce(other.meter_id = own.meter_id, true)
            and coalesce(other.is_export, false) = coalesce(own.is_export, false)
    )
"""


def write_file_findings(session: Session, ledger: Ledger, intake: Intake) -> None:
    """Reads `raw.<feed>`. A doubt whose rows have all been replaced is no finding any more."""
    found = [
        _finding("error", file, vars(problem))
        for file, problems in intake.refused.items()
        for problem in problems
    ]
    found += [_finding("warning", file, vars(problem)) for file, problem in intake.warnings.items()]
    doubts = defaultdict(list)
    for number, load in ledger.loads.items():
        for note in json.loads(load.notes) if ledger.counts(number) else ():
            row = _finding("warning", ledger.file_of(number), note)
            if note["rule"] not in DOUBTS:
                found.append(row)
                continue
            place = (note["rule"], note["line"], note["column"], note["message"])
            row |= {"severity": "doubt", "load_id": number}
            row |= {"finding_id": finding_id(load.sha256, _without_layouts(load), *place)}
            doubts[load.feed].append(row)
    doubted = []
    for feed, rows in doubts.items():
        doubted += (named := _named(session.connection, all_feeds()[feed], rows))
        standing = {row["finding_id"] for row in named}
        found += [row for row in rows if row["finding_id"] in standing]
    session.write("run.file_problems", pa.Table.from_pylist(found, _PROBLEMS))
    session.write("run.file_doubts", pa.Table.from_pylist(doubted, _DOUBTED))


def _without_layouts(load: Load) -> str:
    """Every meter file has all of the workspace's layouts. Adding one must lapse no acceptance."""
    options = json.loads(load.format_options)
    return json.dumps({name: value for name, value in options.items() if name != FOLDER})


def _finding(severity: str, file: str, problem: _Row) -> _Row:
    folder = file.partition("/")[0].lower()
    return problem | {
        "finding_id": finding_id(file, *problem.values()),
        "severity": severity,
        "feed": folder if folder in all_feeds() else None,
        "file": file,
        "column_name": problem["column"],
    }


def _lines(doubt: _Row) -> list[int | None]:
    """None stands for every line."""
    return [doubt["line"]] if DOUBTS[doubt["rule"]] is Reach.LINE else doubt.get("lines") or [None]


def _named(connection: Connection, feed: Feed, doubts: list[_Row]) -> list[_Row]:
    """The subjects and days of each doubt's rows that no later load has replaced."""
    asked = [row | {"line": line, "doubt": row["rule"]} for row in doubts for line in _lines(row)]
    schema = pa.schema(
        {"finding_id": _TEXT, "doubt": _TEXT, "load_id": pa.int32(), "line": pa.int64()}
    )
    load_ids = ", ".join(str(number) for number in {row["load_id"] for row in doubts})
    rows = " union all ".join(
        f"""
        select loaded.*, asked.finding_id, asked.doubt from raw.{feed.name} as loaded
        join asked on loaded.load_id = asked.load_id and {is_asked}
        where loaded.load_id in ({load_ids})"""
        for is_asked in ("asked.line is null", "asked.line = loaded.line")
    )
    if feed.merged_in_dbt:
        key = map(identifier, feed.stored_names(feed.key))
        same = " and ".join(f"own.{name} is not distinct from later.{name}" for name in key)
        rows = f"""
            from ({rows}) as own anti join raw.{feed.name} as later
            on {same} and later.precedence > own.precedence"""
    if any(row["rule"] == "interval_assumed" for row in doubts):
        rows = _UNLESS_KNOWN_HOURLY.format(rows=rows)
    connection.register("asked", pa.Table.from_pylist(asked, schema))
    try:
        return records(connection, named_by(feed, f"({rows})", for_each="finding_id"))
    finally:
        connection.unregister("asked")
