"""python -m benchmarks [--SHAPE] [--locations N] [--rounds N]"""

import argparse
import os
import platform
import tempfile
from pathlib import Path

from benchmarks import (
    capacity,
    green_button,
    history,
    many_files,
    nbt,
    prices,
    quarter_hours,
    scale,
    small_desk,
)
from benchmarks.measure import negawatt

# Each with its usual number of locations.
SHAPES = {
    "capacity": (capacity, 20_000),
    "files": (many_files, 1_000),
    "green-button": (green_button, 1_000),
    "history": (history, 4_000),
    "prices": (prices, 20),
    "quarter-hours": (quarter_hours, 20_000),
    "small-desk": (small_desk, 8),
}

parser = argparse.ArgumentParser(prog="python -m benchmarks")
parser.add_argument("--locations", type=int)
parser.add_argument("--rounds", type=int, default=3)
shapes = parser.add_mutually_exclusive_group()
for name, shape in SHAPES.items():
    shapes.add_argument(
        f"--{name}", dest="shape", action="store_const", const=shape, help=shape[0].__doc__
    )
options = parser.parse_args()
chosen, usual = options.shape or (scale, 20_000)
locations = options.locations or usual
print(f"{locations:,} locations on {os.cpu_count()} cores, {platform.machine()}")
with tempfile.TemporaryDirectory(prefix="negawatt-benchmark-") as folder:
    (empty := Path(folder, "empty", "inbox")).mkdir(parents=True)
    negawatt("run", "-w", empty.parent)  # parses the dbt project, once for each user
    chosen.main(Path(folder), locations, options.rounds)
if chosen is scale:
    nbt.main()
