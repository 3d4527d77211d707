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


def test_isd_lite_rounds_a_report_up_to_the_next_hour(read):
    rest = "   100 10100   170    30     8 -9999     0\n"
    text = f"2025 07 02 18   300{rest}2025 07 02 19 -9999{rest}2025 07 02 20   -50{rest}"
    assert 'station = "RIC"' in read.refusal("weather", text).message
    loaded = read("weather", text, 'station = "phl"')
    assert loaded.pick("line", "station", "observed_at_utc", "temperature_f") == [
        (1, "PHL", "07-02 17:55", 86),
        (2, "PHL", "07-02 18:55", None),
        (3, "PHL", "07-02 19:55", 23),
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


def test_an_lcd_files_own_report_wins_over_its_folders_options(read):
    text = LCD + "USW1,2025-07-02T12:51:00,FM-15,30.0,METAR KORD 021851Z AO2 T03000150\n"
    loaded = read("weather", text, 'time_zone = "UTC"\nunit = "F"\nstation = "RIC"')
    assert loaded.pick("station", "observed_at_utc", "temperature_f") == [
        ("ORD", "07-02 18:51", 86)
    ]
    assert loaded.notes == ["option_not_used"] * 3
    assert read("weather", text, 'time_zone = "Central"\nunit = "C"\nstation = "ord"').notes == []
    bare = text.replace("METAR", "")
    assert "never UTC" in read.refusal("weather", bare, 'time_zone = "UTC"\nstation = "A"').message


def test_a_gridstatus_market_wins_over_its_folders_length(read):
    text = "Interval Start,Market,Location,Location Name,LMP\n"
    text += "2025-07-02 00:00,REAL_TIME_5_MIN,42,HUB,7\n2025-07-02 00:00,da,42,HUB,7\n"
    assert read("lmp", text, "interval_minutes = 60").pick("market", "interval_minutes") == [
        ("rt", 5),
        ("da", 60),
    ]


GLOBAL_HOURLY = "STATION,DATE,REPORT_TYPE,CALL_SIGN,TMP,DEW\n" + "".join(
    f'7001,2025-07-02T{time}:00,{kind},{sign},"{value}","+0100,5"\n'
    for time, kind, sign, value in [
        ("16:00", "FM-12", "99999", "-0050,1"),
        ("16:54", "FM-16", "KORD ", "+0200,5"),
        ("16:54", "FM-15", "KORD ", "+0300,C"),
        ("17:54", "FM-15", "KORD ", "+0600,7"),
        ("18:54", "FM-15", "KORD ", "+9999,9"),
        ("23:59", "SOD  ", "KORD ", "+9999,9"),
    ]
)


def test_global_hourly_is_in_utc_and_tenths_of_a_degree_with_a_quality(read):
    loaded = read("weather", GLOBAL_HOURLY, 'time_zone = "Central"')
    assert loaded.pick("line", "station", "observed_at_utc", "temperature_f") == [
        (2, "ORD", "07-02 16:00", 23),
        (4, "ORD", "07-02 16:54", 86),
        (5, "ORD", "07-02 17:54", None),
        (6, "ORD", "07-02 18:54", None),
    ]
    unnamed = GLOBAL_HOURLY.replace("KORD", "99999")
    assert (loaded.notes, read("weather", unnamed).notes) == ([], ["station_assumed"])
    assert read.refusal("weather", GLOBAL_HOURLY.replace("+0600,7", "60")).line == 5


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("STATION|DATE|temperature|temperature_Quality_Code", "W|{}-07-02T16:54:00|30|5"),
        ("STATION|Year|Month|Day|Hour|Minute|temperature|temperature_Quality_Code",
         "W|{}|7|2|16|54|30|5"),
        ("STATION,DATE,TMP", 'W,7/2/{} 16:54,"+0300,5"'),
        ("station,valid(UTC),tmpf", "RIC,{}-07-02 16:54,86"),
    ],
)  # fmt: skip
def test_a_stations_years_before_the_calendar_are_left_out(read, header, row):
    text = "\n".join([header, row.format(1948), row.format(1999), row.format(2000), ""])
    loaded = read("weather", text, 'station = "RIC"')
    assert (loaded.pick("line", "temperature_f"), loaded.notes) == ([(4, 86)], ["rows_left_out"])
