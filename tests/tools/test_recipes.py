"""The recipes of docs/build-tools.md, and the macros of docs/caxap.md."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.pipeline.project import built, macro, save, user

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / "docs" / page).read_text("utf-8"), re.M | re.S)


def tool(*words):
    done = subprocess.run(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=900)
    return done.returncode, done.stdout


def edit(path, old, new):
    text = Path(path).read_text()
    assert old in text
    Path(path).write_text(text.replace(old, new))


def test_the_macros_moved_from_caxap_work(java):
    save(dict(zip(["src/pkg/All.javam", "src/pkg/Unless.javam"], blocks("caxap.md", "javam"), strict=True)))
    body = 'unless 1 > 2 { System.out.print(@all { true || true, false } + " " + !@all { 1 > 2 }); }'
    main = f"class Main {{ public static void main(String[] args) {{ {body} }} }}"
    save({"src/Main.java": f"require macro pkg.*;\n{main}"})
    built()
    assert java.run("generated") == "false true"


@pytest.mark.extended
def test_make_rebuilds_the_jar_when_a_macro_changes():
    save({"Makefile": blocks("build-tools.md", "make")[0]})
    save({"src/A.java": user("A"), "src/m/Value.javam": macro("return '\"first\"'")})
    assert tool("make")[0] == 0
    assert tool("make", "--question")[0] == 0
    edit("src/m/Value.javam", "first", "second")
    assert tool("make")[0] == 0
    with zipfile.ZipFile("app.jar") as jar:
        assert b"second" in jar.read("A.class")


@pytest.mark.extended
def test_maven_builds_the_example():
    """One test, since each step needs the one before, and Maven is slow to start."""
    shutil.copytree(ROOT / "examples/maven", "a project", ignore=shutil.ignore_patterns("target"))
    app = Path("a project/app")

    def verify():
        return tool("mvn", "--batch-mode", "--file", "a project/pom.xml", "verify")

    def classes():
        return {path: path.stat().st_mtime_ns for path in app.rglob("*.class")}

    status, log = verify()
    assert status == 0, log
    assert "Tests run: 2, Failures: 0, Errors: 0, Skipped: 0" in log
    with zipfile.ZipFile("a project/contracts/target/contracts-1.0.jar") as jar:
        assert "contracts/Demand.javam" in jar.namelist()

    before = classes()
    status, log = verify()
    assert (status, "Compiling" in log, classes()) == (0, False, before), log

    edit("a project/contracts/src/main/resources/contracts/Demand.javam", '"#condition"', '"not #condition"')
    status, log = verify()
    assert (status, "but was: <broken contract: not amount > 0>" in log) == (1, True), log

    edit(app / "src/main/java/bank/Account.java", "amount > 0;", "amount > ;")
    status, log = verify()
    assert (status, "src/main/java/bank/Account.java:14:26: error: " in log) == (1, True), log
