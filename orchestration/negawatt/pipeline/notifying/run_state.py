"""How a workspace stands after a run: the object of `--format json` and `notify_command`."""

from contextlib import closing, suppress
from typing import Any

import duckdb

from negawatt.common.database import Connection, records, scalar
from negawatt.common.errors import NegawattError
from negawatt.pipeline.skipping.last_run import read_receipt
from negawatt.workspace import Workspace
from negawatt.workspace.published import open_warehouse

MOST_LISTED = 1000
_TODO = f"""
    select * replace (due_date::varchar as due_date, at_stake_usd::double as at_stake_usd)
    from marts.todo order by priority limit {MOST_LISTED}"""
_LACKS = """
    select subject as area, feed, action as message from marts.todo
    where rule = 'no_result' order by priority"""
_OVERDUE = f"""
    select item, subject, due_date::varchar as due_date, provider from marts.deadlines
    where status = 'overdue' order by due_date, item, subject limit {MOST_LISTED}"""
_REFUSED = """
    select distinct file from marts.findings
    where severity = 'error' and layer in ('file', 'raw') and file is not null order by file"""


def state_of(workspace: Workspace, failure: str | None) -> dict[str, Any]:
    """After a failure, the figures are those of the last publication."""
    receipt = {} if failure else read_receipt(workspace)
    state: dict[str, Any] = {
        "status": "failed" if failure else "ok",
        "error": failure,
        "workspace": str(workspace.root),
        "notices": receipt.get("notices", []) + receipt.get("warned", []),
        "as_of": None,
    }
    state |= {name: [] for name in ("todo", "refused_files", "overdue_deadlines", "lacks")}
    state |= {f"{name}_count": 0 for name in ("error", "doubt", "held", "drift", "overdue")}
    with suppress(NegawattError, duckdb.Error), closing(open_warehouse(workspace)) as connection:
        state |= _published_state(connection)
    return state | {"status": "refused"} if state["error_count"] and not failure else state


def _published_state(connection: Connection) -> dict[str, Any]:
    def count(rows: str) -> int:
        return int(scalar(connection, f"select count(*) from marts.{rows}"))

    return {
        "as_of": str(scalar(connection, "select as_of_date from marts.publication")),
        "todo": records(connection, _TODO),
        "refused_files": [file for (file,) in connection.execute(_REFUSED).fetchall()],
        "overdue_deadlines": records(connection, _OVERDUE),
        "lacks": records(connection, _LACKS),
        "error_count": count("findings where severity = 'error'"),
        "doubt_count": count("findings where severity = 'doubt' and not is_accepted"),
        "held_count": count("amounts where amount_usd is null"),
        "drift_count": count("statement_drift"),
        "overdue_count": count("deadlines where status = 'overdue'"),
    }
