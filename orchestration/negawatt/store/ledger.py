"""The journal of what was loaded from where, and which loads count today."""

from collections import defaultdict
from dataclasses import dataclass, field
from enum import StrEnum

from negawatt.common.database import Connection, records
from negawatt.feeds import all_feeds

_INSERT_LOADS = f"insert into store.ledger.loads select {', '.join(['unnest(?)'] * 8)}"
_INSERT_ENTRIES = (
    "insert into store.ledger.entries "
    "select unnest(?), now()::timestamp, unnest(?), unnest(?), unnest(?)"
)


class Action(StrEnum):
    LOADED = "loaded"  # this content now stands at this path, and wins over earlier loads
    COPIED = "copied"  # content that already counts turned up at a second path
    REREAD = "reread"  # the bytes just dropped, under another format.toml; they keep their rank
    UPGRADED = "upgraded"  # the bytes just dropped, as a later release reads them, in their place
    DROPPED = "dropped"  # this path no longer vouches for the content: renamed, replaced or reread
    RETRACTED = "retracted"  # withdrawn by the user
    RESTORED = "restored"  # a retraction undone; the load has its old rank again


Entry = tuple[Action, str, int]
"""What happened, at which path, to which load."""


@dataclass(frozen=True)
class Load:
    load_id: int
    feed: str
    sha256: str
    format_options: str
    size_bytes: int
    layout: str
    row_count: int
    notes: str
    """A JSON list of the reader's warnings."""


