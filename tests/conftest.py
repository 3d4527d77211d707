import gc
import os
import shutil

import pytest
from filelock import FileLock
from platformdirs import user_cache_path

from negawatt.common import bundle
from negawatt.pipeline.publishing.marts_file import take_back
from negawatt.workspace import Workspace
from support.desk import NO_PJM_DATA, PJM_DATA, Desk, negawatt

gc.set_threshold(200_000, 50, 100)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """One file that reads the demo goes first and the rest last, so that no worker waits while
    another makes it. Spark's is that first one, if it is selected, since it is the longest."""
    readers = [item for item in items if "demo" in item.fixturenames]
    readers.sort(key=lambda item: not item.get_closest_marker("spark"))
    places = {item.path: 1 for item in readers} | {item.path: -1 for item in readers[:1]}
    items.sort(key=lambda item: places.get(item.path, 0))


@pytest.fixture(scope="session")
def new_desk(tmp_path_factory):
    """Makes workspaces that start with every model built on no data, so only the rest is built.

    That starting point is kept between test runs, and brought up to date like any workspace.
    """
    kept = user_cache_path("negawatt") / f"tests-{bundle.digest(str(bundle.ROOT))}"
    kept.mkdir(parents=True, exist_ok=True)
    migrations = bundle.folder_fingerprint(bundle.MIGRATIONS)
    template = tmp_path_factory.mktemp("template") / "empty"
    with FileLock(kept / "lock"):
        Desk(kept / migrations).build()
        assert take_back(Workspace(kept / migrations))
        shutil.copytree(kept / migrations, template, ignore=shutil.ignore_patterns("dbt", "logs"))
    (template / "warehouse.duckdb").unlink()

    def make():
        root = tmp_path_factory.mktemp("desk")
        return Desk(shutil.copytree(template, root, dirs_exist_ok=True))

    return make


@pytest.fixture
def desk(new_desk):
    return new_desk()


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The demo, made once by the real command. Read it with `published`; copy it to change it."""
    shared = tmp_path_factory.getbasetemp()
    if os.environ.get("PYTEST_XDIST_WORKER"):
        shared = shared.parent
    root, output = shared / "demo", shared / "demo.txt"
    with FileLock(shared / "demo.lock"):
        if not output.exists():
            result = negawatt("demo", "-w", root)
            assert result.returncode == 0, result.stdout + result.stderr
            output.write_text(result.stdout)
    made = Desk(root)
    made.output = output.read_text()
    return made


@pytest.fixture(scope="session")
def shared_data():
    if not PJM_DATA.is_dir():
        pytest.skip(NO_PJM_DATA)
    return PJM_DATA
