"""Where the parsed dbt project is kept between runs. Nothing that happens to it stops a run."""

import os
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

_temporary: list[tempfile.TemporaryDirectory[str]] = []


@cache
def cache_folder() -> Path:
    """A service account may have no home to write in; it then parses on every run."""
    folder = Path(os.environ.get("NEGAWATT_CACHE") or user_cache_path("negawatt"))
    if _is_ours(folder):
        return folder
    # Several accounts may be given one folder.
    return own_folder(folder / f"account-{os.geteuid() if os.name == 'posix' else ''}")


def own_folder(folder: Path) -> Path:
    """`folder`, if this account owns it and can rewrite its files; else one for this process."""
    with suppress(OSError):
        if _is_ours(folder) and all(os.access(p, os.R_OK | os.W_OK) for p in folder.iterdir()):
            return folder
    _temporary.append(tempfile.TemporaryDirectory(prefix="negawatt-"))
    return Path(_temporary[-1].name)


def _is_ours(folder: Path) -> bool:
    """What is cached holds the SQL that is run, so another account's is not trusted."""
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
        is_owned = os.name != "posix" or folder.stat().st_uid == os.geteuid()
    except OSError:
        return False
    return is_owned and os.access(folder, os.R_OK | os.W_OK | os.X_OK)
