"""Meter data from Green Button XML, whose codes are NAESB's."""

from negawatt.feeds import Kind
from negawatt.ingest.containers.espi import HEADER
from negawatt.ingest.contract import Problem, Refusal
from negawatt.ingest.header import Header
from negawatt.ingest.layout import Layout
from negawatt.ingest.meter.columns import Readings
from negawatt.ingest.options import advice, ask_for
from negawatt.ingest.plan import Field, Plan, Rows
from negawatt.ingest.staging import Staging

_CELL = {name: f"c{index}" for index, name in enumerate(HEADER)}
_WATT_HOURS, _WATTS = "72", "38"
_INTERVAL_DATA = ("0", "4", "12")  # the rest are running totals of a register


def _plan(header: Header) -> Plan | None:
    if header.written != HEADER:
        return None
    unit, flow = _CELL["uom"], _CELL["flowDirection"]
    fields = {
        "location_id": _location(header),
        "interval_start": Field(_CELL["start"], "start"),
        "kwh": Field(_CELL["value"], "value"),
        "interval_minutes": Field(
            _CELL["duration"], "duration", convert="if({} % 60 = 0, {} // 60, 0)"
        ),
        "unit": Field(
            f"case {unit} when '{_WATT_HOURS}' then 'wh' when '{_WATTS}' then 'w' else 'none' end",
            "uom",
            kind=Kind.CODE,
        ),
        "is_export": Field(
            f"case when {flow} = '19' then 'true' when {flow} in ('0', '1', '4') then 'false' "
            f"else {flow} end",
            "flowDirection",
            expected="forward (1), net (4) or reverse (19).",
        ),
        "usage_point": Field(_CELL["espi_usage_point"], "", kind=Kind.TEXT),
    }
    left_out = [
        f"{_CELL['is_electric']} = 'false'",
        f"{unit} not in ('{_WATT_HOURS}', '{_WATTS}', '')",
        f"{_CELL['accumulationBehaviour']} not in {_INTERVAL_DATA}",
        f"try_cast({_CELL['duration']} as bigint) >= 82800",
    ]
    readings = Readings("Green Button XML", fields, steps=[_one_series_each], left_out=left_out)
    return readings.plan(header)


def _location(header: Header) -> Field:
    if points := header.options.get("usage_points"):
        ids, locations = (header.staging.bind(list(x)) for x in (points, points.values()))
        sql = f"{locations}[list_position({ids}, {_CELL['espi_usage_point']})]"
        return Field(sql, "usage_points in format.toml")
    if stated := header.stated("location_id"):
        return stated
    raise ask_for("The file does not say which location it is for.", 'location = "its id"')


def _one_series_each(staging: Staging, rows: Rows) -> Rows:
    """Keeps energy where power is given beside it, and one usage point to a location."""
    rows = rows.select(
        "*", "qualify unit <> 'w' or not bool_or(unit = 'wh') over (partition by usage_point)"
    )
    (points,) = staging.first(f"select list(distinct usage_point) from {rows.sql}")
    mapped = staging.options.get("usage_points", {})
    if points and (mapped or len(points) > 1) and set(points) - set(mapped):
        pairs = ", ".join(f'"{point}" = "its id"' for point in sorted(map(str, points))[:20])
        message = "Each usage point needs a location. " + advice(f"usage_points = {{ {pairs} }}")
        raise Refusal(Problem("format_needed", message))
    return rows


LAYOUTS = (Layout("meter", _plan),)
