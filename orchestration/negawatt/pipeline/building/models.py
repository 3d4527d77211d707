"""Has dbt build the seeds and models that are out of date."""

from collections.abc import Iterable

from negawatt.common.errors import NegawattError
from negawatt.pipeline.building.engines import Result, run_nodes
from negawatt.pipeline.building.nodes import Node
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session
from negawatt.pipeline.skipping.changed_days import ChangedDays, Redo, Work
from negawatt.pipeline.skipping.days import Dating
from negawatt.pipeline.skipping.idle_models import IdleModels
from negawatt.pipeline.skipping.stamps import require_current, stamp_for


def build_models(session: Session, plan: Plan, nodes: Iterable[Node]) -> dict[str, float]:
    """Takes the nodes parents first, and gives the seconds of each that dbt built."""
    waiting, seconds = list(nodes), dict[str, float]()
    chosen = {node.name for node in waiting}
    outside = {name for node in waiting for name in node.reads} - chosen
    require_current(session, plan, outside)
    changes, idle = ChangedDays(session, plan), IdleModels(session, plan)
    while waiting:
        wave = _Wave(session, plan, changes, idle)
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

    def __init__(
        self, session: Session, plan: Plan, changes: ChangedDays, idle: IdleModels
    ) -> None:
        self._session, self._plan, self._changes, self._idle = session, plan, changes, idle
        self._taken: list[Node] = []
        """All that were out of date, parents first."""
        self._for_dbt: dict[str, Node] = {}
        self._changing: set[str] = set()
        """Those that dbt builds, and the views over them."""
        self._later: set[str] = set()
        self._days: dict[str, dict[str, str]] = {}

    def take(self, node: Node) -> bool:
        """False if the node must wait."""
        stamps, recipe = self._session.stamps, self._plan.recipes[node.name]
        is_built = node.name in stamps
        is_current = is_built and stamps.get(recipe.mark) == stamp_for(recipe, stamps)
        if is_current and not node.reads & (self._later | self._changing):
            return True
        if node.reads & self._later or self._lacks_days(node):
            self._later.add(node.name)
            return False
        self._taken.append(node)
        redo = self._choose_days(node) if node.day else None
        if is_built and redo is not None and not redo.days:
            return True
        if self._idle.is_idle(node, self._changing):
            self._idle.make_empty(node)
            return True
        self._changing.add(node.name)
        # A view shows the new days as it stands.
        if redo is None or not is_built or node.name not in self._idle.views:
            self._for_dbt[node.name] = node
        return True

    def _lacks_days(self, node: Node) -> bool:
        whole = (name for name in node.reads & self._changing if not self._plan.nodes[name].day)
        return bool(node.day) and any(whole) and self._changes.was_done(_work_of(node))

    def _choose_days(self, node: Node) -> Redo | None:
        work = _work_of(node)
        redo = self._changes.to_redo(work)
        if redo is None:
            self._changes.forget(work)
        elif node.materialized == "changed_days":
            own = {node.name: work.dating.is_among(redo.days)}
            self._days[node.name] = redo.conditions | own
        self._changes.log(node.name, None if redo is None else redo.days)
        return redo

    def build(self) -> dict[str, float]:
        session, results = self._session, dict[str, Result]()
        session.unstamp([*self._changing, *(self._plan.recipes[n.name].mark for n in self._taken)])
        self._drop_old_relations()
        days = {name.partition(".")[2]: wanted for name, wanted in self._days.items()}
        for is_own in (False, True):
            group = [node for node in self._for_dbt.values() if node.is_own == is_own]
            variables = {"changed_days": days} if days and not is_own else None
            results |= run_nodes(session, self._plan, group, variables)
            if failed := [name for name, result in results.items() if result.status == "error"]:
                break
        sound = {name: result for name, result in results.items() if result.status == "success"}
        self._stamp(sound)
        if len(sound) < len(self._for_dbt):
            causes = [f"{self._plan.nodes[name].path}: {results[name].message}" for name in failed]
            raise NegawattError("\n".join(["The results could not be built.", *causes]))
        return {name: result.seconds for name, result in sound.items()}

    def _drop_old_relations(self) -> None:
        """Of what is built whole, so that dbt need not know what exists. It is slow to find out."""
        for name, node in self._for_dbt.items():
            if not (node.is_own or name in self._days):
                kind = "view" if name in self._idle.views else "table"
                self._session.connection.execute(f"drop {kind} if exists {name}")

    def _stamp(self, built: dict[str, Result]) -> None:
        """Each node that is now up to date. One whose rows did not change keeps its own stamp."""
        empty = self._idle.take_notes({name: result.sql for name, result in built.items()})
        stamps, done = dict(self._session.stamps), []
        for node in self._taken:
            is_made = node.name in built or node.name not in self._for_dbt
            if is_made and node.reads <= stamps.keys():
                recipe = self._plan.recipes[node.name]
                stamps[recipe.mark] = stamp_for(recipe, stamps)
                stamps.setdefault(node.name, empty.get(node.name, stamps[recipe.mark]))
                done.append(node)
        self._session.stamp(stamps)
        self._changes.mark_done(_work_of(node) for node in done if node.day)
