"""Runs a fit when what it reads has changed."""

from negawatt import bundle
from negawatt.fitting import Fit
from negawatt.pipeline.session import Session


def run_fit(session: Session, fit: Fit) -> None:
    inputs, stamp = f"inputs of {fit.name}", session.stamp_of(bundle.code_fingerprint(), fit.reads)
    if session.stamps.get(inputs) != stamp:
        session.progress(f"Fitting {fit.name}")
        session.unstamp([inputs])
        frames = [
            session.connection.execute(f"from {name} order by all").df() for name in fit.reads
        ]
        session.write(fit.name, fit.compute(*frames))
        session.stamp({inputs: stamp})
