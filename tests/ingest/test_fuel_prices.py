"""The shapes of the EIA's downloads, with made-up prices."""

from datetime import date

import pytest

from negawatt.ingest.contract import Refusal

TITLE = "Henry Hub Natural Gas Spot Price"
COLUMNS = ("series", "kind", "date", "price", "is_monthly_mean")


@pytest.mark.parametrize(
    ("text", "first", "is_monthly"),
    [
        (f"{TITLE}\nDay,{TITLE} $/MMBtu\n07/03/2024,2.5\n07/04/2024,\n", date(2024, 7, 3), None),
        (f"{TITLE}\nMonth,{TITLE} $/MMBtu\nJul 2024,2.5\nJun 2024,\n", date(2024, 7, 1), True),
        (f"Date,{TITLE} ($)\n2024-07-15,2.5\n2024-08-15,\n", date(2024, 7, 1), True),
    ],
)
def test_a_titled_column_names_its_series(read, text, first, is_monthly):
    rows = read("fuel_prices", text).rows

    assert [tuple(row[name] for name in COLUMNS) for row in rows] == [
        ("henry_hub", "spot", first, 2.5, is_monthly)
    ]


def test_bare_dates_and_prices_must_be_named(read):
    text = "Date,Price\n2025-07-01,61\n"

    named = read("fuel_prices", text, 'series = "coal_napp"\nkind = "forward"')

    assert named.pick("series", "kind") == [("coal_napp", "forward")]
    with pytest.raises(Refusal):
        read("fuel_prices", text)
