"""Reads one file into a database of its own, to say what a run would make of it."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from jinja2 import Template

from negawatt.common import bundle
from negawatt.common.database import Connection, connect, identifier, records, scalar
from negawatt.feeds import Feed, Kind
from negawatt.ingest import limits
from negawatt.ingest.contract import Problem, Reading, SourceFile
from negawatt.ingest.destination import Destination
from negawatt.ingest.reader import read_into
from negawatt.store.migrate import create_feed_table

_MEMORY = "1GB"


@dataclass(frozen=True)
class Preview:
    connection: Connection
    feed: Feed
    reading: Reading

    def totals(self) -> list[tuple[str, str, int]]:
        """For each column that was read: its name, what it holds, and how many are blank."""
        found = []
        for column in self.feed.columns:
            name = identifier(column.stored_name)
            [(summary, blanks)] = self.connection.execute(
                f"select {_summary(column.kind, name)}, count(*) - count({name}) from loaded"
            ).fetchall()
            if blanks < self.reading.row_count or not column.optional:
                found.append((column.stored_name, summary or "", blanks))
        return found

    def repeated_keys(self) -> int:
        """How many rows have the key of an earlier row."""
        key = ", ".join(map(identifier, self.feed.stored_names(self.feed.key)))
        keys = scalar(self.connection, f"select count(*) from (select distinct {key} from loaded)")
        return self.reading.row_count - keys

    def energy(self) -> list[dict[str, object]]:
        """Meter data's readings and kWh for each location and channel."""
        return records(
            self.connection,
            """
            select
                location_id, coalesce(meter_id, '') as meter,
                if(is_export, 'export', 'delivered') as channel,
                array_to_string(list_sort(list(distinct interval_minutes)), ', ') as minutes,
                count(kwh) as readings, round(fsum(kwh), 3) as kwh
            from (select * replace (if(is_flagged_missing, null, kwh) as kwh) from loaded)
            group by location_id, meter_id, is_export order by all
            """,
        )

    def conflicts(self) -> list[Problem]:
        """Meter data's intervals that have different readings, and that a run leaves missing."""
        if self.feed.name != "meter":
            return []
        found = self.connection.execute(
            "select location_id, interval_start_utc, min(line), max(line) from loaded "
            "where not is_flagged_missing "
            "group by location_id, meter_id, is_export, interval_start_utc "
            f"having min(kwh) < max(kwh) order by 4, 3, 1, 2 limit {limits.PROBLEMS}"
        ).fetchall()
        remedy = "If they are of different meters, name those in a meter_id column"
        return [
            Problem(
                "meter_conflicting_rows",
                f"{location!r} has another reading for {start} UTC on line {first}, so that hour "
                f'would be missing. {remedy}, or by sheet with sheet_names = "meter".',
                last,
            )
            for location, start, first, last in found
        ]

    def marks(self) -> list[Problem]:
        """Readings that are flagged as missing or are a run of nines, by the run's own test."""
        if self.feed.name != "meter":
            return []
        macros = (bundle.DBT_PROJECT / "macros" / "meter.sql").read_text(encoding="utf-8")
        is_marked = Template(f"{macros}{{{{ is_marked('loaded') }}}}").render()
        [(count, line)] = self.connection.execute(
            f"select count(kwh), min(line) from loaded where kwh is not null and {is_marked}"
        ).fetchall()
        message = (
            f"{count:,} readings are flagged as missing or are a run of nines. A run counts them "
            "as missing, but for nines that stand alone among readings of their size."
        )
        return [Problem("meter_reading_not_real", message, line)] if count else []

    def breaches(self) -> list[tuple[str, Problem]]:
        """The severity and cause of each breach of a rule that needs no other file."""
        from negawatt.checks.declaration import RAW
        from negawatt.checks.judge import judge
        from negawatt.checks.rulebook import all_checks

        relation = f"raw.{self.feed.name}"
        self.connection.execute(
            f"create schema raw; create view {relation} as "
            "select *, '' as file, 1 as precedence from main.loaded; create schema seeds"
        )
        checks = [
            check
            for check in all_checks(RAW)
            if {name for name in check.reads if not name.startswith("seeds.")} == {relation}
        ]
        for seed in {name for check in checks for name in check.reads} - {relation}:
            path = bundle.seed_file(seed.removeprefix("seeds."))
            self.connection.execute(f"create table {seed} as from read_csv(?)", [str(path)])
        return [
            (breach["severity"], Problem(breach["rule"], breach["message"], breach["line"]))
            for check in checks
            for outcome in judge(self.connection, check)
            for breach in outcome.breaches
        ]


@contextmanager
def preview(feed: Feed, source: SourceFile) -> Iterator[Preview]:
    with (
        tempfile.TemporaryDirectory(prefix="negawatt-") as folder,
        connect(Path(folder) / "preview.duckdb") as connection,
    ):
        connection.execute(f"set memory_limit = '{_MEMORY}'")
        create_feed_table(connection, feed, "loaded")
        reading = read_into(connection, feed, source, Destination("loaded", 1), Path(folder))
        yield Preview(connection, feed, reading)


def _summary(kind: Kind, name: str) -> str:
    span = (
        f"if(min({name}) = max({name}), min({name})::varchar, min({name}) || ' to ' || max({name}))"
    )
    if kind is Kind.NUMBER:
        return f"{span} || ', sum ' || round(fsum({name}), 6)"
    if kind is Kind.BOOLEAN:
        return f"count(*) filter ({name}) || ' true'"
    if kind in (Kind.TEXT, Kind.CODE, Kind.UPPER):
        first = f"array_to_string(min(distinct {name}, 4), ', ')"
        more = f"count(distinct {name}) - 4"
        return f"{first} || if({more} > 0, ' and ' || ({more}) || ' more', '')"
    return span
