"""The layout of a workspace, and its one-writer lock."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from negawatt.common.errors import NegawattError, UsageError


@dataclass(frozen=True)
class Workspace:
    root: Path

    @classmethod
    def at(cls, folder: Path | str) -> "Workspace":
        """The workspace in `folder`, which must be one already."""
        workspace = cls(Path(folder).resolve())
        if not (workspace.inbox.is_dir() or workspace.store.exists()):
            raise UsageError(
                f"{workspace.root} is not a workspace: it has no inbox folder. "
                "Make one with `negawatt init`, or name another with -w."
            )
        return workspace

    @property
    def inbox(self) -> Path:
        return self.root / "inbox"

    @property
    def settings_file(self) -> Path:
        return self.root / "negawatt.toml"

    @property
    def warehouse(self) -> Path:
        return self.root / "warehouse.duckdb"

    @property
    def reports(self) -> Path:
        return self.root / "reports"

    @property
    def private(self) -> Path:
        return self.root / ".negawatt"

    @property
    def store(self) -> Path:
        """Loaded rows and kept results. Only ever added to."""
        return self.private / "store.duckdb"

    @property
    def witness(self) -> Path:
        """Says how far the store had got, so that an older one is noticed."""
        return self.private / "witness.json"

    @property
    def kept_files(self) -> Path:
        """The bytes of each loaded file, named by their SHA-256."""
        return self.private / "files"

    @property
    def build(self) -> Path:
        """All that can be rebuilt from the store. Safe to delete between runs."""
        return self.private / "build"

    @property
    def built_work(self) -> Path:
        return self.build / "work.duckdb"

    @property
    def built_marts(self) -> Path:
        return self.build / "warehouse.duckdb"

    @property
    def built_extensions(self) -> Path:
        return self.build / "extensions.duckdb"

    @property
    def receipt(self) -> Path:
        """Describes the last run. It is absent from the moment a writer starts until it ends."""
        return self.build / "receipt.json"

    @property
    def logs(self) -> Path:
        return self.private / "logs"

    @contextmanager
    def writer_lock(self, wait_seconds: float, on_wait: Callable[[], None]) -> Iterator[None]:
        """Holds the right to write. The operating system releases it if the process dies."""
        self.private.mkdir(exist_ok=True)
        lock = FileLock(self.private / "writer.lock")
        try:
            lock.acquire(timeout=0)
        except Timeout:
            on_wait()
            try:
                lock.acquire(timeout=wait_seconds)
            except Timeout:
                raise NegawattError(
                    f"Another negawatt command is still writing to {self.root} after "
                    f"{wait_seconds:g} s. Try again when it ends, or raise lock_wait_seconds."
                ) from None
        try:
            yield
        finally:
            lock.release()
