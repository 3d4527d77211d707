"""What a run says that it lacks, on tables with the warehouse's own columns."""

import pytest

from negawatt.database import connect, literal
from negawatt.lacks import lacks

ENERGY = "locations registrations meter dispatch lmp nbt_prices"
CAPACITY = "locations registrations nominations capacity_commitments"


@pytest.fixture(scope="module")
def empty_marts(demo):
    connection = connect()
    connection.execute(f"attach {literal(demo.workspace.warehouse)} as demo (read_only)")
    connection.execute("create schema marts")
    tables = "select table_name from duckdb_tables() where schema_name = 'marts'"
    for (name,) in connection.execute(tables).fetchall():
        connection.execute(f"create table marts.{name} as from demo.marts.{name} limit 0")
    connection.execute("detach demo")
    yield connection
    connection.close()


def registered(program):
    return "dim_registrations", f"'{program}' as program"


def day(status, usd="null"):
    return "economic_settlement_days", f"'{status}' as status, {usd} as rt_credit_usd"


def amount(area, status, usd="null"):
    return "amounts", f"'{area}' as area, '{status}' as status, {usd} as amount_usd"


@pytest.mark.parametrize(
    ("feeds", "rows", "expected"),
    [
        ("", [], {"Every area": "locations"}),
        ("meter lmp", [], {"Economic energy": "locations"}),
        ("meter lmp locations", [], {"Economic energy": "registrations"}),
        (
            "meter locations registrations",
            [registered("economic")],
            {"Economic energy": "dispatch"},
        ),
        (ENERGY, [registered("economic"), day("missing_price")], {"Economic energy": "lmp"}),
        (ENERGY, [registered("economic"), day("missing_price"), day("estimated", 0)], {}),
        (ENERGY, [registered("economic"), day("after_as_of")], {}),
        (
            ENERGY,
            [registered("emergency_full")],
            {"Economic energy": "registrations", "Capacity": "nominations"},
        ),
        (
            f"{CAPACITY} meter lmp",
            [registered("emergency_full"), amount("capacity", "estimated", 5)],
            {},
        ),
        (
            CAPACITY,
            [registered("emergency_full"), amount("capacity", "missing_parameters")],
            {"Capacity": "capacity_parameters"},
        ),
        (
            "locations registrations meter",
            [registered("emergency_energy_only")],
            {"Emergency energy": "events"},
        ),
        ("locations meter prd_commitments", [], {"Price responsive demand": "prd_registrations"}),
        ("zone_load", [], {"Peak load contributions": "locations"}),
        ("sell_offer_sites", [], {"Sell offer plans": "sell_offer_plans"}),
        ("generator_offers nbt_prices", [], {"Net Benefits Test": "fuel_prices"}),
        ("generator_offers fuel_prices", [], {"Net Benefits Test": None}),
    ],
)
def test_the_next_file_of_each_area_that_is_begun(empty_marts, feeds, rows, expected):
    loads = [("loads", f"'{f}' as feed, 'current' as state, 1 as row_count") for f in feeds.split()]
    empty_marts.begin()
    for table, values in [*loads, *rows]:
        empty_marts.execute(f"insert into marts.{table} by name select {values}")

    found = lacks(empty_marts)

    empty_marts.rollback()
    assert {row["area"]: row["feed"] for row in found} == expected


def test_the_demo_lacks_nothing(demo):
    assert "No result yet" not in demo.output
