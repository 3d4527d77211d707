"""Cases under today's capacity rules, each with a provider and a sub-zone of its own name.

A site has a PLC and a winter peak of 10 MW and a firm level of 0. With an ELCC of 0.7 it backs the
7 MW that its provider sold at $300. A MW short costs $200 an interval, and a MW of UCAP that is not
registered or fails its test $360 a day.
"""

from support.capacity import Portfolio
from support.rows import location

JULY = "2026-07-15"
PARAMETERS = {
    "elcc": 0.7,
    "forecast_pool_requirement": 1,
    "winter_weather_factor": 1,
    "non_performance_rate": 2400,
    "stop_loss": 164250,
    "final_zonal_capacity_price": 300,
    "final_zonal_scaling_factor": 1,
    "peak_forecast_mw": 5000,
    "weather_normalized_peak_mw": 5000,
}


def year_of(year):
    return f"{year}/{year + 1}"


class Cases(Portfolio):
    def resource(self, name, *, year=2026, mw=7, place=None, terms=None, **nomination):
        """`a.b` is a further site of provider `a`. `mw=None` adds no commitment."""
        provider = name.split(".")[0]
        place = {"loss_factor": 1, "sub_zone": provider} | (place or {})
        values = {"plc_kw": 10_000, "firm_service_level_kw": 0, "winter_peak_load_kw": 10_000}
        values |= {"product": "capacity_performance"} | nomination
        terms = {"provider": provider} | (terms or {})
        self.site(name, year=year, place=place, terms=terms, **values)
        if mw is not None:
            zone = place.get("zone", "DOM")
            self.commit(provider, mw, year=year, zone=zone, product=values["product"])

    def commit(self, provider, mw, year=2026, **columns):
        row = {"zone": "DOM", "product": "capacity_performance", "auction": "bra", "price": 300}
        row |= {"delivery_year": year_of(year), "ucap_mw": mw} | columns
        self.add("capacity_commitments", provider=provider, **row)

    def load(self, name, kw, day=JULY, **by_hour):
        """Flat, but for changes by hour ending such as `he15=None`."""
        self.meter(name, lambda hour: by_hour.get(f"he{hour.hour + 1}", kw), day)

    def event(self, name, start="14:00", end="18:00", day=JULY, **columns):
        row = {"event_id": f"{name} {day} {start}", "zone": name, "is_assessed": True} | columns
        self.call(row.pop("registration_id", None), start, end, day, **row)

    def test(self, name, start="14:00", end="16:00", day=JULY, **columns):
        self.event(name, start, end, day, kind="test", is_assessed=None, **columns)

    def prd(self, name, plc_kw, level_kw, trigger=500, *, year=2026, mw=None, dates=None, **place):
        provider = name.split(".")[0]
        place = {"sub_zone": provider, "pnode_id": provider} | place
        if not any(row["location_id"] == name for row in self.feeds["locations"]):
            self.add("locations", **location(name, **place))
        start_date, end_date = dates or (f"{year}-06-01", f"{year + 1}-05-31")
        row = {"provider": provider, "location_id": name, "trigger_price": trigger}
        row |= {"plc_kw": plc_kw, "firm_service_level_kw": level_kw}
        self.add("prd_registrations", **row, start_date=start_date, end_date=end_date)
        if mw is not None:
            row = {"zone": place.get("zone", "DOM"), "delivery_year": year_of(year)}
            self.add("prd_commitments", provider=provider, **row, auction="bra", nominal_mw=mw)

    def price(self, node, moment, usd, minutes=60):
        row = {"interval_start": moment, "lmp_usd_per_mwh": usd, "interval_minutes": minutes}
        self.add("lmp", pnode_id=node, market="rt", **row)

    def prd_test(self, provider, start, end, day=JULY, zone="DOM"):
        times = {"start": f"{day} {start}", "end": f"{day} {end}"}
        self.add("prd_tests", provider=provider, zone=zone, **times)


def owed(desk, provider, item, first="2000-01-01", last="2100-01-01"):
    """The item's total, or the status that holds some of it, or None if there is no row."""
    [(total, status)] = desk.tuples(
        "select sum(amount_usd), min(status) filter (amount_usd is null) from amounts "
        "where provider = ? and item like ? and operating_date between ? and ?",
        *(provider, f"%{item}%", first, last),
    )
    return status or (total if total is None else float(total))
