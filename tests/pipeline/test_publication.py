import pytest

from negawatt.common.database import connect, scalar
from negawatt.common.errors import NegawattError
from negawatt.pipeline.plan import load_plan
from negawatt.pipeline.publishing.publish import publish
from support.building import build
from support.rows import dispatch

pytestmark = pytest.mark.slow


def test_results_that_fail_a_check_are_not_published(desk):
    desk.write("dispatch", dispatch("R1", "2025-07-16", (15,)))
    desk.build()
    before = desk.workspace.warehouse.read_bytes()

    with desk.session() as session:
        session.connection.execute(
            "delete from marts.economic_settlement_days;"
            "delete from checks.outcomes; delete from checks.days"
        )
        with pytest.raises(NegawattError, match="dispatched_hour_unanswered"):
            publish(session, load_plan())

    assert desk.workspace.warehouse.read_bytes() == before


def test_a_partly_built_warehouse_is_not_published(desk):
    desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
    desk.build("staging.stg_nbt_prices")

    with desk.session() as session, pytest.raises(NegawattError, match="out of date"):
        publish(session, load_plan())

    assert not desk.workspace.warehouse.exists()


def test_an_open_reader_blocks_nothing_and_keeps_its_view(desk):
    desk.build()
    with connect(desk.workspace.warehouse, read_only=True) as analyst:
        desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
        rebuilt = desk.build()
        assert scalar(analyst, "select count(*) from marts.loads") == 0

    assert len(desk.published("from marts.loads")) == 1
    assert "staging.stg_nbt_prices" in rebuilt
    assert "marts.dim_hours" not in rebuilt


@pytest.mark.long
def test_a_step_after_publication_still_has_the_marts(desk):
    desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])

    with desk.session() as session:
        build(session, ())

        assert session.row_count("marts.loads") == 1


@pytest.mark.long
def test_a_build_that_could_not_take_its_marts_back_starts_again(desk, monkeypatch):
    def no_room(*_):
        raise OSError("No space left on device")

    desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
    desk.build()
    monkeypatch.setattr("negawatt.pipeline.publishing.marts_file.shutil.copyfile", no_room)

    assert "marts.dim_hours" in desk.build()
    assert len(desk.published("from marts.loads")) == 1


@pytest.mark.parametrize("statement", ["delete from marts.loads", None], ids=["edited", "deleted"])
@pytest.mark.long
def test_nothing_done_to_the_published_file_reaches_the_next(desk, statement):
    desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
    desk.build()
    if statement:
        with connect(desk.workspace.warehouse) as analyst:
            analyst.execute(statement)
    else:
        desk.workspace.warehouse.unlink()

    desk.build()

    assert len(desk.published("from marts.loads")) == 1


def test_opening_the_published_file_to_write_costs_no_rebuild(desk):
    desk.build()
    with connect(desk.workspace.warehouse) as analyst:
        analyst.execute("create temp table mine as from marts.loads")

    assert desk.build() == {}


def test_every_public_table_and_column_is_described_in_the_database(demo):
    described = demo.published(
        "select table_name, null as column_name, comment from duckdb_tables() "
        "where schema_name = 'marts' union all "
        "select table_name, column_name, comment from duckdb_columns() where schema_name = 'marts'"
    )
    assert len(described) > 80
    assert [row for row in described if not row["comment"]] == []
