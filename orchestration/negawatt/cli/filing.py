"""`negawatt filing`."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from negawatt.cli.options import HERE, Folder, parse_date
from negawatt.cli.output import say
from negawatt.common.errors import UsageError
from negawatt.pipeline.request import today
from negawatt.workspace import Workspace

_MOST_NAMED = 10


def filing(
    day: Annotated[
        date, typer.Argument(parser=parse_date, metavar="DATE", help="The day of the reductions.")
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write the three files.")],
    provider: Annotated[str | None, typer.Option(help="Only this provider's.")] = None,
    folder: Folder = HERE,
    as_of: Annotated[
        date | None,
        typer.Option(
            "--as-of",
            parser=parse_date,
            metavar="DATE",
            help="The day on which you file; that of the last run if left out.",
        ),
    ] = None,
) -> None:
    """Write the readings that PJM needs for a day's reductions, and what they lack."""
    from negawatt.reports.filing import write_filing

    workspace = Workspace.at(folder)
    if out.resolve().is_relative_to(workspace.inbox.resolve()):
        raise UsageError("Files in the inbox would be loaded. Name a folder outside it with --out.")
    made = write_filing(workspace, day, out, provider, as_of)
    counts = ", ".join(
        f"{name} ({count:,} row{'s' * (count != 1)})" for name, count in made.row_counts.items()
    )
    say(f"Wrote to {out}: {counts}.", "bold green")
    rows = made.settlements
    _name("Ready to file", [r for r in rows if r["is_whole"] and not r["submitted_on"]])
    _name("Cannot be filed whole, as gaps.csv says", [r for r in rows if not r["is_whole"]])
    _name("Already filed, so not in submissions.csv", [r for r in rows if r["submitted_on"]])
    if made.estimated_hours:
        say(f"{made.estimated_hours:,} of the readings are the utility's estimates.", "yellow")
    if made.row_counts["submissions.csv"]:
        say(
            f"Once you have filed, copy submissions.csv to inbox/submissions/{day}.csv. "
            f"It dates the filing {made.filed_on}."
        )
        if as_of is None and made.filed_on != today():
            say("That is the date of the last run. For another, give --as-of.", "yellow")
        if made.due_date and made.filed_on > made.due_date:
            say(f"It was due on {made.due_date}. PJM pays nothing for a late filing.", "bold red")


def _name(title: str, settlements: list[dict[str, str]]) -> None:
    if names := [row["registration_id"] for row in settlements]:
        more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
        say(f"{title}: {', '.join(names[:_MOST_NAMED])}{more}")


COMMANDS = (filing,)
