"""The last stage: keeps what must be kept, then swaps the new warehouse in by one rename."""

from negawatt.checks.declaration import MARTS
from negawatt.common.database import identifier
from negawatt.pipeline.checking.data_tests import run_tests, stop_on_failed_tests
from negawatt.pipeline.checking.layers import judge_layer, stop_on_bad_results
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.publishing.marts_file import hand_over, require_replaceable
from negawatt.pipeline.session import PUBLISHED, SOURCES, Session
from negawatt.pipeline.skipping.stamps import require_current
from negawatt.store.kept_results import keep_results, newly_closed
from negawatt.store.rollback_guard import record_state


def publish(session: Session, plan: Plan) -> None:
    """Dagster can be asked for this asset alone, so it trusts stamps and not the order of steps."""
    session.progress("Publishing")
    require_current(session, plan, [name for name, node in plan.nodes.items() if not node.tests])
    judge_layer(session, plan, MARTS)
    stop_on_bad_results(session)
    stop_on_failed_tests(session, plan, run_tests(session, plan, plan.tests))
    _drop_retired_tables(session, plan)
    session.connection.execute("checkpoint warehouse")
    require_replaceable(session.workspace)
    sources = session.stamps[SOURCES]
    session.unstamp([SOURCES, PUBLISHED])
    _keep_results(session, plan)
    session.detach_marts()
    hand_over(session.workspace)
    session.stamp({SOURCES: sources, PUBLISHED: sources})


def _drop_retired_tables(session: Session, plan: Plan) -> None:
    for schema, table in session.connection.execute(
        "select schema_name, table_name from duckdb_tables() where database_name = 'warehouse'"
    ).fetchall():
        node = plan.nodes.get(f"{schema}.{table}")
        if node is None or node.materialized == "ephemeral":
            session.unstamp([] if node else [f"{schema}.{table}"])
            name = f"warehouse.{identifier(schema)}.{identifier(table)}"
            session.connection.execute(f"drop table {name}")


def _keep_results(session: Session, plan: Plan) -> None:
    """Adds the rows of each model with `meta.keep_in` to the store."""
    new_rows = {node.keep_in: node.name for node in plan.nodes.values() if node.keep_in}
    keep_results(session.connection, new_rows)
    session.outcome["closed"] = newly_closed(session.connection, new_rows)
    record_state(session.connection, session.workspace)
    session.stamp({f"kept.{table}": str(session.row_count(f"kept.{table}")) for table in new_rows})
