"""Each stage of the plan as Dagster assets. The work itself is in `negawatt.pipeline`."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import dagster as dg

from negawatt.checks.declaration import MARTS, MEASUREMENTS, RAW, STAGING, Layer
from negawatt.defs.descriptions import described_specs
from negawatt.defs.flow import PUBLISH, groups_of
from negawatt.defs.keys import SESSION, asset_key, asset_keys, relation
from negawatt.fitting import Fit
from negawatt.pipeline.data_tests import TEST_RESULTS, record_tests
from negawatt.pipeline.fits import run_fit
from negawatt.pipeline.intake import run_intake
from negawatt.pipeline.judging import judge_layer
from negawatt.pipeline.models import build_models
from negawatt.pipeline.plan import Models, Plan
from negawatt.pipeline.publish import publish
from negawatt.pipeline.reporting import report
from negawatt.pipeline.session import PUBLISHED, Session

WAREHOUSE = dg.AssetKey("warehouse")
_BUILT_AFTER = {
    None: "build_calendar_and_readings",
    RAW: "build_staging",
    STAGING: "build_measurements",
    MEASUREMENTS: "build_rules_and_marts",
    MARTS: "build_findings",
}
_Results = Iterator[dg.MaterializeResult[None]]


def graph_assets(plan: Plan, is_browsed: bool) -> list[dg.AssetsDefinition]:
    """A run that nobody browses has the same assets, without what only the UI shows."""
    graph = _Graph(plan, _specs(plan, is_browsed), is_browsed)
    assets = [graph.intake()]
    layer, names = None, list[str]()
    for stage in plan.stages:
        if isinstance(stage, Models):
            names.append(name := _BUILT_AFTER[layer])
            assets.append(graph.models(stage, name + "_continued" * (names.count(name) - 1)))
        elif isinstance(stage, Layer):
            assets.append(graph.layer(layer := stage))
        else:
            assets.append(graph.fit(stage))
    return [*assets, graph.tests(), graph.publication(), graph.reports()]


def _specs(plan: Plan, is_browsed: bool) -> dict[str, dg.AssetSpec]:
    described = described_specs(plan) if is_browsed else {}
    return {
        name: described.get(name, dg.AssetSpec(asset_key(name))).replace_attributes(
            deps=asset_keys(plan.reads[name]),
            group_name=group,
            code_version=plan.recipes[name].code if name in plan.recipes else None,
        )
        for name, group in groups_of(plan).items()
    }


@dataclass(frozen=True)
class _Graph:
    plan: Plan
    specs: dict[str, dg.AssetSpec]
    is_browsed: bool

    def intake(self) -> dg.AssetsDefinition:
        @self._step("read_inbox", sorted(self.plan.sources), can_subset=True)
        def step(context: dg.AssetExecutionContext) -> _Results:
            session = context.resources.session
            run_intake(session, self.plan)
            for notice in session.outcome["notices"]:
                context.log.warning(notice)
            loaded = dict(
                session.connection.execute(
                    "select 'raw.' || feed, sum(row_count) from run.loads "
                    "where state = 'current' group by all"
                ).fetchall()
            )
            for name in sorted(map(relation, context.selected_asset_keys)):
                yield self._made(session, name, loaded.get(name, 0 if "raw." in name else None))

        return step

    def models(self, stage: Models, step_name: str) -> dg.AssetsDefinition:
        @self._step(step_name, [node.name for node in stage.nodes], can_subset=True)
        def step(context: dg.AssetExecutionContext) -> _Results:
            chosen = set(map(relation, context.selected_asset_keys))
            nodes = [node for node in stage.nodes if node.name in chosen]
            seconds = build_models(context.resources.session, self.plan, nodes)
            for node in nodes:
                yield self._made(context.resources.session, node.name, rebuilt=node.name in seconds)

        return step

    def layer(self, layer: Layer) -> dg.AssetsDefinition:
        @self._step(f"validate_{layer.folder}", [layer.name, layer.results], can_subset=True)
        def step(context: dg.AssetExecutionContext) -> _Results:
            judge_layer(context.resources.session, self.plan, layer)
            for name in sorted(map(relation, context.selected_asset_keys)):
                yield self._made(context.resources.session, name)

        return step

    def fit(self, fit: Fit) -> dg.AssetsDefinition:
        @self._step(f"compute_{fit.name.split('.')[1]}", [fit.name])
        def step(context: dg.AssetExecutionContext) -> _Results:
            run_fit(context.resources.session, self.plan, fit)
            yield self._made(context.resources.session, fit.name)

        return step

    def tests(self) -> dg.AssetsDefinition:
        tested = {name for test in self.plan.tests for name in test.reads}
        spec = dg.AssetSpec(
            asset_key(TEST_RESULTS),
            deps=asset_keys(tested),
            description="Each of dbt's data tests, with its result. A failure stops publication.",
            group_name=PUBLISH,
        )

        @dg.multi_asset(name="run_dbt_tests", specs=[spec], required_resource_keys=SESSION)
        def step(context: dg.AssetExecutionContext) -> _Results:
            record_tests(context.resources.session, self.plan)
            yield self._made(context.resources.session, TEST_RESULTS)

        return step

    def publication(self) -> dg.AssetsDefinition:
        # Publication needs every node, so it waits for those that no other reads too.
        built = {name for name, node in self.plan.nodes.items() if not node.tests}
        unread = built - {name for each in built for name in self.plan.reads[each]}
        published = {name for name in built if name.startswith(("marts.", "custom."))}
        spec = dg.AssetSpec(
            WAREHOUSE,
            deps=asset_keys(published | unread | {TEST_RESULTS}),
            description="warehouse.duckdb, replaced whole by a run that passed its checks.",
            group_name=PUBLISH,
        )

        @dg.multi_asset(name="publish_warehouse", specs=[spec], required_resource_keys=SESSION)
        def step(context: dg.AssetExecutionContext) -> _Results:
            publish(session := context.resources.session, self.plan)
            for warning in session.outcome["warned"]:
                context.log.warning(warning)
            yield dg.MaterializeResult(data_version=dg.DataVersion(session.stamps[PUBLISHED]))

        return step

    def reports(self) -> dg.AssetsDefinition:
        spec = dg.AssetSpec(
            "reports",
            deps=[WAREHOUSE],
            description="The pages and workbooks in reports/.",
            group_name=PUBLISH,
        )

        @dg.multi_asset(name="write_reports", specs=[spec], required_resource_keys=SESSION)
        def step(context: dg.AssetExecutionContext) -> _Results:
            report(session := context.resources.session, self.plan)
            yield dg.MaterializeResult(data_version=dg.DataVersion(session.stamps[PUBLISHED]))

        return step

    def _step(self, name: str, relations: Iterable[str], *, can_subset: bool = False) -> Any:
        specs = [self.specs[each] for each in relations]
        return dg.multi_asset(
            name=name, specs=specs, can_subset=can_subset, required_resource_keys=SESSION
        )

    def _made(
        self, session: Session, name: str, rows: int | None = None, **facts: Any
    ) -> dg.MaterializeResult[None]:
        """Counting a view's rows would run it."""
        node = self.plan.nodes.get(name)
        if self.is_browsed and not (node and node.materialized in ("view", "ephemeral")):
            facts["dagster/row_count"] = session.row_count(name) if rows is None else rows
        version = dg.DataVersion(session.stamps[name])
        return dg.MaterializeResult(asset_key=asset_key(name), metadata=facts, data_version=version)
