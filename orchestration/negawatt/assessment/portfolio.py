"""The rows that put a site on file: in the study, and in a workspace that the user keeps."""

from datetime import date
from typing import Any

from negawatt.assessment.files import Download, copy_files, write_feed
from negawatt.assessment.terms import Terms
from negawatt.workspace import Workspace

Row = dict[str, Any]

# The study has the site twice, since shedding changes the readings and so every later baseline.
AS_METERED, SHEDDING = "(the site as metered)", "(the site when shedding)"
# A baseline with no error measures just what was shed, as a generator's meter would.
EXACT = "(what the site sheds)"
NOMINATED = "(the site's capacity)"
PROVIDER = "PROVIDER"


def location(location_id: str, terms: Terms, pnode_id: str, capability_kw: float) -> Row:
    return {
        "location_id": location_id,
        "edc": terms.zone.name,
        "zone": terms.zone.name,
        "sub_zone": terms.zone.sub_zone,
        "pnode_id": pnode_id,
        "loss_factor": terms.loss_factor_used,
        "capability_kw": capability_kw,
    }


def registration(name: str, program: str, start: date, end: date, method: str | None = None) -> Row:
    return {
        "registration_id": name,
        "location_id": name,
        "provider": PROVIDER,
        "program": program,
        "start_date": start,
        "end_date": end,
        "cbl_method": method,
        "status": "confirmed",
    }


def write_start(workspace: Workspace, terms: Terms, download: Download, study: Row) -> None:
    """Only what is real: no made-up dispatch, readings or threshold. The registration is
    pending, so it can be certified but settles nothing until the user confirms it."""
    copy_files(workspace, terms, download)
    pnode_id = study["economic"]["pnode_id"] or terms.pnode_id or terms.zone.pnode_id
    names, share_kw = download.locations, terms.shed_kw / len(download.locations)
    write_feed(workspace, "locations", (location(n, terms, pnode_id, share_kw) for n in names))
    first, last = study["readings"]["first_date"], study["readings"]["last_date"]
    term = registration("R1", "economic", first, date(last.year + 1, 5, 31), terms.method)
    pending = (term | {"location_id": name, "status": "pending"} for name in names)
    write_feed(workspace, "registrations", pending)
