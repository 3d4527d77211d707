"""`negawatt close`."""

import tempfile
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path
from typing import Annotated, Any

import typer

from negawatt.checks.worker import start_worker
from negawatt.cli.as_json import Format, FormatName, printing_as
from negawatt.cli.options import HERE, AsOf, By, Engine, EngineName, Folder, parse_month, signer
from negawatt.cli.output import print_table, say, showing_progress
from negawatt.cli.run import compute
from negawatt.common.database import Connection, records, scalar
from negawatt.common.errors import NegawattError, UsageError
from negawatt.pipeline.request import Request, require_ended, today
from negawatt.pipeline.skipping.last_run import read_receipt
from negawatt.reports import drafts
from negawatt.reports.page import money
from negawatt.reports.statements import signature
from negawatt.reports.workbook import CHANGES, SHEETS, statement_name
from negawatt.workspace import Workspace
from negawatt.workspace.published import open_warehouse

Month = Annotated[
    date, typer.Argument(parser=parse_month, metavar="MONTH", help="Such as 2025-07.")
]
_MOST_SHOWN = 40


def close(
    month: Month,
    draft: Annotated[
        bool, typer.Option("--draft", help="Write the statements as drafts, and freeze nothing.")
    ] = False,
    by: By = None,
    note: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Why; it is kept with the version.")
    ] = None,
    folder: Folder = HERE,
    as_of: AsOf = None,
    engine: Engine = EngineName.DUCKDB,
    output: Format = FormatName.TEXT,
) -> None:
    """Freeze a month's amounts as a numbered statement, or restate them if they have changed."""
    with printing_as(output, folder) as own:
        workspace, as_of = Workspace.at(folder), as_of or today()
        if (as_of + timedelta(days=1)).replace(day=1) <= month:
            raise UsageError(f"{month:%Y-%m} is not over as of {as_of}, so it cannot be closed.")
        tasks = {"close": f"{month:%Y-%m}"}
        require_ended(Request(as_of, tasks=tasks))
        if draft:
            own |= _draft(workspace, month, Request(as_of, engine.value, tasks))
            return
        tasks |= {"close_signer": signer(by), "close_note": note or ""}
        before = read_receipt(workspace)
        status = compute(folder, as_of, engine, **tasks)
        receipt = read_receipt(workspace)
        closed = receipt.get("closed", {}) if receipt != before else {}
        drafts.remove_drafts(workspace.reports, month)
        own |= _print_outcome(workspace, month, closed, workspace.reports, is_draft=False)
        if (by or note) and not (closed.get("version") or closed.get("customers")):
            say("With no new version, --by and --note were not kept.", "yellow")
        raise typer.Exit(status)


def _draft(workspace: Workspace, month: date, request: Request) -> dict[str, Any]:
    """Closes the month in a copy of the workspace, and keeps only what that would state."""
    start_worker()
    with tempfile.TemporaryDirectory(prefix="negawatt-draft-") as scratch:
        from negawatt.defs.execute import run_job
        from negawatt.trial.copying import copy_for_trial

        trial = Workspace(Path(scratch, "trial").resolve())
        with showing_progress() as progress:
            copy_for_trial(workspace, trial, {}, {}, progress, is_kept=False)
            try:
                run_job(trial, request, progress, with_reports=False)
            except NegawattError as error:
                cause = str(error).partition("\nDetails are in")[0]
                raise NegawattError(f"{cause}\nNo draft was made, and nothing changed.") from error
        closed = read_receipt(trial)["closed"]
        made = find_statement(trial, month, closed["version"]) if closed["version"] else None
        with closing(open_warehouse(trial)) as connection:
            drafts.write_drafts(connection, workspace.reports, month, made, closed["customers"])
        own = _print_outcome(trial, month, closed, workspace.reports / drafts.FOLDER, is_draft=True)
    say(f"\nNothing was frozen. To do so: negawatt close {month:%Y-%m}", "bold")
    return own


