"""Writes docs/rules.md from the suites."""

import sys
from collections import defaultdict
from collections.abc import Iterable

from negawatt.checks.rulebook import all_rules, applied_rules

COMMAND = "python -m negawatt.checks.catalog > docs/rules.md"
_INTRODUCTION = f"""# Rules

Generated from `expectations/` by `{COMMAND}`.

`marts.rules` counts the subjects that passed each rule, failed it or were not checked, and
`marts.findings` names each breach with its file and line. A rule whose data is absent is not
checked, and holds nothing. A warning changes no amount. A [doubt](holds.md) holds the amounts
that it could change, until the input is mended or a person accepts it. What an error does depends
on its layer:

| Layer | Judges | An error |
|---|---|---|
| `raw` | One row's own values | Sets the row aside, and holds what depends on it |
| `staging` | Rows against each other | Holds its subject on its days: amounts are null, and the \
status is the rule's code |
| `measurements` | The readings, baselines and reductions that amounts use | Holds those amounts |
| `marts` | Results | Stops publication |

Severities are this product's choice. [Registration](registration.md) explains how to record
paperwork, and an approval of a *waivable* rule.
"""


def rules_page() -> str:
    by_feed, by_subject = defaultdict(list), defaultdict(list)
    for layer, check, rule in all_rules():
        severity = rule.severity + ", waivable" * rule.waivable
        cells = (f"`{rule.code}`", rule.description, rule.section, severity)
        if rule.about:
            by_subject[rule.about].append(cells)
        else:
            by_feed[check.feed].append((*cells, layer.folder))
    titles = ("Code", "What must be true", "Source", "Severity")
    parts = [_INTRODUCTION, "## Judged from data\n"]
    for feed in sorted(by_feed, key=lambda feed: (feed is None, feed)):
        parts.append(f"### Feed `{feed}`\n" if feed else "### Across feeds and results\n")
        parts.append(_table((*titles, "Layer"), by_feed[feed]))
    parts.append("## Judged from attestations\n")
    for about, rows in by_subject.items():
        parts += [f"### About a {about.replace('_', ' ')}\n", _table(titles, rows)]
    parts.append("## Applied by the models\n")
    parts.append(
        "These decide a status, an amount or a due date, and have no check of their own.\n"
    )
    parts.append(_table(("What holds", "Source", "Where it shows"), applied_rules()))
    return "\n".join(parts)


def _table(titles: tuple[str, ...], rows: Iterable[Iterable[str]]) -> str:
    lines = [
        " | ".join(cell.strip().replace("|", r"\|") for cell in row) for row in [titles, *rows]
    ]
    return "".join(
        f"| {line} |\n" for line in [lines[0], " | ".join(["---"] * len(titles)), *lines[1:]]
    )


if __name__ == "__main__":
    sys.stdout.buffer.write(rules_page().encode())
