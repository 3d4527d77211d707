"""Each step as Dagster assets: one for each relation that it makes."""

from collections.abc import Iterator
from typing import Any

import dagster as dg

from negawatt.common.database import scalar
from negawatt.defs.descriptions import described_specs
from negawatt.defs.flow import PUBLISH, groups_of
from negawatt.defs.keys import SESSION, asset_key, asset_keys, relation
from negawatt.defs.steps import REPORTS, WAREHOUSE, Step, steps_of
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import PUBLISHED, Session

_LOADED_ROWS = (
    "select coalesce(sum(row_count), 0) from run.loads "
    "where state = 'current' and 'raw.' || feed = ?"
)


def graph_assets(plan: Plan) -> list[dg.AssetsDefinition]:
    steps, described, groups = steps_of(plan), described_specs(plan), groups_of(plan)
    specs = {
        name: described.get(name, dg.AssetSpec(asset_key(name))).replace_attributes(
            deps=asset_keys(reads),
            group_name=groups.get(name, PUBLISH),
            code_version=plan.recipes[name].code if name in plan.recipes else None,
        )
        for step in steps
        for name, reads in step.makes.items()
    }
    return [_assets(plan, step, [specs[name] for name in step.makes]) for step in steps]


def _assets(plan: Plan, step: Step, specs: list[dg.AssetSpec]) -> dg.AssetsDefinition:
    @dg.multi_asset(
        name=step.name, specs=specs, can_subset=len(specs) > 1, required_resource_keys=SESSION
    )
    def assets(context: dg.AssetExecutionContext) -> Iterator[dg.MaterializeResult[None]]:
        session = context.resources.session
        chosen = set(map(relation, context.selected_asset_keys))
        rebuilt = step.run(session, chosen)
        for warning in session.outcome.get(step.warnings, ()):
            context.log.warning(warning)
        for name in (name for name in step.makes if name in chosen):
            if name in (WAREHOUSE, REPORTS):
                facts, stamp = {}, session.stamps[PUBLISHED]
            else:
                facts, stamp = _row_count(session, plan, name), session.stamps[name]
            yield dg.MaterializeResult(
                asset_key=asset_key(name),
                metadata=facts | ({} if rebuilt is None else {"rebuilt": name in rebuilt}),
                data_version=dg.DataVersion(stamp),
            )

    return assets


def _row_count(session: Session, plan: Plan, name: str) -> dict[str, Any]:
    """Counting a view's rows would run it, so a feed's are taken from its loads."""
    if name.startswith("raw."):
        return {"dagster/row_count": scalar(session.connection, _LOADED_ROWS, [name])}
    if name in plan.nodes and plan.nodes[name].materialized in ("view", "ephemeral"):
        return {}
    return {"dagster/row_count": session.row_count(name)}
