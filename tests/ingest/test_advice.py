"""Each line that a refusal suggests gives the right values when it is added to format.toml."""

import pytest

DAY = "2025-07-02"
QUARTERS = f"L1,{DAY} 12:00,8\nL1,{DAY} 12:15,8\n"
NOON = f"L1,{DAY} 12:00,8\n"
SPRING = "account,time,kwh\nL1,2025-03-09 02:00,8\n"
LONG = "account,time,kwh\n"
VALUES = {"meter": "kwh", "weather": "temperature_f", "zone_load": "mw", "lmp": "lmp_usd_per_mwh"}

# Each file, and for each line that must be offered, the UTC time and value of its first row.
METER = [
    (
        "account,time,value\n" + QUARTERS,
        {'unit = "kWh"': ("16:00", 8), 'unit = "kW"': ("16:00", 2)},
    ),
    (
        f"time,PLANT_MW\n{DAY} 12:00,8\n",
        {'unit = "MW"': ("16:00", 8000), 'unit = "kWh"': ("16:00", 8)},
    ),
    ("Load, MWh\naccount,time,value\n" + NOON, {'unit = "MWh"': ("16:00", 8000)}),
    ("Time zone: UTC\n" + LONG + NOON, {'time_zone = "UTC"': ("12:00", 8)}),
    ("Times are Central\n" + LONG + NOON, {'time_zone = "Central"': ("17:00", 8)}),
    ("account,time (CDT),kwh\n" + NOON, {'time_zone = "Central"': ("17:00", 8)}),
    (
        "account,time (EST),kwh\n" + NOON,
        {"standard_time = true": ("17:00", 8), "standard_time = false": ("16:00", 8)},
    ),
    (
        SPRING,
        {
            "standard_time = true": ("07:00", 8),
            'time_zone = "UTC"': ("02:00", 8),
            'timestamps = "end"': ("06:00", 8),
        },
    ),
    (
        "By hour ending\n" + LONG + NOON,
        {'timestamps = "end"': ("15:00", 8), 'timestamps = "start"': ("16:00", 8)},
    ),
    (
        f"{LONG}L1,{DAY} 24:00,8\n",
        {'timestamps = "end"': ("03:00", 8), 'timestamps = "start"': ("04:00", 8)},
    ),
    (
        f"account,date,hour,kwh\nL1,{DAY},12,8\n",
        {'timestamps = "end"': ("15:00", 8), 'timestamps = "start"': ("16:00", 8)},
    ),
    (f"{LONG}L1,13/01/2025 12:00,8\n", {'date_order = "dmy"': ("17:00", 8)}),
    (
        f"{LONG}L1,01.07.2025 12:00,8\n",
        {'date_order = "dmy"': ("16:00", 8), 'date_order = "mdy"': ("17:00", 8)},
    ),
    (
        f"account;time;kwh\nL1;{DAY} 12:00;1,234\nL1;{DAY} 13:00;5\n",
        {'decimal = "."': ("16:00", 1234), 'decimal = ","': ("16:00", 1.234)},
    ),
    (
        f"account,time,kwh,multiplier\nL1,{DAY} 12:00,8,40\n",
        {"apply_multiplier = true": ("16:00", 320), "apply_multiplier = false": ("16:00", 8)},
    ),
    ("Multiplier: 40\n" + LONG + NOON, {"apply_multiplier = true": ("16:00", 320)}),
    (
        f"account,time,usage kwh,energy kwh\nL1,{DAY} 12:00,8,9\n",
        {
            'columns = { "energy kwh" = "unused" }': ("16:00", 8),
            'columns = { "usage kwh" = "unused" }': ("16:00", 9),
        },
    ),
    (
        f"account,time,kwh,channel\nL1,{DAY} 12:00,8,1\n",
        {'columns = { "channel" = "unused" }': ("16:00", 8)},
    ),
    (
        f"account,time,kw\nL1,{DAY} 12:30,8\nL1,{DAY} 13:30,8\n",
        {"interval_minutes = 30": ("16:30", 4), "interval_minutes = 15": ("16:30", 2)},
    ),
    (f"time,kwh\n{DAY} 12:00,8\n", {'location = "its id"': ("16:00", 8)}),
    (f"{LONG}Żółć,{DAY} 12:00,8\n".encode("cp1250"), {'encoding = "cp1250"': ("16:00", 8)}),
]
WEATHER = [
    (
        f"station,timestamp,temp\nRIC,{DAY} 12:00,30\n",
        {'unit = "F"': ("16:00", 30), 'unit = "C"': ("16:00", 86)},
    ),
    (
        f"station,valid,tmpf\nORD,{DAY} 12:00,70\n",
        {'time_zone = "UTC"': ("12:00", 70), 'time_zone = "Central"': ("17:00", 70)},
    ),
    ("2025 07 02 18 300 1 1 1 1 1 1 1\n", {'station = "its short name"': ("17:55", 86)}),
]


def first(loaded, feed):
    row = loaded.rows[0]
    time = next(value for name, value in row.items() if name.endswith("_utc"))
    return f"{time:%H:%M}", row[VALUES[feed]]


@pytest.mark.parametrize(
    ("feed", "text", "choices"),
    [*(("meter", *case) for case in METER), *(("weather", *case) for case in WEATHER)],
)
def test_following_the_advice_gives_the_right_values(read, feed, text, choices):
    message = read.refusal(feed, text).message
    for line, expected in choices.items():
        assert line in message
        assert first(read(feed, text, line), feed) == expected


@pytest.mark.parametrize("mark", ["N/A", "-999999999"])
def test_a_mark_that_is_listed_is_missing(read, mark):
    text = f"{LONG}L1,{DAY} 12:00,{mark}\n"
    assert "missing = [" in read.refusal("meter", text).message
    assert read("meter", text, f'missing = ["{mark}"]').column("kwh") == [None]


HEADERS = {
    "meter": "location_id,interval_start,kwh",
    "weather": "station,observed_at,temperature_f",
    "zone_load": "zone,hour_start,mw",
    "lmp": "pnode_id,interval_start,lmp_usd_per_mwh",
}


@pytest.mark.parametrize(
    ("feed", "time", "value", "options", "expected"),
    [
        ("meter", "UTC Time at End of Hour", "Verbrauch", "", ("11:00", 30)),
        ("meter", "Zeit (GMT-5)", "Plant output MWh", "", ("17:00", 30000)),
        ("meter", "Zeit", "Verbrauch", 'timestamps = "end"\nunit = "MW"', ("15:00", 30000)),
        ("weather", "Observed, UTC time", "Air (°C)", "", ("12:00", 86)),
        ("weather", "When", "DryBulbCelsius", "", ("16:00", 86)),
        ("weather", "When", "Air", 'unit = "C"', ("16:00", 86)),
        ("weather", "When", "Air (F)", 'unit = "C"', ("16:00", 30)),
        ("zone_load", "When", "DOM_MW", 'timestamps = "end"', ("15:00", 30)),
        ("zone_load", "Period ending", "Load (kW)", "", ("15:00", 0.03)),
        ("lmp", "When", "Price ($/kWh)", 'market = "rt"\ntimestamps = "end"', ("15:00", 30000)),
    ],
)
def test_a_renamed_header_keeps_its_clock_and_unit(read, feed, time, value, options, expected):
    key, time_name, value_name = HEADERS[feed].split(",")
    text = f'{key},"{time}",{value}\nA,{DAY} 12:00,30\n'
    options += f'\ncolumns = {{ "{time}" = "{time_name}", "{value}" = "{value_name}" }}'
    assert first(read(feed, text, options), feed) == expected
