"""The to-do list. Its models are run directly, on tables with the demo's own columns."""

import json
from contextlib import closing
from datetime import date
from types import SimpleNamespace

import jinja2
import pytest

from negawatt.common import bundle
from negawatt.common.database import connect, literal, records
from support.desk import negawatt

ENERGY = "locations registrations meter dispatch lmp nbt_prices"
CAPACITY = "locations registrations nominations capacity_commitments"
_MODELS = ("int_areas_without_results", "todo_items", "todo")
_MACROS = ("engine/text.sql", "engine/time.sql", "statements.sql", "todo.sql")


@pytest.fixture(scope="module")
def listed(demo):
    """Gives a model's rows as of 15 October 2025, from pairs of a table and a select list."""
    read = set()

    def table(*name):
        read.add(name[-1])
        return name[-1]

    macros = "".join((bundle.DBT_PROJECT / "macros" / name).read_text() for name in _MACROS)
    macros = macros.replace("macro amount_key(", "macro unused(")
    names = {"ref": table, "source": table, "target": SimpleNamespace(type="duckdb")}
    names["amount_key"] = lambda: ["provider", "zone", "item", "subject", "operating_date"]
    paths = {name: next(bundle.DBT_PROJECT.glob(f"models/*/todo/{name}.sql")) for name in _MODELS}
    models = {n: jinja2.Template(macros + p.read_text()).render(names) for n, p in paths.items()}
    with closing(connect()) as connection:
        for path in (demo.workspace.built_work, demo.workspace.warehouse):
            connection.execute(f"attach {literal(path)} (read_only)")
        tables = "select table_name, database_name, schema_name from duckdb_tables() order by 2"
        for name, *place in connection.execute(tables).fetchall():
            if name in read - set(models) and place[1] in ("marts", "intermediate", "run", "seeds"):
                is_kept = place[1] == "seeds" or name == "as_of"
                rows = f"from {'.'.join(place)}.{name} where {is_kept}"
                connection.execute(f"create or replace table {name} as {rows}")

        def run(model, rows):
            connection.begin()
            try:
                for name, values in rows:
                    connection.execute(f"insert into {name} by name select {values}")
                for name, sql in models.items():
                    connection.execute(f"create table {name} as {sql}")
                return records(connection, f"from {model}")
            finally:
                connection.rollback()

        yield run


def loads(feeds):
    return [("loads", f"'{f}' as feed, 'current' as state, 1 as row_count") for f in feeds.split()]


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
def test_the_next_file_of_each_area_that_is_begun(listed, feeds, rows, expected):
    found = listed("int_areas_without_results", [*loads(feeds), *rows])

    assert {row["area"]: row["feed"] for row in found} == expected


def test_an_area_that_only_a_doubt_holds_lacks_no_input(listed):
    rows = [*loads(ENERGY), registered("economic"), day("spike")]
    doubt = "'spike' as rule, 'f' as finding_id, 'doubt' as severity, false as is_accepted"

    assert [row["rule"] for row in listed("todo", rows)] == ["no_result"]
    assert [row["rule"] for row in listed("todo", [*rows, ("findings", doubt)])] == ["spike"]


def _amount(subject, day="2025-10-02"):
    return (
        f"'P' as provider, 'DOM' as zone, 'economic_rt_credit' as item, {subject} as subject, "
        f"date '{day}' as operating_date, date '{day[:7]}-01' as month, 'energy' as area"
    )


def _deadline(subject, due, status, usd="null"):
    return "deadlines", (
        f"'retest_request' as item, '{subject}' as subject, date '{due}' as due_date, "
        f"'{status}' as status, {usd} as at_stake_usd, 'Woe.' as consequence, '8.7' as section, "
        "'provider' as owed_by"
    )


