"""A copy of one settled portfolio for each damage, with its own ids and its own month."""

import math
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from support.desk import eastern_hours
from support.rows import dispatch, location, prices, readings, registration

ZONES = ("AECO", "AEP", "APS", "BGE", "DOM", "DPL", "PECO", "PPL")
NBT_FEEDS = ("generator_offers", "generator_fuels", "fuel_prices")
WEATHER_FEEDS = ("weather", "weather_stations", "wsa_factors", "wsa_fits")
CAPACITY_FEEDS = (
    "capacity_commitments",
    "capacity_parameters",
    "nominations",
    "dlc_signals",
)
PERFORMANCE_FEEDS = ("assessment_intervals", "comparable_days", "comparison_loads")
PRD_FEEDS = (
    "prd_commitments",
    "prd_registrations",
    "prd_transfers",
    "prd_tests",
    "prd_plans",
    "zone_load",
)
PAPERWORK_FEEDS = (
    "attestations",
    "registration_reviews",
    "utilities",
    "provider_switches",
    "site_generators",
    "cbl_proposals",
)


@dataclass(frozen=True)
class Copy:
    number: int
    month: date
    feed: str
    damage: str

    @property
    def tag(self):
        return f"Z{self.number:03}Z"

    @property
    def day(self):
        """The third Wednesday."""
        return self.month + timedelta(14 + (2 - self.month.weekday()) % 7)


def portfolio(copy):
    """A registration, a group of two, and an emergency on the first's baseline."""
    tag, day, zone = copy.tag, copy.day, ZONES[copy.number % len(ZONES)]
    alone, first, second, group, full = (f"{tag}{name}" for name in "ABCGF")
    since, eve, hours = day - timedelta(12), day - timedelta(1), (15, 16)
    year = day.year - (day.month < 6)
    term = {"start_date": f"{year}-06-01", "end_date": f"{year + 1}-05-31", "provider": tag}
    starts = [hour.isoformat() for hour in eastern_hours(day, day) if 14 <= hour.hour < 19]
    files = defaultdict(list)

    def kwh(hour):
        is_called = hour.date() == day and 14 <= hour.hour < 19
        is_called |= hour.date() == eve and hour.hour + 1 in hours
        return 1000 + 7 * hour.hour + hour.day * hour.hour - 450 * is_called

    for site in (alone, first, second):
        place = {"zone": zone, "pnode_id": tag, "edc": tag, "loss_factor": 1.05}
        files["locations"].append(location(site, **place))
        files["meter"] += readings(site, since, day, kwh)
    method = "three_day_wsa" if copy.feed in WEATHER_FEEDS else "three_day"
    emergency = {
        "program": "pre_emergency_full",
        "minimum_dispatch_price": 900,
        "shutdown_cost": 70,
    }
    files["registrations"] = [
        registration(alone, alone, cbl_method=method, **term),
        registration(first, first, dispatch_group=group, **term),
        registration(second, second, dispatch_group=group, **term),
        registration(full, alone, **term | emergency),
    ]
    files["dispatch"] = dispatch(alone, eve, hours, 0.5) + dispatch(alone, day, hours, 0.4, "da")
    files["dispatch"] += dispatch(group, day, hours, 1)
    files["lmp"] = prices(eve, day, lambda market, hour: 60 + hour.hour + len(market), tag)
    files["lmp"] = [row for row in files["lmp"] if "T14" <= row["interval_start"][10:13] < "T19"]
    files["dr_offers"] = [
        {"resource_id": alone, "operating_date": day, "mw": mw, "price": price, "shutdown_cost": 40}
        for mw, price in ((0.2, 110), (0.4, 150))
    ]
    filings = [(who, day, "confirmed") for who in (first, alone, full)]
    for who, when, status in (*filings, (alone, eve, "denied")):
        filed = {"submitted_on": day + timedelta(3), "status": status}
        files["submissions"].append({"registration_id": who, "operating_date": when} | filed)
    ready = {"operating_date": day, "ready_on": day + timedelta(9)}
    files["group_readiness"] = [{"dispatch_group": group} | ready]
    called = {"kind": "pre_emergency", "zone": zone, "start": starts[3], "end": f"{day} 19:00"}
    files["events"] = [{"event_id": f"{tag}E", "registration_id": full} | called]
    files["loss_derations"] = [{"edc": tag, "hour_start": at, "factor": 0.02} for at in starts]
    files["deviation_rates"] = [{"operating_date": when, "price": 2} for when in (eve, day)]
    for buyer, mwh in (("X", 900), ("Y", 100)):
        bought = {"rt_export_mwh": mwh, "da_net_purchase_mwh": 10, "rt_net_purchase_mwh": mwh}
        buying = {"participant": tag + buyer, "zone": zone, "rt_load_mwh": 0} | bought
        files["market_load"] += [buying | {"hour_start": at} for at in starts]
    if copy.feed in NBT_FEEDS:
        files |= threshold_inputs(copy)
    else:
        files["nbt_prices"] = [{"month": f"{day:%Y-%m}", "price": 30}]
    if copy.feed in WEATHER_FEEDS:
        # Zones with no standard station, one for each copy that damages the list of them.
        for row in (*files["locations"], *files["events"]):
            row["zone"] = tag
        files["weather_stations"] = [{"zone": tag, "station": tag}]
        made_up = {"rule": "location_zone_unknown", "accepted_on": day, "note": "A made-up zone"}
        files["acceptances"] = [made_up | {"subject": r["location_id"]} for r in files["locations"]]
        files["wsa_factors"] = [{"registration_id": alone, "kw_per_degree_f": 3}]
        files["weather"] = [
            {"station": tag, "observed_at": hour.isoformat(), "temperature_f": 60 + hour.day}
            for hour in eastern_hours(since, day)
            if 14 <= hour.hour < 19
        ]
    return further_inputs(copy, with_rarer_feeds(copy, files, term))


