"""The code location that `negawatt serve` points Dagster at."""

import os

import dagster as dg

from negawatt.defs import build_definitions
from negawatt.workspace import Workspace


@dg.definitions
def definitions() -> dg.Definitions:
    return build_definitions(Workspace.at(os.environ["NEGAWATT_WORKSPACE"]))
