"""From files to hours: a location's meters, readings that cannot be real, prices and weather."""

from datetime import datetime, timedelta

import pytest

from negawatt.store.ledger import Ledger

NOON = datetime(2025, 7, 1, 12)
HEADER = "location_id,meter_id,interval_start,interval_minutes,kwh\n"


def series(location, values, meter="", first=0, minutes=60):
    """Readings from `first` hours after noon on. None leaves a row out."""
    start = NOON + timedelta(hours=first)
    return "".join(
        f"{location},{meter},{start + timedelta(minutes=minutes * step)},{minutes},{value}\n"
        for step, value in enumerate(values)
        if value is not None
    )


def service(account, number, values):
    rows = "".join(
        f"Electric usage,2025-07-01,{hour}:00,{hour}:59,{value}\n"
        for hour, value in enumerate(values, 12)
    )
    titles = f"Account Number,{account}\nService,Service {number}\n\n"
    return f"{titles}TYPE,DATE,START TIME,END TIME,USAGE (kWh)\n{rows}"


SUNNY = [8, -40, -260, -310, -120, 6]
FIRST = [
    series("nines", [510, -9999, 99999, 9999.9, -999, 490]),
    series("nines in Wh", [510, -0.999, -9.999]),
    series("only nines", [-9999, -9999]),
    series("run at size", [10200, 9999, 9999, 9800]),
    series("real nines", [40, 999, 999, 99.9]),
    series("real at size", [10200, 9999, 9800]),
    series("far", [500, -5000, -50001, 450]),
    series("far twice", [500, -32768, -32768, 450]),
    series("far all day", [500, 400]) + series("far all day", [-8888] * 2, first=24),
    series("solar", SUNNY),
    "".join(series("daily export", [2, -900], first=24 * day) for day in range(3)),
    series("kept", [70, 80]),
    series("two", [300, 310, 320], "A"),
    series("gap", [300, 310, 320], "A") + series("gap", [1, None, 3], "B"),
    series("marked", [300, 310, 320], "A") + series("marked", [-9999, 2, 3], "B"),
    series("stops", [300, 310, 320], "A") + series("stops", [1], "B"),
    series("removed", [300, 310, 320], "A") + series("removed", [1], "B"),
    series("added", [300, 310, 320], "A") + series("added", [5, 6], "B", first=1),
    series("swap", [10, 11], "A") + series("swap", [22, 23], "B", first=2),
    series("slow swap", [100] * 4, "Z") + series("slow swap", [10], "A"),
    series("slow swap", [22, 23], "B", first=2),
    series("a day", [10], "A") + series("a day", [20], "B", first=25),
    series("over a day", [10], "A") + series("over a day", [20], "B", first=26),
    series("mid-hour", [1, 2], "A", minutes=15) + series("mid-hour", [3, 4], "B", 0.5, 15),
    series("lengths", [100, 200], "A") + series("lengths", [1, 2, 3, 4, 5], "B", minutes=15),
    series("whole later", [10, 11], "A") + series("whole later", [1, 2], "B"),
    series("whole first", [50, 51]),
    series("negative alone", [-5, -6], "A"),
    series("corrected", [10, 20, 30]),
    series("finer", [10, 20]),
    series("all blank", [300, 310], "A") + series("all blank", ["", ""], "B"),
    series("zeros lost", [300, 310, 320], "A") + series("zeros lost", [10, 20], "007"),
    series("totalled", [30, 31], "A") + series("totalled", [1, 2], "B"),
    series("totalled", [31, 33], "Total"),
    series("twice", [3, 9, 4, 4], "A") + series("twice", [3, 9, 4, 4], "B"),
    series("limits", [500, 65535, 32767, -32.768, 2147483.647, 490]),
    series("limit at size", [30000, 32767, 40000, 32767]),
    series("run of limits", [30000, 32767, 32767, 32767]),
    series("A then B then C", [1, 2], "A") + series("A then B then C", [3], "B", first=2),
    series("A then B then C", [4, 5], "C", first=3),
    series("quarters", [1, 2, 3, 4, 10, None, 30, 40, 5, "", 7, 8, 0.1, 0.2, 0.3, 0.4], minutes=15),
    series("halves", [1, 2, 30, 40, 5], "A", minutes=30),
    series("quarter twice", [1, 2, 3], minutes=15) + series("quarter twice", [3], "", 0.5, 15),
    series("agreeing", [1, 2, 3, 4], minutes=15) + series("agreeing", [4], "", 0.75, 15),
    series("two lengths", [1, 2], minutes=15) + series("two lengths", [3], minutes=30),
    series("continued", [1, 2, 3, 4], minutes=15),
    series("split hour", [1, 2], minutes=15),
]
LATER = [
    series("kept", [-9999, 81]),
    series("zeros lost", [10, 25], "7"),
    series("two", [20, 21, 22], "B"),
    series("whole later", [50]),
    series("whole first", [10], "A") + series("whole first", [1], "B"),
    series("corrected", [10, 25, 31]),
    series("finer", [3, 3, 3, 3], minutes=15),
    series("continued", [5, 6, 7, 8], first=1, minutes=15),
    series("split hour", [3, 4], first=0.5, minutes=15),
]
HOURS = {
    "nines": {0: 510, 5: 490},
    "nines in Wh": {0: 510},
    "only nines": {},
    "limits": {0: 500, 5: 490},
    "limit at size": {0: 30000, 1: 32767, 2: 40000, 3: 32767},
    "run of limits": {0: 30000},
    "A then B then C": {0: 1, 1: 2, 2: 3, 3: 4, 4: 5},
    "run at size": {0: 10200, 3: 9800},
    "real nines": {0: 40, 1: 999, 2: 999, 3: 99.9},
    "real at size": {0: 10200, 1: 9999, 2: 9800},
    "far": {0: 500, 1: -5000, 3: 450},
    "far twice": {0: 500, 3: 450},
    "far all day": {0: 500, 1: 400},
    "solar": dict(enumerate(SUNNY)),
    "daily export": {0: 2, 1: -900, 24: 2, 25: -900, 48: 2, 49: -900},
    "kept": {0: 70, 1: 81},
    "flagged": {0: 400, 2: 0, 3: 7},
    "nines in kW": {1: 8},
    "two": {0: 320, 1: 331, 2: 342},
    "gap": {0: 301, 2: 323},
    "marked": {1: 312, 2: 323},
    "stops": {0: 301},
    "removed": {0: 301, 2: 320},
    "added": {0: 300, 1: 315, 2: 326},
    "swap": {0: 10, 1: 11, 2: 22, 3: 23},
    "slow swap": {0: 110, 2: 122, 3: 123},
    "a day": {0: 10, 25: 20},
    "over a day": {0: 10},
    "mid-hour": {0: 10},
    "lengths": {0: 110},
    "whole later": {0: 50, 1: 13},
    "whole first": {0: 11, 1: 51},
    "negative alone": {0: -5, 1: -6},
    "all blank": {},
    "unused channel": {0: 30},
    "zeros lost": {0: 310, 1: 335, 2: 320},
    "totalled": {0: 31, 1: 33},
    "services": {0: 207, 1: 218},
    "exporter": {0: 30, 1: 31, 2: 32},
    "received": {0: None, 1: None},
    "quarters": {0: 10, 3: 1},
    "halves": {0: 3, 1: 70},
    "quarter twice": {},
    "agreeing": {0: 10},
    "two lengths": {},
    "continued": {0: 10, 1: 26},
    "split hour": {0: 10},
}
MINER = "datetime_beginning_utc,pnode_id,pnode_name,total_lmp_rt"
VERSIONS = f"{MINER},row_is_current,version_nbr\n"


