"""Collects the rows of a capacity portfolio in which each case has its own registration."""

from collections import defaultdict

from support.rows import location, readings, registration

DAY = "2025-07-16"
USUAL_KW = {15: 300, 16: 520, 17: 600}


def usual(**changes):
    """Load by hour ending: 900 kW but for `USUAL_KW`, and for changes such as `he15=None`."""
    return lambda hour: changes.get(f"he{hour.hour + 1}", USUAL_KW.get(hour.hour + 1, 900))


class Portfolio:
    year, day, product = 2025, DAY, "capacity_performance"

    def __init__(self):
        self.feeds = defaultdict(list)

    def add(self, feed, /, **row):
        self.feeds[feed].append(row)

    def site(self, name, *, year=None, place=None, terms=None, nominate=True, **nomination):
        """By default PLC 1,000 kW, firm level 400 kW and loss factor 1.05: 580 kW nominated."""
        year = year or self.year
        terms = {"registration_id": name, "provider": name} | (terms or {})
        self.add("locations", **location(name, **{"loss_factor": 1.05} | (place or {})))
        dates = {"start_date": f"{year}-06-01", "end_date": f"{year + 1}-05-31"}
        row = registration(name, name, program="pre_emergency_capacity_only", **dates) | terms
        self.add("registrations", **row)
        if nominate:
            ids = {"registration_id": terms["registration_id"], "location_id": name}
            plain = {"product": self.product, "measurement": "fsl", "firm_service_level_kw": 400}
            values = plain | {"plc_kw": 1000} | nomination
            self.add("nominations", **ids, delivery_year=f"{year}/{year + 1}", **values)

    def meter(self, name, kwh=None, first=None, last=None):
        first = first or self.day
        self.feeds["meter"] += readings(name, first, last or first, kwh or usual())

    def call(self, name, start="14:00", end="16:00", day=None, **columns):
        day = day or self.day
        row = {"event_id": "E", "kind": "emergency", "zone": "DOM", "registration_id": name}
        self.add("events", **row | {"start": f"{day} {start}", "end": f"{day} {end}"} | columns)

    def write(self, desk):
        for feed, rows in self.feeds.items():
            desk.write(feed.split("/")[0], rows, f"{feed.split('/')[-1]}.csv")
