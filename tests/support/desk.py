"""A workspace that a test fills with files, builds and queries."""

import csv
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

from negawatt.common.database import connect, literal, records
from negawatt.pipeline.request import Request
from negawatt.pipeline.session import open_session
from negawatt.workspace import Workspace
from support.building import build

REPOSITORY = Path(__file__).resolve().parents[2]
PJM_DATA = Path(os.environ.get("PJM_TEST_DATA", REPOSITORY.parent / "shared" / "data"))
NO_PJM_DATA = "set PJM_TEST_DATA to the real files, which may not be redistributed"
EASTERN = ZoneInfo("America/New_York")


def eastern_hours(first, last):
    """Every hour of the operating days from `first` to `last`, as aware Eastern times."""
    first, last = date.fromisoformat(str(first)), date.fromisoformat(str(last))
    moment = datetime(first.year, first.month, first.day, tzinfo=EASTERN).astimezone(UTC)
    while (local := moment.astimezone(EASTERN)).date() <= last:
        yield local
        moment += timedelta(hours=1)


def negawatt(*arguments, env=None, **options):
    """Runs the real command in a process of its own."""
    environment = os.environ | {"PYTHONPATH": str(REPOSITORY / "orchestration")} | (env or {})
    # dbt inspects its call stack, which is slow for frames that have no file.
    command = [sys.executable, "-X", "frozen_modules=off", "-m", "negawatt", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=environment, **options)


class Desk:
    def __init__(self, root):
        self.workspace = Workspace(Path(root))
        self.root = self.workspace.root
        self.workspace.inbox.mkdir(parents=True, exist_ok=True)

    def write(self, feed, rows, name="rows.csv"):
        """Writes dictionaries as a CSV file, or text as it is."""
        path = self.workspace.inbox / feed / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(rows, str):
            path.write_text(rows, encoding="utf-8")
            return path
        rows = list(rows)
        with path.open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
            writer.writeheader()
            writer.writerows(rows)
        return path

    def set(self, **settings):
        lines = [f"{name} = {json.dumps(value)}\n" for name, value in settings.items()]
        self.workspace.settings_file.write_text("".join(lines))

    def build(self, *targets, as_of="2025-10-01", **tasks):
        """Builds what the named relations need, or with none everything, and publishes it."""
        # dbt inspects its call stack whenever it starts. Under pytest's workers that is a quarter
        # of a build's time, and a new thread's stack is short.
        with self.session(as_of, **tasks) as session, ThreadPoolExecutor(1) as thread:
            return thread.submit(build, session, targets).result()

    @contextmanager
    def session(self, as_of="2025-10-01", **tasks):
        request = Request(date.fromisoformat(str(as_of)), tasks=tasks)
        with open_session(self.workspace, request) as session:
            yield session

    def rows(self, sql, *parameters):
        """Queries the private build, so every `schema.table` can be read, published or not."""
        built = self.workspace.built_marts
        marts = f"{literal(built if built.exists() else self.workspace.warehouse)} (read_only)"
        with connect(self.workspace.built_work) as connection:
            connection.execute(f"attach {literal(self.workspace.store)} as store")
            connection.execute(f"attach {marts}")
            connection.execute("set search_path = 'work.main,warehouse.marts,store.kept'")
            return records(connection, sql, list(parameters))

    def tuples(self, sql, *parameters):
        return [tuple(row.values()) for row in self.rows(sql, *parameters)]

    def published(self, sql, *parameters):
        """Queries warehouse.duckdb as an analyst would."""
        with connect(self.workspace.warehouse, read_only=True) as connection:
            return records(connection, sql, list(parameters))
