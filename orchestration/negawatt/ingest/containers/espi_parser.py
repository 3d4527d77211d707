"""Streams Green Button XML: its entries, and each reading with the block that holds it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple
from xml.parsers import expat

from negawatt.ingest import limits
from negawatt.ingest.containers.espi_entries import RESOURCES, VALUES, Entry
from negawatt.ingest.contract import Problem, Refusal, damaged
from negawatt.ingest.words import WORDS

IN_BLOCK = {"start": "start", "duration": "duration"} | WORDS["espi_block"]
"""The elements that describe all readings of a block, and what each gives."""

_DEPTH = 100


@dataclass(eq=False)
class Block:
    entry: Entry
    values: dict[str, str] = field(default_factory=dict)


class IntervalReading(NamedTuple):
    line: int
    block: Block
    values: dict[str, str]
    qualities: list[str]


class Parser:
    """A DTD is refused, so no entity is ever defined or expanded."""

    def __init__(self) -> None:
        self.entries = [Entry()]
        self._readings: list[IntervalReading] = []
        self._reading: IntervalReading | None = None
        self._block = Block(self.entries[0])
        self._text = ""
        self._depth = 0
        self._expat = expat.ParserCreate(namespace_separator=" ")
        self._expat.buffer_text = True
        self._expat.StartDoctypeDeclHandler = self._refuse_doctype
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._characters

    def readings(self, path: Path) -> Iterator[IntervalReading]:
        try:
            with path.open("rb") as file:
                while chunk := file.read(limits.MIB):
                    self._expat.Parse(chunk)
                    yield from self._readings
                    self._readings.clear()
                    unparsed = file.tell() - self._expat.CurrentByteIndex
                    limits.enforce("bytes in an XML tag", unparsed, 4 * limits.LINE_BYTES)
            self._expat.Parse(b"", True)
        except (expat.ExpatError, LookupError, ValueError) as error:
            raise damaged("XML file", error, self._expat.CurrentLineNumber) from error
        yield from self._readings

    def _refuse_doctype(self, *_: object) -> None:
        message = "XML with a DOCTYPE is not read. Green Button files have none."
        raise Refusal(Problem("unreadable_file", message, self._expat.CurrentLineNumber))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag, self._text = name.rpartition(" ")[2], ""
        self._depth += 1
        limits.enforce("nested XML elements", self._depth, _DEPTH)
        if tag == "IntervalReading":
            self._reading = IntervalReading(self._expat.CurrentLineNumber, self._block, {}, [])
        elif tag == "entry":
            self.entries.append(Entry(self._expat.CurrentLineNumber))
            self._block = Block(self.entries[-1])
            limits.enforce("XML entries", len(self.entries), limits.XML_ENTRIES)
        elif tag == "link" and attributes.get("href"):
            links = self.entries[-1].links.setdefault(attributes.get("rel", ""), [])
            links.append(attributes["href"].rstrip("/"))
        elif tag in RESOURCES:
            self.entries[-1].kind = self.entries[-1].kind or tag
            self._block = Block(self.entries[-1])

    def _characters(self, text: str) -> None:
        self._text = (self._text + text).lstrip()[:1000]

    def _end(self, name: str) -> None:
        tag, text = name.rpartition(" ")[2], self._text.strip()
        self._depth, self._text = self._depth - 1, ""
        if self._reading is None:
            if text and tag in IN_BLOCK:
                self._block.values[IN_BLOCK[tag]] = text
            elif text and tag in VALUES:
                self.entries[-1].values.setdefault(tag, text)
        elif tag == "IntervalReading":
            self._readings.append(self._reading)
            self._reading = None
        elif tag == "quality" and text:
            self._reading.qualities.append(text)
        elif text:
            self._reading.values[IN_BLOCK.get(tag, tag)] = text
