"""Meter data from Green Button XML, whose codes are NAESB's."""

from dataclasses import replace

from negawatt.feeds import Kind
from negawatt.ingest.containers.espi import FORECAST, HEADER, EspiSheet
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.header import Header
from negawatt.ingest.layout import Layout
from negawatt.ingest.meter.columns import Readings
from negawatt.ingest.meter.steps import HIDDEN_MARK
from negawatt.ingest.options import advice, ask_for
from negawatt.ingest.plan import Field, Plan, Rows, Step
from negawatt.ingest.staging import FILE, Staging

_CELL = {name: f"c{index}" for index, name in enumerate(HEADER)}
_UNITS = {"72": "wh", "38": "w", "kwh": "kwh", "wh": "wh", "kw": "kw"}
_INTERVAL_DATA = ("0", "4", "12")  # the rest are running totals of a register
_FORWARD, _NET, _REVERSE = ("0", "1"), "4", "19"
_PLAIN_VALUES = ("0", "2", "12", "26")  # not stated, average, normal, sum
_ENERGY_KINDS, _POWER_KINDS = ("0", "12"), ("8", "37")  # not stated, energy; demand, power
# PhaseCodeKind: each phase or leg alone, to neutral, and as its current against phase A's voltage.
_PHASES = {"a": ("128", "129", "136"), "b": ("64", "65", "72"), "c": ("32", "33", "40"),
           "s1": ("512", "528"), "s2": ("256", "272")}  # fmt: skip
_NEUTRAL = ("16", "17")


def _plan(header: Header) -> Plan | None:
    if header.written != HEADER:
        return None
    uom, flow, kind = _CELL["uom"], _CELL["flowDirection"], _CELL["measurementKind"]
    units = " ".join(f"when '{code}' then '{unit}'" for code, unit in _UNITS.items())
    phases = " ".join(f"when {_CELL['phase']} in {c} then '{name}'" for name, c in _PHASES.items())
    point = Field(_CELL["espi_usage_point"], "the usage point", kind=Kind.TEXT)
    stated = None if "usage_points" in header.options else header.stated("meter_id")
    fields = {
        "location_id": _location(header),
        "meter_id": stated or point,
        "interval_start": Field(_CELL["start"], "start"),
        "kwh": Field(_CELL["value"], "value"),
        "interval_minutes": Field(
            _CELL["duration"], "duration", convert="if({} % 60 = 0, {} // 60, 0)"
        ),
        "unit": Field(f"case {uom} {units} else 'none' end", "uom", kind=Kind.CODE),
        "is_export": Field(f"{flow} = '{_REVERSE}'", "flowDirection"),
        "is_net": Field(f"{flow} = '{_NET}'", "", kind=Kind.BOOLEAN),
        "phase": Field(f"case {phases} end", "", kind=Kind.TEXT),
        "usage_point": replace(point, label=""),
    }
    is_power = f"{uom} = '38' and {kind} in {_POWER_KINDS}"
    left_out = [
        (
            "not electric energy, such as gas",
            f"{_CELL['is_electric']} = 'false' or {uom} not in {(*_UNITS, '')}",
        ),
        ("a register's totals", f"{_CELL['accumulationBehaviour']} not in {_INTERVAL_DATA}"),
        (
            "daily or longer totals, which cannot be settled",
            f"try_cast({_CELL['duration']} as bigint) >= 82800",
        ),
        (
            "a maximum demand or another measure than energy",
            f"{_CELL['dataQualifier']} not in {_PLAIN_VALUES} "
            f"or not ({kind} in {_ENERGY_KINDS} or {is_power})",
        ),
        ("a forecast", f"{_CELL['quality']} = '{FORECAST}'"),
        ("of the neutral wire", f"{_CELL['phase']} in {_NEUTRAL}"),
        ("of no forward, reverse or net flow", f"{flow} not in {(*_FORWARD, _NET, _REVERSE)}"),
    ]
    steps: list[Step] = [_located, _phases_added]
    is_settled = "epochs" in header.options or header.options.get("time_zone") == "UTC"
    if isinstance(header.sheet, EspiSheet) and header.sheet.may_be_wall_time and not is_settled:
        steps.append(_ask_for_clock)
    repeats = {HEADER.index("espi_location")}
    readings = Readings("Green Button XML", fields, steps=steps, left_out=left_out, repeats=repeats)
    return readings.plan(header)


def _ask_for_clock(_: Staging, rows: Rows) -> Rows:
    """As a step, it lets the refused file name its locations and days, which are then held."""
    cause = (
        "tzOffset is 0 beside daylight saving, so the file's seconds may count local time and not "
        "UTC. Compare an hour with the utility's own chart."
    )
    raise ask_for(cause, 'epochs = "local"', 'epochs = "UTC"')


def _location(header: Header) -> Field:
    if header.options.get("usage_points"):
        return Field(_CELL["espi_location"], "usage_points in format.toml")
    if stated := header.stated("location_id"):
        return stated
    raise ask_for("The file does not say which location it is for.", 'location = "its id"')


def _located(staging: Staging, rows: Rows) -> Rows:
    """Several usage points may be one site's meters, or different sites, so each must be placed."""
    found = staging.each_file(
        f"select {FILE}, list(distinct usage_point) from {rows.sql} group by 1"
    )
    mapped = staging.options.get("usage_points", {})
    cause = "Each usage point needs a location. Those that are given the same one are added up."
    for file, [(points,)] in found.items():
        if (mapped or len(points) > 1) and set(points) - set(mapped):
            pairs = ", ".join(f'"{point}" = "its id"' for point in sorted(map(str, points))[:20])
            message = f"{cause} {advice(f'usage_points = {{ {pairs} }}')}"
            staging.of(file).refuse(Refusal(Problem("format_needed", message)))
    return rows


def _phases_added(staging: Staging, rows: Rows) -> Rows:
    """An interval given by phase is their sum, and is missing unless each has one reading of it."""
    if not staging.first(f"select 1 from {rows.sql} where phase is not null limit 1"):
        return rows
    series = "location_id, meter_id, is_export, phase is null"
    interval = f"(partition by {series}, interval_start)"
    phase_count = f"count(distinct phase) over (partition by {series})"
    is_whole = (
        f"count(kwh) filter (kwh >= 0 or not {HIDDEN_MARK}) over {interval} = {phase_count} "
        f"and count(distinct phase) over {interval} = {phase_count}"
    )
    once = (
        f"row_number() over (partition by {series}, interval_start, phase, kwh order by line) = 1"
    )
    first = f"row_number() over (partition by {series}, interval_start order by line, phase) = 1"
    total = f"sum(kwh order by phase) over {interval}"
    return (
        rows.select("*", f"qualify phase is null or {once}")
        .select(
            f"*, if({is_whole}, {total}, null) as total, "
            f"bool_or(is_estimated) over {interval} as has_estimate",
            f"qualify phase is null or {first}",
        )
        .select(
            "* replace (if(phase is null, kwh, total) as kwh, "
            "if(phase is null, is_estimated, has_estimate) as is_estimated, "
            "if(phase is null or total is not null, kwh__text, null) as kwh__text)"
        )
    )


LAYOUTS = (Layout("meter", _plan),)
