"""`negawatt close` and `negawatt rebuild`."""

import tempfile
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path
from typing import Annotated, Any

import typer

from negawatt.cli.as_json import Format, FormatName, printing_as
from negawatt.cli.options import HERE, AsOf, Engine, EngineName, Folder, parse_month
from negawatt.cli.output import print_table, say, showing_progress
from negawatt.cli.run import compute
from negawatt.database import Connection, records
from negawatt.errors import NegawattError, UsageError
from negawatt.pipeline.receipt import read_receipt
from negawatt.pipeline.request import Request, require_ended, today
from negawatt.published import open_warehouse
from negawatt.reports.page import money
from negawatt.reports.workbook import CHANGES, SHEETS, statement_name
from negawatt.store.comparison import CUSTOMER_DIFFERENCES, DIFFERENCES, LATER_VERSIONS, NOW_HELD
from negawatt.workspace import Workspace

Month = Annotated[
    date, typer.Argument(parser=parse_month, metavar="MONTH", help="Such as 2025-07.")
]
_MOST_SHOWN = 40


def close(
    month: Month,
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
        require_ended(Request(as_of, tasks={"close": f"{month:%Y-%m}"}))
        before = read_receipt(workspace)
        status = compute(folder, as_of, engine, close=f"{month:%Y-%m}")
        receipt = read_receipt(workspace)
        closed = receipt.get("closed", {}) if receipt != before else {}
        statement = find_statement(workspace, month)
        if statement is None:
            say(f"\n{month:%Y-%m} has no amounts, so no statement was made.", "bold")
        elif statement["version"] != closed.get("version"):
            say(f"\nNothing differs from version {statement['version']}, so none was made.", "bold")
        else:
            print_changes(workspace, statement)
            _print_contents(workspace, statement)
        own["statement"] = statement
        _print_carried(workspace, month)
        made = _latest_statements(workspace, month, set(closed.get("customers", ())))
        _print_customers(workspace, made)
        own["customer_statements"] = made
        raise typer.Exit(status)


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


def print_changes(workspace: Workspace, statement: dict[str, Any]) -> None:
    """The statement's total, and what it restates."""
    month, version = key = [statement["month"], statement["version"]]
    change = f", a change of {money(statement['change_usd'])}" if version > 1 else ""
    total = money(statement["amount_usd"])
    say(f"\nClosed {month:%Y-%m}, version {version}: {total}{change}.", "bold")
    with closing(open_warehouse(workspace)) as connection:
        _print_some(connection, "Differences from the version before", CHANGES, key)


def _print_contents(workspace: Workspace, statement: dict[str, Any]) -> None:
    key = [statement["month"], statement["version"]]
    lines = f"""
        select provider, item, amount_usd, change_usd, estimated_usd, held_count
        from ({SHEETS["Lines"]})"""
    held = f"""
        select subject, status, min(operating_date) as first_date, count(*) as amounts
        from ({SHEETS["Held"]}) group by all order by all"""
    with closing(open_warehouse(workspace)) as connection:
        _print_some(connection, "Lines", lines, key)
        _print_some(connection, "Still held, and left out", held, key)
        accepted = f"select rule, subject, accepted_on, accepted_by from ({SHEETS['Accepted']})"
        _print_some(connection, "Doubts that were accepted", accepted, key)
        refused = f"select file, rule from ({SHEETS['Refused']})"
        _print_some(connection, "Files that stood refused", refused, key)
    say(f"\nWorkbook: {workspace.reports / statement_name(*key)}.xlsx")


def _print_carried(workspace: Workspace, month: date) -> None:
    carried = """
        select subject, status, min(operating_date) as first_date, sum(amount_usd) as amount_usd
        from marts.statement_carried where month = ? and amount_usd <> 0
        group by all order by all"""
    with closing(open_warehouse(workspace)) as connection:
        _print_some(connection, "Now held or dropped, and carried as stated", carried, [month])


def _latest_statements(workspace: Workspace, month: date, names: set[str]) -> list[dict[str, Any]]:
    """Those customers' statements of the month."""
    latest = """
        select * exclude (row_count) from marts.customer_statements
        where month = ? and is_latest order by customer"""
    with closing(open_warehouse(workspace)) as connection:
        return [row for row in records(connection, latest, [month]) if row["customer"] in names]


def _print_customers(workspace: Workspace, made: list[dict[str, Any]]) -> None:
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
        say(f"\nCustomers' statements made, in {workspace.reports / 'customers'}:")
        _print_rows(columns, [tuple(row[name] for name in columns) for row in made])


def _print_some(connection: Connection, title: str, sql: str, parameters: list[Any]) -> bool:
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


def rebuild(
    month: Month,
    folder: Folder = HERE,
    version: Annotated[int | None, typer.Option(min=1, help="The latest if left out.")] = None,
    into: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Keep the rebuilt workspace here.")
    ] = None,
    engine: Engine = EngineName.DUCKDB,
) -> None:
    """Work a closed statement out again from its kept inputs. Fails if any amount differs."""
    from negawatt.defs.execute import run_job
    from negawatt.store.replay import rewind

    workspace = Workspace.at(folder)
    if (statement := find_statement(workspace, month, version)) is None:
        raise UsageError(f"There is no such statement of {month:%Y-%m}.")
    if into is not None and into.exists() and (into.is_file() or any(into.iterdir())):
        raise UsageError(f"{into} is not an empty folder. Name another with --into.")
    name = f"Version {statement['version']} of {month:%Y-%m}"
    with tempfile.TemporaryDirectory(prefix="rebuild-", dir=workspace.private) as scratch:
        replica = Workspace(Path(into or scratch).resolve())
        with showing_progress() as progress:
            rewind(workspace, statement, replica, progress)
            run_job(replica, Request(statement["as_of_date"], engine.value), progress)
        with closing(open_warehouse(replica)) as connection:
            _compare(connection, statement, name)
    say(f"{name} rebuilds from its kept inputs to the same amounts.", "bold green")


def _compare(connection: Connection, statement: dict[str, Any], name: str) -> None:
    key = [statement["month"], statement["version"]]
    _print_some(connection, "The same, but today's rules would hold them", NOW_HELD, key)
    _print_some(connection, "Customers' later versions, not compared", LATER_VERSIONS, key)
    differ = [
        _print_some(connection, "Differences", DIFFERENCES, key),
        _print_some(connection, "Differences in customers' statements", CUSTOMER_DIFFERENCES, key),
    ]
    if any(differ):
        raise NegawattError(
            f"{name} does not rebuild to the same amounts. It was closed by negawatt "
            f"{statement['code_version']} ({statement['code_fingerprint']})."
        )


COMMANDS = (close, rebuild)
