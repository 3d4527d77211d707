"""A relation `schema.table` is the asset `schema/table`."""

import dagster as dg

SESSION = {"session"}


def asset_key(name: str) -> dg.AssetKey:
    return dg.AssetKey(name.split("."))


def relation(key: dg.AssetKey) -> str:
    return ".".join(key.path)
