"""Prices: the feed's own columns, Data Miner's exports, and gridstatus's."""

import re
from dataclasses import replace

from negawatt.common import bundle
from negawatt.feeds import Kind
from negawatt.ingest.header import Header
from negawatt.ingest.intervals import Intervals
from negawatt.ingest.layout import Layout
from negawatt.ingest.layouts import general
from negawatt.ingest.plan import CELLS, Field, Plan, Rows, stacked
from negawatt.ingest.staging import Staging

_FIVE_MINUTES = re.compile(r"(?i)(five|(?<!\d)5).?min")
_FEWEST_TIMES = 12
_SETTLEMENT_FEEDS = ("rt_da_monthly_lmps", "rt_fivemin_mnt_lmps")
_RTO = ("PJM-RTO", "1")
_MARKET = "case when {} like 'day_ahead%' then 'da' when {} like 'real_time%' then 'rt' else {} end"


def _plan(header: Header) -> Plan | None:
    found = {market: header.find(f"total_lmp_{market}") for market in ("da", "rt")}
    totals = {market: index for market, index in found.items() if index is not None}
    plan = _data_miner(header, totals) if totals else _named(header)
    if plan is None:
        return None
    fields = dict(plan.fields)
    if (end := header.find_time("interval_end", "datetime_ending")) is not None:
        fields["interval_end"] = header.time_field(end, kind=Kind.TIME)
        if header.find("interval_minutes") is None:
            fields.pop("interval_minutes", None)
    elif "interval_minutes" not in fields and _is_named_five_minute(header):
        fields["interval_minutes"] = Field("'5'", "the file's name")
    if "is_verified" not in fields and (verified := _verified(header, totals)):
        fields["is_verified"] = verified
    intervals = Intervals(("pnode_id", "market"), (60, 5), frozenset(fields))
    return replace(plan, fields=fields, steps=[*plan.steps, intervals])


def _is_named_five_minute(header: Header) -> bool:
    """The file's name counts only where it has too few times to show their length."""
    index = header.find_time("interval_start", *header.feed.column("interval_start").aliases)
    is_few = index is not None and len(set(header.sample(index))) < _FEWEST_TIMES
    return is_few and bool(_FIVE_MINUTES.search(header.file_name))


def _verified(header: Header, totals: dict[str, int]) -> Field | None:
    """What a file with no versions shows of itself. Prices with versions are verified ones."""
    if header.find("version_nbr") is not None:
        return None
    name = f"{header.file_name} {header.sheet.member} {header.sheet.name}".lower()
    if "unverified" in name:
        return Field("'false'", "false, by the file's name")
    if not totals:
        return None
    if any(feed in name for feed in _SETTLEMENT_FEEDS):
        return Field("'true'", "true, by the file's name")
    if "da" in totals or header.find("row_is_current") is not None:
        return Field("'true'", "true, by the columns")
    # The unverified feeds describe the node as the others do, but give no system energy price.
    is_export = header.find("pnode_name", "type", "occ_check") is not None
    if is_export and header.find("system_energy_price_rt") is None:
        return Field("'false'", "false, as the prices have no versions")
    return None


def _data_miner(header: Header, totals: dict[str, int]) -> Plan | None:
    labels = [header.written[index] for index in totals.values()]
    if len(totals) == 1:
        [(market, index)] = totals.items()
        rows = CELLS
        given = {"market": Field(f"'{market}'", market), "lmp_usd_per_mwh": header.field(index)}
    else:
        rows = stacked(
            market=[f"'{market}'" for market in totals],
            price=[f"c{index}" for index in totals.values()],
            label=[header.staging.bind(label) for label in labels],
        )
        given = {
            "market": Field("market", "da and rt"),
            "lmp_usd_per_mwh": Field("price", " and ".join(labels), label_sql="label"),
        }
    plan = general.plan(header, given) or _by_node_name(header, given)
    # A row cut short of `row_is_current` would pass a superseded price off as current.
    width = max(index for index, key in enumerate(header.keys, 1) if key)
    return plan and replace(plan, name="Data Miner prices", rows=rows, least_width=width)


def _by_node_name(header: Header, given: dict[str, Field]) -> Plan | None:
    """The unverified hourly feed gives no ids. A zone's is known; other names are not unique."""
    name, kind = header.find("pnode_name"), header.find("type")
    if name is None:
        return None
    zones = header.staging.connection.execute(
        "select zone, pnode_id from read_csv(?, all_varchar = true)",
        [str(bundle.seed_file("zones"))],
    ).fetchall()
    ids = " ".join(f"when '{zone}' then '{pnode_id}'" for zone, pnode_id in [*zones, _RTO])
    is_zone = "true" if kind is None else f"upper(trim(c{kind})) = 'ZONE'"
    node = f"case when {is_zone} then case upper(trim(c{name})) {ids} end end"
    label = f"the id of the zone in {header.written[name]}"
    plan = general.plan(header, given | {"pnode_id": Field(node, label)})
    return plan and replace(plan, steps=[_zones_only])


def _zones_only(staging: Staging, rows: Rows) -> Rows:
    count, line = staging.first(
        f"select count(*), min(line) from {rows.sql} where pnode_id is null"
    )
    if count:
        message = (
            f"Values are left out: {count:,} prices of nodes that are not zones, since the file "
            "has no pnode_id. To use such a node's prices, add that column."
        )
        staging.note("rows_left_out", message, line)
    return rows.select("*", "where pnode_id is not null")


def _named(header: Header) -> Plan | None:
    plan = general.plan(header)
    if plan is None:
        return None
    market = plan.fields["market"]
    fields = plan.fields | {"market": replace(market, convert=_MARKET)}
    if header.find("location_name") is None or header.find("interval_minutes") is not None:
        return replace(plan, fields=fields)
    minutes = (
        f"case when regexp_matches({market.sql}, '(?i)hourly') then '60' "
        rf"else regexp_extract({market.sql}, '(?i)(\d+).?min', 1) end"
    )
    if stated := fields.get("interval_minutes"):
        minutes = f"coalesce(nullif({minutes}, ''), {stated.sql})"
    fields["interval_minutes"] = Field(minutes, market.label)
    return replace(plan, name="gridstatus prices", fields=fields)


LAYOUTS = (Layout("lmp", _plan, replaces_general=True),)
