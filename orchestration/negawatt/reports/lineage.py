"""dbt's documentation site, with its lineage graph, as one page that can reach no network."""

from collections.abc import Callable
from pathlib import Path

from negawatt.common.database import Connection
from negawatt.reports.page import replacing

PAGE = "lineage/index.html"
_NO_NETWORK = (
    b'<meta http-equiv="Content-Security-Policy" content="default-src data: blob: '
    b"'unsafe-inline' 'unsafe-eval'\">"
)


def write_lineage(site: Callable[[], bytes], _: Connection, reports: Path) -> None:
    page = site().replace(b"<head>", b"<head>" + _NO_NETWORK, 1)
    if not (reports / PAGE).exists() or (reports / PAGE).read_bytes() != page:
        with replacing(reports / PAGE) as draft:
            draft.write_bytes(page)
