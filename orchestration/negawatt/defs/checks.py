"""Each rule in `expectations/` as an asset check on the relation that it judges."""

from collections.abc import Iterator

import dagster as dg

from negawatt.checks.layers import judge_layer
from negawatt.checks.suites import Layer, all_checks
from negawatt.defs.keys import SESSION, asset_key
from negawatt.pipeline.plan import Plan


def layer_definitions(
    plan: Plan, layer: Layer
) -> tuple[dg.AssetsDefinition, dg.AssetChecksDefinition]:
    """The layer's tables of breaches and counts, and its checks."""
    reads = [asset_key(name) for name in sorted(plan.reads[layer.name])]
    descriptions = {layer.name: layer.description, layer.results: "Each rule, with its counts."}

    @dg.multi_asset(
        name=f"{layer.folder}_expectations",
        specs=[
            dg.AssetSpec(asset_key(name), deps=reads, description=text, group_name="checks")
            for name, text in descriptions.items()
        ],
        required_resource_keys=SESSION,
    )
    def tables(context: dg.AssetExecutionContext) -> Iterator[dg.MaterializeResult[None]]:
        session = context.resources.session
        judge_layer(session, layer)
        for name in descriptions:
            rows = {"dagster/row_count": session.row_count(name)}
            yield dg.MaterializeResult(asset_key=asset_key(name), metadata=rows)

    specs = [
        dg.AssetCheckSpec(
            rule.code,
            asset=asset_key(check.judges),
            additional_deps=[asset_key(layer.name)],
            description=f"{rule.description} ({rule.section})",
        )
        for check in all_checks(layer)
        for rule in check.rules
    ]

    @dg.multi_asset_check(
        name=f"{layer.folder}_checks", specs=specs, can_subset=True, required_resource_keys=SESSION
    )
    def checks(context: dg.AssetCheckExecutionContext) -> Iterator[dg.AssetCheckResult]:
        for check, counts in judge_layer(context.resources.session, layer):
            for rule in check.rules:
                key, count = dg.AssetCheckKey(asset_key(check.judges), rule.code), counts[rule.code]
                if key in context.selected_asset_check_keys:
                    yield dg.AssetCheckResult(
                        asset_key=key.asset_key,
                        check_name=key.name,
                        passed=not count["failed_count"],
                        severity=dg.AssetCheckSeverity.ERROR
                        if rule.severity == "error"
                        else dg.AssetCheckSeverity.WARN,
                        metadata={
                            "passed": count["passed_count"],
                            "failed": count["failed_count"],
                            "not checked": count["not_checked_count"],
                        },
                    )

    return tables, checks
