"""A workspace's own dbt models and rules, as they stand in its `extensions/` folder."""

from dataclasses import dataclass
from pathlib import Path

from negawatt.common.errors import NegawattError

Files = tuple[tuple[str, bytes], ...]
"""Each file's path from the workspace, with forward slashes, and its bytes."""

MODELS, RULES = "extensions/models", "extensions/expectations"
_YAML = (".yml", ".yaml")


@dataclass(frozen=True)
class Extensions:
    """The files are read once, so that an edit during a run cannot split it."""

    root: Path | None = None
    models: Files = ()
    rules: Files = ()


NO_EXTENSIONS = Extensions()


def read_extensions(root: Path) -> Extensions:
    models, rules = _read(root, MODELS, (".sql", ".md", *_YAML)), _read(root, RULES, _YAML)
    return Extensions(root, models, rules) if models or rules else NO_EXTENSIONS


def write_files(files: Files, root: Path) -> None:
    for name, content in files:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content)


def _read(root: Path, folder: str, suffixes: tuple[str, ...]) -> Files:
    """Editors' hidden and backup files are passed over."""
    paths = [
        path
        for path in sorted((root / folder).rglob("*"))
        if path.suffix.lower() in suffixes and not path.name.startswith((".", "~", "#"))
    ]
    try:
        return tuple((path.relative_to(root).as_posix(), path.read_bytes()) for path in paths)
    except OSError as error:
        raise NegawattError(f"{error.filename} cannot be read: {error.strerror}.") from error
