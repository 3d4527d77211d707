"""What Dagster's UI says of each relation."""

from collections.abc import Mapping
from typing import Any

import dagster as dg

from negawatt.checks.declaration import LAYERS
from negawatt.defs.keys import asset_key, relation
from negawatt.defs.steps import REPORTS, WAREHOUSE
from negawatt.feeds import all_feeds
from negawatt.fitting import all_fits
from negawatt.pipeline.building.nodes import relation_name
from negawatt.pipeline.checking.data_tests import TEST_RESULTS
from negawatt.pipeline.plan import Plan


def described_specs(plan: Plan) -> dict[str, dg.AssetSpec]:
    """This imports dagster-dbt, which a command has no need of."""
    from dagster_dbt import DagsterDbtTranslator, build_dbt_asset_specs

    class Translator(DagsterDbtTranslator):
        def get_asset_key(self, dbt_resource_props: Mapping[str, Any]) -> dg.AssetKey:
            return asset_key(relation_name(dbt_resource_props))

    document = plan.own_manifest.document
    texts = {relation_name(each): each["description"] for each in document["sources"].values()}
    texts |= {f"raw.{name}": feed.description for name, feed in all_feeds().items()}
    texts |= {fit.name: fit.description for fit in all_fits()}
    texts |= {
        TEST_RESULTS: "Each of dbt's data tests, with its result. A failure stops publication.",
        WAREHOUSE: "warehouse.duckdb, replaced whole by a run that passed its checks.",
        REPORTS: "The pages and workbooks in reports/.",
    }
    specs = {name: dg.AssetSpec(asset_key(name), description=text) for name, text in texts.items()}
    for layer in LAYERS:
        said = {
            layer.name: layer.description,
            layer.blocking: "The breaches that are errors or doubts.",
            layer.results: "Each rule, with its counts.",
        }
        for name, text in said.items():
            kinds = {"greatexpectations"}
            specs[name] = dg.AssetSpec(asset_key(name), description=text, kinds=kinds)
    models = build_dbt_asset_specs(manifest=document, dagster_dbt_translator=Translator())
    return specs | {relation(spec.key): spec for spec in models}
