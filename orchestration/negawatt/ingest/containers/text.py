"""Works out how a text file is encoded, in one pass over its bytes."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from negawatt.ingest import limits
from negawatt.ingest.contract import Problem, Refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# A character of UTF-8, or a run of bytes that no Western word has.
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
    """A small file's text."""
    try:
        return data.decode(marked_encoding(data) or "utf-8").removeprefix("\ufeff")
    except UnicodeDecodeError:
        return data.decode("cp1252")


def marked_encoding(start: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, make plain."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[0:200:2], start[1:200:2]
    if odd.count(0) > len(odd) * 0.8 and not even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) * 0.8 and not odd.count(0):
        return "utf-16-be"
    return None


def open_text(path: Path, stated_encoding: str | None, copy: Path) -> Text:
    """Checks the whole file, and writes it to `copy` if it is not in UTF-8."""
    with path.open("rb") as file:
        marked = marked_encoding(file.read(200))
    encoding = marked or stated_encoding
    if encoding in (None, "utf-8"):
        try:
            return Text(path, "UTF-8", _last_line(path))
        except UnicodeDecodeError:
            # Windows-1252 accepts nearly any bytes, and would garble the ids of another encoding.
            is_other = encoding or any(map(_NOT_WESTERN.search, _chunks(path)))
            encoding = "utf-8" if is_other else "windows-1252"
    assert encoding is not None
    _transcode(path, encoding, copy)
    return Text(copy, encoding.upper().replace("WINDOWS", "Windows"), _last_line(copy))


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
