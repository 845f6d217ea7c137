import subprocess
import sys

from tests.pipeline.project import read, save
from tests.tools.workbench import program


def pytest_says(*words):
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:hypothesispytest", "-p", "no:xdist", *words]
    return subprocess.run(command, capture_output=True, text=True, timeout=120).stdout


def test_pytest_collects_checks_and_updates_cases(cli):
    save({"tests/A.java": program("A", "int x = twice!(1);"), "tests/A.expanded": "old\n"})
    save({"tests/plain/cases.toml": "", "tests/plain/B.java": "", "tests/plain/B.expanded": ""})
    said = pytest_says()
    assert "1 failed, 1 passed" in said and "FAILED tests/A.java::A" in said and "\n-old\n" in said
    assert "2 passed" in pytest_says("--macrojava-update")
    assert "2 * 1" in read("tests/A.expanded")


def test_an_unrelated_project_has_no_cases_and_loads_nothing_heavy(cli):
    test = (
        "import sys\n"
        "def test_modules():\n"
        "    assert 'macrojava.tools.pytest_plugin' in sys.modules\n"
        "    assert not [m for m in sys.modules if m.startswith('macrojava.macros')]\n"
    )
    save({"tests/A.java": "class A { }", "tests/A.stdout": "x", "tests/test_own.py": test})
    assert pytest_says().splitlines()[-1].startswith("1 passed in")
