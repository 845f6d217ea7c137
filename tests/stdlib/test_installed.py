"""An installed macrojava finds std, far from the checkout."""

import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

pytestmark = pytest.mark.extended

CHECKOUT = Path(__file__).parents[2]
CASE = Path(__file__).parent / "cases/together/Composed.java"


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel_of(project):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", "dist", ".", cwd=project)
    (wheel,) = project.glob("dist/*.whl")
    return wheel


def git_url_of(project):
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
    for command in (("init",), ("add", "."), (*identity, "commit", "-m", "Add the project")):
        run("git", *command, cwd=project)
    return f"git+{project.as_uri()}"


@pytest.mark.parametrize("package_of", [wheel_of, git_url_of], ids=["wheel", "git URL"])
def test_std_is_found(package_of, tmp_path, java):
    project = tmp_path / "project"
    for folder in ("macrojava", "stdlib_macros"):
        shutil.copytree(CHECKOUT / folder, project / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(CHECKOUT / name, project)
    venv.create(tmp_path / "venv", with_pip=True)
    run(tmp_path / "venv/bin/pip", "install", package_of(project), cwd=tmp_path)
    shutil.rmtree(project)

    (tmp_path / "src").mkdir()
    shutil.copy(CASE, tmp_path / "src")
    run(tmp_path / "venv/bin/macrojava", "build", "--require", "std.*", cwd=tmp_path)
    assert java.run(tmp_path / "generated", CASE.stem) == CASE.with_suffix(".stdout").read_text("utf-8")
