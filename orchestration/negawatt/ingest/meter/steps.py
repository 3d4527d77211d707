"""Small steps that apply what a meter file says about its readings."""

from dataclasses import replace

from negawatt.ingest.cells.numbers import is_missing
from negawatt.ingest.cells.text import is_blank
from negawatt.ingest.meter.units import POWER
from negawatt.ingest.options import advice
from negawatt.ingest.plan import Check, Rows
from negawatt.ingest.staging import FILE, OWN_LINE, OWN_LINES, Staging

SERIES = ("location_id", "meter_id", "is_export")
_SERIES = ", ".join(SERIES)
# A sum or a product would hide a run of nines from the rule that judges stored readings.
HIDDEN_MARK = r"regexp_full_match(kwh::varchar, '(-999|9999)9*\.9*0*')"
_ALL_METERS = r"(?i)(\w+ )?(totals?|sum)|all( meters)?|combined"


def odd_values_noted(staging: Staging, rows: Rows) -> Rows:
    for file, [(words, lines)] in staging.each_file(
        f"select {FILE}, min(distinct left(odd_value, 80), 5), {OWN_LINES} from {rows.sql} "
        "where odd_value is not null group by 1"
    ).items():
        message = (
            f"Rows with these unknown words are read as actual energy used: {'; '.join(words)}. "
            "Say what they mean under [codes] in a file of the workspace's layouts/."
        )
        staging.of(file).note("unknown_value", message, lines[0], lines)
    return rows


def totals_apart(staging: Staging, rows: Rows) -> Rows:
    """A row of the meter `Total` is of the whole location, as is one with no meter."""
    if mixed := staging.fault(
        f"select min(line) filter (meter_id is null) as line from {rows.sql} "
        "where kwh is not null group by location_id "
        "having count(meter_id) between 1 and count(*) - 1"
    ):
        message = (
            "Some of a location's rows name no meter. Each counts as the whole location, in place "
            "of its meters. If they are one meter's, fill in its number."
        )
        staging.note("meter_assumed", message, mixed[0])
    is_total = f"regexp_full_match(meter_id, '{_ALL_METERS}')"
    return rows.select(f"* replace (if({is_total}, null, meter_id) as meter_id)")


def blanks_filled(fields: frozenset[str], _: Staging, rows: Rows) -> Rows:
    """Until `finished`, a reading with no meter has an empty one, so that series can be joined."""
    if "meter_id" in fields:
        rows = rows.select("* replace (coalesce(meter_id, '') as meter_id)")
    else:
        rows = rows.select("*, '' as meter_id")
    for flag in ("is_export", "is_estimated", "is_flagged_missing"):
        if flag not in fields:
            rows = rows.select(f"*, false as {flag}")
            continue
        # A flag that could not be read stays null, for the checks to find.
        unread = f"if({is_blank(f'{flag}__text')}, false, null)"
        rows = rows.select(f"* replace (if({flag} is null, {unread}, {flag}) as {flag})")
    return rows


def finished(is_zone_named: bool, is_from_ends: bool, _: Staging, rows: Rows) -> Rows:
    is_assumed = "false" if is_zone_named else "not interval_start__is_stated"
    # A start that is worked out from a length fits no other length.
    is_power = "null::boolean" if is_from_ends else "is_power"
    return rows.select(
        f"* replace (nullif(meter_id, '') as meter_id, {is_power} as is_power), "
        f"{is_assumed} as is_zone_assumed"
    )


def readings_only(staging: Staging, rows: Rows) -> Rows:
    found = staging.each_file(
        f"select {FILE}, left_out, count(*), min({OWN_LINE}) from {rows.sql} "
        "where left_out is not null group by 1, 2 order by 4, 2"
    )
    for file, kinds in found.items():
        counts = "; ".join(f"{count:,} that are {what}" for what, count, _ in kinds)
        staging.of(file).note("rows_left_out", f"Values are left out: {counts}.", kinds[0][2])
    return rows.select("*", "where left_out is null") if found else rows


def best_series(fields: frozenset[str], staging: Staging, rows: Rows) -> Rows:
    """Of an hour that is given twice, keeps the whole before a phase, a channel before the net
    of both, and energy before power."""
    lesser = {"phase": "4 * (phase is not null)::int", "is_net": "2 * coalesce(is_net, false)::int",
              "unit": f"coalesce(unit in {tuple(POWER)}, false)::int"}  # fmt: skip
    rank = " + ".join(sql for name, sql in lesser.items() if name in fields)
    if staging.first(f"select count(distinct {rank}) from {rows.sql}")[0] < 2:
        return rows
    rows = rows.select(f"*, {rank} as series_rank, date_trunc('hour', interval_start) as hour")
    repeats = staging.table(
        f"select distinct {_SERIES}, hour, series_rank from {rows.sql} "
        f"qualify series_rank > min(series_rank) over (partition by {_SERIES}, interval_start)"
    )
    if staging.first(f"from {repeats} limit 1"):
        staging.details.append(
            ("not needed", "values that give the same energy again as power, net or by phase")
        )
    return rows.select("*", f"anti join {repeats} using ({_SERIES}, hour, series_rank)")


def received_apart(staging: Staging, rows: Rows) -> Rows:
    """Moves the values that a qualifier calls received to the export channel.

    A row of both kinds gives each interval's net flow, so the other channel had none in it.
    """
    is_moved = "coalesce(is_received, false) and not is_export"
    if not staging.first(f"from {rows.sql} where {is_moved} limit 1"):
        return rows
    rows = rows.select(
        f"*, {is_moved} as is_moved, kwh is not null and not is_export as is_net_flow"
    )
    is_read = "is_net_flow and not is_flagged_missing"
    has_both = f"count(distinct is_moved) filter ({is_read}) over (partition by line) = 2"
    moved = rows.select("* replace (is_export or is_moved as is_export)")
    zeros = rows.select(
        "* replace (not is_moved as is_export, 0 as kwh)", f"qualify is_net_flow and {has_both}"
    )
    return replace(rows, sql=f"(from {moved.sql} union all from {zeros.sql})")


def without_unused_exports(staging: Staging, rows: Rows) -> Rows:
    """A location whose export column is blank throughout has no such channel."""
    exporters = staging.table(
        f"select distinct location_id, meter_id from {rows.sql} "
        f"where is_export and not {is_missing('kwh__text')}"
    )
    return rows.select("*", f"where not is_export or (location_id, meter_id) in (from {exporters})")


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
    is_flagged = f"is_flagged_missing or coalesce(multiplier <> 1 and {HIDDEN_MARK}, false)"
    return rows.select(
        f"* replace (kwh * multiplier as kwh, {is_flagged} as is_flagged_missing)"
    ).checked(needed)
