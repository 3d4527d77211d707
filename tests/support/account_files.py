"""Seeded meter files of one account each, in the layouts that utilities use, some with a flaw."""

import gzip
import io
import random
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from itertools import groupby
from zoneinfo import ZoneInfo

from openpyxl import Workbook

EASTERN = ZoneInfo("America/New_York")
SUMMER, AUTUMN, SPRING = date(2025, 7, 1), date(2025, 11, 1), date(2025, 3, 8)


@dataclass
class File:
    header: list[str]
    rows: list[list[str]]
    titles: list[str] = field(default_factory=list)
    options: str = ""
    delimiter: str = ","
    ending: str = "\n"
    packing: str = ""

    def content(self):
        if self.packing == "xlsx":
            book, file = Workbook(), io.BytesIO()
            for row in [self.header, *self.rows]:
                book.active.append(row)
            book.save(file)
            return file.getvalue()
        lines = [*self.titles, *map(self.delimiter.join, [self.header, *self.rows]), ""]
        text = self.ending.join(lines)
        if self.packing == "gzip":
            return gzip.compress(text.encode(), mtime=0)
        return text.encode(self.packing or "utf-8")


def starts(days, minutes=60):
    """Each interval of those days, on the Eastern clock."""
    for day in days:
        at = datetime.combine(day, time(), EASTERN).astimezone(UTC)
        while (local := at.astimezone(EASTERN)).date() == day:
            yield local
            at += timedelta(minutes=minutes)


def _kwh(rng):
    return f"{rng.uniform(1, 900):.2f}"


def named(rng, site, days):
    times = starts(days, rng.choice([60, 60, 15]))
    rows = [[site, f"{at:%Y-%m-%d %H:%M}", _kwh(rng)] for at in times]
    return File(["location_id", "interval_start", "kwh"], rows)


def unnamed(rng, site, days):
    rows = [[f"{at:%m/%d/%Y %H:%M}", _kwh(rng)] for at in starts(days)]
    return File(["Timestamp", "kWh"], rows, options=f'location = "{site}"')


def green_button(rng, site, days):
    rows = [
        ["Electric usage", f"{at:%Y-%m-%d}", f"{at:%H:%M}", f"{at:%H}:59", "kWh", "", _kwh(rng)]
        for at in starts(days)
    ]
    for row in rng.sample(rows, rng.choice([0, 0, 3])):
        row[4:6] = rng.choice([["kVARh", ""], ["kW", ""], ["kWh", "This data was estimated"]])
    titles = ["Name,A shop", 'Address,"1 Main St, Town"', f"Account Number,{site}", ""]
    return File(["TYPE", "DATE", "START TIME", "END TIME", "UNITS", "NOTES", "USAGE"], rows, titles)


def ends(rng, site, days):
    form = rng.choice(["%Y-%m-%d %H:%M", "%Y-%m-%d %H:%M", "%Y-%m-%d %H:%M%z"])
    times = [*starts(days), next(starts([days[-1] + timedelta(1)]))][1:]
    rows = [[site, "M1", at.strftime(form), _kwh(rng)] for at in times]
    return File(["account", "meter", "interval end", "kwh"], rows)


def hours_ending(rng, site, days):
    is_counted, quality = rng.random() < 0.5, rng.choice(["A", "A", "E", "Q7"])
    rows = [
        [f"{day:%m/%d/%Y}", str(count if is_counted else at.hour + 1), quality, _kwh(rng)]
        for day in days
        for count, at in enumerate(starts([day]), 1)
    ]
    titles = [f"Account:,{site}", f"Meter:,{rng.randrange(100)}"]
    return File(["Date", "Hour Ending", "Quality", "Usage (kWh)"], rows, titles)


def day_rows(rng, site, days):
    rows = [
        [site, f"{day:%m/%d/%Y}", *([_kwh(rng) for _ in hours] + ["", ""])[:25]]
        for day, hours in groupby(starts(days), datetime.date)
    ]
    return File(["Account", "Date", *(f"HE{hour}" for hour in range(1, 26))], rows)


