"""The code and Dagster's graph each run one way."""

import ast
from collections import defaultdict
from graphlib import TopologicalSorter

from negawatt.common import bundle
from negawatt.defs import build_definitions
from negawatt.defs.execute import command_job
from support.desk import Desk

TIERS = (
    ("__main__", "server"),
    ("cli",),
    ("defs", "assessment", "demo", "reconciliation", "reference", "trial"),
    ("pipeline",),
    ("checks", "ingest", "fitting", "reports"),
    ("store",),
)


def _imports():
    """For each of the package's modules, the others that it imports, late imports too."""
    modules = {
        ".".join(path.relative_to(bundle.PACKAGE.parent).with_suffix("").parts).removesuffix(
            ".__init__"
        ): path
        for path in bundle.PACKAGE.rglob("*.py")
    }
    found = defaultdict(set)
    for module, path in modules.items():
        for node in ast.walk(ast.parse(path.read_bytes())):
            for alias in node.names if isinstance(node, ast.ImportFrom) else ():
                inner = f"{node.module}.{alias.name}"
                found[module] |= {inner if inner in modules else node.module} & modules.keys()
    return found


def _tier(module):
    name = (*module.split("."), "")[1]
    return next((number for number, names in enumerate(TIERS) if name in names), len(TIERS))


def test_imports_run_down_the_tiers_and_never_in_a_circle():
    imports = _imports()

    upward = [(a, b) for a, used in imports.items() for b in used if _tier(b) < _tier(a)]

    assert upward == []
    assert len(list(TopologicalSorter(imports).static_order())) > 150


def test_dagsters_groups_and_steps_read_one_way(tmp_path):
    definitions = build_definitions(Desk(tmp_path).workspace)
    specs = {spec.key: spec for spec in definitions.resolve_all_asset_specs()}
    reads = defaultdict(set)
    for spec in specs.values():
        reads[spec.group_name] |= {specs[dep.asset_key].group_name for dep in spec.deps}
        reads[spec.group_name].discard(spec.group_name)

    assert [(a, b) for a in reads for b in reads[a] if b[0] > a[0]] == []
    assert 8 < len(list(TopologicalSorter(reads).static_order())) < 40
    job = command_job(Desk(tmp_path).workspace, "duckdb", lambda _: None)
    maker = {key: step.op.name for step in definitions.assets for key in step.keys}
    order = {(maker[dep.asset_key], maker[key]) for key in specs for dep in specs[key].deps}
    assert {pair for pair in order if pair[0] != pair[1]} == {
        (before.node, node.alias or node.name)
        for node, inputs in job.dependencies.items()
        for each in inputs.values()
        for before in each.get_node_dependencies()
    }
    assert [step.op.name for step in definitions.assets if step.keys] == [
        *("read_inbox", "build_calendar_and_readings", "validate_raw", "build_staging"),
        *("validate_staging", "compute_nbt_fits", "compute_wsa_fitted_ranges"),
        *("build_measurements", "validate_measurements"),
        *("build_rules_and_marts", "validate_marts", "build_findings", "run_dbt_tests"),
        *("publish_warehouse", "write_reports"),
    ]
