import re

from negawatt.common import bundle
from negawatt.pipeline.building.manifest import load_manifest
from negawatt.reference import reference_pages, unit_of

DOCS = bundle.ROOT / "docs"


def test_the_generated_pages_are_current():
    pages = reference_pages(DOCS).items()
    stale = [name for name, text in pages if (DOCS / name).read_text(encoding="utf-8") != text]
    assert stale == [], "Run `python -m negawatt.reference`."


def test_a_section_is_gathered_up_to_the_next_heading(tmp_path):
    (tmp_path / "a.md").write_text("# Area\n## Assumptions\n| one |\n## Sources\n| two |\n")
    pages = reference_pages(tmp_path)
    assert pages["assumptions.md"].endswith("## [Area](a.md)\n\n| one |\n")
    assert pages["sources.md"].endswith("## [Area](a.md)\n\n| two |\n")


def test_every_public_quantity_has_a_unit_in_its_name_or_description():
    nodes = load_manifest().document["nodes"].values()
    lacking = [
        f"{node['name']}.{name}"
        for node in nodes
        if (node["resource_type"], node["schema"]) == ("model", "marts")
        for name, column in node["columns"].items()
        if column["data_type"].startswith(("double", "decimal"))
        and not unit_of(name)
        and not re.search(r"\$|dollars|[kM]W|ratio|share|hours|minutes", column["description"])
    ]
    assert lacking == []
