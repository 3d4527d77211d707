"""A note of the last finished run, so that a run with nothing new need not start at all."""

import json
from typing import Any

from negawatt import bundle
from negawatt.extensions import read_extensions
from negawatt.ingest.listing import inbox_files, signature
from negawatt.pipeline.request import Request
from negawatt.workspace import Workspace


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


def _published_mark(workspace: Workspace) -> list[int] | None:
    is_whole = workspace.warehouse.exists() and workspace.reports.is_dir()
    return list(signature(workspace.warehouse.stat())) if is_whole else None


def write_receipt(workspace: Workspace, outcome: dict[str, Any]) -> None:
    workspace.receipt.write_text(json.dumps(outcome | {"published": _published_mark(workspace)}))


def read_receipt(workspace: Workspace) -> dict[str, Any]:
    try:
        return dict(json.loads(workspace.receipt.read_bytes()))
    except (OSError, ValueError):
        return {}


def is_up_to_date(workspace: Workspace, request: Request) -> bool:
    receipt = read_receipt(workspace)
    return receipt.get("inputs") == inputs_mark(workspace, request) and receipt[
        "published"
    ] == _published_mark(workspace)
