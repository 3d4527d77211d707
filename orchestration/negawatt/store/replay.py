"""Makes a workspace whose inputs and settings are those of a closed statement."""

import json
import shutil
from contextlib import closing
from typing import Any

from negawatt.common.database import connect, literal
from negawatt.common.progress import Progress
from negawatt.settings import all_settings, read_settings
from negawatt.store.ledger import Action, Ledger
from negawatt.store.load_hashes import scans_of
from negawatt.store.migrate import migrate
from negawatt.store.opening import reading_the_store, require_store
from negawatt.store.own_rules import kept_rules
from negawatt.workspace import Workspace
from negawatt.workspace.extensions import write_files


def rewind(
    workspace: Workspace, statement: dict[str, Any], replica: Workspace, progress: Progress
) -> None:
    """Copies the store, and in the copy makes exactly the statement's loads count, in its order."""
    require_store(workspace)
    today = read_settings(workspace.settings_file)
    then = json.loads(statement["settings_json"])
    replica.inbox.mkdir(parents=True)
    replica.private.mkdir()
    write_files(kept_rules(workspace, statement["code_fingerprint"]), replica.root)
    replica.settings_file.write_text(
        "".join(
            f"{name} = {json.dumps(then.get(name, setting.default), ensure_ascii=False)}\n"
            for name, setting in all_settings().items()
            if setting.affects_results
        )
        + f"memory_limit_mb = {today['memory_limit_mb']}\n",
        encoding="utf-8",
    )
    with workspace.writer_lock(today["lock_wait_seconds"], lambda: progress("Waiting for a run")):
        for path in workspace.private.glob(f"{workspace.store.name}*"):
            shutil.copyfile(path, replica.private / path.name)
    with closing(connect()) as connection, reading_the_store():
        connection.execute(f"attach {literal(replica.store)} as store")
        migrate(connection)
        inputs = connection.execute(
            "select file, load_id from store.kept.closed_inputs "
            "where month = ? and version = ? order by precedence",
            [statement["month"], statement["version"]],
        ).fetchall()
        connection.execute("delete from store.ledger.loads_to_review")
        connection.execute("delete from store.ledger.replayed_refusals")
        connection.execute(
            "insert into store.ledger.replayed_refusals select * exclude (month, version) "
            "from store.kept.closed_refusals where month = ? and version = ?",
            [statement["month"], statement["version"]],
        )
        replica.kept_files.mkdir()
        ledger, load_ids = Ledger.open(connection), [number for _, number in inputs]
        sources = [ledger.loads[number].sha256 for number in load_ids]
        # The copy's own run names any that is missing, or makes it again.
        for name in {*sources, *(scan for _, scan in scans_of(connection, load_ids))}:
            if (workspace.kept_files / name).exists():
                shutil.copyfile(workspace.kept_files / name, replica.kept_files / name)
        ledger.record(
            [(Action.RETRACTED, ledger.file_of(n), n) for n in ledger.loads if ledger.counts(n)]
            + [(Action.LOADED, file, load_id) for file, load_id in inputs]
        )
