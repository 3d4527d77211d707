"""What a study is asked, and PJM's zones as people name them."""

import csv
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from negawatt.common import bundle
from negawatt.common.errors import UsageError

# What is assumed where the user gives nothing.
STRIKE_USD_PER_MWH = 100.0
THRESHOLD_USD_PER_MWH = 30.0
LOSS_FACTOR = 1.0

_UTILITIES = {
    "ACE": "AECO",
    "ALLEGHENY": "APS",
    "DAYTON": "DAY",
    "DELMARVA": "DPL",
    "DOMINION": "DOM",
    "DUQUESNE": "DUQ",
    "ROCKLAND": "RECO",
}


def seed(name: str) -> list[dict[str, str]]:
    with bundle.seed_file(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@dataclass(frozen=True)
class Zone:
    name: str
    sub_zone: str | None
    pnode_id: str

    @property
    def area(self) -> str:
        return self.sub_zone or self.name


@dataclass(frozen=True)
class Terms:
    """A value that is None was not given."""

    file: Path
    zone: Zone
    shed_kw: float
    prices: Path | None = None
    peaks: Path | None = None
    strike: float | None = None
    threshold: float | None = None
    loss_factor: float | None = None
    plc_kw: float | None = None
    pnode_id: str | None = None
    method: str | None = None
    locations: tuple[str, ...] = ()
    as_of: date | None = None

    @property
    def strike_used(self) -> float:
        return STRIKE_USD_PER_MWH if self.strike is None else self.strike

    @property
    def threshold_used(self) -> float:
        return THRESHOLD_USD_PER_MWH if self.threshold is None else self.threshold

    @property
    def loss_factor_used(self) -> float:
        return self.loss_factor or LOSS_FACTOR

    @property
    def method_used(self) -> str:
        standard = seed("standard_cbl_methods")
        return self.method or next(m["cbl_method"] for m in standard if m["is_default"] == "true")


def zone_named(text: str) -> Zone:
    """By its name, load code, sub-zone or utility, in any case and punctuation."""
    zones = {row["zone"]: row for row in seed("zones")}
    wholes = {r["zone"]: r["whole_zone"] for r in seed("zone_ldas") if r["whole_zone"] in zones}
    names = {_letters(name): name for name in wholes}
    names |= _UTILITIES | {row["load_code"]: name for name, row in zones.items()}
    if (area := names.get(_letters(text))) is None:
        raise UsageError(f"There is no zone {text!r}. The zones are: {', '.join(wholes)}.")
    whole = wholes[area]
    return Zone(whole, None if area == whole else area, zones[whole]["pnode_id"])


def method_named(text: str) -> str:
    """One that can settle economic energy from a site's load alone."""
    usable = [
        row["cbl_method"]
        for row in seed("standard_cbl_methods")
        if row["is_economic"] == "true" and row["form"] != "generation"
        if row["adjustment"] != "wsa"
    ]
    if text.lower() not in usable:
        raise UsageError(f"{text!r} is no method to assess on. Those are: {', '.join(usable)}.")
    return text.lower()


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.upper()))
