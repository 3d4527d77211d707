"""`negawatt explain`."""

from contextlib import closing
from datetime import date
from numbers import Number
from typing import Annotated

import typer

from negawatt.cli.options import HERE, Folder, parse_date
from negawatt.cli.output import print_table, say
from negawatt.workspace import Workspace


def explain(
    registration: Annotated[str, typer.Argument(help="The registration's id.")],
    day: Annotated[
        date,
        typer.Argument(parser=parse_date, metavar="DATE", help="A day that it was dispatched."),
    ],
    folder: Folder = HERE,
) -> None:
    """Show one published day from meter readings to dollars, and write it as a page."""
    from negawatt.published import open_warehouse
    from negawatt.reports.explanation import explain_day
    from negawatt.reports.explanation_page import write_explanation
    from negawatt.reports.page import Status, cell

    def text(name: str, value: object) -> object:
        shown = cell(name, value)
        return shown.text if isinstance(shown, Status) else shown

    workspace = Workspace.at(folder)
    with closing(open_warehouse(workspace)) as connection:
        explanation = explain_day(connection, registration, day)
        say(f"{registration} on {day:%A} {day}", "bold")
        say(explanation.summary)
        for label, value in explanation.amounts.items():
            say(f"  {label}: {value}")
        for section in explanation.sections:
            say(f"\n{section.title}", "bold")
            for note in section.notes:
                say(note)
            columns = []
            for name in section.headers:
                cells = [str(text(name, row[name])) for row in section.rows]
                is_number = any(isinstance(row[name], Number) for row in section.rows)
                width = max(map(len, [*cells, section.headers[name]])) if is_number else 0
                columns.append([one.rjust(width) for one in cells])
            print_table(list(section.headers.values()), zip(*columns, strict=True))
        say(f"\nWith a chart: {write_explanation(connection, workspace.reports, explanation)}")


COMMANDS = (explain,)
