"""Runs `notify_command`, once for each new matter. Its failure never fails a run."""

import json
import os
import signal
import subprocess
from contextlib import closing, suppress
from dataclasses import dataclass
from typing import Any

from filelock import FileLock

from negawatt.common import bundle
from negawatt.pipeline.notifying.run_state import MOST_LISTED, state_of
from negawatt.pipeline.skipping.last_run import read_receipt
from negawatt.settings import read_sound_settings
from negawatt.workspace import Workspace
from negawatt.workspace.published import open_warehouse

_MOST_IN_TEXT = 20
_TODO = """
    select
        case
            when todo.kind in ('doubt', 'error', 'missing_input') then 'hold'
            when todo.kind <> 'deadline' then todo.kind
            else if(todo.is_overdue, 'overdue_deadline', 'near_deadline')
        end,
        concat_ws(' ', todo.action, todo.reason),
        list(items.item_id)
    from marts.todo
    join marts.todo_items as items using (kind, rule, is_overdue)
    cross join marts.publication
    where (todo.item_count > 1 or todo.item_id = items.item_id) and todo.kind <> 'warning'
        and coalesce(items.due_date - publication.as_of_date <= ?, true)
    group by 1, 2, todo.priority order by todo.priority
"""


@dataclass(frozen=True)
class _Matter:
    """A row of the to-do list, a notice or a failure."""

    kind: str
    text: str
    keys: set[str]
    """What it stands for. It is new when one of these is, and not when one goes away."""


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
    matters = _matters(workspace, failure, settings["notify_days_ahead"])
    if new := [matter for matter in matters if not matter.keys <= told]:
        listed = [{"kind": matter.kind, "text": matter.text} for matter in new[:MOST_LISTED]]
        told_of = {"new_count": len(new), "new": listed, "text": _text(workspace, new)}
        _run(workspace, settings, json.dumps(state_of(workspace, failure) | told_of) + "\n")
    # What was mended is forgotten, so that it is new if it comes back. A failed run mends nothing.
    standing = (told if failure else set[str]()).union(*(matter.keys for matter in matters))
    record.write_text(json.dumps(sorted(standing)))


def _matters(workspace: Workspace, failure: str | None, days_ahead: int) -> list[_Matter]:
    if failure:
        return [_Matter("failure", failure, {bundle.digest("failure", failure)})]
    receipt = read_receipt(workspace)
    notices = receipt.get("notices", []) + receipt.get("warned", [])
    with closing(open_warehouse(workspace)) as connection:
        rows = connection.execute(_TODO, [days_ahead]).fetchall()
    return [_Matter("notice", text, {bundle.digest("notice", text)}) for text in notices] + [
        _Matter(kind, text, set(item_ids)) for kind, text, item_ids in rows
    ]


def _text(workspace: Workspace, new: list[_Matter]) -> str:
    lines = [f"negawatt needs a look in {workspace.root}"]
    lines += [f"- {matter.text}" for matter in new[:_MOST_IN_TEXT]]
    if len(new) > _MOST_IN_TEXT:
        lines.append(f"and {len(new) - _MOST_IN_TEXT:,} more: negawatt todo")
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
