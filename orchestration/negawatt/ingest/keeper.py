"""Keeps a copy of each inbox file under its hash, and remembers the hashes between runs."""

import json
import os
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from negawatt.ingest.contract import Refusal
from negawatt.ingest.copying import copy_and_hash
from negawatt.ingest.listing import Signature
from negawatt.workspace import Workspace

_DRAFT = "incoming"
# They wait for the disk, which syncs several small files in the time of one.
_THREADS = 8


class Keeper:
    def __init__(self, workspace: Workspace, files: Mapping[str, Signature]) -> None:
        self._inbox, self._folder, self._files = workspace.inbox, workspace.kept_files, files
        self._hash_file = workspace.build / "hashes.json"
        try:
            self._hashes: dict[str, list[object]] = json.loads(self._hash_file.read_bytes())
        except (OSError, ValueError):
            self._hashes = {}
        self._folder.mkdir(exist_ok=True)
        self._kept = set(os.listdir(self._folder))  # noqa: PTH208
        for draft in (name for name in self._kept if name.startswith(_DRAFT)):
            (self._folder / draft).unlink()

    def known(self, file: str) -> str | None:
        """The file's hash, if it has been kept and has not changed since."""
        *seen, sha256 = self._hashes.get(file, [None])
        return str(sha256) if tuple(seen) == self._files[file] and sha256 in self._kept else None

    def keep(self, file: str) -> str:
        """Copies the file's bytes into the store, unless they are there, and gives their hash."""
        if sha256 := self.known(file):
            return sha256
        draft = self._folder / _DRAFT
        return self._name(file, draft, self._copy(file, draft))

    def keep_all(self, files: Sequence[str]) -> dict[str, str]:
        """Like `keep`, several at a time. It leaves out those that `keep` would refuse."""
        new = [file for file in files if not self.known(file)]
        drafts = [self._folder / f"{_DRAFT}-{number}" for number in range(len(new))]
        with ThreadPoolExecutor(_THREADS) as pool:
            hashes = list(pool.map(self._try_to_copy, new, drafts))
        for file, draft, sha256 in zip(new, drafts, hashes, strict=True):
            if sha256:
                self._name(file, draft, sha256)
        return {file: sha256 for file in files if (sha256 := self.known(file))}

    def discard(self, sha256: str) -> None:
        (self._folder / sha256).unlink()
        self._kept.discard(sha256)

    def remember(self) -> None:
        self._hash_file.write_text(json.dumps(self._hashes))

    def _copy(self, file: str, draft: Path) -> str:
        return copy_and_hash(self._inbox / file, draft, self._files[file])

    def _try_to_copy(self, file: str, draft: Path) -> str | None:
        with suppress(Refusal):
            return self._copy(file, draft)
        draft.unlink(missing_ok=True)
        return None

    def _name(self, file: str, draft: Path, sha256: str) -> str:
        draft.replace(self._folder / sha256)
        self._kept.add(sha256)
        self._hashes[file] = [*self._files[file], sha256]
        return sha256
