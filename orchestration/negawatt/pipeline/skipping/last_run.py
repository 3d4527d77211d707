"""A note of the last finished run, so that a run with nothing new need not start at all."""

import json
from typing import Any

from negawatt.common import bundle
from negawatt.ingest.listing import inbox_files, signature
from negawatt.pipeline.request import Request
from negawatt.store.rollback_guard import is_as_left
from negawatt.workspace import Workspace
from negawatt.workspace.extensions import read_extensions


def inputs_mark(workspace: Workspace, request: Request) -> str:
    """Changes when anything that a run depends on may have."""
    settings = workspace.settings_file
    return bundle.digest(
        request,
        bundle.code_fingerprint(),
        inbox_files(workspace.inbox),
        settings.read_bytes() if settings.exists() else None,
        read_extensions(workspace.root),
    )


def _published_mark(workspace: Workspace) -> str | None:
    """Changes when anything touches the warehouse or a kept file."""
    if not (workspace.warehouse.exists() and workspace.reports.is_dir()):
        return None
    return bundle.digest(signature(workspace.warehouse.stat()), inbox_files(workspace.kept_files))


def write_receipt(workspace: Workspace, outcome: dict[str, Any]) -> None:
    workspace.receipt.write_text(json.dumps(outcome | {"published": _published_mark(workspace)}))


def read_receipt(workspace: Workspace) -> dict[str, Any]:
    try:
        return dict(json.loads(workspace.receipt.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def is_up_to_date(workspace: Workspace, request: Request) -> bool:
    receipt = read_receipt(workspace)
    return (
        receipt.get("inputs") == inputs_mark(workspace, request)
        and receipt.get("published") == _published_mark(workspace)
        and is_as_left(workspace)
    )
