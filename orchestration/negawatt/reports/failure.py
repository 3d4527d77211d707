"""Says on the first page that the last run failed. The next publication writes the page anew."""

import re
from datetime import UTC, datetime

from negawatt.reports.page import clock_time, render, replacing, write_page
from negawatt.workspace import Workspace

_EARLIER = re.compile(r'<section class="failure".*?</section>\n', re.S)


def show_failure(workspace: Workspace, message: str) -> None:
    now, page, published = datetime.now(UTC), workspace.reports / "index.html", None
    if workspace.warehouse.exists():
        published = datetime.fromtimestamp(workspace.warehouse.stat().st_mtime, UTC)
    banner = render(
        "failure.html",
        message=message,
        failed_at=clock_time(now),
        published_at=published and clock_time(published),
        hours_old=published and int((now - published).total_seconds() // 3600),
    )
    if not page.exists():
        write_page(workspace.reports, page.name, "Demand response settlement", [])
    text = _EARLIER.sub("", page.read_text(encoding="utf-8", errors="replace"))
    with replacing(page) as draft:
        draft.write_text(text.replace("<main>\n", f"<main>\n{banner!s}\n", 1), encoding="utf-8")
