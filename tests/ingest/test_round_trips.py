"""One seeded series, written in each layout and each container, reads back as the same hours."""

import csv
import gzip
import io
import random
import zipfile
from collections import defaultdict
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import openpyxl
import pandas as pd
import pytest

EASTERN = ZoneInfo("America/New_York")
IDS = ("007", "NA", "Café 1e5")
# The day before each of: both clock changes, a leap day and a new year.
FIRST_DAYS = (date(2025, 3, 8), date(2025, 11, 1), date(2024, 2, 28), date(2021, 11, 6))
TIME_FORMS = ("%Y-%m-%d %H:%M", "%m/%d/%Y %I:%M:%S %p", "%Y-%m-%dT%H:%M:%S.000", "%d-%b-%y %H:%M")
PER_KWH = {"kWh": 1, "Wh": 1000, "MWh": 0.001, "kW": 1, "MW": 0.001}


class Series:
    """Three days of readings for three locations, with a few gaps."""

    def __init__(self, seed, minutes=None):
        self.random = random.Random(seed)
        self.minutes = minutes or self.random.choice([5, 15, 30, 60])
        self.unit = self.random.choice(list(PER_KWH))
        self.form = self.random.choice(TIME_FORMS)
        self.step = timedelta(minutes=self.minutes)
        first = FIRST_DAYS[seed % len(FIRST_DAYS)]
        start, end = (
            datetime.combine(first + timedelta(days), time(), EASTERN).astimezone(UTC)
            for days in (0, 3)
        )
        self.starts = [start + n * self.step for n in range((end - start) // self.step)]
        self.kwh = {
            (location, moment): self.random.randrange(1, 200_000) / 100
            for location in IDS
            for moment in self.starts
        }
        for moment in self.random.sample(self.starts[:20], 3):
            self.kwh[IDS[0], moment] = None

    def value(self, location, moment):
        kwh = self.kwh[location, moment]
        per_hour = 1 if self.unit.endswith("h") else 60 / self.minutes
        return None if kwh is None else round(kwh * PER_KWH[self.unit] * per_hour, 8)

    def local(self, moment):
        return moment.astimezone(EASTERN)


def long(series, stamp=None, header="Interval Start", options=""):
    stamp = stamp or (lambda moment: series.local(moment).strftime(series.form))
    rows = [[who, stamp(when), series.value(who, when)] for who, when in series.kwh]
    return [["Account", header, f"Usage ({series.unit})"], *rows], options


def long_with_offsets(series):
    return long(series, lambda moment: series.local(moment).isoformat())


def long_in_epoch_seconds(series):
    return long(series, lambda moment: str(int(moment.timestamp())))


def long_in_standard_time(series):
    def stamp(moment):
        return (moment - timedelta(hours=5)).strftime(series.form)

    return long(series, stamp, options="standard_time = true")


def long_by_interval_end(series):
    def stamp(moment):
        return series.local(moment + series.step).strftime(series.form)

    return long(series, stamp, "timestamp", 'timestamps = "end"')


def wide(series):
    rows = [
        [series.local(when).strftime(series.form), *(series.value(who, when) for who in IDS)]
        for when in series.starts
    ]
    return [["Timestamp", *IDS], *rows], f'unit = "{series.unit}"'


def green_button(series):
    rows = [["TYPE", "Account", "DATE", "START TIME", "END TIME", "USAGE", "UNITS"]]
    for who, when in series.kwh:
        start = series.local(when)
        end = start + series.step - timedelta(minutes=1)
        clocks = [f"{start:%Y-%m-%d}", f"{start:%H:%M}", f"{end:%H:%M}"]
        rows.append(["Electric usage", who, *clocks, series.value(who, when), series.unit])
    return rows, ""


def day_rows(series):
    width = 1500 // series.minutes
    days = defaultdict(list)
    for who, when in series.kwh:
        days[who, f"{series.local(when):%m/%d/%Y}"].append(series.value(who, when))
    rows = [[*key, series.unit, *(values + [None] * width)[:width]] for key, values in days.items()]
    return [["Account", "Date", "UOM", *map(str, range(1, width + 1))], *rows], 'hour_25 = "last"'


def hour_ending(series):
    rows = [["account", "date", "hour ending", series.unit]]
    for who, when in series.kwh:
        start = series.local(when)
        rows.append([who, f"{start:%Y-%m-%d}", str(start.hour + 1), series.value(who, when)])
    return rows, ""


def delimited(rows, delimiter=",", encoding="utf-8", number=repr, titles=()):
    text = io.StringIO()
    cells = ([number(cell) if isinstance(cell, float) else cell for cell in row] for row in rows)
    csv.writer(text, delimiter=delimiter).writerows([*titles, *cells])
    return text.getvalue().encode(encoding)


def european(number):
    return f"{number:,.8f}".translate(str.maketrans(",.", ".,"))


def as_zip(rows):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("readings.csv", delimited(rows, number="{:,.8f}".format))
    return data.getvalue()


def as_xlsx(rows):
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in [["Interval report"], [], *rows]:
        sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


LAYOUTS = (long, long_with_offsets, long_in_epoch_seconds, long_in_standard_time,
           long_by_interval_end, wide, green_button, day_rows, hour_ending)  # fmt: skip
CONTAINERS = {
    "csv": delimited,
    "utf-16 tsv": lambda rows: delimited(rows, "\t", "utf-16"),
    "european": lambda rows: delimited(rows, ";", "cp1252", european, [["Report, 2025"], []]),
    "gzip": lambda rows: gzip.compress(delimited(rows, encoding="utf-8-sig")),
    "zip": as_zip,
    "xlsx": as_xlsx,
    "parquet": lambda rows: pd.DataFrame(rows[1:], columns=rows[0]).to_parquet(),
}


def cases():
    """Every pair. The usual run takes each layout across one clock change."""
    for row, layout in enumerate(LAYOUTS):
        for column, container in enumerate(CONTAINERS):
            turn = (column - 2 * row) % len(CONTAINERS)
            marks = [] if turn == row % 2 else [pytest.mark.long]
            seed = 8 * (row * len(CONTAINERS) + column) + turn
            name = f"{layout.__name__}-{container}"
            yield pytest.param(layout, container, seed, marks=marks, id=name)


@pytest.mark.parametrize(("layout", "container", "seed"), list(cases()))
def test_the_same_series_comes_back(read, monkeypatch, layout, container, seed):
    series = Series(seed, 60 if layout is hour_ending else None)
    if series.random.random() < 0.5:
        monkeypatch.setattr("negawatt.ingest.data_rows.LARGE_CELLS", 0)
    rows, options = layout(series)
    loaded = read("meter", CONTAINERS[container](rows), options)
    found = {
        (row["location_id"], row["interval_start_utc"].replace(tzinfo=UTC)): row["kwh"]
        for row in loaded.rows
    }
    assert len(loaded.rows) == len(series.kwh)
    assert found == pytest.approx(series.kwh, abs=1e-6)
    assert set(loaded.column("interval_minutes")) == {series.minutes}
    assert loaded.notes == []
