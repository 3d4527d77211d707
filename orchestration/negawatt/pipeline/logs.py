"""The workspace's log."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from logging.handlers import RotatingFileHandler

from negawatt.workspace import Workspace


@contextmanager
def logging_to_file(workspace: Workspace) -> Iterator[None]:
    workspace.logs.mkdir(parents=True, exist_ok=True)
    handler = RotatingFileHandler(workspace.logs / "negawatt.log", "a", 5_000_000, 3, "utf-8")
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(name)s: %(message)s"))
    root = logging.getLogger()
    root.addHandler(handler)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: root.warning("%s", message)
            yield
    finally:
        root.removeHandler(handler)
        handler.close()
