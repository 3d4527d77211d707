"""`negawatt explain`."""

from contextlib import closing
from datetime import date
from numbers import Number
from typing import TYPE_CHECKING, Annotated

import typer

from negawatt.cli.options import HERE, Folder, parse_date
from negawatt.cli.output import print_table, say
from negawatt.workspace import Workspace

if TYPE_CHECKING:
    from negawatt.reports.explanation import Section


def explain(
    name: Annotated[
        str, typer.Argument(help="A registration, dispatch group, location or provider.")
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
    from negawatt.published import open_warehouse
    from negawatt.reports.account import account_of
    from negawatt.reports.account_page import page_name, write_account
    from negawatt.reports.page import cell_text

    workspace = Workspace.at(folder)
    with closing(open_warehouse(workspace)) as connection:
        account = account_of(connection, name, day, item, sites)
        say(f"{name} on {day:%A} {day}", "bold")
        for section in account.listed:
            _print(section)
        for chapter in account.chapters:
            say(f"\n{chapter.title}", "bold underline")
            say(chapter.summary)
            for label, value in chapter.amounts.items():
                say(f"  {label}: {cell_text(label, value)}")
            for section in chapter.sections:
                _print(section)
        page = page_name(f"{name} {item}" if item else name, day)
        say(f"\nWith a chart: {write_account(connection, workspace.reports, page, account)}")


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
