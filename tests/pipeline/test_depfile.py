import os
import shlex
import subprocess
import time
from pathlib import Path

import pytest

from macrojava.tools.cli import main
from tests.pipeline.project import PROGRAM, macro, read, run, save, user

COMMAND = shlex.join(PROGRAM)
AWKWARD = "n #1 $x.txt"


@pytest.fixture(autouse=True)
def project(in_an_empty_folder):
    header = "python {\n    from m import helper\n}"
    save(
        {
            "src/m/Value.javam": macro(f"return helper.N + ctx.read({AWKWARD!r})", header=header),
            "src/m/helper.py": "N = '1'",
            f"src/{AWKWARD}": "2",
            "src/A.java": user("A"),
            "src/B.java": "class B {}",
        }
    )


def rules(file):
    lines = read(file).replace(" \\\n  ", "\t").splitlines()
    return {
        target.removesuffix(":"): files for target, *files in (line.split("\t") for line in lines) if files
    }


def test_each_output_lists_what_it_was_made_from_cached_or_not():
    save({"macrojava.toml": ""})
    run("--depfile", "deps/cold.d")
    run("--depfile", "warm.d")
    found = rules("deps/cold.d")
    assert found["generated/B.java"] == ["src/B.java", "macrojava.toml"]
    assert found["generated/A.java"][0] == "src/A.java"
    assert {"src/m/Value.javam", "src/m/helper.py", r"src/n\ \#1\ $$x.txt"} < set(found["generated/A.java"])
    assert read("warm.d") == read("deps/cold.d")
    assert str(Path.cwd()) not in read("warm.d")


def test_the_folders_that_every_build_changes_are_not_listed():
    save({"src/p/C.java": "package p; @lombok.Data class C { }", "lombok.config": ""})
    run("--require", "std.Lombok:*", "--depfile", "all.d")
    own = [each for each in rules("all.d")["generated/p/C.java"] if ".." in each]
    assert own == ["src/p/..", "src/p/../../lombok.config"]


@pytest.mark.parametrize("file", ["src/B.java", "src/m/helper.py"])
def test_the_depfile_does_not_overwrite_an_input(file):
    before = read(file)
    assert run("--depfile", file).returncode == 2
    assert read(file) == before


def reruns(tool):
    """Whether the tool found anything to do."""
    result = subprocess.run([tool], capture_output=True, text=True, env={**os.environ, "MAKEFLAGS": ""})
    assert result.returncode == 0, result.stdout + result.stderr
    time.sleep(0.02)  # so that the next edit has a later time
    return "Built" in result.stdout


RECIPES = {
    "make, a file at a time": (
        "make",
        "Makefile",
        "all: generated/A.java generated/B.java\n"
        f"generated/%.java: src/%.java\n\t{COMMAND} build $< --depfile $*.d && touch $@\n"
        "-include A.d B.d\n",
    ),
    "make, the whole tree": (
        "make",
        "Makefile",
        f"stamp:\n\t{COMMAND} build --depfile stamp.d --depfile-target $@ && touch $@\n-include stamp.d\n",
    ),
    "ninja": (
        "ninja",
        "build.ninja",
        f"rule expand\n  command = {COMMAND} build $in --depfile $out.d\n"
        "  depfile = $out.d\n  deps = gcc\n  restat = 1\n"
        "build generated/A.java: expand src/A.java\nbuild generated/B.java: expand src/B.java\n",
    ),
}


@pytest.mark.extended
@pytest.mark.parametrize("recipe", RECIPES)
def test_a_build_tool_reruns_exactly_when_an_input_changes(recipe):
    tool, file, text = RECIPES[recipe]
    save({file: text})
    assert (reruns(tool), reruns(tool)) == (True, False)
    for changed, content, expected in [("m/helper.py", "N = '3'", "32"), (AWKWARD, "4", "34")]:
        save({f"src/{changed}": content})
        assert (reruns(tool), reruns(tool)) == (True, False)
        assert f"x = {expected};" in read("generated/A.java")
    save({"src/m/Value.javam": macro("return '5'")})
    Path("src/m/helper.py").unlink()
    assert (reruns(tool), reruns(tool)) == (True, False)
    assert "x = 5;" in read("generated/A.java")
    if "whole" in recipe:
        save({"src/m/New.java": ""})
        assert reruns(tool)


@pytest.mark.parametrize(
    "name", ["a=1", "a;b", "a|b", "a\tb", "a\nb", "lib(member)", "a&", "a\\", "[AB].java"]
)
def test_a_path_that_make_would_misread_is_an_error(name, capsys):
    save({f"src/{name}": "", "src/m/Value.javam": macro(f"return '1' + ctx.read({name!r})")})
    assert main(["--depfile", "all.d"]) == 1
    assert "a depfile cannot hold a name" in capsys.readouterr().err
    assert not Path("all.d").exists()


def test_a_target_may_not_be_a_pattern(capsys):
    assert main(["--depfile", "all.d", "-o", "100%"]) == 1
    assert "with `%` as a target" in capsys.readouterr().err
