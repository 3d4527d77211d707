"""Parses the dbt project once for each version of it, and keeps the result in the user's cache."""

import json
from dataclasses import dataclass, field
from functools import cache
from importlib.metadata import version
from threading import Lock
from typing import Any

from filelock import FileLock

from negawatt import bundle
from negawatt.pipeline.dbt import invoke
from negawatt.pipeline.user_cache import cache_folder


@dataclass
class Manifest:
    document: dict[str, Any]
    """`manifest.json`, which Dagster and the plan read."""
    _packed: bytes
    _parsed: Any = None
    _loading: Lock = field(default_factory=Lock)

    @property
    def parsed(self) -> Any:
        """dbt's own object, which spares each invocation a parse.

        The first use imports dbt, which takes seconds. It may be made early, in another thread.
        """
        with self._loading:
            if self._parsed is None:
                import dbt.cli.main  # noqa: F401
                from dbt.contracts.graph.manifest import Manifest as DbtManifest
                from dbt.parser.manifest import extended_mashumuro_decoder as decoder

                manifest = DbtManifest.from_msgpack(self._packed, decoder=decoder)
                manifest.build_flat_graph()
                self._parsed = manifest
            return self._parsed


@cache
def load_manifest(engine: str = "duckdb", *, unit_tests: bool = False) -> Manifest:
    folder = cache_folder() / bundle.digest(
        str(bundle.DBT_PROJECT), engine, unit_tests, version("dbt-core"), version("dbt-duckdb")
    )
    folder.mkdir(parents=True, exist_ok=True)
    marker, packed = folder / "version", folder / "partial_parse.msgpack"
    wanted = bundle.folder_fingerprint(bundle.DBT_PROJECT)
    with FileLock(folder / "lock"):
        if not marker.exists() or marker.read_text() != wanted:
            marker.unlink(missing_ok=True)
            environment = {"NEGAWATT_UNIT_TESTS": "unit_tests"} if unit_tests else {}
            invoke(["parse", "--write-json"], engine, folder, folder, environment)
            marker.write_text(wanted)
        return Manifest(json.loads((folder / "manifest.json").read_bytes()), packed.read_bytes())
