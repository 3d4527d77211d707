"""Holds the trace of every amount in a workspace against plain arithmetic and the inbox's files."""

import csv
from collections import Counter
from functools import cache

import pytest
from typer.testing import CliRunner

from negawatt.cli import build_app
from negawatt.common.database import connect
from negawatt.reports.trace import read_trace
from negawatt.reports.trace_charts import case_charts
from negawatt.reports.trace_text import case_sections

# The step and figure at which each item's working ends.
ENDS = {
    "economic_da_credit": ("economic hour", "da_credit_usd"),
    "economic_rt_credit": ("economic day", "rt_credit_usd"),
    "economic_make_whole": ("economic day", "make_whole_usd"),
    "economic_deviation_charge": ("economic day", "deviation_charge_usd"),
    "emergency_energy_credit": ("emergency hour", "energy_credit_usd"),
    "emergency_make_whole": ("emergency", "make_whole_usd"),
    "special_member_annual_fee": ("fee", "fee_usd"),
    "special_member_payment_fee": ("fee", "fee_usd"),
    "capacity_credit": ("capacity day", "credit_usd"),
    "capacity_deficiency_charge": ("capacity day", "deficiency_charge_usd"),
    "capacity_event_charge": ("event charge", "charge_usd"),
    "capacity_test_charge": ("test charge", "charge_usd"),
    "capacity_non_performance_charge": ("interval", "charge_usd"),
    "capacity_bonus_credit": ("interval", "bonus_usd"),
    "prd_credit": ("prd day", "credit_usd"),
    "prd_commitment_penalty": ("prd day", "commitment_penalty_usd"),
    "prd_event_penalty": ("prd event", "penalty_usd"),
    "prd_test_penalty": ("prd test", "penalty_usd"),
    "prd_non_performance_charge": ("interval", "charge_usd"),
    "prd_bonus_credit": ("interval", "bonus_usd"),
}
# Commitments repeat every day, so two days of a year stand for the rest.
_SAMPLE = """
    create table marts.amounts as from published.marts.amounts
    where area = 'energy' or event_id is not null
        or (day(operating_date) = 15 and month(operating_date) in (1, 7))
"""


def explained(desk, name, day, *options):
    """What the command prints, with single spaces."""
    arguments = ["explain", "-w", str(desk.root), name, str(day), *options]
    return " ".join(
        CliRunner().invoke(build_app(), arguments, catch_exceptions=False).stdout.split()
    )


def check_every_trace(desk):
    """Gives the items of which some amount is known and not zero."""
    with connect() as connection:
        connection.execute(f"attach '{desk.workspace.warehouse}' as published (read_only)")
        connection.execute("create schema marts")
        others = "select table_name from duckdb_tables() where schema_name = 'marts'"
        for (name,) in set(connection.execute(others).fetchall()) - {("amounts",)}:
            connection.execute(f"create view marts.{name} as from published.marts.{name}")
        connection.execute(_SAMPLE)
        owed = connection.execute(
            "select provider, zone, subject, operating_date, item, amount_usd::double "
            "from marts.amounts"
        ).fetchall()
        cases = read_trace(connection, {"item": "%", "most_cases": len(owed), "most_sites": 1000})
    shown = [
        (case.provider, case.zone, case.subject, case.day, step.about, step.figures["amount_usd"])
        for case in cases
        for step in case.named("amount")
    ]
    assert Counter(shown) == Counter(owed)
    for case in cases:
        _check_amounts(case)
        for step in case.steps:
            _check_arithmetic(case, step)
            _check_source(desk, step)
        assert case_sections(case)
        assert case_charts(case) or not case.named("reading") or _has_no_reading(case), case
    return {item for *_, item, amount in owed if amount}


def _has_no_reading(case):
    return not any(step.figures["metered_kwh"] for step in case.named("reading"))


def _check_amounts(case):
    for amount in case.named("amount"):
        if (usd := amount.figures["amount_usd"]) is None:
            assert any(amount.about in hold.figures["items"] for hold in case.named("hold")), case
            continue
        step, figure = ENDS[amount.about]
        # An emergency's energy is owed in the month of each hour.
        steps = [s for s in case.named(step) if not s.start or s.start.month == case.day.month]
        sign = -1 if amount.about.endswith(("charge", "penalty", "fee")) else 1
        assert sign * sum(s.figures[figure] for s in steps) == pytest.approx(usd), case
        assert not usd or any(step.file for step in case.steps), case


def _check_arithmetic(case, step):
    for text in step.arithmetic:
        sides = text.replace(", ", ";").replace(",", "").replace(";", ",").replace("$", "")
        names = {"max": max, "min": min, "cents": lambda usd: round(usd + 1e-9, 2)}
        left, right = (eval(side, names) for side in sides.replace(" x ", " * ").split(" = "))
        # Locations on one baseline share a cent.
        slack = 0.0101 if "$" in text else 1e-5
        assert left == pytest.approx(right, abs=slack), (case.subject, step.name, text)


def _check_source(desk, step):
    if step.name == "reading" and step.file:
        row = _rows(desk.workspace.inbox / step.file)[step.line]
        assert row.get("location_id", step.about) == step.about
        assert f"{step.start:%Y-%m-%d}" in str(row)
    elif step.name == "price" and step.file:
        assert step.about in _rows(desk.workspace.inbox / step.file)[step.line].values()
    elif step.name == "input" and (given := step.figures["given"]):
        row = _rows(desk.workspace.inbox / step.file)[step.line]
        for name, value in (part.split(" ", 1) for part in given.split(", ")):
            if row.get(name) and value[-1].isdigit() and name not in ("cbl_method", "auction"):
                assert float(row[name]) == pytest.approx(float(value), abs=1e-6), step


@cache
def _rows(path):
    with path.open(newline="", encoding="utf-8-sig") as file:
        return dict(enumerate(csv.DictReader(file), start=2))
