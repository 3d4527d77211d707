"""The few lines that end a run: what was loaded, refused, settled and held."""

from collections import Counter
from contextlib import closing
from typing import Any

from negawatt import bundle
from negawatt.cli.output import say
from negawatt.database import Connection, records
from negawatt.lacks import lacks
from negawatt.pipeline.receipt import read_receipt
from negawatt.published import open_warehouse
from negawatt.workspace import Workspace

_MOST_RULES_SHOWN = 8
_FINDINGS = """
    select rule, file, line, subject, message, count(*) over (partition by rule) as total
    from marts.findings
    where severity = ? and not is_accepted
    qualify row_number() over (partition by rule order by file, line, subject, message) = 1
    order by total desc, rule
"""


def print_summary(workspace: Workspace, outcome: dict[str, Any]) -> int:
    """`outcome` is what this run did. Gives the exit status: 3 if any file or row was refused."""
    loaded = outcome.get("loaded", [])
    files, rows = Counter(load["feed"] for load in loaded), Counter[str]()
    for load in loaded:
        rows[load["feed"]] += load["rows"]
    feeds = ", ".join(f"{feed} {count:,}" for feed, count in rows.items())
    say(f"Loaded {files.total():,} new files" + (f" (rows: {feeds})" if loaded else "") + ".")
    with closing(open_warehouse(workspace)) as connection:
        for script in sorted((bundle.SQL / "summary").glob("*.sql")):
            for (line,) in connection.execute(script.read_text(encoding="utf-8")).fetchall():
                say(line)
        refused = _print_findings(connection, "error", "Refused or held by a rule", "bold red")
        doubted = _print_findings(connection, "doubt", "In doubt", "bold yellow")
        warned = _print_findings(connection, "warning", "Needs a look", "bold yellow")
        _print_lacks(connection)
    for warning in read_receipt(workspace).get("warned", []):
        say(f"\ndbt warns: {warning}", "yellow")
    for notice in outcome.get("notices", []):
        say(f"\n{notice}", "bold yellow")
    say()
    if refused or doubted or warned:
        say("All findings: negawatt query findings")
    say(f"Published {workspace.warehouse}", "bold green")
    return 3 if refused else 0


def _print_lacks(connection: Connection) -> None:
    if lacking := lacks(connection):
        say("\nNo result yet:", "bold yellow")
    for row in lacking:
        say(f"  {row['area']}: {row['message']}")


def _print_findings(connection: Connection, severity: str, title: str, style: str) -> int:
    """Shows the first finding of each rule, and gives the number of findings."""
    rules = records(connection, _FINDINGS, [severity])
    total = sum(row["total"] for row in rules)
    if rules:
        say(f"\n{title} ({total:,}):", style)
    for row in rules[:_MOST_RULES_SHOWN]:
        line = row["line"] and f"line {row['line']}"
        where = ", ".join(filter(None, (row["file"], line, row["subject"])))
        more = f" (and {row['total'] - 1:,} more)" if row["total"] > 1 else ""
        say(f"  {row['rule']}: {where}: {row['message']}{more}")
    if len(rules) > _MOST_RULES_SHOWN:
        say(f"  and findings of {len(rules) - _MOST_RULES_SHOWN} more rules")
    return total
