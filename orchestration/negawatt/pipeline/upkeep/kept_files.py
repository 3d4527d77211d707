"""Holds the files in `.negawatt/files/` against their hashes, and makes again what can be."""

import json
import shutil
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from negawatt.common.database import Connection
from negawatt.common.durable import move, sync
from negawatt.ingest.listing import Signature, inbox_files, signature
from negawatt.ingest.rereading import reread
from negawatt.store.damage import Damaged, sha256_of
from negawatt.store.ledger import Ledger
from negawatt.store.load_hashes import damaged_scans, record_hashes, scans_of, unhashed
from negawatt.workspace import Workspace

FOLDER = ".negawatt/files"
RESTORE = (
    "Restore it from a backup, or put the original file back in the inbox. To go on without its "
    "rows, use `negawatt retract FILE`."
)
_COPIED = "It was copied again from the inbox."
_NOT_NEEDED = "Its rows no longer count, but it is evidence: restore it from a backup."
_UNREADABLE = "Its source no longer reads as it did, so restore it from a backup."


@dataclass
class KeptFiles:
    workspace: Workspace
    connection: Connection
    ledger: Ledger
    notices: list[str] = field(default_factory=list)
    _lost: set[int] = field(default_factory=set)
    """The loads whose source file is damaged beyond repair."""
    _untouched: dict[str, Signature] = field(default_factory=dict)

    def mend_sources(self, *, thoroughly: bool) -> None:
        """Their rows are in the store, so one is hashed again only if its file was touched."""
        known = {} if thoroughly else self._known_sound()
        for name, mark in inbox_files(self.workspace.kept_files).items():
            if known.get(name) == list(mark):
                self._untouched[name] = mark
        for number, load in self.ledger.loads.items():
            if load.sha256 not in self._untouched and not is_sound(self.workspace, load.sha256):
                if self._copy_again(number):
                    self.notices.append(f"{source_fault(self.ledger, number)} {_COPIED}")
                else:
                    self._lost.add(number)

    def mend_scans(self, just_loaded: Collection[int]) -> None:
        """Parquet has no checksums, so each file whose rows count is hashed in every run."""
        folder, ledger = self.workspace.kept_files, self.ledger
        record_hashes(self.connection, folder, just_loaded)
        if lost := [source_fault(ledger, n) for n in sorted(self._lost) if ledger.counts(n)]:
            raise Damaged(lost, RESTORE)
        self.notices += [f"{source_fault(ledger, n)} {_NOT_NEEDED}" for n in sorted(self._lost)]
        older = set(unhashed(self.connection)) - self._lost
        for number, scan in dict(scans_of(self.connection, older)).items():
            self._read_again(number, scan, is_known_damaged=False)
        record_hashes(self.connection, folder, older)
        counting = {number for number in ledger.loads if ledger.counts(number)} - {*just_loaded}
        for number, scan in damaged_scans(self.connection, folder, counting).items():
            self._read_again(number, scan, is_known_damaged=True)
            record_hashes(self.connection, folder, [number])
        sound = {load.sha256 for number, load in ledger.loads.items() if number not in self._lost}
        marks = {name: self._untouched.get(name) or self._mark(name) for name in sound}
        self._sound_list.write_text(json.dumps(marks))

    def _read_again(self, number: int, scan: str, *, is_known_damaged: bool) -> None:
        """With no hash to go by, the source decides whether the file is damaged."""
        fault, load = scan_fault(self.ledger, number, scan), self.ledger.loads[number]
        if not is_sound(self.workspace, load.sha256) and not self._copy_again(number):
            raise Damaged([fault, source_fault(self.ledger, number)], RESTORE)
        with reread(self.connection, self.workspace, load, self.ledger.file_of(number)) as again:
            if again is None and is_known_damaged:
                raise Damaged([fault], _UNREADABLE)
            if again is not None and (is_known_damaged or not again.is_as_stored()):
                again.install()
                doubt = "" if is_known_damaged else " Or an earlier release misread the file."
                self.notices.append(f"{fault}{doubt} It was made again from the kept source.")

    def _copy_again(self, number: int) -> bool:
        sha256, draft = self.ledger.loads[number].sha256, self.workspace.kept_files / "incoming"
        for file in (path for path, stood in self.ledger.versions.items() if number in stood):
            if sha256_of(self.workspace.inbox / file) == sha256:
                draft.parent.mkdir(exist_ok=True)
                shutil.copyfile(self.workspace.inbox / file, draft)
                sync(draft)
                move(draft, self.workspace.kept_files / sha256)
                return is_sound(self.workspace, sha256)
        return False

    @property
    def _sound_list(self) -> Path:
        return self.workspace.build / "sound_files.json"

    def _known_sound(self) -> dict[str, object]:
        with suppress(OSError, ValueError, TypeError):
            return dict(json.loads(self._sound_list.read_bytes()))
        return {}

    def _mark(self, name: str) -> Signature | None:
        path = self.workspace.kept_files / name
        return signature(path.stat()) if path.exists() else None


def is_sound(workspace: Workspace, sha256: str) -> bool:
    return sha256_of(workspace.kept_files / sha256) == sha256


def source_fault(ledger: Ledger, number: int) -> str:
    name = ledger.loads[number].sha256
    return f"{FOLDER}/{name}, the kept copy of {ledger.file_of(number)}, is damaged or missing."


def scan_fault(ledger: Ledger, number: int, scan: str) -> str:
    return f"{FOLDER}/{scan}, the readings of {ledger.file_of(number)}, is damaged or missing."
