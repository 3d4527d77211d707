"""Long meter files, kept as the Parquet that reading them made. That spares writing them again."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from negawatt.common.database import Connection, parquet_rows, scalar
from negawatt.common.durable import sync
from negawatt.common.errors import NegawattError

SCANNED_FEED = "meter"
OWN_COLUMNS = ("location_id", "kwh")
"""What a scan holds for each row. The feed's other columns are stored once for each time."""

_TIMES = "store.history.meter_times"


@dataclass(frozen=True)
class Scans:
    connection: Connection
    folder: Path

    @property
    def next_time_id(self) -> int:
        """No two scans share an id, so that all of them are read in one join."""
        return int(scalar(self.connection, f"select coalesce(max(time_id), 0) + 1 from {_TIMES}"))

    def keep(self, load_id: int, scan: Path, times: str) -> None:
        """`times` is a relation with a row for every `time_id` of the scan."""
        kept = self.folder / f"load-{load_id}-{self.next_time_id}.parquet"
        shutil.move(scan, kept)
        sync(kept)
        sync(self.folder)
        self.connection.execute(
            f"insert into {_TIMES} by name select ? as load_id, ? as scan, * from {times}",
            [load_id, kept.name],
        )

    def discard(self, load_id: int) -> None:
        """Removes what there is of a load that never reached the ledger."""
        self.connection.execute(f"delete from {_TIMES} where load_id = ?", [load_id])
        for path in self.folder.glob(f"load-{load_id}-*.parquet"):
            path.unlink()

    def paths(self, load_ids: list[int]) -> list[Path]:
        names = self.connection.execute(
            f"select distinct scan from {_TIMES} where load_id in ? order by scan", [load_ids]
        ).fetchall()
        paths = [self.folder / name for (name,) in names]
        if lost := [path for path in paths if not path.exists()]:
            raise NegawattError(
                f"{lost[0]} is missing, and holds loaded readings. Restore it from a backup."
            )
        return paths

    def rows(self, load_ids: list[int]) -> str | None:
        """A query for the rows that those loads have in scans, if they have any."""
        if not (paths := self.paths(load_ids)):
            return None
        return f"""
            select
                scans.load_id, scans.line, {", ".join(f"scans.{name}" for name in OWN_COLUMNS)},
                times.* exclude (load_id, scan, time_id)
            from {parquet_rows(paths)} as scans
            join {_TIMES} as times using (time_id)
            where times.interval_start_utc is not null
        """
