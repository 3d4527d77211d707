"""The entries of a Green Button feed, and how their links say what a block of readings is."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from negawatt.ingest.contract import Problem, Refusal

RESOURCES = ("UsagePoint", "MeterReading", "ReadingType", "IntervalBlock", "LocalTimeParameters")
VALUES = {"kind", "commodity", "uom", "powerOfTenMultiplier", "flowDirection", "phase",
          "accumulationBehaviour", "dataQualifier", "defaultQuality", "intervalLength", "tzOffset",
          "dstOffset"}  # fmt: skip
"""The elements of an entry that bear on its readings."""

_PARENTS = 12


@dataclass(eq=False)
class Entry:
    """An Atom entry: one resource, and its links to the others.

    One entry owns another if it has a `related` link to it or to its collection, or if the other's
    address continues its own. In both cases its `claims` meet the other's `addresses`.
    """

    line: int = 0
    kind: str = ""
    links: dict[str, list[str]] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)

    def link(self, relation: str) -> str:
        return self.links.get(relation, [""])[0]

    @property
    def claims(self) -> list[str]:
        below = [self.link("self") + "/"] if self.link("self") else []
        return self.links.get("related", []) + below

    @property
    def addresses(self) -> list[str]:
        own = self.link("self")
        parents = (
            own.rsplit("/", up)[0] + "/" for up in range(1, min(own.count("/"), _PARENTS) + 1)
        )
        return [own, self.link("up"), *parents]

    @property
    def identity(self) -> object:
        """A feed may repeat an entry (RFC 4287, 4.1.1), and like reading types are one type."""
        name = "" if self.kind == "ReadingType" else self.link("self") or self.line
        return name, frozenset(self.values.items())


_Found = dict[object, Entry]


class Feed:
    """The entries by their links, so that finding a block's takes no longer in a larger feed."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        self._all: dict[str, _Found] = defaultdict(dict)
        self._by_link: dict[tuple[str, str], _Found] = defaultdict(dict)
        for entry in entries:
            if entry.kind == "IntervalBlock":
                continue
            first = self._all[entry.kind].setdefault(entry.identity, entry)
            is_type = entry.kind == "ReadingType"
            for link in entry.addresses if is_type else entry.claims:
                # The repeats of a meter reading are kept apart only if they link differently.
                own = (entry.identity, *entry.claims) if entry.kind == "MeterReading" else first
                self._by_link[entry.kind, link].setdefault(own, first if own is first else entry)
        ends = {p.link("self"): p.link("self").rpartition("/")[2] for p in self.of("UsagePoint")}
        counts = Counter(ends.values())
        self.point_names = {link: end if counts[end] == 1 else link for link, end in ends.items()}
        """The end of each point's link, or all of it where two customers' points end alike."""

    def of(self, kind: str) -> Iterable[Entry]:
        return self._all[kind].values()

    def describe(self, block: Entry, line: int) -> tuple[Entry, dict[str, str]]:
        """A block's usage point, and the values of its reading type."""
        meters = self._linked("MeterReading", block.addresses)
        types = self._linked("ReadingType", [link for m in meters for link in m.claims])
        owned = [link for entry in (*meters, block) for link in entry.addresses]
        point = self._only("UsagePoint", self._linked("UsagePoint", owned), line)
        return point, self._only("ReadingType", types, line).values

    def _linked(self, kind: str, links: Iterable[str]) -> list[Entry]:
        found = (self._by_link.get((kind, link), {}).values() for link in links)
        return list(dict.fromkeys(entry for entries in found for entry in entries))

    def _only(self, kind: str, linked: list[Entry], line: int) -> Entry:
        """The one that is linked, or else the only one that there is."""
        found = linked or list(self.of(kind))
        if len(found) == 1 or (not found and kind == "UsagePoint"):
            return found[0] if found else Entry()
        message = f"No link says which {kind} these readings belong to."
        if linked:
            one, other = linked[:2]
            differing = {name for name, _ in one.values.items() ^ other.values.items()}
            message = (
                f"These readings are linked to two {kind} entries, on lines {one.line} and "
                f"{other.line}, which differ in {', '.join(sorted(differing)) or 'their links'}. "
                "Delete the entry that is not theirs, or ask the utility for a CSV."
            )
        raise Refusal(Problem("unreadable_file", message, line))
