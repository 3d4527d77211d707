"""An inbox of energy cases. A site draws 1,000 kW, and sheds 500 kW at $100/MWh when called."""

import math
from collections import defaultdict

from support.desk import eastern_hours
from support.rows import dispatch, location, prices, readings, registration

DAY, AFTERNOON = "2025-07-16", (15, 16, 17, 18)
FULL = {"program": "pre_emergency_full", "minimum_dispatch_price": 0}


class Inbox:
    def __init__(self):
        self.rows = defaultdict(list)

    def add(self, feed, *rows):
        self.rows[feed] += rows

    def site(self, name, shed=None, kw=500, usual=1000, first="2025-07-07", node=None, **columns):
        """`shed` gives the hours ending of each day on which it sheds."""
        shed = shed or {DAY: AFTERNOON}
        self.add("locations", location(name, pnode_id=node or name, **columns))

        def kwh(hour):
            return usual - kw * (hour.hour + 1 in shed.get(str(hour.date()), ()))

        self.add("meter", *readings(name, first, max(shed), kwh))
        if node is None:
            lmp = prices(
                min(shed), max(shed), lambda market, _: 300 if market == "da" else 100, name
            )
            self.add("lmp", *lmp)

    def economic(self, name, shed=None, mw=0.5, terms=None, **site):
        self.site(name, shed, **site)
        self.add("registrations", registration(name, name, **terms or {}))
        for day, hours in (shed or {DAY: AFTERNOON}).items():
            self.add("dispatch", *dispatch(name, day, hours, mw))

    def emergency(self, name, site, start=f"{DAY} 14:00", end=f"{DAY} 18:00", **terms):
        self.add("registrations", registration(name, site, **FULL | terms))
        self.add("events", event(name, start, end))

    def offer(self, name, day=DAY, price=100, shutdown_cost=0):
        row = {"resource_id": name, "operating_date": day, "mw": 0.5, "price": price}
        self.add("dr_offers", row | {"shutdown_cost": shutdown_cost})


def event(name, start, end, event_id=None):
    event_id = event_id or ("E" if start.startswith(DAY) else f"E {start[5:10]}")
    called = {"event_id": event_id, "kind": "emergency", "zone": "DOM", "registration_id": name}
    return called | {"start": start, "end": end}


def filing(name, submitted_on, status, day=DAY, **more):
    row = {"registration_id": name, "operating_date": day, "submitted_on": submitted_on}
    return row | {"status": status} | more


def offers(month, hours):
    """One unit along P = exp(MW / 1000) + 20."""
    curve = {}
    for number in range(1, 12):
        curve |= {f"mw{number}": 500 * number, f"bid{number}": math.exp(number / 2) + 20}
    return [
        {"unit_code": "U", "hour_start": hour.isoformat(), "bid_slope_flag": True}
        | {"max_ecomax": 5500}
        | curve
        for hour in eastern_hours(f"{month}-01", f"{month}-30")
        if hour.hour in hours
    ]


def gas(month, days):
    row = {"series": "henry_hub", "price": 3}
    spots = [row | {"kind": "spot", "date": f"2024-{month}-{day:02}"} for day in days]
    return [*spots, row | {"kind": "forward", "date": f"2025-{month}-01"}]
