"""The files of a day's filing with PJM. `sql/filing/` decides what it needs and lacks."""

import csv
from contextlib import closing
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from negawatt.common import bundle
from negawatt.common.database import Connection, connect, literal, records, scalar, set_variables
from negawatt.common.errors import NegawattError, UsageError, nearest
from negawatt.common.spreadsheet import as_text_cell
from negawatt.reports.page import replacing
from negawatt.workspace import Workspace
from negawatt.workspace.published import open_warehouse

_HOURS = [*(f"HE{number}" for number in range(1, 25)), "HE2*"]
_EACH_HOUR = ", ".join(f"round(max(kwh) filter (hour_name = '{h}'), 6) as \"{h}\"" for h in _HOURS)
_SOUND_HOURS = "hours anti join (from gaps where is_doubted) using (location_id, read_date)"
_FILES = {
    "readings.csv": f"""
        select location_id, edc, edc_account, read_date as date, 'kW' as unit, {_EACH_HOUR}
        from {_SOUND_HOURS}
        join (select distinct location_id, edc, edc_account from needs) using (location_id)
        group by location_id, edc, edc_account, read_date having count(kwh) > 0
        order by location_id, read_date""",
    "gaps.csv": """
        select registration_id, location_id, read_date as date, reason, finding_id, stops_filing,
            message
        from gaps order by all""",
    # A second row for a day that is filed would replace its date and its outcome.
    "submissions.csv": """
        select registration_id, getvariable('day') as operating_date,
            getvariable('filed_on') as submitted_on, 'pending' as status
        from claims anti join (from gaps where stops_filing) using (registration_id)
        where submitted_on is null order by all""",
}
_SETTLEMENTS = """
    select registration_id, submitted_on,
        registration_id not in (select registration_id from gaps where stops_filing) as is_whole
    from claims order by all
"""
_DUE = """
    select min(due_date) from marts.deadlines
    where item = 'settlement_submission' and ends_with(subject, ' on ' || getvariable('day'))
"""


@dataclass(frozen=True)
class Filing:
    filed_on: date
    due_date: date | None
    settlements: list[dict[str, Any]]
    row_counts: dict[str, int]
    estimated_hours: int


def write_filing(
    workspace: Workspace, day: date, out: Path, provider: str | None, filed_on: date | None
) -> Filing:
    """`filed_on` is by default the date of the last publication."""
    open_warehouse(workspace).close()
    with closing(connect()) as connection:
        connection.execute(f"attach {literal(workspace.warehouse)} as published (read_only)")
        connection.execute("set search_path = 'memory.main,published.marts'")
        _require_reductions(connection, day, provider)
        filed_on = filed_on or scalar(connection, "select as_of_date from marts.publication")
        if filed_on < day:
            raise UsageError(f"{day} cannot be filed as of {filed_on}, before it has come.")
        set_variables(connection, {"day": day, "provider": provider, "filed_on": filed_on})
        for script in sorted((bundle.SQL / "filing").glob("*.sql")):
            connection.execute(script.read_text(encoding="utf-8"))
        return Filing(
            filed_on,
            scalar(connection, _DUE),
            records(connection, _SETTLEMENTS),
            {name: _write(connection, sql, out / name) for name, sql in _FILES.items()},
            scalar(connection, f"select count(*) from {_SOUND_HOURS} where is_estimated"),
        )


def _require_reductions(connection: Connection, day: date, provider: str | None) -> None:
    if not scalar(connection, "from duckdb_tables() where table_name = 'emergency_days_read'"):
        raise NegawattError("An earlier release published the warehouse. Run `negawatt run` first.")
    filed = "select distinct provider, operating_date from marts.settlement_claims order by all"
    claims = connection.execute(filed).fetchall()
    if not claims:
        raise UsageError("The warehouse has no economic or emergency reduction to file.")
    if provider is not None and provider not in (providers := {name for name, _ in claims if name}):
        raise UsageError(f"{provider!r} has no reduction to file. {nearest(provider, providers)}")
    days = sorted(each for name, each in claims if provider in (None, name))
    if day not in days:
        closest = min(days, key=lambda each: abs(each - day))
        raise UsageError(
            f"{provider or 'The warehouse'} has no reduction to file for {day}. The nearest is "
            f"{closest}. An emergency is filed under the day on which it began."
        )


def _write(connection: Connection, sql: str, path: Path) -> int:
    cursor = connection.execute(sql)
    headers, rows = [column[0] for column in cursor.description], cursor.fetchall()
    try:
        with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([headers, *(map(as_text_cell, row) for row in rows)])
    except OSError as error:
        raise NegawattError(f"{path} cannot be written: {error.strerror}.") from None
    return len(rows)
