"""`negawatt reconcile`."""

from collections import Counter
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer

from negawatt.cli.options import HERE, Folder
from negawatt.cli.output import say
from negawatt.cli.query import PRINTERS, Format
from negawatt.common.errors import UsageError
from negawatt.workspace import Workspace


def reconcile(
    file: Annotated[Path, typer.Argument(help="Their figures, by month, day or hour.")],
    folder: Folder = HERE,
    provider: Annotated[str | None, typer.Option(help="Only this provider's of ours.")] = None,
    tolerance: Annotated[
        float, typer.Option(min=0, max=1e9, help="Dollars of difference that still match.")
    ] = 0,
    output: Annotated[Format, typer.Option("--format", help="How to print.")] = Format.TABLE,
) -> None:
    """Set PJM's or a counterparty's figures beside ours, mismatches first. Changes nothing."""
    from negawatt.reconciliation.compare import RESULTS, reconcile_file

    workspace = Workspace.at(folder)
    path = next((path for path in (file, workspace.root / file) if path.is_file()), None)
    if path is None:
        raise UsageError(f"There is no file {file}.")
    rows = reconcile_file(workspace, path, Decimal(str(tolerance)), provider)
    PRINTERS[output](list(rows[0]), (list(row.values()) for row in rows))
    if output is Format.TABLE:
        counts = Counter(row["result"] for row in rows)
        found = ", ".join(f"{counts[name]:,} {name}" for name in RESULTS if counts[name])
        say(f"\n{found}. A difference is theirs less ours.", "bold")


COMMANDS = (reconcile,)
