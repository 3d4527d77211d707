"""Checks a sheet's typed rows, and stores them: in the feed's table, or as the scan left them."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from negawatt.common.database import Connection, identifier, scalar
from negawatt.common.durable import sync
from negawatt.feeds import Column, Feed
from negawatt.ingest.cells.typed import part
from negawatt.ingest.contract import Scan
from negawatt.ingest.plan import Rows
from negawatt.ingest.staging import Staging
from negawatt.store.scans import OWN_COLUMNS, Scans

BAD_ROW = "a row failed the reader's checks"
_TIME_ID = part("interval_start", "parsed")


@dataclass(frozen=True)
class Destination:
    table: str
    load_id: int
    scans: Scans | None = None
    """Where a long meter file may be kept instead."""

    def store(self, staging: Staging, feed: Feed, rows: Rows) -> int:
        """Gives the number of rows. If one fails a check, DuckDB raises `BAD_ROW`."""
        present = {column[0] for column in staging.connection.sql(f"from {rows.sql}").description}
        columns = [column for column in feed.stored_columns if column.name in present]
        scan = staging.scan
        if not (self.scans and scan and {*OWN_COLUMNS, "time_id"} <= scan.columns):
            return self._insert(staging, columns, rows)
        with ThreadPoolExecutor(1) as meanwhile:
            synced = meanwhile.submit(sync, scan.path)
            times = _agreeing_times(staging, scan, columns, rows)
            synced.result()
        count: int = scalar(staging.connection, f"select coalesce(sum(row_count), 0) from {times}")
        if count <= scan.row_count / 2:
            return self._insert(staging, columns, rows)
        if count < scan.row_count:
            others = rows.select("*", f"anti join {times} on {_TIME_ID} = {times}.time_id")
            count += self._insert(staging, columns, others)
        every_time = f"{scan.times} left join {times} using (time_id, row_count)"
        self.scans.keep(
            self.load_id, scan.path, f"(select * exclude (text, row_count) from {every_time})"
        )
        return count

    def drop_power_repeats(self, connection: Connection) -> int:
        """Of a meter's hour that this load has both as energy and as power, keeps the energy."""
        count: int = scalar(
            connection,
            f"""
            delete from {self.table} as power using (
                select distinct
                    location_id, meter_id, is_export, date_trunc('hour', interval_start_utc) as hour
                from {self.table}
                where load_id = {self.load_id:d} and not is_power and kwh is not null
            ) as energy
            where power.load_id = {self.load_id:d} and power.is_power
                and power.location_id = energy.location_id and power.is_export = energy.is_export
                and power.meter_id is not distinct from energy.meter_id
                and date_trunc('hour', power.interval_start_utc) = energy.hour
            """,
        )
        return count

    def _insert(self, staging: Staging, columns: list[Column], rows: Rows) -> int:
        count: int = scalar(
            staging.connection,
            f"""
            insert into {self.table}
                (load_id, line, {", ".join(identifier(column.stored_name) for column in columns)})
            select
                {self.load_id:d}, {_checked(rows, "line")},
                {", ".join(identifier(column.name) for column in columns)}
            from {rows.sql}
            """,
        )
        return count


def _checked(rows: Rows, value: str) -> str:
    return f"case when {rows.is_bad} then error($${BAD_ROW}$$) else {value} end"


def _agreeing_times(staging: Staging, scan: Scan, columns: list[Column], rows: Rows) -> str:
    """A table of the times whose rows are all loaded as scanned, and start at one moment.

    Their length and flags must be the first row's. The rows of the autumn's repeated hour do not
    agree, nor do those whose value is converted.
    """
    others = [c.name for c in columns if c.name not in (*OWN_COLUMNS, "interval_start")]
    first = staging.first(f"select {', '.join(others)} from {rows.sql} limit 1")
    usual = dict(zip(others, map(staging.bind, first or [None] * len(others)), strict=True))
    # For a scanned column, this is faster than `is not distinct from`.
    is_usual = " and ".join(
        [f"{name} is not distinct from {value}" for name, value in usual.items()]
        + [
            f"coalesce({name} = {scanned}, {name} is null and {scanned} is null)"
            for name, scanned in (("location_id", "location_id__text"), ("kwh", "kwh__parsed"))
        ]
    )
    # Stored first, so that the planner cannot leave out a row before it is checked.
    groups = staging.table(
        f"""
        select
            {_TIME_ID} as time_id, count(*) as row_count, min(interval_start) as start_utc,
            start_utc = max(interval_start) and bool_and({_checked(rows, is_usual)}) as agrees
        from {rows.sql} group by 1
        """
    )
    return staging.table(
        f"""
        select
            time_id, row_count, start_utc as interval_start_utc,
            {", ".join(f"{value} as {name}" for name, value in usual.items())}
        from {groups} semi join {scan.times} using (time_id, row_count) where agrees
        """
    )
