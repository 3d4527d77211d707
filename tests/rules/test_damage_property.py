"""Damage to one input of a settled portfolio leaves each amount the same, held, or remarked on.

There is one copy of the portfolio for each damage. A copy has its own ids and its own month, so all
stand side by side in one workspace, which is built once whole and once damaged.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from random import Random

import pytest

from support.desk import eastern_hours
from support.rows import dispatch, location, prices, readings, registration

pytestmark = pytest.mark.slow

SEED, AS_OF, UNDAMAGED = 1, "2061-01-01", "none"
MONTHS = [date(year, month, 1) for year in range(2024, 2060) for month in range(4, 11)]
ZONES = ("AECO", "AEP", "APS", "BGE", "DOM", "DPL", "PECO", "PPL")
NBT_FEEDS = ("generator_offers", "generator_fuels", "fuel_prices")
WEATHER_FEEDS = ("weather", "weather_stations", "wsa_factors")
CAPACITY_FEEDS = ("capacity_commitments", "capacity_parameters", "nominations")
PERFORMANCE_FEEDS = ("assessment_intervals", "comparable_days")
PRD_FEEDS = ("prd_commitments", "prd_registrations")
# For each feed, the id that is misspelt.
IDS = {
    "locations": "location_id",
    "registrations": "location_id",
    "providers": "provider",
    "meter": "location_id",
    "lmp": "pnode_id",
    "dispatch": "resource_id",
    "dr_offers": "resource_id",
    "submissions": "registration_id",
    "group_readiness": "dispatch_group",
    "loss_derations": "edc",
    "events": "registration_id",
    "market_load": "participant",
    "nbt_prices": None,
    "deviation_rates": None,
    "weather": "station",
    "weather_stations": "station",
    "wsa_factors": "registration_id",
    "generator_offers": "unit_code",
    "generator_fuels": "unit_code",
    "fuel_prices": "series",
    "capacity_commitments": "provider",
    "capacity_parameters": "zone",
    "nominations": "registration_id",
    "prd_commitments": "provider",
    "prd_registrations": "location_id",
    "assessment_intervals": "zone",
    "comparable_days": "location_id",
    "meter_removals": "meter_id",
}
NEVER_SENT = "Nothing else on file says that it was ever sent."
OPTIONAL = "The column is optional, and a blank has a meaning of its own."
UNDETECTABLE = {
    **{
        (feed, damage): NEVER_SENT
        for feed in (
            *("dispatch", "events", "submissions", "group_readiness", "providers"),
            *("capacity_commitments", "prd_commitments", "comparable_days"),
        )
        for damage in ("drop a row", "drop the file")
    },
    ("dr_offers", "drop a row"): "An offer without its lower step is a whole offer.",
    ("loss_derations", "drop the file"): "An EDC with no factors has no de-ration.",
    ("market_load", "drop the file"): "With no participants, the cost stands as unallocated.",
    ("registrations", "blank cbl_method"): OPTIONAL,
    ("registrations", "blank minimum_dispatch_price"): OPTIONAL,
    ("registrations", "blank shutdown_cost"): OPTIONAL,
    ("providers", "blank membership"): OPTIONAL,
    ("assessment_intervals", "blank end"): OPTIONAL,
}


@dataclass(frozen=True)
class Copy:
    number: int
    feed: str
    damage: str

    @property
    def tag(self):
        return f"Z{self.number:03}Z"

    @property
    def month(self):
        return MONTHS[self.number]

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
    for who, when, status in ((first, day, "confirmed"), (alone, eve, "denied")):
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
        files["wsa_factors"] = [{"registration_id": alone, "kw_per_degree_f": 3}]
        files["weather"] = [
            {"station": tag, "observed_at": hour.isoformat(), "temperature_f": 60 + hour.day}
            for hour in eastern_hours(since, day)
            if 14 <= hour.hour < 19
        ]
    return with_rarer_feeds(copy, files, term)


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


def all_copies():
    damages = []
    for feed, id_column in IDS.items():
        rows = portfolio(Copy(0, feed, ""))[feed]
        columns = list(dict.fromkeys(name for row in rows for name in row))[
            : 6 if feed in NBT_FEEDS else None
        ]
        kinds = ["drop a row", "drop the file", "refuse the file", *["misspell"] * bool(id_column)]
        damages += [(feed, kind) for kind in kinds + [f"blank {name}" for name in columns]]
    # These name no month or year, and so rightly reach the other copies too.
    damages.remove(("capacity_parameters", "blank delivery_year"))
    damages.remove(("generator_fuels", "refuse the file"))
    damages.remove(("generator_fuels", "blank unit_code"))
    controls = ("meter", "dispatch", "weather", "fuel_prices", "nominations", "prd_registrations")
    damages += [(feed, UNDAMAGED) for feed in controls]
    return [Copy(number, *damage) for number, damage in enumerate(damages)]


def damaged(copy, rows):
    """The copy's own file of the feed, as rows or as text."""
    random = Random(f"{SEED} {copy.feed} {copy.damage}")
    column = IDS[copy.feed] if copy.damage == "misspell" else copy.damage.removeprefix("blank ")
    rows = [dict(row) for row in rows]
    row = random.choice([row for row in rows if column in row] or rows)
    if copy.damage == "drop the file":
        return []
    if copy.damage == "drop a row":
        rows.remove(row)
    elif copy.damage == "refuse the file":
        names = list(dict.fromkeys(name for each in rows for name in each))
        lines = [
            [str(each.get(name, "")) for name in names] + ["?"] * (each is row) for each in rows
        ]
        return "".join(",".join(cells) + "\n" for cells in [names, *lines])
    else:
        row[column] = row[column] + "9" if copy.damage == "misspell" else ""
    return rows