@pytest.fixture(scope="module")
def built(new_desk):
    desk = new_desk()
    desk.write("meter", HEADER + "".join(FIRST), "1.csv")
    desk.write("meter", HEADER + "".join(LATER), "2.csv")
    flags = [(400, "A"), (0, "Missing"), (0, "Actual"), (7, "Estimated (missing read)")]
    rows = [f"flagged,7/1/2025 {at}:00,{kwh},{flag}\n" for at, (kwh, flag) in enumerate(flags, 12)]
    desk.write("meter", "Account,Start Time,kWh,Quality\n" + "".join(rows), "flags.csv")
    power = series("nines in kW", [8, 99999, 8, 8, 8, 8, 8, 8], minutes=15)
    desk.write("meter", HEADER.replace("kwh", "kw") + power, "power.csv")
    for account, number, values in [
        ("services", 1, [200, 210]),
        ("services", 2, [7, 8]),
        ("exporter", 1, [30, 31, 32]),
        ("exporter", 2, [-4, 0]),
        ("chicago", 1, [1, 2]),
        ("9.87654E+11", 1, [1, 2]),
    ]:
        desk.write("meter", service(account, number, values), f"{account} {number}.csv")
    both = "unused channel,A,7/1/2025 12:00,30,\nunused channel,B,7/1/2025 12:00,,4\n"
    desk.write("meter", "site,meter,time,Delivered kWh,Received kWh\n" + both, "channels.csv")
    received = "".join(f"received,7/1/2025 {at}:00,kWh Received,{at}\n" for at in (12, 13))
    desk.write("meter", "site,time,Read Type,value\n" + received, "received.csv")
    desk.write("meter", "site,time,kwh\noffsets,2025-07-01 12:00-05:00,1\n", "offsets.csv")
    removals = "removed,B,2025-07-01 14:00\nzeros lost,007,2025-07-01 14:00\n"
    desk.write("meter_removals", "location_id,meter_id,removed_at\n" + removals)
    sites = {"chicago": "COMED", "offsets": "COMED", "987654321012": "DOM", "9.87": "DOM"}
    site = {"edc": "E", "pnode_id": 1, "loss_factor": 1, "capability_kw": 1}
    desk.write("locations", [{"location_id": n, "zone": z} | site for n, z in sites.items()])

    def price(node, value, version="", minute=0):
        return f"2025-07-01 16:{minute:02},{node},N,{value}{version and f',True,{version}'}\n"

    desk.write("lmp", f"{MINER}\n" + price("before", 300) + price("only", 70), "1.csv")
    twelve = "".join(price("revised", 10, 1, minute) for minute in range(0, 60, 5))
    desk.write("lmp", VERSIONS + twelve, "2.csv")
    desk.write("lmp", VERSIONS + price("before", 41, 1) + price("after", 42, 1), "3.csv")
    desk.write("lmp", f"{MINER}\n" + price("after", 301) + price("revised", 302), "4.csv")
    desk.write("lmp", VERSIONS + price("revised", 130, 2), "5.csv")
    desk.write("lmp", VERSIONS + price("revised", 22, 2, minute=30), "6.csv")
    observed = (
        "station,observed_at,temperature_f\nRIC,2025-07-01 12:10,80\nRIC,2025-07-01 12:54,83\n"
    )
    desk.write("weather", observed)
    desk.build(
        "checks.staging_breaches", *(f"marts.{n}_hours" for n in ("meter", "lmp", "weather"))
    )
    return desk


