"""Tells what a file is from its bytes, never its name, and opens it as sheets."""

import errno
import gzip
import io
import lzma
import re
import tempfile
import zipfile
import zlib
from collections.abc import Generator, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

from negawatt.common.database import Connection
from negawatt.ingest import limits
from negawatt.ingest.containers.delimited import open_delimited
from negawatt.ingest.containers.espi import open_espi
from negawatt.ingest.containers.json_items import open_json
from negawatt.ingest.containers.parquet import open_parquet
from negawatt.ingest.containers.sheet import Sheet
from negawatt.ingest.containers.text import decode
from negawatt.ingest.containers.workbook import open_workbook
from negawatt.ingest.contract import Problem, Refusal, damaged, within
from negawatt.ingest.options import is_passed_over

_DOCUMENTS = (".pdf", ".md", ".htm", ".html", ".xsl", ".xslt", ".xsd", ".doc", ".docx", ".png")
_NOT_READ = {
    b"%PDF": "a PDF",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!": "a RAR archive",
    b"\xfd7zXZ": "an xz archive",
    b"BZh91AY": "a bzip2 archive",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive",
}
_BROKEN_ARCHIVE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, lzma.LZMAError, EOFError,
                   NotImplementedError, UnicodeDecodeError)  # fmt: skip
_NESTING = 2
_JSON = re.compile(rb'[\xef\xbb\xbf\xfe\xff]*\s*(\{\s*["}]|\[\s*[{\]])')
_EDI = re.compile(rb"[\xef\xbb\xbf\xfe\xff\s]*(ISA(\W)\d\d\2|GS([*|^~])PT\3|ST(\W)867\4)")
_PAGE = re.compile(rb"(?i)<(!doctype html|html|table)\b|<\?mso-application|office:spreadsheet")


@dataclass
class Unpacker:
    connection: Connection
    options: Mapping[str, Any]
    scratch: Path
    notes: list[Problem] = field(default_factory=list)
    _allowed: int = 0
    _unpacked: int = 0

    def sheets(self, path: Path) -> Generator[Sheet, None, None]:
        """Each sheet is good until the next is asked for."""
        size = path.stat().st_size
        limits.enforce("bytes", size, limits.FILE_BYTES)
        self._allowed = limits.unpacked_bytes(size)
        try:
            yield from self._open(path, 0)
        except _BROKEN_ARCHIVE as error:
            raise damaged("archive or workbook", error) from error
        except OSError as error:
            # A damaged directory makes zipfile seek before the start. A full disk is not damage.
            if error.errno not in (None, errno.EINVAL):
                raise
            raise damaged("archive or workbook", error) from error

    def _open(self, path: Path, depth: int) -> Iterator[Sheet]:
        limits.enforce("archives inside each other", depth, _NESTING)
        with path.open("rb") as file:
            start = file.read(200)
        _refuse_unread_kinds(start)
        if start.startswith(b"\x1f\x8b"):
            with path.open("rb") as file, gzip.open(file) as packed:
                yield from self._open_packed(packed, depth, file)
        elif start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            yield from self._open_zip(path, depth)
        elif start.startswith(b"\xd0\xcf\x11\xe0"):
            yield from open_workbook(path, self.options.get("sheet"))
        elif start.startswith(b"PAR1"):
            yield open_parquet(self.connection, path)
        elif _is_markup(start):
            yield open_espi(path, self.options)
        elif _JSON.match(start.replace(b"\0", b"")):
            yield open_json(path)
        else:
            yield open_delimited(path, self.options.get("encoding"), self.scratch)

    def _open_zip(self, path: Path, depth: int) -> Iterator[Sheet]:
        with zipfile.ZipFile(path) as archive:
            members = sorted(archive.infolist(), key=lambda member: member.filename)
            limits.enforce("files in an archive", len(members), limits.ARCHIVE_MEMBERS)
            if "xl/workbook.xml" in archive.namelist():
                yield from open_workbook(path, self.options.get("sheet"))
                return
            if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                message = "This kind of office document is not read. Save it as xlsx or CSV."
                raise Refusal(Problem("unreadable_file", message))
            limits.enforce("bytes unpacked", sum(m.file_size for m in members), self._allowed)
            for member in filter(self._holds_data, members):
                with within(member.filename):
                    if member.flag_bits & 1:
                        raise Refusal(Problem("unreadable_file", "It needs a password."))
                    with archive.open(member) as packed:
                        for sheet in self._open_packed(packed, depth):
                            sheet.member = sheet.member or member.filename
                            yield sheet

    def _holds_data(self, member: zipfile.ZipInfo) -> bool:
        name = Path(*(part for part in Path(member.filename).parts if part != ".."))
        if member.is_dir() or is_passed_over(name):
            return False
        if name.suffix.lower() in _DOCUMENTS or name.stem.lower() == "readme":
            self.notes.append(Problem("sheet_not_read", f"{member.filename} is not read."))
            return False
        return True

    def _open_packed(
        self, packed: IO[bytes] | io.BufferedIOBase, depth: int, source: IO[bytes] | None = None
    ) -> Iterator[Sheet]:
        with tempfile.TemporaryDirectory(dir=self.scratch) as folder:
            path = Path(folder) / "unpacked"
            with path.open("wb") as file:
                while chunk := packed.read(limits.MIB):
                    self._unpacked += len(chunk)
                    limits.enforce("bytes unpacked", self._unpacked, self._allowed)
                    file.write(chunk)
                    if source:
                        # gzip states no size, so its ratio is judged as it goes.
                        allowed = limits.unpacked_bytes(source.tell())
                        limits.enforce("bytes unpacked", file.tell(), allowed)
            yield from self._open(path, depth + 1)


def _refuse_unread_kinds(start: bytes) -> None:
    narrow = start.replace(b"\0", b"")
    if what := next((what for mark, what in _NOT_READ.items() if start.startswith(mark)), None):
        message = f"This is {what}. Save the data as CSV, xlsx or Parquet, or zip it."
    elif _PAGE.search(narrow) and _is_markup(start):
        message = (
            "This is a web page, or a spreadsheet saved as one or as XML. Open it in Excel, and "
            "save it as xlsx or CSV."
        )
    elif _EDI.match(narrow):
        message = (
            "This is an EDI (X12) interchange, such as an 867 of usage, which is not read. Ask "
            "your EDI vendor for its intervals as CSV, with each one's account, meter, date, "
            "time, unit, quantity and qualifier."
        )
    else:
        return
    raise Refusal(Problem("unreadable_file", message))


def _is_markup(start: bytes) -> bool:
    return b"<" in start and decode(start).lstrip().startswith("<")
