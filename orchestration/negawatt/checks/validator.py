"""Has Great Expectations judge every row of a query."""

import sys
import warnings
from dataclasses import dataclass
from functools import cache
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from negawatt.checks.suites import Rule
from negawatt.checks.worker import with_library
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


def validate(rows: pa.Table, rule: Rule) -> Verdict:
    """A row's verdict follows from its value alone, so each distinct value is judged once."""
    column = rows[rule.column]
    checked = column.is_valid()
    if rule.expect in ("to_not_be_null", "to_be_null"):
        checked = checked.is_valid()
    if not checked.to_numpy().any():
        return Verdict([], checked)
    if rule.expect == "to_be_true" and pa.types.is_boolean(column.type):
        unexpected = _unexpected_booleans()
    else:
        unexpected = with_library(_unexpected, rule, column.unique())
    has_failed = pc.is_in(column, value_set=unexpected)
    return Verdict(pc.indices_nonzero(has_failed).to_pylist(), checked)


@cache
def _unexpected_booleans() -> pa.Array:
    """Most rules ask for true, and can see only the same two values."""
    rule = Rule("to_be_true", "", "error", "", "value", "")
    return with_library(_unexpected, rule, pa.array([True, False]))


def _unexpected(rule: Rule, values: pa.Array) -> pa.Array:
    """An expectation that crashes fails the run, and blames no data."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        frame = pa.table({rule.column: values}).to_pandas()
        batch = batch_definition().get_batch({"dataframe": frame})
        result = batch.validate(
            expectation_for(rule),
            result_format={"result_format": "COMPLETE", "partial_unexpected_count": 0},
        )
    if "unexpected_count" not in result.result:
        failures = result.exception_info.values()
        cause = next((f["exception_message"] for f in failures if hasattr(f, "get")), "no result")
        raise NegawattError(
            f"The check {rule.code} crashed, through no fault of your data: {cause}"
        )
    failed = [int(row) for row in result.result.get("unexpected_index_list") or []]
    if len(failed) != result.result["unexpected_count"]:
        raise NegawattError(f"The check {rule.code} did not list all of its failing rows.")
    return values.take(pa.array(failed, pa.int64()))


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
def batch_definition() -> Any:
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