def hours(desk, location, column="kwh"):
    sql = f"select hour_start_utc, {column} from meter_hours where location_id = ?"
    first = NOON + timedelta(hours=4)
    return {(at - first) // timedelta(hours=1): kwh for at, kwh in desk.tuples(sql, location)}


def told(desk, rule):
    return dict(
        desk.tuples("select subject, message from checks.staging_breaches where rule = ?", rule)
    )


@pytest.mark.parametrize("location", HOURS)
def test_a_locations_hours(built, location):
    assert hours(built, location) == HOURS[location]


def test_an_hour_of_quarters_is_traced_to_its_first_and_needs_no_merging(built):
    lines = (HEADER + "".join(FIRST)).splitlines()
    traced = [lines[line - 1] for line in hours(built, "quarters", "line").values()]
    assert sorted(traced) == [
        f"quarters,,2025-07-01 {at}" for at in ("12:00:00,15,1", "15:00:00,15,0.1")
    ]
    merged = built.tuples("select location_id from staging.stg_meter_readings")
    assert not {name for (name,) in merged} & {"quarters", "halves", "continued"}


def test_a_negative_meter_beside_another_is_the_export_channel(built):
    assert hours(built, "exporter", "exported_kwh") == {0: 4, 1: 0, 2: None}


def test_an_hour_of_only_exports_has_them_and_their_line(built):
    assert hours(built, "received", "(exported_kwh, line)") == {0: (12, 2), 1: (13, 3)}


def test_each_reading_that_is_not_real_is_told(built):
    assert set(told(built, "meter_reading_not_real")) == {
        *("nines", "only nines", "run at size", "nines in kW", "kept", "marked", "flagged"),
        *("nines in Wh", "far", "far twice", "far all day", "limits", "run of limits"),
    }


def test_a_meter_that_lacks_readings_is_named(built):
    found = told(built, "meter_lacks_readings")
    assert set(found) == {
        "gap",
        "marked",
        "stops",
        "removed",
        "slow swap",
        "over a day",
        "lengths",
        "all blank",
    }
    assert "Meter B has no reading in 2 hours" in found["stops"]
    assert set(told(built, "meter_counted_twice")) == {"twice"}


def test_a_meters_quarter_hours_count_as_checked_without_merging(built):
    merged = """
        select count(distinct (location_id, hour_start_utc)) from staging.stg_meter_intervals
        where lacking_meters is null and not is_export
            and location_id in (select location_id from staging.stg_meters)
    """
    passed = "select passed_count from checks.staging_results where rule = 'meter_lacks_readings'"
    hours_of_halves = 3
    assert built.tuples(f"select ({passed}) - ({merged})") == [(hours_of_halves,)]


def test_a_later_file_that_changes_readings_is_told_with_both_names(built):
    found = told(built, "meter_readings_changed")
    changes = {"corrected": (2, 6), "finer": (1, 2), "kept": (1, 1), "whole later": (2, 39)}
    changes |= {"whole first": (1, -39), "zeros lost": (1, 5)}
    assert set(found) == set(changes)
    for location, (count, kwh) in changes.items():
        assert f"meter/2.csv changes {count} readings of meter/1.csv by {kwh}" in found[location]


def test_a_central_site_with_no_stated_clock_and_a_rounded_id_are_told(built):
    assert set(told(built, "meter_zone_assumed")) == {"chicago"}
    assert "nearest is 987654321012." in told(built, "meter_location_unknown")["9.87654E+11"]


def test_verified_prices_stand_in_any_order_and_a_revision_keeps_its_length(built):
    prices = built.tuples("select pnode_id, lmp_usd_per_mwh, is_verified from lmp_hours order by 1")
    revised = (10 * 10 + 130 + 22) / 12
    assert prices == [
        ("after", 42, True),
        ("before", 41, True),
        ("only", 70, False),
        ("revised", revised, True),
    ]


def test_an_hours_temperature_is_published(built):
    assert built.rows("select station, hour_ending, temperature_f from weather_hours") == [
        {"station": "RIC", "hour_ending": 13, "temperature_f": 81.5}
    ]


@pytest.mark.long
def test_a_new_meter_or_range_reaches_days_that_were_built_before(desk):
    def now():
        desk.build("marts.meter_hours")
        return hours(desk, "L"), hours(desk, "far"), hours(desk, "Q")

    first = series("L", [10, 11], "A") + series("L", [12], "A", first=72) + series("far", [5, -400])
    desk.write("meter", HEADER + first + series("Q", [1, 2, 3, 4, 5, 6], minutes=15), "1.csv")
    assert now() == ({0: 10, 1: 11, 72: 12}, {0: 5}, {0: 10})
    later = series("L", [1], "B", first=-48) + series("far", [90], first=96)
    desk.write("meter", HEADER + later + series("Q", [7, 8], first=1.5, minutes=15), "2.csv")
    assert now() == ({-48: 1}, {0: 5, 1: -400, 96: 90}, {0: 10, 1: 26})
    with desk.session() as session:
        Ledger.open(session.connection).retract("meter/2.csv")
    assert now() == ({0: 10, 1: 11, 72: 12}, {0: 5}, {0: 10})
