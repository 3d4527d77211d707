"""Runs dbt in this process, through its documented `dbtRunner`."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from negawatt.common.errors import NegawattError
from negawatt.workspace import Workspace

_QUIET = ("--log-level", "none", "--log-level-file", "none")


def profile_variables(workspace: Workspace, settings: Mapping[str, Any]) -> dict[str, str]:
    """What `profiles.yml` needs to know of a workspace."""
    return {
        "NEGAWATT_BUILD": str(workspace.build),
        "NEGAWATT_MEMORY_MB": str(settings["memory_limit_mb"]),
    }


@dataclass(frozen=True)
class Dbt:
    """Where one dbt project is, and where it writes."""

    project: Path
    target: str
    """An output of `profiles.yml`."""
    output: Path
    logs: Path
    variables: Mapping[str, str]
    """What the project and its profile read with `env_var`."""

    def command(
        self, arguments: Sequence[str], manifest: Any = None, on_event: Sequence[Any] = ()
    ) -> Any:
        """dbt's own command line, with its own output. Gives its `dbtRunnerResult`."""
        from dbt.cli.main import dbtRunner

        settings = {
            "DBT_PROJECT_DIR": str(self.project),
            "DBT_PROFILES_DIR": str(self.project),
            "DBT_TARGET": self.target,
            "DBT_TARGET_PATH": str(self.output),
            "DBT_LOG_PATH": str(self.logs),
        }
        with _only_our_variables(settings | dict(self.variables)):
            result = dbtRunner(manifest, list(on_event)).invoke(list(arguments))
        # dbt reports Ctrl-C as it would a failure of its own.
        if result.exception is not None and not isinstance(result.exception, Exception):
            raise result.exception
        return result

    def quietly(
        self,
        arguments: Sequence[str],
        manifest: Any = None,
        on_node: Callable[[str], None] = lambda _: None,
    ) -> Any:
        """Gives what the command made. A failed node is in that; any other failure is raised."""

        def report(event: Any) -> None:
            if event.info.name == "LogStartLine":
                on_node(event.data.node_info.node_name)

        result = self.command([*arguments, *_QUIET], manifest, [report])
        if result.exception is not None:
            raise NegawattError(f"dbt could not run: {result.exception}") from result.exception
        return result.result


@contextmanager
def _only_our_variables(ours: Mapping[str, str]) -> Iterator[None]:
    """Hides variables meant for the user's own dbt projects, such as DBT_EXCLUDE."""
    theirs = {name for name in os.environ if name.startswith("DBT_")}
    theirs.discard("DBT_SEND_ANONYMOUS_USAGE_STATS")
    saved = {name: os.environ.pop(name) for name in theirs | (ours.keys() & os.environ.keys())}
    os.environ.update(ours)
    try:
        yield
    finally:
        for name in ours:
            os.environ.pop(name, None)
        os.environ.update(saved)
