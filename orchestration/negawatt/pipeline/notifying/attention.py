"""What in a workspace needs a person, as the object of `--format json` and `notify_command`."""

from contextlib import closing, suppress
from dataclasses import dataclass
from typing import Any

import duckdb

from negawatt import bundle
from negawatt.database import Connection, records, scalar
from negawatt.errors import NegawattError
from negawatt.lacks import lacks
from negawatt.pipeline.receipt import read_receipt
from negawatt.published import open_warehouse
from negawatt.workspace import Workspace

MOST_LISTED = 1000
# Each gives a line of text for each matter. A matter is new when its text is.
REFUSALS = """
    select concat_ws(', ', file, 'line ' || line, subject) || ': ' || message from marts.findings
    where severity = 'error' and layer in ('file', 'raw') order by all
"""
_DEADLINE = "select item || ' for ' || subject || ', due ' || due_date from marts.deadlines"
OVERDUE = f"{_DEADLINE} where status = 'overdue' order by due_date, 1"
_NEAR = f"{_DEADLINE} where status = 'open' and days_left <= {{days:d}} order by due_date, 1"
_AMOUNT = "concat_ws(' ', provider, zone, item, subject, operating_date)"
_MATTERS = {
    "refusal": REFUSALS,
    "hold": f"""
        select concat_ws(': ', {_AMOUNT}, status) from marts.amounts
        where amount_usd is null order by all""",
    "drift": f"""
        select {_AMOUNT} || ' is now ' || coalesce(amount_usd::varchar, 'held')
        from marts.statement_drift order by all""",
    "overdue_deadline": OVERDUE,
    "near_deadline": _NEAR,
}


@dataclass(frozen=True)
class Matter:
    kind: str
    text: str

    @property
    def key(self) -> str:
        return bundle.digest(self.kind, self.text)


def state_of(workspace: Workspace, failure: str | None) -> dict[str, Any]:
    """After a failure, the figures are those of the last publication."""
    receipt = {} if failure else read_receipt(workspace)
    state: dict[str, Any] = {
        "status": "failed" if failure else "ok",
        "error": failure,
        "workspace": str(workspace.root),
        "notices": receipt.get("notices", []) + receipt.get("warned", []),
        "as_of": None,
        "refused_files": [],
        "overdue_deadlines": [],
        "lacks": [],
    } | {f"{name}_count": 0 for name in ("error", "doubt", "held", "drift", "overdue")}
    with suppress(NegawattError, duckdb.Error), closing(open_warehouse(workspace)) as connection:
        state |= _published_state(connection)
    return state | {"status": "refused"} if state["error_count"] and not failure else state


def matters_of(workspace: Workspace, near_days: int) -> list[Matter]:
    receipt = read_receipt(workspace)
    notices = receipt.get("notices", []) + receipt.get("warned", [])
    with closing(open_warehouse(workspace)) as connection:
        return [Matter("notice", text) for text in notices] + [
            Matter(kind, text)
            for kind, sql in _MATTERS.items()
            for (text,) in connection.execute(sql.format(days=near_days)).fetchall()
        ]


def _published_state(connection: Connection) -> dict[str, Any]:
    def count(rows: str) -> int:
        return int(scalar(connection, f"select count(*) from marts.{rows}"))

    refused = """
        select distinct file from marts.findings
        where severity = 'error' and layer in ('file', 'raw') and file is not null order by file"""
    overdue = f"""
        select item, subject, due_date::varchar as due_date, provider from marts.deadlines
        where status = 'overdue' order by due_date, item, subject limit {MOST_LISTED}"""
    return {
        "as_of": str(scalar(connection, "select as_of_date from marts.publication")),
        "refused_files": [file for (file,) in connection.execute(refused).fetchall()],
        "overdue_deadlines": records(connection, overdue),
        "lacks": lacks(connection),
        "error_count": count("findings where severity = 'error'"),
        "doubt_count": count("findings where severity = 'doubt' and not is_accepted"),
        "held_count": count("amounts where amount_usd is null"),
        "drift_count": count("statement_drift"),
        "overdue_count": count("deadlines where status = 'overdue'"),
    }
