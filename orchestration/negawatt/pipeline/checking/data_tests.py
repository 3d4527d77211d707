"""Has dbt run the data tests that are out of date, and recalls the results of the others."""

from collections.abc import Iterable

import pyarrow as pa

from negawatt.common import bundle
from negawatt.common.errors import NegawattError
from negawatt.pipeline.building.engines import Result, run_nodes
from negawatt.pipeline.building.nodes import Node
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session
from negawatt.pipeline.skipping.changed_days import ChangedDays, Work
from negawatt.pipeline.skipping.days import Dating
from negawatt.pipeline.skipping.idle_models import IdleModels
from negawatt.pipeline.skipping.stamps import require_current, stamp_for

TEST_RESULTS = "checks.test_results"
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
    changes = ChangedDays(session, plan)
    works = {test.name: work for test in ours if (work := _work_of(plan, test))}
    wanted = {
        name.removeprefix("tests."): {tested: redo.conditions[tested]}
        for name, work in works.items()
        if (redo := changes.to_redo(work)) and (tested := chosen[name].tests)
    }
    idle = IdleModels(session, plan)
    spared = {test.name: Result("pass") for test in ours if idle.is_idle(test)}
    left = [test for test in ours if test.name not in spared]
    results = run_nodes(session, plan, left, {"changed_days": wanted})
    idle.take_notes({name: ran.sql for name, ran in results.items() if ran.status == "pass"})
    results |= spared
    changes.mark_done(work for name, work in works.items() if results[name].status == "pass")
    results |= run_nodes(session, plan, [test for test in stale if test.is_own])
    sound = {name: result for name, result in results.items() if result.status in ("pass", "warn")}
    session.stamp(
        {f"rows warned of by {n}": str(r.failures * (r.status == "warn")) for n, r in sound.items()}
        | {name: stamps[name] for name in sound}
    )
    for name in chosen.keys() - {test.name for test in stale}:
        failures = int(session.stamps[f"rows warned of by {name}"])
        results[name] = Result("warn" if failures else "pass", failures=failures)
    return results


def _work_of(plan: Plan, test: Node) -> Work | None:
    """A model that goes by day is tested on the days that changed."""
    tested = plan.nodes.get(test.tests or "")
    if tested is None or not tested.day:
        return None
    code = bundle.digest(
        test.code, [plan.recipes[n].code for n in sorted(test.reads & plan.constants)]
    )
    return Work(test.name, code, Dating(tested.day), test.reads)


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
