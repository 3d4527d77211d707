"""Files as their publishers issue them, against totals taken with the standard library alone."""

import csv
import math
import re
from datetime import UTC, datetime, timedelta

import pytest

from support.desk import NO_PJM_DATA, PJM_DATA

LAYOUTS = PJM_DATA / "layouts"

pytestmark = pytest.mark.skipif(not LAYOUTS.is_dir(), reason=NO_PJM_DATA)


def published(pattern):
    [path] = LAYOUTS.glob(pattern)
    return path


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def total(loaded, column, **where):
    rows = (row for row in loaded.rows if where.items() <= row.items())
    return pytest.approx(math.fsum(row[column] or 0 for row in rows))


def is_unbroken(times, minutes):
    return times == [times[0] + timedelta(minutes=minutes * n) for n in range(len(times))]


def test_hourly_prices_with_superseded_rows(read):
    path = published("rt_hrl_lmps_*")
    loaded = read("lmp", path)
    current = [float(r["total_lmp_rt"]) for r in table(path) if r["row_is_current"] == "True"]
    assert total(loaded, "lmp_usd_per_mwh", row_is_current=True) == sum(current)
    assert loaded.column("row_is_current").count(False) == 24
    assert len(set(loaded.column("interval_start_utc"))) == 366 * 24


def test_both_markets_in_a_row(read):
    path = published("rt_da_monthly_lmps_*")
    loaded = read("lmp", path)
    for market in ("da", "rt"):
        prices = [float(row[f"total_lmp_{market}"]) for row in table(path)]
        assert total(loaded, "lmp_usd_per_mwh", market=market) == sum(prices)
    assert is_unbroken(sorted(set(loaded.column("interval_start_utc"))), 60)


def test_metered_load_by_area(read):
    path = published("hrl_load_metered_*")
    loaded, rows = read("zone_load", path), table(path)
    for zone in ("AEP", "RTO"):
        megawatts = [float(row["mw"]) for row in rows if row["zone"] == zone]
        assert total(loaded, "mw", zone=zone) == sum(megawatts)
    assert len(loaded.rows) == len(rows)
    assert is_unbroken(sorted(set(loaded.column("hour_start_utc"))), 60)


def test_green_button_csv(read):
    path = published("bge_green_button_*")
    loaded, rows = read("meter", path, 'location = "L1"'), table(path)
    assert total(loaded, "kwh") == sum(float(row["USAGE"]) for row in rows)
    assert loaded.column("is_estimated") == ["estimated" in row["NOTES"] for row in rows]
    times = loaded.column("interval_start_utc")
    assert (times, set(loaded.column("interval_minutes"))) == (sorted(set(times)), {60})
    assert len(times) == len(rows)


def test_green_button_xml(read):
    path = published("espi_*")
    pattern = r"<IntervalReading>.*?<start>(\d+)<.*?<value>(\d+)<"
    readings = re.findall(pattern, path.read_text(encoding="utf-8"), re.DOTALL)
    loaded = read("meter", path, 'location = "L1"')
    assert loaded.column("kwh") == [int(watt_hours) / 1000 for _, watt_hours in readings]
    starts = [time.replace(tzinfo=UTC).timestamp() for time in loaded.column("interval_start_utc")]
    assert starts == [int(start) for start, _ in readings]


def test_kilowatts_with_no_header(read):
    path = published("test_kw.csv")
    assert 'unit = "kW"' in read.refusal("meter", path, 'location = "L1"').message
    loaded = read("meter", path, 'location = "L1"\nunit = "kW"')
    kilowatts = [float(line.split(",")[1]) for line in path.read_text().splitlines()]
    assert loaded.column("kwh") == [None if math.isnan(kw) else kw / 4 for kw in kilowatts]
    assert is_unbroken(loaded.column("interval_start_utc"), 15)


def test_isd_lite(read):
    path = published("isdlite_*")
    lines = [list(map(int, line.split())) for line in path.read_text().splitlines()]
    loaded = read("weather", path, 'station = "RIC"')
    assert loaded.column("observed_at_utc") == [
        datetime(*line[:4]) - timedelta(minutes=5) for line in lines
    ]
    degrees = [None if line[4] == -9999 else line[4] * 0.18 + 32 for line in lines]
    assert loaded.column("temperature_f") == pytest.approx(degrees)


@pytest.mark.parametrize(
    ("pattern", "station", "hours", "scale", "zero"),
    [("lcd_v1_*", "ATL", 5, 1, 0), ("lcd_v2_*", "LNK", 6, 1.8, 32)],
)
def test_lcd(read, pattern, station, hours, scale, zero):
    path = published(pattern)
    expected = {}
    for row in table(path):
        if degrees := row["HourlyDryBulbTemperature"]:
            time = datetime.fromisoformat(row["DATE"]) + timedelta(hours=hours)
            expected.setdefault(time, float(degrees) * scale + zero)
    loaded = read("weather", path)
    assert loaded.column("observed_at_utc") == list(expected)
    assert loaded.column("temperature_f") == pytest.approx(list(expected.values()))
    assert set(loaded.column("station")) == {station}
