"""The working of a registration's economic day, from its baseline on, as the marts hold it."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from negawatt.database import Connection, records
from negawatt.reports.page import money, number

Rows = list[dict[str, Any]]

CANDIDATES = "Candidate days"

_DAY = "registration_id = $1 and operating_date = $2"
_REASONS = {
    "used": "in the baseline",
    "used_curtailment_day": "used, although a curtailment day, for lack of others",
    "dropped_lowest": "dropped as the lowest of the basis",
    "low_usage": "usage too low against the other basis days",
    "curtailment_day": "dispatched, so not normal load",
    "clock_change_day": "has 23 or 25 hours",
    "missing_meter_data": "needed, but lacks readings",
    "incomplete_day_skipped": "lacks readings, and skipped as the settings allow",
    "before_first_data": "before the first complete day of readings",
    "before_selection_starts": "too recent for this method",
    "no_baseline": "would be used, if the day had a baseline",
    "not_closest": "less like the event day than those used",
    "not_needed": "older than the basis needs",
}
_FORMS = {
    "recent_days": "Each hour's baseline is its {middle} over the days used.",
    "closest_days": "Each hour's baseline is its {middle} over the days most like this one.",
    "daily_minimum": "The baseline is flat: the {middle} of each day's lowest load in these hours.",
    "event_day": "The baseline is flat: the {middle} of this day's own nearby hours.",
    "generation": "The meter reads a generator. Output above its normal output is the reduction.",
}
_AMOUNTS = {
    "da_credit_usd": "Day-ahead credit",
    "rt_credit_usd": "Real-time credit",
    "make_whole_usd": "Make-whole",
    "deviation_charge_usd": "Deviation charge",
}


@dataclass(frozen=True)
class Section:
    title: str
    notes: list[str]
    rows: Rows
    headers: dict[str, str]
    worked: list[tuple[str, str]] = field(default_factory=list)
    """Formulas in words, each with its figures unless the rows give them."""


@dataclass(frozen=True)
class Explanation:
    registration_id: str
    day: date
    summary: str
    amounts: dict[str, str]
    sections: list[Section]
    hours: Rows
    """Of `reduction_hours`."""
    read_hours: Rows
    """Of `cbl_hours`."""
    used_days: list[date]


def explain_day(connection: Connection, registration_id: str, day: date) -> Explanation:
    def read(table: str, order: str) -> Rows:
        sql = f"from marts.{table} where {_DAY} order by {order}"
        return records(connection, sql, [registration_id, day])

    hours = read("reduction_hours", "hour_start_utc")
    first, read_hours = hours[0], read("cbl_hours", "hour_start_utc")
    days = read("cbl_days", "candidate_date desc")
    methods = records(
        connection, "from marts.cbl_methods where cbl_method = ?", [first["cbl_method"]]
    )
    settled, totals = (
        records(
            connection,
            f"from marts.economic_settlement_{table} where resource_id = ? and operating_date = ?",
            [first["resource_id"], day],
        )
        for table in ("hours", "days")
    )
    summary = (
        f"Method: {first['cbl_method']}. Baseline: {first['status']}. "
        f"Settlement: {totals[0]['status']}. Hours end in Eastern Prevailing Time."
    )
    amounts = {title: money(totals[0][name]) for name, title in _AMOUNTS.items()}
    sections = [_findings(connection, first), _candidates(days)]
    if first["status"] == "ok":
        sections += [
            _basis(methods[0], read_hours, read("cbl_basis_hours", "candidate_date")),
            _additive(methods[0], hours, read_hours),
            _weather(connection, hours, read_hours),
        ]
    sections += [_reductions(hours, read_hours), _dollars(first, settled)]
    sections.append(_sources(connection, registration_id, day))
    used = [row["candidate_date"] for row in days if row["is_used"]]
    shown = [section for section in sections if section.rows]
    return Explanation(registration_id, day, summary, amounts, shown, hours, read_hours, used)


def _findings(connection: Connection, hour: dict[str, Any]) -> Section:
    """Those about this day, and any whose rule holds it."""
    names = [hour["registration_id"], hour["resource_id"]]
    rows = records(
        connection,
        """
        select distinct rule, subject, message from marts.findings
        where list_contains($1, subject) or rule = $2 and (
            list_contains($3, subject)
            or subject in (
                select location_id from marts.cbl_locations where list_contains($3, registration_id)
            )
        )
        order by all
        """,
        [[f"{name} on {hour['operating_date']}" for name in names], hour["status"], names],
    )
    return Section("Findings", [], rows, {"rule": "Rule", "subject": "About", "message": "Finding"})


def _candidates(days: Rows) -> Section:
    rows = [
        row
        | {
            "day": f"{row['candidate_date']:%a %Y-%m-%d}",
            "meaning": _REASONS.get(row["reason"], ""),
        }
        for row in days
        if row["reason"] != "other_day_type"
    ]
    headers = _filled(
        rows,
        {"day": "Day", "usage_kwh": "Usage, kWh"}
        | {
            "squared_difference_kwh2": "Squared difference",
            "reason": "Reason",
            "meaning": "Meaning",
        },
    )
    notes = ["Usage is a day's mean load in the event's hours."] * ("usage_kwh" in headers)
    if others := len(days) - len(rows):
        notes.append(f"The window's other {others} days are of another day type.")
    return Section(CANDIDATES, notes, rows, headers)


def _basis(method: dict[str, Any], read_hours: Rows, basis_hours: Rows) -> Section:
    days = {row["candidate_date"]: f"{row['candidate_date']}_kwh" for row in basis_hours}
    rows = [
        hour
        | {
            days[basis["candidate_date"]]: basis["kwh"]
            for basis in basis_hours
            if (basis["role"], basis["hour_start_utc"]) == (hour["role"], hour["hour_start_utc"])
        }
        for hour in read_hours
    ]
    headers = {"hour_ending": "HE", "role": "Role"}
    headers |= {name: f"{day:%b %d}" for day, name in days.items()}
    headers |= {"unadjusted_cbl_kwh": "Baseline", "metered_kwh": "Event day"}
    middle = "median" if method["calculation"] == "median" else "mean"
    note = _FORMS[method["form"]].format(middle=middle)
    return Section("Baseline before adjustment, kWh", [note], rows, headers)


def _additive(method: dict[str, Any], hours: Rows, read_hours: Rows) -> Section:
    rows = [row for row in read_hours if row["role"] == "adjustment"]
    metered, baseline = (
        " + ".join(number(row[name]) for row in rows)
        for name in ("metered_kwh", "unadjusted_cbl_kwh")
    )
    floor = "" if method["allow_negative_adjustment"] else ", and not below zero"
    notes = [
        f"Mean metered load less mean baseline{floor}, added to every event hour:",
        f"({metered}) / {len(rows)} - ({baseline}) / {len(rows)} "
        f"= {number(hours[0]['adjustment_kwh'])} kWh",
    ]
    headers = {"hour_ending": "HE", "metered_kwh": "Metered", "unadjusted_cbl_kwh": "Baseline"}
    return Section("Symmetric additive adjustment, kWh", notes, rows, headers)


def _weather(connection: Connection, hours: Rows, read_hours: Rows) -> Section:
    rows = [row for row in _with_working(hours, read_hours) if row["temperature_f"] is not None]
    factors = records(
        connection,
        "from marts.wsa_factors where registration_id = ? and ? between start_date and end_date "
        "and is_used order by from_temperature_f nulls first",
        [hours[0]["registration_id"], hours[0]["operating_date"]],
    )
    notes = ["The factor, times the hour's temperature less its mean over the days used:"]
    for row in factors:
        limits = {"from": row["from_temperature_f"], "up to": row["to_temperature_f"]}
        span = "".join(f" {word} {f:g} F" for word, f in limits.items() if f is not None)
        notes.append(f"{row['kw_per_degree_f']:,g} kW per degree F{span} ({row['source']} feed)")
    if any(row["source"] != "registrations" for row in factors):
        notes.append("Degrees outside these ranges add nothing.")
    headers = {"hour_ending": "HE", "temperature_f": "Event day, F"}
    headers |= {"basis_temperature_f": "Days used, F", "adjustment_kwh": "Adjustment, kWh"}
    return Section("Weather-sensitive adjustment", notes, rows, headers)


def _with_working(hours: Rows, read_hours: Rows) -> Rows:
    working = {row["hour_start_utc"]: row for row in read_hours if row["role"] == "event"}
    held = {"unadjusted_cbl_kwh": None}
    return [(working[h["hour_start_utc"]] if h["status"] == "ok" else held) | h for h in hours]


def _reductions(hours: Rows, read_hours: Rows) -> Section:
    headers = {
        "hour_ending": "HE",
        "unadjusted_cbl_kwh": "Baseline",
        "adjustment_kwh": "Adjustment",
        "cbl_kwh": "Adjusted CBL",
        "metered_kwh": "Metered",
        "reduction_kwh": "Reduction",
        "status": "Status",
    }
    return Section("Reduction, kWh", [], _with_working(hours, read_hours), headers)


def _dollars(hour: dict[str, Any], settled: Rows) -> Section:
    rows = sorted(settled, key=lambda row: row["hour_start_utc"])
    headers = {
        "hour_ending": "HE",
        "market": "Market",
        "dispatched_mw": "MW called",
        "delivered_mwh": "MWh delivered",
        "da_lmp_usd_per_mwh": "DA LMP",
        "rt_lmp_usd_per_mwh": "RT LMP",
        "nbt_usd_per_mwh": "NBT",
        "da_credit_usd": "DA credit",
        "balance_usd": "Balance",
        "rt_energy_usd": "RT energy",
        "deviation_mwh": "MWh deviation",
        "hour_make_whole_usd": "Offer less credits",
    }
    notes = [
        "Delivered MWh is the reduction raised for losses, or 0 if forfeited. "
        "Energy is paid at an LMP of at least "
        "the Net Benefits threshold (NBT). The day's real-time energy is netted, not below zero, "
        "and the day-ahead balances are then added."
    ]
    if any(row["emergency_share"] for row in rows):
        headers["emergency_share"] = "Emergency share"
        notes.append("The share of an hour that an emergency overlaps is paid as emergency energy.")
    if hour["resource_id"] != hour["registration_id"]:
        notes.append(f"These amounts are those of its whole dispatch group, {hour['resource_id']}.")
    return Section("Settlement", notes, rows, _filled(rows, headers))


def _sources(connection: Connection, registration_id: str, day: date) -> Section:
    rows = records(
        connection,
        """
        select location_id, load_scale, file, count(kwh) as hour_count,
            min(line) || ' to ' || max(line) as lines
        from marts.cbl_locations
        left join (from marts.meter_hours where operating_date = $2) using (location_id)
        left join marts.loads using (load_id)
        where registration_id = $1 and $2 between start_date and end_date
        group by all
        order by all
        """,
        [registration_id, day],
    )
    headers = {"location_id": "Location", "hour_count": "Hours", "file": "File", "lines": "Lines"}
    notes = [
        f"The locations are a sample. Their summed load is multiplied by {row['load_scale']:,g}."
        for row in rows[:1]
        if row["load_scale"] != 1
    ]
    return Section("The day's readings", notes, rows, headers)


def _filled(rows: Rows, headers: dict[str, str]) -> dict[str, str]:
    """The columns that have any value."""
    return {n: title for n, title in headers.items() if any(r.get(n) is not None for r in rows)}
