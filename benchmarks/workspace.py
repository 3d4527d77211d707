"""A seeded synthetic portfolio of any size: 105 days of hourly readings, ten events a location."""

from datetime import date, timedelta
from pathlib import Path

from negawatt.common.database import connect, literal

FIRST_DAY, DAYS = date(2025, 5, 1), 105
NEXT_DAY = FIRST_DAY + timedelta(DAYS)
PNODE = "34964545"

# Every value is a hash of its row's key, so that any size and any day can be made alone.
_MACROS = """
    create macro chance(a, b) as (hash(a * 1000003 + b) % 10007) / 10007;
    create macro site(n) as 'L' || lpad(n::varchar, 6, '0');
    create macro moment(d, h) as timestamp '{day_zero}' + to_hours(d * 24 + h);
    create macro first_hour(n) as 12 + n % 5;
    create macro is_event(n, d) as d >= 50 and (d - 50 + n) % 11 in (0, 5);
"""
HOURS = """
    select
        site(n) as location_id,
        moment(d, h) as interval_start,
        round(
            (300 + 600 * chance(n, -1))
            * (0.6 + 0.4 * exp(-pow((h - 14) / 5, 2)) * if(isodow(moment(d, 0)) > 5, 0.4, 1))
            * (0.94 + 0.08 * chance(n, -2 - d) + 0.04 * chance(n, d * 24 + h))
            - if(is_event(n, d) and h - first_hour(n) between 0 and 3, 100, 0),
            3
        ) as kwh
    from (select i // {hours} as n, {first} + i % {hours} // 24 as d, i % 24 as h
          from range({locations} * {hours}) as rows (i))
"""
QUARTER_HOURS = f"""
    select location_id, interval_start + to_minutes(15 * q) as interval_start, kwh / 4 as kwh
    from (select *, unnest(range(4)) as q from ({HOURS}))
"""
_DISPATCH = """
    select 'R' || n as resource_id, if(n % 3 = 0, 'da', 'rt') as market,
        moment(d, first_hour(n) + h) as hour_start, 0.1 as mw
    from range({locations}) as sites (n), range({first}, {first} + {days}) as days (d),
        range(4) as hours (h)
    where is_event(n, d) order by n, d, h
"""
_PRICES = f"""
    select {PNODE} as pnode_id, market, moment(d, h) as interval_start,
        round(20 + 60 * chance(d * 24 + h, length(market) + ascii(market)), 2) as lmp_usd_per_mwh
    from range({{first}}, {{first}} + {{days}}) as days (d), range(24) as hours (h),
        (values ('da'), ('rt')) as markets (market)
"""
_LOCATIONS = f"""
    select site(n) as location_id, 'EDC1' as edc, 'DOM' as zone, {PNODE} as pnode_id,
        'LSE1' as lse, 1.06 as loss_factor, 100 as capability_kw
    from range({{locations}}) as sites (n)
"""
_REGISTRATIONS = """
    select 'R' || n as registration_id, site(n) as location_id, 'CSP' || n % 20 as provider,
        'economic' as program, '2025-05-01' as start_date, '2026-05-31' as end_date
    from range({locations}) as sites (n)
"""
_THRESHOLDS = "select '2025-0' || m as month, 30 as price from range(5, 10) as months (m)"
# Each location also sells capacity, and answers one six-hour assessed event.
_CAPACITY = {
    "registrations": """
        select 'C' || n as registration_id, site(n) as location_id, 'CSP' || n % 20 as provider,
            'emergency_capacity_only' as program, '2025-06-01' as start_date,
            '2026-05-31' as end_date
        from range({locations}) as sites (n)""",
    "nominations": """
        select 'C' || n as registration_id, site(n) as location_id, '2025/2026' as delivery_year,
            'capacity_performance' as product, 'fsl' as measurement, 700 as plc_kw,
            500 as firm_service_level_kw, 700 as winter_peak_load_kw
        from range({locations}) as sites (n)""",
    "capacity_commitments": """
        select 'CSP' || n % 20 as provider, 'DOM' as zone, '2025/2026' as delivery_year,
            'capacity_performance' as product, 'bra' as auction, 0.12 * count(*) as ucap_mw,
            444.26 as price
        from range({locations}) as sites (n) group by all order by all""",
    "capacity_parameters": """
        select '2025/2026' as delivery_year, 'RTO' as zone, 0.76 as elcc,
            1 as winter_weather_factor""",
    "events": """
        select 'E1' as event_id, 'emergency' as kind, 'RTO' as zone, true as is_assessed,
            '2025-08-13 13:00' as start, '2025-08-13 19:00' as "end" """,
}
_DAILY = {"meter": HOURS, "dispatch": _DISPATCH, "lmp": _PRICES}
_FIXED = {"locations": _LOCATIONS, "registrations": _REGISTRATIONS, "nbt_prices": _THRESHOLDS}
# A long history crosses the clock changes.
_WITH_OFFSETS = {
    feed: f"select * replace ({time} || '-04:00' as {time}) from ({_DAILY[feed]})"
    for feed, time in {
        "meter": "interval_start",
        "dispatch": "hour_start",
        "lmp": "interval_start",
    }.items()
}


