"""The workspace's logs. Each keeps its last 20 MB, in four files."""

import logging
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

from negawatt.workspace import Workspace

_FILE_BYTES, _OLDER_FILES = 5_000_000, 3


@contextmanager
def logging_to_file(workspace: Workspace) -> Iterator[None]:
    with _rotating(workspace.logs / "negawatt.log") as handler, warnings.catch_warnings():
        handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(name)s: %(message)s"))
        root = logging.getLogger()
        root.addHandler(handler)
        warnings.showwarning = lambda message, *_, **__: root.warning("%s", message)
        try:
            yield
        finally:
            root.removeHandler(handler)


def copy_to_log(lines: Iterable[bytes], log: Path) -> None:
    """Writes another process's output, until that ends."""
    with _rotating(log) as handler:
        for line in lines:
            handler.handle(logging.makeLogRecord({"msg": line.decode(errors="replace").rstrip()}))


@contextmanager
def _rotating(log: Path) -> Iterator[logging.Handler]:
    log.parent.mkdir(parents=True, exist_ok=True)
    handler = RotatingFileHandler(log, "a", _FILE_BYTES, _OLDER_FILES, "utf-8", delay=True)
    try:
        yield handler
    finally:
        # On a full disk the last lines are lost, which must not hide how the run ended.
        with suppress(OSError):
            handler.close()
