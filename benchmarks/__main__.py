"""python -m benchmarks [--locations N] [--rounds N] [--capacity]"""

import argparse
import os
import platform
import tempfile
from pathlib import Path

from benchmarks import capacity, nbt, scale

parser = argparse.ArgumentParser(prog="python -m benchmarks")
parser.add_argument("--locations", type=int, default=20_000)
parser.add_argument("--rounds", type=int, default=3)
parser.add_argument(
    "--capacity", action="store_true", help="time only what an assessed event adds to a first run"
)
options = parser.parse_args()
print(f"{options.locations:,} locations on {os.cpu_count()} cores, {platform.machine()}")
with tempfile.TemporaryDirectory(prefix="negawatt-benchmark-") as folder:
    (capacity if options.capacity else scale).main(Path(folder), options.locations, options.rounds)
if not options.capacity:
    nbt.main()
