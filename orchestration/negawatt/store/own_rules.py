"""Keeps each version of a workspace's own rules, since they decide what a statement held."""

import shutil
from pathlib import Path

from negawatt.common import bundle
from negawatt.store.damage import Damaged
from negawatt.workspace import Workspace
from negawatt.workspace.extensions import Files, read_extensions, write_files


def keep_rules(workspace: Workspace, rules: Files) -> str:
    """Gives the fingerprint of the product's code with those rules, by which they are found."""
    if not rules:
        return bundle.code_fingerprint()
    fingerprint = f"{bundle.code_fingerprint()}+{bundle.digest(rules)}"
    if _fault(folder := _folder(workspace, fingerprint)):
        draft = folder.with_suffix(".part")
        for outdated in (draft, folder):
            shutil.rmtree(outdated, ignore_errors=True)
        write_files(rules, draft)
        draft.replace(folder)
    return fingerprint


def kept_rules(workspace: Workspace, fingerprint: str) -> Files:
    folder = _folder(workspace, fingerprint)
    if "+" in fingerprint and (fault := _fault(folder)):
        raise Damaged([fault], "Restore it from a backup.")
    return read_extensions(folder).rules


def rule_faults(workspace: Workspace) -> list[str]:
    folders = [path for path in sorted(workspace.private.glob("rules/*")) if not path.suffix]
    return [fault for folder in folders if (fault := _fault(folder))]


def _fault(folder: Path) -> str | None:
    if bundle.digest(read_extensions(folder).rules) == folder.name:
        return None
    return f".negawatt/rules/{folder.name}, a kept copy of your own rules, is damaged or missing."


def _folder(workspace: Workspace, fingerprint: str) -> Path:
    return workspace.private / "rules" / (fingerprint.partition("+")[2] or "none")
