"""Presents, as `run.doubtful_rows`, what the intake knows to be in doubt and no raw row shows."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import pyarrow as pa

from negawatt.checks.finding_ids import finding_id
from negawatt.common.database import Connection, identifier, records
from negawatt.feeds import Feed, all_feeds
from negawatt.feeds.naming import named_by
from negawatt.ingest.contract import Problem, Refusal, SourceFile
from negawatt.ingest.copying import STILL_CHANGING
from negawatt.ingest.inbox import Intake
from negawatt.ingest.options import options_for
from negawatt.ingest.refused_rows import tell_rows
from negawatt.pipeline.session import Session
from negawatt.store.ledger import Ledger

_Row = dict[str, Any]
_SCHEMA = pa.schema(
    dict.fromkeys(("rule", "feed", "file", "cause", "message", "finding_id"), pa.string())
    | dict.fromkeys(("held_kind", "held_id", "zone", "event_id", "event_kind"), pa.string())
    | {"start_date": pa.date32(), "end_date": pa.date32(), "line": pa.int64()}
)
# A later file's row replaces an earlier file's with the same key. Under these conditions it cannot
# be a correction, so one id stands for two things.
_TWO_THINGS = {
    "events": "abs(date_diff('minute', one.start_utc, other.start_utc)) >= 720"
    " and (one.start_utc >= other.end_utc or other.start_utc >= one.end_utc)",
    "locations": "one.edc = other.edc and one.edc_account <> other.edc_account"
    " or one.edc <> other.edc and one.zone <> other.zone",
    "registrations": "one.start_date > other.end_date or other.start_date > one.end_date",
}


def doubtful_rows(session: Session, ledger: Ledger, intake: Intake) -> pa.Table:
    rows = records(session.connection, "from store.ledger.replayed_refusals")
    for file, problems in intake.refused.items():
        rows += _refused(session, ledger, file, problems[0])
    for name, condition in _TWO_THINGS.items():
        rows += _reused_ids(session.connection, ledger, all_feeds()[name], condition)
    return pa.Table.from_pylist(rows, _SCHEMA)


def _refused(session: Session, ledger: Ledger, file: str, problem: Problem) -> list[_Row]:
    """A file that names nothing keeps one row, so that a statement can list it."""
    folder, _, rest = file.partition("/")
    feed = all_feeds().get(folder.lower()) if rest else None
    named: list[_Row] = []
    if feed and problem.rule != STILL_CHANGING:
        path, options = session.workspace.inbox / file, {}
        with suppress(Refusal):
            options = options_for(path, session.workspace.inbox)
        source = SourceFile(path, Path(file).name, options)
        named = tell_rows(session.connection, feed, source, session.workspace.build)
        # A list would have replaced its last version, so what it leaves out is in doubt too.
        for number in ledger.versions.get(file, [])[-1:] if named and feed.is_list else []:
            if ledger.counts(number):
                old = f"(from store.history.{feed.name} where load_id = {number:d})"
                found = records(session.connection, named_by(feed, old))
                named += [row | {"line": None} for row in found]
    about = {"rule": "refused_file", "feed": feed and feed.name, "file": file}
    about |= {"cause": problem.rule, "message": problem.message}
    about |= {"finding_id": finding_id(file, *vars(problem).values())}
    return [about | row for row in named or [{}]]


def _reused_ids(
    connection: Connection, ledger: Ledger, feed: Feed, condition: str
) -> Iterator[_Row]:
    loads = [n for n, load in ledger.loads.items() if load.feed == feed.name and ledger.counts(n)]
    if len(loads) < 2:
        return
    key = list(map(identifier, feed.stored_names(feed.replace_key)))
    same = " and ".join(f"one.{name} is not distinct from other.{name}" for name in key)
    rows = f"(from store.history.{feed.name} where load_id in ({', '.join(map(str, loads))}))"
    # A file that repeats the other's rows and adds its own loses none of them.
    pairs = f"""
        select one.*, other.load_id as other_load_id
        from {rows} as one join {rows} as other on {same} and one.load_id <> other.load_id
        group by all having bool_and({condition})"""
    found = f"select distinct load_id, other_load_id from ({pairs})"
    for number, other in connection.execute(found).fetchall():
        own = f"(from ({pairs}) where load_id = {number:d} and other_load_id = {other:d})"
        about = {"rule": "id_reused", "feed": feed.name, "file": ledger.file_of(number)}
        for row in records(connection, named_by(feed, own)):
            yield about | {"cause": ledger.file_of(other)} | row
