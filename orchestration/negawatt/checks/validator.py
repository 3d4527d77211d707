"""Has Great Expectations judge every row of a query."""

import logging
import sys
import warnings
from dataclasses import dataclass
from functools import cache
from typing import Any

import pyarrow as pa

from negawatt.checks.suites import Rule
from negawatt.errors import NegawattError


@dataclass(frozen=True)
class Verdict:
    failed_rows: list[int]
    checked: pa.ChunkedArray
    """For each row, whether the rule could be judged. A null value cannot be."""


def expectation_for(rule: Rule) -> Any:
    kind, arguments = rule.expect, rule.arguments
    if kind == "to_be_true":
        kind, arguments = "to_be_in_set", {"value_set": [True]}
    name = "ExpectColumnValues" + kind.title().replace("_", "")
    return getattr(library().expectations, name)(
        column=rule.column,
        description=rule.description,
        meta={"code": rule.code, "section": rule.section, "severity": rule.severity},
        **arguments,
    )


def validate(rows: pa.Table, rules: tuple[Rule, ...]) -> dict[str, Verdict]:
    """Each rule's verdict. An expectation that crashes fails the run, and blames no data."""
    verdicts, live = {}, []
    for rule in rules:
        column = rows[rule.column]
        checked = column.is_valid()
        if rule.expect in ("to_not_be_null", "to_be_null"):
            checked = checked.is_valid()
        verdicts[rule.code] = Verdict([], checked)
        if checked.to_numpy().any():
            live.append(rule)
    if not live:
        return verdicts
    frame = rows.select(sorted({rule.column for rule in live})).to_pandas()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        suite = library().ExpectationSuite("rules", [expectation_for(rule) for rule in live])
        batch = _batch_definition().get_batch({"dataframe": frame})
        results = batch.validate(
            suite, result_format={"result_format": "COMPLETE", "partial_unexpected_count": 0}
        ).results
    answered = {result.expectation_config.meta["code"]: result for result in results}
    for rule in live:
        result = answered.get(rule.code)
        if result is None or "unexpected_count" not in result.result:
            logging.getLogger(__name__).error("%s: %s", rule.code, result and result.exception_info)
            raise NegawattError(f"The check {rule.code} crashed. This is no fault of your data.")
        failed = [int(row) for row in result.result.get("unexpected_index_list") or []]
        if len(failed) != result.result["unexpected_count"]:
            raise NegawattError(f"The check {rule.code} did not list all of its failing rows.")
        verdicts[rule.code] = Verdict(failed, verdicts[rule.code].checked)
    return verdicts


@cache
def library() -> Any:
    """Imports Great Expectations, which takes seconds, and seconds more if it finds pyspark."""
    hide_spark = "pyspark" not in sys.modules
    if hide_spark:
        sys.modules["pyspark"] = None  # type: ignore[assignment]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            import great_expectations
    finally:
        if hide_spark:
            del sys.modules["pyspark"]
    return great_expectations


@cache
def _batch_definition() -> Any:
    library()
    from great_expectations.data_context.types.base import (
        DataContextConfig,
        InMemoryStoreBackendDefaults,
    )

    config = DataContextConfig(
        store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        progress_bars={"globally": False},
        analytics_enabled=False,
    )
    context = library().get_context(project_config=config, mode="ephemeral")
    asset = context.data_sources.add_pandas("negawatt").add_dataframe_asset("subjects")
    return asset.add_batch_definition_whole_dataframe("all rows")
