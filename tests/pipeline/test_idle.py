"""A model is spared only if its own SQL shows that it can have no rows."""

from itertools import product

import pytest

from negawatt.common.database import connect, scalar
from negawatt.pipeline.skipping.empty_queries import empty_when, holds
from support.desk import Desk
from support.marts import assert_same_marts
from support.portfolio import AS_OF, write_portfolio

# Each query, and the sets of empty tables for which it must be seen to have no rows.
QUERIES = {
    "select * from s.a": {"a", "ab"},
    "select * from s.a join s.b using (x)": {"a", "b", "ab"},
    "select * from s.a, s.b": {"a", "b", "ab"},
    "select * from s.a left join s.b using (x)": {"a", "ab"},
    "select * from s.a anti join s.b using (x)": {"a", "ab"},
    "select * from s.a right join s.b using (x)": {"ab"},
    "select * from s.a full join s.b using (x)": {"ab"},
    "select * from s.a positional join s.b": set(),
    "select x from s.a union all select x from s.b": {"ab"},
    "select x from s.a union all select 1": set(),
    "select x, count(*) from s.a group by x": {"a", "ab"},
    "select x, count(*) from s.a group by all": {"a", "ab"},
    "select count(*) from s.a group by all": set(),
    "select count(*) from s.a group by rollup (x)": set(),
    "select coalesce(max(x), 0) + 1 from s.a": set(),
    "select geomean(x) from s.a": set(),
    "select sum(count(*)) over () from s.a": set(),
    "select 1 from s.a having true": set(),
    "select sum(x) over (), (select max(x) from s.b) from s.a": {"a", "ab"},
    "with a as (select 1), c as (from s.b) select * from a join c on true": {"b", "ab"},
    "with c as (from s.a) select * from (with c as (select 1) from c)": set(),
    "with recursive c as (select 1 as x union select x from c join s.a using (x)) from c": set(),
    "this is no query": set(),
}


@pytest.mark.parametrize(("sql", "expected"), QUERIES.items())
def test_emptiness_is_claimed_only_where_the_database_agrees(sql, expected):
    claimed = set()
    for empty in map("".join, product(("", "a"), ("", "b"))):
        if holds(empty_when(sql), lambda name, empty=empty: name.removeprefix("s.") in empty):
            claimed.add(empty)
            with connect() as connection:
                connection.execute("create schema s")
                for table in "ab":
                    rows = f"select 1 as x where {table not in empty}"
                    connection.execute(f"create table s.{table} as {rows}")
                assert scalar(connection, f"select count(*) from ({sql})") == 0
    assert claimed == expected


@pytest.mark.long
def test_the_marts_are_the_same_whether_or_not_idle_models_are_spared(tmp_path):
    built, spared = (write_portfolio(Desk(tmp_path / name)) for name in ("built", "spared"))
    Desk(tmp_path / "first").build()  # leaves the notes
    built.set(skip_idle_models=False)

    whole, quick = built.build(as_of=AS_OF), spared.build(as_of=AS_OF)

    assert "marts.prd_days" in whole.keys() - quick.keys()
    assert "marts.economic_settlement_days" in quick
    assert_same_marts(built, spared)
