"""Runs `notify_command`, once for each new matter. Its failure never fails a run."""

import json
import os
import signal
import subprocess
from collections import Counter
from contextlib import suppress
from typing import Any

from filelock import FileLock

from negawatt.pipeline.notifying.attention import MOST_LISTED, Matter, matters_of, state_of
from negawatt.settings import read_sound_settings
from negawatt.workspace import Workspace

_MOST_IN_TEXT = 10


def notify(workspace: Workspace, failure: str | None) -> str | None:
    """Gives what went wrong with the command, if anything did. Its matters then stay new."""
    # A bad setting is itself a failure to tell of.
    settings = read_sound_settings(workspace.settings_file)
    if not settings["notify_command"]:
        return None
    try:
        workspace.logs.mkdir(parents=True, exist_ok=True)
        with FileLock(workspace.private / "notify.lock"):
            _notify(workspace, failure, settings)
    except subprocess.TimeoutExpired as error:
        return f"notify_command was stopped after {error.timeout:g} s."
    except subprocess.CalledProcessError as error:
        return f"notify_command exited with {error.returncode}: see .negawatt/logs/notify.log."
    except Exception as error:
        return f"notify_command could not be run: {error}"
    return None


def _notify(workspace: Workspace, failure: str | None, settings: dict[str, Any]) -> None:
    record, told = workspace.private / "notified.json", set[str]()
    with suppress(OSError, ValueError, TypeError):
        told = set(json.loads(record.read_bytes()))
    if failure:
        matters = [Matter("failure", failure)]
    else:
        matters = matters_of(workspace, settings["notify_days_ahead"])
    if new := [matter for matter in matters if matter.key not in told]:
        listed = [vars(matter) for matter in new[:MOST_LISTED]]
        told_of = {"new_count": len(new), "new": listed, "text": _text(workspace, new)}
        _run(workspace, settings, json.dumps(state_of(workspace, failure) | told_of) + "\n")
    # What was mended is forgotten, so that it is new if it comes back. A failed run mends nothing.
    record.write_text(json.dumps(sorted({m.key for m in matters} | (told if failure else set()))))


def _text(workspace: Workspace, new: list[Matter]) -> str:
    lines = [f"negawatt needs a look in {workspace.root}"]
    for kind, count in Counter(matter.kind for matter in new).items():
        texts = [matter.text for matter in new if matter.kind == kind][:_MOST_IN_TEXT]
        lines += [f"{kind.replace('_', ' ').capitalize()} ({count:,}):", *(f"- {t}" for t in texts)]
    return "\n".join(lines)


def _run(workspace: Workspace, settings: dict[str, Any], message: str) -> None:
    """Through a pipe, so that a full disk can be told of. It leaves none open to wait for."""
    words, seconds = settings["notify_command"], settings["notify_timeout_seconds"]
    with (
        (workspace.logs / "notify.log").open("wb") as log,
        subprocess.Popen(
            words,
            stdin=subprocess.PIPE,
            stdout=log,
            stderr=log,
            cwd=workspace.root,
            start_new_session=True,
        ) as process,
    ):
        try:
            process.communicate(message.encode(), seconds)
        except subprocess.TimeoutExpired:
            if os.name == "posix":
                os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            raise
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, words)
