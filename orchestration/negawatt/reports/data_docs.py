"""Great Expectations' Data Docs for the published run, in a page that needs no network.

The library's own page loads styles and scripts from the web, so only its sections are used.
"""

import re
from collections import Counter, defaultdict
from itertools import groupby
from pathlib import Path
from typing import Any

from markupsafe import Markup, escape

from negawatt import bundle
from negawatt.checks.worker import with_library
from negawatt.database import Connection, records
from negawatt.reports import Report, page

PAGE = "data_docs/index.html"
_SAMPLES = """
    select rule, concat_ws(', ', file, 'line ' || line, subject) || ': ' || message
    from marts.findings semi join marts.rules using (rule)
    qualify row_number() over (partition by rule order by file, line, subject, message) <= 20
    order by rule, file, line, subject, message
"""
_UNCHECKED = {"rule": "Rule", "severity": "Severity", "description": "What must be true"}


def write_data_docs(connection: Connection, reports: Path) -> None:
    rules = records(
        connection,
        "from marts.rules "
        "order by max(failed_count) over (partition by judges) = 0, judges, failed_count = 0, rule",
    )
    samples = defaultdict(list)
    for rule, text in connection.execute(_SAMPLES).fetchall():
        samples[rule].append(text)
    # Importing the library takes seconds, so a page that would not change is left alone.
    stamp = Markup("<!-- {} -->").format(bundle.digest(rules, samples, bundle.code_fingerprint()))
    path = reports / PAGE
    if path.exists() and stamp.encode() in path.read_bytes():
        return
    counts = Counter(rule["status"] for rule in rules)
    statuses = ("failed", "waived", "passed", "not_checked")
    judged = [rule for rule in rules if rule["status"] != "not_checked"]
    unchecked = [rule for rule in rules if rule["status"] == "not_checked"]
    sections = with_library(_sections, judged, samples) if judged else []
    blocks = [
        stamp,
        page.facts({status.replace("_", " ").capitalize(): counts[status] for status in statuses}),
        page.render("data_docs.html", sections=sections),
        page.heading("Not checked"),
        page.paragraph("Nothing on file lets these be judged. They hold no settlement."),
        page.table(unchecked, _UNCHECKED, most=len(unchecked)),
    ]
    subtitle = "Each rule, under the data that it judges. marts.findings lists every breach."
    page.write_page(reports, PAGE, "Data Docs", blocks, subtitle)


def _sections(rules: list[dict[str, Any]], samples: dict[str, list[str]]) -> list[Markup]:
    from negawatt.checks.validator import library

    library()
    from great_expectations.render.renderer import ValidationResultsColumnSectionRenderer
    from great_expectations.render.view import DefaultJinjaSectionView

    renderer, view = ValidationResultsColumnSectionRenderer(), DefaultJinjaSectionView()
    sections = []
    for _, of_asset in groupby(rules, lambda rule: rule["judges"]):
        section = renderer.render([_result(rule, samples[rule["rule"]]) for rule in of_asset])
        html = view.render({"section": section.to_json_dict(), "section_loop": {}})
        # Its ids start again in each section, and only its scripts need them.
        sections.append(Markup(re.sub(r'\sid="[^"]*"', "", html)))
    return sections


def _result(rule: dict[str, Any], samples: list[str]) -> Any:
    """A rule's counts as a validation result. The library escapes none of this text."""
    from great_expectations.core import ExpectationValidationResult
    from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

    failed = rule["failed_count"]
    judged = failed + rule["passed_count"] + rule["waived_count"]
    description = Markup(
        "<b>{rule}</b> ({severity}) {description}<br><small>{section}. "
        "{passed_count:,} passed, {waived_count:,} waived, {failed_count:,} failed, "
        "{not_checked_count:,} not checked.</small>"
    ).format(**rule | {"description": rule["description"].strip()})
    return ExpectationValidationResult(
        success=not failed,
        expectation_config=ExpectationConfiguration(
            type="expect_column_values_to_be_in_set",
            kwargs={"column": rule["judges"], "value_set": [True]},
            description=str(description),
        ),
        result={
            "element_count": judged,
            "unexpected_count": failed,
            "unexpected_percent": 100 * failed / judged,
            "partial_unexpected_list": [str(escape(text)) for text in samples],
        },
    )


REPORTS = (Report("Data Docs", "Every rule, with what passed and failed it.", write_data_docs),)
