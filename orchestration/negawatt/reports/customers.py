"""Each customer's statement, as a page and a workbook that can be sent to that customer.

They name the customer's own locations and nothing that it may share with another: no registration,
group, event or file, and no link to another report.
"""

from pathlib import Path

from markupsafe import Markup

from negawatt import bundle
from negawatt.database import Connection, records
from negawatt.reports.page import Link, facts, file_name, money, paragraph, render, replacing
from negawatt.reports.site import Row, rows_of, section
from negawatt.reports.workbook import SheetWriter

STATEMENTS = """
    select month, customer, version, is_latest, as_of_date, sum(customer_usd) as customer_usd,
        sum(change_usd) as change_usd, count(*) - count(customer_usd) as held_count
    from marts.customer_statement_details group by all order by month desc, customer, version desc
"""
_OWN = "from marts.customer_statement_details where month = $1 and customer = $2 and version = $3"
_SHEETS = {
    "Sites": f"""
        select location_id, provider, item, sum(amount_usd) as site_usd,
            sum(customer_usd) as your_part_usd, count(*) - count(customer_usd) as held_count
        {_OWN} and change_kind is distinct from 'removed' group by all order by all""",
    "Changes": f"""
        select operating_date as day, location_id, item, previous_usd as before_usd,
            customer_usd as your_part_usd, change_usd, change_kind as what
        {_OWN} and change_kind is not null order by all""",
    "Days": f"""
        select operating_date as day, location_id, provider, item,
            if(customer_usd is null, 'held', status) as status, amount_usd as site_usd,
            customer_share as your_share, customer_usd as your_part_usd
        {_OWN} and change_kind is distinct from 'removed' order by all""",
}
_NOTE = (
    "A positive amount is owed to you, and a negative one by you. Your part of each day's amount "
    "is rounded to the cent. A held amount waits for data, and is left out until a later version."
)


def statement_name(statement: Row) -> str:
    """Within the reports folder, with no extension. Each customer has a folder."""
    folder = file_name(statement["customer"])
    return f"customers/{folder}/{statement['month']:%Y-%m}-v{statement['version']}"


def write_customer_statements(connection: Connection, reports: Path) -> list[Row]:
    """Writes those that are not there yet, and gives a row for each, with its links."""
    listed = []
    for statement in records(connection, STATEMENTS):
        name = statement_name(statement)
        page, workbook = reports / f"{name}.html", reports / f"{name}.xlsx"
        # After an older backup is restored, a version's number can be given to another statement.
        mark = Markup("<!-- {} -->").format(bundle.digest(statement | {"is_latest": None}))
        if not (page.exists() and workbook.exists() and mark.encode() in page.read_bytes()):
            _write_workbook(connection, statement, workbook)
            _write_page(connection, statement, page, mark)
        listed.append(
            {"customer": statement["customer"], "href": f"{name}.html"}
            | {"statement": f"{statement['month']:%Y-%m}, version {statement['version']}"}
            | {"is_latest": statement["is_latest"], "amount_usd": statement["customer_usd"]}
            | {name: statement[name] for name in ("change_usd", "held_count")}
            | {"workbook": Link("xlsx", f"{name}.xlsx")}
        )
    return listed


def _key(statement: Row) -> list[object]:
    return [statement["month"], statement["customer"], statement["version"]]


def _write_workbook(connection: Connection, statement: Row, path: Path) -> None:
    import xlsxwriter

    about = {"customer": statement["customer"], "month": f"{statement['month']:%Y-%m}"}
    about |= {name: statement[name] for name in ("version", "as_of_date")}
    about |= {"your_part_usd": statement["customer_usd"]}
    about |= {name: statement[name] for name in ("change_usd", "held_count")}
    with replacing(path) as draft, xlsxwriter.Workbook(draft, {"in_memory": True}) as book:
        writer = SheetWriter(book)
        writer.add("Statement", ["fact", "value"], about.items())
        for name, sql in _SHEETS.items():
            cursor = connection.execute(sql, _key(statement))
            writer.add(name, [column[0] for column in cursor.description], cursor.fetchall())


def _write_page(connection: Connection, statement: Row, path: Path, mark: Markup) -> None:
    def sheet(title: str, name: str) -> Markup:
        rows = rows_of(connection, _SHEETS[name], _key(statement))
        return section(title, rows, rest="The workbook has the rest.")

    is_restated = statement["version"] > 1
    headline: dict[str, object] = {"Your part": money(statement["customer_usd"])}
    headline |= {"Change": money(statement["change_usd"])} if is_restated else {}
    headline |= {"Amounts held": f"{statement['held_count']:,}"}
    headline |= {"Every row": Link("Workbook", path.with_suffix(".xlsx").name)}
    blocks = [mark, facts(headline), paragraph(_NOTE), sheet("By site", "Sites")]
    if is_restated:
        blocks.append(sheet("Differences from the version before", "Changes"))
    text = render(
        "customer.html",
        title=f"{statement['customer']}, {statement['month']:%B %Y}",
        subtitle=f"Statement, version {statement['version']}, as of {statement['as_of_date']}",
        blocks=[*blocks, sheet("By day", "Days")],
    )
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8")
