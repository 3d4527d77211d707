"""Eight locations' year, and then one corrected reading, against the release in a git clone."""

import os
import shutil
import subprocess
from pathlib import Path
from statistics import median

from benchmarks.measure import negawatt
from benchmarks.workspace import NEXT_DAY, write_long_history

_RELEASE = "8bc8fa8"
_REPOSITORY = Path(__file__).parents[1]
_REAL_DESK = "dom-2015"


def _desk(root: Path, locations: int) -> tuple[str, str]:
    """Writes it, and gives its as-of date and a corrected reading. It is real if it can be."""
    if folder := os.environ.get("PJM_TEST_DATA"):
        shutil.copytree(Path(folder, _REAL_DESK), root, copy_function=shutil.copyfile)
        return "2016-01-15", "Office_Colby,2015-07-01 12:00,190"
    write_long_history(root, locations, 365)
    return str(NEXT_DAY), "L000000,2025-02-14 12:00,190"


def _round(root: Path, locations: int, code: Path) -> tuple[float, float]:
    as_of, reading = _desk(root, locations)
    first = negawatt("run", "-w", root, "--as-of", as_of, code=code)
    corrections = root / "inbox" / "meter" / "corrections.csv"
    corrections.write_text(f"location_id,interval_start,kwh\n{reading}\n")
    corrected = negawatt("run", "-w", root, "--as-of", as_of, code=code)
    shutil.rmtree(root)
    return first.seconds, corrected.seconds


def main(scratch: Path, locations: int, rounds: int) -> None:
    release, archive = scratch / "release", scratch / "release.tar"
    subprocess.run(["git", "-C", _REPOSITORY, "archive", "-o", archive, _RELEASE], check=True)
    shutil.unpack_archive(archive, release)
    (scratch / "blank" / "inbox").mkdir(parents=True)
    negawatt("run", "-w", scratch / "blank", code=release)  # parses its dbt project
    ratios = []
    for _ in range(rounds):
        then, now = (_round(scratch / "desk", locations, code) for code in (release, _REPOSITORY))
        for name, ours, theirs in zip(("first run", "corrected"), now, then, strict=True):
            print(f"{name}: {ours:.1f} s against {theirs:.1f} s", flush=True)
        ratios.append((now[0] / then[0], now[1] / then[1]))
    first, corrected = map(median, zip(*ratios, strict=True))
    print(f"Against the release: first run {first:.2f} x, corrected reading {corrected:.2f} x")
