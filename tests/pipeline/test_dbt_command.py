"""`negawatt dbt`, on a copy of the demo."""

import shutil

import pytest

from support.desk import Desk, negawatt


@pytest.mark.long
def test_dbts_commands_work_on_a_workspace_and_never_reach_the_next_run(demo, tmp_path):
    desk = Desk(shutil.copytree(demo.root, tmp_path / "copy"))
    published = desk.workspace.warehouse.read_bytes()
    [(amount_count,)] = [
        row.values() for row in demo.published("select count(*) from marts.amounts")
    ]

    def dbt(*arguments, status=0):
        result = negawatt("dbt", "-w", desk.root, "--", *arguments)
        assert result.returncode == status, result.stdout + result.stderr
        return result.stdout

    assert "ERROR=0 SKIP=0" in dbt("test")
    count = "select count(*) as n from {{ ref('amounts') }}"
    assert f'"n": {amount_count}' in dbt("show", "--inline", count, "--output", "json")
    dbt("docs", "generate", "--no-compile")
    assert "amount_usd" in (desk.workspace.private / "dbt/target/catalog.json").read_text()
    assert "changed" not in (desk.workspace.build / "made_for").read_text()
    assert "ERROR=0 SKIP=0" in dbt("build")
    days = "select count(*) as n from marts.cbl_days"
    assert desk.rows(days) == demo.published(days)
    dbt("run", "--empty", "--select", "cbl_days")
    assert desk.tuples(days) == [(0,)]
    assert desk.workspace.warehouse.read_bytes() == published

    result = negawatt("run", "-w", desk.root, "--as-of", "2025-10-15")

    assert result.returncode == 0, result.stdout + result.stderr
    for table in ("amounts", "cbl_days", "reduction_hours", "statement_details"):
        rows = f"from marts.{table} order by all"
        assert desk.published(rows) == demo.published(rows) != []
