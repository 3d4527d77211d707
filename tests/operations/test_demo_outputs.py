"""The demo's restatement, pages and export."""

import json
import re
from decimal import Decimal
from html.parser import HTMLParser

import pyarrow.parquet as parquet

from negawatt.reconciliation.compare import reconcile_file
from negawatt.reconciliation.items import ITEMS
from support.desk import negawatt


class _Links(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.found = []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.found += [value for name, value in attributes if name in ("href", "src")]


def test_the_demo_restates_july_for_the_corrected_rate(demo):
    changes = demo.published(
        "select distinct operating_date::varchar as day, item, cause "
        "from marts.statement_details where version = 2 and change_kind is not null"
    )
    cause = "deviation_rates/corrected_2025-07-29.csv"
    assert changes == [{"day": "2025-07-29", "item": "economic_deviation_charge", "cause": cause}]
    assert "Closed 2025-07, version 2" in demo.output


def test_the_demo_drafts_august_and_prints_the_desk_s_other_parts(demo):
    page = (demo.workspace.reports / "drafts" / "statements" / "2025-08-v1.html").read_text()
    amounts = demo.published("from marts.amounts where month = '2025-08-01'")

    assert "DRAFT" in page
    assert f"${sum(row['amount_usd'] for row in amounts):,.2f}" in page
    assert demo.published("from marts.statements where month = '2025-08-01'") == []
    for said in ("Signed by DEMO-DESK", "Back-test: the window", "Ready to file", "7 match"):
        assert said in demo.output


def test_the_demo_s_figures_from_pjm_differ_in_one_baseline_and_one_day(demo):
    rows = reconcile_file(demo.workspace, demo.root / "pjm_2025-07.csv", Decimal(0))
    differing = [
        (r["result"], r["resource_id"], r["trace"][:8]) for r in rows if r["result"] != "match"
    ]
    assert differing == [("mismatch", "ECO-OFFICE", "baseline"), ("only_ours", "ECO-STORES", "")]


def test_the_demo_s_bill_matches_under_its_own_line_names(demo):
    rows = reconcile_file(demo.workspace, demo.root / "pjm_bill_2025-07.csv", Decimal(0))
    assert {row["result"] for row in rows if row["theirs"] is not None} == {"match"}
    assert len({row["item"] for row in rows if row["theirs"]}) == 4
    assert {row["item"] for row in demo.published("from marts.amounts")} <= set(ITEMS)


def test_the_demo_s_filing_names_the_hospital_s_gap(demo, tmp_path):
    said = negawatt("filing", "2025-09-04", "--out", tmp_path, "-w", demo.root).stdout
    assert "as gaps.csv says: ECO-HOSPITAL\n" in said
    assert "DEMO-HOSPITAL-1,2025-09-02,missing_meter_data" in (tmp_path / "gaps.csv").read_text()


def test_the_hours_of_non_performance_add_up_to_its_amounts(demo, tmp_path):
    item = "capacity_non_performance_charge"
    (tmp_path / "a.csv").write_text(f"date,hour_ending,item,amount\n2025-07-01,1,{item},1\n")
    rows = reconcile_file(demo.workspace, tmp_path / "a.csv", Decimal(0))
    amounts = demo.published("from marts.amounts where item = ? and month = '2025-07-01'", item)
    total = sum(row["ours"] or 0 for row in rows if row["item"] == item)
    assert total == sum(row["amount_usd"] or 0 for row in amounts) < 0


def test_every_link_stays_inside_and_the_index_leads_down_to_a_day(demo):
    reached = [demo.workspace.reports / "index.html"]
    for page in reached:
        is_ours = page.suffix == ".html" and page.parent.name != "lineage"
        links = _Links(page.read_text()).found if is_ours else []
        for link in (link for link in links if not link.startswith(("data:", "#"))):
            target = (page.parent / link.partition("#")[0]).resolve()
            assert target.is_file(), f"{page.name} links to {link}"
            assert target.is_relative_to(demo.workspace.reports)
            reached += [target] * (target not in reached)
    days = demo.published("select resource_id, operating_date from marts.economic_settlement_days")
    assert {f"{day['resource_id']}_{day['operating_date']}" for day in days} <= {
        page.stem for page in reached if page.parent.name == "explain"
    }
    assert {"2025-07-v1.xlsx", "2025-07-v2.xlsx"} <= {page.name for page in reached}


def test_the_index_shows_the_net_of_all_amounts(demo):
    amounts = [row["amount_usd"] or 0 for row in demo.published("from marts.amounts")]
    text = (demo.workspace.reports / "index.html").read_text()
    assert re.search(r"Net credits.*?\$([\d,.]+)", text)[1] == f"{sum(amounts):,.2f}"


def test_the_demo_refuses_nothing(demo):
    """Otherwise every run on it would exit with 3."""
    assert demo.published("from marts.findings where severity = 'error'") == []


def test_export_keeps_rows_types_and_descriptions(demo, tmp_path):
    target = tmp_path / "it's here"
    assert negawatt("export", target, "-w", demo.root).returncode == 0
    tables = demo.published("select table_name from duckdb_tables() where schema_name = 'marts'")
    assert {path.stem for path in target.iterdir()} == {row["table_name"] for row in tables}
    lines = parquet.read_table(target / "statement_lines.parquet")
    assert lines.to_pylist() == demo.published("from marts.statement_lines")
    metadata = parquet.read_metadata(target / "statement_lines.parquet").metadata
    assert "dollars" in json.loads(metadata[b"descriptions"])["amount_usd"]


def test_export_refuses_an_unknown_table_and_the_inbox(demo):
    assert negawatt("export", "-w", demo.root, "--table", "amount").returncode == 2
    assert negawatt("export", demo.workspace.inbox / "meter", "-w", demo.root).returncode == 2
