"""`negawatt demo`."""

import shlex
import shutil
from contextlib import closing
from datetime import date
from pathlib import Path

from negawatt.cli.close import find_statement, print_changes
from negawatt.cli.filing import filing
from negawatt.cli.options import AsOf, Engine, EngineName, Folder
from negawatt.cli.output import print_table, say, showing_progress
from negawatt.cli.reconcile import reconcile
from negawatt.cli.run import compute
from negawatt.common import bundle
from negawatt.common.errors import UsageError
from negawatt.demo import MARKER, make_demo
from negawatt.pipeline.logs import logging_to_file
from negawatt.pipeline.request import Request
from negawatt.pipeline.spark import require_spark
from negawatt.reports import drafts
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
    for draft in (workspace.reports / drafts.FOLDER / "statements").glob("*.html"):
        say(
            f"\nThe draft of {operations.OPEN_MONTH:%Y-%m}, as `close --draft` writes one: {draft}",
            "bold",
        )
    if (as_of or AS_OF) >= AS_OF:
        _show_the_desk(folder, as_of or AS_OF)
    option = f"-w {shlex.quote(str(folder))}"
    say(f"\nOpen {workspace.reports / 'index.html'}", "bold")
    change = f"{shlex.quote(str(folder / operations.TRIAL))} --set nbt_window_low=20"
    say("To see what a higher July threshold and another fit window would change:")
    say(f"     negawatt try {change} --as-of {as_of or AS_OF} {option}")
    say(f"Then negawatt todo {option}")
    say(f"     negawatt explain ECO-OFFICE 2025-07-28 {option}")
    say(f"     negawatt explain DEMO-CSP-SHORT 2025-07-29 {option}")
    say(f"     negawatt reconcile {shlex.quote(str(folder / operations.FIGURES))} {option}")
    say(f'     negawatt query "select * from statement_lines" {option}')
    site, prices = (shlex.quote(str(folder / name)) for name in (prospect.FILE, "inbox/lmp"))
    say(f"     negawatt assess {site} --zone DOM --shed-kw 300 --prices {prices}")
    say(f"     negawatt serve {option}")


def _show_the_desk(folder: Path, as_of: date) -> None:
    """Runs the commands that need no run, each under the line that a user would type."""
    from negawatt.demo.operations import BILL, FILED_DAY

    def prompt(*words: object) -> None:
        say(f"\n$ negawatt {shlex.join(map(str, (*words, '-w', folder)))}", "bold cyan")

    prompt("reconcile", folder / BILL)
    reconcile(folder / BILL, folder)
    prompt("filing", FILED_DAY, "--out", folder / "filing", "--as-of", as_of)
    filing(FILED_DAY, folder / "filing", folder=folder, as_of=as_of)


def _start_afresh(workspace: Workspace) -> None:
    if workspace.root.exists() and any(workspace.root.iterdir()):
        if not (workspace.root / MARKER).exists():
            raise UsageError(f"{workspace.root} is not empty and is no demo. Name another with -w.")
        for made in (workspace.private, workspace.reports):
            shutil.rmtree(made, ignore_errors=True)
        workspace.warehouse.unlink(missing_ok=True)


def _run_and_restate(workspace: Workspace, as_of: date, engine: EngineName) -> None:
    from negawatt.demo import operations
    from negawatt.demo.operations import DRIFTING_MONTH, MONTH, OPEN_MONTH
    from negawatt.pipeline.session import open_session

    if engine is EngineName.SPARK:
        require_spark()
    tasks = {"close": f"{MONTH:%Y-%m}", "certify": as_of.isoformat()}
    tasks |= {"close_signer": "DEMO-DESK", "close_note": "As the inputs stood."}
    tasks |= {"nbt": "2025-11", "nbt_signer": "DEMO-OPERATOR", "nbt_sign_off": "Offers are whole."}
    late_files = operations.corrections(workspace.inbox)
    for path in late_files:
        path.unlink(missing_ok=True)
    say(f"Settling it, closing {DRIFTING_MONTH:%B} and {MONTH:%B}, and drafting {OPEN_MONTH:%B}.")
    with showing_progress() as progress, logging_to_file(workspace):
        for month, step in (
            (DRIFTING_MONTH, operations.close_unpublished),
            (MONTH, operations.close_unpublished),
            (OPEN_MONTH, operations.draft_unpublished),
        ):
            request = Request(as_of, engine.value, tasks | {"close": f"{month:%Y-%m}"})
            with open_session(workspace, request, progress) as session:
                step(session)
    for path, text in late_files.items():
        path.write_text(text, encoding="utf-8")
    say(f"A corrected rate arrives for each closed month. Closing {MONTH:%B} again.")
    compute(workspace.root, as_of, engine, **tasks)


COMMANDS = (demo,)
