"""Checks all of a workspace's stored state, and changes none of it."""

from dataclasses import dataclass, field

from negawatt.common.database import Connection
from negawatt.ingest.rereading import reread
from negawatt.pipeline.upkeep.kept_files import is_sound, scan_fault, source_fault
from negawatt.store.damage import Damaged
from negawatt.store.kept_results import chain
from negawatt.store.ledger import Ledger
from negawatt.store.load_hashes import damaged_scans, scans_of, unhashed
from negawatt.store.opening import (
    reading_the_store,
    reading_unchanged,
    require_store,
    store_faults,
)
from negawatt.store.own_rules import rule_faults
from negawatt.workspace import Workspace

_REMEDY = (
    "A run makes a kept file again if it can: a Parquet file from its source, and a source from "
    "the inbox. Restore anything else from a backup."
)


@dataclass
class Verified:
    load_count: int = 0
    statements: list[str] = field(default_factory=list)
    """Each one's hash, in the order of closing."""


def verify(workspace: Workspace) -> Verified:
    """Raises `Damaged`, with every fault. The caller holds the lock."""
    require_store(workspace)
    if not workspace.store.exists():
        return Verified()
    with reading_the_store(), reading_unchanged(workspace) as connection:
        faults, ledger = store_faults(connection), Ledger.open(connection)
        lost = {n for n, load in ledger.loads.items() if not is_sound(workspace, load.sha256)}
        faults += [source_fault(ledger, number) for number in sorted(lost)]
        faults += _scan_faults(connection, workspace, ledger, lost) + rule_faults(workspace)
        if faults:
            raise Damaged(faults, _REMEDY, most=len(faults))
        return Verified(len(ledger.loads), [sha256 for _, _, sha256 in chain(connection)])


def _scan_faults(
    connection: Connection, workspace: Workspace, ledger: Ledger, lost: set[int]
) -> list[str]:
    """A file that has no hash yet is held against its source."""
    damaged = damaged_scans(connection, workspace.kept_files, ledger.loads)
    for number, scan in scans_of(connection, set(unhashed(connection)) - lost):
        with reread(connection, workspace, ledger.loads[number], ledger.file_of(number)) as again:
            if again is not None and not again.is_as_stored():
                damaged[number] = scan
    return [scan_fault(ledger, number, scan) for number, scan in sorted(damaged.items())]
