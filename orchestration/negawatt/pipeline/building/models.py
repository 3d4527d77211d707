"""Has dbt build the seeds and models that are out of date."""

from collections.abc import Iterable

from negawatt.common.errors import NegawattError
from negawatt.pipeline.building.engines import run_nodes
from negawatt.pipeline.building.nodes import Node
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session
from negawatt.pipeline.skipping.changed_days import ChangedDays, Work
from negawatt.pipeline.skipping.days import Dating
from negawatt.pipeline.skipping.stamps import require_current, stamp_for


def build_models(session: Session, plan: Plan, nodes: Iterable[Node]) -> dict[str, float]:
    """Takes the nodes parents first, and gives the seconds that each rebuilt one took."""
    waiting, seconds = list(nodes), dict[str, float]()
    chosen = {node.name for node in waiting}
    outside = {name for node in waiting for name in node.reads} - chosen
    require_current(session, plan, outside)
    changes = ChangedDays(session, plan)
    while waiting:
        wave = _Wave(session, plan, changes)
        waiting = [node for node in waiting if not wave.take(node)]
        seconds |= wave.build()
    session.outcome.setdefault("seconds", {}).update(seconds)
    return seconds


def _work_of(node: Node) -> Work:
    return Work(node.name, node.code, Dating(str(node.day)), node.reads, node.around)


class _Wave:
    """The nodes of one call to dbt.

    A model that goes by day waits for the next call if a whole table that it reads is built in this
    one, since only then is it known which of that table's days changed.
    """

    def __init__(self, session: Session, plan: Plan, changes: ChangedDays) -> None:
        self._session, self._plan, self._changes = session, plan, changes
        self._nodes: list[Node] = []
        self._stamps = dict(session.stamps)
        """As they will be after the call."""
        self._later: set[str] = set()
        self._whole: set[str] = set()
        self._days: dict[str, dict[str, str]] = {}

    def take(self, node: Node) -> bool:
        """False if the node must wait."""
        recipe = self._plan.recipes[node.name]
        stamp, is_built = stamp_for(recipe, self._stamps), node.name in self._stamps
        if not node.reads & self._later and is_built and self._stamps.get(recipe.mark) == stamp:
            return True
        has_days = bool(node.day) and self._changes.was_done(_work_of(node))
        if node.reads & self._later or (has_days and node.reads & self._whole):
            self._later.add(node.name)
            return False
        self._stamps[recipe.mark] = stamp
        if not node.day:
            self._whole.add(node.name)
        elif not self._choose_days(node) and is_built:
            # It keeps its own stamp, so what reads it is not built again either.
            self._session.stamp({recipe.mark: stamp})
            self._changes.mark_done([_work_of(node)])
            return True
        self._stamps[node.name] = stamp
        self._nodes.append(node)
        return True

    def _choose_days(self, node: Node) -> bool:
        """Whether it has any to redo."""
        work = _work_of(node)
        redo = self._changes.to_redo(work)
        if redo is None:
            self._changes.forget(work)
            if node.materialized == "incremental":
                self._session.connection.execute(f"drop table if exists {node.name}")
        elif node.materialized == "incremental":
            own = {node.name: work.dating.is_among(redo.days)}
            self._days[node.name.partition(".")[2]] = redo.conditions | own
        self._changes.log(node.name, None if redo is None else redo.days)
        return redo is None or bool(redo.days)

    def build(self) -> dict[str, float]:
        session, plan, seconds = self._session, self._plan, dict[str, float]()
        marks = {node.name: {node.name, plan.recipes[node.name].mark} for node in self._nodes}
        session.unstamp(mark for each in marks.values() for mark in each)
        for is_own in (False, True):
            group = [node for node in self._nodes if node.is_own == is_own]
            variables = {"changed_days": self._days} if self._days and not is_own else None
            results = run_nodes(session, plan, group, variables)
            done = [n for n in group if n.name in results and results[n.name].status == "success"]
            session.stamp({mark: self._stamps[mark] for n in done for mark in marks[n.name]})
            self._changes.mark_done(_work_of(node) for node in done if node.day)
            if len(done) < len(group):
                failed = [name for name, result in results.items() if result.status == "error"]
                causes = [f"{plan.nodes[name].path}: {results[name].message}" for name in failed]
                raise NegawattError("\n".join(["The results could not be built.", *causes]))
            seconds |= {node.name: results[node.name].seconds for node in done}
        return seconds
