"""Numerical steps that SQL cannot do, as pure functions from tables to a table."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import pyarrow as pa

from negawatt.common.discovery import declared


@dataclass(frozen=True)
class Fit:
    name: str
    """`computed.<table>`, which dbt reads as a source."""
    description: str
    reads: tuple[str, ...]
    """Relations, as `schema.table`. Each is passed to `compute` as a pandas frame."""
    compute: Callable[..., pa.Table]


@cache
def all_fits() -> tuple[Fit, ...]:
    return tuple(declared(__name__, "FITS"))
