"""Orders dbt's nodes, the checks and the fits into as few dbt invocations as they allow."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, cached_property
from graphlib import CycleError, TopologicalSorter

from negawatt.checks.declaration import LAYERS, Check, Layer
from negawatt.checks.rulebook import all_checks
from negawatt.common import bundle
from negawatt.common.errors import NegawattError
from negawatt.feeds import all_feeds
from negawatt.fitting import Fit, all_fits
from negawatt.pipeline.building.manifest import Manifest, extended_manifest, load_manifest
from negawatt.pipeline.building.nodes import Node, read_nodes, read_own_nodes, relation_name
from negawatt.workspace.extensions import NO_EXTENSIONS, RULES, Extensions

Reads = dict[str, frozenset[str]]


@dataclass(frozen=True)
class Models:
    """Seeds and models that dbt builds together, parents first."""

    nodes: tuple[Node, ...]


Stage = Models | Layer | Fit


@dataclass(frozen=True)
class Recipe:
    """A relation is up to date when the stamp named `mark` is that of `code` and `follows`."""

    mark: str
    code: str
    follows: frozenset[str]


@dataclass(frozen=True)
class Plan:
    manifest: Manifest
    extensions: Extensions
    sources: frozenset[str]
    """The relations that the intake stage provides."""
    nodes: dict[str, Node]
    stages: tuple[Stage, ...]
    """All but dbt's data tests, which run after the last."""
    reads: Reads
    recipes: dict[str, Recipe]

    @property
    def own_manifest(self) -> Manifest:
        """The project with the workspace's own models. They always run on DuckDB."""
        return extended_manifest(self.extensions)

    @property
    def tests(self) -> list[Node]:
        return [node for node in self.nodes.values() if node.tests]

    @cached_property
    def constants(self) -> frozenset[str]:
        """The seeds, and the models that follow from them alone, such as the calendar."""
        return frozenset(
            name
            for name in self.nodes
            if self.ancestors([name]) - self.nodes.keys() <= {"run.years"}
        )

    def checks(self, layer: Layer) -> tuple[Check, ...]:
        return all_checks(layer, self.extensions.rules)

    def ancestors(self, names: Iterable[str]) -> set[str]:
        """The named relations and all that they are built from."""
        return _ancestors(self.reads, names)


@cache
def load_plan(engine: str = "duckdb", extensions: Extensions = NO_EXTENSIONS) -> Plan:
    manifest = load_manifest(engine)
    nodes = read_nodes(manifest.document)
    if extensions.models:
        nodes |= read_own_nodes(extended_manifest(extensions).document)
    steps: dict[str, Layer | Fit] = {fit.name: fit for fit in all_fits()}
    steps |= {name: layer for layer in LAYERS for name in layer.relations}
    sources = frozenset(map(relation_name, manifest.document["sources"].values())) - set(steps)
    sources |= {f"raw.{feed}" for feed in all_feeds()}

    recipes = {
        fit.name: Recipe(f"inputs of {fit.name}", bundle.code_fingerprint(), frozenset(fit.reads))
        for fit in all_fits()
    }
    for layer in LAYERS:
        checks = all_checks(layer, extensions.rules)
        _require_known(checks, sources | nodes.keys() | steps.keys())
        code = bundle.digest(bundle.folder_fingerprint(bundle.PACKAGE / "checks"), checks)
        judged = frozenset[str]().union(*(check.reads for check in checks))
        recipes |= dict.fromkeys(layer.relations, Recipe(f"inputs of {layer.name}", code, judged))
    reads: Reads = dict.fromkeys(sources, frozenset())
    reads |= {name: recipe.follows for name, recipe in recipes.items()}
    reads |= {name: node.reads for name, node in nodes.items()}

    # A model that goes by day is built whole when any code before it changes.
    codes = {name: node.code for name, node in nodes.items()}
    for name in (name for name, node in nodes.items() if node.day):
        before = sorted(_ancestors(reads, [name]) & codes.keys())
        nodes[name] = replace(nodes[name], code=bundle.digest([codes[each] for each in before]))
    recipes |= {
        name: Recipe(name if node.tests else f"inputs of {name}", node.code, node.reads)
        for name, node in nodes.items()
    }
    try:
        stages = _stages(reads, nodes, steps)
    except CycleError as error:
        raise _explained_cycle(error.args[1], extensions) from error
    return Plan(manifest, extensions, sources, nodes, stages, reads, recipes)


def _ancestors(reads: Reads, names: Iterable[str]) -> set[str]:
    found: set[str] = set()
    waiting = list(names)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting.extend(reads.get(name, ()))
    return found


def _stages(
    reads: Reads, nodes: dict[str, Node], steps: dict[str, Layer | Fit]
) -> tuple[Stage, ...]:
    """dbt runs at even levels and Python at odd ones. The raw checks come after level 2. Marts wait
    for them, so that the longest query has many short ones beside it to keep both cores busy."""
    levels: dict[str, int] = {}
    for name in TopologicalSorter(reads).static_order():
        after = max((levels[parent] for parent in reads[name]), default=0)
        if name in nodes:
            levels[name] = max(4 if name.startswith("marts.") else 2, after + after % 2)
        else:
            levels[name] = (after + 1 + after % 2) if name in steps else 0
    by_level = defaultdict(list)
    for name, level in levels.items():
        if level and not name.startswith("tests."):
            by_level[level].append(name)
    stages: list[Stage] = []
    for level in sorted(by_level):
        if level % 2:
            stages.extend(dict.fromkeys(steps[name] for name in sorted(by_level[level])))
        else:
            stages.append(Models(tuple(nodes[name] for name in by_level[level])))
    return tuple(stages)


def _require_known(checks: Iterable[Check], known: frozenset[str]) -> None:
    for check in checks:
        if unknown := sorted(check.reads - known):
            where = check.own_file or check.name
            raise NegawattError(f"{where}: It reads {unknown[0]}, which is no model or source.")


def _explained_cycle(cycle: list[str], extensions: Extensions) -> NegawattError:
    culprits = [
        f"{check.own_file}: It reads {name}, which is built after the {layer.folder} checks."
        for layer in LAYERS
        if set(layer.relations) & set(cycle)
        for check in all_checks(layer, extensions.rules)
        for name in check.reads & set(cycle)
        if check.own_file
    ]
    return NegawattError(culprits[0] if culprits else f"{RULES}: {' reads '.join(cycle[::-1])}.")
