"""A check as a Great Expectations suite, validated on that check's rows."""

import warnings
from dataclasses import dataclass
from functools import cache
from typing import Any

import pyarrow as pa

from negawatt.checks.declaration import Check, Rule
from negawatt.common.errors import NegawattError

_EVERY_ROW = {"result_format": "COMPLETE", "return_unexpected_index_query": False}


@dataclass(frozen=True)
class Validation:
    suite_result: dict[str, Any]
    """The library's result, as JSON, without its lists of all failing rows."""
    failed_rows: dict[str, list[int] | None]
    """For each rule that failed, its rows; None if it is of the whole table and names none."""


def suite_for(check: Check) -> Any:
    expectations = [each for rule in check.rules for each in _expectations(rule)]
    return library().ExpectationSuite(check.name, expectations=expectations)


def validate(check: Check, rows: pa.Table) -> Validation:
    """An expectation that crashes fails the run, and blames no data."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        suite = suite_for(check)
        batch = batch_definition().get_batch({"dataframe": rows.to_pandas()})
        validated = batch.validate(suite, result_format=_EVERY_ROW)
    if len(validated.results) != len(suite.expectations):
        raise NegawattError(f"The suite {check.name} did not judge each of its rules.")
    failed: dict[str, list[int] | None] = {}
    for result in validated.results:
        code = result.expectation_config.meta["code"]
        _require_no_crash(code, result)
        listed = result.result.pop("unexpected_index_list", None)
        result.result.pop("unexpected_list", None)
        if result.success:
            continue
        if listed is None:
            failed[code] = None
        elif len(listed) != result.result["unexpected_count"]:
            raise NegawattError(f"The check {code} did not list all of its failing rows.")
        else:
            failed[code] = sorted({*(failed.get(code) or ()), *map(int, listed)})
    # Its meta has the time of day, by which the same data would give another result.
    return Validation(validated.to_json_dict() | {"meta": {}}, failed)


def _expectations(rule: Rule) -> list[Any]:
    not_null = "expect_column_values_to_not_be_null"
    kinds = [rule.expectation] + [(not_null, {"column": c}) for c in rule.columns if rule.required]
    about = {
        "meta": {"code": rule.code, "section": rule.section},
        "severity": "warning" if rule.severity == "warning" else "critical",
    }
    try:
        return [_classes()[_plain(kind)](**arguments | about) for kind, arguments in kinds]
    except KeyError:
        raise NegawattError(f"Rule {rule.code}: {rule.expect} is no expectation.") from None
    except Exception as error:
        raise NegawattError(f"Rule {rule.code} has wrong arguments: {error}") from error


def _require_no_crash(code: str, result: Any) -> None:
    """The library reports one failure, or one for each metric."""
    reports = [result.exception_info, *result.exception_info.values()]
    for report in reports:
        if hasattr(report, "get") and report.get("raised_exception"):
            cause = report["exception_message"]
            raise NegawattError(f"The check {code} crashed, through no fault of your data: {cause}")


def _plain(name: str) -> str:
    return name.replace("_", "").lower()


@cache
def _classes() -> dict[str, Any]:
    found = vars(library().expectations).items()
    return {_plain(name): kind for name, kind in found if name.startswith("Expect")}


@cache
def library() -> Any:
    """Imports Great Expectations, which takes seconds."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        import great_expectations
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
