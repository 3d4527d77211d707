"""The toolkit for pages that need no network, and in which users' text stays text.

A page is a title and a list of blocks. Blocks come from here and from `charts`:

    write_page(reports, f"days/{file_name(registration)}.html", registration, [
        facts({"Credit": money(credit), "Status": Status("settled")}),
        heading("Hours"),
        paragraph("Loads are before losses. ", Link("All credits", "../credits.html")),
        line_chart([Series("Metered", points)], x_title="Hour ending", y_title="kWh"),
        table(rows, {"hour_ending": "Hour", "cbl_kwh": "Baseline, kWh", "credit_usd": "Credit"}),
    ])

Rows are dictionaries, as `database.records` gives them. A cell is formatted by its type and by the
unit in its column's name (see `cell`); put a string, `Link` or `Status` in the row to choose
otherwise. Every value is escaped, so never build `Markup` from a user's text.
"""

import base64
import hashlib
import html
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import cache, lru_cache
from pathlib import Path, PurePosixPath
from typing import Any
from zoneinfo import ZoneInfo

import jinja2
from markupsafe import Markup, escape

from negawatt.reports.words import in_words, subject_in_words, title_of

MOST_ROWS = 500
MISSING = "\N{EN DASH}"
_TEMPLATES = Path(__file__).parent / "templates"
_LEAST_LIST_ROWS = 6
_UNITS = ("_usd", "_kw", "_kwh", "_mw", "_mwh")
_SENTENCES = ("what_to_do", "why", "message", "for_example")
_COMMAND = re.compile(r"`((?:negawatt |--)[^`]+)`")
_NUMBERS = frozenset((int, float, Decimal))
# The columns that hold codes, or lists of them.
_CODED = re.compile(
    r"(\w+_)?(items?|kind|rule|program|product|reason|area|market|role|what|measurement|method)"
    r"|(owed|shared|held|limited|refused|reached)_by|not_counted|greater_charge|nbt_source"
)
_TONES = (
    dict.fromkeys(
        ("ok", "confirmed", "passing", "passed", "used", "met", "complete", "settled"), "good"
    )
    | dict.fromkeys(("estimated", "open", "pending", "posted", "computed", "not_checked"), "plain")
    | dict.fromkeys(("not_assessed", "no_amount", "waived", "final", "no_target"), "plain")
    | {"accepted": "plain"}
    | dict.fromkeys(("error", "failing", "failed", "overdue", "late", "denied", "short"), "bad")
)


@dataclass(frozen=True)
class Link:
    text: object
    href: str
    """Relative to the page. Pass any user's text in it through `file_name`."""

    def __html__(self) -> Markup:
        return Markup(f'<a href="{escape(self.href)}">{escape(self.text)}</a>')


@dataclass(frozen=True)
class Code:
    """A page shows it in words, and on hover as it is typed in a command or a query."""

    text: str

    def __html__(self) -> Markup:
        words = ", ".join(map(in_words, self.text.split(", ")))
        if words == self.text:
            return escape(words)
        return Markup(f'<span title="{escape(self.text)}">{escape(words)}</span>')


@dataclass(frozen=True)
class Status:
    text: str
    tone: str | None = None
    """`good`, `warn`, `bad` or `plain`. If left out, it follows from the text."""

    def __html__(self) -> Markup:
        tone = self.tone or _TONES.get(self.text, "warn")
        return Markup(f'<span class="status {tone}">{escape(Code(self.text))}</span>')


def money(amount: Decimal | float | None) -> str:
    """An amount that could not be computed is a dash, never zero."""
    if amount is None:
        return MISSING
    return f"{'-' if round(float(amount), 2) < 0 else ''}${abs(amount):,.2f}"


def number(value: Decimal | float | None, places: int = 1) -> str:
    return MISSING if value is None else f"{value:z,.{places}f}"


def clock_time(moment: datetime) -> str:
    return f"{moment.astimezone(ZoneInfo('America/New_York')):%Y-%m-%d at %H:%M %Z}"


def cell(name: str, value: object) -> object:
    """How a table shows the value of a column."""
    if value is None:
        return MISSING
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float | Decimal):
        if "_usd" in name:
            return money(value)
        return number(value, 1 if name.endswith(("_kw", "_kwh", "_f", "_percent")) else 3)
    if isinstance(value, int) and name.endswith("_count"):
        return f"{value:,}"
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M}"
    if isinstance(value, str) and name.endswith(("status", "severity")):
        return Status(value)
    if isinstance(value, str) and _CODED.fullmatch(name) and re.fullmatch(r"[a-z0-9_, ]+", value):
        return Code(value)
    return value


