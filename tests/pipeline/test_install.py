"""The product works when installed, away from the checkout."""

import os
import shutil
import subprocess
import sys
import sysconfig

import pytest

from support.desk import REPOSITORY, Desk
from support.dom_2015 import AS_OF, assert_agrees, copy_inbox

UV = shutil.which("uv", path=f"{REPOSITORY / '.tools' / 'bin'}{os.pathsep}{os.environ['PATH']}")


@pytest.mark.slow
@pytest.mark.skipif(UV is None, reason="needs uv, which `make install` provides")
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_settles_the_real_buildings(source, shared_data, tmp_path):
    if source == "wheel":
        subprocess.run([UV, "build", "-q", "--out-dir", tmp_path, REPOSITORY], check=True)
        (package,) = tmp_path.glob("*.whl")
    else:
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
