"""Finds the series of a file that only repeat its others, which must not be added to them."""

import re

from negawatt.common.database import records
from negawatt.common.errors import UsageError
from negawatt.feeds.meter import METER
from negawatt.ingest.contract import SourceFile
from negawatt.ingest.preview import preview

_NAMED_AS_TOTAL = re.compile(r"(?<![a-z])((sub)?totals?|sum|combined|all)(?![a-z])", re.IGNORECASE)
# Parts that were rounded still add up to their total within 1%, in nine hours of ten.
_SERIES = """
    with hours as (
        select location_id, date_trunc('hour', interval_start_utc) as hour, fsum(kwh) as kwh
        from loaded where not is_export and kwh <> 0 and list_contains($1, location_id) group by all
    )
    select location_id, sum(hash(hour, round(kwh, 6))) as content, min(kwh) < max(kwh) as moves,
        count(*) >= 24 and avg((abs(others_kwh - kwh) <= abs(kwh) / 100)::int) >= 0.9 as is_sum
    from (select *, sum(kwh) over (partition by hour) - kwh as others_kwh from hours)
    group by location_id order by location_id
"""


def totals_among(source: SourceFile, locations: list[str]) -> tuple[str, ...]:
    """Each copy of a series that moves, and the sum of the rest. Any other that is named as a total
    may be that of only some of them, so the user must choose."""
    if len(locations) < 2:
        return ()
    with preview(METER, source) as read:
        firsts: dict[int, str] = {}
        totals = [
            row["location_id"]
            for row in records(read.connection, _SERIES, [locations])
            if row["moves"]
            and firsts.setdefault(row["content"], row["location_id"]) != row["location_id"]
        ]
        rest = [name for name in locations if name not in totals]
        sums = [r["location_id"] for r in records(read.connection, _SERIES, [rest]) if r["is_sum"]]
    # Of two like series, each is the sum of the other.
    totals += sums if len(sums) == 1 else list(filter(_NAMED_AS_TOTAL.search, sums))[:1]
    rest = [name for name in locations if name not in totals]
    named = list(filter(_NAMED_AS_TOTAL.search, rest))
    if named and len(named) < len(rest):
        raise UsageError(
            f"{named[0]!r} looks like a total, but is not the sum of the file's other locations. "
            "Name it alone, or only its parts, with --location."
        )
    return tuple(totals)
