"""The list of statements with their drift, and each statement as a page and a workbook."""

from pathlib import Path

from negawatt.common.database import Connection, records
from negawatt.reports import Report
from negawatt.reports.customers import statement_mark, write_customer_statements
from negawatt.reports.links import months_with_pages
from negawatt.reports.page import Link, facts, money, paragraph, write_page
from negawatt.reports.site import Row, rows_of, section, write_standing_page
from negawatt.reports.workbook import CHANGES, DRAFT_NOTICE, SHEETS, statement_name, write_workbook

_DRIFT = """
    select operating_date as day, provider, subject, item, previous_amount_usd as stated_usd,
        amount_usd as now_usd, change_usd, coalesce(changed_quantities, change_kind) as what, cause
    from marts.statement_drift order by abs(change_usd) desc, 1, 2, 3, 4
"""
_CARRIED = """
    select operating_date as day, provider, subject, item, amount_usd as stated_usd, status
    from marts.statement_carried where amount_usd <> 0 order by abs(amount_usd) desc, 1, 2, 3, 4
"""
_BALANCES = """
    select customer, status, stated_usd, paid_usd, due_usd, last_paid_on, held_count
    from marts.customer_balances order by due_usd desc nulls first, customer
"""
_DUE = (
    "What the closed months come to, less the payments on file. A negative balance is owed by the "
    "customer, and is carried forward. Findings says why one is in doubt."
)
_BEHIND_LINES = paragraph(
    "The workbook has each line's amounts as they were stated. For their working today, follow "
    "the month's Amounts link on the Statements page."
)
_MOST_LISTED = 5000
_REST = "Each customer's are all in its own folder, within the folder customers."


def write_statements(connection: Connection, reports: Path) -> None:
    listed, months = [], months_with_pages(connection)
    for statement in records(connection, "from marts.statements order by month desc, version desc"):
        name = statement_name(statement["month"], statement["version"])
        page, workbook = reports / f"{name}.html", reports / f"{name}.xlsx"
        is_written = page.exists() and statement_mark(statement).encode() in page.read_bytes()
        if not (is_written and workbook.exists()):
            write_statement(connection, reports, name, statement)
        listed.append(
            {"statement": f"{statement['month']:%Y-%m}, version {statement['version']}"}
            | {c: statement[c] for c in ("is_latest", "as_of_date", "amount_usd", "change_usd")}
            | {c: statement[c] for c in ("estimated_usd", "carried_usd", "held_count", "signed_by")}
            | {"href": f"{name}.html"}
            | {"workbook": Link("xlsx", f"{name}.xlsx")}
            | {"today": (page_now := months.get(statement["month"])) and Link("Amounts", page_now)}
        )
    blocks = [
        section("Closed", listed, empty="None yet. Run: negawatt close MONTH"),
        section("Drift since closing", rows_of(connection, _DRIFT), empty="No amount has moved."),
        section("Stated, and now held or dropped", rows_of(connection, _CARRIED)),
    ]
    if customers := write_customer_statements(connection, reports):
        balances = records(connection, _BALANCES)
        blocks += [
            section("Customers' balances", balances, paragraph(_DUE), most=len(balances)),
            section("Customers' statements", customers, most=_MOST_LISTED, rest=_REST),
        ]
    write_standing_page(connection, reports, "statements.html", "Statements", blocks)


def write_statement(connection: Connection, reports: Path, name: str, statement: Row) -> None:
    """Its workbook and its page. One that has `is_draft` says so at the top of both."""
    workbook = reports / f"{name}.xlsx"
    write_workbook(connection, statement, workbook)
    month, version = key = [statement["month"], statement["version"]]
    changes = [section("Differences from the version before", rows_of(connection, CHANGES, key))]
    inputs = f"select feed, file, sha256[:16] as start_of_hash from ({SHEETS['Inputs']})"
    blocks = [
        statement_mark(statement),
        facts(
            {
                "Amount": money(statement["amount_usd"]),
                "Change": money(statement["change_usd"]),
                "Estimated": money(statement["estimated_usd"]),
                "Carried": money(statement["carried_usd"]),
                "Amounts held": f"{statement['held_count']:,}",
                "Every row": Link("Workbook", workbook.name),
            }
        ),
        section("Lines", rows_of(connection, SHEETS["Lines"], key), _BEHIND_LINES),
        *changes * (version > 1),
        section("Held", rows_of(connection, SHEETS["Held"], key)),
        section("Carried as stated before", rows_of(connection, SHEETS["Carried"], key)),
        section("Accepted doubts", rows_of(connection, SHEETS["Accepted"], key)),
        section("Refused files", rows_of(connection, SHEETS["Refused"], key)),
        section("Inputs", rows_of(connection, inputs, key)),
    ]
    title = f"Statement, {month:%B %Y}, version {version}"
    made = f"Closed as of {statement['as_of_date']} by negawatt {statement['code_version']}."
    if statement.get("is_draft"):
        title, made = f"DRAFT: {title}", f"{DRAFT_NOTICE} As of {statement['as_of_date']}."
    elif signed := signature(statement):
        made += f" {signed}"
    write_page(reports, f"{name}.html", title, blocks, made)


def signature(statement: Row) -> str:
    who = statement["signed_by"] and f"Signed by {statement['signed_by']}"
    return ": ".join(filter(None, [who, statement["note"]]))


REPORTS = (Report("statements", "Each statement, as a page and a workbook.", write_statements),)
