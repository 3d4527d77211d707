"""The first page, and the lists of things to do and of findings."""

from datetime import UTC, datetime
from pathlib import Path

from markupsafe import Markup

from negawatt.common.database import Connection, records, scalar
from negawatt.reports import Report, data_docs, lineage
from negawatt.reports.links import totals_with_pages, with_totals
from negawatt.reports.page import Link, clock_time, facts, heading, money, paragraph, write_page
from negawatt.reports.site import HOW_TO_LIST, money_chart, rows_of, section, write_standing_page

_HEADLINES = """
    select
        (select sum(amount_usd) from shared.totals) as net_usd,
        (select coalesce(sum(held_count), 0) from shared.totals) as held,
        (select count(distinct month) from marts.statements) as closed,
        (select count(distinct month) from marts.statement_drift) as drifted,
        (select count(*) from marts.deadlines where status = 'overdue') as overdue,
        (select count(*) from marts.findings where severity = 'error') as errors,
        (select count(*) from marts.findings where severity = 'doubt' and not is_accepted)
            as doubts,
        (select count(*) from marts.findings where severity = 'warning') as warnings
"""
_BY_RULE = """
    select rule, severity, count(*) as findings_count,
        min(concat_ws(': ', subject, message)) as for_example
    from marts.findings where not is_accepted group by rule, severity
    order by severity <> 'error', severity, findings_count desc, rule
"""
_SEVERITIES = (
    "An error holds the amounts that rest on it until it is mended, and a doubt until it is mended "
    "or accepted. A warning holds nothing itself."
)
_MOST_TO_DO = 12
_TODO = """
    select if(is_overdue, 'overdue', replace(kind, '_', ' ')) as kind, at_stake_usd,
        action as what_to_do, reason as why,
        case
            when kind = 'deadline' then 'deadlines.html'
            when kind in ('drift', 'unclosed_month') then 'statements.html'
            when kind <> 'missing_input' then 'findings.html'
            else ''
        end as href
    from marts.todo order by priority
"""


def write_index(connection: Connection, reports: Path) -> None:
    (now,) = records(connection, _HEADLINES)
    drifted = f", {now['drifted']} drifted" if now["drifted"] else ""
    by_area = ", ".join(
        f"sum(amount_usd) filter (area = '{area}') as {area}_usd"
        for area in ("energy", "capacity", "prd")
    )
    by_provider = f"""
        select provider, {by_area}, sum(amount_usd) as net_usd, sum(held_count) as held_count
        from shared.totals group by provider order by provider"""
    pages = totals_with_pages(connection, ("provider",))
    providers = with_totals(rows_of(connection, by_provider), pages, "provider")
    blocks = [
        facts(
            {
                "Net credits": Link(money(now["net_usd"]), "credits.html"),
                "Amounts held": Link(f"{now['held']:,}", "credits.html"),
                "Months closed": Link(f"{now['closed']}{drifted}", "statements.html"),
                "Deadlines overdue": Link(f"{now['overdue']:,}", "deadlines.html"),
                "Errors": Link(f"{now['errors']:,}", "findings.html"),
                "Doubts": Link(f"{now['doubts']:,}", "findings.html"),
                "Warnings": Link(f"{now['warnings']:,}", "findings.html"),
            }
        ),
        _todo(connection),
        heading("Net credits by month"),
        money_chart(connection, "area"),
        section("By provider", providers, empty="Nothing is owed yet.", how=HOW_TO_LIST),
    ]
    as_of, written = (
        scalar(connection, "select as_of_date from marts.publication"),
        datetime.now(UTC),
    )
    age = f"As of {as_of}. Published on {clock_time(written)}."
    write_page(reports, "index.html", "Demand response settlement", blocks, age)


def _todo(connection: Connection) -> Markup:
    rows = records(connection, _TODO)
    shown = section("To do", rows[:_MOST_TO_DO], empty="Nothing needs a person.")
    if len(rows) > _MOST_TO_DO:
        shown += paragraph(Link(f"All {len(rows):,} things to do", "todo.html"))
    return shown


def write_todo(connection: Connection, reports: Path) -> None:
    rows = rows_of(connection, _TODO)
    blocks = [section("Overdue first, then by dollars", rows, empty="Nothing needs a person.")]
    write_standing_page(connection, reports, "todo.html", "To do", blocks)


def write_findings(connection: Connection, reports: Path) -> None:
    each = """
        select rule, if(is_accepted, 'accepted', findings.severity) as severity, held_usd,
            concat_ws(', ', subject, file, 'line ' || line) as about, message
        from marts.findings
        order by is_accepted, findings.severity <> 'error', findings.severity,
            row_number() over (partition by rule order by held_usd desc, file, line, subject) > 20,
            held_usd desc, rule, file, line, subject"""
    by_rule = rows_of(connection, _BY_RULE)
    has_repeats = any(row["findings_count"] > 1 for row in by_rule)
    blocks = [
        paragraph(
            *(Link("Data Docs", data_docs.PAGE), " shows every rule, with what it judged. "),
            *(Link("Lineage", lineage.PAGE), " shows every model, with what it reads."),
        ),
        paragraph(_SEVERITIES),
        section("By rule", by_rule) if has_repeats else Markup(),
        section("Each finding", rows_of(connection, each)),
    ]
    write_standing_page(connection, reports, "findings.html", "Findings", blocks)


REPORTS = (
    Report("index", "The headlines.", write_index),
    Report("todo", "All that needs a person.", write_todo),
    Report("findings", "What is wrong or needs a look.", write_findings),
)
