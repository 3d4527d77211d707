"""A workspace's own models and rules."""

import re
from decimal import Decimal

import pytest
import yaml

from negawatt.checks.declaration import RAW
from negawatt.checks.judge import judge
from negawatt.checks.own_rules import naming
from negawatt.checks.rulebook import all_checks
from negawatt.common.database import connect
from negawatt.common.errors import NegawattError
from negawatt.pipeline.plan import load_plan
from negawatt.store.own_rules import kept_rules
from negawatt.workspace.extensions import Extensions, write_files
from support.portfolio import AS_OF, write_portfolio

RULE = {"code": "own", "severity": "error", "description": "It is small.", "column": "x"}
CHECK = {
    "judges": "staging.stg_locations",
    "holds": "location",
    "query": "select location_id as subject, loss_factor as x from staging.stg_locations",
}


def _file(layer="staging", rule=None, **check):
    entry = CHECK | {"rules": [RULE | (rule or {})]} | check
    return f"extensions/expectations/{layer}/desk.yml", yaml.safe_dump([entry]).encode()


def test_the_demo_publishes_its_own_model_and_judges_its_own_rule(demo):
    own = demo.published("select sum(net_usd) as usd from custom.provider_months")
    assert own == demo.published("select sum(amount_usd) as usd from marts.amounts")
    [rule] = demo.published("from marts.rules where rule = 'desk_loss_factor_high'")
    [sites] = demo.published("select count(*) as count from marts.dim_locations")
    assert rule["passed_count"] + rule["failed_count"] == sites["count"]
    lineage = (demo.workspace.reports / "lineage" / "index.html").read_text(encoding="utf-8")
    assert "model.negawatt.provider_months" in lineage


@pytest.mark.parametrize(
    ("file", "said"),
    [
        ((_file()[0], b"- judges: [unclosed"), "expected ','"),
        ((_file()[0], b"judges: a"), "must be a list"),
        (_file("other"), "Move it into one of"),
        (_file(rule={"colum": "x"}), "`colum` is not one of"),
        (_file(rule={"severity": "fatal"}), "no severity"),
        (_file(rule={"code": "missing_price"}), "Another rule has the code"),
        (_file(holds="site"), "`holds` must be one of"),
        (_file("raw", judges="raw.meter"), "cannot be set aside"),
        (_file(query="delete from marts.amounts"), "one select statement"),
        (_file(query="select 1; select 2"), "one select statement"),
        (_file(query="select * from amounts"), "Write amounts as schema.table"),
        (_file(query="select * from marts.amount"), "marts.amount, which is no model"),
        (_file(query="select * from marts.amounts"), "built after the staging checks"),
    ],
)
def test_a_rule_that_could_not_work_is_named(file, said):
    with pytest.raises(NegawattError, match=f"(?s)^{file[0]}: .*{re.escape(said)}"):
        load_plan("duckdb", Extensions(rules=(file,)))


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        ({"expect": "expect_magic"}, "is no expectation"),
        ({"expect": "to_be_between", "arguments": {"most": 1}}, "wrong arguments"),
        ({"column": "y"}, "judges y, which its query lacks"),
        ({"message": "It is {y}."}, "It has no 'y'"),
    ],
)
def test_a_rule_that_fails_on_its_rows_is_named(rule, said):
    query = "select 'A' as subject, 1 as load_id, 2 as line, false as x"
    file = _file("raw", rule, judges="raw.locations", query=query)
    check = all_checks(RAW, (file,))[-1]

    with pytest.raises(NegawattError, match=f"(?s)^{file[0]}: .*{said}"), naming(check.own_file):
        judge(connect(), check)


@pytest.mark.long
def test_own_rules_hold_money_and_own_models_cannot_touch_the_marts(desk):
    write_portfolio(desk)
    model = "extensions/models/credits.sql"
    select = b"select sum(amount_usd) as usd from {{ ref('amounts') }} where item like '%_credit'"
    rule = {"column": "subject", "expect": "ExpectColumnValuesToMatchRegex"}
    rules = (_file(rule=rule | {"arguments": {"regex": "^A$"}}),)
    memory = ("extensions/models/memory.sql", b"select current_setting('memory_limit') as most")
    write_files((*rules, (model, select), memory), desk.root)
    desk.set(memory_limit_mb=512)

    desk.build(as_of=AS_OF)

    statuses = "select distinct resource_id, status from marts.economic_settlement_days order by 1"
    assert desk.tuples(statuses) == [("RA", "estimated"), ("RB", "own")]
    assert desk.published("from custom.credits")[0]["usd"] > Decimal(0)
    assert desk.published("from custom.memory") == [{"most": "488.2 MiB"}]
    [publication] = desk.published("from marts.publication")
    assert kept_rules(desk.workspace, publication["code_fingerprint"]) == rules

    published, amounts = desk.workspace.warehouse.read_bytes(), desk.published("from marts.amounts")
    for text, said in {
        b"{{ config(post_hook='delete from warehouse.marts.amounts') }}" + select: "read-only",
        b"{{ config(schema='marts') }}" + select: "in the schema custom",
        b"select * from {{ ref('stg_locations') }}": "is private",
        b"select * from {{ ref('nothing') }}": "was not found",
    }.items():
        write_files(((model, text),), desk.root)
        with pytest.raises(NegawattError, match=f"(?s){model}.*{said}"):
            desk.build(as_of=AS_OF)
        assert desk.workspace.warehouse.read_bytes() == published

    (desk.root / model).unlink()
    (desk.root / memory[0]).unlink()
    desk.build(as_of=AS_OF)

    assert desk.published("from marts.amounts") == amounts
    assert desk.published("from duckdb_tables() where schema_name = 'custom'") == []
