"""Has dbt run the data tests that are out of date, and recalls the results of the others."""

import json
from collections.abc import Iterable

import pyarrow as pa

from negawatt import bundle
from negawatt.errors import NegawattError
from negawatt.pipeline.engines import Result, run_nodes
from negawatt.pipeline.freshness import require_current, stamp_for
from negawatt.pipeline.nodes import Node
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session
from negawatt.pipeline.slices import Versions, can_slice, versions_of

TEST_RESULTS = "checks.test_results"
_DAY = "operating_date"
_COLUMNS = pa.schema(
    dict.fromkeys(("test", "tests", "status"), pa.string()) | {"failures": pa.int64()}
)


def run_tests(session: Session, plan: Plan, tests: Iterable[Node]) -> dict[str, Result]:
    """A test that fails is not stamped, and so is run again."""
    chosen = {test.name: test for test in tests}
    require_current(session, plan, {name for test in chosen.values() for name in test.reads})
    stamps = {name: stamp_for(plan.recipes[name], session.stamps) for name in chosen}
    stale = [test for name, test in chosen.items() if session.stamps.get(name) != stamps[name]]
    session.unstamp(test.name for test in stale)
    ours = [test for test in stale if not test.is_own]
    versions = {test.name: _day_versions(session, plan, test) for test in ours}
    results = run_nodes(session, plan, ours, {"days_to_test": _untested(session, versions)})
    results |= run_nodes(session, plan, [test for test in stale if test.is_own])
    sound = {name: result for name, result in results.items() if result.status in ("pass", "warn")}
    session.stamp(
        {f"rows warned of by {n}": str(r.failures * (r.status == "warn")) for n, r in sound.items()}
        | {name: stamps[name] for name in sound}
        | {
            f"days passed by {name}": json.dumps(days)
            for name, days in versions.items()
            if days and results[name].status == "pass"
        }
    )
    for name in chosen.keys() - {test.name for test in stale}:
        failures = int(session.stamps[f"rows warned of by {name}"])
        results[name] = Result("warn" if failures else "pass", failures=failures)
    return results


def _day_versions(session: Session, plan: Plan, test: Node) -> Versions:
    """A table that is patched by day passes a day at a time. Others bear on every day."""
    if not can_slice(plan, test.tests or "", _DAY):
        return {}
    sliced = sorted(name for name in test.reads if can_slice(plan, name, _DAY))
    each = [versions_of(session, plan, name, _DAY) for name in sliced]
    rest = [session.stamps[name] for name in sorted(test.reads - {*sliced})]
    return {
        day: bundle.digest(test.code, rest, [versions.get(day) for versions in each])[:12]
        for day in set().union(*each)
    }


def _untested(session: Session, versions: dict[str, Versions]) -> dict[str, list[str]]:
    """For each test that has passed on some days as they stand, the other days."""
    untested = {}
    for name, days in versions.items():
        passed = json.loads(session.stamps.get(f"days passed by {name}", "{}"))
        changed = sorted(day for day in days | passed if days.get(day) != passed.get(day))
        if len(changed) < len(days):
            untested[name.removeprefix("tests.")] = changed
    return untested


def record_tests(session: Session, plan: Plan) -> dict[str, Result]:
    """Runs every test, and writes the table of their results."""
    results = run_tests(session, plan, plan.tests)
    rows = [
        {"test": name.removeprefix("tests."), "tests": plan.nodes[name].tests} | vars(result)
        for name, result in sorted(results.items())
    ]
    session.write(TEST_RESULTS, pa.Table.from_pylist(rows, _COLUMNS))
    return results


def stop_on_failed_tests(session: Session, plan: Plan, results: dict[str, Result]) -> None:
    """A test of severity `warn` stops nothing, and is named in the run's summary."""
    said = {
        name: f"{name.removeprefix('tests.')} in {plan.nodes[name].path}: "
        + (result.message if result.status == "error" else f"{result.failures:,} rows fail it.")
        for name, result in sorted(results.items())
        if result.status != "pass"
    }
    session.outcome["warned"] = [said[name] for name in said if results[name].status == "warn"]
    if failed := [said[name] for name in said if results[name].status != "warn"]:
        raise NegawattError("\n  ".join(["The results failed dbt's tests.", *failed]))
