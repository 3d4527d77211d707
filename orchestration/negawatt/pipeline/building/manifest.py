"""Parses the dbt project once for each version of it, and keeps the result for later runs."""

import json
import shutil
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

from filelock import FileLock

from negawatt.common import bundle
from negawatt.common.errors import NegawattError
from negawatt.pipeline.building.dbt import Dbt
from negawatt.pipeline.building.user_cache import cache_folder, own_folder
from negawatt.workspace import Workspace
from negawatt.workspace.extensions import MODELS, Extensions, write_files

TARGETS = {"duckdb": "in_run", "spark": "spark"}
_PARSE = "partial_parse.msgpack"


@dataclass(frozen=True)
class Manifest:
    dbt: Dbt
    version: str
    put_in_place: Callable[[], None] = lambda: None
    """Writes the project's files, if they are not the product's own."""

    @cached_property
    def document(self) -> dict[str, Any]:
        """`manifest.json`, which Dagster and the plan read. Once it is kept, dbt is not needed."""
        with self._lock():
            self._bring_up_to_date()
            try:
                return self._read_document()
            except (OSError, ValueError, TypeError, KeyError):
                self._parse()
                return self._read_document()

    @cached_property
    def parsed(self) -> Any:
        """dbt's own object, which spares each invocation a parse."""
        with self._lock():
            return self._bring_up_to_date() or self.dbt.quietly(["parse", "--no-write-json"])

    def lineage_site(self) -> bytes:
        """dbt's documentation site, as one page. It follows from the project alone."""
        page, parsed = self.dbt.output / "static_index.html", None
        if not _is_whole_page(page):
            parsed = self.parsed
        with self._lock():
            parsed = self._bring_up_to_date() or parsed
            if not _is_whole_page(page):
                options = ["--static", "--no-compile", "--empty-catalog"]
                self.dbt.quietly(["docs", "generate", *options], parsed)
            return page.read_bytes()

    def _read_document(self) -> dict[str, Any]:
        document = json.loads((self.dbt.output / "manifest.json").read_bytes())
        return dict(document, nodes=document["nodes"])

    def _lock(self) -> FileLock:
        self.dbt.output.mkdir(parents=True, exist_ok=True)
        return FileLock(self.dbt.output / "lock")

    def _bring_up_to_date(self) -> Any:
        """Gives dbt's object if it had to parse."""
        marker = self.dbt.output / "version"
        if marker.exists() and marker.read_bytes() == self.version.encode():
            return None
        return self._parse()

    def _parse(self) -> Any:
        marker = self.dbt.output / "version"
        for outdated in (marker, self.dbt.output / "static_index.html"):
            outdated.unlink(missing_ok=True)
        self.put_in_place()
        parsed = self.dbt.quietly(["parse", "--write-json"])
        marker.write_text(self.version)
        return parsed


def _is_whole_page(page: Path) -> bool:
    return page.exists() and page.read_bytes().rstrip().endswith(b"</html>")


@cache
def load_manifest(engine: str = "duckdb", *, unit_tests: bool = False) -> Manifest:
    """The product's own project, parsed in the user's cache."""
    libraries = version("dbt-core"), version("dbt-duckdb")
    name = bundle.digest(str(bundle.DBT_PROJECT), engine, unit_tests, libraries)
    folder = own_folder(cache_folder() / name)
    # The same for every workspace, since dbt parses everything again when one of these changes.
    variables = {"NEGAWATT_BUILD": str(folder)}
    variables |= {"NEGAWATT_UNIT_TESTS": "unit_tests"} if unit_tests else {}
    dbt = Dbt(bundle.DBT_PROJECT, TARGETS[engine], folder, folder, variables)
    return Manifest(dbt, bundle.digest(bundle.folder_fingerprint(bundle.DBT_PROJECT), libraries))


@cache
def extended_manifest(extensions: Extensions) -> Manifest:
    """A private copy of the project with the workspace's own models in it, if it has any."""
    product = load_manifest()
    if not extensions.models or extensions.root is None:
        return product
    folder = Workspace(extensions.root).private / "dbt"
    project, output = folder / "project", folder / "parsed"

    def put_in_place() -> None:
        shutil.rmtree(project, ignore_errors=True)
        shutil.copytree(bundle.DBT_PROJECT, project, copy_function=shutil.copyfile)
        write_files(extensions.models, project)
        # Starting from the product's parse, dbt reads only the workspace's files.
        if product.document:
            with suppress(FileNotFoundError):
                shutil.copyfile(product.dbt.output / _PARSE, output / _PARSE)

    dbt = Dbt(project, product.dbt.target, output, output, product.dbt.variables)
    manifest = Manifest(dbt, bundle.digest(product.version, extensions), put_in_place)
    try:
        manifest.document  # noqa: B018
    except NegawattError as error:
        raise NegawattError(f"{MODELS}: {error}") from error
    return manifest
