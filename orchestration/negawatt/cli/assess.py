"""`negawatt assess`."""

import json
import math
import os
import shlex
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

import typer

from negawatt.assessment import terms as given
from negawatt.assessment.terms import Terms, method_named, zone_named
from negawatt.checks.worker import start_worker
from negawatt.cli.as_json import Format, FormatName
from negawatt.cli.init import make_workspace
from negawatt.cli.options import parse_date
from negawatt.cli.output import print_table, say, showing_progress
from negawatt.common.errors import UsageError, in_plain_words
from negawatt.workspace import Workspace

Row = dict[str, Any]

_MOST_KW, _MOST_USD_PER_MWH = 10_000_000, 100_000


def _option(name: str, metavar: str, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=text, show_default=False)


def assess(
    file: Annotated[Path, typer.Argument(help="The site's readings, as the utility gives them.")],
    zone: Annotated[str, _option("--zone", "ZONE", "Its transmission zone, such as DOM.")],
    shed_kw: Annotated[float, _option("--shed-kw", "KW", "The load that it can shed.")],
    prices: Annotated[
        Path | None, _option("--prices", "PATH", "Real-time prices: a file or a folder.")
    ] = None,
    strike: Annotated[
        float | None,
        _option("--strike", "USD", f"Shed from this $/MWh; {given.STRIKE_USD_PER_MWH:g} if none."),
    ] = None,
    threshold: Annotated[
        float | None,
        _option(
            "--threshold",
            "USD",
            f"The Net Benefits threshold, $/MWh; {given.THRESHOLD_USD_PER_MWH:g} if none.",
        ),
    ] = None,
    loss_factor: Annotated[
        float | None, _option("--loss-factor", "N", f"Such as 1.06; {given.LOSS_FACTOR:g} if none.")
    ] = None,
    plc_kw: Annotated[
        float | None, _option("--plc-kw", "KW", "The peak load contribution on its bill.")
    ] = None,
    peaks: Annotated[
        Path | None, _option("--peaks", "PATH", "PJM's peak hours, as in the posted_peaks feed.")
    ] = None,
    pnode: Annotated[
        str | None, _option("--pnode", "ID", "The pricing node, if not the zone's.")
    ] = None,
    method: Annotated[
        str | None, _option("--method", "NAME", "The baseline to settle on, if not the default.")
    ] = None,
    locations: Annotated[
        list[str] | None, _option("--location", "ID", "Only this one of the file's. Repeatable.")
    ] = None,
    as_of: Annotated[
        str | None, _option("--as-of", "DATE", "Leave out the readings after this day.")
    ] = None,
    page: Annotated[
        Path | None, _option("--page", "FILE", "The page to write; by default, here.")
    ] = None,
    keep: Annotated[
        Path | None, _option("--keep", "DIR", "Also start a workspace there, with these files.")
    ] = None,
    output: Format = FormatName.TEXT,
) -> None:
    """Estimate what one site could earn, from its meter file. It needs no workspace."""
    with _printing_as(output) as result:
        _require_within("--shed-kw", shed_kw, 0.001, _MOST_KW)
        _require_within("--plc-kw", plc_kw, 0, _MOST_KW)
        _require_within("--strike", strike, 0, _MOST_USD_PER_MWH)
        _require_within("--threshold", threshold, 0, _MOST_USD_PER_MWH)
        _require_within("--loss-factor", loss_factor, 1, 2)
        terms = Terms(
            *(file, zone_named(zone), shed_kw, prices, peaks, strike, threshold, loss_factor),
            plc_kw=plc_kw,
            pnode_id=pnode,
            method=method and method_named(method),
            locations=tuple(locations or ()),
            as_of=parse_date(as_of) if as_of else None,
        )
        page = page or Path(f"{file.stem}-assessment.html")
        _require_paths(terms, page, keep)
        result |= _assess(terms, page, keep)
    raise typer.Exit(3 if result["status"] == "refused" else 0)


