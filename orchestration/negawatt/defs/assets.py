"""Each stage of the plan as Dagster assets. The work itself is in `negawatt.pipeline`."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import dagster as dg

from negawatt.checks.suites import Layer
from negawatt.defs.checks import layer_definitions
from negawatt.defs.keys import SESSION, asset_key, relation
from negawatt.feeds import all_feeds
from negawatt.fitting import Fit
from negawatt.pipeline.fits import run_fit
from negawatt.pipeline.intake import run_intake
from negawatt.pipeline.models import build_models
from negawatt.pipeline.plan import Models, Plan, relation_name
from negawatt.pipeline.publish import publish
from negawatt.pipeline.receipt import write_receipt
from negawatt.reports import write_reports

WAREHOUSE = dg.AssetKey("warehouse")
_Events = Iterator[dg.MaterializeResult[None] | dg.AssetCheckResult]


def graph_definitions(plan: Plan, is_browsed: bool) -> dg.Definitions:
    specs = _described_specs(plan) if is_browsed else _bare_specs(plan)
    assets, checks = [_intake(plan), _publication(plan), _reports()], []
    for number, stage in enumerate(plan.stages, 1):
        if isinstance(stage, Models):
            assets.append(_models(plan, stage, specs, f"dbt_stage_{number}", is_browsed))
        elif isinstance(stage, Layer):
            breaches, layer_checks = layer_definitions(plan, stage)
            assets.append(breaches)
            checks.append(layer_checks)
        else:
            assets.append(_fit(stage))
    return dg.Definitions(assets=assets, asset_checks=checks)


def _bare_specs(plan: Plan) -> dict[str, dg.AssetSpec]:
    return {
        name: dg.AssetSpec(asset_key(name), deps=_keys(node.reads))
        for name, node in plan.nodes.items()
        if not node.tests
    }


def _described_specs(plan: Plan) -> dict[str, dg.AssetSpec]:
    """The same, with what the UI shows. This imports dbt, which a run does while it reads files."""
    from dagster_dbt import DagsterDbtTranslator, build_dbt_asset_specs

    class Translator(DagsterDbtTranslator):
        def get_asset_key(self, dbt_resource_props: Mapping[str, Any]) -> dg.AssetKey:
            return asset_key(relation_name(dbt_resource_props))

        def get_group_name(self, dbt_resource_props: Mapping[str, Any]) -> str:
            """Rule models are grouped by their area's folder, and the others by their layer."""
            schema = dbt_resource_props["schema"]
            return str(dbt_resource_props["fqn"][2] if schema == "intermediate" else schema)

    translated = build_dbt_asset_specs(
        manifest=plan.manifest.document, dagster_dbt_translator=Translator()
    )
    return {relation(spec.key): spec for spec in translated}


def _intake(plan: Plan) -> dg.AssetsDefinition:
    sources = plan.manifest.document["sources"].values()
    descriptions = {relation_name(source): source["description"] for source in sources}
    descriptions |= {f"raw.{name}": feed.description for name, feed in all_feeds().items()}
    specs = [
        dg.AssetSpec(asset_key(name), description=descriptions[name], group_name=name.split(".")[0])
        for name in sorted(plan.sources)
    ]

    @dg.multi_asset(specs=specs, can_subset=True, required_resource_keys=SESSION)
    def ingest(context: dg.AssetExecutionContext) -> _Events:
        session = context.resources.session
        run_intake(session, plan)
        loaded = dict(
            session.connection.execute(
                "select 'raw.' || feed, sum(row_count) from run.loads "
                "where state = 'current' group by all"
            ).fetchall()
        )
        for key in sorted(context.selected_asset_keys):
            name = relation(key)
            rows = loaded.get(name, 0) if name.startswith("raw.") else session.row_count(name)
            yield dg.MaterializeResult(asset_key=key, metadata={"dagster/row_count": rows})

    return ingest


def _models(
    plan: Plan, stage: Models, specs: dict[str, dg.AssetSpec], name: str, is_browsed: bool
) -> dg.AssetsDefinition:
    built_here = {node.name for node in stage.nodes}
    tests = {
        node.name: dg.AssetCheckSpec(node.name.split(".")[1], asset=asset_key(node.tests))
        for node in stage.nodes
        if node.tests in built_here and node.tests
    }

    @dg.multi_asset(
        name=name,
        specs=[specs[node.name] for node in stage.nodes if not node.tests],
        check_specs=list(tests.values()),
        can_subset=True,
        required_resource_keys=SESSION,
    )
    def models(context: dg.AssetExecutionContext) -> _Events:
        session, chosen = context.resources.session, set(map(relation, context.selected_asset_keys))
        nodes = [
            node
            for node in stage.nodes
            if node.name in chosen
            or (node.name in tests and tests[node.name].key in context.selected_asset_check_keys)
            or (node.tests and node.reads & chosen)
        ]
        seconds = build_models(session, plan, nodes)
        for node in nodes:
            facts: dict[str, Any] = {"rebuilt": node.name in seconds}
            if node.name in chosen:
                if is_browsed and node.materialized != "view":
                    facts["dagster/row_count"] = session.row_count(node.name)
                yield dg.MaterializeResult(asset_key=asset_key(node.name), metadata=facts)
        for spec in tests.values():
            if spec.key in context.selected_asset_check_keys:
                yield dg.AssetCheckResult(
                    passed=True, asset_key=spec.asset_key, check_name=spec.name
                )

    return models


def _fit(fit: Fit) -> dg.AssetsDefinition:
    @dg.asset(
        key=asset_key(fit.name),
        deps=_keys(fit.reads),
        description=fit.description,
        group_name="fits",
        required_resource_keys=SESSION,
    )
    def fitted(context: dg.AssetExecutionContext) -> dg.MaterializeResult[None]:
        run_fit(context.resources.session, fit)
        rows = context.resources.session.row_count(fit.name)
        return dg.MaterializeResult(metadata={"dagster/row_count": rows})

    return fitted


def _publication(plan: Plan) -> dg.AssetsDefinition:
    published = [n for n, node in plan.nodes.items() if n.startswith("marts.") or node.keep_in]

    @dg.asset(
        key=WAREHOUSE,
        deps=_keys(published),
        description="warehouse.duckdb, replaced whole by a run that passed its checks.",
        group_name="publication",
        required_resource_keys=SESSION,
    )
    def warehouse(context: dg.AssetExecutionContext) -> None:
        publish(context.resources.session, plan)

    return warehouse


def _reports() -> dg.AssetsDefinition:
    @dg.asset(
        deps=[WAREHOUSE],
        description="The pages and workbooks in reports/.",
        group_name="publication",
        required_resource_keys=SESSION,
    )
    def reports(context: dg.AssetExecutionContext) -> None:
        session = context.resources.session
        write_reports(session.workspace, session.progress)
        write_receipt(session)

    return reports


def _keys(names: Iterable[str]) -> list[dg.AssetKey]:
    return [asset_key(name) for name in sorted(names)]
