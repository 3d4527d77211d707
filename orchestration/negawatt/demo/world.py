"""The demo's summer: its weather, prices and sites, and the files that they become."""

import csv
import zlib
from collections import defaultdict
from datetime import date, datetime, time
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from negawatt.common import bundle

AS_OF = date(2025, 10, 15)
HEAT_WAVES = {date(2025, 6, 24): 13.0, date(2025, 7, 29): 12.0, date(2025, 8, 13): 8.0}
_ZONE = "America/New_York"


def read_table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def demo_table(name: str) -> list[dict[str, str]]:
    return read_table(bundle.DATA / "demo" / f"{name}.csv")


def random_for(name: str) -> np.random.Generator:
    """A stream for each thing, so that adding one to the demo changes no other."""
    return np.random.default_rng(zlib.crc32(name.encode()))


def at(day: date, hour: int, minute: int = 0) -> datetime:
    """A time of day in Eastern Prevailing Time, with no offset."""
    return datetime.combine(day, time(hour, minute))


class World:
    """Series are indexed by `hours`, in Eastern time. The range has no clock change."""

    def __init__(self) -> None:
        self.hours = pd.date_range("2025-04-01", "2025-10-14 23:00", freq="h")
        self.temperature_f = self._weather()
        self.pnodes = {
            row["zone"]: row["pnode_id"]
            for row in read_table(bundle.DBT_PROJECT / "seeds" / "zones.csv")
        }
        self.readings: dict[str, pd.Series[float]] = {}
        self.files: dict[str, list[dict[str, Any]]] = defaultdict(list)
        self.settings: list[str] = []
        """Lines of `negawatt.toml`."""
        self._zones: set[str] = set()
        self._shapes = {row["shape"]: row for row in demo_table("shapes")}

    def add(self, feed: str, /, **row: Any) -> None:
        """Adds a row to the feed's file, or to a further file named as `feed/name`."""
        self.files[feed if "/" in feed else f"{feed}/{feed}"].append(row)

    def add_site(self, location_id: str, zone: str, shape: str, peak_kw: float, **row: Any) -> None:
        """Adds a location and its readings. `row` holds further columns of the locations feed."""
        defaults = {"edc": f"DEMO-EDC-{zone}", "lse": f"DEMO-LSE-{zone}", "loss_factor": 1.06}
        defaults["edc_account"] = f"DEMO{zlib.crc32(location_id.encode()):010}"
        place = {"location_id": location_id, "zone": zone, "pnode_id": self.pnodes[zone]}
        self.add("locations", **place | defaults | row)
        self._zones.add(zone)
        self.readings[location_id] = self.load(location_id, shape, peak_kw)

    def load(self, name: str, shape: str, peak_kw: float) -> "pd.Series[float]":
        """A daily shape, lower on days off, higher in the heat, and never twice the same."""
        row, random = self._shapes[shape], random_for(name)
        percent = np.array(row["hourly_percent"].split(), float)[self.hours.hour] / 100
        holidays = pd.to_datetime(["2025-05-26", "2025-07-04", "2025-09-01"])
        is_off = (self.hours.dayofweek >= 5) | self.hours.normalize().isin(holidays)
        base = percent.min()
        worked = np.where(is_off, base + (percent - base) * float(row["weekend_share"]), percent)
        cooling = 1 + float(row["cooling_share_per_degree_f"]) * (self.temperature_f - 72).clip(-6)
        by_day = random.normal(0, 1, len(self.hours) // 24).repeat(24)
        noise = 1 + float(row["noise_share"]) * (by_day + random.normal(0, 1, len(self.hours)))
        return pd.Series(peak_kw * worked * cooling.to_numpy() * noise, self.hours)

    def curtail(self, location_id: str, start: datetime, hours: int, kw: float) -> None:
        """Takes `kw` off the location's readings. NaN removes them."""
        span = pd.date_range(start, periods=hours, freq="h")
        self.readings[location_id][span] = (self.readings[location_id][span] - kw).clip(0)

    def lmp(self, zone: str, market: str) -> "pd.Series[float]":
        """Cheap at night, dear on hot afternoons, and jumpier in real time."""
        afternoon = np.exp(-(((self.hours.hour.to_numpy() - 16.5) / 4) ** 2))
        heat = (self.temperature_f.to_numpy() - 84).clip(0)
        spread = 0.06 if market == "da" else 0.2
        jumps = random_for(f"{zone} {market}").lognormal(0, spread, len(self.hours))
        return pd.Series((21 + afternoon * (19 + 1.1 * heat**2)) * jumps, self.hours).round(2)

    def write(self, root: Path) -> None:
        tables = {name: pd.DataFrame(rows, dtype=object) for name, rows in self.files.items()}
        meter = pd.DataFrame(self.readings).round(2).rename_axis("interval_start").reset_index()
        tables["meter/readings"] = meter
        for market in ("da", "rt"):
            zones = [self._data_miner_prices(zone, market) for zone in sorted(self._zones)]
            tables[f"lmp/{market}_hrl_lmps"] = pd.concat(zones)
        for name, table in tables.items():
            path = root / "inbox" / f"{name}.csv"
            path.parent.mkdir(parents=True, exist_ok=True)
            table.to_csv(path, index=False)
        (root / "negawatt.toml").write_text("".join(f"{line}\n" for line in self.settings))

    def data_miner_times(self) -> dict[str, Any]:
        """The two time columns that start each of Data Miner's exports."""
        return dict(self._data_miner_times)

    @cached_property
    def _data_miner_times(self) -> dict[str, Any]:
        utc, style = self.hours.tz_localize(_ZONE).tz_convert("UTC"), "%m/%d/%Y %I:%M:%S %p"
        return {
            "datetime_beginning_utc": utc.strftime(style),
            "datetime_beginning_ept": self.hours.strftime(style),
        }

    def _data_miner_prices(self, zone: str, market: str) -> pd.DataFrame:
        prices = {f"total_lmp_{market}": self.lmp(zone, market).to_numpy()}
        node = {"pnode_id": self.pnodes[zone], "pnode_name": zone, "type": "ZONE"}
        version = {"row_is_current": True, "version_nbr": 1}
        return pd.DataFrame(self.data_miner_times() | node | prices | version)

    def _weather(self) -> "pd.Series[float]":
        day, hour = self.hours.dayofyear.to_numpy(), self.hours.hour.to_numpy()
        season = 58 + 20 * np.cos((day - 203) / 365 * 2 * np.pi)
        spells = np.convolve(random_for("weather").normal(0, 4, 370), np.ones(3) / 3, "same")[day]
        waves = sum(
            degrees * np.exp(-(((day - peak.timetuple().tm_yday) / 2.5) ** 2))
            for peak, degrees in HEAT_WAVES.items()
        )
        daily = 8.5 * np.cos((hour - 15) / 24 * 2 * np.pi)
        return pd.Series(season + spells + waves + daily, self.hours).round(1)
