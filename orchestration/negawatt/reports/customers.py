"""Each customer's statement, as a page and a workbook that can be sent to that customer.

They name the customer's own locations and nothing that it may share with another: no registration,
group, event or file, and no link to another report.
"""

from collections import defaultdict
from itertools import accumulate, groupby
from pathlib import Path
from typing import Any

from markupsafe import Markup

from negawatt import bundle
from negawatt.database import Connection, records
from negawatt.reports.page import (
    MOST_ROWS,
    Link,
    facts,
    file_name,
    money,
    paragraph,
    render,
    replacing,
)
from negawatt.reports.site import Row, section
from negawatt.reports.workbook import MOST_SHEET_ROWS, SheetWriter, write_beside

STATEMENTS = """
    select month, customer, version, is_latest, as_of_date, sum(customer_usd) as customer_usd,
        sum(change_usd) as change_usd, count(*) - count(customer_usd) as held_count,
        sum(if(is_estimate, customer_usd, 0)) as estimated_usd,
        sum(if(is_carried, customer_usd, 0)) as carried_usd, count(*) as row_count
    from marts.customer_statement_details group by all order by month desc, customer, version desc
"""
_KEY = ("month", "customer", "version")
# A sheet's query answers for a batch of statements, each told by its `place` in the batch.
_OF_BATCH = """
    join (
        select unnest($1) as month, unnest($2) as customer, unnest($3) as version,
            generate_subscripts($1, 1) as place
    ) using (month, customer, version)"""
_DETAILS = f"from marts.customer_statement_details {_OF_BATCH}"
_SHEETS = {
    "Sites": f"""
        select place, location_id, provider, item, sum(amount_usd) as site_usd,
            sum(customer_usd) as your_part_usd,
            sum(if(is_estimate, customer_usd, 0)) as estimated_usd,
            count(*) - count(customer_usd) as held_count
        {_DETAILS} where change_kind is distinct from 'removed' group by all""",
    "Changes": f"""
        select place, operating_date as day, location_id, item, previous_usd as before_usd,
            customer_usd as your_part_usd, change_usd, change_kind as what
        {_DETAILS} where change_kind is not null""",
    "Days": f"""
        select place, operating_date as day, location_id, provider, item,
            case when customer_usd is null then 'held' when is_carried then 'carried'
                else status end as status,
            amount_usd as site_usd, customer_share as your_share, customer_usd as your_part_usd,
            is_estimate
        {_DETAILS} where change_kind is distinct from 'removed'""",
    "Accepted": f"""
        select place, location_id, rule, start_date, end_date, accepted_on, finding_id
        from marts.customer_statement_acceptances {_OF_BATCH}""",
}
_BATCH_ROWS = 50_000
_NOTE = (
    "A positive amount is owed to you, and a negative one by you. Your part of each day's amount "
    "is rounded to the cent. An estimate is not yet confirmed by PJM, and may change. A held "
    "amount is left out until it is known. A carried one is under review, and stands as it was "
    "last stated."
)
_Sheet = tuple[list[str], list[tuple[Any, ...]]]
"""Its headers and its rows."""


def statement_name(statement: Row) -> str:
    """Within the reports folder, with no extension. Each customer has a folder."""
    folder = file_name(statement["customer"])
    return f"customers/{folder}/{statement['month']:%Y-%m}-v{statement['version']}"


def statement_mark(statement: Row) -> Markup:
    """After an older backup is restored, a version's number can be given to another statement.
    The mark on its page tells them apart. It leaves out the totals that only describe the same
    rows, so that a page which has been sent is not written again when one is added."""
    described = ("estimated_usd", "carried_usd", "row_count")
    stated = {name: value for name, value in statement.items() if name not in described}
    return Markup("<!-- {} -->").format(bundle.digest(stated | {"is_latest": None}))


