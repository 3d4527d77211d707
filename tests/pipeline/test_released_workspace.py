"""A workspace that a release made opens whole with this code."""

import subprocess
import tarfile

import pytest

from support.desk import REPOSITORY, Desk, negawatt

RELEASES = {2: "dc7497d"}
"""A commit of each released format."""
KEPT = (
    "statements",
    "statement_details",
    "statement_lines",
    "statement_inputs",
    "cbl_certifications",
    "nbt_versions",
    "loads",
    "meter_hours",
    "lmp_hours",
)


def _rows(desk, columns):
    return {
        table: desk.published(f"select {names} from marts.{table} order by all")
        for table, names in columns.items()
    }


@pytest.mark.slow
@pytest.mark.parametrize("commit", RELEASES.values())
def test_the_demo_of_a_release_opens_with_its_statements_and_loads(commit, tmp_path):
    archive, source, root = tmp_path / "source.tar", tmp_path / "source", tmp_path / "desk"
    if subprocess.run(["git", "archive", "-o", archive, commit], cwd=REPOSITORY).returncode:
        pytest.skip("needs the repository's history")
    with tarfile.open(archive) as files:
        files.extractall(source, filter="data")
    old = {"PYTHONPATH": str(source / "orchestration"), "NEGAWATT_CACHE": str(tmp_path / "cache")}
    made = negawatt("demo", "-w", root, env=old)
    assert made.returncode == 0, made.stdout + made.stderr
    desk = Desk(root)
    columns = {
        table: ", ".join(f'"{name}"' for name in desk.published(f"from marts.{table} limit 1")[0])
        for table in KEPT
    }
    every_column = """
        select table_name, column_name, data_type from duckdb_columns() where schema_name = 'marts'
    """
    before, interface = _rows(desk, columns), desk.published(every_column)
    credits = "select subject, operating_date, item, amount_usd from marts.amounts "
    credits += "where subject = 'ECO-OFFICE' order by all"
    paid = desk.published(credits)

    result = negawatt("run", "-w", root, "--as-of", "2025-10-15")

    assert result.returncode in (0, 3), result.stdout + result.stderr
    assert "Loaded 0 new files" in result.stdout
    assert _rows(desk, columns) == before
    assert desk.published(credits) == paid != []
    assert "2 statements are sound" in negawatt("verify", "-w", root).stdout
    now = desk.published(every_column)
    assert [column for column in interface if column not in now] == []