def write_history(root: Path, locations: int, readings: str = HOURS) -> None:
    _write(root, "history", locations, 0, DAYS, _DAILY | _FIXED | {"meter": readings})


def write_capacity(root: Path, locations: int) -> None:
    _write(root, "capacity", locations, 0, 0, _CAPACITY)


def write_next_day(root: Path, locations: int, readings: str = HOURS) -> None:
    """One more day of readings."""
    _write(root, "next_day", locations, DAYS, 1, {"meter": readings})


def write_day_after(root: Path, locations: int) -> None:
    """The day after that: its readings, and its prices and dispatch too."""
    _write(root, "day_after", locations, DAYS + 1, 1, _DAILY)


def write_correction(root: Path, locations: int) -> None:
    """Other readings for the first locations, on the day three weeks before `NEXT_DAY`."""
    corrected = f"select * replace (kwh + 1 as kwh) from ({HOURS})"
    _write(root, "correction", locations, DAYS - 21, 1, {"meter": corrected})


def write_node_prices(root: Path, nodes: int, first: int, days: int) -> None:
    """Prices of nodes that no location uses, as PJM's own files have."""
    at_each = f"select p.* replace (n as pnode_id) from ({_PRICES}) as p, range({nodes}) as t (n)"
    _write(root, f"nodes_{first}", 0, first, days, {"lmp": at_each})


def write_long_history(root: Path, locations: int, days: int) -> None:
    """So many days before `NEXT_DAY`, with events throughout and at a fixed offset from UTC."""
    start = NEXT_DAY - timedelta(days)
    fixed = _FIXED | {
        "registrations": f"select * replace ('{start}' as start_date) from ({_REGISTRATIONS})",
        "nbt_prices": f"""
            select distinct strftime(day, '%Y-%m') as month, 30 as price
            from generate_series(date '{start}', date '{NEXT_DAY}', interval 1 day) as days (day)
            order by all""",
    }
    _write(root, "history", locations, 0, days, _WITH_OFFSETS | fixed, start)


def write_long_historys_next_day(root: Path, locations: int, days: int, number: int) -> None:
    start = NEXT_DAY - timedelta(days)
    _write(root, f"next_day_{number}", locations, days + number, 1, _WITH_OFFSETS, start)


def _write(
    root: Path,
    name: str,
    locations: int,
    first: int,
    days: int,
    feeds: dict[str, str],
    day_zero: date = FIRST_DAY,
) -> None:
    sizes = {"locations": locations, "first": first, "days": days, "hours": days * 24}
    with connect() as connection:
        connection.execute(_MACROS.format(day_zero=day_zero))
        for feed, query in feeds.items():
            path = root / "inbox" / feed / f"{name}.csv"
            path.parent.mkdir(parents=True, exist_ok=True)
            connection.execute(f"copy ({query.format(**sizes)}) to {literal(path)}")
