"""Orders dbt's nodes, the checks and the fits into as few dbt invocations as they allow."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from graphlib import TopologicalSorter
from typing import Any

from negawatt import bundle
from negawatt.checks.suites import LAYERS, Layer, all_checks
from negawatt.feeds import all_feeds
from negawatt.fitting import Fit, all_fits
from negawatt.pipeline.manifest import Manifest, load_manifest


@dataclass(frozen=True)
class Node:
    """A dbt model, seed or data test."""

    name: str
    """`schema.table`, or `tests.<name>`."""
    reads: frozenset[str]
    follows: frozenset[str]
    """What its stamp is made from: what it reads, or for a patched table only its partitions."""
    code: str
    unique_id: str
    tests: str | None
    """For a data test, the relation that it judges."""
    keep_in: str | None
    """For a model of results to keep, their table in the store's `kept` schema."""
    materialized: str
    selects_stale: bool
    """It holds only the partitions that patched tables after it have yet to build."""


@dataclass(frozen=True)
class Models:
    """One dbt invocation, parents first."""

    nodes: tuple[Node, ...]


Stage = Models | Layer | Fit


@dataclass(frozen=True)
class Plan:
    manifest: Manifest
    sources: frozenset[str]
    """The relations that the intake stage provides."""
    nodes: dict[str, Node]
    stages: tuple[Stage, ...]
    reads: dict[str, frozenset[str]]

    def ancestors(self, names: Iterable[str]) -> set[str]:
        """The named relations and all that they are built from."""
        return _ancestors(self.reads, names)


def _ancestors(reads: dict[str, frozenset[str]], names: Iterable[str]) -> set[str]:
    found: set[str] = set()
    waiting = list(names)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting.extend(reads.get(name, ()))
    return found


@cache
def load_plan(engine: str = "duckdb") -> Plan:
    manifest = load_manifest(engine)
    nodes = _nodes(manifest.document)
    steps: dict[str, Layer | Fit] = {fit.name: fit for fit in all_fits()}
    steps |= {name: layer for layer in LAYERS for name in (layer.name, layer.results)}
    sources = frozenset(map(relation_name, manifest.document["sources"].values())) - set(steps)
    sources |= {f"raw.{feed}" for feed in all_feeds()}
    reads: dict[str, frozenset[str]] = dict.fromkeys(sources, frozenset())
    reads |= {name: node.reads for name, node in nodes.items()}
    reads |= {fit.name: frozenset(fit.reads) for fit in all_fits()}
    for layer in LAYERS:
        judged = frozenset[str]().union(*(check.reads for check in all_checks(layer)))
        reads[layer.name] = reads[layer.results] = judged

    # Versions show when a patched table's inputs change, but not when the code before it does.
    codes = {name: node.code for name, node in nodes.items()}
    for name, node in nodes.items():
        if node.materialized == "patched":
            before = sorted(_ancestors(reads, [name]) & codes.keys())
            nodes[name] = replace(node, code=bundle.digest([codes[each] for each in before]))

    # dbt runs at even levels and Python at odd ones. The raw checks come after level 2. Marts wait
    # for them, so that the longest query has many short ones beside it to keep both cores busy.
    levels: dict[str, int] = {}
    for name in TopologicalSorter(reads).static_order():
        if name not in reads:
            raise LookupError(f"A check or fit reads {name}, which is no dbt model or source.")
        after = max((levels[parent] for parent in reads[name]), default=0)
        if name in nodes:
            levels[name] = max(4 if name.startswith("marts.") else 2, after + after % 2)
        else:
            levels[name] = (after + 1 + after % 2) if name in steps else 0
    by_level = defaultdict(list)
    for name, level in levels.items():
        by_level[level].append(name)
    stages: list[Stage] = []
    for level in sorted(by_level.keys() - {0}):
        if level % 2:
            stages.extend(dict.fromkeys(steps[name] for name in sorted(by_level[level])))
        else:
            stages.append(Models(tuple(nodes[name] for name in by_level[level])))
    return Plan(manifest, sources, nodes, tuple(stages), reads)


def relation_name(resource: Any) -> str:
    schema = "tests" if resource["resource_type"] == "test" else resource["schema"]
    return f"{schema}.{resource['name']}"


def _nodes(document: dict[str, Any]) -> dict[str, Node]:
    resources = document["nodes"] | document["sources"]
    macros = {key: m for key, m in document["macros"].items() if m["package_name"] == "negawatt"}
    # Engine macros and materializations are reached by dispatch, which the manifest does not show.
    engine = sorted(m["macro_sql"] for m in macros.values() if "engine" in m["path"])

    def macro_code(user: dict[str, Any]) -> list[object]:
        used = sorted(macros.keys() & set(user["depends_on"]["macros"]))
        return [(macros[key]["macro_sql"], macro_code(macros[key])) for key in used]

    nodes = {}
    for unique_id, node in document["nodes"].items():
        parents = [relation_name(resources[key]) for key in node["depends_on"].get("nodes", [])]
        is_test = node["resource_type"] == "test"
        judged = (
            relation_name(resources[node["attached_node"]]) if node.get("attached_node") else ""
        )
        columns = [(c["name"], c["data_type"], c["description"]) for c in node["columns"].values()]
        partitions = node["config"]["meta"].get("partitions")
        own = (node["checksum"], node["config"], node["description"], node.get("test_metadata"))
        nodes[relation_name(node)] = Node(
            name=relation_name(node),
            reads=frozenset(parents),
            follows=frozenset([partitions] if partitions else parents),
            code=bundle.digest(own, columns, macro_code(node), engine),
            unique_id=unique_id,
            tests=(judged or parents[0]) if is_test else None,
            keep_in=None if is_test else node["config"]["meta"].get("keep_in"),
            materialized=node["config"]["materialized"],
            selects_stale=node["config"]["materialized"] != "patched"
            and "macro.negawatt.is_stale" in node["depends_on"]["macros"],
        )
    return nodes
