import subprocess
import sys
from pathlib import Path

import pytest

from macrojava.files.jdk import find_tool
from macrojava.tools.cli import main
from tests.pipeline.project import read, run, save, tree

USER = """require macro my_macros.Unless;
class Main { public static void main(String[] a) { unless false { System.out.println("used"); } } }
"""


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_new_project_runs_and_passes_its_tests():
    assert "cd 'my app'\n  macrojava run Main" in run("init", "my app").stdout
    ran = run("run", "Main", cwd="my app")
    assert (ran.returncode, ran.stdout, ran.stderr) == (0, "Hello from a macro\n", "")
    tested = run("test", cwd="my app")
    assert tested.returncode == 0 and tested.stdout.endswith("2 passed\n"), tested.stdout


def test_a_new_library_builds_passes_its_tests_and_works_as_a_jar(monkeypatch, java):
    assert main(["init", "--library", "My Macros"]) == 0
    monkeypatch.chdir("My Macros")
    assert (main(["build"]), main(["test"])) == (0, 0)
    recipe = read("README.md").partition("`jar ")[2].partition("`")[0]
    subprocess.run([find_tool("jar"), *recipe.split()], check=True)
    monkeypatch.chdir("..")
    save({"src/Main.java": USER})
    assert main(["build", "--library", "My Macros/my-macros.jar"]) == 0
    assert java.run("generated") == "used\n"


@pytest.mark.extended
def test_pip_installs_a_new_library_for_a_second_project(java):
    main(["init", "--library", "my-macros"])
    subprocess.run([sys.executable, "-m", "venv", "env"], check=True)
    subprocess.run(["env/bin/pip", "install", "-q", Path(__file__).parents[2], "./my-macros"], check=True)
    program = [str(Path("env/bin/macrojava").absolute())]
    assert run("test", program=program, cwd="my-macros").stdout.endswith("2 passed\n")
    Path("my-macros").rename("gone")
    save({"src/Main.java": USER})
    assert run("build", program=program).returncode == 0
    assert java.run("generated") == "used\n"
    assert "Runs the block when" in run("grammar", "my_macros", program=program).stdout


@pytest.mark.parametrize("words", [["init"], ["init", "--library", "--name", "x"]])
def test_no_file_is_overwritten(words, capsys):
    main(words)
    names = list(tree("."))
    save(dict.fromkeys(names, "mine"))
    Path(names[0]).unlink()
    Path(names[0]).symlink_to(Path("nowhere").absolute())
    assert main(words) == 0
    assert tree(".") == dict.fromkeys(names[1:], b"mine")
    assert capsys.readouterr().err.count("warning: this exists, and is kept") == len(names)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--library 2024", "the folder's name, `2024`, cannot name a library"),
        ("--library --name class", "`class` cannot name"),
        ("--library --name std", "`std` cannot name"),
        ('--library --name a"b', "cannot name"),
        ("--name x", "--name is for a library"),
        (".", "`tests` is in the way"),
    ],
)
def test_a_refusal_writes_nothing(words, message, capsys):
    save({"tests": "a file"})
    assert main(["init", *words.split()]) == 2
    assert message in capsys.readouterr().err
    assert [each.name for each in Path().iterdir()] == ["tests"]
