"""Small steps that apply what a meter file says about its readings."""

from negawatt.ingest.cells.text import is_blank
from negawatt.ingest.options import advice
from negawatt.ingest.plan import Check, Rows
from negawatt.ingest.staging import Staging


def flags_filled(fields: set[str], _: Staging, rows: Rows) -> Rows:
    for flag in ("is_export", "is_estimated"):
        if flag not in fields:
            rows = rows.select(f"*, false as {flag}")
            continue
        # A flag that could not be read stays null, for the checks to find.
        unread = f"if({is_blank(f'{flag}__text')}, false, null)"
        rows = rows.select(f"* replace (if({flag} is null, {unread}, {flag}) as {flag})")
    return rows


def electric_only(staging: Staging, rows: Rows) -> Rows:
    count, line = staging.first(f"select count(*), min(line) from {rows.sql} where is_left_out")
    if not count:
        return rows
    message = f"{count:,} readings that are not of electric energy, such as gas, are left out."
    staging.note("rows_left_out", message, line)
    return rows.select("*", "where not is_left_out")


def scaled(_: Staging, rows: Rows) -> Rows:
    # Dividing by a whole power of ten is exact where multiplying by its inverse is not.
    power = "power(10, least(abs(coalesce(power_of_ten, 0)::bigint), 30))"
    return rows.select(f"* replace (if(power_of_ten < 0, kwh / {power}, kwh * {power}) as kwh)")


def multiplied(staging: Staging, rows: Rows) -> Rows:
    """Some utilities list a meter's multiplier for reference, and some leave it to be applied."""
    if "apply_multiplier" not in staging.options:
        choice = advice("apply_multiplier = true", "apply_multiplier = false")
        cause = f"and the file does not say whether its values include it. {choice}"
        return rows.checked(Check("multiplier <> 1", "format_needed", "multiplier", cause))
    if not staging.options["apply_multiplier"]:
        return rows
    needed = Check(
        "multiplier is null", "unreadable_cell", "multiplier", "and every row needs one."
    )
    return rows.select("* replace (kwh * multiplier as kwh)").checked(needed)
