"""What a workbook's parser does not tell: errors, formulas with no result, and the 1904 system."""

import io
import posixpath
import re
import zipfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree

from negawatt.ingest import limits
from negawatt.ingest.contract import damaged

_COLUMN = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+)\d""")
_ROW = re.compile(rb"""\sr\s*=\s*["'][A-Za-z]*(\d{1,12})""")
_FORMULA_OR_ERROR = re.compile(rb"""[<:]f[\s>/]|\st=["']e["']""")
_TRUE = ("1", "true")

Cells = dict[int, list[int]]
"""For each row's number, the positions of some of its cells, from 0."""


@dataclass
class Flaws:
    """By the name of the sheet."""

    is_1904: bool = False
    errors: dict[str, Cells] = field(default_factory=dict)
    uncalculated: dict[str, Cells] = field(default_factory=dict)


def flaws_of_xls(path: Path) -> Flaws:
    import xlrd

    try:
        with xlrd.open_workbook(
            path,
            logfile=io.StringIO(),
            on_demand=True,
            ragged_rows=True,
            ignore_workbook_corruption=True,
        ) as book:
            flaws = Flaws(is_1904=book.datemode == 1)
            for sheet in book:
                kinds = ((at + 1, sheet.row_types(at)) for at in range(sheet.nrows))
                flaws.errors[sheet.name] = {
                    line: [at for at, kind in enumerate(row) if kind == xlrd.XL_CELL_ERROR]
                    for line, row in kinds
                    if xlrd.XL_CELL_ERROR in row
                }
    except Exception as error:  # xlrd meets damage with errors of any class
        raise damaged("workbook", error) from error
    return flaws


def flaws_of_xlsx(path: Path) -> Flaws:
    """Also enforces the limits, since the parser makes room for every cell up to the last."""
    with zipfile.ZipFile(path) as archive:
        size = sum(member.file_size for member in archive.infolist())
        allowed = min(limits.WORKBOOK_BYTES, limits.unpacked_bytes(path.stat().st_size))
        limits.enforce("bytes unpacked", size, allowed)
        parts = [name for name in archive.namelist() if name.lower().endswith((".xml", ".rels"))]
        flawed = {name.lower(): name for name in parts if _measure(archive, name)}
        try:
            return _flaws_in(archive, flawed)
        except (ElementTree.ParseError, LookupError, ValueError) as error:
            raise damaged("workbook", error) from error


def _measure(archive: zipfile.ZipFile, part: str) -> bool:
    """Enforces the limit on cells, and says whether any may be a formula or an error."""
    rows = columns = 0
    is_flawed, overlap = False, b""
    with archive.open(part) as file:
        while chunk := file.read(limits.MIB):
            chunk, overlap = overlap + chunk, chunk[-100:]
            if b"<!DOCTYPE" in chunk:
                raise damaged("workbook", "it declares XML entities")
            rows = max([rows, *map(int, set(_ROW.findall(chunk)))])
            columns = max([columns, *map(_column_number, set(_COLUMN.findall(chunk)))])
            limits.enforce("cells in a sheet", rows * columns, limits.SHEET_CELLS)
            is_flawed = is_flawed or bool(_FORMULA_OR_ERROR.search(chunk))
    return is_flawed


def _flaws_in(archive: zipfile.ZipFile, flawed: dict[str, str]) -> Flaws:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    said = {name: value for each in book for name, value in each.items()}
    flaws = Flaws(is_1904=said.get("date1904") in _TRUE)
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in book.iterfind(".//{*}sheet"):
        link = next((value for name, value in sheet.items() if name.endswith("}id")), None)
        target = posixpath.normpath(posixpath.join("/xl", targets.get(link, "")))
        if part := flawed.get(target.lower().lstrip("/")):
            name, is_stale = sheet.get("name", ""), said.get("fullCalcOnLoad") in _TRUE
            flaws.errors[name], flaws.uncalculated[name] = _flawed_cells(archive, part, is_stale)
    return flaws


def _flawed_cells(archive: zipfile.ZipFile, part: str, is_stale: bool) -> tuple[Cells, Cells]:
    """A program that cannot calculate stores no result, or stores 0 and asks Excel to calculate on
    loading (`is_stale`). Such a 0 is believed only where most of its column's results are not 0."""
    errors: Cells = defaultdict(list)
    uncalculated: Cells = defaultdict(list)
    zeros, lead = [], Counter[int]()
    for line, at, cell in _cells(archive, part):
        result = cell.findtext("{*}v")
        if cell.get("t") == "e":
            errors[line].append(at)
        elif cell.find("{*}f") is None or cell.find("{*}is") is not None:
            continue
        elif result is None or (not result and cell.get("t") != "str"):
            uncalculated[line].append(at)
        elif is_stale and result in ("0", "0.0"):
            zeros.append((line, at))
            lead[at] -= 1
        else:
            lead[at] += 1
    for line, at in zeros:
        if lead[at] <= 0:
            uncalculated[line].append(at)
    return dict(errors), dict(uncalculated)


def _cells(archive: zipfile.ZipFile, part: str) -> Iterator[tuple[int, int, ElementTree.Element]]:
    """A row or cell that does not give its place follows the one before."""
    line = 0
    with archive.open(part) as file:
        for _, row in ElementTree.iterparse(file):
            if row.tag.rpartition("}")[2] != "row":
                continue
            line, at = int(row.get("r", line + 1)), -1
            for cell in row.iterfind("{*}c"):
                letters = cell.get("r", "").rstrip("0123456789")
                at = _column_number(letters.encode()) - 1 if letters else at + 1
                yield line, at, cell
            row.clear()


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters.upper()[::-1][:4]))
