"""The first stage: loads the inbox, and presents the store and the request as dbt's sources."""

import json
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module

import pyarrow as pa

from negawatt import __version__
from negawatt.common.errors import NegawattError
from negawatt.feeds import FIRST_YEAR, LAST_YEAR, all_feeds
from negawatt.ingest.inbox import Inbox
from negawatt.ingest.upgrading import Upgrade
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.reading.contested_rows import contested_rows
from negawatt.pipeline.reading.doubtful_rows import doubtful_rows
from negawatt.pipeline.reading.file_findings import write_file_findings
from negawatt.pipeline.reading.raw_views import present_feed
from negawatt.pipeline.request import date_notices, require_ended
from negawatt.pipeline.session import SOURCES, Session
from negawatt.pipeline.upkeep.kept_files import KeptFiles
from negawatt.settings import all_settings
from negawatt.store.ledger import Ledger
from negawatt.store.own_rules import keep_rules
from negawatt.store.rollback_guard import published_facts
from negawatt.workspace.extensions import read_extensions

# Copying leaves a core idle, on which dbt can be loaded.
_SLOW_TO_COPY_BYTES = 100_000_000
_TEXT, _NUMBER = pa.string(), pa.int64()
_LOADS = pa.schema(
    {"load_id": pa.int32(), "precedence": pa.int32(), "size_bytes": _NUMBER, "row_count": _NUMBER}
    | {"batch_id": pa.int32()}
    | dict.fromkeys(("feed", "file", "state", "sha256", "format_options", "layout"), _TEXT)
)


def run_intake(session: Session, plan: Plan) -> None:
    sources = plan.sources
    if read_extensions(session.workspace.root) != plan.extensions:
        raise NegawattError(
            "extensions/ has changed since this run was planned. Run again; under "
            "`negawatt serve`, reload the definitions first."
        )
    require_ended(session.request)
    published_as_of = published_facts(session.workspace).get("as_of")
    session.outcome["notices"] += date_notices(session.request, published_as_of)
    session.unstamp([SOURCES])
    ledger = Ledger.open(session.connection)
    inbox = Inbox(session.workspace, session.connection, ledger)

    def on_file(file: str, size_bytes: int) -> None:
        session.progress(f"Reading {file}")
        if size_bytes > _SLOW_TO_COPY_BYTES:
            meanwhile.submit(import_module, "dbt.cli.main")

    kept_files = KeptFiles(session.workspace, session.connection, ledger)
    kept_files.mend_sources(thoroughly="close" in session.request.tasks)
    with ThreadPoolExecutor(1) as meanwhile:
        intake = inbox.take_in(on_file)
    kept_files.mend_scans([load.load_id for load in intake.loaded.values()])
    session.outcome["notices"] += [
        f"{file} was loaded again, since this release reads it differently."
        for file in Upgrade(ledger, session.workspace).run()
    ]
    session.outcome["notices"] += kept_files.notices
    session.outcome["loaded"] = [
        {"feed": load.feed, "file": file, "rows": load.row_count}
        for file, load in intake.loaded.items()
    ]
    if not intake.is_final:
        session.outcome["inputs"] = None
    session.write("run.doubtful_rows", doubtful_rows(session, ledger, intake))
    session.connection.begin()
    _write_loads(session, ledger)
    feeds = all_feeds().values()
    session.stamp({f"raw.{feed.name}": present_feed(session, ledger, feed) for feed in feeds})
    write_file_findings(session, ledger, intake)
    session.write("run.contested_rows", contested_rows(session, ledger))
    _write_request(session, plan)
    # Kept results are only ever added to, so their count identifies them.
    session.stamp({n: str(session.row_count(n)) for n in sources if n.startswith("kept.")})
    session.stamp({SOURCES: session.inputs})
    session.connection.commit()


def _write_loads(session: Session, ledger: Ledger) -> None:
    batches = ledger.batches()
    rows = [
        vars(load)
        | {
            "file": ledger.file_of(number),
            "state": ledger.state_of(number),
            "precedence": ledger.precedence[number],
            "batch_id": batches[number],
        }
        for number, load in ledger.loads.items()
    ]
    session.write("run.loads", pa.Table.from_pylist(rows, _LOADS))
    # Apart, so that a file of another feed leaves the meter's models alone.
    readings = [row for row in rows if (row["feed"], row["state"]) == ("meter", "current")]
    session.write("run.meter_loads", pa.Table.from_pylist(readings, _LOADS))


def _write_request(session: Session, plan: Plan) -> None:
    settings = {n: session.settings[n] for n, s in all_settings().items() if s.affects_results}
    session.write("run.settings", pa.Table.from_pylist([settings]))
    # Apart, since it changes no amount.
    session.write("run.sender", pa.table({"sender": [session.settings["sender"].strip()]}))
    session.write("run.as_of", pa.table({"as_of_date": [session.request.as_of]}))
    session.write("run.years", pa.table({"first_year": [FIRST_YEAR], "last_year": [LAST_YEAR]}))
    release = {
        "code_version": __version__,
        "code_fingerprint": keep_rules(session.workspace, plan.extensions.rules),
        "settings_json": json.dumps(settings, sort_keys=True),
    }
    session.write("run.release", pa.Table.from_pylist([release]))
    for name in plan.sources:
        if name.startswith("run.task_"):
            argument = session.request.tasks.get(name.removeprefix("run.task_"))
            arguments = [] if argument is None else [argument]
            session.write(name, pa.table({"argument": pa.array(arguments, _TEXT)}))
