"""Runs a trial, and compares what it publishes with the workspace's last publication."""

from contextlib import closing
from pathlib import Path
from typing import Any

from negawatt.common.database import Connection, connect, literal, records, scalar
from negawatt.common.progress import Progress
from negawatt.defs.execute import run_job
from negawatt.pipeline.request import Request
from negawatt.workspace import Workspace

# Every release's warehouse has these columns.
_COMPARED = {
    "amounts": "month, provider, zone, item, subject, operating_date, status, amount_usd",
    "nbt_months": "month, nbt_usd_per_mwh, computed_usd_per_mwh, draft_usd_per_mwh",
    "findings": "rule, severity, file, subject, start_date",
    "publication": "as_of_date",
}
_CHANGES = """
    select month, provider, item,
        if(earlier.month is null, 0, earlier.usd) as before_usd,
        if(later.month is null, 0, later.usd) as after_usd,
        coalesce(later.usd, 0) - coalesce(earlier.usd, 0) as change_usd
    from (select month, provider, item, sum(amount_usd) as usd from amounts group by all) as earlier
    full join (
        select month, provider, item, sum(amount_usd) as usd from tried.marts.amounts group by all
    ) as later using (month, provider, item)
    where change_usd <> 0
    order by all
"""
# A final threshold moves only on request, so what the inputs would give is shown too.
_THRESHOLDS = """
    select month,
        if(
            moves, earlier.nbt_usd_per_mwh,
            coalesce(earlier.computed_usd_per_mwh, earlier.draft_usd_per_mwh)
        ) as before_usd_per_mwh,
        if(moves, later.nbt_usd_per_mwh, later.draft_usd_per_mwh) as after_usd_per_mwh,
        moves as would_settle
    from nbt_months as earlier
    full join tried.marts.nbt_months as later using (month)
    cross join (select earlier.nbt_usd_per_mwh is distinct from later.nbt_usd_per_mwh as moves)
    where (moves or earlier.draft_usd_per_mwh is distinct from later.draft_usd_per_mwh)
        and before_usd_per_mwh is distinct from after_usd_per_mwh
    order by all
"""
_HOLDS = """
    with moved as (
        select *, later.month is not null and later.amount_usd is null as is_held,
            earlier.month is not null and earlier.amount_usd is null as was_held,
            if(is_held, later.status, earlier.status) as reason,
            if(is_held, earlier.amount_usd, later.amount_usd) as usd
        from amounts as earlier
        full join tried.marts.amounts as later
            using (month, provider, zone, item, subject, operating_date)
    )
    select if(is_held, 'made', 'released') as change, month, provider, subject, reason as rule,
        count(*) as amount_count, sum(usd) as amount_usd
    from moved where is_held <> was_held
    group by all order by all
"""
_FINDINGS = """
    select severity, rule, file, line, subject, message from tried.marts.findings as later
    where severity in ('error', 'doubt') and not is_accepted and not exists (
        from findings as earlier
        where (earlier.rule, earlier.severity, earlier.file, earlier.subject, earlier.start_date)
            is not distinct from
            (later.rule, later.severity, later.file, later.subject, later.start_date)
    )
    order by severity desc, rule, file, line, subject, message
"""


def run_trial(
    trial: Workspace, request: Request, scratch: Path, progress: Progress, *, with_reports: bool
) -> dict[str, Any]:
    """`trial` is a fresh copy, so its warehouse is the last publication until this run ends."""
    with closing(connect(scratch / "earlier.duckdb")) as connection:
        if is_published := trial.warehouse.exists():
            _set_aside(connection, trial, "true")
    run_job(trial, request, progress, with_reports=with_reports)
    with closing(connect(scratch / "earlier.duckdb")) as connection:
        if not is_published:
            _set_aside(connection, trial, "false")
        connection.execute(f"attach {literal(trial.warehouse)} as tried (read_only)")
        return {
            "as_of": request.as_of,
            "published_as_of": scalar(connection, "from publication"),
            "changes": records(connection, _CHANGES),
            "thresholds": records(connection, _THRESHOLDS),
            "holds": records(connection, _HOLDS),
            "findings": records(connection, _FINDINGS),
        }


def _set_aside(connection: Connection, trial: Workspace, where: str) -> None:
    connection.execute(f"attach {literal(trial.warehouse)} as published (read_only)")
    for table, columns in _COMPARED.items():
        connection.execute(
            f"create table {table} as select {columns} from published.marts.{table} where {where}"
        )
    connection.execute("detach published")
