"""Keeps each version of a workspace's own rules, since they decide what a statement held."""

import shutil
from pathlib import Path

from negawatt import bundle
from negawatt.extensions import Files, read_extensions, write_files
from negawatt.workspace import Workspace


def keep_rules(workspace: Workspace, rules: Files) -> str:
    """Gives the fingerprint of the product's code with those rules, by which they are found."""
    if not rules:
        return bundle.code_fingerprint()
    fingerprint = f"{bundle.code_fingerprint()}+{bundle.digest(rules)}"
    if not (folder := _folder(workspace, fingerprint)).exists():
        draft = folder.with_suffix(".part")
        shutil.rmtree(draft, ignore_errors=True)
        write_files(rules, draft)
        draft.replace(folder)
    return fingerprint


def kept_rules(workspace: Workspace, fingerprint: str) -> Files:
    return read_extensions(_folder(workspace, fingerprint)).rules


def _folder(workspace: Workspace, fingerprint: str) -> Path:
    return workspace.private / "rules" / (fingerprint.partition("+")[2] or "none")
