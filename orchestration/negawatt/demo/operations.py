"""The demo's closes. June and July close, and PJM corrects a rate in each. July closes again and
PJM sends its figures, while June is left to drift. August is only drafted."""

import csv
import json
from datetime import date
from pathlib import Path

from negawatt.common.database import Connection, records, scalar
from negawatt.pipeline.build_unpublished import build_relations
from negawatt.pipeline.plan import load_plan
from negawatt.pipeline.session import Session
from negawatt.reports.drafts import write_drafts
from negawatt.store.kept_results import keep_results
from negawatt.workspace.extensions import read_extensions

DRIFTING_MONTH, MONTH, OPEN_MONTH = date(2025, 6, 1), date(2025, 7, 1), date(2025, 8, 1)
FIGURES = "pjm_2025-07.csv"
BILL = "pjm_bill_2025-07.csv"
TRIAL = "what_if"
FILED_DAY = date(2025, 9, 4)
_CORRECTED_RATES = {"2025-06-24": 2.24, "2025-07-29": 11.42}
_STATEMENT_MARTS = ("marts.statement", "marts.customer_statement")
# PJM's side has one baseline that is 4% lower, and lacks one day.
_THEIR_FIGURES = """
    select subject as registration_id, operating_date,
        round(sum(amount_usd) * if(is_odd, 1 - 0.04 * cbl_kwh / (cbl_kwh - metered_kwh), 1), 2)
            as credit_usd,
        round(cbl_kwh * if(is_odd, 0.96, 1), 1) as cbl_kwh, round(metered_kwh, 1) as metered_kwh
    from (
        select *, subject = 'ECO-OFFICE' and day(operating_date) = 28 as is_odd
        from marts.statement_details
        where version = 2 and amount_usd is not null
            and item in ('economic_da_credit', 'economic_rt_credit')
    )
    where not (subject = 'ECO-STORES' and day(operating_date) = 16)
    group by subject, operating_date, cbl_kwh, metered_kwh, is_odd
    order by all
"""


# Its line names are made up. It shows charges as positive, and is of energy alone.
_BILL_LINES = {
    "Economic Load Response Credit": ["economic_da_credit", "economic_rt_credit"],
    "Operating Reserve for Load Response": ["economic_make_whole"],
    "Load Response Deviation Charge": ["-economic_deviation_charge"],
    "Emergency Load Response Credit": ["emergency_energy_credit", "emergency_make_whole"],
}
_BILLED = """
    select provider, '2025-07', $line, sum(amount_usd) * $sign from marts.amounts
    where month = '2025-07-01' and item in $items
    group by all having count(amount_usd) > 0 order by all
"""


def close_unpublished(session: Session) -> None:
    """Makes a first version, as an earlier run would have. Nobody would see that run's
    warehouse or reports, so only what the statement needs is built."""
    plan = load_plan(session.request.engine, read_extensions(session.workspace.root))
    tables = {
        node.name: node.keep_in
        for node in plan.nodes.values()
        if str(node.keep_in).startswith(("closed", "customer"))
    }
    build_relations(session, plan, tables)
    keep_results(session.connection, {str(table): name for name, table in tables.items()})


def draft_unpublished(session: Session) -> None:
    """Writes the open month's drafts. Nothing is kept, so no copy of the workspace is needed."""
    plan = load_plan(session.request.engine, read_extensions(session.workspace.root))
    marts = [name for name in plan.nodes if name.startswith(_STATEMENT_MARTS)]
    build_relations(session, plan, marts)
    made = records(session.connection, "from marts.statements where month = ?", [OPEN_MONTH])
    customers = scalar(session.connection, "select list(customer) from marts.customer_statements")
    for statement in made:
        write_drafts(
            session.connection, session.workspace.reports, OPEN_MONTH, statement, customers
        )


def corrections(inbox: Path) -> dict[Path, str]:
    """The files that arrive after the first closes, with their text."""
    return {
        inbox / "deviation_rates" / f"corrected_{day}.csv": f"operating_date,price\n{day},{price}\n"
        for day, price in _CORRECTED_RATES.items()
    }


def send_figures(connection: Connection, root: Path) -> None:
    cursor = connection.execute(_THEIR_FIGURES)
    headers = [column[0] for column in cursor.description]
    with (root / FIGURES).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([headers, *cursor.fetchall()])


def send_bill(connection: Connection, root: Path) -> None:
    """July's bill, and the `format.toml` that says which of our items each line is."""
    with (root / BILL).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerow(["CSP", "Billing Month", "Line Item", "Amount"])
        for line, items in _BILL_LINES.items():
            ours = [item.removeprefix("-") for item in items]
            asked = {"line": line, "items": ours, "sign": 1 if ours == items else -1}
            csv.writer(file).writerows(connection.execute(_BILLED, asked).fetchall())
    lines = [f'"{line}" = {json.dumps(items)}\n' for line, items in _BILL_LINES.items()]
    (root / "format.toml").write_text("".join([f'[files."{BILL}".items]\n', *lines]), "utf-8")


def propose_change(root: Path) -> None:
    """A higher threshold for July, to give to `negawatt try`."""
    path = root / TRIAL / "nbt_prices" / "revised.csv"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("month,price\n2025-07,120\n", encoding="utf-8")
