"""The one table of changed days, and what a model, check or test must redo because of it.

`run.changed_days` has a row for each relation and day, with the *turn* on which that day's rows
last changed. A turn is a number that only rises. A row with no day stands for all days. Whatever
works by day remembers the turn on which it was last done, and redoes the days that changed since.
"""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from negawatt.common.database import scalar
from negawatt.pipeline.plan import Plan
from negawatt.pipeline.session import Session
from negawatt.pipeline.skipping.days import DATING_COLUMNS, Dating, Days, Reach, widened

_TABLES = """
    create table if not exists run.changed_days (relation text, day date, content text, turn int);
    create table if not exists run.load_days (load_id int, day date)
"""
_COMPARE = """
    merge into run.changed_days as known
    using (
        select coalesce(now.day, known.day) as day, now.content
        from ({contents}) as now
        full join (from run.changed_days where relation = $relation) as known
            on now.day is not distinct from known.day
        where now.content is distinct from known.content
    ) as found on known.relation = $relation and known.day is not distinct from found.day
    when matched then update set content = found.content, turn = $turn
    when not matched then insert values ($relation, found.day, found.content, $turn)
"""
_LOG = """
    merge into run.changed_days as known using (select unnest($days::date[]) as day) as found
    on known.relation = $relation and known.day is not distinct from found.day
    when matched then update set turn = $turn
    when not matched then insert values ($relation, found.day, null, $turn)
"""
# These feeds are too large to hash. A load never changes, so a day is known by its loads.
_KNOWN_BY_LOADS = {
    "raw.lmp": "store.history.lmp",
    "raw.meter": "(from store.history.meter union all by name from store.history.meter_times)",
}


@dataclass(frozen=True)
class Work:
    """A model, check or test that goes by day."""

    name: str
    code: str
    dating: Dating
    reads: frozenset[str]
    around: Mapping[str, Reach | str] = field(default_factory=dict)
    """Of the relations whose other days it reads, how many, or the model that says."""


@dataclass(frozen=True)
class Redo:
    days: Days
    conditions: dict[str, str]
    """For each dated relation that the work reads, SQL for the rows that those days need."""


class ChangedDays:
    def __init__(self, session: Session, plan: Plan) -> None:
        self._session, self._plan = session, plan
        self._is_on = session.request.engine == "duckdb"
        self._datings: dict[str, Dating | None] = {}
        session.work.execute(_TABLES)
        self._turn = int(
            scalar(session.work, "select coalesce(max(turn), 0) from run.changed_days")
        )

    def was_done(self, work: Work) -> bool:
        return self._is_on and self._last_done(work) is not None

    def to_redo(self, work: Work) -> Redo | None:
        """None is every day. Whatever it reads must be built, or go by day and be logged."""
        if not self._is_on or (last := self._last_done(work)) is None:
            return None
        turn, reaches_then = last
        reaches, changed, conditions = self._reaches(work), set[date](), {}
        for relation, days in self._since(turn, work).items():
            if None in days:
                return None
            # A row that is gone may have reached further than any that is left.
            before, after = map(max, reaches[relation], reaches_then.get(relation, (0, 0)))
            changed |= widened(frozenset(days), after, before)
        for relation, reach in reaches.items():
            if dating := self._dating(relation):
                conditions[relation] = dating.is_among(widened(frozenset(changed), *reach))
        return Redo(frozenset(changed), conditions)

    def log(self, relation: str, days: Days | None) -> None:
        """Before a model that goes by day is built, so that a failure hides nothing."""
        if days is None or days:
            self._write(_LOG, relation=relation, days=list(days or [None]))

    def mark_done(self, works: Iterable[Work]) -> None:
        done = {}
        for work in works if self._is_on else ():
            for relation in self._inputs(work):
                self._compare(relation)
            done[f"days of {work.name}"] = json.dumps([work.code, self._turn, self._reaches(work)])
        self._session.stamp(done)

    def forget(self, work: Work) -> None:
        self._session.unstamp([f"days of {work.name}"])

    def _last_done(self, work: Work) -> tuple[int, dict[str, Reach]] | None:
        code, turn, reaches = json.loads(
            self._session.stamps.get(f"days of {work.name}", "[0,0,0]")
        )
        return (turn, reaches) if code == work.code else None

    def _inputs(self, work: Work) -> list[str]:
        """A change in what only the code decides, such as a seed, is a change of code."""
        return sorted(work.reads.difference(self._plan.constants, work.around.values()))

    def _since(self, turn: int, work: Work) -> dict[str, list[Any]]:
        for relation in (inputs := self._inputs(work)):
            self._compare(relation)
        found = """
            select relation, list(day) from run.changed_days
            where relation in $inputs and turn > $turn group by relation"""
        asked = {"inputs": inputs or [""], "turn": turn}
        return dict(self._session.work.execute(found, asked).fetchall())

    def _reaches(self, work: Work) -> dict[str, Reach]:
        reaches = {}
        for relation in self._inputs(work):
            declared = work.around.get(relation, (0, 0))
            if isinstance(declared, str):
                asked = f"select days_before, days_after from {declared}"
                declared = (self._session.connection.execute(asked).fetchall() or [(0, 0)])[0]
            reaches[relation] = work.dating.reach_of(
                self._dating(relation) or work.dating, declared
            )
        return reaches

    def _dating(self, relation: str) -> Dating | None:
        if (node := self._plan.nodes.get(relation)) and node.day:
            return Dating(node.day)
        if relation not in self._datings:
            columns = self._session.connection.sql(f"from {relation}").columns
            found = (Dating(name) for name in DATING_COLUMNS if name in columns)
            self._datings[relation] = next(found, None)
        return self._datings[relation]

    def _compare(self, relation: str) -> None:
        """Logs the days whose rows are not as they were. A model that goes by day logs its own."""
        session, mark = self._session, f"compared {relation}"
        node = self._plan.nodes.get(relation)
        if (node and node.day) or session.stamps.get(mark) == session.stamps[relation]:
            return
        self._write(_COMPARE.format(contents=self._contents(relation)), relation=relation)
        session.stamp({mark: session.stamps[relation]})

    def _write(self, statement: str, **values: object) -> None:
        """Takes a new turn, if there is anything to write."""
        connection = self._session.connection
        [(count,)] = connection.execute(statement, values | {"turn": self._turn + 1}).fetchall()
        self._turn += bool(count)

    def _contents(self, relation: str) -> str:
        """A hash of each day's rows. The columns count as rows with no day.

        Hashing the hash keeps related values from cancelling.
        """
        dating = self._dating(relation)
        day, rows = f"{dating.column if dating else 'null'}::date", f"from {relation}"
        if relation in _KNOWN_BY_LOADS:
            feed = relation.removeprefix("raw.")
            loads = f"(from run.loads where feed = '{feed}' and state = 'current')"
            new = f"select list(load_id) from {loads} anti join run.load_days using (load_id)"
            if load_ids := scalar(self._session.connection, new):
                self._session.connection.execute(f"""
                    insert into run.load_days select distinct load_id, {day}
                    from {_KNOWN_BY_LOADS[relation]}
                    where load_id >= {min(load_ids):d} and load_id in {load_ids}
                        and {day} is not null""")
            day, rows = "day", f"from {loads} join run.load_days using (load_id)"
        return f"""
            select day, sum(hash(content))::text as content
            from (
                select {day} as day, hash(given) as content from ({rows}) as given
                union all
                select null, hash(column_name, column_type) from (describe {relation})
            )
            group by day"""
