"""python -m benchmarks [--locations N] [--rounds N] [--capacity] [--files [N]]"""

import argparse
import os
import platform
import tempfile
from pathlib import Path

from benchmarks import capacity, many_files, nbt, scale

parser = argparse.ArgumentParser(prog="python -m benchmarks")
parser.add_argument("--locations", type=int, default=20_000)
parser.add_argument("--rounds", type=int, default=3)
parser.add_argument(
    "--capacity", action="store_true", help="time only what an assessed event adds to a first run"
)
parser.add_argument(
    "--files",
    type=int,
    nargs="?",
    const=1_000,
    help="time only so many locations in a file each, against the same in one file",
)
options = parser.parse_args()
chosen = many_files if options.files else capacity if options.capacity else scale
locations = options.files or options.locations
print(f"{locations:,} locations on {os.cpu_count()} cores, {platform.machine()}")
with tempfile.TemporaryDirectory(prefix="negawatt-benchmark-") as folder:
    chosen.main(Path(folder), locations, options.rounds)
if chosen is scale:
    nbt.main()
