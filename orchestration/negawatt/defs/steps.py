"""The steps of a run, with what each makes and reads. The work itself is in `negawatt.pipeline`.

The server shows each relation that a step makes as an asset. A command runs each step as one op.
"""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from negawatt.checks.declaration import MARTS, MEASUREMENTS, RAW, STAGING, Layer
from negawatt.fitting import Fit
from negawatt.pipeline.building.fits import run_fit
from negawatt.pipeline.building.models import build_models
from negawatt.pipeline.checking.data_tests import TEST_RESULTS, record_tests
from negawatt.pipeline.checking.layers import judge_layer
from negawatt.pipeline.plan import Models, Plan
from negawatt.pipeline.publishing.publish import publish
from negawatt.pipeline.publishing.reporting import report
from negawatt.pipeline.reading.intake import run_intake
from negawatt.pipeline.session import Session

WAREHOUSE, REPORTS = "warehouse", "reports"
_BUILT_AFTER = {
    None: "build_calendar_and_readings",
    RAW: "build_staging",
    STAGING: "build_measurements",
    MEASUREMENTS: "build_rules_and_marts",
    MARTS: "build_findings",
}


@dataclass(frozen=True)
class Step:
    name: str
    makes: dict[str, frozenset[str]]
    """Each thing that it makes, parents first, with the things that this reads."""
    run: Callable[[Session, Collection[str]], Collection[str] | None]
    """Makes the chosen ones. A step of dbt's gives the names of those that it had to rebuild."""
    warnings: str | None = None
    """The entry of the run's outcome in which it leaves any warnings."""


def steps_of(plan: Plan) -> list[Step]:
    """In an order in which they can run."""
    sources = _with_reads(plan, sorted(plan.sources))
    steps = [Step("read_inbox", sources, lambda session, _: run_intake(session, plan), "notices")]
    layer, names = None, list[str]()
    for stage in plan.stages:
        if isinstance(stage, Models):
            names.append(name := _BUILT_AFTER[layer])
            steps.append(_models(plan, stage, name + "_continued" * (names.count(name) - 1)))
        elif isinstance(stage, Layer):
            steps.append(_layer(plan, layer := stage))
        else:
            steps.append(_fit(plan, stage))
    reports = {REPORTS: frozenset({WAREHOUSE})}
    writing = Step("write_reports", reports, lambda session, _: report(session, plan))
    return [*steps, _tests(plan), _publication(plan), writing]


def _with_reads(plan: Plan, names: Iterable[str]) -> dict[str, frozenset[str]]:
    return {name: plan.reads[name] for name in names}


def _models(plan: Plan, stage: Models, name: str) -> Step:
    def run(session: Session, chosen: Collection[str]) -> Collection[str]:
        return build_models(session, plan, [node for node in stage.nodes if node.name in chosen])

    return Step(name, _with_reads(plan, (node.name for node in stage.nodes)), run)


def _layer(plan: Plan, layer: Layer) -> Step:
    makes = _with_reads(plan, layer.relations)
    name = f"validate_{layer.folder}"
    return Step(name, makes, lambda session, _: judge_layer(session, plan, layer))


def _fit(plan: Plan, fit: Fit) -> Step:
    name = f"compute_{fit.name.split('.')[1]}"
    return Step(name, _with_reads(plan, [fit.name]), lambda session, _: run_fit(session, plan, fit))


def _tests(plan: Plan) -> Step:
    def run(session: Session, _: Collection[str]) -> None:
        record_tests(session, plan)

    tested = frozenset(name for test in plan.tests for name in test.reads)
    return Step("run_dbt_tests", {TEST_RESULTS: tested}, run)


def _publication(plan: Plan) -> Step:
    # Publication needs every node, so it waits for those that no other reads too.
    built = {name for name, node in plan.nodes.items() if not node.tests}
    unread = built - {name for each in built for name in plan.reads[each]}
    published = {name for name in built if name.startswith(("marts.", "custom."))}
    makes = {WAREHOUSE: frozenset(published | unread | {TEST_RESULTS})}
    return Step("publish_warehouse", makes, lambda session, _: publish(session, plan), "warned")
