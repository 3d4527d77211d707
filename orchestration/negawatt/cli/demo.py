"""`negawatt demo`."""

import shlex
import shutil
from contextlib import closing
from datetime import date
from pathlib import Path

from negawatt.cli.close import find_statement, print_changes
from negawatt.cli.options import AsOf, Engine, EngineName, Folder
from negawatt.cli.output import print_table, say, showing_progress
from negawatt.cli.run import compute
from negawatt.common import bundle
from negawatt.common.errors import UsageError
from negawatt.demo import MARKER, make_demo
from negawatt.pipeline.logs import logging_to_file
from negawatt.pipeline.request import Request
from negawatt.pipeline.spark import require_spark
from negawatt.workspace import Workspace
from negawatt.workspace.published import open_warehouse

_FOLDER = Path("demo")


def demo(folder: Folder = _FOLDER, as_of: AsOf = None, engine: Engine = EngineName.DUCKDB) -> None:
    """Make a synthetic workspace, run everything as of its own date, and show the results."""
    from negawatt.demo import operations, prospect
    from negawatt.demo.world import AS_OF

    workspace = Workspace(folder.resolve())
    _start_afresh(workspace)
    make_demo(workspace.root)
    say(f"Made a synthetic portfolio in {workspace.root}. Nothing in it is real.", "bold")
    _run_and_restate(workspace, as_of or AS_OF, engine)
    with closing(open_warehouse(workspace)) as connection:
        operations.send_figures(connection, workspace.root)
        operations.send_bill(connection, workspace.root)
        operations.propose_change(workspace.root)
        cursor = connection.execute((bundle.QUERIES / "credits_by_month.sql").read_text())
        say()
        print_table([column[0] for column in cursor.description], cursor.fetchall())
    if statement := find_statement(workspace, operations.MONTH):
        print_changes(workspace, statement)
    option = f"-w {shlex.quote(str(folder))}"
    say(f"\nOpen {workspace.reports / 'index.html'}", "bold")
    say(f"Try: negawatt todo {option}")
    say(f"     negawatt close 2025-08 --draft --as-of {as_of or AS_OF} {option}")
    say(f"     negawatt explain ECO-OFFICE 2025-07-28 {option}")
    say(f"     negawatt explain DEMO-CSP-SHORT 2025-07-29 {option}")
    say(f"     negawatt reconcile {shlex.quote(str(folder / operations.FIGURES))} {option}")
    say(f"     negawatt reconcile {shlex.quote(str(folder / operations.BILL))} {option}")
    change, out = (shlex.quote(str(folder / name)) for name in (operations.TRIAL, "filing"))
    say(f"     negawatt try {change} --set nbt_window_low=20 --as-of {as_of or AS_OF} {option}")
    say(f"     negawatt filing {operations.FILED_DAY} --out {out} {option}")
    say(f'     negawatt query "select * from statement_lines" {option}')
    site, prices = (shlex.quote(str(folder / name)) for name in (prospect.FILE, "inbox/lmp"))
    say(f"     negawatt assess {site} --zone DOM --shed-kw 300 --prices {prices}")
    say(f"     negawatt serve {option}")


def _start_afresh(workspace: Workspace) -> None:
    if workspace.root.exists() and any(workspace.root.iterdir()):
        if not (workspace.root / MARKER).exists():
            raise UsageError(f"{workspace.root} is not empty and is no demo. Name another with -w.")
        for made in (workspace.private, workspace.reports):
            shutil.rmtree(made, ignore_errors=True)
        workspace.warehouse.unlink(missing_ok=True)


def _run_and_restate(workspace: Workspace, as_of: date, engine: EngineName) -> None:
    from negawatt.demo.operations import MONTH, close_then_correct
    from negawatt.pipeline.session import open_session

    if engine is EngineName.SPARK:
        require_spark()
    tasks = {"close": f"{MONTH:%Y-%m}", "certify": as_of.isoformat()}
    tasks |= {"close_signer": "DEMO-DESK", "close_note": "As the inputs stood."}
    tasks |= {"nbt": "2025-11", "nbt_signer": "DEMO-OPERATOR", "nbt_sign_off": "Offers are whole."}
    say(f"Settling it, and closing {tasks['close']}.")
    with (
        showing_progress() as progress,
        logging_to_file(workspace),
        open_session(workspace, Request(as_of, engine.value, tasks), progress) as session,
    ):
        close_then_correct(session)
    say(f"A corrected rate arrives. Closing {tasks['close']} again.")
    compute(workspace.root, as_of, engine, **tasks)


COMMANDS = (demo,)
