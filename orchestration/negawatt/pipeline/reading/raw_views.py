"""`raw.<feed>`: for each key, its rows in the latest load that has it.

Of one run's loads the latest is the last by path, unless the feed's rows say which is newer.
"""

import glob

from negawatt.common import bundle
from negawatt.common.database import identifier, literal
from negawatt.feeds import Feed
from negawatt.pipeline.session import Session
from negawatt.store.ledger import Ledger
from negawatt.store.scans import SCANNED_FEED, Scans

_VIEW = """
    create or replace view raw.{feed} as
    with loaded as not materialized ({loaded})
    select loaded.* from loaded {replaced}
"""
_LOADED = """
    select history.*, loads.file, loads.precedence, loads.batch_id
    from ({history}) as history
    join (from work.run.loads where state = 'current') as loads using (load_id)
"""
# A query of some days reads only those days of the later loads too, if `=` joins the times.
_REPLACED = """
    left join (
        select {key}, max(precedence) as precedence from loaded
        where load_id between {first} and {last} and load_id in ({load_ids}) group by all
    ) as later on {same_key}
    where later.precedence is null or later.precedence <= loaded.precedence
"""
_NEWEST = """
    join (
        select load_id, max(precedence) over (partition by batch_id) as batch_precedence
        from work.run.loads where state = 'current' and feed = {feed}
    ) as batches using (load_id)
    qualify precedence = first_value(precedence) over (
        partition by {key} order by batch_precedence desc, {recency} desc, precedence desc
    )
"""
# Each day's file is of later times than all before it, and so replaces nothing.
_OVERLAPPING = """
    select load_id, has_blanks from (
        select load_id, precedence, min({time}) as first, max({time}) as last,
            count({time}) < count(*) as has_blanks
        from ({loaded}) group by all
    )
    window earlier as (order by precedence rows between unbounded preceding and 1 preceding)
    qualify has_blanks or (first <= max(last) over earlier and last >= min(first) over earlier)
"""


def present_feed(session: Session, ledger: Ledger, feed: Feed) -> str:
    """Makes the view if it is out of date, and gives the stamp of its rows.

    The view may name files by their paths, which change when a workspace is copied or moved. Its
    rows do not, so nothing that reads it is built again.
    """
    current = [
        (number, load.sha256, ledger.precedence[number], ledger.file_of(number))
        for number, load in ledger.loads.items()
        if load.feed == feed.name and ledger.counts(number)
    ]
    load_ids = [load[0] for load in sorted(current, key=lambda load: load[2])]
    history = f"from store.history.{feed.name}"
    scans = Scans(session.connection, session.workspace.kept_files)
    if feed.name == SCANNED_FEED and (scanned := scans.rows(load_ids)):
        history += f" union all by name {scanned}"
    loaded = _LOADED.format(history=history)
    batches = ledger.batches() if feed.recency else {}
    order = (_NEWEST, [batches.get(number) for number in load_ids])
    folder = literal(glob.escape(str(scans.folder)))[1:-1]
    stamp = bundle.digest(
        _VIEW, _REPLACED, _OVERLAPPING, loaded.replace(folder, ""), feed, current, order
    )
    marks = {f"raw.{feed.name}": stamp, f"view of raw.{feed.name}": bundle.digest(loaded)}
    if not marks.items() <= session.stamps.items():
        replaced = "" if feed.merged_in_dbt else _replaced(session, feed, loaded, load_ids[1:])
        session.connection.execute(_VIEW.format(feed=feed.name, loaded=loaded, replaced=replaced))
        session.stamp(marks)
    return stamp


def _replaced(session: Session, feed: Feed, loaded: str, later: list[int]) -> str:
    """A join that leaves out the rows which one of the `later` loads replaces."""
    key = list(map(identifier, feed.stored_names(feed.replace_key)))
    if later and feed.recency:
        return _NEWEST.format(feed=literal(feed.name), key=", ".join(key), recency=feed.recency)
    equals = dict.fromkeys(key, "is not distinct from")
    if later and feed.key_time:
        query = _OVERLAPPING.format(time=identifier(feed.key_time), loaded=loaded)
        has_blanks = dict(session.connection.execute(query).fetchall())
        later = list(has_blanks)
        if not any(has_blanks.values()):
            equals[identifier(feed.key_time)] = "="
    if not later:
        return ""
    return _REPLACED.format(
        key=", ".join(key),
        first=min(later),
        last=max(later),
        load_ids=", ".join(map(str, later)),
        same_key=" and ".join(f"loaded.{name} {equals[name]} later.{name}" for name in key),
    )
