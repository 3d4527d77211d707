"""Adds to a copy of the demo, in one run, the states that pages must bear and the demo lacks."""

from negawatt.reports import write_reports
from support.rows import dispatch, location, prices, readings, registration

SITE_COUNT = 2000
EVENT, EVENT_DAY, CLOCK_DAY = "BGE-0820", "2025-08-20", "2024-11-03"
LONG_SITE = "Wastewater_Treatment_Plant_Number_" + "1234567890" * 6
LONG_CUSTOMER = "The Metropolitan Water & Sewer Authority of Greater <Baltimore> " * 2 + "Inc."
_YEAR = {"start_date": "2025-06-01", "end_date": "2026-05-31"}
_PRODUCT = {"delivery_year": "2025/2026", "product": "capacity_performance"}


def site_id(number):
    return LONG_SITE if number == SITE_COUNT else f"BIG-{number:04}"


def event_load(number):
    """Each site has a PLC of 500 kW and a target of 300. The last is furthest short."""
    return 250 + number / 10


def add_odd_states(desk):
    _large_portfolio(desk)
    _held_and_clock_change_days(desk)
    # July is closed, and November's threshold is published.
    desk.write("deviation_rates", [{"operating_date": "2025-07-29", "price": 20}], "drift.csv")
    forward = {"series": "henry_hub", "kind": "forward", "date": "2025-11-01", "price": 3.5}
    desk.write("fuel_prices", [forward], "later.csv")
    desk.build(as_of="2025-10-15", close="2025-08", nbt="2025-11", nbt_revision="")
    write_reports(desk.workspace, lambda _: None, [])


def _large_portfolio(desk):
    """Each site is nominated at 200 kW, and the provider sold just that much."""
    sites = {f"R-{n:04}": site_id(n) for n in range(1, SITE_COUNT + 1)}
    terms = _YEAR | {"provider": "BIG", "program": "pre_emergency_capacity_only"}
    levels = {"plc_kw": 500, "winter_peak_load_kw": 500, "firm_service_level_kw": 300}
    called = {"zone": "BGE", "start": f"{EVENT_DAY} 14:00", "end": f"{EVENT_DAY} 16:00"}
    sold = {"provider": "BIG", "zone": "BGE", "auction": "bra", "price": 270}
    feeds = {
        "locations": [location(site, zone="BGE") for site in sites.values()],
        "registrations": [registration(name, site, **terms) for name, site in sites.items()],
        "nominations": [
            {"registration_id": name, "location_id": site, "measurement": "fsl"} | _PRODUCT | levels
            for name, site in sites.items()
        ],
        "capacity_parameters": [
            {"delivery_year": "2025/2026", "zone": "BGE", "elcc": 0.75, "winter_weather_factor": 1}
        ],
        "capacity_commitments": [sold | _PRODUCT | {"ucap_mw": SITE_COUNT * 0.2 * 0.75}],
        "events": [{"event_id": EVENT, "kind": "pre_emergency"} | called],
        "assessment_intervals": [called | {"bonus_rate": 400}],
        "meter": [
            row
            for n in range(1, SITE_COUNT + 1)
            for row in readings(
                site_id(n),
                EVENT_DAY,
                EVENT_DAY,
                lambda hour, n=n: event_load(n) if hour.hour in (14, 15) else 450 + hour.hour,
            )
        ],
        # This customer has all of its charges and none of its credits.
        "contracts": [
            {"customer": LONG_CUSTOMER, "location_id": LONG_SITE}
            | {"revenue_share": 0, "penalty_share": 1}
            | _YEAR
        ],
    }
    for feed, rows in feeds.items():
        desk.write(feed, rows, "big.csv")


def _held_and_clock_change_days(desk):
    """GAPPY lacks 15:00 to 17:00 of its only day. OWL sheds 300 kWh in each hour from 01:00."""

    def gappy(hour):
        is_lost = str(hour.date()) == EVENT_DAY and hour.hour in (15, 16)
        return None if is_lost else 800 + hour.hour + hour.day

    def owl(hour):
        return 800 + hour.hour - 300 * (str(hour.date()) == CLOCK_DAY and hour.hour == 1)

    node = {"pnode_id": "ODD_BUS"}
    feeds = {
        "locations": [location(name, **node) for name in ("GAPPY-1", "OWL-1")],
        "registrations": [registration(name, f"{name}-1") for name in ("GAPPY", "OWL")],
        "meter": [
            *(row for row in readings("GAPPY-1", "2025-07-20", "2025-08-21", gappy) if row["kwh"]),
            *readings("OWL-1", "2024-09-15", "2024-11-04", owl),
        ],
        "lmp": [
            row
            for day in (EVENT_DAY, CLOCK_DAY)
            for row in prices(day, day, lambda market, hour: 100, "ODD_BUS")
        ],
        "nbt_prices": [{"month": "2024-11", "price": 30}],
        "dispatch": [
            *dispatch("GAPPY", EVENT_DAY, (15, 16), 0.3),
            *dispatch("OWL", CLOCK_DAY, (2,), 0.3),
        ],
        "submissions": [
            {"registration_id": "OWL", "operating_date": CLOCK_DAY, "status": "confirmed"}
            | {"submitted_on": "2024-11-10", "decided_on": "2024-11-20"}
        ],
        "contracts": [{"customer": "HELD", "location_id": "GAPPY-1", "revenue_share": 0.8} | _YEAR],
    }
    for feed, rows in feeds.items():
        desk.write(feed, rows, "odd.csv")
