import csv
import io
import json
import re

import pytest

from negawatt.common.errors import NegawattError
from negawatt.feeds import all_feeds
from negawatt.feeds.roles import ROLES
from negawatt.pipeline.request import today
from negawatt.settings import all_settings, read_settings
from support.desk import Desk, negawatt


def test_init_makes_a_workspace_whose_templates_all_load(desk):
    assert negawatt("init", "-w", desk.root).returncode == 0
    for feed in all_feeds():
        desk.write(feed, (desk.root / "templates" / f"{feed}.csv").read_text())

    desk.build("checks.raw_breaches")

    assert desk.rows("from run.file_problems where severity = 'error'") == []
    assert desk.rows("from checks.raw_breaches where severity = 'error'") == []
    assert sorted(desk.tuples("select feed from run.loads")) == [(feed,) for feed in all_feeds()]


def test_init_for_a_role_has_only_its_feeds(tmp_path):
    result = negawatt("init", "-w", tmp_path, "--role", "PRD")

    templates = {path.stem for path in (tmp_path / "templates").iterdir()}
    folders = {path.name for path in (tmp_path / "inbox").iterdir()}
    assert {"prd_commitments", "locations", "meter"} <= folders
    assert "prd_transfers" in templates - folders
    assert len(folders) < 10
    assert not {"dispatch", "nominations", "generator_offers"} & templates
    assert "Start with: locations, prd_registrations" in result.stdout
    assert negawatt("init", "-w", tmp_path / "other", "--role", "trader").returncode == 2
    assert not (tmp_path / "other").exists()


def test_every_feed_has_a_role():
    assert set(all_feeds()) <= {feed for role in ROLES.values() for feed in role.feeds}


def test_the_settings_template_shows_each_default_and_is_never_overwritten(tmp_path):
    negawatt("init", env={"NEGAWATT_WORKSPACE": str(tmp_path)})
    path = Desk(tmp_path).workspace.settings_file
    switched_on = re.sub(r"^# (\w+ = )", r"\1", path.read_text(), flags=re.M)
    path.write_text(switched_on)
    negawatt("init", "-w", tmp_path)

    assert path.read_text() == switched_on
    assert read_settings(path) == {name: s.default for name, s in all_settings().items()}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("skip_incomplete_day = true", "Did you mean skip_incomplete_days"),
        ('skip_incomplete_days = "no"', "true or false"),
        ("memory_limit_mb = 1", "256 or more"),
        ("[", "not valid TOML"),
    ],
)
def test_a_bad_setting_is_named(tmp_path, text, message):
    (tmp_path / "negawatt.toml").write_text(text)
    with pytest.raises(NegawattError, match=message):
        read_settings(tmp_path / "negawatt.toml")


def test_a_refused_file_gives_status_3_with_its_line_until_it_is_mended(desk):
    desk.write("nbt_prices", "month,price\n2025-07,[red]\n")
    arguments = ("run", "-w", desk.root, "--as-of", "2025-10-01")

    first, again = negawatt(*arguments), negawatt(*arguments, "--format", "json")

    assert (first.returncode, again.returncode) == (3, 3)
    assert re.search(r"nbt_prices/rows.csv, line 2, price: .*\[red\]", first.stdout)
    assert len((first.stdout + first.stderr).splitlines()) < 25
    assert "Nothing is new" in again.stderr
    state = json.loads(again.stdout)
    assert (state["status"], state["refused_files"]) == ("refused", ["nbt_prices/rows.csv"])
    assert (state["held_count"], state["overdue_deadlines"]) == (0, [])
    assert [(row["area"], row["feed"]) for row in state["lacks"]] == [
        ("Economic energy", "locations")
    ]
    for text in (first.stdout, (desk.workspace.reports / "index.html").read_text()):
        assert re.search(r"(?s)Add a file to inbox/locations/.*No result yet", text)


@pytest.mark.parametrize(
    "arguments", [("run",), ("run", "--as-of", "July"), ("query", "no_such_query"), ("nonsense",)]
)
def test_a_wrong_call_gives_status_2_and_no_stack_trace(tmp_path, arguments):
    result = negawatt(*arguments, cwd=tmp_path)
    assert (result.returncode, "Traceback" in result.stderr) == (2, False)


def test_the_demo_will_not_write_into_a_folder_of_other_files(tmp_path):
    (tmp_path / "mine.csv").write_text("a")
    assert negawatt("demo", "-w", tmp_path).returncode == 2
    assert [path.name for path in tmp_path.iterdir()] == ["mine.csv"]


def test_the_demo_is_labelled_and_its_sites_really_curtail(demo):
    assert "synthetic" in demo.output
    (row,) = demo.published(
        "select sum(delivered_mwh) / sum(dispatched_mw) as share "
        "from marts.economic_settlement_hours where delivered_mwh is not null"
    )
    assert 0.7 < row["share"] < 1.2


def test_query_prints_exact_money_and_keeps_text_as_text(demo):
    sql = "select 12345678901234.57::decimal(18, 2) as usd, '=1+1' as name, -2 as mw, null as gap"

    as_json = negawatt("query", sql, "-w", demo.root, "--format", "json").stdout
    as_csv = negawatt("query", sql, "-w", demo.root, "--format", "csv").stdout

    assert json.loads(as_json, parse_float=str) == [
        {"usd": "12345678901234.57", "name": "=1+1", "mw": -2, "gap": None}
    ]
    assert list(csv.reader(io.StringIO(as_csv)))[1] == ["12345678901234.57", "'=1+1", "-2", ""]


def test_query_shows_the_result_of_each_statement(demo):
    sql = "select 1 as a; create temp table t as select 2 as b; from t; select ';' as c"
    result = negawatt("query", sql, "-w", demo.root, "--format", "csv")
    assert result.stdout.split() == ["a", "1", "b", "2", "c", ";"]


def test_no_month_closes_before_it_has_really_ended(tmp_path):
    desk, month = Desk(tmp_path), f"{today():%Y-%m}"

    result = negawatt("close", month, "-w", desk.root, "--as-of", "2059-01-01", "--format", "json")

    assert result.returncode == 2
    assert json.loads(result.stdout)["error"].startswith(f"{month} has not ended")
    with pytest.raises(NegawattError, match="has not ended"):
        desk.build("run.as_of", as_of="2059-01-01", close=month)


def test_query_cannot_change_the_warehouse(demo):
    result = negawatt("query", "delete from marts.findings", "-w", demo.root)
    assert (result.returncode, "Traceback" in result.stderr) == (1, False)
    assert "read-only" in result.stderr
