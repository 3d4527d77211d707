"""A relation `schema.table` is the asset `schema/table`."""

from collections.abc import Iterable

import dagster as dg

SESSION = {"session"}


def asset_key(name: str) -> dg.AssetKey:
    return dg.AssetKey(name.split("."))


def asset_keys(names: Iterable[str]) -> list[dg.AssetKey]:
    return [asset_key(name) for name in sorted(names)]


def relation(key: dg.AssetKey) -> str:
    return ".".join(key.path)
