"""A seeded, synthetic portfolio. Each module here lists the PARTS that it adds."""

from collections.abc import Callable
from pathlib import Path

from negawatt.common import bundle
from negawatt.common.discovery import declared
from negawatt.workspace.extensions import read_extensions, write_files

MARKER = "SYNTHETIC.md"


def make_demo(root: Path) -> None:
    from negawatt.demo.prospect import write_prospect
    from negawatt.demo.world import World

    world = World()
    parts: list[tuple[int, Callable[[World], None]]] = declared(__name__, "PARTS")
    for _, add_part in sorted(parts, key=lambda part: part[0]):
        add_part(world)
    root.mkdir(parents=True, exist_ok=True)
    (root / MARKER).write_text(
        "`negawatt demo` made this workspace. Every site, reading, price and event is synthetic.\n"
    )
    world.write(root)
    write_prospect(world, root)
    examples = read_extensions(bundle.DATA / "demo")
    write_files(examples.models + examples.rules, root)
