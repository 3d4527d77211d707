"""`negawatt explain`."""

from contextlib import closing
from datetime import date
from numbers import Number
from typing import TYPE_CHECKING, Annotated

import typer

from negawatt.cli.options import HERE, Folder, parse_date
from negawatt.cli.output import print_table, say
from negawatt.common.errors import UsageError
from negawatt.workspace import Workspace

if TYPE_CHECKING:
    from negawatt.reports.trace_text import Section


def explain(
    name: Annotated[
        str,
        typer.Argument(
            help="A registration, dispatch group, location, customer, event or provider."
        ),
    ],
    day: Annotated[
        date, typer.Argument(parser=parse_date, metavar="DATE", help="The operating day.")
    ],
    folder: Folder = HERE,
    item: Annotated[
        str | None,
        typer.Option(help="Only this item, such as capacity_credit, or those like prd%."),
    ] = None,
    sites: Annotated[
        int, typer.Option(min=1, help="How many locations to show for each amount, worst first.")
    ] = 20,
) -> None:
    """Show one published day's amounts down to file and line, and write them as a page."""
    from negawatt.reports.account import account_of
    from negawatt.reports.account_page import write_account
    from negawatt.reports.events import write_event
    from negawatt.reports.links import page_name, site_page
    from negawatt.reports.locations import write_site
    from negawatt.reports.trace_text import case_amounts, case_sections, case_summary, case_title
    from negawatt.workspace.published import open_warehouse

    workspace = Workspace.at(folder)
    with closing(open_warehouse(workspace)) as connection:
        try:
            account = account_of(connection, name, day, item, sites)
        except UsageError as error:
            # In a large portfolio this is how a site gets its page, even one with no amount.
            is_there = (workspace.reports / site_page(name)).exists()
            if not is_there and (written := write_site(connection, workspace.reports, name)):
                raise UsageError(f"{error} Its page: {written}") from None
            raise
        say(f"{name} on {day:%A} {day}", "bold")
        _print_amounts(account.headline)
        for section in account.listed:
            _print(section)
        for case in account.cases:
            say(f"\n{case_title(case)}", "bold underline")
            _print_amounts(case_amounts(case))
            say(case_summary(case))
            for section in case_sections(case):
                _print(section)
        page = page_name(f"{name} {item}" if item else name, day)
        say(f"\nWith a chart: {write_account(workspace.reports, page, account)}")
        for label, write in {"The site": write_site, "Every site": write_event}.items():
            if written := write(connection, workspace.reports, name):
                say(f"{label}: {written}")


def _print_amounts(amounts: dict[str, object]) -> None:
    from negawatt.reports.page import cell_text

    for label, value in amounts.items():
        say(f"  {label}: {cell_text(label, value)}")


def _print(section: "Section") -> None:
    from negawatt.reports.page import MOST_ROWS, cell_text

    say(f"\n{section.title}", "bold")
    for note in section.notes:
        say(note)
    for words, figures in section.worked:
        say(f"  {words}" + (f"\n    {figures}" if figures else ""))
    rows, columns = section.rows[:MOST_ROWS], []
    for name, title in section.headers.items():
        cells = [cell_text(name, row[name]) for row in rows]
        is_number = any(isinstance(row[name], Number) for row in rows)
        width = max(map(len, [*cells, title])) if is_number else 0
        columns.append([one.rjust(width) for one in cells])
    if columns:
        print_table(list(section.headers.values()), zip(*columns, strict=True))
    if len(section.rows) > MOST_ROWS:
        say(f"Only the first {MOST_ROWS} rows are shown. `negawatt query trace` has the rest.")


COMMANDS = (explain,)