def own_column(rng, site, days):
    return File(["time", site], [[f"{at:%Y-%m-%d %H:%M}", _kwh(rng)] for at in starts(days)])


def two_channels(rng, site, days):
    exports = rng.random() < 0.5
    rows = [
        [site, f"{at:%Y-%m-%d %H:%M}", _kwh(rng) if exports else "", _kwh(rng)]
        for at in starts(days)
    ]
    return File(["account", "start", "received kWh", "delivered kWh"], rows, ending="\r\n")


def semicolons(rng, site, days):
    file = named(rng, site, days)
    for row in file.rows:
        row[-1] = row[-1].replace(".", ",")
    file.delimiter = ";"
    return file


LAYOUTS = (
    *(named, unnamed, green_button, ends, hours_ending),
    *(day_rows, own_column, two_channels, semicolons),
)


def _cell(column, text):
    def change(rng, file):
        rng.choice(file.rows)[column] = text

    return change


def _rows(make):
    def change(rng, file):
        file.rows = make(rng, file, file.rows)

    return change


def _values(make):
    return _rows(lambda rng, _, rows: [[*row[:-1], make(rng, row[-1])] for row in rows])


def _set(**attributes):
    return lambda _, file: vars(file).update(attributes)


def _option(line):
    return lambda _, file: vars(file).update(options=f"{file.options}\n{line}")


def _replacing(old, new):
    return _rows(lambda _, __, rows: [[cell.replace(old, new) for cell in row] for row in rows])


FLAWS = (
    *(_cell(-1, text) for text in ("", "n/a", "1e9", '"1,234.5"', '"7', " 5 ", '""', "1,2")),
    *(_cell(0, text) for text in ("", "Other", '="007"')),
    _cell(1, "2025-03-09 02:30"),
    _rows(lambda _, file, rows: [*rows, ["Total", *[""] * (len(file.header) - 2), "99"]]),
    _rows(lambda _, __, rows: [*rows, [], ["Generated by the portal"]]),
    _rows(lambda _, __, rows: [*rows[:2], [], *rows[2:]]),
    _rows(lambda _, file, rows: [*rows[:2], file.header, *rows[2:]]),
    _rows(lambda _, __, rows: [[f'"{cell}"' for cell in row] for row in rows]),
    _rows(lambda _, __, rows: [[*row, ""] for row in rows]),
    _rows(lambda _, __, rows: rows[::-1]),
    _rows(lambda _, __, rows: rows[::2]),
    _rows(lambda _, __, rows: rows[:3]),
    _rows(lambda _, __, rows: []),
    _values(lambda rng, text: rng.choice([text, ""])),
    _values(lambda _, text: text.replace(",", ".")),
    _values(lambda rng, _: f'"{rng.randrange(1, 9)},{rng.randrange(100, 999)}"'),
    _values(lambda _, text: f'"{text.replace(".", ",")}"'),
    _replacing("07/02/", "08/01/"),
    _replacing(":00", ":10"),
    *(_set(ending=ending) for ending in ("\r\n", "\r")),
    *(_set(packing=packing) for packing in ("utf-8-sig", "utf-16", "gzip", "xlsx")),
    *map(_option, ('time_zone = "Central"', 'unit = "kW"', 'missing = ["n/a"]', 'station = "X"')),
)


def sound(rng, layout, first_day):
    """Few sites, so that files overlap."""
    days = [first_day + timedelta(number) for number in range(rng.choice([2, 3]))]
    return layout(rng, rng.choice(["L1", "L2", "0042"]), days)


def mixture(seed, count):
    """Most have a flaw, and each flaw is used before any is used again."""
    rng = random.Random(seed)
    flaws = [*FLAWS, *[None] * 8]
    rng.shuffle(flaws)
    for number in range(count):
        file = sound(rng, rng.choice(LAYOUTS), rng.choice([SUMMER, AUTUMN, SPRING]))
        if flaw := flaws[number % len(flaws)]:
            flaw(rng, file)
        yield file
