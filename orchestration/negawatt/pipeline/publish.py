"""The last stage: keeps what must be kept, then swaps the new warehouse in by one rename."""

from negawatt.checks.layers import judge_layer, stop_on_bad_results
from negawatt.checks.suites import MARTS
from negawatt.database import identifier
from negawatt.errors import NegawattError
from negawatt.pipeline.handover import hand_over
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session


def publish(session: Session, plan: Plan) -> None:
    session.progress("Publishing")
    _require_current(session, plan)
    _drop_retired_marts(session, plan)
    session.connection.execute("checkpoint warehouse")
    _keep_results(session, plan)
    session.detach_marts()
    hand_over(session.workspace)


def _require_current(session: Session, plan: Plan) -> None:
    """Dagster can be asked for this asset alone, so it trusts stamps and not the order of steps."""
    for node in plan.nodes.values():
        is_built = session.stamps.keys() >= {node.name, *node.reads}
        if not is_built or session.stamps[node.name] != session.stamp_of(node.code, node.follows):
            raise NegawattError(f"{node.name} is out of date. Run the whole job to publish.")
    judge_layer(session, MARTS)
    stop_on_bad_results(session)


def _drop_retired_marts(session: Session, plan: Plan) -> None:
    for (table,) in session.connection.execute(
        "select table_name from duckdb_tables() "
        "where database_name = 'warehouse' and schema_name = 'marts'"
    ).fetchall():
        if f"marts.{table}" not in plan.nodes:
            session.unstamp([f"marts.{table}"])
            session.connection.execute(f"drop table warehouse.marts.{identifier(table)}")


def _keep_results(session: Session, plan: Plan) -> None:
    """Adds the rows of each model with `meta.keep_in` to the store, all together."""
    session.connection.begin()
    for node in plan.nodes.values():
        if node.keep_in:
            session.connection.execute(
                f"insert into store.kept.{node.keep_in} by name from {node.name}"
            )
    session.connection.commit()
    kept = {f"kept.{node.keep_in}" for node in plan.nodes.values() if node.keep_in}
    session.stamp({name: str(session.row_count(name)) for name in kept})
