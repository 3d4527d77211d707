"""What utilities and weather services hand out, with made-up values."""

import io
from datetime import date

import pytest
from openpyxl import Workbook

SITE = 'location = "L1"\n'
CHANNELS = ("interval_start_utc", "is_export", "kwh")


def workbook(**sheets):
    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def dominion(unit, value):
    times = [f"{n // 2 % 12 or 12}:{n % 2 * 30:02} {'AP'[n // 24]}M {unit}" for n in range(48)]
    return [
        ["Account No", "Recorder ID", "Date", *times],
        ["D", "7", date(2025, 7, 2), *[value] * 48],
    ]


def test_dominions_sheets_are_power_energy_and_generation(read):
    book = workbook(
        kW_Usage_Data=dominion("kW", 4.01),
        kWH_Usage_Data=dominion("kWH", 2),
        kWH_Generation=dominion("kW", 0.5),
        kVARh_Data=dominion("", 9),
    )
    loaded = read("meter", book)
    assert set(loaded.pick("meter_id", "is_export", "kwh")) == {("7", False, 2), ("7", True, 0.5)}
    assert (len(loaded.rows), loaded.notes) == (96, ["rows_left_out"])


def test_a_sheet_for_each_account_or_meter(read):
    book = workbook(
        **{n: [["Start", "kWh"], ["2025-07-02 12:00", v]] for n, v in (("A", 1), ("B", 2))}
    )
    assert 'sheet_names = "location"' in read.refusal("meter", book).message
    by_site = read("meter", book, 'sheet_names = "location"')
    assert by_site.pick("location_id", "kwh") == [("A", 1), ("B", 2)]
    by_meter = read("meter", book, SITE + 'sheet_names = "meter"')
    assert by_meter.pick("location_id", "meter_id") == [("L1", "A"), ("L1", "B")]


def test_comeds_day_rows_are_named_by_their_ends(read):
    ends = [f"INTERVAL_HR{n // 2:02}{n % 2 * 30:02}_ENERGY_QTY" for n in range(1, 51)]
    text = f"ZIP_CODE,ACCOUNT_IDENTIFIER,INTERVAL_READING_DATE,INTERVAL_LENGTH,{','.join(ends)}\n"
    text += f"60601,C,7/2/2025,1800,{','.join(map(str, range(48)))},,\n"
    text += f"60601,C,11/2/2025,1800,{','.join(map(str, range(100, 150)))}\n"
    loaded = read("meter", text, 'time_zone = "Central"\nunit = "kWh"')
    assert loaded.series[::47] == [("07-02 05:00", 0), ("07-03 04:30", 47), ("11-03 04:00", 146)]
    assert (len(loaded.rows), loaded.notes) == (98, [])


@pytest.mark.parametrize("end", ["to 2025-07-02 12:30", "- 12:30"])
def test_smarthubs_cell_holds_both_ends(read, end):
    text = (
        "Usage Information\n Energy consumption time period,Usage(Real energy in kilowatt-hours)\n"
    )
    loaded = read("meter", f"{text} 2025-07-02 12:00 {end},4.5,,\n", SITE)
    assert loaded.pick("interval_start_utc", "interval_minutes", "kwh") == [
        ("07-02 16:00", 30, 4.5)
    ]


def test_utilityapi_names_each_rows_zone_and_fills_channels_only_where_there_are_two(read):
    text = "utility_billing_account,utility_meter_number,interval_start,interval_end,"
    text += "interval_kWh,fwd_kWh,net_kWh,rev_kWh,interval_timezone\n"
    text += "A,M1,7/2/2025 12:00,7/2/2025 13:00,-2,1,-2,3,US/Central\n"
    text += "B,M2,7/2/2025 12:00,7/2/2025 13:00,6,,,,America/New_York\n"
    loaded = read("meter", text)
    assert sorted(loaded.pick("location_id", "meter_id", *CHANNELS)) == [
        ("A", "M1", "07-02 17:00", False, 1),
        ("A", "M1", "07-02 17:00", True, 3),
        ("B", "M2", "07-02 16:00", False, 6),
    ]
    assert loaded.notes == []


