"""Rows of the core feeds, with plain defaults for what a test does not care about."""

from support.desk import eastern_hours

PNODE = "34964545"


def location(location_id, **columns):
    """`PNODE` is DOM's own node, so a location in another zone has one named after that zone."""
    zone = columns.get("zone", "DOM")
    node = PNODE if zone == "DOM" else f"{zone}_BUS"
    defaults = {"edc": "EDC1", "zone": zone, "pnode_id": node, "lse": "LSE1"}
    return {
        "location_id": location_id,
        **defaults,
        "loss_factor": 1,
        "capability_kw": 500,
    } | columns


def registration(registration_id, location_id, **columns):
    defaults = {"provider": "CSP1", "program": "economic"}
    dates = {"start_date": "2024-01-01", "end_date": "2026-12-31"}
    return (
        {"registration_id": registration_id, "location_id": location_id}
        | defaults
        | dates
        | columns
    )


def readings(location_id, first, last, kwh):
    """`kwh` takes an hour's Eastern start, and gives its reading or None."""
    return [
        {"location_id": location_id, "interval_start": hour.isoformat(), "kwh": kwh(hour)}
        for hour in eastern_hours(first, last)
    ]


def prices(first, last, price, pnode_id=PNODE):
    """`price` takes a market and an hour's Eastern start, and gives its LMP or None."""
    return [
        {"pnode_id": pnode_id, "market": market, "interval_start": hour.isoformat()}
        | {"lmp_usd_per_mwh": price(market, hour)}
        for hour in eastern_hours(first, last)
        for market in ("da", "rt")
        if price(market, hour) is not None
    ]


def dispatch(resource_id, day, hours_ending, mw=0.1, market="rt"):
    return [
        {"resource_id": resource_id, "market": market, "hour_start": hour.isoformat(), "mw": mw}
        for hour in eastern_hours(day, day)
        if hour.hour + 1 in hours_ending
    ]
