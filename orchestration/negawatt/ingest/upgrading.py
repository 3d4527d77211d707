"""Reads again the files that an earlier release loaded, since it misread some.

A migration lists them in `ledger.loads_to_review`. Where today's reader finds other rows or another
doubt, a new load takes the old one's place. Where it refuses the file, the old rows are in doubt.
"""

import json
from dataclasses import asdict, replace
from pathlib import Path

from negawatt.common.database import identifier, scalar
from negawatt.feeds import Kind, all_feeds
from negawatt.feeds.meter import METER
from negawatt.ingest import together
from negawatt.ingest.contract import Problem, Reading, Refusal, SourceFile
from negawatt.ingest.destination import Destination
from negawatt.ingest.doubts import DOUBTS
from negawatt.ingest.reader import read_into
from negawatt.store.ledger import Action, Ledger, Load
from negawatt.store.load_hashes import record_hashes
from negawatt.store.scans import SCANNED_FEED, Scans
from negawatt.workspace import Workspace

_WAITING = "store.ledger.loads_to_review"
_AT_A_TIME = 200
# Earlier formats lack these, so they alone are no reason to load a file again.
_LATER_COLUMNS = ("meter_id", "is_length_guessed", "is_power", "is_zone_assumed")


class Upgrade:
    def __init__(self, ledger: Ledger, workspace: Workspace) -> None:
        self._ledger, self._connection, self._scratch = ledger, ledger.connection, workspace.build
        self._scans = Scans(self._connection, workspace.kept_files)
        self._together = together.Together(self._connection, self._scratch)

    def run(self) -> list[str]:
        """Gives the files that were loaded again. A load waits until it counts."""
        ledger, files = self._ledger, []
        listed = self._connection.execute(f"from {_WAITING} order by 1").fetchall()
        waiting = [ledger.loads[number] for (number,) in listed if ledger.counts(number)]
        for first in range(0, len(waiting), _AT_A_TIME):
            loads = waiting[first : first + _AT_A_TIME]
            small = [
                x for x in loads if x.feed == METER.name and x.size_bytes <= together.FILE_BYTES
            ]
            with self._together.reading(list(map(self._source, small))):
                unsure = [load for load in loads if not self._is_same_together(load)]
            files += [ledger.file_of(load.load_id) for load in unsure if self._read_alone(load)]
            self._connection.execute(
                f"delete from {_WAITING} where load_id in ?", [[load.load_id for load in loads]]
            )
        return files

    def _source(self, load: Load) -> SourceFile:
        name = Path(self._ledger.file_of(load.load_id)).name
        return SourceFile(self._scans.folder / load.sha256, name, json.loads(load.format_options))

    def _is_same_together(self, load: Load) -> bool:
        found = self._together.peek(self._source(load)) if load.feed == METER.name else None
        return found is not None and self._is_same(load, *found)

    def _read_alone(self, load: Load) -> bool:
        """Whether a new load has taken its place."""
        ledger, number = self._ledger, self._ledger.next_load_id
        scans = self._scans if load.feed == SCANNED_FEED else None
        destination = Destination(f"store.history.{load.feed}", number, scans)
        try:
            reading = read_into(
                self._connection,
                all_feeds()[load.feed],
                self._source(load),
                destination,
                self._scratch,
            )
        except Refusal as refusal:
            self._doubt(load, refusal.problems[0])
        else:
            if not self._is_same(load, self._stored(load.feed, number), reading):
                self._replace(load, reading)
                return True
        ledger.discard_unfinished(load.feed)
        self._scans.discard(number)
        return False

    def _stored(self, feed: str, number: int) -> str:
        rows = f"from store.history.{feed} where load_id = {number:d}"
        scanned = self._scans.rows([number]) if feed == SCANNED_FEED else None
        return f"{rows} union all by name {scanned}" if scanned else rows

    def _is_same(self, load: Load, rows: str, reading: Reading) -> bool:
        values = ", ".join(
            f"{identifier(column.stored_name)}{' is true' * (column.kind is Kind.BOOLEAN)}"
            for column in all_feeds()[load.feed].stored_columns
            if column.name not in _LATER_COLUMNS
        )
        stored, today = (
            scalar(self._connection, f"select sum(hash(hash(line, {values}))) from ({each})")
            for each in (self._stored(load.feed, load.load_id), rows)
        )
        doubts = {note.rule for note in reading.notes if note.rule in DOUBTS}
        return stored == today and doubts <= {note["rule"] for note in json.loads(load.notes)}

    def _replace(self, old: Load, reading: Reading) -> None:
        new = replace(
            old,
            load_id=self._ledger.next_load_id,
            layout=reading.layout,
            row_count=reading.row_count,
            notes=json.dumps(list(map(asdict, reading.notes))),
        )
        steps = ((Action.DROPPED, old.load_id), (Action.UPGRADED, new.load_id))
        paths = self._ledger.holders[old.load_id]
        self._ledger.record([(action, path, n) for path in paths for action, n in steps], new)
        record_hashes(self._connection, self._scans.folder, [new.load_id])

    def _doubt(self, load: Load, problem: Problem) -> None:
        cause = (
            "An earlier release loaded this file, and may have misread it: it would now be refused."
        )
        note = asdict(Problem("refused_since_upgrade", f"{cause} {problem.message}", problem.line))
        notes = json.dumps([*(each for each in json.loads(load.notes) if each != note), note])
        run = self._connection.execute
        run("delete from store.ledger.load_hashes where load_id = ?", [load.load_id])
        run("update store.ledger.loads set notes = ? where load_id = ?", [notes, load.load_id])
        self._ledger.loads[load.load_id] = replace(load, notes=notes)
        record_hashes(self._connection, self._scans.folder, [load.load_id])
