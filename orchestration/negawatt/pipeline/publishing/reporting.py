"""Writes `reports/` for the warehouse that was just published."""

from functools import partial

from negawatt.common.errors import NegawattError
from negawatt.pipeline.checking.verdicts import suite_results
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import PUBLISHED, SOURCES, Session
from negawatt.pipeline.skipping.last_run import write_receipt
from negawatt.pipeline.skipping.stamps import require_current
from negawatt.reports import Report, write_reports
from negawatt.reports.data_docs import write_data_docs
from negawatt.reports.lineage import write_lineage


def report(session: Session, plan: Plan) -> None:
    require_current(session, plan, ())
    if session.stamps.get(PUBLISHED) != session.stamps[SOURCES]:
        raise NegawattError("warehouse is out of date. Run the whole job to publish.")
    # These two show the build, which the marts do not hold.
    of_the_build = [
        Report(
            "Data Docs", "What each suite found.", partial(write_data_docs, suite_results(session))
        ),
        Report("lineage", "dbt's site.", partial(write_lineage, plan.own_manifest.lineage_site)),
    ]
    write_reports(session.workspace, session.progress, of_the_build)
    write_receipt(session.workspace, session.outcome)
