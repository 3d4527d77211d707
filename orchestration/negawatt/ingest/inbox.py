"""Takes what is new in the inbox into the store."""

import dataclasses
import json
import shlex
import shutil
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from negawatt.common.database import Connection
from negawatt.feeds import Feed, all_feeds
from negawatt.feeds.meter import METER
from negawatt.ingest import together
from negawatt.ingest.contract import Problem, Reading, Refusal, SourceFile
from negawatt.ingest.copying import STILL_CHANGING
from negawatt.ingest.destination import Destination
from negawatt.ingest.keeper import Keeper
from negawatt.ingest.listing import inbox_files
from negawatt.ingest.options import FormatFiles, is_passed_over
from negawatt.ingest.reader import read_into
from negawatt.ingest.together import Together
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
        self._formats = FormatFiles(workspace.inbox)
        self._texts: dict[str, str] = {}
        self._keeper = Keeper(workspace, self._files)
        self._together = Together(connection, self._scratch)

    def take_in(self, on_file: Callable[[str, int], None]) -> Intake:
        """Loads each new file whole, in path order, and refuses those that cannot be read."""
        intake = Intake()
        shutil.rmtree(self._scratch, ignore_errors=True)
        self._scratch.mkdir()
        self._discard_unfinished(*all_feeds())
        for files, small in self._stretches():
            if small:
                on_file(small[0], 0)
            with self._together.reading(self._unread(small)):
                for file in files:
                    shown = file.encode(errors="replace").decode()
                    on_file(shown, self._files[file][0])
                    try:
                        self._take_file(_feed_of(file), file, intake)
                    except Refusal as refusal:
                        intake.refused[shown] = refusal.problems
                self._commit()
        self._keeper.remember()
        return intake

    def _stretches(self) -> Iterator[tuple[list[str], list[str]]]:
        """The files in order, so many at a time, and those of them that may be read together."""
        files: list[str] = []
        small: list[str] = []
        size = 0
        for file, (size_bytes, *_) in self._files.items():
            if is_passed_over(Path(file)):
                continue
            files.append(file)
            if size_bytes <= together.FILE_BYTES and self._may_be_new_readings(file):
                small.append(file)
                size += size_bytes
            if len(small) >= together.MOST_FILES or size >= together.MOST_BYTES:
                yield files, small
                files, small, size = [], [], 0
        yield files, small

    def _may_be_new_readings(self, file: str) -> bool:
        try:
            return _feed_of(file) is METER and not self._is_read(file, self._keeper.known(file))
        except Refusal:
            return False

    def _is_read(self, file: str, sha256: str | None) -> bool:
        options_text = self._options_text(file)
        return bool(sha256 and self._ledger.find(METER.name, sha256, options_text))

    def _options_text(self, file: str) -> str:
        if file not in self._texts:
            options = self._formats.options(file)
            self._texts[file] = json.dumps(options, sort_keys=True, default=str)
        return self._texts[file]

    def _unread(self, files: list[str]) -> list[SourceFile]:
        kept = self._keeper.keep_all(files).items()
        return [self._source(file, sha) for file, sha in kept if not self._is_read(file, sha)]

    def _source(self, file: str, sha256: str) -> SourceFile:
        kept = self._workspace.kept_files / sha256
        return SourceFile(kept, Path(file).name, self._formats.options(file))

    def _commit(self) -> None:
        self._together.store()
        self._ledger.commit()

    def _take_file(self, feed: Feed, file: str, intake: Intake) -> None:
        ledger = self._ledger
        options_text = self._options_text(file)
        sha256 = self._keeper.keep(file)
        known = ledger.find(feed.name, sha256, options_text)
        readings = ledger.readings_of(feed.name, sha256)
        here = [load for load in readings if load.load_id in ledger.versions.get(file, [])]
        candidates = [load.load_id for load in (*here, known) if load is not None]
        if retracted := [number for number in candidates if number in ledger.retracted]:
            if ledger.versions.get(file, [None])[-1] not in retracted:
                intake.warnings[file] = self._still_retracted(retracted[0])
        elif feed.is_list and (original := self._replaced_in(file, readings)):
            message = (
                f"This is a copy of an earlier version of {original}, so its rows do not count. "
                f"To go back to that version, save it as {original}. Otherwise take it out of "
                "the inbox."
            )
            intake.warnings[file] = Problem("copy_of_replaced_list", message)
        elif known is not None:
            self._note_again(feed, file, known)
        else:
            intake.loaded[file] = self._load(feed, file, sha256, options_text)

    def _load(self, feed: Feed, file: str, sha256: str, options_text: str) -> Load:
        ledger, source = self._ledger, self._source(file, sha256)
        load_id = ledger.next_load_id
        shared = self._together.take(source, load_id) if feed is METER else None
        reading = shared or self._read_alone(feed, source, load_id)
        notes = json.dumps([dataclasses.asdict(note) for note in reading.notes])
        size = source.path.stat().st_size
        load = Load(
            load_id, feed.name, sha256, options_text, size, reading.layout, reading.row_count, notes
        )
        (ledger.add if shared else ledger.record)(self._arrival(feed, file, load), load)
        return load

    def _read_alone(self, feed: Feed, source: SourceFile, load_id: int) -> Reading:
        self._commit()
        scans = self._scans if feed.name == SCANNED_FEED else None
        destination = Destination(f"store.history.{feed.name}", load_id, scans)
        try:
            return read_into(self._connection, feed, source, destination, self._scratch)
        except Refusal:
            self._discard_unfinished(feed.name)
            if not any(self._ledger.readings_of(name, source.path.name) for name in all_feeds()):
                self._keeper.discard(source.path.name)
            raise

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

    def _replaced_in(self, file: str, readings: list[Load]) -> str | None:
        """Where a later list replaced these bytes, unless they are being put back there."""
        ledger, numbers = self._ledger, {load.load_id for load in readings}
        if not numbers or any(map(ledger.counts, numbers)):
            return None
        replaced = [
            path
            for path, stood in ledger.versions.items()
            if stood[-1] not in numbers and numbers.intersection(stood)
        ]
        return replaced[0] if replaced and file not in replaced else None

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
            ledger.add(entries + [(Action.DROPPED, path, load_id) for path in gone])
        elif stood_here or self._moved_from(load):
            ledger.add(self._arrival(feed, file, load))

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
        """A list's earlier versions with their saved copies, and the same bytes as read under
        another `format.toml`."""
        ledger = self._ledger
        earlier = [ledger.loads[number] for number in dict.fromkeys(ledger.versions.get(file, []))]
        return [
            (Action.DROPPED, path, old.load_id)
            for old in earlier
            if old != load and file in (holders := ledger.holders[old.load_id])
            if feed.is_list or old.sha256 == load.sha256
            for path in [*(_copies_of(file, holders) if old.sha256 != load.sha256 else ()), file]
        ]


def _copies_of(file: str, holders: list[str]) -> list[str]:
    """Of two paths with the same bytes, the copy is the one that is named after the other, as
    `old/all (2).csv` is after `all.csv`. Failing that, it is the one that came later."""

    def is_named_after(path: str, other: str) -> bool:
        return len(path) > len(other) and Path(other).stem.lower() in Path(path).stem.lower()

    later = holders[holders.index(file) + 1 :]
    return [
        path
        for path in holders
        if is_named_after(path, file) or (path in later and not is_named_after(file, path))
    ]


def _feed_of(file: str) -> Feed:
    if file.encode(errors="replace").decode() != file:
        raise Refusal(Problem("unreadable_file", "The file's name is not valid text. Rename it."))
    folder, _, rest = file.partition("/")
    if not rest or folder.lower() not in all_feeds():
        message = f"The file is in no feed's folder. Move it into one of: {', '.join(all_feeds())}."
        raise Refusal(Problem("unknown_feed", message))
    return all_feeds()[folder.lower()]
