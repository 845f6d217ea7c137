import os
import subprocess

import pytest

from macrojava.pipeline import disk
from tests.plugins.support import ROOT


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """Runs `make plugins`, once for all of pytest's workers."""
    own = tmp_path_factory.getbasetemp()
    done = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "plugins-installed"
    lock = disk.lock(f"{done}.lock", lambda: None)
    try:
        if not done.exists():
            subprocess.run(["make", "plugins"], cwd=ROOT, check=True)
            done.touch()
    finally:
        disk.unlock(lock)


@pytest.fixture(scope="session")
def without_python(tmp_path_factory):
    """An environment whose PATH has every program of this one but the Pythons."""
    folder = tmp_path_factory.mktemp("bin")
    for place in filter(os.path.isdir, os.get_exec_path()):
        for program in os.scandir(place):
            if not program.name.startswith(("py", "macrojava")) and not os.path.lexists(
                folder / program.name
            ):
                (folder / program.name).symlink_to(program.path)
    return {**os.environ, "PATH": str(folder)}
