"""Green Button XML (NAESB ESPI), as a sheet with a row for each interval reading."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

from negawatt.ingest import limits
from negawatt.ingest.containers.sheet import Row, Sheet
from negawatt.ingest.contract import Problem, Refusal, damaged

HEADER = [
    "espi_usage_point",
    "start",
    "duration",
    "value",
    "powerOfTenMultiplier",
    "uom",
    "flowDirection",
    "accumulationBehaviour",
    "quality",
    "is_electric",
    "dataQualifier",
    "measurementKind",
    "phase",
]

_RESOURCES = ("UsagePoint", "MeterReading", "ReadingType", "IntervalBlock")
_ELECTRICITY = ("0", "1", "2", "26")  # not stated, secondary, primary, transmission
_DOUBTFUL = {"7": "edited", "8": "estimated", "9": "estimated", "10": "questionable",
             "11": "estimated", "12": "projected", "13": "estimated",
             "15": "normalized"}  # fmt: skip
# Duke has no ReadingType, and says these in each block.
_IN_BLOCK = ("servicePointId", "serviceType", "unitOfMeasure", "secondsPerInterval")
_KNOWN_IN_READING = {"start", "duration", "value", "quality", "readingQuality", "cost", "tou",
                     "cpp", "consumptionTier", *_IN_BLOCK}  # fmt: skip
_DEPTH = 100


@dataclass
class _Entry:
    """An Atom entry: one resource, and its links to the others."""

    kind: str = ""
    links: dict[str, list[str]] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)

    def link(self, relation: str) -> str:
        return self.links.get(relation, [""])[0]

    def owns(self, other: "_Entry") -> bool:
        related = self.links.get("related", [])
        return any(other.link(relation) in related for relation in ("self", "up")) or (
            bool(self.link("self")) and other.link("self").startswith(self.link("self") + "/")
        )


class _Parser:
    """Streams the document. A DTD is refused, so no entity is ever defined or expanded."""

    def __init__(self) -> None:
        self.entries = [_Entry()]
        self._readings: list[tuple[int, int, dict[str, str]]] = []
        self._reading: dict[str, str] | None = None
        self._block: dict[str, str] = {}
        self._text = ""
        self._line = self._depth = 0
        self._expat = expat.ParserCreate(namespace_separator=" ")
        self._expat.buffer_text = True
        self._expat.StartDoctypeDeclHandler = self._refuse_doctype
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._characters

    def readings(self, path: Path) -> Iterator[tuple[int, int, dict[str, str]]]:
        """Each reading's line, the index of its entry, and its values."""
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
            self._reading, self._line = dict(self._block), self._expat.CurrentLineNumber
        elif tag == "entry":
            self.entries.append(_Entry())
            limits.enforce("XML entries", len(self.entries), limits.XML_ENTRIES)
        elif tag == "link" and attributes.get("href"):
            links = self.entries[-1].links.setdefault(attributes.get("rel", ""), [])
            links.append(attributes["href"].rstrip("/"))
        elif tag in _RESOURCES:
            self.entries[-1].kind = self.entries[-1].kind or tag
            self._block = {}

    def _characters(self, text: str) -> None:
        self._text = (self._text + text).lstrip()[:1000]

    def _end(self, name: str) -> None:
        tag, text = name.rpartition(" ")[2], self._text.strip()
        self._depth, self._text = self._depth - 1, ""
        if self._reading is None:
            if text and self.entries[-1].kind in ("UsagePoint", "ReadingType"):
                self.entries[-1].values.setdefault(tag, text)
            elif tag in _IN_BLOCK:
                self._block[tag] = text
        elif tag == "IntervalReading":
            self._readings.append((self._line, len(self.entries) - 1, self._reading))
            self._reading = None
        elif (text or tag == "value") and (
            tag != "quality" or self._reading.get(tag) not in _DOUBTFUL
        ):
            self._reading[tag] = text


@dataclass(kw_only=True)
class EspiSheet(Sheet):
    path: Path
    entries: list[_Entry]

    def rows(self) -> Iterator[Row]:
        yield Row(0, HEADER)
        kinds = {kind: [e for e in self.entries if e.kind == kind] for kind in _RESOURCES}
        names = _point_names(kinds["UsagePoint"])
        described = None
        for line, index, reading in _Parser().readings(self.path):
            if "unitOfMeasure" in reading and not kinds["ReadingType"]:
                point, meaning = _Entry(), {"uom": reading["unitOfMeasure"].lower()}
                described = None
            elif index != described:
                described = index
                point, meaning = _describe(self.entries[index], kinds, line)
            is_electric = point.values.get("kind", "0") == "0"
            is_electric &= meaning.get("commodity", "1") in _ELECTRICITY
            is_electric &= reading.get("serviceType", "electric").lower().startswith("electric")
            quality = reading.get("quality", meaning.get("defaultQuality", ""))
            seconds = meaning.get("intervalLength", reading.get("secondsPerInterval", ""))
            cells = [
                names.get(point.link("self"), reading.get("servicePointId", "")),
                reading.get("start", ""),
                reading.get("duration", seconds),
                reading.get("value", ""),
                meaning.get("powerOfTenMultiplier", "0"),
                meaning.get("uom", ""),
                meaning.get("flowDirection", "1"),
                meaning.get("accumulationBehaviour", "4"),
                _DOUBTFUL.get(quality, reading.get("readingQuality", "")),
                "true" if is_electric else "false",
                meaning.get("dataQualifier", "0"),
                meaning.get("kind", "0"),
                meaning.get("phase", "0"),
            ]
            yield Row(line, cells)


def _point_names(points: list[_Entry]) -> dict[str, str]:
    """The end of each point's link, or all of it where two customers' points end alike."""
    ends = {point.link("self"): point.link("self").rpartition("/")[2] for point in points}
    counts = Counter(ends.values())
    return {link: end if counts[end] == 1 else link for link, end in ends.items()}


def open_espi(path: Path) -> Sheet:
    # A block may come before the entries that say what it measures, so those are read first.
    parser = _Parser()
    tags = {frozenset(reading) for _, _, reading in parser.readings(path)}
    if not tags:
        message = "The only XML that is read is Green Button's, and this has no IntervalReading."
        raise Refusal(Problem("unreadable_file", message))
    notes = []
    if unknown := sorted(frozenset().union(*tags) - _KNOWN_IN_READING):
        message = (
            f"Not read, as the schema gives a reading no such element: {', '.join(unknown[:9])}."
        )
        notes.append(Problem("unknown_column", message))
    return EspiSheet(form="XML", path=path, entries=parser.entries, notes=notes)


def _describe(
    block: _Entry, kinds: dict[str, list[_Entry]], line: int
) -> tuple[_Entry, dict[str, str]]:
    """A block's usage point and reading type: the only one there is, or the one linked to it."""

    def only(kind: str, linked: list[_Entry]) -> _Entry:
        found = linked or kinds[kind]
        if len(found) > 1 or (kind == "ReadingType" and not found):
            message = f"No link says which {kind} these readings belong to."
            raise Refusal(Problem("unreadable_file", message, line))
        return found[0] if found else _Entry()

    meters = [entry for entry in kinds["MeterReading"] if entry.owns(block)]
    types = [entry for entry in kinds["ReadingType"] if any(m.owns(entry) for m in meters)]
    points = [entry for entry in kinds["UsagePoint"] if any(map(entry.owns, [*meters, block]))]
    return only("UsagePoint", points), only("ReadingType", types).values
