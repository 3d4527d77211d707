"""The page that explains amounts to a customer or a utility."""

from pathlib import Path

from markupsafe import Markup

from negawatt.reports.account import Account
from negawatt.reports.page import facts, heading, paragraph, render, table, write_page
from negawatt.reports.trace import Case
from negawatt.reports.trace_charts import case_charts
from negawatt.reports.trace_text import (
    Section,
    case_amounts,
    case_sections,
    case_summary,
    case_title,
)


def write_account(reports: Path, page: str, account: Account) -> Path:
    blocks = [facts(account.headline)] if account.headline else []
    blocks += [_section(section, 2) for section in account.listed]
    for case in account.cases:
        blocks += _case(case)
    return write_page(reports, page, f"{account.name} on {account.day:%A, %d %B %Y}", blocks)


def _case(case: Case) -> list[Markup]:
    amounts = case_amounts(case)
    return [
        heading(case_title(case)),
        paragraph(case_summary(case)),
        *([facts(amounts)] if amounts else []),
        *case_charts(case),
        *(_section(section, 3) for section in case_sections(case)),
    ]


def _section(section: Section, level: int) -> Markup:
    blocks = list(map(paragraph, section.notes))
    if section.worked:
        blocks.append(render("arithmetic.html", worked=section.worked))
    if section.headers:
        rest = "The saved query trace has the rest."
        blocks.append(table(section.rows, section.headers, rest=rest))
    title, body = heading(section.title, level), "".join(blocks)
    if section.is_source:
        return Markup(f"<details><summary>{title}</summary>{body}</details>")
    return Markup(f"{title}{body}")
