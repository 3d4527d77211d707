"""What a sheet's source adds to its plan, whichever layout reads it: a workbook, or Data Miner."""

import re
from dataclasses import replace
from functools import partial

from negawatt.feeds import Kind
from negawatt.ingest.containers.workbook import NOT_CALCULATED, WorkbookSheet
from negawatt.ingest.contract import Problem
from negawatt.ingest.header import Header
from negawatt.ingest.plan import Check, Plan, Rows
from negawatt.ingest.staging import Staging

_DATA_MINER_TIME = re.compile("(bid)?datetimebeginning(utc|ept)")
_DATA_MINER_ROWS = 50_000
_DAYS_FROM_1900_TO_1904 = 1462
_DATED = (Kind.DATE, Kind.MONTH, Kind.TIME)
_LABELS = ("address", "contact", "name", "note")


def with_source_rules(header: Header, plan: Plan) -> Plan:
    sheet = header.sheet
    if header.feed.name != "meter" and any(map(_DATA_MINER_TIME.fullmatch, header.keys)):
        plan = replace(plan, steps=[_doubt_full_export, *plan.steps])
    if not isinstance(sheet, WorkbookSheet):
        return plan
    _doubt_errors(header, plan, sheet)
    if sheet.uncalculated:
        plan = replace(plan, steps=[partial(_calculated, tuple(plan.fields)), *plan.steps])
    return _counted_from_1904(header, plan) if sheet.is_1904 else plan


def _doubt_full_export(staging: Staging, rows: Rows) -> Rows:
    """A line may give several rows, such as the prices of both markets."""
    some = f"select line from {rows.sql} limit {_DATA_MINER_ROWS * 4}"
    count, last = staging.first(f"select count(distinct line), max(line) from ({some})")
    if count == _DATA_MINER_ROWS:
        message = (
            f"The export has exactly {count:,} rows, which is the most that Data Miner gives at "
            "once, so it was probably cut off here. Export it again, fewer days at a time."
        )
        staging.note("export_cut_off", message, last)
    return rows


def _calculated(fields: tuple[str, ...], _: Staging, rows: Rows) -> Rows:
    """Only a cell that is read refuses the file, so a column of costs or a closing sum does not."""
    cause = (
        "a formula with no stored result. Open the workbook in Excel, which calculates it, and "
        "save it again."
    )
    checks = (
        Check(
            f"""contains("{name}__text", '{NOT_CALCULATED}')""",
            "formula_not_calculated",
            name,
            cause,
        )
        for name in fields
    )
    # A cell's first fault is the one that is told.
    return replace(rows, checks=(*checks, *rows.checks))


def _doubt_errors(header: Header, plan: Plan, sheet: WorkbookSheet) -> None:
    """An error is read as a blank. That is a gap in a required column, but in an optional one it
    has a meaning of its own, as a blank `end_date` has."""
    optional = {c.name for c in header.feed.columns if c.optional and c.name not in _LABELS}
    first = sheet.first_column
    read = {field.sql: field.label for name, field in plan.fields.items() if name in optional}
    for line, positions in sheet.errors.items():
        labels = [read[cell] for at in positions if (cell := f"c{at - first}") in read]
        if labels and line > header.line:
            message = (
                f"{labels[0]} holds an error, such as #N/A, and is read as blank. Give its value, "
                "or empty the cell."
            )
            header.staging.notes.append(Problem("error_read_as_blank", message, line, labels[0]))


def _counted_from_1904(header: Header, plan: Plan) -> Plan:
    """A day number with no date format is in its workbook's date system."""
    fields = dict(plan.fields)
    for name, field in plan.fields.items():
        if (field.kind or header.feed.column(name).kind) in _DATED:
            number = rf"regexp_extract(({field.sql})::varchar, '^[3-5]\d{{4}}(\.\d+)?$')"
            moved = f"(try_cast({number} as double) + {_DAYS_FROM_1900_TO_1904})::varchar"
            fields[name] = replace(field, sql=f"coalesce({moved}, ({field.sql})::varchar)")
    return replace(plan, fields=fields)
