import re

from negawatt import bundle
from negawatt.pipeline.manifest import load_manifest
from negawatt.reference import reference_pages

DOCS = bundle.ROOT / "docs"
UNITS = {
    "_usd_per_mwh": r"\$/MWh|dollars (per|a|for each) MWh",
    "_usd": r"dollars|\$",
    "_kwh": "kWh",
    "_mwh": "MWh",
    "_kw": "kW",
    "_mw": "MW",
    "_utc": "UTC",
}


def test_the_generated_pages_are_current():
    pages = reference_pages(DOCS).items()
    stale = [name for name, text in pages if (DOCS / name).read_text(encoding="utf-8") != text]
    assert stale == [], "Run `python -m negawatt.reference`."


def test_a_section_is_gathered_up_to_the_next_heading(tmp_path):
    (tmp_path / "a.md").write_text("# Area\n## Assumptions\n| one |\n## Sources\n| two |\n")
    pages = reference_pages(tmp_path)
    assert pages["assumptions.md"].endswith("## [Area](a.md)\n\n| one |\n")
    assert pages["sources.md"].endswith("## [Area](a.md)\n\n| two |\n")


def test_every_public_column_has_a_description_that_gives_its_unit():
    lacking = []
    for node in load_manifest().document["nodes"].values():
        if (node["resource_type"], node["schema"]) == ("model", "marts"):
            assert node["description"].strip(), node["name"]
            for name, column in node["columns"].items():
                unit = next((u for end, u in UNITS.items() if name.endswith(end)), r"\w")
                if not re.search(unit, column["description"]):
                    lacking.append(f"{node['name']}.{name}")
    assert lacking == []
