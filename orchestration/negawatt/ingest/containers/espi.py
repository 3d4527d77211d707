"""Green Button XML (NAESB ESPI), as a sheet with a row for each interval reading."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import groupby
from pathlib import Path
from typing import Any

from negawatt.ingest.containers.espi_entries import Entry, Feed
from negawatt.ingest.containers.espi_parser import IN_BLOCK, Block, IntervalReading, Parser
from negawatt.ingest.containers.sheet import Row, Sheet
from negawatt.ingest.contract import Problem, Refusal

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
    "espi_location",
]
FORECAST = "projected"

_ELECTRICITY = ("0", "1", "2", "26")  # not stated, secondary, primary, transmission
# QualityOfReading. A reading may have several, of which the first that is listed here counts.
_DOUBTFUL = {"12": FORECAST, "7": "edited", "8": "estimated", "9": "estimated",
             "10": "questionable", "11": "estimated", "13": "estimated",
             "15": "normalized"}  # fmt: skip
_SOUND = ("", "0", "14", "16", "17", "18", "19")  # valid, raw, other, validated, verified, revenue
_KNOWN_IN_READING = {
    "value",
    "readingQuality",
    "cost",
    "tou",
    "cpp",
    "consumptionTier",
    *IN_BLOCK.values(),
}
_HOUR, _DAY = 3600, 86400


@dataclass(kw_only=True)
class EspiSheet(Sheet):
    path: Path
    feed: Feed
    options: Mapping[str, Any]
    first_start: int | None

    @property
    def may_be_wall_time(self) -> bool:
        """ESPI counts seconds in UTC, but some utilities count them on the local clock.

        The sign is a `tzOffset` of 0 beside daylight saving, which no American zone has, unless
        the readings begin at an American midnight, which is from 04:00 to 08:00 UTC.
        """
        clocks = (entry.values for entry in self.feed.of("LocalTimeParameters"))
        is_odd = any(c.get("tzOffset") == "0" and c.get("dstOffset", "0") != "0" for c in clocks)
        return is_odd and not 4 * _HOUR <= (self.first_start or 0) % _DAY <= 8 * _HOUR

    def rows(self) -> Iterator[Row]:
        yield Row(0, HEADER)
        is_wall_time = self.may_be_wall_time and self.options.get("epochs") == "local"
        locations = self.options.get("usage_points", {})
        for block, readings in groupby(Parser().readings(self.path), lambda each: each.block):
            point, meaning, clock = None, {}, _Clock(block)
            for reading in readings:
                given = block.values | reading.values
                if "unit" in given and not self.feed.of("ReadingType"):
                    point, meaning = Entry(), {"uom": given["unit"].lower()}
                elif point is None:
                    point, meaning = self.feed.describe(block.entry, reading.line)
                is_electric = point.values.get("kind", "0") == "0"
                is_electric &= meaning.get("commodity", "1") in _ELECTRICITY
                is_electric &= given.get("service", "electric").lower().startswith("electric")
                usual = meaning.get("intervalLength", given.get("seconds", ""))
                seconds = reading.values.get("duration", usual)
                start = clock.start_of(reading, seconds)
                name = self.feed.point_names.get(point.link("self"), given.get("usage_point", ""))
                cells = [
                    name,
                    _on_the_wall(start) if is_wall_time else start,
                    seconds,
                    given.get("value", ""),
                    meaning.get("powerOfTenMultiplier", "0"),
                    meaning.get("uom", ""),
                    meaning.get("flowDirection", "1"),
                    meaning.get("accumulationBehaviour", "4"),
                    _quality(reading, meaning),
                    "true" if is_electric else "false",
                    meaning.get("dataQualifier", "0"),
                    meaning.get("kind", "0"),
                    meaning.get("phase", "0"),
                    locations.get(name, ""),
                ]
                yield Row(reading.line, cells)
            clock.require_filled()


class _Clock:
    """A reading with no `timePeriod` follows the one before it, from the block's own start."""

    def __init__(self, block: Block) -> None:
        self._start = self._next = _whole(block.values.get("start"))
        self._duration = _whole(block.values.get("duration"))
        self._counted_line: int | None = None

    def start_of(self, reading: IntervalReading, seconds: str) -> str:
        length, stated = _whole(seconds), reading.values.get("start")
        start = self._next if stated is None else _whole(stated)
        if stated is None:
            self._counted_line = self._counted_line or reading.line
            if start is None or not length:
                lacks = "its block has no start" if start is None else "no intervalLength is given"
                raise _untimed(f"and {lacks}", reading.line)
        self._next = start + length if start is not None and length else None
        return stated or str(start)

    def require_filled(self) -> None:
        end = self._start and self._duration and self._start + self._duration
        if self._counted_line and end and self._next != end:
            cause = "and the readings of its block do not add up to the block's duration"
            raise _untimed(cause, self._counted_line)


def _untimed(cause: str, line: int) -> Refusal:
    message = f"A reading has no timePeriod, {cause}, so its time is unknown. Download it again."
    return Refusal(Problem("unreadable_file", message, line))


def _whole(text: str | None) -> int | None:
    return int(text) if text and text.isdecimal() and len(text) < 12 else None


def _on_the_wall(start: str) -> str:
    seconds = _whole(start)
    return start if seconds is None else str(datetime(1970, 1, 1) + timedelta(seconds=seconds))


def _quality(reading: IntervalReading, meaning: Mapping[str, str]) -> str:
    codes = reading.qualities or [meaning.get("defaultQuality", "")]
    words = [word for code, word in _DOUBTFUL.items() if code in codes]
    words += [f"quality {code}" for code in codes if code not in _SOUND]
    return words[0] if words else reading.values.get("readingQuality", "")


def open_espi(path: Path, options: Mapping[str, Any]) -> Sheet:
    # A block may come before the entries that say what it measures, so those are read first.
    parser, tags, starts = Parser(), set[str](), set[str]()
    for reading in parser.readings(path):
        tags.update(reading.values)
        starts.add(reading.values.get("start") or reading.block.values.get("start", ""))
    if not starts:
        message = "The only XML that is read is Green Button's, and this has no IntervalReading."
        raise Refusal(Problem("unreadable_file", message))
    notes = []
    if unknown := sorted(tags - _KNOWN_IN_READING):
        message = (
            f"Not read, as the schema gives a reading no such element: {', '.join(unknown[:9])}."
        )
        notes.append(Problem("unknown_column", message))
    first_start = min(filter(None, map(_whole, starts)), default=None)
    return EspiSheet(
        form="XML",
        path=path,
        feed=Feed(parser.entries),
        options=options,
        first_start=first_start,
        notes=notes,
    )
