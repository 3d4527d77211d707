"""Builds part of a workspace without Dagster, for tests and for trying out a model.

python tests/support/building.py WORKSPACE AS_OF [RELATION ...]
"""

import sys
from datetime import date

from negawatt.pipeline.build_unpublished import build_relations
from negawatt.pipeline.checking.data_tests import run_tests, stop_on_failed_tests
from negawatt.pipeline.plan import load_plan
from negawatt.pipeline.publishing.publish import publish
from negawatt.pipeline.request import Request
from negawatt.pipeline.session import open_session
from negawatt.workspace import Workspace
from negawatt.workspace.extensions import read_extensions


def build(session, targets):
    """Builds the targets, with their data tests. With no targets, builds all and publishes."""
    plan = load_plan(session.request.engine, read_extensions(session.workspace.root))
    seconds = build_relations(session, plan, targets or plan.reads)
    if targets:
        built = plan.ancestors(targets)
        keys = [test for test in plan.tests if test.reads <= built and test.reads & set(seconds)]
        stop_on_failed_tests(session, plan, run_tests(session, plan, keys))
    else:
        publish(session, plan)
    return seconds


if __name__ == "__main__":
    folder, as_of, *relations = sys.argv[1:]
    with open_session(Workspace.at(folder), Request(date.fromisoformat(as_of))) as opened:
        timings = build(opened, relations)
    print(f"Built {len(timings)} nodes in {sum(timings.values()):.1f} s. The slowest:")
    for name in sorted(timings, key=timings.get, reverse=True)[:12]:
        print(f"{timings[name]:7.2f} s  {name}")
