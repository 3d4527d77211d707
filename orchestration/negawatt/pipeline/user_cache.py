"""Where the parsed dbt project and its compiled templates are kept between runs."""

import os
import tempfile
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

_temporary: list[tempfile.TemporaryDirectory[str]] = []


@cache
def cache_folder() -> Path:
    """A service account may have no home to write in; it then parses on every run."""
    folder = Path(os.environ.get("NEGAWATT_CACHE") or user_cache_path("negawatt"))
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
        if os.access(folder, os.W_OK):
            return folder
    except OSError:
        pass
    _temporary.append(tempfile.TemporaryDirectory(prefix="negawatt-"))
    return Path(_temporary[-1].name)
