"""Presents, as `run.contested_rows`, the rows in force that another load calls into question.

`raw.<feed>` shows only the rows that won, so the staging checks cannot find these for themselves.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any

import pyarrow as pa

from negawatt.common import bundle
from negawatt.common.database import Connection, identifier, literal, records
from negawatt.feeds import Column, Feed, Kind, all_feeds
from negawatt.feeds.naming import first_day_of, named_by
from negawatt.pipeline.session import Session
from negawatt.store.ledger import Ledger

_Row = dict[str, Any]
_SCHEMA = pa.schema(
    dict.fromkeys(("reason", "feed", "file", "other_file", "doubted", "seen"), pa.string())
    | dict.fromkeys(("held_kind", "held_id", "zone", "event_id"), pa.string())
    | {"start_date": pa.date32(), "end_date": pa.date32(), "line": pa.int64()}
    | {"cancels": pa.bool_()}
)
_TOLERANCE = 0.01
"""Numbers that differ by no more than this share are the same number, rounded two ways."""
_UNORDERED = {
    "acceptances": "false",
    "lmp": "won.lmp_usd_per_mwh <> lost.lmp_usd_per_mwh and lost.is_verified is not false",
    "submissions": "won.recency = lost.recency"
    " or lost.decided_on is null and lost.status not in ('pending', 'disputed')",
}
"""When two rows that differ are in doubt, where that is not always. Any acceptance will do, an
unverified price is only an estimate, and a filing's dates order it unless a decision has none."""
_PUBLISHED_SERIES = ("lmp", "weather", "zone_load", "fuel_prices")
"""Their publishers withdraw nothing by leaving it out of a download."""
_MOVE_NO_MONEY = {
    *("address", "auction_resource", "business_segment", "contact", "is_verified", "name", "note"),
    *("build_year", "retrofit_year", "pjm_reference", "pai_description"),
}


def contested_rows(session: Session, ledger: Ledger) -> pa.Table:
    connection, batches = session.connection, ledger.batches()
    rows: list[_Row] = []
    for feed in (feed for feed in all_feeds().values() if not feed.merged_in_dbt):
        differing = _differing(session, feed, _groups(ledger, feed, batches.__getitem__))
        rows += _disagreeing(connection, ledger, feed, differing)
        if not feed.is_list and feed.name not in _PUBLISHED_SERIES:
            rows += _left_behind(connection, ledger, feed, _groups(ledger, feed, ledger.file_of))
    rows += _replaced_commitments(connection, ledger)
    return pa.Table.from_pylist(rows, _SCHEMA)


def _groups(ledger: Ledger, feed: Feed, shared: Callable[[int], object]) -> list[list[int]]:
    """The feed's loads that count and have something in common with another, earliest first."""
    groups = defaultdict(list)
    for number in sorted(ledger.loads, key=ledger.precedence.__getitem__):
        if ledger.loads[number].feed == feed.name and ledger.counts(number):
            groups[shared(number)].append(number)
    return [group for group in groups.values() if len(group) > 1]


def _in_groups(rows: str, groups: list[list[int]]) -> str:
    """Those loads' rows, each with the last load of its group."""
    values = ", ".join(f"({number:d}, {group[-1]:d})" for group in groups for number in group)
    return f"(from {rows} join (values {values}) as grouped (load_id, last_id) using (load_id))"


def _compared(feed: Feed) -> list[Column]:
    return [c for c in feed.columns if c.name not in {*feed.key, *_MOVE_NO_MONEY}]


def _differing(session: Session, feed: Feed, batches: list[list[int]]) -> list[list[int]]:
    """The batches in which two loads give different rows for one key.

    Loads never change, so each batch is looked at once, and a day's run reads no earlier day's.
    """
    if not (compared := _compared(feed)):
        return []
    key = ", ".join(map(identifier, feed.stored_names(feed.replace_key)))
    cells = [*feed.stored_names(feed.key), *(column.stored_name for column in compared)]
    content = f"hash({', '.join(map(identifier, cells))})"
    marked = {f"differs {bundle.digest(batch, key, content)}": batch for batch in batches}
    if new := {mark: batch for mark, batch in marked.items() if mark not in session.stamps}:
        query = f"""
            select distinct last_id
            from {_in_groups(f"store.history.{feed.name}", list(new.values()))}
            group by last_id, {key}
            having min(load_id) < max(load_id) and min({content}) < max({content})"""
        found = {number for (number,) in session.connection.execute(query).fetchall()}
        session.stamp({mark: str(batch[-1] in found) for mark, batch in new.items()})
    return [batch for mark, batch in marked.items() if session.stamps[mark] == "True"]


