"""The main job."""

import dagster as dg

from negawatt.workspace import Workspace

SETTLE = dg.define_asset_job(
    "settle",
    dg.AssetSelection.all(),
    description="Ingests the inbox, checks it, builds what changed and publishes the warehouse.",
)


def settle_job(_: Workspace) -> dg.Definitions:
    return dg.Definitions(jobs=[SETTLE])


AUTOMATION = (settle_job,)
