"""For each area that has some input and no result, the next file to supply."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from negawatt.database import Connection, scalar
from negawatt.feeds import all_feeds
from negawatt.roles import ROLES


@dataclass(frozen=True)
class Area:
    name: str
    results: str
    """A query with a row for each answer that is owed: its `status`, and its `value` if any."""
    needs: tuple[str, ...]
    own: tuple[str, ...]
    """Feeds that show that the area is wanted."""
    shares: frozenset[str] = frozenset()
    """Others that it can use. They show that it is wanted only if no wanted area has a use for
    them, so that a capacity desk's readings do not ask for a dispatch."""
    programs: str = ""
    """A pattern of the programs that it settles."""
    wanted_by: str = ""
    """A pattern of those that show that it is wanted."""
    remedies: Mapping[str, str] = field(default_factory=dict)
    """The feed that mends a status, where that is not the usual one."""
    otherwise: str = ""
    """What to do when no file is lacking."""


def _amounts(area: str) -> str:
    return f"select status, amount_usd as value from marts.amounts where area = '{area}'"


def _named(prefix: str) -> tuple[str, ...]:
    return tuple(name for name in all_feeds() if name.startswith(prefix))


_ECONOMIC = "economic|economic_energy_only"
_CAPACITY = ".*_full|.*_capacity_only"
_AREAS = (
    Area(
        "Economic energy",
        "select status, rt_credit_usd as value from marts.economic_settlement_days",
        ROLES["economic"].first,
        own=("dispatch", "dr_offers", "dr_availability", "group_readiness", "deviation_rates"),
        shares=frozenset({*ROLES["economic"].feeds, "market_load"}),
        programs=_ECONOMIC,
        wanted_by=_ECONOMIC,
    ),
    Area(
        "Emergency energy",
        "select status, energy_credit_usd as value from marts.emergency_settlements",
        ("locations", "registrations", "events", "meter", "lmp"),
        own=(),
        programs=".*_full|emergency_energy_only",
        wanted_by="emergency_energy_only",
    ),
    Area(
        "Capacity",
        _amounts("capacity"),
        ROLES["capacity"].first,
        own=("nominations", "capacity_commitments", "dr_modifications", "compliance_filings"),
        shares=frozenset(ROLES["capacity"].feeds - {"zone_load", "posted_peaks"}),
        programs=_CAPACITY,
        wanted_by=_CAPACITY,
        remedies={"missing_price": "capacity_parameters"},
    ),
    Area(
        "Price responsive demand",
        _amounts("prd"),
        ROLES["prd"].first,
        own=("prd_commitments", "prd_registrations", "prd_tests", "prd_transfers"),
        shares=frozenset({*ROLES["prd"].feeds, "rpm_revenues"} - {"zone_load", "posted_peaks"}),
    ),
    Area(
        "Peak load contributions",
        "select status, plc_kw as value from marts.peak_load_contributions",
        ("locations", "meter"),
        own=("posted_peaks",),
        shares=frozenset({"zone_load"}),
        remedies={"too_few_peaks": "posted_peaks"},
    ),
    Area(
        "PRD plans",
        "select status, nominal_mw as value from marts.prd_plans",
        ("prd_plans",),
        own=("prd_plans", "prd_plan_curves"),
    ),
    Area(
        "Sell offer plans",
        "select status, eligible_mw as value from marts.sell_offer_plans",
        ("sell_offer_plans",),
        own=_named("sell_offer_"),
    ),
    Area(
        "Net Benefits Test",
        "select status, computed_usd_per_mwh as value from marts.nbt_months",
        ("generator_offers", "fuel_prices"),
        own=("generator_offers", "generator_fuels", "fuel_prices"),
        shares=frozenset({"nbt_prices"}),
        otherwise="Compute a month's threshold with: negawatt nbt MONTH",
    ),
)
_REMEDIES = {
    "missing_meter_data": "meter",
    "insufficient_history": "meter",
    "missing_price": "lmp",
    "missing_nbt": "nbt_prices",
    "missing_parameters": "capacity_parameters",
    "missing_nomination": "nominations",
    "missing_plc": "nominations",
    "missing_winter_peak_load": "nominations",
    "missing_temperature": "weather",
    "missing_weather_station": "weather_stations",
    "missing_wsa_factor": "wsa_factors",
    "missing_offers": "generator_offers",
    "missing_fuel_price": "fuel_prices",
    "registration_not_in_force": "registrations",
}
_WAITING = ("after_as_of", "not_yet_due", "not_due", "posted")
_EMPTY = "The inbox has no file yet. Start with inbox/locations/ or inbox/meter/."


