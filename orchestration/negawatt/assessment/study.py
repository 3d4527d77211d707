"""The order of a study: the models read the user's files, and then settle the site as enrolled."""

import tempfile
from datetime import date
from pathlib import Path
from typing import Any

from negawatt.assessment import capacity, economic, readings
from negawatt.assessment.files import Download, copy_files, unreadable, write_feed
from negawatt.assessment.portfolio import (
    AS_METERED,
    EXACT,
    NOMINATED,
    SHEDDING,
    location,
    registration,
)
from negawatt.assessment.terms import Terms, seed
from negawatt.assessment.wording import assumptions, cautions
from negawatt.common.database import records
from negawatt.common.progress import Progress
from negawatt.ingest.contract import Problem
from negawatt.pipeline.build_unpublished import build_relations
from negawatt.pipeline.logs import logging_to_file
from negawatt.pipeline.plan import load_plan
from negawatt.pipeline.request import Request
from negawatt.pipeline.session import Session, open_session
from negawatt.workspace import Workspace

Row = dict[str, Any]

_AS_READ = (
    *("marts.meter_hours", "marts.lmp_hours", "intermediate.int_doubts"),
    *("marts.peak_load_contributions", "intermediate.int_winter_peak_loads"),
)
_AS_ENROLLED = (
    *("marts.cbl_certifications", "marts.cbl_days", "marts.capacity_nominations"),
    *("marts.economic_settlement_days", "marts.economic_settlement_hours"),
)
_AS_SOLD = ("intermediate.int_capacity_commitment_days",)
_BASELINES = """
    select cbl_method, rrmse, is_passing, status, review_reason, bias, tested_day_count,
        is_default, is_qualifying, is_best, as_of_date
    from marts.cbl_certifications order by round(rrmse, 8) nulls last, cbl_method
"""


def make_study(terms: Terms, download: Download, progress: Progress) -> Row:
    """The object that `--format json` prints. Nothing of the workspace is published or left."""
    first, last = download.first_date, download.last_date
    if first is None or last is None:
        raise readings.TooShortError(terms.file.name, 0, _days_needed())
    # A summer's peaks count once it has ended, but baselines are tested as of the last reading.
    tasks = {"certify": last.isoformat(), "certify_registrations": AS_METERED, "assess": "site"}
    request = Request(terms.as_of or date(last.year, 12, 31), tasks=tasks)
    with tempfile.TemporaryDirectory(prefix="negawatt-") as folder:
        workspace = Workspace(Path(folder).resolve())
        copy_files(workspace, terms, download)
        write_feed(workspace, "locations", _locations(terms, download, terms.zone.pnode_id))
        if terms.peaks:
            capacity.ask_for_winter_peaks(workspace, download, first.year, last.year)
        with logging_to_file(workspace), open_session(workspace, request, progress) as session:
            study = _study(session, terms, download)
    study["cautions"] = cautions(terms, study)
    study["assumptions"] = assumptions(terms, download, study)
    return study


def _study(session: Session, terms: Terms, download: Download) -> Row:
    plan, connection, workspace = load_plan(), session.connection, session.workspace
    build_relations(session, plan, _AS_READ)
    _require_read(session)
    readings.gather_hours(connection, download)
    quality = readings.quality(connection)
    findings = readings.findings(connection, download)
    if quality["complete_days"] < _days_needed():
        doubts = [row["message"] for row in findings if row["severity"] == "doubt"]
        days = quality["complete_days"]
        raise readings.TooShortError(terms.file.name, days, _days_needed(), doubts)
    peaks = capacity.peaks(connection, terms, download)
    pnode_id = economic.choose_node(connection, terms)

    _enroll(workspace, terms, download, quality, pnode_id or terms.zone.pnode_id)
    economic.shed(connection, workspace, terms, pnode_id)
    capacity.nominate(workspace, terms, peaks)
    build_relations(session, plan, _AS_ENROLLED)
    _require_read(session)
    energy = economic.results(connection, terms, pnode_id)
    capacity.sell(connection, workspace, terms)
    build_relations(session, plan, _AS_SOLD)
    value = capacity.results(connection, terms, peaks, quality["last_date"])
    return {
        "status": "refused" if any(row["severity"] == "error" for row in findings) else "ok",
        "error": None,
        "is_estimate": True,
        "file": str(terms.file),
        "locations": download.locations,
        "zone": terms.zone.area,
        "shed_kw": terms.shed_kw,
        "strike_usd_per_mwh": terms.strike_used,
        "threshold_usd_per_mwh": terms.threshold_used,
        "loss_factor": terms.loss_factor_used,
        "economic_usd": energy["credit_usd"],
        "capacity_usd": value["value_usd"],
        "plc_kw": peaks["plc_kw"],
        "winter_peak_kw": peaks["winter_peak_kw"],
        "baselines": records(connection, _BASELINES),
        "economic": energy,
        "capacity": value,
        "readings": quality,
        "findings": findings,
        "shape": readings.shape(connection),
    }


def _days_needed() -> int:
    return int(seed("baseline_limits")[0]["test_days"])


def _locations(terms: Terms, download: Download, pnode_id: str) -> list[Row]:
    # A site under PJM's least size is studied as it would settle within an aggregate.
    capability_kw = max(terms.shed_kw, float(seed("registration_limits")[0]["minimum_kw"]))
    names = [*download.locations, *download.other_locations, AS_METERED, SHEDDING, EXACT]
    return [location(name, terms, pnode_id, capability_kw) for name in names]


def _enroll(workspace: Workspace, terms: Terms, download: Download, span: Row, node: str) -> None:
    days, years = (span["first_date"], span["last_date"]), capacity.posted_years()
    nominated = registration(
        NOMINATED, "emergency_capacity_only", date(years.start, 6, 1), date(years.stop, 5, 31)
    )
    registrations = [
        registration(AS_METERED, "economic", *days),
        registration(SHEDDING, "economic", *days, terms.method),
        registration(EXACT, "economic", *days, "metered_generation"),
        nominated | {"location_id": AS_METERED},
    ]
    write_feed(workspace, "locations", _locations(terms, download, node))
    write_feed(workspace, "registrations", registrations)
    # The loss factor, node and threshold are the user's own what-if, and the page states them.
    asked = {"accepted_on": span["last_date"], "note": "Given to assess."}
    accepted = [
        {"rule": rule, "subject": file} | asked
        for rule in ("unusual_figure", "priced_in_another_zone")
        for file in ("locations/locations.csv", "nbt_prices/nbt_prices.csv")
    ]
    accepted += [
        {"rule": rule, "subject": EXACT} | asked
        for rule in ("reading_far_above", "normal_output_missing")
    ]
    write_feed(workspace, "acceptances", accepted)


def _require_read(session: Session) -> None:
    """An estimate from some of the files would pass for one from all of them."""
    refused = session.connection.execute(
        "select file, rule, message, line from run.file_problems where severity = 'error' "
        "qualify file = min(file) over () order by line, message"
    ).fetchall()
    if refused:
        feed, _, name = refused[0][0].partition("/")
        raise unreadable(f"{name}, as a file of {feed},", [Problem(*row[1:]) for row in refused])
