"""The shortcuts through dbt change none of its results."""

import json
import os
import subprocess
import sys

import pytest
from dbt.events.types import MainReportArgs
from dbt_common.clients.jinja import get_template, render_template

from negawatt.pipeline import dbt_shortcuts
from support.desk import REPOSITORY

WITHOUT = "import negawatt.pipeline.dbt_shortcuts as s; s.take_shortcuts = lambda: None; "


def what_dbt_writes(root, prelude):
    """The SQL of an empty run, and the macros that parsing found each node to use."""
    (root / "inbox").mkdir(parents=True)
    environment = {
        "NEGAWATT_CACHE": str(root / "cache"),
        "PYTHONPATH": REPOSITORY / "orchestration",
    }
    command = [sys.executable, "-c", f"{prelude}from negawatt.cli import main; main()", "run"]
    subprocess.run(command, cwd=root, env=os.environ | environment, check=True)
    (manifest,) = root.glob("cache/*/manifest.json")
    nodes = json.loads(manifest.read_text())["nodes"]
    scripts = [path for path in root.glob(".negawatt/build/dbt/**/*.sql") if path.is_file()]
    assert len(scripts) > len(nodes)
    return (
        {name: sorted(node["depends_on"]["macros"]) for name, node in nodes.items()},
        {path.relative_to(root): path.read_text() for path in scripts},
    )


@pytest.mark.slow
def test_dbt_writes_the_same_sql_without_them(tmp_path):
    quick, plain = tmp_path / "quick", tmp_path / "plain"

    assert what_dbt_writes(quick, "") == what_dbt_writes(plain, WITHOUT)
    assert [len(list(root.glob("cache/templates-*"))) for root in (quick, plain)] == [1, 0]


@pytest.fixture
def templates(tmp_path, monkeypatch):
    dbt_shortcuts.take_shortcuts()
    monkeypatch.setattr(dbt_shortcuts, "_template_folder", lambda: tmp_path)
    return tmp_path


def rendered(source, native=False):
    return render_template(get_template(source, {}, native=native), {"n": 2})


def test_a_kept_template_serves_only_its_own_source_and_kind(templates):
    for _ in range(2):
        assert rendered("{{ [n] }}") == "[2]"
        assert rendered("{{ [n, n] }}") == "[2, 2]"
        assert rendered("{{ [n] }}", native=True) == [2]
    assert len(list(templates.iterdir())) == 3


def test_a_template_cut_short_anywhere_is_compiled_again(templates):
    rendered("{{ n + 1 }}")
    (kept,) = templates.iterdir()
    size = kept.stat().st_size

    for length in (0, 5, 17, 30, 80, size - 1):
        kept.write_bytes(kept.read_bytes()[:length])
        assert rendered("{{ n + 1 }}") == "3"
        assert kept.stat().st_size > length


def test_a_debug_event_still_has_its_fields_when_asked():
    dbt_shortcuts.take_shortcuts()

    assert MainReportArgs(args={"select": "a"}).to_dict() == {"args": {"select": "a"}}
