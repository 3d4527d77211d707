"""Runs the unit tests in dbt_project/unit_tests, a folder at a time."""

import pytest

from negawatt.common import bundle
from negawatt.pipeline.building.engines import run_dbt
from negawatt.pipeline.building.manifest import load_manifest

AREAS = sorted(path.name for path in (bundle.DBT_PROJECT / "unit_tests").iterdir() if path.is_dir())


@pytest.mark.parametrize("area", AREAS)
def test_dbt_unit_tests(area, desk):
    manifest = load_manifest(unit_tests=True)
    names = [
        test["name"]
        for test in manifest.document["unit_tests"].values()
        if test["original_file_path"].startswith(f"unit_tests/{area}/")
    ]

    with desk.session() as session:
        selection = [f"unit_test:{name}" for name in names]
        results = run_dbt(session, manifest, ["test", "--select", *selection])

    failures = [f"{r.node.name}: {r.message}" for r in results if r.status != "pass"]
    assert not failures, "\n".join(failures)
    assert len(results) == len(names) > 0
