"""Copies a workspace for a trial, with other files and settings laid over it."""

import json
import shutil
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from negawatt.common.errors import UsageError, nearest
from negawatt.common.progress import Progress
from negawatt.feeds import all_feeds
from negawatt.ingest.listing import inbox_files
from negawatt.ingest.options import is_passed_over
from negawatt.pipeline.session import writing
from negawatt.settings import all_settings, read_settings
from negawatt.store import rollback_guard
from negawatt.store.opening import require_store
from negawatt.workspace import Workspace

_OUTWARD_SETTINGS = ("notify_command", "spark_master", "spark_storage", "spark_driver_host")
"""These reach beyond the workspace's folder, so a trial has their defaults."""
_OWN_FOLDERS = ("extensions", "layouts", ".negawatt/rules", ".negawatt/dbt")


def files_to_lay_over(folder: Path) -> dict[str, Path]:
    """Each file of a folder that is arranged like an inbox, by its path within it."""
    if not folder.is_dir():
        raise UsageError(f"There is no folder {folder}. It is to hold files as the inbox does.")
    files = {name: folder.resolve() / name for name in inbox_files(folder)}
    for name in (name for name in files if not is_passed_over(Path(name))):
        feed, _, rest = name.partition("/")
        if not rest:
            raise UsageError(f"Move {folder / name} into its feed's folder, as in the inbox.")
        if feed.lower() not in all_feeds():
            raise UsageError(f"{folder / feed} is no feed's folder. {nearest(feed, all_feeds())}")
    return files


def copy_for_trial(
    workspace: Workspace,
    trial: Workspace,
    files: Mapping[str, Path],
    settings: Mapping[str, Any],
    progress: Progress,
    *,
    is_kept: bool,
) -> None:
    """A run never writes into an inbox file or a kept one, so a trial that is thrown away has
    links to them. One that is kept has copies, since its user may edit them."""
    place: Callable[[Path, Path], None] = _copy if is_kept else _link
    trial.inbox.mkdir(parents=True)
    trial.build.mkdir(parents=True)
    with writing(workspace, progress) if workspace.private.exists() else nullcontext():
        progress("Copying the workspace")
        require_store(workspace)
        _write_settings(trial, read_settings(workspace.settings_file) | dict(settings))
        inbox = {name: workspace.inbox / name for name in inbox_files(workspace.inbox)}
        for name, source in (inbox | dict(files)).items():
            place(source, trial.inbox / name)
        for path in workspace.kept_files.glob("*"):
            if not path.name.startswith("incoming"):
                place(path, trial.kept_files / path.name)
        _copy_state(workspace, trial)


def _copy_state(workspace: Workspace, trial: Workspace) -> None:
    """The store, and the build from which the trial redoes only what changed."""
    paths = [workspace.warehouse, workspace.witness, *workspace.build.glob("*")]
    paths += workspace.private.glob(f"{workspace.store.name}*")
    for folder in (workspace.root / name for name in _OWN_FOLDERS):
        paths += [folder / name for name in inbox_files(folder)]
    for path in (path for path in paths if path.is_file()):
        copy = trial.root / path.relative_to(workspace.root)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)
    if rollback_guard.is_as_left(workspace):
        rollback_guard.note_closed(trial)


def _write_settings(trial: Workspace, settings: Mapping[str, Any]) -> None:
    lines = [
        f"{name} = {json.dumps(value, ensure_ascii=False)}\n"
        for name, value in settings.items()
        if name not in _OUTWARD_SETTINGS and value != all_settings()[name].default
    ]
    trial.settings_file.write_text("".join(lines), encoding="utf-8")


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy2(source, target)


def _link(source: Path, target: Path) -> None:
    """A hard link would change the source's change time, by which a run knows an unread file."""
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        target.symlink_to(source)
    except OSError:  # Windows lets few accounts make links.
        _copy(source, target)
