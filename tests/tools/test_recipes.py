"""The recipes of docs/build-tools.md, and the macros of docs/caxap.md."""

import os
import re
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
