"""A site that is not enrolled, as its utility's download: a file for `negawatt assess`."""

from pathlib import Path

import pandas as pd

from negawatt.demo.world import World

FILE = "prospect.csv"


def write_prospect(world: World, root: Path) -> None:
    """Like Green Button's CSV, it names no location and its intervals end at :59."""
    load = world.load("prospect", "office", 1500)
    rows = {
        "TYPE": "Electric usage",
        "DATE": world.hours.strftime("%Y-%m-%d"),
        "START TIME": world.hours.strftime("%H:00"),
        "END TIME": world.hours.strftime("%H:59"),
        "USAGE": load.round(2).to_numpy(),
        "UNITS": "kWh",
    }
    pd.DataFrame(rows).to_csv(root / FILE, index=False)
