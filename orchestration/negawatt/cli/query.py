"""`negawatt query`."""

import csv
import json
import math
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing
from decimal import Decimal
from enum import StrEnum
from itertools import islice
from typing import Annotated, Any

import typer

from negawatt.cli.options import HERE, Folder
from negawatt.cli.output import print_table, say
from negawatt.common import bundle
from negawatt.common.errors import NegawattError, UsageError, nearest
from negawatt.common.spreadsheet import as_text_cell
from negawatt.workspace import Workspace

_MOST_TABLE_ROWS = 1000
_GIVING_ROWS = ("SELECT", "EXPLAIN", "PRAGMA", "CALL")


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def query(
    sql_or_name: Annotated[str, typer.Argument(help="SQL, or the name of a saved query.")],
    folder: Folder = HERE,
    output: Annotated[Format, typer.Option("--format", help="How to print.")] = Format.TABLE,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="A value that the query reads."),
    ] = None,
) -> None:
    """Run SQL, or a saved query, on the published warehouse. It cannot change it.

    Of several statements, each one's result is printed in turn.
    """
    import duckdb

    from negawatt.common.database import set_variables
    from negawatt.workspace.published import open_warehouse

    sql = _resolve(sql_or_name)
    variables = _variables(sql, settings or [])
    with closing(open_warehouse(Workspace.at(folder))) as connection:
        try:
            set_variables(connection, variables)
            statements = connection.extract_statements(sql)
            for number, statement in enumerate(statements, 1):
                cursor = connection.execute(statement)
                if number == len(statements) or statement.type.name in _GIVING_ROWS:
                    PRINTERS[output]([column[0] for column in cursor.description], _rows(cursor))
        except duckdb.Error as error:
            raise NegawattError(str(error)) from None


def _rows(cursor: Any) -> Iterator[Sequence[Any]]:
    while batch := cursor.fetchmany(10_000):
        yield from batch


def _resolve(text: str) -> str:
    saved = bundle.saved_queries()
    if not re.fullmatch(r"[\w.-]*", text.strip()):
        return text
    name = text.strip().removesuffix(".sql")
    if name not in saved:
        listed = f"There are: {', '.join(saved)}."
        raise UsageError(f"There is no saved query {name!r}. {nearest(name, saved)} {listed}")
    return saved[name]


def _variables(sql: str, settings: list[str]) -> dict[str, str]:
    read = sorted(set(re.findall(r"getvariable\(\s*'(\w+)'", sql, re.IGNORECASE)))
    values = {}
    for setting in settings:
        name, equals, values[name] = setting.partition("=")
        if not equals or name not in read:
            takes = ", ".join(f"{one}=VALUE" for one in read) or "nothing"
            raise UsageError(f"Cannot set {setting!r}. This query takes {takes}.")
    return values


def _print_as_table(headers: list[str], rows: Iterator[Sequence[Any]]) -> None:
    print_table(headers, islice(rows, _MOST_TABLE_ROWS))
    if next(rows, None) is not None:
        say(f"Only the first {_MOST_TABLE_ROWS:,} rows are shown. --format csv prints them all.")


def _print_as_csv(headers: list[str], rows: Iterator[Sequence[Any]]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(map(as_text_cell, headers))
    writer.writerows(map(as_text_cell, row) for row in rows)


def _print_as_json(headers: list[str], rows: Iterator[Sequence[Any]]) -> None:
    def encode(value: object) -> str:
        """Money keeps its exact digits. JSON has no word for NaN or infinity but null."""
        if isinstance(value, Decimal):
            return format(value, "f")
        is_finite = not isinstance(value, float) or math.isfinite(value)
        return json.dumps(value if is_finite else None, default=str)

    sys.stdout.write("[")
    for number, row in enumerate(rows):
        pairs = (f"{json.dumps(name)}: {encode(v)}" for name, v in zip(headers, row, strict=True))
        sys.stdout.write(("," if number else "") + "\n{" + ", ".join(pairs) + "}")
    sys.stdout.write("\n]\n")


PRINTERS = {Format.TABLE: _print_as_table, Format.CSV: _print_as_csv, Format.JSON: _print_as_json}

COMMANDS = (query,)
