"""The options that commands share."""

import getpass
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from negawatt.feeds import FIRST_YEAR, LAST_YEAR


class EngineName(StrEnum):
    DUCKDB = "duckdb"
    SPARK = "spark"


def parse_date(text: str) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a date such as 2025-07-31.") from None
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise typer.BadParameter(f"The year must be from {FIRST_YEAR} to {LAST_YEAR}.")
    return day


def parse_month(text: str) -> date:
    """A month such as 2025-07, as its first day."""
    try:
        return parse_date(f"{text}-01")
    except typer.BadParameter:
        raise typer.BadParameter(f"{text!r} is not a month such as 2025-07.") from None


def signer(by: str | None) -> str:
    """Who signs: the name given, else the account's. An account may have no name."""
    try:
        return by or getpass.getuser()
    except (KeyError, OSError):
        return ""


HERE = Path()
Folder = Annotated[
    Path,
    typer.Option(
        "--workspace", "-w", envvar="NEGAWATT_WORKSPACE", metavar="DIR", help="The workspace."
    ),
]
AsOf = Annotated[
    date | None,
    typer.Option(
        "--as-of", parser=parse_date, metavar="DATE", help="The run's date; today if left out."
    ),
]
By = Annotated[
    str | None, typer.Option("--by", metavar="NAME", help="Who signs; your login if left out.")
]
Engine = Annotated[EngineName, typer.Option("--engine", help="What runs the models.")]