def _print_outcome(
    workspace: Workspace, month: date, closed: dict[str, Any], reports: Path, *, is_draft: bool
) -> dict[str, Any]:
    """`closed` is what the run made. Gives the command's own results, for JSON."""
    statement, made = find_statement(workspace, month), "would be made" if is_draft else "was made"
    if statement is None:
        say(f"\n{month:%Y-%m} has no amounts, so no statement {made}.", "bold")
        with closing(open_warehouse(workspace)) as connection:
            months = "select month from marts.amounts order by abs(month - ?), month limit 1"
            if closest := scalar(connection, months, [month]):
                say(f"The nearest month that has some is {closest:%Y-%m}.")
    elif statement["version"] != closed.get("version"):
        say(f"\nNothing differs from version {statement['version']}, so none {made}.", "bold")
    else:
        print_changes(workspace, statement, "Draft of" if is_draft else "Closed")
        _print_contents(workspace, statement)
        say(f"\nWorkbook: {reports / statement_name(month, statement['version'])}.xlsx")
    _print_carried(workspace, month)
    theirs = _latest_statements(workspace, month, set(closed.get("customers", ())))
    _print_customers(f"Customers' {'drafts' if is_draft else 'statements'}", reports, theirs)
    return {"statement": statement, "customer_statements": theirs, "is_draft": is_draft}


def find_statement(
    workspace: Workspace, month: date, version: int | None = None
) -> dict[str, Any] | None:
    """That version of the month's statement, or else its latest."""
    sql = (
        "from marts.statements where month = ? and version = coalesce(?, version) order by version"
    )
    with closing(open_warehouse(workspace)) as connection:
        found = records(connection, sql, [month, version])
    return found[-1] if found else None


def print_changes(workspace: Workspace, statement: dict[str, Any], verb: str = "Closed") -> None:
    """The statement's total, and what it restates."""
    month, version = key = [statement["month"], statement["version"]]
    change = f", a change of {money(statement['change_usd'])}" if version > 1 else ""
    total = money(statement["amount_usd"])
    say(f"\n{verb} {month:%Y-%m}, version {version}: {total}{change}.", "bold")
    if signed := signature(statement):
        say(signed)
    with closing(open_warehouse(workspace)) as connection:
        print_some(connection, "Differences from the version before", CHANGES, key)


def _print_contents(workspace: Workspace, statement: dict[str, Any]) -> None:
    key = [statement["month"], statement["version"]]
    lines = f"""
        select provider, item, amount_usd, change_usd, estimated_usd, held_count
        from ({SHEETS["Lines"]})"""
    held = f"""
        select subject, status, min(operating_date) as first_date, count(*) as amounts
        from ({SHEETS["Held"]}) group by all order by all"""
    with closing(open_warehouse(workspace)) as connection:
        print_some(connection, "Lines", lines, key)
        print_some(connection, "Still held, and left out", held, key)
        accepted = f"select rule, subject, accepted_on, accepted_by from ({SHEETS['Accepted']})"
        print_some(connection, "Doubts that were accepted", accepted, key)
        refused = f"select file, rule from ({SHEETS['Refused']})"
        print_some(connection, "Files that stood refused", refused, key)


def _print_carried(workspace: Workspace, month: date) -> None:
    carried = """
        select subject, status, min(operating_date) as first_date, sum(amount_usd) as amount_usd
        from marts.statement_carried where month = ? and amount_usd <> 0
        group by all order by all"""
    with closing(open_warehouse(workspace)) as connection:
        print_some(connection, "Now held or dropped, and carried as stated", carried, [month])


def _latest_statements(workspace: Workspace, month: date, names: set[str]) -> list[dict[str, Any]]:
    """Those customers' statements of the month."""
    latest = """
        select * exclude (row_count) from marts.customer_statements
        where month = ? and is_latest order by customer"""
    with closing(open_warehouse(workspace)) as connection:
        return [row for row in records(connection, latest, [month]) if row["customer"] in names]


def _print_customers(title: str, reports: Path, made: list[dict[str, Any]]) -> None:
    if made:
        columns = [
            "customer",
            "version",
            "customer_usd",
            "change_usd",
            "estimated_usd",
            "held_count",
            "due_usd",
        ]
        say(f"\n{title} made, in {reports / 'customers'}:")
        _print_rows(columns, [tuple(row[name] for name in columns) for row in made])


def print_some(connection: Connection, title: str, sql: str, parameters: list[Any]) -> bool:
    """Whether there were any rows."""
    cursor = connection.execute(sql, parameters)
    if rows := cursor.fetchall():
        say(f"\n{title}:")
        _print_rows([column[0] for column in cursor.description], rows)
    return bool(rows)


def _print_rows(headers: list[str], rows: list[tuple[Any, ...]]) -> None:
    print_table(headers, rows[:_MOST_SHOWN])
    if len(rows) > _MOST_SHOWN:
        say(f"and {len(rows) - _MOST_SHOWN:,} more")


COMMANDS = (close,)