def cell_text(name: str, value: object) -> str:
    """The same, for a terminal, where a code stays as it is typed."""
    shown = cell(name, value)
    return shown.text if isinstance(shown, Status | Code) else str(shown)


def heading(text: object, level: int = 2) -> Markup:
    return Markup(f"<h{level:d}>{escape(text)}</h{level:d}>")


def paragraph(*parts: object) -> Markup:
    return Markup(f"<p>{''.join(map(escape, parts))}</p>")


def facts(values: Mapping[str, object]) -> Markup:
    """A row of cards, each a label and a headline value."""
    return render("facts.html", values=values)


def table(
    rows: Sequence[Mapping[str, Any]],
    headers: Mapping[str, str] | None = None,
    *,
    empty: str = "There are none.",
    most: int = MOST_ROWS,
    rest: str = "",
) -> Markup:
    """`headers` picks and titles the columns. Rows beyond `most` are left out, and `rest` says
    where to find them."""
    if not rows:
        return paragraph(empty)
    headers = headers or {name: title_of(name) for name in rows[0]}
    shown, titles, cells = rows[:most], [], []
    for name, title in headers.items():
        values = [str(row[name]) if type(row[name]) is list else row[name] for row in shown]
        is_number = name.endswith(_UNITS) or not _NUMBERS.isdisjoint(map(type, values))
        titles.append((title, is_number))
        cells.append([_cell_html(name, value, is_number) for value in values])
    head = _table_head(tuple(titles), len(shown) >= _LEAST_LIST_ROWS)
    body = "".join(f"<tr>{''.join(row)}</tr>\n" for row in zip(*cells, strict=True))
    whole = Markup(f'<div class="table">{head}\n<tbody>\n{body}</tbody>\n</table></div>')
    if len(rows) <= most:
        return whole
    return whole + Markup('<p class="note">Only the first {:,} rows are shown. {}</p>').format(
        most, rest
    )


# A run writes thousands of tables, in which most headings and many cells repeat.
@lru_cache(1024)
def _table_head(titles: tuple[tuple[str, bool], ...], is_list: bool) -> Markup:
    # On a narrow screen the stylesheet puts each title beside its value.
    labels = [re.sub(r"[^\w ,]", lambda c: f"\\{ord(c[0]):x} ", title) for title, _ in titles]
    return render("table_head.html", titles=titles, labels=labels, is_list=is_list)


@lru_cache(16_384, typed=True)
def _cell_html(name: str, value: Any, is_number: bool) -> str:
    is_subject = name == "subject" and isinstance(value, str)
    shown = subject_in_words(value) if is_subject else cell(name, value)
    text = shown.text if isinstance(shown, Link | Code) else shown
    if is_number:
        style = ' class="number"'
    elif isinstance(text, str) and " = " in text:
        style = ' class="lines"'
    elif isinstance(text, str) and (len(text) > 32 or ", line " in text):
        style = ' class="long"'
    else:
        style = ""
    if type(shown) is not str:
        return f"<td{style}>{escape(shown)}</td>"
    text = html.escape(shown)
    if "`" in text and name in _SENTENCES:
        text = _COMMAND.sub(r"<code>\1</code>", text)
    return f"<td{style}>{text}</td>"


def file_name(text: str) -> str:
    """A user's identifier as part of a file's name: safe on any system, and never shared with
    another identifier, even where file names ignore case."""
    if re.fullmatch(r"[A-Z0-9][A-Z0-9_-]{4,59}", text):
        return text
    readable = re.sub(r"[^A-Za-z0-9_-]+", "_", text)[:40].strip("-")
    return f"{readable}~{hashlib.sha256(text.encode()).hexdigest()[:8]}"


def write_page(
    reports: Path, name: str, title: str, blocks: Iterable[Markup], subtitle: str = ""
) -> Path:
    """Writes the page `name`, a relative path with forward slashes, under `reports`."""
    root = "../" * (len(PurePosixPath(name).parts) - 1)
    text = render("base.html", title=title, subtitle=subtitle, blocks=blocks, root=root, name=name)
    with replacing(reports / name) as draft:
        draft.write_text(text, encoding="utf-8")
    return reports / name


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a file to write, which takes the place of `path` whole or not at all."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def render(template: str, /, **context: object) -> Markup:
    """Fills a file of `templates/`."""
    return Markup(_environment().get_template(template).render(context))


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    script = "\n".join(
        (_TEMPLATES / name).read_text(encoding="utf-8")
        for name in ("tablesort/tablesort.min.js", "lists.js")
    )
    # A page may run this one script and no other.
    script_hash = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    style = Markup(environment.get_template("style.css").render())
    environment.globals |= {"script": Markup(script), "script_hash": script_hash, "style": style}
    return environment
