"""What the pipeline needs to know of each node in dbt's manifest."""

from dataclasses import dataclass
from typing import Any

from negawatt.common import bundle
from negawatt.common.errors import NegawattError
from negawatt.pipeline.skipping.days import Reach
from negawatt.workspace.extensions import MODELS


@dataclass(frozen=True)
class Node:
    """A dbt model, seed or data test."""

    name: str
    """`schema.table`, or `tests.<name>`."""
    reads: frozenset[str]
    code: str
    unique_id: str
    path: str
    """Its file, from the root of the project."""
    tests: str | None
    """For a data test, the relation that it judges."""
    keep_in: str | None
    """For a model of results to keep, their table in the store's `kept` schema."""
    materialized: str
    has_hooks: bool
    day: str | None
    """For a model that goes by day, the column that dates its rows."""
    around: dict[str, Reach | str]
    """The relations of which it reads other days too: how many, or the model that says."""

    @property
    def is_own(self) -> bool:
        """It is the workspace's, and not the product's."""
        return self.path.startswith(f"{MODELS}/")


def relation_name(resource: Any) -> str:
    schema = "tests" if resource["resource_type"] == "test" else resource["schema"]
    return f"{schema}.{resource['name']}"


def read_nodes(document: dict[str, Any]) -> dict[str, Node]:
    resources = document["nodes"] | document["sources"]
    macros = {key: m for key, m in document["macros"].items() if m["package_name"] == "negawatt"}
    # Some engine macros are reached by dispatch, which the manifest does not show.
    engine = bundle.digest(sorted(m["macro_sql"] for m in macros.values() if "engine" in m["path"]))
    macros = {key: macro for key, macro in macros.items() if "engine" not in macro["path"]}

    def macro_code(user: dict[str, Any]) -> list[object]:
        used = sorted(macros.keys() & set(user["depends_on"]["macros"]))
        return [(macros[key]["macro_sql"], macro_code(macros[key])) for key in used]

    nodes = {}
    for unique_id, node in document["nodes"].items():
        parents = [relation_name(resources[key]) for key in node["depends_on"].get("nodes", [])]
        judged = resources.get(node.get("attached_node"))
        columns = [
            (c["name"], c["data_type"], c["description"], c["constraints"])
            for c in node["columns"].values()
        ]
        meta, named = node["config"]["meta"], {name.partition(".")[2]: name for name in parents}
        own = (node["checksum"], node["config"], node["description"], node.get("test_metadata"))
        is_test = node["resource_type"] == "test"
        nodes[relation_name(node)] = Node(
            name=relation_name(node),
            reads=frozenset(parents),
            code=bundle.digest(own, columns, node.get("constraints"), macro_code(node), engine),
            unique_id=unique_id,
            path=node["original_file_path"].replace("\\", "/"),
            tests=(relation_name(judged) if judged else parents[0]) if is_test else None,
            keep_in=None if is_test else meta.get("keep_in"),
            materialized=node["config"]["materialized"],
            has_hooks=any(node["config"].get(hook) for hook in ("pre-hook", "post-hook")),
            day=None if is_test else meta.get("day"),
            around={
                named[name]: named[reach] if isinstance(reach, str) else (reach[0], reach[1])
                for name, reach in meta.get("around", {}).items()
            },
        )
    return nodes


def read_own_nodes(document: dict[str, Any]) -> dict[str, Node]:
    """The workspace's nodes, which may read only the marts and each other."""
    nodes = {name: node for name, node in read_nodes(document).items() if node.is_own}
    for node in nodes.values():
        written = document["nodes"][node.unique_id]
        place = written["database"], written["schema"], written["alias"]
        if not node.tests and place != ("extensions", "custom", written["name"]):
            raise NegawattError(
                f"{node.path}: A model here is published under its own name in the schema custom. "
                "Leave out its database, schema and alias."
            )
        if private := sorted(n for n in node.reads if not n.startswith(("marts.", "custom."))):
            raise NegawattError(
                f"{node.path}: It reads {private[0]}, which is private and may change in any "
                "release. Read a mart, or another of your models."
            )
        if node.keep_in or node.day:
            raise NegawattError(f"{node.path}: Leave out meta's keep_in and day.")
    return nodes
