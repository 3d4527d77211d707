"""Gives each asset a group, such that the groups read one way, as the data flows.

A group is a part of the flow and an area within it, such as `5_rules/baseline`. A relation belongs
where its schema and folder say, unless something earlier needs it: the staging checks judge
`meter_hours`, so that mart is shown under `3_stage`.
"""

from collections import defaultdict
from graphlib import TopologicalSorter

from negawatt.checks.declaration import MARTS, RAW, STAGING
from negawatt.pipeline.plan import Plan

PARTS = (
    *("1_read", "2_check_raw", "3_stage", "4_check_staging"),
    *("5_rules", "6_marts", "7_check_marts", "8_publish"),
)
READ, _, _STAGE, _, _RULES, _MARTS, _, PUBLISH = PARTS
LAYER_PARTS = {RAW: PARTS[1], STAGING: PARTS[3], MARTS: PARTS[6]}
_BY_SCHEMA = {"staging": _STAGE, "intermediate": _RULES, "computed": _RULES}
_BY_SCHEMA |= {"marts": _MARTS, "custom": _MARTS}
_AREAS = (
    *("files", "seeds", "calendar", "inputs", "weather", "registration", "events", "nbt"),
    *("baseline", "energy", "capacity", "prd", "statements", "custom"),
)
_SAME_AREA = {
    **dict.fromkeys(("raw", "run", "kept"), "files"),
    **dict.fromkeys(("eligibility", "dimensions"), "registration"),
    **dict.fromkeys(("certification", "baseline_sharing"), "baseline"),
    "staging": "inputs",
    "emergency": "energy",
    "computed": "weather",
}


def groups_of(plan: Plan) -> dict[str, str]:
    reads = {name: read for name, read in plan.reads.items() if not name.startswith("tests.")}
    order, readers = list(TopologicalSorter(reads).static_order()), defaultdict(list)
    fixed = {n: PARTS.index(p) for at, p in LAYER_PARTS.items() for n in at.relations}
    earliest: dict[str, int] = {}
    for name in order:
        earliest[name] = max((fixed.get(n, earliest[n] - 1) + 1 for n in reads[name]), default=0)
        for parent in reads[name]:
            readers[parent].append(name)

    places: dict[str, tuple[int, int]] = {}
    for name in reversed(order):
        part = max(earliest[name], PARTS.index(_BY_SCHEMA.get(name.split(".")[0], READ)))
        area = _area(plan, name)
        parts = [places[reader][0] - (reader in fixed) for reader in readers[name]]
        part = fixed.get(name, min([part, *parts]))
        places[name] = min([(part, area), *(places[reader] for reader in readers[name])])
    return {
        name: PARTS[part] + ("" if name in fixed or PARTS[part] == PUBLISH else f"/{_AREAS[area]}")
        for name, (part, area) in places.items()
    }


def _area(plan: Plan, name: str) -> int:
    """A folder that is not listed comes last, and so goes with the first that reads it."""
    schema = folder = name.split(".")[0]
    if schema in ("staging", "intermediate", "marts"):
        folder = plan.nodes[name].path.split("/")[:3][-1].removesuffix(".sql")
        folder = schema if folder == name.split(".")[1] else folder
    area = _SAME_AREA.get(folder, folder)
    return _AREAS.index(area if area in _AREAS else "statements")
