"""Writes acceptances to the inbox, once what they name is known to be a doubt."""

import csv
import difflib
from collections.abc import Collection, Iterable
from contextlib import closing
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

from negawatt.common import durable
from negawatt.common.database import Connection, records
from negawatt.common.errors import UsageError
from negawatt.feeds.acceptances import ACCEPTANCES
from negawatt.ingest.doubts import DOUBTS
from negawatt.workspace import Workspace
from negawatt.workspace.published import open_warehouse

Accepted = dict[str, str | None]
"""A row's `finding_id`, `rule` and `subject`."""

_SUBJECTS = """
    select unnest([subject, file]) from marts.findings
    union select location_id from marts.dim_locations
    union select unnest([registration_id, provider]) from marts.dim_registrations
    union select unnest([resource_id, provider, event_id]) from marts.amounts
    union select file from marts.loads
"""


def doubts_with_ids(workspace: Workspace, ids: Iterable[str]) -> list[Accepted]:
    with closing(open_warehouse(workspace)) as connection:
        listed = "select finding_id, rule, subject, severity from marts.findings"
        findings = {row["finding_id"]: row for row in records(connection, listed)}
    doubts = [name for name, row in findings.items() if row["severity"] == "doubt"]
    accepted = []
    for name in dict.fromkeys(name.strip().lower() for name in ids):
        _require_known("finding", name, findings, doubts)
        _require_doubt(name, findings[name].pop("severity"))
        accepted.append(findings[name])
    return accepted


def doubts_of_subject(workspace: Workspace, rule: str, subject: str) -> list[Accepted]:
    with closing(open_warehouse(workspace)) as connection:
        severities = _severities(connection)
        subjects = {name for (name,) in connection.execute(_SUBJECTS).fetchall() if name}
    doubts = [code for code, severity in severities.items() if severity == "doubt"]
    _require_known("rule", rule, severities, doubts)
    _require_doubt(rule, severities[rule])
    _require_known("subject", subject, subjects, subjects)
    return [{"rule": rule, "subject": subject}]


def write_acceptances(workspace: Workspace, rows: list[Accepted], **signature: str) -> Path:
    """`signature` is the rows' `accepted_on`, `accepted_by` and `note`."""
    folder = workspace.inbox / ACCEPTANCES.name
    folder.mkdir(parents=True, exist_ok=True)
    now = datetime.now(UTC)
    # No name is used twice, since a list that is saved again replaces its last version.
    paths = (folder / f"{now:%Y-%m-%d-%H%M%S}-{number}.csv" for number in count(1))
    path = next(path for path in paths if not path.exists())
    draft = path.with_name(f".{path.name}")
    signature |= {"recorded_at": now.isoformat(timespec="seconds")}
    with draft.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, [column.name for column in ACCEPTANCES.columns])
        writer.writeheader()
        writer.writerows(row | signature for row in rows)
    durable.move(draft, path)
    return path


def _severities(connection: Connection) -> dict[str, str]:
    listed = (
        "select rule, severity from marts.rules union select rule, severity from marts.findings"
    )
    return dict(connection.execute(listed).fetchall()) | dict.fromkeys(DOUBTS, "doubt")


def _require_known(kind: str, name: str, known: Collection[str], offered: Iterable[str]) -> None:
    if name not in known:
        close = difflib.get_close_matches(name, list(offered), n=1, cutoff=0.4)
        hint = f" The nearest is {close[0]}." if close else ""
        raise UsageError(f"The last run has no {kind} {name}.{hint} Nothing was accepted.")


def _require_doubt(name: str, severity: str) -> None:
    reasons = {
        "error": "is an error, which only mending the input or a waiver from PJM releases",
        "warning": "is a warning, which holds nothing",
    }
    if severity != "doubt":
        raise UsageError(f"{name} {reasons[severity]}. Nothing was accepted.")
