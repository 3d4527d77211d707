"""`negawatt nbt`."""

from contextlib import closing
from datetime import date
from typing import Annotated

import typer

from negawatt.cli.as_json import Format, FormatName, printing_as
from negawatt.cli.options import HERE, AsOf, By, Engine, EngineName, Folder, parse_month, signer
from negawatt.cli.output import say
from negawatt.cli.run import compute
from negawatt.common.database import records
from negawatt.workspace import Workspace
from negawatt.workspace.published import open_warehouse

_Month = Annotated[
    date,
    typer.Argument(parser=parse_month, metavar="MONTH", help="The month it is for, as 2025-07."),
]
_USE = {
    "posted": "Settlement uses PJM's posted price, ${posted_usd_per_mwh:,.2f}/MWh.",
    "computed": "Settlement uses it.",
    "provisional": "Settlement uses it, because allow_provisional_nbt is set.",
    None: "Settlement does not use it.",
}


def nbt(
    month: _Month,
    by: By = None,
    note: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Why; it is kept with the version.")
    ] = None,
    revise: Annotated[
        bool, typer.Option("--revise", help="Replace a final threshold after its due date.")
    ] = False,
    folder: Folder = HERE,
    as_of: AsOf = None,
    engine: Engine = EngineName.DUCKDB,
    output: Format = FormatName.TEXT,
) -> None:
    """Ingest the inbox, then compute and publish a month's Net Benefits threshold."""
    from negawatt.reports.nbt import page_name

    with printing_as(output, folder) as own:
        tasks = {"nbt": f"{month:%Y-%m}", "nbt_signer": signer(by)}
        tasks |= {"nbt_sign_off": note or ""} if by or note else {}
        tasks |= {"nbt_revision": ""} if revise else {}
        status = compute(folder, as_of, engine, **tasks)
        workspace = Workspace.at(folder)
        with closing(open_warehouse(workspace)) as connection:
            [row] = records(connection, "from marts.nbt_months where month = ?", [month])
        price = f"${row['computed_usd_per_mwh']:,.2f}/MWh"
        say(
            f"\nThreshold for {month:%Y-%m}: {price}, {row['status']}, version {row['version']}.",
            "bold",
        )
        if row["signed_by"]:
            say(": ".join(filter(None, [f"Signed by {row['signed_by']}", row["note"]])))
        say(" ".join(filter(None, [row["reason"], _USE[row["nbt_source"]].format_map(row)])))
        say(f"Page, with CSV and JSON beside it: {workspace.reports / page_name(row)}")
        own["threshold"] = row
        raise typer.Exit(status)


COMMANDS = (nbt,)