@dataclass
class Ledger:
    """The journal replayed. Paths are relative to the inbox, with forward slashes."""

    connection: Connection
    loads: dict[int, Load] = field(default_factory=dict)
    precedence: dict[int, int] = field(default_factory=dict)
    """For each load, the entry that last put it on top. The highest wins a key."""
    holders: dict[int, list[str]] = field(default_factory=dict)
    """For each load, the paths that vouch for it. It counts while there is one."""
    versions: dict[str, list[int]] = field(default_factory=dict)
    """For each path, the loads that have stood there, oldest first."""
    first_path: dict[int, str] = field(default_factory=dict)
    retracted: set[int] = field(default_factory=set)
    _by_content: dict[tuple[str, str], list[Load]] = field(default_factory=dict)
    _has_batch: bool = False
    _last_dropped: int = 0
    _first_reading: dict[int, int] = field(default_factory=dict)
    """For a load of bytes that were read again, the load with which they came."""
    _entry_count: int = 0
    _unwritten_loads: list[Load] = field(default_factory=list)
    _unwritten_entries: list[tuple[int, str, str, int]] = field(default_factory=list)

    @classmethod
    def open(cls, connection: Connection) -> "Ledger":
        ledger = cls(connection)
        for row in records(connection, "select * from store.ledger.loads order by load_id"):
            ledger._index(Load(**row))
        for action, file, load_id in connection.execute(
            "select action, file, load_id from store.ledger.entries order by entry_id"
        ).fetchall():
            ledger._apply(Action(action), file, load_id)
        return ledger

    @property
    def next_load_id(self) -> int:
        return len(self.loads) + 1

    def find(self, feed: str, sha256: str, format_options: str) -> Load | None:
        readings = reversed(self.readings_of(feed, sha256))
        return next((load for load in readings if load.format_options == format_options), None)

    def readings_of(self, feed: str, sha256: str) -> list[Load]:
        """The loads of these bytes: one for each `format.toml` and release that read them anew."""
        return self._by_content.get((feed, sha256), [])

    def retract(self, file: str) -> list[Load]:
        """Withdraws every version of the file that counts, wherever else its bytes stand.

        A file that has moved is retracted where it is now.
        """
        versions = {} if self.moved_to(file) else self._history(file)
        held = {
            number: path
            for number, path in versions.items()
            if path in self.holders[number] or (path != file and self.counts(number))
        }
        self.record([(Action.RETRACTED, path, number) for number, path in held.items()])
        return [self.loads[number] for number in held]

    def restore(self, file: str) -> list[Load]:
        """Undoes the file's retraction. Of a list, only its last version may count again."""
        versions = self._history(file)
        if versions and all_feeds()[self.loads[self.versions[file][-1]].feed].is_list:
            versions = {self.versions[file][-1]: file}
        withdrawn = {number: path for number, path in versions.items() if number in self.retracted}
        self.record([(Action.RESTORED, path, number) for number, path in withdrawn.items()])
        return [self.loads[number] for number in withdrawn]

    def moved_to(self, file: str) -> str | None:
        """Where the file's last version counts, if that is no longer at this path."""
        paths = [
            path
            for number in self.versions.get(file, [])[-1:]
            for same in self._same_bytes(number)
            for path in self.holders[same]
        ]
        return paths[-1] if paths and file not in paths else None

    def _history(self, file: str) -> dict[int, str]:
        """Each version of the file and where it stood, with those from before it was moved.

        An earlier version that was filed away under a name of its own is another file.
        """
        stood_at = defaultdict(set)
        for path, numbers in self.versions.items():
            for number in numbers:
                stood_at[number].add(path)
        found = dict.fromkeys(self.versions.get(file, []), file)
        paths, pending = {file}, list(found)
        while pending:
            same = self._same_bytes(pending.pop())
            others = set().union(*(stood_at[number] for number in same)) - paths
            paths |= others
            for path in sorted(others):
                stood = self.versions[path]
                last = max(at for at, number in enumerate(stood) if number in same)
                earlier = [n for n in stood[: last + 1] if n not in found and stood_at[n] <= paths]
                found |= dict.fromkeys(earlier, path)
                pending += earlier
        return found

    def _same_bytes(self, load_id: int) -> list[int]:
        load = self.loads[load_id]
        return [each.load_id for each in self.readings_of(load.feed, load.sha256)]

    def counts(self, load_id: int) -> bool:
        return bool(self.holders.get(load_id))

    def file_of(self, load_id: int) -> str:
        return (self.holders.get(load_id) or [self.first_path[load_id]])[0]

    def state_of(self, load_id: int) -> str:
        if self.counts(load_id):
            return "current"
        return "retracted" if load_id in self.retracted else "replaced"

    def batches(self) -> dict[int, int]:
        """For each load, the first load of the run in which its file came."""
        found = """
            select load_id, coalesce(first_load_id, load_id) from store.ledger.loads
            asof left join store.ledger.batches on load_id >= first_load_id"""
        made = dict(self.connection.execute(found).fetchall())
        return {number: made[self._first_reading.get(number, number)] for number in made}

    def discard_unfinished(self, feed: str) -> None:
        """Removes rows of a load that never reached the ledger: refused, or cut short."""
        self.connection.execute(
            f"delete from store.history.{all_feeds()[feed].name} where load_id >= ?",
            [self.next_load_id],
        )

    def record(self, entries: list[Entry], new: Load | None = None) -> None:
        """Writes the entries, and the load they bring, together or not at all."""
        self.add(entries, new)
        self.commit()

    def add(self, entries: list[Entry], new: Load | None = None) -> None:
        """Like `record`, but only the next `commit` writes them."""
        if new is not None:
            self._index(new)
            self._unwritten_loads.append(new)
        for action, file, load_id in entries:
            self._apply(action, file, load_id)
            self._unwritten_entries.append((self._entry_count, action.value, file, load_id))

    def commit(self) -> None:
        """Writes all that was added, or none of it. The loads' rows must be stored by now."""
        loads = [tuple(vars(load).values()) for load in self._unwritten_loads]
        if not (entries := self._unwritten_entries) and not loads:
            return
        self.connection.begin()
        for insert, rows in ((_INSERT_LOADS, loads), (_INSERT_ENTRIES, entries)):
            if rows:
                self.connection.execute(insert, list(map(list, zip(*rows, strict=True))))
        if loads and not self._has_batch:
            self.connection.execute("insert into store.ledger.batches values (?)", loads[0][:1])
            self._has_batch = True
        self.connection.commit()
        self._unwritten_loads, self._unwritten_entries = [], []

    def _index(self, load: Load) -> None:
        self.loads[load.load_id] = load
        self._by_content.setdefault((load.feed, load.sha256), []).append(load)

    def _apply(self, action: Action, file: str, load_id: int) -> None:
        self._entry_count += 1
        self.first_path.setdefault(load_id, file)
        holders = self.holders.setdefault(load_id, [])
        if action is Action.RETRACTED:
            holders.clear()
            self.retracted.add(load_id)
        elif action is Action.DROPPED:
            holders.remove(file)
            self._last_dropped = load_id
        elif action is Action.RESTORED:
            holders.append(file)
            self.retracted.discard(load_id)
        else:
            stood, old = self.versions.setdefault(file, []), self._last_dropped
            if action is Action.UPGRADED:
                stood[:] = [load_id if number == old else number for number in stood]
            else:
                stood.append(load_id)
            if file not in holders:
                holders.append(file)
            if action is Action.LOADED:
                self.precedence[load_id] = self._entry_count
            elif action in (Action.REREAD, Action.UPGRADED):
                self.precedence[load_id] = self.precedence[old]
                self._first_reading[load_id] = self._first_reading.get(old, old)
