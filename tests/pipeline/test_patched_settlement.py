"""Settlement is worked out again for just the resources' days that a change can reach."""

import shutil

import pytest

from negawatt.pipeline.plan import load_plan
from support.rows import PNODE, dispatch, location, prices, readings, registration

DAY, VERSIONS = "2025-07-16", "intermediate.int_settlement_versions"
COMPARED = ("reduction_hours", "economic_settlement_hours", "economic_settlement_days")
# Each resource is named for the one input of it that changes. Two need a day of their own.
DAYS = {"threshold": "2025-08-01", "rate": "2025-07-17"} | dict.fromkeys(
    (
        *("untouched", "dispatch", "reading", "price", "offer", "deration", "loss"),
        *("claim", "emergency", "refused_event", "joined"),
    ),
    DAY,
)
PLACES = {"price": {"pnode_id": "7"}, "deration": {"edc": "EDC2"}}


def _load(name, shed_kw):
    def kwh(hour):
        return 500 - shed_kw * (hour.date().isoformat() == DAYS[name] and hour.hour in (14, 15))

    return readings(name, "2025-07-01", DAYS[name], kwh)


def _write_inputs(desk):
    desk.write("locations", [location(name, **PLACES.get(name, {})) for name in DAYS])
    desk.write(
        "registrations",
        [registration(n, n, dispatch_group="group" if n == "joined" else None) for n in DAYS]
        + [
            registration(f"E {n}", n, program="emergency_full")
            for n in ("emergency", "refused_event")
        ],
    )
    desk.write(
        "meter", [row for name in DAYS for row in _load(name, 150 if name == "rate" else 95)]
    )
    desk.write("dispatch", [row for n, day in DAYS.items() for row in dispatch(n, day, (15, 16))])
    desk.write(
        "lmp", [row for node in (PNODE, "7") for row in prices(DAY, "2025-08-01", _at(40), node)]
    )
    desk.write("nbt_prices", [{"month": month, "price": 30} for month in ("2025-07", "2025-08")])


def _write_changes(desk):
    event = {"zone": "DOM", "start": f"{DAY} 14:00", "end": f"{DAY} 16:00"}
    desk.write(
        "locations",
        [
            location(name, **PLACES.get(name, {}), loss_factor=1.1 if name == "loss" else 1)
            for name in DAYS
        ],
    )
    changes = {
        "dispatch": dispatch("dispatch", DAY, (15,), mw=0.2) + dispatch("group", DAY, (15, 16)),
        "meter": _load("reading", 90),
        "lmp": prices(DAY, DAY, _at(60), "7"),
        "nbt_prices": [{"month": "2025-08", "price": 50}],
        "dr_offers": [{"resource_id": "offer", "operating_date": DAY, "mw": 0.1, "price": 95}],
        "deviation_rates": [{"operating_date": DAYS["rate"], "price": 2}],
        "loss_derations": [{"edc": "EDC2", "hour_start": f"{DAY} 14:00", "factor": 0.02}],
        "submissions": [
            {"registration_id": "claim", "operating_date": DAY}
            | {"submitted_on": "2025-07-20", "status": "withdrawn"}
        ],
        "events": [
            event | {"event_id": "E1", "kind": "emergency", "registration_id": "E emergency"},
            event | {"event_id": "E2", "kind": "unknown", "registration_id": "E refused_event"},
        ],
    }
    for feed, rows in changes.items():
        desk.write(feed, rows, "updates.csv")


def _at(price):
    return lambda market, hour: price


def _results(desk):
    return {table: desk.rows(f"from marts.{table} order by all") for table in COMPARED}


def _differing(before, after):
    return {row["resource_id"] for row in before if row not in after}


@pytest.mark.slow
def test_a_change_to_any_input_settles_its_days_again_and_no_others(new_desk):
    desk, fresh, targets = new_desk(), new_desk(), [f"marts.{table}" for table in COMPARED]
    _write_inputs(desk)
    desk.build(*targets, as_of="2025-08-05")
    results, versions = _results(desk), desk.rows(f"from {VERSIONS}")
    _write_changes(desk)
    shutil.copytree(desk.workspace.inbox, fresh.workspace.inbox, dirs_exist_ok=True)

    desk.build(*targets, as_of="2025-08-06")
    fresh.build(*targets, as_of="2025-08-06")

    patched, changed = _results(desk), DAYS.keys() - {"untouched"}
    assert patched == _results(fresh)
    assert set().union(*(_differing(results[t], patched[t]) for t in COMPARED)) == changed
    assert _differing(versions, desk.rows(f"from {VERSIONS}")) == changed


def test_the_versions_read_everything_that_the_patched_models_do():
    plan = load_plan()
    patched = {name for name, node in plan.nodes.items() if node.follows == {VERSIONS}}
    patched.add("intermediate.int_economic_credit_hours")  # a view of one of them

    read = set().union(*(plan.reads[name] for name in patched)) - patched - {VERSIONS}

    assert len(patched) == 8
    # A seed is code, whose change rebuilds the tables whole, and baselines have their own versions.
    assert read - plan.reads[VERSIONS] == {"seeds.energy_terms", "intermediate.int_baseline_hours"}
    assert "intermediate.int_baseline_versions" in plan.reads[VERSIONS]
