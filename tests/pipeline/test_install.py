"""The product works when installed, away from the checkout."""

import os
import shutil
import subprocess
import sys
import sysconfig

import pytest

from support.desk import REPOSITORY, Desk
from support.dom_2015 import AS_OF, assert_agrees, copy_inbox
from support.marts import assert_same_marts

UV = shutil.which("uv", path=f"{REPOSITORY / '.tools' / 'bin'}{os.pathsep}{os.environ['PATH']}")
needs_uv = pytest.mark.skipif(UV is None, reason="needs uv, which `make install` provides")


@pytest.mark.long
@needs_uv
def test_the_wheel_runs_the_demo_on_freshly_resolved_dependencies(demo, tmp_path):
    """The lock files play no part, so this is what `pip install .` gives a user today."""
    environment, made = tmp_path / "environment", Desk(tmp_path / "made")
    made.workspace.inbox.rmdir()
    subprocess.run([UV, "build", "-q", "--out-dir", tmp_path, REPOSITORY], check=True)
    subprocess.run([UV, "venv", "-q", "--python", sys.executable, environment], check=True)
    install = ["pip", "install", "-q", "--python", environment, *tmp_path.glob("*.whl")]
    subprocess.run([UV, *install], cwd=tmp_path, check=True)
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}

    subprocess.run(
        [environment / "bin" / "negawatt", "demo", "-w", made.root],
        cwd=tmp_path,
        env=variables | {"NEGAWATT_CACHE": str(tmp_path / "cache")},
        check=True,
    )

    # Its cache was new, so dbt built every model, the idle ones too.
    assert_same_marts(demo, made)


@pytest.mark.long
@needs_uv
def test_a_copy_installed_from_git_settles_the_real_buildings(shared_data, tmp_path):
    package = f"git+{REPOSITORY.as_uri()}"
    site = tmp_path / "site"
    install = ["pip", "install", "-q", "--python", sys.executable, "--no-deps", "--target", site]
    subprocess.run([UV, *install, package], check=True)
    installed = sorted(site.rglob("*"))
    desk = Desk(tmp_path / "workspace")
    copy_inbox(shared_data, desk)
    # -S leaves out the editable install, so only the installed copy can be imported.
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join([str(site), sysconfig.get_path("purelib")]),
        "PYTHONDONTWRITEBYTECODE": "1",
        "NEGAWATT_CACHE": str(tmp_path / "cache"),
        "TZ": "Pacific/Auckland",
    }

    command = [sys.executable, "-S", "-m", "negawatt", "run", "--as-of", AS_OF]
    subprocess.run(command, cwd=desk.root, env=environment, check=True)

    assert_agrees(shared_data, desk)
    assert sorted(site.rglob("*")) == installed
