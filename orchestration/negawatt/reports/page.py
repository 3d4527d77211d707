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

import hashlib
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import cache
from pathlib import Path, PurePosixPath
from typing import Any
from zoneinfo import ZoneInfo

import jinja2
from markupsafe import Markup, escape

MOST_ROWS = 500
MISSING = "\N{EN DASH}"
_TONES = (
    dict.fromkeys(
        ("ok", "confirmed", "passing", "passed", "used", "met", "complete", "settled"), "good"
    )
    | dict.fromkeys(("estimated", "open", "pending", "posted", "computed", "not_checked"), "plain")
    | dict.fromkeys(("error", "failing", "failed", "overdue", "late", "denied"), "bad")
)


@dataclass(frozen=True)
class Link:
    text: object
    href: str
    """Relative to the page. Pass any user's text in it through `file_name`."""

    def __html__(self) -> Markup:
        return Markup('<a href="{}">{}</a>').format(self.href, self.text)


@dataclass(frozen=True)
class Status:
    text: str
    tone: str | None = None
    """`good`, `warn`, `bad` or `plain`. If left out, it follows from the text."""

    def __html__(self) -> Markup:
        tone = self.tone or _TONES.get(self.text, "warn")
        return Markup('<span class="status {}">{}</span>').format(tone, self.text)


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
    if isinstance(value, str) and name in ("status", "severity"):
        return Status(value)
    return value


def cell_text(name: str, value: object) -> str:
    """The same, for a terminal or a sentence."""
    shown = cell(name, value)
    return shown.text if isinstance(shown, Status) else str(shown)


def heading(text: object, level: int = 2) -> Markup:
    return Markup("<h{level}>{}</h{level}>").format(text, level=level)


def paragraph(*parts: object) -> Markup:
    return Markup("<p>{}</p>").format(Markup().join(map(escape, parts)))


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
    headers = headers or {name: name.replace("_", " ").capitalize() for name in rows[0]}
    shown = rows[:most]
    numeric = [
        name.endswith("_usd") or any(type(row[name]) in (int, float, Decimal) for row in shown)
        for name in headers
    ]
    return render(
        "table.html",
        titles=list(zip(headers.values(), numeric, strict=True)),
        rows=[zip([cell(n, row[n]) for n in headers], numeric, strict=True) for row in shown],
        note=f"Only the first {most:,} rows are shown. {rest}" if len(rows) > most else "",
    )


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
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