def write_customer_statements(connection: Connection, reports: Path) -> list[Row]:
    """Writes those that are not there yet, and gives a row for each, with its links."""
    statements = records(connection, STATEMENTS)
    unwritten = [statement for statement in statements if not _is_written(reports, statement)]
    so_far = accumulate(statement["row_count"] for statement in unwritten)
    for _, batch in groupby(zip(so_far, unwritten, strict=True), lambda n: n[0] // _BATCH_ROWS):
        _write_batch(connection, reports, [statement for _, statement in batch])
    return [
        {"customer": statement["customer"], "href": f"{statement_name(statement)}.html"}
        | {"statement": f"{statement['month']:%Y-%m}, version {statement['version']}"}
        | {"is_latest": statement["is_latest"], "amount_usd": statement["customer_usd"]}
        | {name: statement[name] for name in ("change_usd", "estimated_usd", "held_count")}
        | {"workbook": Link("xlsx", f"{statement_name(statement)}.xlsx")}
        for statement in statements
    ]


def _is_written(reports: Path, statement: Row) -> bool:
    page = reports / f"{statement_name(statement)}.html"
    are_there = page.exists() and page.with_suffix(".xlsx").exists()
    return are_there and statement_mark(statement).encode() in page.read_bytes()


def _keys(statements: list[Row]) -> list[Any]:
    return [[statement[name] for statement in statements] for name in _KEY]


def _write_batch(connection: Connection, reports: Path, statements: list[Row]) -> None:
    headers: dict[str, list[str]] = {}
    rows: dict[tuple[int, str], list[tuple[Any, ...]]] = defaultdict(list)
    for name, sql in _SHEETS.items():
        cursor = connection.execute(
            f"from ({sql}) as sheet qualify row_number() over (partition by place order by sheet) "
            f"<= {MOST_SHEET_ROWS + 1} order by all",
            _keys(statements),
        )
        headers[name] = [column[0] for column in cursor.description[1:]]
        for row in cursor.fetchall():
            rows[row[0], name].append(row[1:])
    for place, statement in enumerate(statements, 1):
        sheets = {name: (headers[name], rows[place, name]) for name in _SHEETS}
        page = reports / f"{statement_name(statement)}.html"
        _write_workbook(connection, statement, sheets, page.with_suffix(".xlsx"))
        _write_page(statement, sheets, page)


def _write_workbook(
    connection: Connection, statement: Row, sheets: dict[str, _Sheet], path: Path
) -> None:
    import xlsxwriter

    about = {"customer": statement["customer"], "month": f"{statement['month']:%Y-%m}"}
    about |= {name: statement[name] for name in ("version", "as_of_date")}
    about |= {"your_part_usd": statement["customer_usd"]}
    about |= {n: statement[n] for n in ("change_usd", "estimated_usd", "carried_usd", "held_count")}
    with replacing(path) as draft, xlsxwriter.Workbook(draft, {"in_memory": True}) as book:
        writer = SheetWriter(book)
        writer.add("Statement", ["fact", "value"], about.items())
        for name, (headers, rows) in sheets.items():
            if len(rows) > MOST_SHEET_ROWS:
                sql = f"select * exclude (place) from ({_SHEETS[name]}) order by all"
                writer.add(name, *write_beside(connection, path, name, sql, _keys([statement])))
            else:
                writer.add(name, headers, rows)


def _write_page(statement: Row, sheets: dict[str, _Sheet], path: Path) -> None:
    def sheet(title: str, name: str) -> Markup:
        headers, rows = sheets[name]
        shown = [dict(zip(headers, row, strict=True)) for row in rows[: MOST_ROWS + 1]]
        return section(title, shown, rest="The workbook has the rest.")

    is_restated = statement["version"] > 1
    headline: dict[str, object] = {"Your part": money(statement["customer_usd"])}
    headline |= {"Change": money(statement["change_usd"])} if is_restated else {}
    headline |= {"Estimated": money(statement["estimated_usd"])}
    headline |= {"Carried": money(statement["carried_usd"])} if is_restated else {}
    headline |= {"Amounts held": f"{statement['held_count']:,}"}
    headline |= {"Every row": Link("Workbook", path.with_suffix(".xlsx").name)}
    blocks = [statement_mark(statement), facts(headline), paragraph(_NOTE)]
    blocks.append(sheet("By site", "Sites"))
    if is_restated:
        blocks.append(sheet("Differences from the version before", "Changes"))
    if sheets["Accepted"][1]:
        blocks.append(sheet("Unusual data that was checked and accepted", "Accepted"))
    text = render(
        "customer.html",
        title=f"{statement['customer']}, {statement['month']:%B %Y}",
        subtitle=f"Statement, version {statement['version']}, as of {statement['as_of_date']}",
        blocks=[*blocks, sheet("By day", "Days")],
    )
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8")
