"""Compares two published warehouses: money and text exactly, other quantities to a millionth."""

import shutil

import pytest

_COLUMNS = """
    select table_name, list((column_name, data_type, comment) order by column_index) as columns
    from duckdb_columns() where schema_name = 'marts' group by all order by all
"""


def assert_same_marts(one, other):
    tables = one.published(_COLUMNS)
    assert tables == other.published(_COLUMNS)
    differing = {}
    for table in tables:
        exact = [f'"{name}"' for name, kind, _ in table["columns"] if kind != "DOUBLE"]
        close = [f'round("{name}", 4)' for name, kind, _ in table["columns"] if kind == "DOUBLE"]
        query = f"from marts.{table['table_name']} order by {', '.join(exact + close)}"
        ours, theirs = one.published(query), other.published(query)
        pairs = [(a, b) for a, b in zip(ours, theirs, strict=False) if a != b and _near(a) != b]
        if pairs or len(ours) != len(theirs):
            differing[table["table_name"]] = (len(ours), len(theirs), pairs[:1])
    assert not differing, differing


def assert_as_fresh(desk, fresh, as_of):
    """`fresh` is given the same loads, and builds every day from them."""
    unbuilt = shutil.ignore_patterns("build", "warehouse.duckdb")
    shutil.copytree(desk.root, fresh.root, dirs_exist_ok=True, ignore=unbuilt)
    shutil.rmtree(fresh.workspace.build)
    fresh.build(as_of=as_of)
    assert_same_marts(desk, fresh)


def _near(row):
    return {
        name: pytest.approx(value, rel=1e-9, abs=1e-6) if isinstance(value, float) else value
        for name, value in row.items()
    }
