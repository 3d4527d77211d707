"""A run redoes the days that a change can reach, and ends as a fresh build does."""

import shutil
from datetime import date, timedelta

import pytest

from negawatt.extensions import Extensions, write_files
from negawatt.pipeline.plan import load_plan
from support.desk import eastern_hours
from support.marts import assert_same_marts
from support.rows import dispatch, location, prices, readings, registration

FIRST, LAST = date(2025, 6, 1), date(2025, 7, 20)
# Each day is named for the one input of it that changes. A day lies between any two.
NAMES = (
    *("untouched", "price", "dispatch", "filing", "mark", "offer", "rate", "deration"),
    *("market_load", "contract", "overnight", "refused_price", "weather", "reading"),
)
DAYS = {name: date(2025, 6, 20) + timedelta(2 * number) for number, name in enumerate(NAMES)}
AFTER_MIDNIGHT = DAYS["overnight"] + timedelta(1)

# It holds one resource's day, from a model that would otherwise have only the days being redone.
OWN_RULE = f"""
- judges: intermediate.int_claim_reviews
  holds: resource
  query: |
    select resource_id as subject, operating_date as start_date, operating_date as end_date,
        (resource_id, operating_date) <> ('G', date '{DAYS["untouched"]}') as is_free
    from intermediate.int_claim_reviews
  rules: [{{code: own, severity: error, description: It is not set aside., column: is_free}}]
"""
RULE_FILE = "extensions/expectations/staging/desk.yml"


def _load(site, first, last, more=0):
    def kwh(hour):
        is_called = hour.date() in DAYS.values() and hour.hour in (14, 15, 23)
        is_called |= hour.date() == AFTER_MIDNIGHT and hour.hour == 0
        return 500 + 3 * hour.hour + hour.day + more - 95 * is_called

    return readings(site, first, last, kwh)


def _weather(first, last, more=0):
    return [
        {"station": "RIC", "observed_at": hour.isoformat(), "temperature_f": 60 + hour.day + more}
        for hour in eastern_hours(first, last)
    ]


def _offer(day, price):
    return {"resource_id": "A", "operating_date": day, "mw": 0.1, "price": price}


def _filing(day, days_later, **columns):
    filed = {"submitted_on": day + timedelta(days_later), "status": "pending"}
    return {"registration_id": "A", "operating_date": day} | filed | columns


def _write_inputs(desk):
    desk.write("locations", map(location, "ABCW"))
    desk.write(
        "registrations",
        [registration(n, n, dispatch_group="G" if n in "BC" else None) for n in "ABC"]
        + [registration("W", "W", cbl_method="three_day_wsa", wsa_kw_per_degree_f=2)],
    )
    desk.write("meter", [row for site in "ABCW" for row in _load(site, FIRST, LAST)])
    desk.write(
        "dispatch",
        [row for day in DAYS.values() for one in "AGW" for row in dispatch(one, day, (15, 16))]
        + dispatch("A", DAYS["overnight"], (24,))
        + dispatch("A", AFTER_MIDNIGHT, (1,)),
    )
    desk.write("lmp", prices(FIRST, LAST + timedelta(1), lambda market, hour: 40))
    desk.write("nbt_prices", [{"month": month, "price": 30} for month in ("2025-06", "2025-07")])
    desk.write("dr_offers", [_offer(DAYS["overnight"], 90), _offer(AFTER_MIDNIGHT, 90)])
    desk.write("weather_stations", [{"zone": "DOM", "station": "RIC"}])
    desk.write("weather", _weather(FIRST, LAST))
    write_files(((RULE_FILE, OWN_RULE.encode()),), desk.root)


def _write_changes(desk):
    one_day = {"start_date": DAYS["contract"], "end_date": DAYS["contract"]}
    changes = {
        "meter": _load("A", DAYS["reading"], DAYS["reading"], more=-600)
        + _load("A", LAST + timedelta(1), LAST + timedelta(1)),
        "dispatch": dispatch("A", DAYS["dispatch"], (15,), mw=0.2)
        + dispatch("A", DAYS["dispatch"], (16,), mw=0)
        + dispatch("A", LAST + timedelta(1), (15,)),
        "lmp": prices(DAYS["price"], DAYS["price"], lambda market, hour: 60)
        + prices(DAYS["refused_price"], DAYS["refused_price"], lambda market, hour: 99999),
        "submissions": [_filing(DAYS["filing"], 20, disputed_on=LAST, resubmitted_on=LAST)],
        "group_readiness": [
            {"dispatch_group": "G", "operating_date": DAYS["mark"], "ready_on": "2025-08-01"}
        ],
        "dr_offers": [_offer(DAYS["offer"], 95), _offer(DAYS["overnight"], 10)],
        "deviation_rates": [{"operating_date": DAYS["rate"], "price": 2}],
        "loss_derations": [
            {"edc": "EDC1", "hour_start": f"{DAYS['deration']} 14:00", "factor": 0.02}
        ],
        "market_load": [
            {"participant": "LSE1", "zone": "DOM", "hour_start": hour.isoformat()}
            | {"rt_load_mwh": 0, "rt_export_mwh": 5}
            for hour in eastern_hours(DAYS["market_load"], DAYS["market_load"])
        ],
        "contracts": [{"location_id": "A", "customer": "Mill", "revenue_share": 0.8} | one_day],
        "weather": _weather(DAYS["weather"], DAYS["weather"], more=9),
    }
    for feed, rows in changes.items():
        desk.write(feed, rows, "updates.csv")