def test_overdue_comes_first_then_dollars_and_like_rows_are_one(listed):
    many, doubt = "from range(1000) as each (n)", "'spike' as rule, 'f' || n as finding_id"
    doubted, aggregate, gap = "'doubt' as severity", _amount("'AGG'"), _amount("'R' || n")
    open_ = "false as is_closing"
    rows = [
        *loads("acceptances"),
        # A thousand doubts hold one amount, which is at stake once.
        ("findings", f"{doubt}, {doubted}, 'L' || n as subject, 'Odd.' as message, "
                     f"false as is_accepted {many}"),
        ("findings", f"'dead' as rule, 'g' as finding_id, {doubted}, true as is_accepted"),
        ("holds", f"{aggregate}, {doubt} {many}"),
        ("amounts", f"{aggregate}, -700 as provisional_usd"),
        ("holds", f"{gap}, 'missing_price' as rule {many}"),
        ("amounts", f"{gap} {many}"),
        ("holds", f"{_amount(repr('NO'))}, 'denied' as rule"),
        ("amounts", _amount("'NO'")),
        ("amounts", f"{_amount(repr('R1'), '2025-09-30')}, 800 as amount_usd"),
        ("amounts", f"{_amount(repr('R1'), '2025-08-30')}, 5 as amount_usd"),
        ("statements", "date '2025-08-01' as month"),
        ("statement_drift", "date '2025-08-01' as month, -3 as change_usd"),
        # August's customers only follow its drift. July's have moved by themselves.
        ("int_customer_differences", f"date '2025-08-01' as month, -2 as change_usd, {open_}"),
        ("int_customer_differences", f"date '2025-07-01' as month, -2 as change_usd, {open_}"),
        _deadline("late", "2025-10-14", "overdue"),
        _deadline("today", "2025-10-15", "open", 9000),
        _deadline("gone", "2025-10-01", "lapsed", 1),
        _deadline("done", "2025-10-20", "met", 1),
    ]  # fmt: skip

    found = sorted(listed("todo", rows), key=lambda row: row["priority"])

    assert [(r["kind"], r["subject"], r["at_stake_usd"], r["item_count"]) for r in found] == [
        ("deadline", "late", None, 1),
        ("deadline", "today", 9000, 1),
        ("unclosed_month", "2025-09", 800, 1),
        ("doubt", "L0", 700, 1000),
        ("drift", "2025-08", 3, 1),
        ("drift", "2025-07", 2, 1),
        ("missing_input", "R0 on 2025-10-02", None, 1000),
    ]
    assert found[-1]["action"] == (
        "Add the missing prices for R0 on 2025-10-02 to inbox/lmp/; likewise for 999 more."
    )
    assert "negawatt accept f0 " in found[3]["action"]


def test_the_command_the_summary_and_the_first_page_show_one_list(demo):
    rows = json.loads(negawatt("todo", "-w", demo.root, "--format", "json").stdout)
    page = (demo.workspace.reports / "index.html").read_text()

    assert [row["priority"] for row in rows] == list(range(1, len(rows) + 1))
    assert {r["kind"] for r in rows} == {
        *("deadline", "doubt", "missing_input", "drift", "unclosed_month", "warning")
    }
    assert "no_result" not in {row["rule"] for row in rows}
    assert rows[0]["action"] in demo.output
    assert rows[0]["subject"] in page.partition("To do")[2]


def test_june_drifts_by_its_corrected_rate_and_the_dead_meter_waits(demo):
    [drift] = demo.published("from marts.todo where kind = 'drift'")
    [doubt] = demo.published("from marts.todo where kind = 'doubt'")
    charged = demo.published(
        "from marts.amounts where operating_date = '2025-06-24' and item like '%deviation%'"
    )
    held = demo.published("from marts.amounts where area = 'energy' and month = '2025-10-01'")

    # The rate went from $0.75 to $2.24.
    moved = float(-sum(row["amount_usd"] for row in charged)) * (1 - 0.75 / 2.24)
    assert (drift["subject"], float(drift["at_stake_usd"])) == (
        "2025-06",
        pytest.approx(moved, abs=0.02),
    )
    assert {row["amount_usd"] for row in held} == {None}
    assert doubt["at_stake_usd"] == sum(abs(row["provisional_usd"]) for row in held) > 0


def test_next_months_capability_is_due_on_this_months_last_business_day(demo):
    rows = demo.published("from marts.deadlines where item = 'capability_report' order by subject")

    assert [(row["subject"], row["due_date"], row["status"]) for row in rows] == [
        ("DEMO-CSP-FIRM for 2025-11", date(2025, 10, 31), "open"),
        # This provider alone records its reports, so it alone has past ones.
        ("DEMO-CSP-LATE for 2025-09", date(2025, 8, 29), "met"),
        ("DEMO-CSP-LATE for 2025-10", date(2025, 9, 30), "late"),
        ("DEMO-CSP-LATE for 2025-11", date(2025, 10, 31), "open"),
        ("DEMO-CSP-SHORT for 2025-11", date(2025, 10, 31), "open"),
    ]


def test_a_retest_must_be_asked_for_within_45_days(demo):
    # The demo's test of 13 August fails, and 27 September is the 45th day after it.
    [row] = demo.published("from marts.deadlines where item = 'retest_request'")
    [charge] = demo.published(
        "from marts.amounts where provider = ? and item like '%test%'", row["provider"]
    )

    assert (row["due_date"], row["status"]) == (date(2025, 9, 27), "met")
    assert row["at_stake_usd"] == -charge["amount_usd"] > 0
