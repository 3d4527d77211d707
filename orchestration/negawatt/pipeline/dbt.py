"""Runs dbt in this process, on the database that the session already has open."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from negawatt import bundle
from negawatt.errors import NegawattError


def invoke(
    arguments: list[str],
    engine: str,
    target: Path,
    logs: Path,
    environment: Mapping[str, str],
    manifest: Any = None,
    on_node: Callable[[str], None] = lambda _: None,
) -> Any:
    """Gives dbt's result. A failed node is in that result; any other failure is raised."""
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    from negawatt.pipeline.dbt_shortcuts import take_shortcuts

    def report(event: Any) -> None:
        if event.info.name == "LogStartLine":
            on_node(event.data.node_info.node_name)

    take_shortcuts()
    project = str(bundle.DBT_PROJECT)
    options = {
        "--project-dir": project,
        "--profiles-dir": project,
        "--target": engine,
        "--target-path": str(target),
        "--log-path": str(logs),
        "--log-level": "none",
        "--log-level-file": "warn",
    }
    flags = [part for option in options.items() for part in option]
    try:
        with _only_our_variables(environment):
            result = dbtRunner(manifest, [report]).invoke([*arguments, *flags])
    finally:
        # dbt would otherwise keep the database locked after it returns.
        DuckDBConnectionManager.close_all_connections()
    if result.exception is not None:
        raise NegawattError(f"dbt could not run: {result.exception}") from result.exception
    return result


@contextmanager
def _only_our_variables(environment: Mapping[str, str]) -> Iterator[None]:
    """Hides variables meant for the user's own dbt projects, such as DBT_EXCLUDE."""
    saved = dict(os.environ)
    for name in saved:
        if name.startswith("DBT_") and name != "DBT_SEND_ANONYMOUS_USAGE_STATS":
            del os.environ[name]
    os.environ.update(environment)
    try:
        yield
    finally:
        os.environ.clear()
        os.environ.update(saved)
