"""Runs test_on_windows.py on the Windows builds of CPython, under wine."""

import os
import subprocess
import sysconfig
import zipfile
from pathlib import Path

import pytest

from tests.plugins.support import ROOT, mvn

pytestmark = [pytest.mark.extended, pytest.mark.skipif(os.name == "nt", reason="this is Windows itself")]


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """The packages that macrojava and pytest need are pure Python, so this environment's own serve."""
    packages = (f"Z:{each}" for each in (ROOT, sysconfig.get_path("purelib")))
    environment = {
        **{name: value for name, value in os.environ.items() if not name.startswith(("PYTEST", "PYTHON"))},
        "WINEPREFIX": str(tmp_path_factory.mktemp("wine")),
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "mscoree,mshtml=",  # or wine offers to download them
        "LC_ALL": "C.UTF-8",
        "PYTHONPATH": ";".join(packages),
        "PYTHONPYCACHEPREFIX": r"C:\pycache",
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
    }
    yield environment
    subprocess.run(["wineserver", "--kill"], env=environment)  # that of this prefix alone


# All on the oldest Python that macrojava runs on; what the plugins need on the one that they download.
@pytest.mark.parametrize(
    ("version", "chosen"), [("3.11.3-1.5.9", ""), ("3.14.3-1.5.13", "workers or unchanged")]
)
def test_macrojava_works_on_windows(version, chosen, environment, tmp_path):
    artifact = f"-Dartifact=org.bytedeco:cpython:{version}:jar:windows-x86_64"
    mvn(
        tmp_path,
        "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy",
        artifact,
        "-DoutputDirectory=.",
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.jar"))) as jar:
        jar.extractall(tmp_path, [name for name in jar.namelist() if "/test/" not in name])
    python = tmp_path / "org/bytedeco/cpython/windows-x86_64/python.exe"
    tests = Path(__file__).with_name("test_on_windows.py").relative_to(ROOT)
    command = [
        "wine",
        python,
        "-m",
        "pytest",
        "-q",
        "--tb=short",
        "-p",
        "no:cacheprovider",
        tests,
        "-k",
        chosen,
    ]
    done = subprocess.run(command, cwd=ROOT, env=environment, input=b"", capture_output=True, timeout=600)
    printed = (done.stdout + done.stderr).decode("utf-8", "replace")
    assert (done.returncode, " passed" in printed, "skipped" in printed) == (0, True, False), printed