def lacks(connection: Connection) -> list[dict[str, str | None]]:
    """Each has an `area`, the `feed` to supply next, if a file would help, and a `message`."""
    loaded = _feeds(connection, "marts.loads where state = 'current' and row_count > 0")
    refused = _feeds(connection, "marts.findings where layer = 'file' and severity = 'error'")
    if not loaded | refused:
        return [{"area": "Every area", "feed": "locations", "message": _EMPTY}]
    if scalar(connection, "select count(nbt_source) from marts.nbt_months"):
        loaded.add("nbt_prices")
    found: list[dict[str, str | None]] = []
    for area in _wanted(connection, loaded | refused):
        if scalar(connection, f"select count(value) from ({area.results})"):
            continue
        step = _absent(connection, area, loaded, refused) or _held(connection, area)
        if step:
            found.append({"area": area.name, "feed": step[0], "message": step[1]})
    return found


def _feeds(connection: Connection, rows: str) -> set[str]:
    listed = connection.execute(f"select distinct feed from {rows}").fetchall()
    return {feed for (feed,) in listed if feed}


def _is_registered(connection: Connection, programs: str) -> bool:
    found = "select count(*) from marts.dim_registrations where regexp_full_match(program, ?)"
    return bool(programs and scalar(connection, found, [programs]))


def _wanted(connection: Connection, given: set[str]) -> list[Area]:
    wanted = [
        area
        for area in _AREAS
        if given & set(area.own)
        or _is_registered(connection, area.wanted_by)
        or (not area.own and scalar(connection, f"select count(*) from ({area.results})"))
    ]
    for area in _AREAS:
        used = set[str]().union(*({*each.needs, *each.own, *each.shares} for each in wanted))
        if (given & area.shares) - used:
            wanted.append(area)
    return [area for area in _AREAS if area in wanted]


def _absent(
    connection: Connection, area: Area, loaded: set[str], refused: set[str]
) -> tuple[str, str] | None:
    """The first feed that the area needs and has no rows of."""
    is_unregistered = area.programs and not _is_registered(connection, area.programs)
    absent = [
        f for f in area.needs if f not in loaded or (f == "registrations" and is_unregistered)
    ]
    if not absent:
        return None
    feed, then = absent[0], f" Then: {', '.join(absent[1:])}." if absent[1:] else ""
    if feed in refused:
        return feed, f"Mend the file in inbox/{feed}/ that was refused.{then}"
    if feed in loaded:
        return feed, f"Add to inbox/{feed}/ a sound registration of one of its programs.{then}"
    return feed, f"Add a file to inbox/{feed}/. {all_feeds()[feed].description}{then}"


def _held(connection: Connection, area: Area) -> tuple[str | None, str] | None:
    """Every feed has rows, so the commonest status says which of them falls short."""
    status = scalar(
        connection,
        f"select status from ({area.results}) where not list_contains(?, status) "
        "group by status order by count(*) desc, status",
        [list(_WAITING)],
    )
    if feed := area.remedies.get(status) or _REMEDIES.get(status):
        return feed, f"Its results are held as {status}. Add what is missing to inbox/{feed}/."
    if status:
        feed = scalar(connection, "select min(feed) from marts.findings where rule = ?", [status])
        where = f"Mend inbox/{feed}/" if feed else "Mend it"
        return feed, f"Its results are held as {status}. {where}: see negawatt query findings."
    return (None, area.otherwise) if area.otherwise else None
