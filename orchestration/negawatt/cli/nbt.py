"""`negawatt nbt`."""

from contextlib import closing
from datetime import date
from typing import Annotated

import typer

from negawatt.cli.as_json import Format, FormatName, printing_as
from negawatt.cli.options import HERE, AsOf, Engine, EngineName, Folder, parse_month
from negawatt.cli.output import say
from negawatt.cli.run import compute
from negawatt.database import records
from negawatt.published import open_warehouse
from negawatt.workspace import Workspace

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
    folder: Folder = HERE,
    as_of: AsOf = None,
    engine: Engine = EngineName.DUCKDB,
    output: Format = FormatName.TEXT,
) -> None:
    """Ingest the inbox, then compute and publish a month's Net Benefits threshold."""
    from negawatt.reports.nbt import page_name

    with printing_as(output, folder) as own:
        status = compute(folder, as_of, engine, nbt=f"{month:%Y-%m}")
        workspace = Workspace.at(folder)
        with closing(open_warehouse(workspace)) as connection:
            [row] = records(connection, "from marts.nbt_months where month = ?", [month])
        price = f"${row['computed_usd_per_mwh']:,.2f}/MWh"
        say(
            f"\nThreshold for {month:%Y-%m}: {price}, {row['status']}, version {row['version']}.",
            "bold",
        )
        say(" ".join(filter(None, [row["reason"], _USE[row["nbt_source"]].format_map(row)])))
        say(f"Page, with CSV and JSON beside it: {workspace.reports / page_name(row)}")
        own["threshold"] = row
        raise typer.Exit(status)


COMMANDS = (nbt,)