def _disagreeing(
    connection: Connection, ledger: Ledger, feed: Feed, batches: list[list[int]]
) -> Iterator[_Row]:
    """Rows that replaced different ones from another file of the same run, by their path alone."""
    if not batches:
        return
    compared = _compared(feed)
    replaces = _same(feed, feed.replace_key, "won")
    seen = " ".join(f"when {_differs(column)} then {_worded(column)}" for column in compared)
    zeros = [f"0 in (twin.{name}, lost.{name})" for name in _numbers(compared)]
    shown, loaded = (
        _in_groups(f"(select *, {feed.recency or 0} as recency from {schema}.{feed.name})", batches)
        for schema in ("raw", "store.history")
    )
    differing = f"""
        with shown as {shown}
        select distinct
            won.*, lost.load_id as other_id,
            coalesce({" or ".join(zeros) or "false"}, true) as cancels,
            case when twin.line is null then 'This file lacks its line ' || lost.line {seen} end
                as seen
        from {loaded} as lost
        join shown as won
            on won.last_id = lost.last_id and won.load_id <> lost.load_id and {replaces}
        left join shown as twin on twin.load_id = won.load_id and {_same(feed, feed.key, "twin")}
        where seen is not null and won.line = coalesce(twin.line, won.line)
            and ({_UNORDERED.get(feed.name, "true")})"""
    named = named_by(feed, "differing", for_each="load_id, other_id, cancels")
    for row in records(
        connection,
        f"""
        with differing as materialized ({differing})
        select named.*, min(seen) as seen
        from ({named}) as named join differing using (load_id, other_id, line) group by all""",
    ):
        yield _about(ledger, feed, "disagree", row, row["other_id"])


def _replaced_commitments(connection: Connection, ledger: Ledger) -> Iterator[_Row]:
    """Commitments that replaced different ones from an earlier run's file, which still counts."""
    feed, batches = all_feeds()["capacity_commitments"], ledger.batches()
    if not (groups := _groups(ledger, feed, lambda _: feed.name)):
        return
    compared = [feed.column("ucap_mw"), feed.column("price")]
    seen = " ".join(f"when {_differs(column)} then {_worded(column)}" for column in compared)
    replacing = f"""
        select twin.*, lost.load_id as other_id, case {seen} end as seen
        from {_in_groups(f"store.history.{feed.name}", groups)} as lost
        join raw.{feed.name} as twin
            on twin.load_id <> lost.load_id and {_same(feed, feed.key, "twin")}
        where seen is not null"""
    each = "load_id, other_id, seen, own_line"
    named = named_by(feed, f"(select *, line as own_line from ({replacing}))", for_each=each)
    for row in records(connection, named):
        if batches[row["load_id"]] != batches[row["other_id"]]:
            yield _about(ledger, feed, "replaced", row, row["other_id"])


def _left_behind(
    connection: Connection, ledger: Ledger, feed: Feed, versions: list[list[int]]
) -> Iterator[_Row]:
    """Rows of a file's earlier version that its last version leaves out.

    A name that is used again for other days leaves nothing behind, and nor does a file that rolls
    on, dropping its oldest days as it gains later ones.
    """
    if not versions:
        return
    day = first_day_of(feed)
    left = f"""
        with spans as (
            select load_id, min({day}) as first_day, max({day}) as last_day
            from {_in_groups(f"store.history.{feed.name}", versions)} group by load_id
        )
        select given.* from {_in_groups(f"raw.{feed.name}", versions)} as given
        join spans as own on given.load_id = own.load_id
        join spans as saved on given.last_id = saved.load_id
        where given.load_id <> given.last_id {"and mw <> 0" if feed.name == "dispatch" else ""}
            and own.first_day <= saved.last_day and own.last_day >= saved.first_day
            and not ({day} < saved.first_day and saved.last_day > own.last_day)"""
    for row in records(connection, named_by(feed, f"({left})", for_each="load_id")):
        yield _about(ledger, feed, "left_behind", row, row["load_id"])


def _about(ledger: Ledger, feed: Feed, reason: str, row: _Row, other_id: int) -> _Row:
    own, other = ledger.loads[row["load_id"]], ledger.loads[other_id]
    return row | {
        "reason": reason,
        "feed": feed.name,
        "file": ledger.file_of(own.load_id),
        "other_file": ledger.file_of(other_id),
        "doubted": f"{own.sha256} {other.sha256}",
    }


def _same(feed: Feed, names: tuple[str, ...], alias: str) -> str:
    stored = map(identifier, feed.stored_names(names))
    return " and ".join(f"{alias}.{name} is not distinct from lost.{name}" for name in stored)


def _numbers(columns: list[Column]) -> list[str]:
    return [identifier(column.name) for column in columns if column.kind is Kind.NUMBER]


def _differs(column: Column) -> str:
    """A value that fills the other file's blank contradicts nothing."""
    won, lost = (f"{alias}.{identifier(column.stored_name)}" for alias in ("twin", "lost"))
    unequal = f"{won} <> {lost}"
    if column.kind is Kind.NUMBER:
        unequal = f"abs({won} - {lost}) > {_TOLERANCE} * greatest(abs({won}), abs({lost}))"
    return f"{lost} is not null and coalesce({unequal}, true)"


def _worded(column: Column) -> str:
    name = identifier(column.stored_name)
    return (
        f"{literal(column.stored_name + ' is ')} || coalesce(twin.{name}::varchar, 'blank')"
        f" || ' here and ' || lost.{name} || ' on its line ' || lost.line"
    )