def settle(desk, copies, is_damaged):
    """Gives the amounts, with the participants' charges, and the findings."""
    shared = defaultdict(list)
    for copy in copies:
        files = portfolio(copy)
        if copy.feed in PRD_FEEDS:
            files["locations"].append(files["locations"][0] | {"location_id": f"{copy.tag}P"})
        is_damaged_here = is_damaged and copy.damage != UNDAMAGED
        if is_damaged_here and (rows := damaged(copy, files.pop(copy.feed))):
            desk.write(copy.feed, rows, f"{copy.tag}.csv")
        for feed, rows in files.items():
            shared[feed] += rows
    for feed, rows in shared.items():
        desk.write(feed, rows)
    desk.build("marts.holds", "marts.findings", "marts.emergency_charge_hours", as_of=AS_OF)
    amounts = desk.tuples("""
        select concat_ws(' ', provider, subject, item, operating_date), amount_usd
        from marts.amounts
        union all select concat_ws(' ', participant, 'economic', hour_start_utc), charge_usd
        from marts.economic_charge_hours
        union all select concat_ws(' ', participant, 'emergency', hour_start_utc), charge_usd
        from marts.emergency_charge_hours""")
    findings = desk.tuples(
        "select rule, concat_ws(' ', subject, message), file from marts.findings"
    )
    return dict(amounts), findings


@pytest.fixture(scope="module")
def outcomes(new_desk):
    """For each damage: `same`, `held`, `remarked on`, or the amounts that moved in silence."""
    copies = all_copies()
    before, usual = settle(new_desk(), copies, is_damaged=False)
    after, findings = settle(new_desk(), copies, is_damaged=True)
    usual = {(rule, text) for rule, text, _ in usual}
    new = [f"{text} {file}" for rule, text, file in findings if (rule, text) not in usual]
    found = {}
    for copy in copies:
        keys = [key for key in before.keys() | after.keys() if copy.tag in key]
        assert sum(bool(before.get(key)) for key in keys) >= 8, f"{copy} does not settle"
        changed = {
            key: after.get(key, 0) for key in keys if before.get(key, 0) != after.get(key, 0)
        }
        # A charge shares out the credits that are known, so it follows any that is held.
        is_held = None in changed.values()
        moved = {
            key: (before.get(key), usd)
            for key, usd in changed.items()
            if usd is not None and not (is_held and key[5] in "XY" and copy.feed != "market_load")
        }
        if not moved:
            found[copy.feed, copy.damage] = "held" if changed else "same"
        else:
            is_named = any(copy.tag in text for text in new)
            found[copy.feed, copy.damage] = "remarked on" if is_named else moved
    return found


def test_no_damage_moves_an_amount_in_silence(outcomes):
    silent = {damage: moved for damage, moved in outcomes.items() if isinstance(moved, dict)}
    assert {d: min(moved.items()) for d, moved in silent.items() if d not in UNDETECTABLE} == {}


def test_no_damage_reaches_another_copy(outcomes):
    """Otherwise one wide hold would pass every case."""
    assert {outcome for (_, damage), outcome in outcomes.items() if damage == UNDAMAGED} == {"same"}