def test_a_zone_column_places_numbered_hours_and_other_feeds(read):
    numbered = "account,date,hour ending,kwh,time zone\nL1,7/2/2025,13,5,Central\n"
    assert read("meter", numbered).series == [("07-02 17:00", 5)]
    dispatch = "resource_id,market,hour_start,mw,tz\nR,rt,2025-07-02 12:00,1,UTC\n"
    assert read("dispatch", dispatch).pick("hour_start_utc") == [("07-02 12:00",)]


def test_pjms_stamp_is_a_date_and_its_hour_ending(read):
    rows = "".join(
        f"L1,11/02/2025 {hour},{n}\n" for n, hour in enumerate(["01", "02", "02", "24"], 1)
    )
    assert read("meter", "Account,EPT Hour Ending,MWh\n" + rows).series == [
        ("11-02 04:00", 1000),
        ("11-02 05:00", 2000),
        ("11-02 06:00", 3000),
        ("11-03 04:00", 4000),
    ]
    both = "zone,EPT Hour Ending,GMT Hour Ending,mw\nDOM,07/01/2025 20,07/02/2025 00,9\n"
    assert read("zone_load", both).pick("hour_start_utc") == [("07-01 23:00",)]


def test_summaries_and_remarks_may_close_a_series_but_not_a_list(read):
    text = "account,start,kwh\nL1,7/2/2025 12:00,1\nL1,7/2/2025 13:00,2\n"
    loaded = read("meter", text + "Total,,3\n2,,Max\n\nAverage kWh,1.5\nEnd of report\n")
    assert (loaded.column("kwh"), loaded.notes) == ([1, 2], ["row_not_read"])
    assert read.refusal("meter", text + "Max,,2\nL1,7/2/2025 14:00,2\n").line == 4
    units = read("generator_fuels", "unit_code,fuel\nU1,gas\nPeak,oil\n")
    assert units.column("unit_code") == ["U1", "Peak"]


@pytest.mark.parametrize(
    "text",
    [
        "start,kwh\n11/2/2025 2:00,4\n11/2/2025 1:00,3\n11/2/2025 1:00,2\n11/2/2025 0:00,1\n",
        "date,he,kwh\n11/2/2025,3,4\n11/2/2025,2,3\n11/2/2025,2,2\n11/2/2025,1,1\n",
        "end,kwh\n11/2/2025 3:00,4\n11/2/2025 2:00,3\n11/2/2025 1:00,2\n11/2/2025 1:00,1\n",
    ],
)
def test_newest_first_across_the_autumn_change(read, text):
    assert sorted(read("meter", text, SITE).series) == [
        (f"11-02 0{n + 3}:00", n) for n in (1, 2, 3, 4)
    ]


def test_dates_that_follow_each_other_only_day_first_get_a_warning(read):
    def notes(*days):
        rows = "".join(f"L1,{day}/2025 {hour}:00,1\n" for day in days for hour in (1, 2))
        return read("meter", "account,start,kwh\n" + rows).notes

    assert notes("01/07", "02/07") == ["date_order_assumed"]
    assert notes("07/01", "07/02") == notes("01/07", "02/07", "02/13") == []


@pytest.mark.parametrize(
    ("column", "cells", "rows", "notes"),
    [
        ("Type", ["HourlyLoad", "HourlyGen"], [(False, 1), (True, 2)], []),
        ("Type", ["HourlyLoad", "HourlyCBL"], [(False, 1)], ["rows_left_out"]),
        ("Channel", ["Net", "Delivered"], [(False, 2)], []),
        ("UOM", ["kW", "kWh"], [(False, 2)], []),
        ("Type", ["Wibble"], [(False, 1)], ["unknown_value"]),
        ("Quality", ["Z9"], [(False, 1)], ["unknown_value"]),
        ("Sign", ["-"], [(False, 1)], ["unknown_column"]),
        ("Service Address", ["1 Main St"], [(False, 1)], []),
    ],
)
def test_a_column_is_used_or_harmless_or_named(read, column, cells, rows, notes):
    text = f"account,start,kwh,{column}\n"
    text += "".join(f"L1,7/2/2025 12:00,{n},{cell}\n" for n, cell in enumerate(cells, 1))
    loaded = read("meter", text, "interval_minutes = 60")
    assert (loaded.pick("is_export", "kwh"), loaded.notes) == (rows, notes)


