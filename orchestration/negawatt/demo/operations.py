"""What happens after the demo's July has closed: PJM corrects a price, and sends its figures."""

import csv
from datetime import date
from pathlib import Path

from negawatt.database import Connection

MONTH = date(2025, 7, 1)
FIGURES = "pjm_2025-07.csv"
_CORRECTED_HOUR = """
    select pnode_id, market, strftime(hour_start_utc, '%Y-%m-%dT%H:%M:%SZ') as interval_start,
        round(lmp_usd_per_mwh + 38.5, 2) as lmp_usd_per_mwh, true as row_is_current,
        2 as version_nbr
    from marts.lmp_hours
    where market = 'rt' and operating_date = '2025-07-16' and hour_ending = 17 and pnode_id = (
        select pnode_id from marts.dim_registrations where registration_id = 'ECO-COLD'
    )
"""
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


def correct_a_price(connection: Connection, inbox: Path) -> None:
    _write(connection, _CORRECTED_HOUR, correction_file(inbox))


def correction_file(inbox: Path) -> Path:
    return inbox / "lmp" / "rt_repriced_2025-07-16.csv"


def send_figures(connection: Connection, root: Path) -> None:
    _write(connection, _THEIR_FIGURES, root / FIGURES)


def _write(connection: Connection, sql: str, path: Path) -> None:
    cursor = connection.execute(sql)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [[column[0] for column in cursor.description], *cursor.fetchall()]
        )
