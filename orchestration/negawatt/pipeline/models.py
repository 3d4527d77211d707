"""Has dbt build the seeds and models that are out of date."""

from collections.abc import Iterable

from negawatt.errors import NegawattError
from negawatt.pipeline.engines import run_nodes
from negawatt.pipeline.freshness import require_current, stamp_for
from negawatt.pipeline.nodes import Node
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session


def build_models(session: Session, plan: Plan, nodes: Iterable[Node]) -> dict[str, float]:
    """Takes the nodes parents first, and gives the seconds that each rebuilt one took."""
    _distrust_patches(session, plan)
    chosen, after = list(nodes), dict(session.stamps)
    for node in chosen:
        after[node.name] = stamp_for(plan.recipes[node.name], after)
    require_current(session, plan, [node.name for node in chosen], after)
    stale = [node for node in chosen if session.stamps.get(node.name) != after[node.name]]
    session.stamp({f"patches of {node.name}": "begun" for node in stale if node.is_patched})
    session.unstamp(node.name for node in stale)
    seconds: dict[str, float] = {}
    for group in ([n for n in stale if not n.is_own], [n for n in stale if n.is_own]):
        whole = [node.name.partition(".")[2] for node in group if node.name in plan.unnarrowed]
        results = run_nodes(session, plan, group, {"whole_models": whole} if whole else None)
        done = {name: result for name, result in results.items() if result.status == "success"}
        session.stamp({name: after[name] for name in done})
        if len(done) < len(group):
            failed = [name for name, result in results.items() if result.status == "error"]
            causes = [f"{plan.nodes[name].path}: {results[name].message}" for name in failed]
            raise NegawattError("\n".join(["The results could not be built.", *causes]))
        seconds |= {name: result.seconds for name, result in done.items()}
    session.outcome.setdefault("seconds", {}).update(seconds)
    return seconds


def _distrust_patches(session: Session, plan: Plan) -> None:
    """Forces a whole build of each patched table whose code changed or whose build was cut short.

    The models before it may hold only the partitions that were stale, so they are built again too.
    """
    for node in (node for node in plan.nodes.values() if node.is_patched):
        mark, begun = f"code of {node.name}", f"patches of {node.name}"
        is_cut_short = begun in session.stamps and node.name not in session.stamps
        if is_cut_short or session.stamps.get(mark) != node.code:
            session.unstamp([node.name, *plan.ancestors([node.name]) & plan.partial])
            if session.request.engine == "duckdb":
                for table in (f"built.{node.name.split('.')[1]}", node.name):
                    session.connection.execute(f"drop table if exists {table}")
            session.unstamp([begun])
            session.stamp({mark: node.code})
