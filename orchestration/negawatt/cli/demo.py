"""`negawatt demo`."""

import shlex
import shutil
from contextlib import closing
from pathlib import Path

from negawatt import bundle
from negawatt.cli.options import AsOf, Engine, EngineName, Folder
from negawatt.cli.output import print_table, say
from negawatt.cli.run import compute
from negawatt.demo import MARKER, make_demo
from negawatt.errors import UsageError
from negawatt.workspace import Workspace

_FOLDER = Path("demo")


def demo(folder: Folder = _FOLDER, as_of: AsOf = None, engine: Engine = EngineName.DUCKDB) -> None:
    """Make a synthetic workspace, run everything as of its own date, and show the results."""
    from negawatt.demo.world import AS_OF
    from negawatt.published import open_warehouse

    workspace = Workspace(folder.resolve())
    if workspace.root.exists() and any(workspace.root.iterdir()):
        if not (workspace.root / MARKER).exists():
            raise UsageError(f"{workspace.root} is not empty and is no demo. Name another with -w.")
        shutil.rmtree(workspace.private, ignore_errors=True)
    make_demo(workspace.root)
    say(f"Made a synthetic portfolio in {workspace.root}. Nothing in it is real.", "bold")
    compute(folder, as_of or AS_OF, engine)
    with closing(open_warehouse(workspace)) as connection:
        cursor = connection.execute((bundle.QUERIES / "credits_by_month.sql").read_text())
        say()
        print_table([column[0] for column in cursor.description], cursor.fetchall())
    option = f"-w {shlex.quote(str(folder))}"
    say(f'\nTry: negawatt query {option} "select * from marts.economic_settlement_days"')
    say(f"     negawatt serve {option}")


COMMANDS = (demo,)
