"""Read access to the published warehouse."""

from negawatt.common.database import Connection, connect
from negawatt.common.errors import NegawattError
from negawatt.workspace import Workspace


def open_warehouse(workspace: Workspace) -> Connection:
    if not workspace.warehouse.exists():
        raise NegawattError(f"{workspace.root} has no warehouse yet. Run `negawatt run` first.")
    connection = connect(workspace.warehouse, read_only=True)
    connection.execute("set search_path = 'marts'")
    return connection
