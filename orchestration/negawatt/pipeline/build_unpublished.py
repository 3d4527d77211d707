"""Builds some relations without Dagster, and publishes nothing."""

from collections.abc import Iterable

from negawatt.checks.declaration import Layer
from negawatt.pipeline.building.fits import run_fit
from negawatt.pipeline.building.models import build_models
from negawatt.pipeline.checking.layers import judge_layer
from negawatt.pipeline.plan import Models, Plan
from negawatt.pipeline.reading.intake import run_intake
from negawatt.pipeline.session import Session


def build_relations(session: Session, plan: Plan, targets: Iterable[str]) -> dict[str, float]:
    """Builds what the targets need, and gives each rebuilt node's seconds."""
    wanted = plan.ancestors(targets)
    run_intake(session, plan)
    seconds: dict[str, float] = {}
    for stage in plan.stages:
        if isinstance(stage, Models):
            seconds |= build_models(session, plan, [n for n in stage.nodes if n.name in wanted])
        elif isinstance(stage, Layer):
            if wanted.intersection(stage.relations):
                judge_layer(session, plan, stage)
        elif stage.name in wanted:
            run_fit(session, plan, stage)
    return seconds
