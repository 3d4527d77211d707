"""Each customer's statement, as a page and a workbook that can be sent to that customer.

They name the customer's own locations and nothing that it may share with another: no registration,
group, event or file, and no link to another report.
"""

from itertools import accumulate, groupby
from pathlib import Path
from typing import Any

from markupsafe import Markup

from negawatt.common import bundle
from negawatt.common.database import Connection, records
from negawatt.reports.customer_page import page_text
from negawatt.reports.customer_summary import Summary, summarize
from negawatt.reports.customer_tables import TABLES, Filled, keys_of, read_tables
from negawatt.reports.page import Link, file_name, replacing
from negawatt.reports.site import Row
from negawatt.reports.workbook import MOST_SHEET_ROWS, SheetWriter, write_beside

STATEMENTS = """
    select *, max(version) over same_month as latest_version,
        arg_max(as_of_date, version) over same_month as latest_date
    from marts.customer_statements window same_month as (partition by month, customer)
    order by month desc, customer, version desc
"""
_SHEETS = ("Sites", "Changes", "Awaited", "Events", "Days", "Accepted")
_BATCH_ROWS = 50_000


def statement_name(statement: Row) -> str:
    """Within the reports folder, with no extension. Each customer has a folder."""
    folder = file_name(statement["customer"])
    return f"customers/{folder}/{statement['month']:%Y-%m}-v{statement['version']}"


def statement_mark(statement: Row) -> Markup:
    """After an older backup is restored, a version's number can be given to another statement.
    The mark on its page tells them apart. It leaves out the totals that only describe the same
    rows, so that a page which has been sent is not written again when one is added."""
    described = ("estimated_usd", "carried_usd", "row_count", "signed_by", "note")
    stated = {name: value for name, value in statement.items() if name not in described}
    return Markup("<!-- {} -->").format(bundle.digest(stated | {"is_latest": None}))


def write_customer_statements(connection: Connection, reports: Path) -> list[Row]:
    """Writes those that are not there yet or are newly superseded, and gives a row for each."""
    statements = records(connection, STATEMENTS)
    unwritten = [statement for statement in statements if not _is_written(reports, statement)]
    write_each(connection, reports, unwritten)
    return [
        {"customer": statement["customer"], "href": f"{statement_name(statement)}.html"}
        | {"statement": f"{statement['month']:%Y-%m}, version {statement['version']}"}
        | {"is_latest": statement["is_latest"], "amount_usd": statement["customer_usd"]}
        | {name: statement[name] for name in ("change_usd", "estimated_usd", "held_count")}
        | {"workbook": Link("xlsx", f"{statement_name(statement)}.xlsx")}
        for statement in statements
    ]


def _mark(statement: Row) -> Markup:
    names = ["month", "customer", "version", "is_latest", "as_of_date"]
    names += ["customer_usd", "change_usd", "held_count"]
    names += ["sender", "due_usd", "balance_status"] if statement["balance_status"] else []
    names += [] if statement["is_latest"] else ["latest_version", "latest_date"]
    return statement_mark({name: statement[name] for name in names})


def _is_written(reports: Path, statement: Row) -> bool:
    page = reports / f"{statement_name(statement)}.html"
    are_there = page.exists() and page.with_suffix(".xlsx").exists()
    return are_there and _mark(statement).encode() in page.read_bytes()


def write_each(connection: Connection, reports: Path, statements: list[Row]) -> None:
    so_far = accumulate(statement["row_count"] for statement in statements)
    for _, batch in groupby(zip(so_far, statements, strict=True), lambda n: n[0] // _BATCH_ROWS):
        _write_batch(connection, reports, [statement for _, statement in batch])


def _write_batch(connection: Connection, reports: Path, statements: list[Row]) -> None:
    all_tables = read_tables(connection, statements, MOST_SHEET_ROWS)
    for statement, tables in zip(statements, all_tables, strict=True):
        workbook = reports / f"{statement_name(statement)}.xlsx"
        summary = summarize(statement, has_events="Events" in tables)
        _write_workbook(connection, statement, summary, tables, workbook)
        text = page_text(statement, summary, tables, _mark(statement), workbook.name)
        with replacing(workbook.with_suffix(".html")) as draft:
            draft.write_text(text, encoding="utf-8")


def _cover(statement: Row, summary: Summary) -> list[tuple[str, Any]]:
    gap = [("", "")]
    lines: list[tuple[str, Any]] = [("Notice", summary.notice)] if summary.notice else []
    lines += [("Customer", statement["customer"]), ("From", statement["sender"])]
    lines += [("Version", statement["version"]), ("Issued", statement["as_of_date"])]
    lines += [*gap, *summary.month.items()]
    lines += [*gap, *summary.balance.items(), ("", summary.outcome)] if summary.balance else []
    return [*lines, *gap, *summary.terms.items()]


def _write_workbook(
    connection: Connection, statement: Row, summary: Summary, tables: dict[str, Filled], path: Path
) -> None:
    import xlsxwriter

    with replacing(path) as draft, xlsxwriter.Workbook(draft, {"in_memory": True}) as book:
        writer = SheetWriter(book)
        title = f"Demand response statement, {statement['month']:%B %Y}. Amounts are in dollars."
        writer.add_cover("Statement", title, _cover(statement, summary))
        for name, table in ((name, tables[name]) for name in _SHEETS if name in tables):
            if table.row_count > MOST_SHEET_ROWS:
                sql = f"select * exclude (place) from ({TABLES[name].sql}) order by all"
                writer.add(name, *write_beside(connection, path, name, sql, keys_of([statement])))
            else:
                writer.add(name, table.headers, table.rows, table.total)
