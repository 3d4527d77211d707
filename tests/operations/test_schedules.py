from datetime import datetime
from zoneinfo import ZoneInfo

import dagster as dg
import pytest

from negawatt.defs import build_definitions
from support.desk import Desk


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("served"))
    return desk, build_definitions(desk.workspace).get_repository_def()


def _tick(repository, name, *moment):
    when = datetime(*moment, 7, tzinfo=ZoneInfo("America/New_York"))
    context = dg.build_schedule_context(scheduled_execution_time=when, repository_def=repository)
    requests = repository.get_schedule_def(name).evaluate_tick(context).run_requests
    return [request.run_config["resources"]["session"]["config"]["tasks"] for request in requests]


def test_only_the_close_waits_to_be_switched_on(served):
    statuses = {s.name: s.default_status.value for s in served[1].schedule_defs}
    assert statuses == {
        "daily_settlement": "RUNNING",
        "monthly_nbt": "RUNNING",
        "yearly_plc": "RUNNING",
        "monthly_close": "STOPPED",
    }


def test_the_close_is_of_last_month(served):
    assert _tick(served[1], "monthly_close", 2025, 1, 5) == [{"close": "2024-12"}]
    assert _tick(served[1], "monthly_close", 2025, 3, 5) == [{"close": "2025-02"}]


def test_the_threshold_is_of_next_month_once_there_are_offers(served):
    desk, repository = served
    assert _tick(repository, "monthly_nbt", 2025, 1, 10) == []
    desk.write("generator_offers", "unit_code\n")
    assert _tick(repository, "monthly_nbt", 2025, 1, 10) == [{"nbt": "2025-02"}]
    assert _tick(repository, "monthly_nbt", 2024, 12, 10) == [{"nbt": "2025-01"}]


def test_the_sensor_asks_for_one_run_once_a_change_has_stood_still(served):
    desk, repository = served
    sensor, cursor, instance = (
        repository.get_sensor_def("inbox"),
        None,
        dg.DagsterInstance.ephemeral(),
    )

    def look():
        nonlocal cursor
        context = dg.build_sensor_context(instance, cursor, repository_def=repository)
        tick = sensor.evaluate_tick(context)
        cursor = tick.cursor
        return len(tick.run_requests)

    desk.write("nbt_prices", "month,price\n")
    assert look() == 0
    desk.write("nbt_prices", "month,price\n2025-07,30\n")
    assert [look(), look(), look()] == [0, 1, 0]
    desk.set(skip_incomplete_days=True)
    assert [look(), look(), look()] == [0, 1, 0]
