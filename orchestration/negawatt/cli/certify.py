"""`negawatt certify`."""

from contextlib import closing
from datetime import date
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Annotated, Any

import typer

from negawatt.cli.as_json import Format, FormatName, printing_as
from negawatt.cli.options import HERE, AsOf, Engine, EngineName, Folder
from negawatt.cli.output import print_table, say
from negawatt.cli.run import compute
from negawatt.pipeline.request import today
from negawatt.workspace import Workspace

_MOST_REGISTRATIONS = 25
_RESULTS = """
    select
        *,
        dense_rank() over (order by registration_id) as place,
        count(distinct registration_id) over () as total
    from marts.cbl_certifications
    where as_of_date = $1 and (len($2) = 0 or list_contains($2, registration_id))
    qualify place <= $3
    order by registration_id, rrmse nulls last, cbl_method
"""

Methods = Annotated[
    list[str] | None,
    typer.Option("--method", metavar="NAME", help="Test only this and the default. Repeatable."),
]
Registrations = Annotated[
    list[str] | None,
    typer.Option("--registration", metavar="ID", help="Test only this one. Repeatable."),
]


def certify(
    folder: Folder = HERE,
    as_of: AsOf = None,
    engine: Engine = EngineName.DUCKDB,
    methods: Methods = None,
    registrations: Registrations = None,
    output: Format = FormatName.TEXT,
) -> None:
    """Ingest, then test every baseline method on every economic registration."""
    day = as_of or today()
    narrowed = {"certify_methods": methods, "certify_registrations": registrations}
    tasks = {name: "\n".join(values) for name, values in narrowed.items() if values}
    with printing_as(output, folder):
        status = compute(folder, day, engine, certify=day.isoformat(), **tasks)
        print_results(folder, day, registrations or [])
        raise typer.Exit(status)


def print_results(folder: Path, day: date, named: list[str]) -> None:
    from negawatt.common.database import records
    from negawatt.workspace.published import open_warehouse

    with closing(open_warehouse(Workspace.at(folder))) as connection:
        asked = [day, named, _MOST_REGISTRATIONS]
        rows = records(connection, _RESULTS, asked)
    if not rows:
        say("\nThere is no economic registration to certify.")
        return
    for _, group in groupby(rows, itemgetter("registration_id")):
        results = list(group)
        say(f"\n{_verdict(results)}", "bold")
        print_table(
            ("Method", "RRMSE", "Bias", "Days", "Left out", "Result", ""), map(_line, results)
        )
    if (more := rows[0]["total"] - _MOST_REGISTRATIONS) > 0:
        say(f"\nand {more:,} more registrations.")
    say("\nAll results: negawatt query certifications")


def _verdict(results: list[dict[str, Any]]) -> str:
    first = results[0]
    kind = {True: "a variable load", False: "not variable", None: "not classed"}
    parts = [kind[first["is_variable"]]]
    if first["first_date"]:
        parts.append(f"readings of {first['first_date']} to {first['last_date']}")
    if reason := next((row["review_reason"] for row in results if row["is_default"]), None):
        parts.append(f"left to PJM's review: {reason}")
    return f"{first['registration_id']}: {'; '.join(parts)}"


def _line(row: dict[str, Any]) -> tuple[object, ...]:
    is_tested = row["rrmse"] is not None
    marks = [mark for mark in ("default", "qualifying", "best") if row[f"is_{mark}"]]
    return (
        row["cbl_method"],
        f"{row['rrmse']:6.1%}" if is_tested else None,
        f"{row['bias']:+z7.1%}" if is_tested else None,
        row["tested_day_count"],
        row["left_out_day_count"],
        row["status"],
        ", ".join(marks),
    )


COMMANDS = (certify,)
