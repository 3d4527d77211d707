"""The page that explains amounts to a customer or a utility."""

from pathlib import Path

from markupsafe import Markup

from negawatt.database import Connection
from negawatt.reports.account import Account, Chapter
from negawatt.reports.baseline_chart import baseline_chart
from negawatt.reports.explanation import CANDIDATES, Section
from negawatt.reports.page import facts, file_name, heading, paragraph, render, table, write_page
from negawatt.reports.trace_charts import case_charts


def page_name(name: str, day: object, folder: str = "explain") -> str:
    return f"{folder}/{file_name(name)}_{day}.html"


def write_account(connection: Connection, reports: Path, page: str, account: Account) -> Path:
    blocks = [block for section in account.listed for block in _blocks(section, 2)]
    for chapter in account.chapters:
        blocks += _chapter(connection, chapter)
    title = f"{account.name} on {account.day:%A, %d %B %Y}"
    return write_page(reports, page, title, blocks)


def _chapter(connection: Connection, chapter: Chapter) -> list[Markup]:
    blocks = [heading(chapter.title), paragraph(chapter.summary), facts(chapter.amounts)]
    if chapter.baseline:
        blocks.append(baseline_chart(connection, chapter.baseline))
    else:
        blocks += case_charts(chapter.case)
    # The list of days is long, and a customer looks for the dollars first.
    for section in sorted(chapter.sections, key=lambda section: section.title == CANDIDATES):
        blocks += _blocks(section, 3)
    return blocks


def _blocks(section: Section, level: int) -> list[Markup]:
    blocks = [heading(section.title, level), *map(paragraph, section.notes)]
    if section.worked:
        blocks.append(render("arithmetic.html", worked=section.worked))
    rest = "The saved query trace has the rest."
    return blocks + ([table(section.rows, section.headers, rest=rest)] if section.headers else [])