def with_rarer_feeds(copy, files, term):
    """Only the copies that damage them have these."""
    tag, day, alone, (called,) = copy.tag, copy.day, f"{copy.tag}A", files["events"]
    zone, since, year = called["zone"], day - timedelta(12), day.year - (day.month < 6)
    if copy.feed == "providers":
        files["providers"] = [{"provider": tag, "membership": "special"}]
    if copy.feed in CAPACITY_FEEDS + PRD_FEEDS + PERFORMANCE_FEEDS:
        files |= capacity_inputs(copy, zone, f"{year}/{year + 1}", term)
    if copy.feed in PERFORMANCE_FEEDS:
        files["assessment_intervals"] = [{name: called[name] for name in ("start", "end", "zone")}]
        compared = {"operating_date": day, "comparable_date": day - timedelta(7)}
        files["comparable_days"] = [{"location_id": alone} | compared]
    if copy.feed == "meter_removals":
        files["meter"] += readings(alone, since, since, lambda _: 10)
        for row in files["meter"]:
            row["meter_id"] = "KEPT"
        for row in files["meter"][-24:]:
            row["meter_id"] = f"{tag}M"
        removed = {"meter_id": f"{tag}M", "removed_at": f"{since + timedelta(1)} 00:00"}
        files["meter_removals"] = [{"location_id": alone} | removed]
    return files


def threshold_inputs(copy):
    first = copy.month.replace(year=copy.month.year - 1)
    last = (first + timedelta(31)).replace(day=1) - timedelta(1)
    curve = {"bid_slope_flag": True, "max_ecomax": 5500}
    for number in (1, 2, 3, 4):
        curve |= {f"mw{number}": 1375 * number, f"bid{number}": math.exp(1.375 * number) + 20}
    quote = {"series": "ny_harbor_no2", "kind": "spot"}
    return {
        "generator_offers": [
            {"unit_code": copy.tag, "hour_start": hour.isoformat()} | curve
            for hour in eastern_hours(first, last)
        ],
        "generator_fuels": [{"unit_code": copy.tag, "fuel": "oil"}],
        "fuel_prices": [quote | {"date": first + timedelta(n), "price": 3 + n} for n in range(15)]
        + [quote | {"kind": "forward", "date": copy.month, "price": 11}],
    }


def capacity_inputs(copy, zone, delivery_year, term):
    tag, year = copy.tag, {"zone": zone, "delivery_year": delivery_year}
    product = {"product": "capacity_performance"}
    site = {"registration_id": f"{tag}F", "location_id": f"{tag}A", "delivery_year": delivery_year}
    nominated = {"measurement": "fsl", "plc_kw": 1500, "firm_service_level_kw": 1000}
    factors = {"forecast_pool_requirement": 1, "dr_factor": 1, "elcc": 1}
    factors |= {"final_zonal_capacity_price": 300, "final_zonal_scaling_factor": 1}
    factors |= {"third_ia_share": 0.1, "peak_forecast_mw": 5000, "weather_normalized_peak_mw": 5000}
    factors |= {"non_performance_rate": 2400, "stop_loss": 164250, "winter_weather_factor": 1}
    if copy.feed in PERFORMANCE_FEEDS:
        nominated = {"measurement": "gld", "plc_kw": 1500, "guaranteed_drop_kw": 900}
        nominated |= {"comparison_method": "comparable_day"}
    sold = {"provider": tag, "auction": "bra"} | year
    files = {"capacity_parameters": [year | factors]}
    if copy.feed in PRD_FEEDS:
        prd = {"location_id": f"{tag}P", "expected_peak_kw": 2000, "mesl_kw": 1000}
        files["prd_registrations"] = [term | prd | {"trigger_price": 500}]
        files["prd_commitments"] = [sold | {"nominal_mw": 1}]
    else:
        mw = 0.9 if copy.feed in PERFORMANCE_FEEDS else 0.4
        files["capacity_commitments"] = [sold | product | {"ucap_mw": mw, "price": 300}]
        files["nominations"] = [site | product | nominated | {"winter_peak_load_kw": 1500}]
    return files


