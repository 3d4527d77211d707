"""Runs a fit when what it reads has changed."""

from negawatt.fitting import Fit
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session
from negawatt.pipeline.skipping.stamps import require_current, stamp_for


def run_fit(session: Session, plan: Plan, fit: Fit) -> None:
    require_current(session, plan, fit.reads)
    recipe = plan.recipes[fit.name]
    if session.stamps.get(recipe.mark) != (stamp := stamp_for(recipe, session.stamps)):
        session.progress(f"Fitting {fit.name}")
        session.unstamp([recipe.mark])
        frames = [
            session.connection.execute(f"from {name} order by all").df() for name in fit.reads
        ]
        session.write(fit.name, fit.compute(*frames))
        session.stamp({recipe.mark: stamp})
