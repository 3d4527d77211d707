"""Lifts a breach for the days that a recorded approval covers."""

from collections import defaultdict
from datetime import date, timedelta
from typing import Any

from negawatt.checks.declaration import ATTESTATIONS
from negawatt.common.database import Connection

Approvals = dict[str, list[tuple[date, date | None]]]
"""For each subject, the first and last day of each approval. With no last day, it has no end."""

_DAY = timedelta(days=1)


def read_approvals(connection: Connection, code: str) -> Approvals:
    approvals: Approvals = defaultdict(list)
    for subject, first, last in connection.execute(
        f"select subject, start_date, end_date from {ATTESTATIONS} where rule = ? and is_met",
        [code],
    ).fetchall():
        approvals[subject].append((first, last))
    return approvals


def unwaived(breach: dict[str, Any], approvals: Approvals) -> list[dict[str, Any]]:
    """What stands of a breach: itself, nothing, or its runs of days outside every approval.

    A breach with no first day has no days before an approval.
    """
    subjects = {breach["subject"], breach["held_id"]}
    covering = [days for subject in subjects for days in approvals.get(subject, [])]
    start, end, standing = breach["start_date"], breach["end_date"], []
    for first, last in sorted(covering, key=lambda days: days[0]):
        if (end and first > end) or (start and last and last < start):
            continue
        if start and start < first:
            standing.append(breach | {"start_date": start, "end_date": first - _DAY})
        if last is None or last >= (end or date.max):
            return standing
        start = last + _DAY
    return [*standing, breach | {"start_date": start}]
