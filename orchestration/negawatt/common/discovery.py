"""Collects the declarations that a package's modules make, so that no list of them is kept."""

import importlib
import pkgutil
from typing import Any


def declared(package: str, name: str) -> list[Any]:
    """The items of every module-level sequence called `name` in `package`, by module name."""
    found: list[Any] = []
    for module in pkgutil.iter_modules(importlib.import_module(package).__path__):
        found.extend(getattr(importlib.import_module(f"{package}.{module.name}"), name, ()))
    return found
