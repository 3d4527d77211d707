"""The clocks that a file's times may be on."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

EASTERN = "America/New_York"

_PREVAILING = {
    EASTERN: ("eastern", "us/eastern", "et", "ept", "america/detroit"),
    "America/Chicago": ("central", "us/central", "ct", "cpt"),
    "America/Denver": ("mountain", "us/mountain"),
    "America/Los_Angeles": ("pacific", "us/pacific"),
    "UTC": ("gmt", "etc/utc"),
}
MARKS = {"ept": EASTERN, "cpt": "America/Chicago", "mpt": "America/Denver",
         "ppt": "America/Los_Angeles", "ut": "UTC"}  # fmt: skip
"""What may follow a time to name its clock, and not just its offset."""


def is_named(name: str) -> bool:
    return any(name.lower() in _names(zone) for zone in _PREVAILING)


def _names(zone: str) -> list[str]:
    word = _PREVAILING[zone][0]
    return [zone.lower(), *_PREVAILING[zone], f"{word} time", f"{word} prevailing time"]


def mark_of(cell: str, is_standard: bool) -> str:
    """SQL for what to put after a time whose zone column has this cell."""
    cases = []
    for mark, zone in MARKS.items():
        offset = f"{-int(standard(zone).removeprefix('Etc/GMT')):+03d}:00"
        cases.append(
            f"when lower(trim({cell})) in {_names(zone)} then '{offset if is_standard else mark}'"
        )
    return f"case {' '.join(cases)} else {cell} end"


def fixed(hours_from_utc: int) -> str:
    # The time zone database gives these names the opposite sign.
    return f"Etc/GMT{-hours_from_utc:+d}"


def zone_named(name: str) -> str:
    for zone, names in _PREVAILING.items():
        if name.lower() in (zone.lower(), *names):
            return zone
    raise ValueError(
        'it must be "Eastern", "Central", "Mountain", "Pacific" or "UTC". '
        "For a clock that never changes, add standard_time = true"
    )


def standard(zone: str) -> str:
    """The zone's winter clock, kept all year."""
    offset = ZoneInfo(zone).utcoffset(datetime(2020, 1, 1)) or timedelta()
    return fixed(offset // timedelta(hours=1))


def zone_of(options: Mapping[str, Any]) -> str:
    zone = zone_named(options.get("time_zone", EASTERN))
    return standard(zone) if options.get("standard_time") else zone


def shown(zone: str) -> str:
    if zone.startswith("Etc/GMT"):
        return f"UTC{-int(zone.removeprefix('Etc/GMT')):+d} all year"
    return zone if zone == "UTC" else f"{_PREVAILING[zone][0].title()} prevailing time"
