"""Data Miner's JSON, its unverified hourly prices, and exports that it cut off."""

import json
from datetime import datetime, timedelta

import pytest

ITEMS = [
    {
        "datetime_beginning_utc": f"2025-07-02T{hour}:00:00",
        "pnode_id": 34964545,
        "zone": None,
        "total_lmp_rt": price,
        "row_is_current": is_current,
    }
    for hour, price, is_current in [(18, 21.125, True), (19, -4, False), (20, None, True)]
]


@pytest.mark.parametrize(
    "data",
    [
        json.dumps({"links": [{"rel": "self"}], "items": ITEMS, "totalRows": 3}, indent=2),
        json.dumps(ITEMS).encode("utf-8-sig"),
        json.dumps([dict(reversed(item.items())) for item in ITEMS], indent=1).encode("utf-16"),
    ],
    ids=["reply", "download", "saved by PowerShell"],
)
def test_json_loads_with_each_items_number_as_its_line(read, data):
    loaded = read("lmp", data)
    assert loaded.pick("line", "interval_start_utc", "lmp_usd_per_mwh", "row_is_current") == [
        (1, "07-02 18:00", 21.125, True),
        (2, "07-02 19:00", -4, False),
        (3, "07-02 20:00", None, True),
    ]
    assert (set(loaded.column("pnode_id")), loaded.notes) == ({"34964545"}, [])


def test_json_that_is_no_list_of_rows_is_named(read):
    assert "Access denied" in read.refusal("lmp", '{"message": "Access denied"}').message
    assert "JSON file" in read.refusal("lmp", json.dumps(ITEMS)[:-9]).message
    assert "JSON file" in read.refusal("lmp", '{"a":' + "[" * 200_000).message
    assert read("nbt_prices", "[Report]\nmonth,price\n2025-07,1\n").column("price") == [1]


def test_one_page_of_a_longer_reply_is_doubted_at_its_end(read):
    [note] = read("lmp", json.dumps({"items": ITEMS, "totalRows": 7})).reading.notes
    assert (note.rule, note.line) == ("export_cut_off", 3)


@pytest.mark.parametrize(("count", "lines"), [(49_999, []), (50_000, [50_001]), (50_001, [])])
def test_an_export_of_exactly_50000_rows_is_doubted_at_its_end(read, count, lines):
    times = [datetime(2025, 7, 1) + timedelta(hours=n) for n in range(100)]
    text = "datetime_beginning_utc,pnode_id,total_lmp_da,total_lmp_rt\n"
    text += "".join(f"{times[n % 100]},{n // 100},30,31\n" for n in range(count))
    notes = read("lmp", text).reading.notes
    assert [note.line for note in notes if note.rule == "export_cut_off"] == lines


def test_unverified_hourly_prices_take_their_zones_ids(read):
    text = "datetime_beginning_utc,pnode_name,type,total_lmp_rt\n"
    nodes = ["DOM,ZONE,50", "PJM-RTO,ZONE,40", "WESTERN HUB,HUB,60", "BGE,LOAD,70"]
    loaded = read("lmp", text + "".join(f"7/2/2025 6:00:00 PM,{node}\n" for node in nodes))
    assert loaded.pick("pnode_id", "lmp_usd_per_mwh", "is_verified") == [
        ("34964545", 50, False),
        ("1", 40, False),
    ]
    assert [(note.rule, note.line) for note in loaded.reading.notes] == [("rows_left_out", 4)]


@pytest.mark.parametrize(
    ("name", "is_verified"),
    [("rt_fivemin_mnt_lmps (2).csv", True), ("rt_da_monthly_lmps.csv", True), ("mine.csv", None)],
)
def test_a_settlement_feed_is_known_by_its_name(read, name, is_verified):
    text = "datetime_beginning_utc,pnode_id,system_energy_price_rt,total_lmp_rt\n"
    text += "7/2/2025 6:00:00 PM,1,50,55\n"
    assert read("lmp", text, name=name).column("is_verified") == [is_verified]
