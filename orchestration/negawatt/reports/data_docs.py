"""Great Expectations' Data Docs for the published run, in a page that needs no network.

The library's own page loads styles and scripts from the web, so only its sections are used.
"""

import re
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

from markupsafe import Markup, escape

from negawatt.checks.validator import library
from negawatt.checks.worker import with_library
from negawatt.common import bundle
from negawatt.common.database import Connection, records
from negawatt.reports import page

PAGE = "data_docs/index.html"
_SAMPLES = """
    select rule, concat_ws(', ', file, 'line ' || line, subject) || ': ' || message
    from marts.findings semi join marts.rules using (rule)
    qualify row_number() over (partition by rule order by file, line, subject, message) <= 20
    order by rule, file, line, subject, message
"""
_COLUMNS = {"rule": "Rule", "severity": "Severity", "description": "What must be true"}


def write_data_docs(
    suite_results: list[dict[str, Any]], connection: Connection, reports: Path
) -> None:
    """`suite_results` are what Great Expectations returned in the published run."""
    rules = {rule["rule"]: rule for rule in records(connection, "from marts.rules order by rule")}
    samples = defaultdict(list)
    for rule, text in connection.execute(_SAMPLES).fetchall():
        samples[rule].append(text)
    suites = sorted(suite_results, key=lambda suite: (suite["success"], suite["suite_name"]))
    # Importing the library takes seconds, so a page that would not change is left alone.
    content = bundle.digest(rules, samples, suites, bundle.code_fingerprint())
    mark, path = Markup("<!-- {} -->").format(content), reports / PAGE
    if path.exists() and mark.encode() in path.read_bytes():
        return
    counts = Counter(rule["status"] for rule in rules.values())
    statuses = ("failed", "waived", "passed", "not_checked")
    unchecked = [rule for rule in rules.values() if rule["status"] == "not_checked"]
    paperwork = [r for r in rules.values() if r["is_paperwork"] and r["status"] != "not_checked"]
    sections = with_library(_sections, suites, rules, samples) if suites else []
    blocks = [
        mark,
        page.facts({status.replace("_", " ").capitalize(): counts[status] for status in statuses}),
        page.render("data_docs.html", sections=sections),
        page.heading("Paperwork on record"),
        page.table(paperwork, _COLUMNS | {"status": "Status"}, most=len(paperwork)),
        page.heading("Not checked"),
        page.paragraph("Nothing on file lets these be judged. They hold no settlement."),
        page.table(unchecked, _COLUMNS, most=len(unchecked)),
    ]
    subtitle = (
        "Each suite, with what Great Expectations found in its rows. One row may stand for many "
        "readings, which the counts under each rule include. marts.findings lists every breach."
    )
    page.write_page(reports, PAGE, "Data Docs", blocks, subtitle)


def _sections(
    suites: list[dict[str, Any]], rules: dict[str, dict[str, Any]], samples: dict[str, list[str]]
) -> list[tuple[str, Markup]]:
    library()
    from great_expectations.core import ExpectationValidationResultSchema
    from great_expectations.render.renderer import ValidationResultsColumnSectionRenderer
    from great_expectations.render.view import DefaultJinjaSectionView

    renderer, view = ValidationResultsColumnSectionRenderer(), DefaultJinjaSectionView()
    schema, sections = ExpectationValidationResultSchema(), []
    for suite in suites:
        results = [schema.load(_for_page(result, rules, samples)) for result in suite["results"]]
        section = renderer.render(results).to_json_dict()
        section["content_blocks"] = section["content_blocks"][1:]  # its heading names one column
        html = view.render({"section": section, "section_loop": {}})
        # Its ids start again in each section, and only its scripts need them.
        sections.append((suite["suite_name"], Markup(re.sub(r'\sid="[^"]*"', "", html))))
    return sections


def _for_page(
    result: dict[str, Any], rules: dict[str, dict[str, Any]], samples: dict[str, list[str]]
) -> dict[str, Any]:
    """The result with its rule's words and findings. The library escapes none of its text."""
    config = result["expectation_config"]
    code = config["meta"]["code"]
    arguments = {name: value for name, value in config["kwargs"].items() if name != "batch_id"}
    description = page.render(
        "expectation.html",
        code=code,
        rule=rules.get(code),
        expectation=config["type"],
        arguments=arguments,
        findings=[] if result["success"] else samples.get(code, []),
    )
    shown = config | {"description": " ".join(str(description).split()).replace("$", "&#36;")}
    found = _escaped(result["result"])
    # The library runs the two values of a pair together.
    for count in found.get("partial_unexpected_counts") or ():
        if isinstance(count.get("value"), list):
            count["value"] = " and ".join(map(str, count["value"]))
    return result | {"expectation_config": shown, "result": found}


def _escaped(value: Any) -> Any:
    if isinstance(value, dict):
        return {_escaped(key): _escaped(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_escaped(item) for item in value]
    return str(escape(value)).replace("$", "&#36;") if isinstance(value, str) else value
