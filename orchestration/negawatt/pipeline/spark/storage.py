"""Where a workspace's Parquet tables are, when Spark builds them."""

from pathlib import Path
from typing import Any
from uuid import uuid4

from negawatt.common import bundle
from negawatt.common.errors import NegawattError
from negawatt.workspace import Workspace


def storage_folder(workspace: Workspace, settings: dict[str, Any]) -> Path:
    """A folder of this workspace's own within `spark_storage`. The caller holds the lock.

    A copy of a workspace has the same setting, but another path or, since a backup leaves out
    `spark_id`, another id.
    """
    if not settings["spark_storage"]:
        return workspace.build / "spark"
    own_id = workspace.private / "spark_id"
    if not own_id.exists():
        own_id.write_text(uuid4().hex)
    name = bundle.digest(own_id.read_bytes(), str(workspace.root))
    return Path(workspace.root, settings["spark_storage"], f"negawatt-{name}")


def table_folder(storage: Path, name: str) -> Path:
    schema, table = name.split(".")
    return storage / f"{schema}.db" / table


def written_files(storage: Path, name: str) -> list[Path]:
    """Of a table that dbt says it has built. Spark writes a file even for no rows."""
    folder = table_folder(storage, name)
    if files := sorted(folder.glob("[!._]*.parquet")):
        return files
    raise NegawattError(
        f"Spark built {name}, but {folder} has no Parquet file. spark_storage must be one folder, "
        "mounted at the same path here and on every worker."
    )