def _require_within(option: str, value: float | None, low: float, high: float) -> None:
    if value is not None and not (math.isfinite(value) and low <= value <= high):
        raise UsageError(f"{option} is {value:g}. It must be from {low:,} to {high:,}.")


def _require_paths(terms: Terms, page: Path, keep: Path | None) -> None:
    if not terms.file.is_file():
        raise UsageError(f"There is no file {terms.file}.")
    for path in (terms.prices, terms.peaks):
        if path and not (path.is_file() or path.is_dir()):
            raise UsageError(f"There is no file or folder {path}.")
    if keep and keep.exists() and (not keep.is_dir() or any(keep.iterdir())):
        raise UsageError(f"{keep} is not an empty folder. Name another with --keep.")
    folder = next(above for above in page.absolute().parents if above.exists())
    is_page = page.suffix.lower() in (".html", ".htm") and not page.is_dir()
    if not (is_page and folder.is_dir() and os.access(folder, os.W_OK)):
        raise UsageError(f"The page cannot be written as {page}. Name an .html file with --page.")


@contextmanager
def _printing_as(output: FormatName) -> Iterator[Row]:
    """With JSON, the summary goes to standard error."""
    result: Row = {"status": "failed", "error": None, "is_estimate": True, "baselines": []}
    result |= {"economic_usd": None, "capacity_usd": None}
    if output is FormatName.TEXT:
        yield result
        return
    try:
        with redirect_stdout(sys.stderr):
            yield result
    except BaseException as error:
        result |= {"error": in_plain_words(str(error)) or type(error).__name__}
        result |= getattr(error, "figures", {})
        raise
    finally:
        print(json.dumps(result, default=lambda v: float(v) if isinstance(v, Decimal) else str(v)))


def _assess(terms: Terms, page: Path, keep: Path | None) -> Row:
    start_worker()
    with showing_progress() as progress:
        progress("Starting")
        from negawatt.assessment.files import read_download
        from negawatt.assessment.page import write_study
        from negawatt.assessment.portfolio import write_start
        from negawatt.assessment.study import make_study

        download = read_download(terms)
        study = make_study(terms, download, progress)
    write_study(page, terms, study)
    _print_summary(terms, study)
    say(f"\nOpen {page.resolve()}", "bold")
    if keep:
        workspace = Workspace(keep.resolve())
        write_start(workspace, terms, download, study)
        make_workspace(workspace, ("economic", "capacity"))
        say(f"{workspace.root} has your files, the site and a pending registration.")
        say("Correct inbox/locations/ and inbox/registrations/, which hold what was assumed.")
        say(f"Then: negawatt run -w {shlex.quote(str(keep))}")
    return study | {"page": str(page.resolve()), "workspace": keep and str(keep.resolve())}


def _print_summary(terms: Terms, study: Row) -> None:
    from negawatt.assessment import wording
    from negawatt.assessment.page import finding_text, marks_of, title_of

    say(f"{title_of(terms, study)} in {study['zone']}. {wording.ESTIMATE}\n", "bold")
    say(f"Energy:   {wording.economic_line(study)}")
    say(f"Capacity: {wording.capacity_line(study)}")
    say(f"Peaks:    {wording.peaks_line(terms, study)}")
    say(f"Readings: {wording.readings_line(study)}\n")
    print_table(
        ("Baseline", "RRMSE", "Result", ""),
        [
            (row["cbl_method"], f"{row['rrmse']:6.1%}", row["status"], marks_of(row))
            for row in study["baselines"]
            if row["rrmse"] is not None
        ],
    )
    findings = [
        f"{row['rule']}: {finding_text(row)}"
        + (f" (and {row['count'] - 1:,} more)" if row["count"] > 1 else "")
        for row in study["findings"]
    ]
    for title, style, lines in [
        ("In the files", "bold yellow", findings),
        ("Take care", "bold yellow", study["cautions"]),
        ("Assumed", "bold", study["assumptions"]),
    ]:
        if lines:
            say(f"\n{title}:", style)
        for line in lines:
            say(f"  {line}")


COMMANDS = (assess,)