def paperwork(copy, files):
    """Records that hold the group's second member, so damage to one could release a payment."""
    tag, since, site = copy.tag, copy.day - timedelta(60), f"{copy.tag}C"
    review = {"registration_id": site, "reviewer": "edc", "notified_on": since}
    denial = {"responded_on": since + timedelta(2), "response": "denied"}
    switch = {"old_registration_id": f"{tag}O", "new_registration_id": site, "notified_on": since}
    permit = {"permit_status": "available", "permit_type": "emergency_only"}
    failed = {"rule": "meter_accuracy", "subject": site, "date": since, "outcome": "not_met"}
    proposal = {"proposed_on": since, "cbl_method": "mbl", "decided_on": since + timedelta(9)}
    if copy.feed == "utilities":
        # Silence rejects a small utility's customer.
        files["registration_reviews"] = [review]
    if copy.feed == "provider_switches":
        ended = {"start_date": since - timedelta(999), "end_date": since - timedelta(400)}
        files["registrations"].append(registration(f"{tag}O", site, provider="OLD", **ended))
    return {
        "attestations": failed,
        "registration_reviews": review | denial,
        "utilities": {"edc": tag, "annual_mwh": 1000},
        "provider_switches": {"location_id": site} | switch,
        "site_generators": {"location_id": site, "unit_id": "G", "reduction_kw": 500} | permit,
        "cbl_proposals": {"registration_id": site} | proposal,
    }[copy.feed]


def further_inputs(copy, files):
    """Each makes the copy's amounts rest on the feed that it damages."""
    tag, day, site, (called,) = copy.tag, copy.day, f"{copy.tag}A", files["events"]
    feed, hours = copy.feed, {name: called[name] for name in ("start", "end")}
    if feed == "cbl_methods":
        method = {"cbl_method": tag.lower(), "day_types": 3, "window_days": 45}
        files[feed] = [method | {"weekday_basis_days": 3, "weekend_basis_days": 2}]
        files["registrations"][0]["cbl_method"] = tag.lower()
    elif feed == "wsa_fits":
        del files["wsa_factors"]
        fitted = {"start_date": day - timedelta(12), "end_date": day - timedelta(2)}
        files[feed] = [{"registration_id": site} | fitted]
    elif feed == "comparison_loads":
        starts = [hour.isoformat() for hour in eastern_hours(day, day)]
        files[feed] = [{"location_id": site, "hour_start": at, "kwh": 1400} for at in starts]
    elif feed == "dlc_signals":
        files[feed] = [{"registration_id": f"{tag}F"} | hours]
        controlled = {"measurement": "dlc", "plc_kw": None, "impact_kw": 1, "participants": 500}
        files["nominations"][0] |= controlled | {"product": "annual"}
        files["capacity_commitments"][0]["product"] = "annual"
    elif feed in PAPERWORK_FEEDS:
        files[feed] = [paperwork(copy, files)]
    elif feed in PRD_FEEDS:
        add_prd_inputs(copy, files, hours)
    return files


def add_prd_inputs(copy, files, hours):
    tag, day, feed, zone = copy.tag, copy.day, copy.feed, files["events"][0]["zone"]
    files["locations"].append(files["locations"][0] | {"location_id": f"{tag}P"})
    files["meter"] += readings(f"{tag}P", day, day, lambda hour: 1400 + hour.hour)
    if feed == "prd_transfers":
        dates = {"start_date": day, "end_date": day + timedelta(2), "nominal_mw": 0.5}
        parties = {"from_provider": tag, "to_provider": f"{tag}T"}
        files[feed] = [parties | {"zone": zone, "auction": "bra"} | dates]
    elif feed == "prd_tests":
        files[feed] = [
            {"provider": tag, "zone": zone, "start": f"{day} 14:00", "end": f"{day} 16:00"}
        ]
    elif feed == "prd_plans":
        # It is late, which holds the commitment.
        (sold,) = files["prd_commitments"]
        plan = {"submitted_on": day, "expected_peak_mw": 2, "mesl_mw": 1}
        files[feed] = [{name: sold[name] for name in sold if name != "nominal_mw"} | plan]
    elif feed == "zone_load":
        starts = (hours["start"], f"{day} 18:00")
        files[feed] = [{"hour_start": at, "zone": zone, "mw": 5500} for at in starts]
        emergency = {"event_id": f"{tag}M", "kind": "max_emergency", "zone": zone}
        files["events"].append(emergency | hours)
        files["prd_registrations"][0]["trigger_price"] = 50
