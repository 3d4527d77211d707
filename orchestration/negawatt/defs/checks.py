"""Each rule and each of dbt's data tests as an asset check on the relation that it judges.

These steps only show results. The assets enforce them, whether or not the checks are selected.
"""

from collections.abc import Iterable, Iterator

import dagster as dg

from negawatt.checks.declaration import LAYERS, Layer
from negawatt.defs.keys import SESSION, asset_key
from negawatt.pipeline.checking.data_tests import TEST_RESULTS, run_tests
from negawatt.pipeline.checking.layers import counts_of
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.skipping.stamps import out_of_date, require_current

_ERROR, _WARN = dg.AssetCheckSeverity.ERROR, dg.AssetCheckSeverity.WARN
_MOST_NAMED = 100
_REFUSALS = """
    select concat_ws(', ', file, 'line ' || line, subject) || ': ' || message from marts.findings
    where severity = 'error' and layer in ('file', 'raw') order by all"""
_OVERDUE = """
    select item || ' for ' || subject || ', due ' || due_date from marts.deadlines
    where status = 'overdue' order by due_date, 1"""


def graph_checks(plan: Plan) -> list[dg.AssetChecksDefinition]:
    return [*(_expectations(plan, layer) for layer in LAYERS), _data_tests(plan), _attention(plan)]


def _expectations(plan: Plan, layer: Layer) -> dg.AssetChecksDefinition:
    specs = {
        rule.code: dg.AssetCheckSpec(
            rule.code,
            asset=asset_key(check.judges),
            additional_deps=[asset_key(layer.name)],
            description=f"{rule.description} ({rule.section})",
        )
        for check in plan.checks(layer)
        for rule in check.rules
    }

    @dg.multi_asset_check(
        name=f"show_{layer.folder}_expectations",
        specs=list(specs.values()),
        can_subset=True,
        required_resource_keys=SESSION,
    )
    def step(context: dg.AssetCheckExecutionContext) -> Iterator[dg.AssetCheckResult]:
        codes = {key.name for key in context.selected_asset_check_keys}
        chosen = [
            check
            for check in plan.checks(layer)
            if codes & {rule.code for rule in check.rules}
            and _is_ready(context, plan, check.name, check.reads)
        ]
        for check, counts in counts_of(context.resources.session, plan, layer, chosen):
            for rule in (rule for rule in check.rules if rule.code in codes):
                yield dg.AssetCheckResult(
                    asset_key=specs[rule.code].asset_key,
                    check_name=rule.code,
                    passed=not counts[rule.code]["failed_count"],
                    severity=_ERROR if rule.severity == "error" else _WARN,
                    metadata={
                        name.removesuffix("_count").replace("_", " "): count
                        for name, count in counts[rule.code].items()
                    },
                )

    return step


def _data_tests(plan: Plan) -> dg.AssetChecksDefinition:
    specs = {
        test.name: dg.AssetCheckSpec(
            test.name.removeprefix("tests."),
            asset=asset_key(str(test.tests)),
            additional_deps=[asset_key(TEST_RESULTS)],
            description=f"dbt's test, in {test.path}",
        )
        for test in plan.tests
    }

    @dg.multi_asset_check(
        name="show_dbt_tests",
        specs=list(specs.values()),
        can_subset=True,
        required_resource_keys=SESSION,
    )
    def step(context: dg.AssetCheckExecutionContext) -> Iterator[dg.AssetCheckResult]:
        chosen = [
            test
            for test in plan.tests
            if specs[test.name].key in context.selected_asset_check_keys
            and _is_ready(context, plan, test.name, test.reads)
        ]
        for name, result in run_tests(context.resources.session, plan, chosen).items():
            yield dg.AssetCheckResult(
                asset_key=specs[name].asset_key,
                check_name=specs[name].name,
                passed=result.status == "pass",
                severity=_WARN if result.status == "warn" else _ERROR,
                description=result.message or None,
                metadata={"status": result.status, "failing rows": result.failures},
            )

    return step


def _attention(plan: Plan) -> dg.AssetChecksDefinition:
    """A run that refuses a file still publishes, and so would otherwise be green throughout."""
    watched = {
        "nothing_refused": ("marts.findings", _REFUSALS, "No file or row stands refused."),
        "no_deadline_overdue": ("marts.deadlines", _OVERDUE, "No deadline is overdue."),
    }

    @dg.multi_asset_check(
        name="show_refusals_and_deadlines",
        specs=[
            dg.AssetCheckSpec(name, asset=asset_key(table), description=description)
            for name, (table, _, description) in watched.items()
        ],
        can_subset=True,
        required_resource_keys=SESSION,
    )
    def step(context: dg.AssetCheckExecutionContext) -> Iterator[dg.AssetCheckResult]:
        for key in sorted(context.selected_asset_check_keys):
            table, sql, _ = watched[key.name]
            if _is_ready(context, plan, key.name, [table]):
                found = context.resources.session.connection.execute(sql).fetchall()
                named = [text for (text,) in found[:_MOST_NAMED]]
                yield dg.AssetCheckResult(
                    asset_key=key.asset_key,
                    check_name=key.name,
                    passed=not found,
                    metadata={"count": len(found), "named": dg.MetadataValue.json(named)},
                )

    return step


def _is_ready(
    context: dg.AssetCheckExecutionContext, plan: Plan, name: str, reads: Iterable[str]
) -> bool:
    """A check may read more than the asset that shows it. Without all of that it is skipped."""
    session = context.resources.session
    require_current(session, plan, ())
    if stale := out_of_date(plan, reads, session.stamps):
        context.log.info(f"{name} is skipped, since {min(stale)} is out of date.")
    return not stale