def test_a_title_or_an_option_is_used_or_named(read):
    text = "account,start,kwh\nL1,7/2/2025 12:00,1\nL1,7/2/2025 13:00,2\n"
    assert read("meter", "Channel: Received\n" + text).column("is_export") == [True, True]
    assert read("meter", "Meter Number:,007\n" + text).column("meter_id") == ["007", "007"]
    assert read("meter", "Cumulative register reads\n" + text).notes == ["title_not_read"]
    assert read("meter", text, 'timestamps = "end"').notes == ["option_not_used"]
    assert read("meter", text, 'unit = "MW"').notes == ["option_not_used"]
    assert read("nbt_prices", "month,price\n2025-07,9\n", 'unit = "MW"').notes == [
        "option_not_used"
    ]
    assert read("meter", text.replace("L1", "4.56789E+11")).notes == ["id_rounded"]


@pytest.mark.parametrize("name", ["Meter Number", "meter_id", "Service Point ID"])
@pytest.mark.parametrize(("title", "options"), [("", SITE), ("Account Number,L1\n", "")])
def test_a_lone_column_of_meters_is_the_location_until_it_is_renamed(read, name, title, options):
    text = f"{title}{name},start,kwh\nM1,7/2/2025 12:00,1\nM1,7/2/2025 13:00,1\n"
    loaded = read("meter", text, options)
    assert set(loaded.pick("location_id", "meter_id")) == {("M1", None)}
    assert loaded.notes == ["location_assumed"]
    for target, ids in {"meter_id": ("L1", "M1"), "location_id": ("M1", None)}.items():
        line = f'columns = {{ "{name}" = "{target}" }}'
        assert line in loaded.reading.notes[0].message
        advised = read("meter", text, options + line)
        assert (set(advised.pick("location_id", "meter_id")), advised.notes) == ({ids}, [])


def with_column(name, cells):
    rows = (f"L1,7/{1 + n // 24}/2025 {n % 24}:00,0,{cell}\n" for n, cell in enumerate(cells))
    return f"account,start,kwh,{name}\n{''.join(rows)}"


@pytest.mark.parametrize(
    ("column", "missing", "real"),
    [
        ("Notes", ["Interval missing", "Meter data unavailable"], ["Cost not available", "Bad"]),
        ("Quality", ["Usage Missing", "Not read", "INVALID_READ", "Read error"], ["Gap filled"]),
    ],
)
def test_the_ways_to_say_that_a_reading_is_missing(read, column, missing, real):
    loaded = read("meter", with_column(column, missing + real))
    assert loaded.column("is_flagged_missing") == [True] * len(missing) + [False] * len(real)
    assert loaded.notes == []


@pytest.mark.parametrize(("column", "usual"), [("Quality", "A"), ("Type", "Electric usage")])
def test_an_unknown_word_is_named_however_late_it_comes(read, column, usual):
    [note] = read("meter", with_column(column, [usual] * 300 + ["X"])).reading.notes
    assert (note.rule, note.line) == ("unknown_value", 302)
    assert f"{column} is X" in note.message


@pytest.mark.parametrize(
    ("column", "cells", "notes"),
    [
        ("Service Type", ["Small Gen Service"] * 2, []),
        ("Description", ["Main feed"] * 2, []),
        ("Description", ["Solar generation"] * 2, ["unknown_column"]),
        ("Source", ["AMI", "AMI", "Forecast"], ["rows_left_out", "unknown_value"]),
        ("Meter Number", ["A", "A", "", ""], ["meter_assumed"]),
    ],
)
def test_cells_that_may_change_what_a_row_means(read, column, cells, notes):
    loaded = read("meter", with_column(column, cells))
    assert (any(loaded.column("is_export")), loaded.notes) == (False, notes)


