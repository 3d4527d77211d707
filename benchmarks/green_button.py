"""Reading one Green Button XML file of many usage points, against the same readings in ten."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.measure import negawatt

_READINGS = 168_000
_FEW = 10
_FIRST_START = 1_704_085_200  # midnight on 1 January 2024, Eastern time


def _entry(link: str, related: str, content: str) -> str:
    links = f'<link rel="self" href="{link}"/><link rel="related" href="{related}"/>'
    return f"<entry>{links}<content>{content}</content></entry>\n"


def _entries(point: int, hours: int) -> Iterator[str]:
    """A usage point with a reading type of its own, and a block for each day."""
    own, kind = f"UsagePoint/{point}", f"ReadingType/{point}"
    yield _entry(own, f"{own}/MeterReading", "<UsagePoint/>")
    yield _entry(f"{own}/MeterReading/1", kind, "<MeterReading/>")
    yield _entry(kind, "", "<ReadingType><uom>72</uom></ReadingType>")
    for first in range(0, hours, 24):
        readings = "".join(
            "<IntervalReading><timePeriod><duration>3600</duration>"
            f"<start>{_FIRST_START + 3600 * hour}</start></timePeriod>"
            f"<value>{400_000 + hour % 24 * 1000}</value></IntervalReading>\n"
            for hour in range(first, min(first + 24, hours))
        )
        link = f"{own}/MeterReading/1/IntervalBlock/{first}"
        yield _entry(link, "", f"<IntervalBlock>{readings}</IntervalBlock>")


def _write(folder: Path, points: int) -> Path:
    folder.mkdir()
    placed = "".join(f'{point} = "L{point}"\n' for point in range(points))
    (folder / "format.toml").write_text(f"[usage_points]\n{placed}")
    entries = (entry for point in range(points) for entry in _entries(point, _READINGS // points))
    (path := folder / "usage.xml").write_text(f"<feed>{''.join(entries)}</feed>")
    return path


def main(scratch: Path, locations: int, rounds: int) -> None:
    files = _write(scratch / "few", _FEW), _write(scratch / "many", locations)
    ratios = []
    for _ in range(rounds):
        few, many = (negawatt("check", file, "--feed", "meter", "--no-rules") for file in files)
        print(f"{_FEW} usage points {few}; {locations:,} usage points {many}", flush=True)
        ratios.append(many.seconds / few.seconds)
    print(f"{_READINGS:,} readings: a median of {median(ratios):.2f} x {_FEW} usage points")
