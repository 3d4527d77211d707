import csv
import io
from decimal import Decimal

import pytest

from negawatt.common.errors import NegawattError
from negawatt.reconciliation.compare import reconcile_file
from support.desk import negawatt

pytestmark = pytest.mark.slow


@pytest.fixture
def compare(story, tmp_path):
    def run(text, *columns, tolerance=0, provider=None):
        (tmp_path / "theirs.csv").write_text(text)
        rows = reconcile_file(
            story.first.workspace, tmp_path / "theirs.csv", Decimal(tolerance), provider
        )
        return [tuple(row[name] for name in ("result", *columns)) for row in rows]

    return run


def test_mismatches_come_first_then_rows_that_one_side_lacks(compare):
    text = (
        "Registration ID,Date,RT Credit\n"
        "R1,7/16/2025,80.00\nR9,7/16/2025,5\nR4,7/16/2025,80\nR2,7/16/2025,79.99\n"
    )
    assert compare(text, "resource_id", "ours", "difference", "line") == [
        ("mismatch", "R2", 80, Decimal("-0.01"), 5),
        ("held", "R4", None, None, 4),
        ("only_theirs", "R9", None, None, 3),
        ("only_ours", "R3", 80, None, None),
        ("match", "R1", 80, 0, 2),
    ]
    relaxed = compare(text, tolerance="0.01", provider="CSP1")
    assert relaxed == [("held",), ("only_theirs",), ("match",), ("match",)]


@pytest.mark.parametrize(
    ("figures", "trace"),
    [
        ("2100,1200,1,100,900", "baseline: ours 2,000, theirs 2,100"),
        ("2000,1100,1,100,900", "meter: ours 1,200, theirs 1,100"),
        ("2000,1200,1.125,100,800", "loss factor: ours 1, theirs 1.125"),
        ("2000,1200,1,112.5,800", "price: ours 100, theirs 112.5"),
        (",,,,900", "reduction: ours 800, theirs 900"),
        ("2000.4,1200,1,100,800", "the file's quantities agree with ours"),
        (",,,,", "the file has no quantities to trace it by"),
    ],
)
def test_a_mismatch_is_traced(compare, figures, trace):
    header = (
        "resource_id,operating_date,credit_usd,cbl_kwh,metered_kwh,loss_factor,lmp,reduction_kwh"
    )
    assert compare(f"{header}\nR1,2025-07-16,90,{figures}\n", "trace")[0] == ("mismatch", trace)


def test_hours_are_compared_one_by_one(compare):
    text = "resource_id,date,hour_ending,amount,cbl_kwh\n"
    text += "R1,2025-07-16,15,40,1000\nR1,2025-07-16,16,45,1050\n"
    found = compare(text, "hour_start_utc", "difference", "trace")
    assert (found[0][0], str(found[0][1]), *found[0][2:]) == (
        ("mismatch", "2025-07-16 19:00:00", 5, "baseline: ours 1,000, theirs 1,050")
    )
    assert found[-1][::2] == ("match", 0)


def test_a_monthly_total_says_that_a_part_is_held(compare, story):
    quoted = story.hostile.replace('"', '""')
    text = (
        "month,provider,item,amount_usd\n2025-07,CSP1,economic_rt_credit,160\n"
        f'2025-07,"{quoted}",economic_rt_credit,50\n2025-07,"{quoted}",economic_rt_credit,30\n'
    )
    found = compare(text, "item", "provider", "trace")
    assert [row for row in found if row[1] == "economic_rt_credit"] == [
        ("match", "economic_rt_credit", story.hostile, ""),
        ("match", "economic_rt_credit", "CSP1", "part of ours is held: missing_meter_data"),
    ]


BILL = "csp,billing_month,line_item,amount\n"


def test_a_line_that_is_not_ours_drops_nothing_of_ours(compare):
    found = compare(f"{BILL}CSP1,2025-07,DR Credit,160\n", "item", "ours", provider="CSP1")
    assert found[0] == ("only_theirs", "dr_credit", None)
    assert ("only_ours", "economic_rt_credit", 160) in found


@pytest.mark.parametrize(
    ("items", "lines", "name"),
    [
        (
            '"DR Credit" = ["economic_da_credit", "economic_rt_credit"]',
            {"DR  credit": 150},
            "dr_credit",
        ),
        ('"Paid (-)" = "-economic_rt_credit"', {"Paid (-)": -150}, "paid"),
        (
            'A = ["economic_da_credit", "economic_rt_credit"]\nB = "economic_rt_credit"',
            {"A": 100, "B": 50},
            "a + b",
        ),
    ],
)
def test_a_bill_s_lines_stand_for_our_items(compare, tmp_path, items, lines, name):
    (tmp_path / "format.toml").write_text(f"[items]\n{items}\n")
    text = BILL + "".join(f"CSP1,2025-07,{line},{usd}\n" for line, usd in lines.items())
    found = compare(text, "item", "ours", "difference", provider="CSP1")
    assert [row for row in found if row[2]] == [("mismatch", name, 160, -10)]


@pytest.mark.parametrize(
    ("items", "message"),
    [
        ('"economic_rt"', "Did you mean economic_rt_credit"),
        ('["-prd_credit", "capacity_credit"]', "all with a minus sign"),
    ],
)
def test_a_wrong_item_in_format_toml_is_named(compare, tmp_path, items, message):
    (tmp_path / "format.toml").write_text(f"items = {{ A = {items} }}\n")
    with pytest.raises(NegawattError, match=message):
        compare(f"{BILL}CSP1,2025-07,A,1\n")


def test_an_unknown_provider_gets_the_nearest(compare):
    with pytest.raises(NegawattError, match="Did you mean CSP1"):
        compare(f"{BILL}CSP1,2025-07,A,1\n", provider="csp-1")


def test_a_file_of_quantities_alone_is_compared(compare):
    text = "resource_id,operating_date,cbl_kwh\nR1,2025-07-16,2001\n"
    assert compare(text, "difference", "trace")[0] == ("mismatch", 1, "baseline")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("resource_id,amount\nR1,5\n", "needs rows with a month"),
        ("date,resource_id\n2025-07-16,R1\n", "at least one of: amount_usd"),
        ("date,amount\n2025-07-16,lots\n", "line 2: amount is 'lots'"),
        ("a,b\n1,2\n", "needs rows with a month"),
        ("", "empty"),
    ],
)
def test_a_file_that_cannot_be_compared_says_why(compare, text, message):
    with pytest.raises(NegawattError, match=message):
        compare(text)


def test_the_command_prints_csv_in_which_text_stays_text(story, tmp_path):
    (tmp_path / "pjm.csv").write_text("provider,month,credit\nCSP9,2025-07,-1\n")
    result = negawatt("reconcile", tmp_path / "pjm.csv", "-w", story.first.root, "--format", "csv")
    rows = {row["provider"]: row for row in csv.DictReader(io.StringIO(result.stdout))}
    assert result.returncode == 0
    assert (rows["CSP9"]["theirs"], rows[f"'{story.hostile}"]["ours"]) == ("-1.00", "80.00")
