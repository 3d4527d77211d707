"""Any selection of Dagster's assets gives what a whole run gives, or refuses."""

import random
from datetime import date, timedelta

import dagster as dg
import pytest

from negawatt.defs import build_definitions
from negawatt.defs.keys import asset_key, relation
from negawatt.defs.resource import run_config
from negawatt.pipeline.plan import load_plan
from support.marts import assert_as_fresh
from support.portfolio import AS_OF, EVENT_DAYS, SITES, loads, write_portfolio

MONEY = ("amounts", "economic_settlement_hours", "reduction_hours", "cbl_days", "cbl_hours")


def materialize(desk, names, *, checks=False):
    selection = dg.AssetSelection.assets(*map(asset_key, names))
    job = dg.define_asset_job("some", selection if checks else selection.without_checks())
    definitions = dg.Definitions.merge(
        build_definitions(desk.workspace), dg.Definitions(jobs=[job])
    )
    config = run_config(date.fromisoformat(AS_OF))
    config["loggers"] = {"console": {"config": {"log_level": "CRITICAL"}}}
    return definitions.resolve_job_def("some").execute_in_process(config, raise_on_error=False)


def refusal(result):
    """Why the first step failed; None if none did."""
    failures = result.get_step_failure_events()
    return failures[0].event_specific_data.error.to_string() if failures else None


def money(desk):
    return {table: desk.published(f"from marts.{table} order by all") for table in MONEY}


@pytest.mark.long
def test_a_model_that_goes_by_day_refuses_a_stale_parent_and_the_next_run_is_right(new_desk):
    desk, upstream = write_portfolio(new_desk()), load_plan().ancestors
    desk.build(as_of=AS_OF)
    before = money(desk)
    desk.write("meter", loads("A", EVENT_DAYS[0], EVENT_DAYS[0], seed=1), "01.csv")

    unread = materialize(desk, ["warehouse"])
    readings = materialize(desk, upstream(["marts.meter_hours"]), checks=True)
    alone = materialize(desk, ["intermediate.int_economic_hours"])
    reports = materialize(desk, ["reports"])

    assert "The loaded inputs are out of date" in refusal(unread)
    assert refusal(readings) is None
    assert "is out of date" in refusal(alone)
    assert "warehouse is out of date" in refusal(reports)
    assert money(desk) == before
    desk.build(as_of=AS_OF)
    assert money(desk)["amounts"] != before["amounts"]
    assert_as_fresh(desk, new_desk(), AS_OF)


@pytest.mark.long
@pytest.mark.parametrize("seed", [1])
def test_corrections_and_random_selections_end_as_a_fresh_build(new_desk, seed):
    rng, desk, plan = random.Random(seed), write_portfolio(new_desk()), load_plan()
    desk.build(as_of=AS_OF)
    paying = plan.ancestors(["marts.economic_settlement_days"])
    moved = sorted(name for name in paying if "marts.meter_hours" in plan.ancestors([name]))
    by_day = [name for name in moved if plan.nodes.get(name) and plan.nodes[name].day]
    outcomes = set()
    for number in range(1, 4):
        day = date(2025, 7, 8) + timedelta(rng.randrange(17))
        desk.write("meter", loads(rng.choice(SITES), day, day, seed=number), f"{number:02}.csv")
        for names in (
            plan.ancestors([rng.choice(moved)]),
            rng.sample(by_day, 2),
            plan.ancestors([rng.choice(by_day)]) - {rng.choice(moved)},
        ):
            why = refusal(materialize(desk, names))
            assert why is None or "out of date" in why, why
            outcomes.add(why is None)

    desk.build(as_of=AS_OF)

    assert outcomes == {True, False}
    assert_as_fresh(desk, new_desk(), AS_OF)


@pytest.mark.long
def test_a_run_shows_data_versions_and_the_real_results_of_tests(desk):
    desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
    models = desk.root / "extensions" / "models"
    models.mkdir(parents=True)
    (models / "twice.sql").write_text("select 1 as a, 1 as b union all select 1, null")
    (models / "twice.yml").write_text("""
        models:
          - name: twice
            columns:
              - {name: a, data_tests: [not_null, {unique: {config: {severity: warn}}}]}
              - {name: b, data_tests: [not_null]}
    """)
    keys = build_definitions(desk.workspace).resolve_all_asset_keys()

    result = materialize(desk, map(relation, keys), checks=True)

    shown = {
        check.check_name: (check.passed, check.severity.value, check.metadata["failing rows"].value)
        for check in result.get_asset_check_evaluations()
        if check.asset_key == asset_key("custom.twice")
    }
    assert shown == {
        "not_null_twice_a": (True, "ERROR", 0),
        "unique_twice_a": (False, "WARN", 1),
        "not_null_twice_b": (False, "ERROR", 1),
    }
    assert "not_null_twice_b in extensions/models/twice.yml: 1 rows fail it" in refusal(result)
    assert not desk.workspace.warehouse.exists()
    versions = {
        relation(event.asset_key): event.materialization.tags["dagster/data_version"]
        for event in result.get_asset_materialization_events()
    }
    stamps = dict(desk.tuples("from run.stamps"))
    assert len(versions) > 250
    assert versions.items() <= stamps.items()
