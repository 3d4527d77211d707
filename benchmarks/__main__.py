"""python -m benchmarks [--locations N] [--rounds N]"""

import argparse
import os
import platform
import tempfile
from pathlib import Path

from benchmarks import nbt, scale

parser = argparse.ArgumentParser(prog="python -m benchmarks")
parser.add_argument("--locations", type=int, default=20_000)
parser.add_argument("--rounds", type=int, default=3)
options = parser.parse_args()
print(f"{options.locations:,} locations on {os.cpu_count()} cores, {platform.machine()}")
with tempfile.TemporaryDirectory(prefix="negawatt-benchmark-") as folder:
    scale.main(Path(folder), options.locations, options.rounds)
nbt.main()