def test_titles_that_name_a_meter_a_service_or_a_clock(read):
    text = "time,kwh\n7/2/2025 12:00,1\n7/2/2025 13:00,2\n"
    for title in ("Account Number,42,Meter Number,7", "Account: 42,Meter Serial: 7"):
        assert read("meter", f"{title}\n{text}").pick("location_id", "meter_id")[0] == ("42", "7")
    assert read("meter", f"Meter,M1,M2\n{text}", SITE).column("meter_id") == [None, None]
    for title in ("Service,Gas", "Channel,2"):
        assert read("meter", f"{title}\n{text}", SITE).notes == ["title_not_read"]
    assert read("meter", f"Baltimore Gas and Electric\n{text}", SITE).notes == []
    assert 'time_zone = "Central"' in read.refusal("meter", f"Time Zone,CT\n{text}", SITE).message


@pytest.mark.parametrize(
    ("names", "time"),
    [("DATE", "2025-07-02T16:{}:00"), ("Year|Month|Day|Hour|Minute", "2025|7|2|16|{}")],
)
def test_ghcnh_is_in_utc_and_celsius_and_doubted_values_are_missing(read, names, time):
    text = f"STATION|{names}|temperature|temperature_Quality_Code|wind_speed\n"
    text += f"USW1|{time.format(10)}|30|5|2\nUSW1|{time.format(54)}|55|7|2\n"
    loaded = read("weather", text, 'station = "RIC"')
    assert loaded.pick("station", "observed_at_utc", "temperature_f") == [
        ("RIC", "07-02 16:10", 86),
        ("RIC", "07-02 16:54", None),
    ]
    assert (loaded.notes, read("weather", text).notes) == ([], ["station_assumed"])


def test_asos_marks_a_gap_with_m(read):
    text = "station,valid(UTC),tmpc,relh\nORD,2025-07-02 16:51,25,40\nORD,2025-07-02 17:51,M,M\n"
    assert read("weather", text).pick("observed_at_utc", "temperature_f") == [
        ("07-02 16:51", 77),
        ("07-02 17:51", None),
    ]


@pytest.mark.parametrize(
    "days", [["2023-06-30", "2024-06-30"], ["7/5/2024", "7/12/2024", "7/19/2024", "7/26/2024"]]
)
def test_annual_and_weekly_fuel_prices_are_not_daily_ones(read, days):
    text = "Date,Henry Hub Natural Gas Spot Price\n" + "".join(f"{day},2.5\n" for day in days)
    assert "daily or the monthly" in read.refusal("fuel_prices", text).message


def test_a_workbook_of_monthly_fuel_prices_is_monthly(read):
    rows = [["Date", "Henry Hub Natural Gas Spot Price"], *([date(2024, m, 15), 2] for m in (6, 7))]
    assert read("fuel_prices", workbook(Data_1=rows)).column("is_monthly_mean") == [True, True]


def test_each_locations_column_may_have_its_own_quality(read):
    text = "time,L1 (kW),L1 Quality,L2\n7/2/2025 12:00,0,Missing,2\n7/2/2025 13:00,1,E,3\n"
    loaded = read("meter", text + "7/2/2025 14:00,4,Z9,5\n")
    assert sorted(loaded.pick("location_id", "kwh", "is_flagged_missing", "is_estimated")) == [
        ("L1", 0, True, False),
        ("L1", 1, False, True),
        ("L1", 4, False, False),
        *(("L2", kwh, False, False) for kwh in (2, 3, 5)),
    ]
    assert loaded.notes == ["unknown_value"]


def test_a_multiplier_does_not_hide_a_run_of_nines(read):
    values = {-999: True, 9999: True, 99999.9: True, 999: False, 9998: False, "": False}
    rows = "".join(f"L1,7/2/2025 {hour}:00,{value},40\n" for hour, value in enumerate(values))
    loaded = read("meter", "account,start,kwh,multiplier\n" + rows, "apply_multiplier = true")
    assert loaded.column("is_flagged_missing") == list(values.values())


def test_a_sheet_named_for_a_download_is_not_the_export_channel(read):
    sheets = {"Usage_June": "2025-06-30 12:00", "Data_Export": "2025-07-01 12:00"}
    book = workbook(**{name: [["Start", "kWh"], [time, 1]] for name, time in sheets.items()})
    loaded = read("meter", book, SITE + "interval_minutes = 60")
    assert (loaded.column("is_export"), loaded.notes) == ([False, False], ["channel_assumed"])