def _days_redone(desk):
    """The weights are worked out for just the days whose sites' amounts are."""
    weights = "select distinct operating_date from intermediate.int_site_energy_weights"
    return {day for (day,) in desk.tuples(weights)}


def _assert_as_fresh(desk, fresh, as_of):
    """It has the same loads, and has built nothing from them."""
    unbuilt = shutil.ignore_patterns("build", "warehouse.duckdb")
    shutil.copytree(desk.root, fresh.root, dirs_exist_ok=True, ignore=unbuilt)
    fresh.build(as_of=as_of)
    assert_same_marts(desk, fresh)


@pytest.mark.slow
def test_changed_inputs_and_a_passing_date_redo_their_days_and_no_others(new_desk):
    desk = new_desk()
    _write_inputs(desk)
    desk.build(as_of="2025-07-21")
    _write_changes(desk)

    desk.build(as_of="2025-07-22")

    held = "select distinct subject, operating_date from marts.holds where rule = 'own'"
    assert desk.tuples(held) == [("G", DAYS["untouched"])]
    changed = {day for name, day in DAYS.items() if name not in ("untouched", "mark")}
    assert _days_redone(desk) == changed | {AFTER_MIDNIGHT, LAST + timedelta(1)}
    _assert_as_fresh(desk, new_desk(), "2025-07-22")

    # Past the refiling's second review, the group's mark, and day 60 and day 75 of the first days.
    desk.build(as_of="2025-09-04")

    claims = "select status, final_reason from marts.settlement_claims where operating_date = ?"
    assert ("confirmed", "all_confirmed") in desk.tuples(claims, DAYS["filing"])
    assert ("expired", "marked_ready") in desk.tuples(claims, DAYS["mark"])
    assert DAYS["untouched"] not in _days_redone(desk)
    _assert_as_fresh(desk, new_desk(), "2025-09-04")


def _uncovered(plan, name):
    """What a table that is patched by day reads, and its versions do not cover."""
    own = plan.nodes[name].partitions
    days = {node.partitions for node in plan.nodes.values() if len(node.partition_by) == 1}
    listed, waiting = {own}, [own]
    while waiting:
        more = plan.reads[waiting.pop()] - listed
        listed |= more
        waiting += more & days

    def lacking(relation):
        node = plan.nodes.get(relation)
        is_code = plan.ancestors([relation]) & plan.sources <= {"run.years"}
        if relation in listed or is_code or (node and node.partitions in listed):
            return set()
        if node and (node.materialized in ("view", "ephemeral") or relation in plan.partial):
            return set().union(*map(lacking, node.reads))
        return {relation}

    return set().union(*map(lacking, plan.reads[name]))


def test_each_days_version_covers_everything_that_its_tables_read():
    plan = load_plan()
    by_day = [n for n, node in plan.nodes.items() if list(node.partition_by) == ["operating_date"]]

    uncovered = {name: lacking for name in by_day if (lacking := _uncovered(plan, name))}

    assert "marts.amounts" in by_day
    # Readings take their versions from the loads that they came in.
    assert uncovered == {
        "intermediate.int_location_days": {"marts.meter_hours"},
        "intermediate.int_load_change_probes": {"marts.meter_hours"},
    }


def test_no_check_or_mart_reads_a_model_that_holds_only_what_changed():
    """A certification's simulated events are all worked out, in the run that asks for them."""
    plan = load_plan()
    judged = set().union(*(plan.reads[name] for name in plan.reads if name.startswith("checks.")))

    partial = {name for name in plan.partial if name.startswith("marts.") or name in judged}

    assert partial == {"intermediate.int_new_certifications", "marts.cbl_certifications"}
    assert not plan.unnarrowed


@pytest.mark.parametrize(
    ("model", "whole"),
    [
        ("intermediate.int_baseline_10_basis_days", {"int_baseline_requests"}),
        (
            "intermediate.int_site_shares",
            {
                f"int_site_{n}"
                for n in ("shares", "energy_weights", "energy_days", "nominal_weights")
            },
        ),
        ("marts.cbl_certifications", set()),
    ],
)
def test_a_workspaces_rule_has_only_the_models_that_it_needs_built_whole(model, whole):
    rule = OWN_RULE.replace("intermediate.int_claim_reviews", model).encode()

    plan = load_plan("duckdb", Extensions(rules=((RULE_FILE.replace("staging", "marts"), rule),)))

    assert plan.unnarrowed == {f"intermediate.{name}" for name in whole}
    assert all(plan.nodes[name].code != load_plan().nodes[name].code for name in plan.unnarrowed)
