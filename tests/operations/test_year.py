"""Follows docs/year.md: runs each of its commands, and looks for each line that it quotes."""

import re
import shlex
import shutil
import subprocess

import openpyxl
import pytest

from support.desk import REPOSITORY, Desk, negawatt

pytestmark = pytest.mark.slow


def _stored(desk):
    paths = [desk.workspace.warehouse, desk.workspace.store, *desk.workspace.kept_files.iterdir()]
    return {path.name: path.read_bytes() for path in paths}


def _run(command, folder):
    program, *arguments = shlex.split(command)
    if program == "negawatt":
        result = negawatt(*arguments, cwd=folder)
    else:
        result = subprocess.run(["sh", "-c", command], cwd=folder, capture_output=True, text=True)
    assert result.returncode == 0, command + result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def year(tmp_path_factory):
    """The desk, with the quoted lines that were not printed, and how it stood around the draft."""
    folder = tmp_path_factory.mktemp("year")
    shutil.copytree(REPOSITORY / "docs" / "examples", folder / "docs" / "examples")
    manual = (REPOSITORY / "docs" / "year.md").read_text(encoding="utf-8")
    desk, printed = Desk(folder / "desk"), ""
    desk.quoted, desk.drafts = {}, folder / "drafts"
    for language, block in re.findall(r"```(\w+)\n(.*?)```", manual, re.S):
        if language == "text":
            desk.quoted |= {line: line in printed or printed for line in block.splitlines()}
            continue
        printed = ""
        for command in block.splitlines():
            before = _stored(desk) if "--draft" in command else None
            printed += _run(command, folder)
            if before:
                desk.is_unchanged_by_draft = _stored(desk) == before
                shutil.copytree(desk.workspace.reports / "drafts", desk.drafts)
    return desk


def test_the_commands_print_what_the_manual_quotes(year):
    assert len(year.quoted) > 10
    assert {line: found for line, found in year.quoted.items() if found is not True} == {}


def test_a_draft_is_marked_freezes_nothing_and_goes_with_the_close(year):
    pages, workbooks = (sorted(year.drafts.rglob(f"*.{ending}")) for ending in ("html", "xlsx"))

    assert year.is_unchanged_by_draft
    assert [page.relative_to(year.drafts).parts[0] for page in pages] == ["customers", "statements"]
    assert all("DRAFT" in page.read_text() for page in pages)
    covers = [str(list(openpyxl.load_workbook(path).active.values)) for path in workbooks]
    assert ["DRAFT" in cover for cover in covers] == [True, True]
    assert list((year.workspace.reports / "drafts").rglob("*.*")) == []
    issued = year.workspace.reports.rglob("2025-07-v*.html")
    assert ["DRAFT" in page.read_text() for page in issued] == [False] * 4


def test_each_version_keeps_who_signed_and_why(year):
    assert year.published("select version, signed_by, note from marts.statements order by 1") == [
        {"version": 1, "signed_by": "Settlements", "note": "Checked against the draft"},
        {"version": 2, "signed_by": "Settlements", "note": "Corrected readings"},
    ]
    page = year.workspace.reports / "statements" / "2025-07-v2.html"
    assert "Signed by Settlements: Corrected readings" in page.read_text()


def test_what_was_done_leaves_the_list(year):
    rules = {row["rule"] for row in year.published("from marts.todo where kind <> 'warning'")}

    assert {"compliance_data", "unclosed_month"} <= rules
    assert not {"settlement_submission", "capacity_registration_filing", "drift"} & rules
