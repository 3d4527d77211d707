"""Takes what is new in the inbox into the store."""

import dataclasses
import json
import shlex
import shutil
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from negawatt.database import Connection
from negawatt.feeds import Feed, all_feeds
from negawatt.ingest.contract import Problem, Refusal, SourceFile
from negawatt.ingest.copying import STILL_CHANGING, copy_and_hash
from negawatt.ingest.destination import Destination
from negawatt.ingest.listing import inbox_files
from negawatt.ingest.options import is_passed_over, options_for
from negawatt.ingest.reader import read_into
from negawatt.store.ledger import Action, Entry, Ledger, Load
from negawatt.store.scans import SCANNED_FEED, Scans
from negawatt.workspace import Workspace


@dataclass
class Intake:
    """What one pass over the inbox did."""

    loaded: dict[str, Load] = field(default_factory=dict)
    refused: dict[str, tuple[Problem, ...]] = field(default_factory=dict)
    warnings: dict[str, Problem] = field(default_factory=dict)

    @property
    def is_final(self) -> bool:
        """False if a file may load next time without having changed."""
        return all(problems[0].rule != STILL_CHANGING for problems in self.refused.values())


class Inbox:
    def __init__(self, workspace: Workspace, connection: Connection, ledger: Ledger) -> None:
        self._workspace, self._connection, self._ledger = workspace, connection, ledger
        self._scans = Scans(connection, workspace.kept_files)
        self._files = inbox_files(workspace.inbox)
        self._scratch = workspace.build / "unpacked"
        self._hash_file = workspace.build / "hashes.json"
        try:
            self._hashes: dict[str, list[object]] = json.loads(self._hash_file.read_bytes())
        except (OSError, ValueError):
            self._hashes = {}

    def take_in(self, on_file: Callable[[str, int], None]) -> Intake:
        """Loads each new file whole, in path order, and refuses those that cannot be read."""
        intake = Intake()
        self._workspace.kept_files.mkdir(exist_ok=True)
        shutil.rmtree(self._scratch, ignore_errors=True)
        self._scratch.mkdir()
        self._discard_unfinished(*all_feeds())
        for file, (size_bytes, *_) in self._files.items():
            if is_passed_over(Path(file)):
                continue
            shown = file.encode(errors="replace").decode()
            on_file(shown, size_bytes)
            try:
                self._take_file(_feed_of(file), file, intake)
            except Refusal as refusal:
                intake.refused[shown] = refusal.problems
        self._hash_file.write_text(json.dumps(self._hashes))
        return intake

    def _take_file(self, feed: Feed, file: str, intake: Intake) -> None:
        ledger = self._ledger
        options = options_for(self._workspace.inbox / file, self._workspace.inbox)
        options_text = json.dumps(options, sort_keys=True, default=str)
        sha256 = self._keep(file)
        known = ledger.find(feed.name, sha256, options_text)
        readings = ledger.readings_of(feed.name, sha256)
        here = [load for load in readings if load.load_id in ledger.versions.get(file, [])]
        candidates = [load.load_id for load in (*here, known) if load is not None]
        if retracted := [number for number in candidates if number in ledger.retracted]:
            if ledger.versions.get(file, [None])[-1] not in retracted:
                intake.warnings[file] = self._still_retracted(retracted[0])
        elif known is not None:
            self._note_again(feed, file, known)
        else:
            load = self._read(feed, file, sha256, options, options_text)
            ledger.record(self._arrival(feed, file, load), load)
            intake.loaded[file] = load

    def _read(
        self, feed: Feed, file: str, sha256: str, options: dict[str, Any], options_text: str
    ) -> Load:
        ledger, kept = self._ledger, self._workspace.kept_files / sha256
        load_id, scans = ledger.next_load_id, self._scans if feed.name == SCANNED_FEED else None
        destination = Destination(f"store.history.{feed.name}", load_id, scans)
        try:
            source = SourceFile(kept, Path(file).name, options)
            reading = read_into(self._connection, feed, source, destination, self._scratch)
        except Refusal:
            self._discard_unfinished(feed.name)
            if all(load.sha256 != sha256 for load in ledger.loads.values()):
                kept.unlink()
            raise
        notes = json.dumps([dataclasses.asdict(note) for note in reading.notes])
        size = kept.stat().st_size
        return Load(
            load_id, feed.name, sha256, options_text, size, reading.layout, reading.row_count, notes
        )

    def _discard_unfinished(self, *feeds: str) -> None:
        for feed in feeds:
            self._ledger.discard_unfinished(feed)
        self._scans.discard(self._ledger.next_load_id)

    def _still_retracted(self, load_id: int) -> Problem:
        paths = [path for path, stood in self._ledger.versions.items() if load_id in stood]
        message = (
            f"These bytes were retracted as {paths[-1]}, so they are not loaded. "
            f"To use them: negawatt retract --undo {shlex.quote(paths[-1])}"
        )
        return Problem("file_retracted", message)

    def _note_again(self, feed: Feed, file: str, load: Load) -> None:
        """Content that was read before is never read again, but it may have moved or come back."""
        ledger, load_id = self._ledger, load.load_id
        stood_here = ledger.versions.get(file, [])
        was_last = stood_here[-1:] == [load_id]
        if was_last and file in ledger.holders[load_id]:
            return
        if ledger.counts(load_id) and (was_last or load_id not in stood_here):
            gone = [path for path in ledger.holders[load_id] if path not in self._files]
            entries = [*self._displaced(feed, file, load), (Action.COPIED, file, load_id)]
            ledger.record(entries + [(Action.DROPPED, path, load_id) for path in gone])
        # A saved copy of a replaced list must not undo its replacement.
        elif stood_here or self._moved_from(load):
            ledger.record(self._arrival(feed, file, load))

    def _arrival(self, feed: Feed, file: str, load: Load) -> list[Entry]:
        """A load goes on top, unless only `format.toml` changed: that undoes no correction."""
        dropped = self._displaced(feed, file, load)
        last_here = self._ledger.versions.get(file, [None])[-1]
        same_bytes = {old.load_id for old in self._ledger.readings_of(feed.name, load.sha256)}
        reread = [entry for entry in dropped if entry[2] == last_here and last_here in same_bytes]
        reread = reread or self._moved_from(load)
        action = Action.REREAD if reread else Action.LOADED
        others = [entry for entry in dropped if entry not in reread]
        return [*others, *reread, (action, file, load.load_id)]

    def _moved_from(self, load: Load) -> list[Entry]:
        """The same bytes, as read in a folder with another `format.toml` that they have left."""
        return [
            (Action.DROPPED, path, old.load_id)
            for old in self._ledger.readings_of(load.feed, load.sha256)
            for path in self._ledger.holders[old.load_id]
            if old != load and path not in self._files
        ]

    def _displaced(self, feed: Feed, file: str, load: Load) -> list[Entry]:
        """A list's earlier versions, and the same bytes as read under another `format.toml`."""
        ledger = self._ledger
        earlier = [ledger.loads[number] for number in dict.fromkeys(ledger.versions.get(file, []))]
        return [
            (Action.DROPPED, file, old.load_id)
            for old in earlier
            if old != load
            and file in ledger.holders[old.load_id]
            and (feed.is_list or old.sha256 == load.sha256)
        ]

    def _keep(self, file: str) -> str:
        """Copies the file's bytes into the store, unless they are there, and gives their hash."""
        listed, kept_files = self._files[file], self._workspace.kept_files
        *seen, sha256 = self._hashes.get(file, [None])
        if tuple(seen) == listed and (kept_files / str(sha256)).exists():
            return str(sha256)
        copy = kept_files / "incoming"
        sha256 = copy_and_hash(self._workspace.inbox / file, copy, listed)
        copy.replace(kept_files / sha256)
        self._hashes[file] = [*listed, sha256]
        return sha256


def _feed_of(file: str) -> Feed:
    if file.encode(errors="replace").decode() != file:
        raise Refusal(Problem("unreadable_file", "The file's name is not valid text. Rename it."))
    folder, _, rest = file.partition("/")
    if not rest or folder.lower() not in all_feeds():
        message = f"The file is in no feed's folder. Move it into one of: {', '.join(all_feeds())}."
        raise Refusal(Problem("unknown_feed", message))
    return all_feeds()[folder.lower()]
