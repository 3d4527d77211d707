"""Takes what is new in the inbox into the store."""

import dataclasses
import hashlib
import json
import os
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from negawatt.database import Connection
from negawatt.feeds import Feed, all_feeds
from negawatt.ingest.contract import Problem, Refusal, SourceFile
from negawatt.ingest.listing import Signature, inbox_files, signature
from negawatt.ingest.options import is_passed_over, options_for
from negawatt.ingest.reader import read_into
from negawatt.store.ledger import Action, Ledger, Load
from negawatt.workspace import Workspace


@dataclass
class Intake:
    """What one pass over the inbox did."""

    loaded: dict[str, Load] = field(default_factory=dict)
    refused: dict[str, tuple[Problem, ...]] = field(default_factory=dict)


class Inbox:
    def __init__(self, workspace: Workspace, connection: Connection, ledger: Ledger) -> None:
        self._workspace, self._connection, self._ledger = workspace, connection, ledger
        self._files = inbox_files(workspace.inbox)
        self._hash_file = workspace.build / "hashes.json"
        try:
            self._hashes: dict[str, list[object]] = json.loads(self._hash_file.read_bytes())
        except (OSError, ValueError):
            self._hashes = {}

    def take_in(self, progress: Callable[[str], None]) -> Intake:
        """Loads each new file whole, in path order, and refuses those that cannot be read."""
        intake = Intake()
        self._workspace.kept_files.mkdir(exist_ok=True)
        for feed in all_feeds():
            self._ledger.discard_unfinished(feed)
        for file in self._files:
            if is_passed_over(Path(file)):
                continue
            progress(file)
            try:
                if load := self._take_file(_feed_of(file), file):
                    intake.loaded[file] = load
            except Refusal as refusal:
                intake.refused[file] = refusal.problems
        self._hash_file.write_text(json.dumps(self._hashes))
        return intake

    def _take_file(self, feed: Feed, file: str) -> Load | None:
        path, ledger = self._workspace.inbox / file, self._ledger
        options = options_for(path, self._workspace.inbox)
        options_text = json.dumps(options, sort_keys=True, default=str)
        sha256 = self._keep(file)
        known = ledger.find(feed.name, sha256, options_text)
        if known is not None:
            self._note_again(feed, file, known)
            return None
        load_id, kept = ledger.next_load_id, self._workspace.kept_files / sha256
        try:
            source = SourceFile(kept, path.name, options)
            table = f"store.history.{feed.name}"
            reading = read_into(self._connection, feed, source, table, load_id)
        except Refusal:
            ledger.discard_unfinished(feed.name)
            if all(load.sha256 != sha256 for load in ledger.loads.values()):
                kept.unlink()
            raise
        notes = json.dumps([dataclasses.asdict(note) for note in reading.notes])
        size = kept.stat().st_size
        load = Load(
            load_id, feed.name, sha256, options_text, size, reading.layout, reading.row_count, notes
        )
        ledger.record([*self._displaced(feed, file, load), (Action.LOADED, file, load_id)], load)
        return load

    def _note_again(self, feed: Feed, file: str, load: Load) -> None:
        """Content that was read before is never read again, but it may have moved or come back."""
        ledger, load_id = self._ledger, load.load_id
        stood_here = ledger.versions.get(file, [])
        if stood_here[-1:] == [load_id]:
            return
        entries = self._displaced(feed, file, load)
        if load_id in stood_here or load_id in ledger.retracted or not ledger.counts(load_id):
            if not stood_here and load_id not in ledger.retracted:
                return  # a saved copy of a replaced list must not undo its replacement
            entries.append((Action.LOADED, file, load_id))
        else:
            gone = [path for path in ledger.holders[load_id] if path not in self._files]
            entries.append((Action.COPIED, file, load_id))
            entries += [(Action.DROPPED, path, load_id) for path in gone]
        ledger.record(entries)

    def _displaced(self, feed: Feed, file: str, load: Load) -> list[tuple[Action, str, int]]:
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
        sha256 = _copy_and_hash(self._workspace.inbox / file, copy, listed)
        copy.replace(kept_files / sha256)
        self._hashes[file] = [*listed, sha256]
        return sha256


def _copy_and_hash(path: Path, copy: Path, listed: Signature) -> str:
    try:
        source = path.open("rb")
    except OSError as error:
        message = f"The file cannot be opened: {error.strerror}."
        raise Refusal(Problem("unreadable_file", message)) from None
    checksum = hashlib.sha256()
    with source, copy.open("wb") as target:
        while block := source.read(1 << 22):
            checksum.update(block)
            target.write(block)
        target.flush()
        os.fsync(target.fileno())
        unchanged = signature(os.fstat(source.fileno())) == listed
    if not unchanged:
        message = "The file changed while it was read. Run again once it is fully copied."
        raise Refusal(Problem("file_still_changing", message))
    return checksum.hexdigest()


def _feed_of(file: str) -> Feed:
    folder, _, rest = file.partition("/")
    if not rest or folder.lower() not in all_feeds():
        message = f"The file is in no feed's folder. Move it into one of: {', '.join(all_feeds())}."
        raise Refusal(Problem("unknown_feed", message))
    return all_feeds()[folder.lower()]
