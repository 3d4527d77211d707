"""PJM's and NOAA's layouts, with made-up values."""

import pytest

DATA_MINER = "datetime_beginning_utc,datetime_beginning_ept,pnode_id,type,zone,{}\n"
PRICE = ("market", "interval_start_utc", "lmp_usd_per_mwh", "interval_minutes")


def test_versions_of_a_price_keep_their_flags_and_any_node_loads(read):
    text = DATA_MINER.format("total_lmp_rt,row_is_current,version_nbr")
    text += "11/2/2025 6:00:00 AM,11/2/2025 1:00:00 AM,42,RETIRED,NEW,21.5,True,2\n"
    text += "11/2/2025 6:00:00 AM,11/2/2025 1:00:00 AM,42.0,RETIRED,NEW,99,False,1\n"
    assert read("lmp", text).pick("pnode_id", *PRICE, "row_is_current", "version_nbr") == [
        ("42", "rt", "11-02 06:00", 21.5, 60, True, 2),
        ("42", "rt", "11-02 06:00", 99, 60, False, 1),
    ]


def test_a_price_row_cut_before_its_flag_is_refused(read):
    text = DATA_MINER.format("total_lmp_rt,row_is_current") + "7/2/2025 4:00,,42,,,99\n"
    assert read.refusal("lmp", text).rule == "ragged_row"


def test_both_markets_in_one_row(read):
    text = DATA_MINER.format("total_lmp_rt,total_lmp_da") + "7/2/2025 4:00,,42,,,,-3.5\n"
    assert read("lmp", text).pick(*PRICE) == [
        ("da", "07-02 04:00", -3.5, 60),
        ("rt", "07-02 04:00", None, 60),
    ]


def test_five_minute_prices(read):
    rows = "".join(f"2025-07-02T04:{minute}:00,,42,,,7\n" for minute in ("00", "05", "55"))
    assert (
        read("lmp", DATA_MINER.format("total_lmp_rt") + rows).column("interval_minutes") == [5] * 3
    )


def test_a_lone_price_among_five_minute_prices_is_not_an_hours(read):
    rows = "7/2/2025 4:00,,1,,,7\n7/2/2025 4:05,,1,,,7\n7/2/2025 4:00,,2,,,7\n"
    assert read.refusal("lmp", DATA_MINER.format("total_lmp_rt") + rows).line == 4


@pytest.mark.parametrize("node", ["Location", "Location Id"])
def test_gridstatus(read, node):
    start = "2025-07-02 00:00:00-04:00"
    text = f"Time,Interval Start,Interval End,Market,{node},Location Name,LMP,Energy\n"
    text += f"{start},{start},2025-07-02 00:05:00-04:00,REAL_TIME_5_MIN,42,HUB,7,6\n"
    text += f"{start},{start},2025-07-02 01:00:00-04:00,DAY_AHEAD_HOURLY,42,HUB,9,6\n"
    assert read("lmp", text).pick("pnode_id", *PRICE) == [
        ("42", "rt", "07-02 04:00", 7, 5),
        ("42", "da", "07-02 04:00", 9, 60),
    ]


def test_isd_lite(read):
    rest = "   100 10100   170    30     8 -9999     0\n"
    text = f"2025 07 02 18   300{rest}2025 07 02 19 -9999{rest}2025 07 02 20   -50{rest}"
    assert 'station = "RIC"' in read.refusal("weather", text).message
    loaded = read("weather", text, 'station = "phl"')
    assert loaded.pick("line", "station", "observed_at_utc", "temperature_f") == [
        (1, "PHL", "07-02 18:00", 86),
        (2, "PHL", "07-02 19:00", None),
        (3, "PHL", "07-02 20:00", 23),
    ]
    assert read.refusal("weather", text + "2025 07 02 21   3", 'station = "phl"').line == 4


LCD = "STATION,DATE,REPORT_TYPE,HourlyDryBulbTemperature,REM\n"


@pytest.mark.parametrize(("noaa_id", "degrees"), [("70000012345", "86"), ("USW00012345", "30.0")])
def test_lcd_is_in_standard_time_and_its_versions_degrees(read, noaa_id, degrees):
    text = LCD + (
        f"{noaa_id},2025-07-02T12:51:00,FM-16,1,\n"
        f"{noaa_id},2025-07-02T12:51:00,FM-15,{degrees},METAR KORD 021851Z AO2 T03000150\n"
        f"{noaa_id},2025-07-02T13:51:00,FM-15,140s,\n"
        f"{noaa_id},2025-07-02T23:59:00,SOD  ,,\n"
    )
    expected = [("ORD", "07-02 18:51", 86), ("ORD", "07-02 19:51", None)]
    assert read("weather", text).pick("station", "observed_at_utc", "temperature_f") == expected
    bare = text.replace("METAR", "")
    assert "time_zone" in read.refusal("weather", bare, 'station = "ORD"').message
    stated = read("weather", bare, 'station = "ORD"\ntime_zone = "Central"')
    assert stated.pick("station", "observed_at_utc", "temperature_f") == expected


def test_two_lcd_stations_are_not_merged(read):
    text = LCD + "1,2025-07-02T12:51:00,FM-15,80,\n2,2025-07-02T12:51:00,FM-15,70,\n"
    assert read.refusal("weather", text, 'station = "ORD"\ntime_zone = "Central"').line == 3


def test_degrees_come_from_the_header_or_from_format_toml(read):
    text = "station,observed_at,{}\nRIC,2025-07-02 14:00,30\n"
    assert read("weather", text.format("Temperature (°C)")).column("temperature_f") == [86]
    assert 'unit = "C"' in read.refusal("weather", text.format("temperature")).message
    assert read("weather", text.format("temp"), 'unit = "F"').column("temperature_f") == [30]
