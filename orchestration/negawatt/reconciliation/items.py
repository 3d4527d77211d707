"""Which of our items each line of a bill stands for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from negawatt.common.database import Connection, scalar
from negawatt.common.errors import NegawattError, nearest
from negawatt.ingest.cells.text import code, trimmed

ITEMS = (
    *("economic_da_credit", "economic_rt_credit", "economic_make_whole"),
    *("economic_deviation_charge", "emergency_energy_credit", "emergency_make_whole"),
    *("special_member_annual_fee", "special_member_payment_fee"),
    *("capacity_credit", "capacity_deficiency_charge", "capacity_event_charge"),
    *("capacity_test_charge", "capacity_non_performance_charge", "capacity_bonus_credit"),
    *("prd_credit", "prd_commitment_penalty", "prd_event_penalty", "prd_test_penalty"),
    *("prd_non_performance_charge", "prd_bonus_credit"),
)


@dataclass(frozen=True)
class _Match:
    """Their lines and our items that are compared as one total."""

    lines: frozenset[str]
    items: frozenset[str]


def match_items(connection: Connection, mapped: Mapping[str, Sequence[str]]) -> set[str]:
    """Fills the table `item_names`, which gives each of our items in the file the name under which
    it is compared, and gives `theirs` those names and our signs. Returns the unknown lines."""
    ours = {*ITEMS, *scalar(connection, "select coalesce(list(distinct item), []) from amounts")}
    stands_for = {item: [item] for item in ours}
    for line, items in mapped.items():
        _check(line, items, ours)
        as_read = scalar(
            connection, f"select {code('name')} from (select {trimmed('?')} as name)", [line]
        )
        stands_for[as_read] = list(items)
    lines = set(scalar(connection, "select list(distinct item) from theirs")) - {None}
    for line in (line for line in lines if stands_for.get(line, [""])[0].startswith("-")):
        connection.execute("update theirs set amount_usd = -amount_usd where item = ?", [line])
    for match in _matches({line: stands_for[line] for line in lines if line in stands_for}):
        name = " + ".join(sorted(match.lines))
        connection.execute("update theirs set item = ? where item in ?", [name, [*match.lines]])
        connection.execute("insert into item_names select unnest(?), ?", [[*match.items], name])
    return lines - stands_for.keys()


def _check(line: str, items: Sequence[str], ours: set[str]) -> None:
    for item in (item.removeprefix("-") for item in items):
        if item not in ours:
            raise NegawattError(f"format.toml: we have no item {item!r}. {nearest(item, ours)}")
    if len({item.startswith("-") for item in items}) != 1:
        raise NegawattError(
            f"format.toml: {line!r} needs one item or more, all with a minus sign or all without."
        )


def _matches(stands_for: Mapping[str, Sequence[str]]) -> list[_Match]:
    """Lines that share an item are compared together, so that it is counted once."""
    matches: list[_Match] = []
    for line, named in stands_for.items():
        match = _Match(frozenset([line]), frozenset(item.removeprefix("-") for item in named))
        for other in [other for other in matches if other.items & match.items]:
            matches.remove(other)
            match = _Match(match.lines | other.lines, match.items | other.items)
        matches.append(match)
    return matches
