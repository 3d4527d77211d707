"""How each program stands: capacity, thresholds and PRD."""

from pathlib import Path

from markupsafe import Markup

from negawatt.common.database import Connection, scalar
from negawatt.reports import Report
from negawatt.reports.links import (
    LINE,
    explained_others,
    find,
    totals_with_pages,
    with_totals,
    with_traces,
)
from negawatt.reports.page import Link, heading, money, paragraph
from negawatt.reports.site import (
    HOW_TO_LIST,
    Row,
    comparison_chart,
    money_chart,
    rows_of,
    section,
    write_standing_page,
)

_EVENT = ("provider", "zone", "event_id")
_POSITION = """
    select provider, zone, product, operating_date as day, status, committed_ucap_mw,
        registered_ucap_mw, position_ucap_mw, credit_usd,
        0 - deficiency_charge_usd as deficiency_charge_usd
    from marts.capacity_days, marts.publication
    qualify row_number() over (
        partition by provider, zone, product, delivery_year
        order by abs(operating_date - as_of_date)
    ) = 1
    order by operating_date desc, provider, zone, product
"""
_OUTLOOK = """
    select delivery_year, provider, zone, status, earned_usd, held_count,
        remaining_credit_usd as still_to_come_usd, failed_hour_usd, failed_test_usd,
        stop_loss_remaining_usd as stop_loss_left_usd
    from marts.capacity_outlook order by status = 'ended', delivery_year, provider, zone
"""
_OUTLOOK_NOTE = (
    "Earned is net of charges. In a failed hour or test nothing is delivered. A failed test costs "
    "nothing once every registration has been measured in an assessed interval."
)
_NOMINATED = """
    select delivery_year, provider, zone, product, status, count(*) as locations_count,
        sum(nominated_kw) as nominated_kw, sum(ucap_kw) as ucap_kw
    from marts.capacity_nominations group by all order by delivery_year desc, 2, 3, 4, 5
"""
_PEAKS = """
    select summer::varchar as summer, peak_rank as rank, operating_date as day,
        printf('%02d:00', hour_ending - 1) as hour_starting, status,
        metered_mw, add_back_mw, unrestricted_mw
    from marts.coincident_peaks order by summer desc, peak_rank
"""
_CONTRIBUTIONS = """
    select delivery_year, zone, status, count(*) as locations_count, sum(plc_kw) as plc_kw,
        sum(plc_without_add_backs_kw) as without_add_backs_kw
    from marts.peak_load_contributions group by all order by delivery_year desc, zone, status
"""
_ASSESSED = """
    select operating_date as day, event_id, provider, zone, status, count(*) as intervals,
        avg(expected_mw) as expected_mw, avg(actual_mw) as actual_mw,
        0 - sum(charge_usd) as charge_usd, sum(bonus_usd) as bonus_usd
    from marts.performance_intervals where program = '{program}'
    group by all order by day desc, event_id, provider, zone, status
"""
_PRD_MONTHS = """
    select strftime(operating_date, '%Y-%m') as month, provider, zone,
        avg(committed_mw) as mean_committed_mw, max(shortfall_mw) as most_unregistered_mw,
        sum(credit_usd) as credit_usd, 0 - sum(commitment_penalty_usd) as commitment_penalty_usd,
        count(*) filter (credit_usd is null or commitment_penalty_usd is null) as days_held_count
    from marts.prd_days group by all order by month desc, provider, zone
"""
_PRD_EVENTS = """
    select event_id, operating_date as day, provider, zone, status, load_mw, mesl_mw, shortfall_mw,
        0 - penalty_usd as penalty_usd
    from marts.prd_events order by operating_date desc, event_id, provider, zone
"""
_PRD_TESTS = """
    select operating_date as day, start_utc::varchar as event_id, provider, zone, status, load_mw,
        mesl_mw, shortfall_mw, 0 - penalty_usd as penalty_usd
    from marts.prd_tests order by start_utc desc, provider, zone
"""


def write_capacity(connection: Connection, reports: Path) -> None:
    pages = explained_others(connection)
    position = with_traces(
        rows_of(connection, _POSITION), pages, "provider", "zone", "product", event_id=None
    )
    providers = totals_with_pages(connection, ("provider",))
    outlook = with_totals(rows_of(connection, _OUTLOOK), providers, "provider")
    columns = {"committed_ucap_mw": "Committed", "registered_ucap_mw": "Registered"}
    chart = comparison_chart(position, "{provider} {zone}, {day}", columns, "MW of UCAP")
    blocks = [
        section("Position", position, chart, empty="No commitment is on file."),
        section("Outlook", outlook, paragraph(_OUTLOOK_NOTE), how=HOW_TO_LIST),
        section("Assessed intervals", _assessed(connection, pages, "capacity")),
        section("Nominations", rows_of(connection, _NOMINATED)),
        section("Coincident peaks", rows_of(connection, _PEAKS)),
        section("Peak load contributions", rows_of(connection, _CONTRIBUTIONS)),
    ]
    write_standing_page(connection, reports, "capacity.html", "Capacity", blocks)


def write_prd(connection: Connection, reports: Path) -> None:
    chart = money_chart(connection, "item", "area = 'prd'")
    pages = explained_others(connection)
    events, tests = (
        with_traces(rows_of(connection, sql), pages, *_EVENT, area="prd")
        for sql in (_PRD_EVENTS, _PRD_TESTS)
    )
    blocks = [
        heading("Credits and charges by month") + chart if chart else Markup(),
        section("Daily credit and penalty", _prd_months(connection), empty="No PRD is committed."),
        section("Assessed intervals", _assessed(connection, pages, "prd")),
        section("Maximum emergencies, through 2021/2022", events) if events else Markup(),
        section("Tests", tests),
    ]
    write_standing_page(connection, reports, "prd.html", "Price responsive demand", blocks)


def _assessed(connection: Connection, pages: list[Row], program: str) -> list[Row]:
    rows = rows_of(connection, _ASSESSED.format(program=program))
    return with_traces(rows, pages, *_EVENT, area=program)


def _prd_months(connection: Connection) -> list[Row]:
    rows = rows_of(connection, _PRD_MONTHS)
    lines = [
        line | {"month": f"{line['month']:%Y-%m}"} for line in totals_with_pages(connection, LINE)
    ]
    for row in rows:
        for item in ("credit", "commitment_penalty"):
            if href := find(lines, item=f"prd_{item}", **{key: row[key] for key in LINE[:3]}):
                row[f"{item}_usd"] = Link(money(row[f"{item}_usd"]), href)
    return rows


def write_posted_thresholds(connection: Connection, reports: Path) -> None:
    """Once a threshold has been computed, `reports.nbt` writes this page."""
    if not scalar(
        connection, "select exists (from marts.nbt_versions) or exists (from marts.nbt_backtest)"
    ):
        months = """
            select strftime(month, '%Y-%m') as month, status, posted_usd_per_mwh, reason as note
            from marts.nbt_months order by 1 desc"""
        blocks = [section("By month", rows_of(connection, months))]
        write_standing_page(connection, reports, "nbt.html", "Net Benefits thresholds", blocks)


REPORTS = (
    Report("capacity", "Commitments, nominations and peaks.", write_capacity),
    Report("prd", "Credits, shortfalls and penalties of PRD.", write_prd),
    Report("thresholds", "The posted Net Benefits thresholds.", write_posted_thresholds),
)
