"""Opens a text file as UTF-8, and counts its lines."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np

from negawatt.ingest import limits
from negawatt.ingest.contract import Problem, Refusal

# Left to choose among all encodings, the library reads `Peña` as Korean.
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252"]
# Windows-1252 takes nearly any bytes. These are UTF-8's, or a run that no Western word has.
_NOT_WESTERN = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\x80-\x9f\xa1-\xff]{3}")


@dataclass(frozen=True)
class Text:
    path: Path
    """The text in UTF-8: the file itself, or a copy of it."""
    encoding: str
    """What the user's file is in."""
    last_line: int
    """The last line that is not empty."""


def decode(data: bytes) -> str:
    """A small file's text, or the start of a file's."""
    return data.decode(_encoding_of(data), errors="replace").removeprefix("\ufeff")


def _encoding_of(data: bytes) -> str:
    if data.isascii() and b"\0" not in data:
        return "utf-8"
    from charset_normalizer import from_bytes

    best = from_bytes(data, cp_isolation=_ENCODINGS, threshold=1).best()
    if best is None or (best.encoding == "cp1252" and _NOT_WESTERN.search(data)):
        return "utf-8"
    return codecs.lookup(best.encoding).name


def open_text(path: Path, stated_encoding: str | None, copy: Path) -> Text:
    """Checks the whole file, and writes it to `copy` if it is not in UTF-8."""
    start = next(_chunks(path), b"")
    encoding = _encoding_of(start[:4096])
    if not encoding.startswith(("utf-16", "utf-32")) or b"\0" not in start[:200]:
        is_marked = start.startswith(codecs.BOM_UTF8)
        encoding = "utf-8" if is_marked else stated_encoding or "utf-8"
    if encoding == "utf-8":
        try:
            return Text(path, "UTF-8", _last_line(path))
        except UnicodeDecodeError:
            lines = (line for chunk in _chunks(path) for line in chunk.splitlines())
            accented = islice((line for line in lines if not line.isascii()), 10_000)
            encoding = stated_encoding or _encoding_of(b"\n".join([start[:200], *accented]))
    _transcode(path, encoding, copy)
    return Text(copy, encoding.upper().replace("CP125", "Windows-125"), _last_line(copy))


def _chunks(path: Path) -> Iterator[bytes]:
    with path.open("rb", buffering=0) as file:
        while chunk := file.read(limits.LINE_BYTES):
            yield chunk


def _transcode(path: Path, encoding: str, copy: Path) -> None:
    line = 1
    with (
        path.open(encoding=encoding, errors="replace") as source,
        copy.open("w", encoding="utf-8", newline="\n") as target,
    ):
        while chunk := source.read(limits.MIB):
            if "\ufffd" in chunk:
                line += chunk.count("\n", 0, chunk.index("\ufffd"))
                message = (
                    f"This line cannot be read as {encoding.upper()}. Save the file as "
                    'UTF-8, or name its encoding in format.toml: encoding = "cp1250"'
                )
                raise Refusal(Problem("unreadable_file", message, line))
            line += chunk.count("\n")
            target.write(chunk)


def _last_line(path: Path) -> int:
    decoder = codecs.getincrementaldecoder("utf-8")()
    breaks = last_line = unbroken = 0
    after_return = False
    for chunk in _chunks(path):
        if b"\0" in chunk:
            message = "This is not a text file, or it was not copied to its end: it has zero bytes."
            line = breaks + chunk.count(b"\n", 0, chunk.index(b"\0")) + 1
            raise Refusal(Problem("unreadable_file", message, line))
        if not chunk.isascii() or decoder.getstate()[0]:
            decoder.decode(chunk)
        ends = [end for end in (b"\n", b"\r") if end in chunk]
        unbroken += min(map(chunk.find, ends), default=len(chunk))
        limits.enforce("bytes in a line", unbroken, limits.LINE_BYTES, breaks + 1)
        if ends:
            unbroken = len(chunk) - 1 - max(map(chunk.rfind, ends))
        breaks += _breaks(chunk) - (after_return and chunk.startswith(b"\n"))
        after_return = chunk.endswith(b"\r")
        if filled := len(chunk.rstrip(b"\r\n")):
            last_line = breaks + 1 - _breaks(chunk[filled:])
    decoder.decode(b"", final=True)
    return last_line


def _breaks(chunk: bytes) -> int:
    # Several times as fast as `bytes.count`.
    codes = np.frombuffer(chunk, np.uint8)
    is_break = codes == ord("\n")
    if b"\r" in chunk:
        is_return = codes == ord("\r")
        is_break[1:] &= ~is_return[:-1]
        is_break |= is_return
    return int(np.count_nonzero(is_break))
