"""`negawatt accept`."""

import shlex
from typing import Annotated

import typer

from negawatt.cli.options import HERE, AsOf, By, Engine, EngineName, Folder, signer
from negawatt.cli.output import say
from negawatt.cli.run import compute
from negawatt.common.errors import UsageError
from negawatt.ingest.acceptance import doubts_of_subject, doubts_with_ids, write_acceptances
from negawatt.pipeline.request import today
from negawatt.workspace import Workspace


def accept(
    note: Annotated[str, typer.Option(metavar="TEXT", help="Why the input is right.")],
    finding_ids: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FINDING_ID]...", help="Doubts, as their messages name them."),
    ] = None,
    rule: Annotated[
        str | None,
        typer.Option(metavar="CODE", help="Accept this rule's doubts, present and future..."),
    ] = None,
    subject: Annotated[
        str | None, typer.Option(metavar="ID", help="...about this subject, such as a location.")
    ] = None,
    by: By = None,
    run: Annotated[bool, typer.Option(help="Then run, which releases the amounts.")] = True,
    folder: Folder = HERE,
    as_of: AsOf = None,
    engine: Engine = EngineName.DUCKDB,
) -> None:
    """Record that a person has looked at doubts, and release what they hold."""
    workspace = Workspace.at(folder)
    if not note.strip():
        raise UsageError("--note must say why the input is right.")
    if finding_ids and rule is None and subject is None:
        rows = doubts_with_ids(workspace, finding_ids)
        what = f"{len(rows)} doubts" if len(rows) > 1 else "1 doubt"
    elif rule and subject and not finding_ids:
        rows = doubts_of_subject(workspace, rule, subject)
        what = f"every doubt of {rule} about {subject}"
    else:
        raise UsageError("Give either the ids of doubts, or both --rule and --subject.")
    path = write_acceptances(
        workspace, rows, accepted_on=str(as_of or today()), accepted_by=signer(by), note=note
    )
    name = shlex.quote(path.relative_to(workspace.inbox).as_posix())
    say(f"Accepted {what}. To take that back: negawatt retract {name}")
    if run:
        raise typer.Exit(compute(folder, as_of, engine))
    say("The warehouse changes at the next `negawatt run`.")


COMMANDS = (accept,)
