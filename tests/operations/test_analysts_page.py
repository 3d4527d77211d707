"""The joins that the manual gives to analysts, on the demo."""

import re

import pytest

from support.desk import REPOSITORY

JOINS = re.findall(r"```sql\n(.*?)```", (REPOSITORY / "docs" / "analysts.md").read_text(), re.S)


@pytest.mark.parametrize("number", range(4))
def test_a_documented_join_counts_every_dollar_once(demo, number):
    assert len(JOINS) == 4
    rows = demo.published(JOINS[number])
    amounts = demo.published("select amount_usd from marts.amounts")
    assert len(rows) > 10
    assert sum(r["amount_usd"] or 0 for r in rows) == sum(r["amount_usd"] or 0 for r in amounts)


def test_all_of_the_demo_has_a_site_and_a_customer_but_what_was_never_registered(demo):
    unplaced = "select distinct item from marts.site_amounts where customer is null order by item"
    assert [row["item"] for row in demo.published(unplaced)] == [
        "capacity_credit",
        "capacity_deficiency_charge",
        "prd_commitment_penalty",
        "prd_credit",
    ]


def test_the_capacity_page_has_the_outlook(demo):
    """1 MW at $270 for the 228 days after 15 October, and 1.7 MW x $329 x 1.2 x 365."""
    page = (demo.workspace.reports / "capacity.html").read_text()
    assert "$61,560.00" in page
    assert "$244,973.40" in page
