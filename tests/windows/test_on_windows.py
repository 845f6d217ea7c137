"""What is different on Windows, whose disks ignore case as macOS's do. test_wine.py runs these."""

import json
import os
import subprocess
import threading
import time
from pathlib import Path

import pytest

from macrojava.files.jdk import find_tool
from macrojava.pipeline.freshness import Freshness
from tests.pipeline.project import (
    PROGRAM,
    adder,
    build,
    built,
    edit_in_disguise,
    eventually,
    macro,
    read,
    run,
    said,
    save,
    tree,
    user,
)
from tests.tools.lsp.editor import Editor

pytestmark = pytest.mark.skipif(os.name != "nt", reason="needs Windows")


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save({"src/A.java": user("A"), "src/m/Value.javam": macro("return '1'")})


def test_java_home_is_found(monkeypatch):
    save({"a jdk/bin/javac.exe": ""})
    monkeypatch.setenv("JAVA_HOME", "a jdk")
    assert find_tool("javac") == r"a jdk\bin\javac.exe"


def test_a_helper_package_may_differ_from_a_macro_file_in_case_alone():
    save({"src/m/value/__init__.py": "N = '7'"})
    save({"src/m/Value.javam": macro("return N", header="python {\n    from m.value import N\n}")})
    built()
    assert "x = 7;" in read("generated/A.java")


@pytest.mark.parametrize("require", ["macro m.value:*", "macro M.Value", "macro M.*", "m.helper"])
def test_a_require_in_the_wrong_case_fails_as_on_linux(require):
    save({"src/m/Helper.java": "package m; public class Helper {}"})
    save({"src/A.java": f"require {require};\nclass A {{ }}"})
    assert "A.java:1:" in said(report := build())
    assert report.failed == ["A.java"]


@pytest.mark.parametrize(("old", "new"), [("p.Url", "p.URL"), ("pkg.Made", "PKG.Made")])
@pytest.mark.parametrize("text", ["interface Made { }", "interface %s { }"])
def test_an_added_file_may_change_its_case(old, new, text):
    for name in (old, new):
        content = text.replace("%s", name.partition(".")[2])
        save({"src/m/Value.javam": macro(adder(name, content))})
        assert built().diagnostics == []
        assert sorted(tree()) == ["A.java", name.replace(".", "/") + ".java"]


def test_a_source_may_change_its_case():
    built()
    Path("src/A.java").rename("src/moving").rename("src/a.java")  # in one step, wine would do nothing
    assert (built().diagnostics, list(tree())) == ([], ["a.java"])


def test_two_outputs_that_the_disk_cannot_tell_apart_are_an_error():
    save({"src/m/Value.javam": macro(adder("a"))})
    assert "differs only in case from `A.java`" in said(build())


def test_an_output_that_another_program_holds_open_is_waited_for():
    built()
    save({"src/m/Value.javam": macro("return '2'")})
    held = Path("generated/A.java").open()  # noqa: SIM115
    with pytest.raises(PermissionError):
        Path("generated/A.java").unlink()
    threading.Timer(1, held.close).start()
    built()
    assert "x = 2;" in read("generated/A.java")


def test_piped_diagnostics_are_utf_8():
    save({"src/A.java": user("A", "m.Vä界")})
    assert "src\\A.java:1:" in (printed := run("build", encoding="utf-8").stderr)
    assert "require macro m.Vä界;" in printed


def test_an_unchanged_source_is_not_read_again_and_a_disguised_edit_is(monkeypatch):
    time.sleep(0.1)  # so that the stamps are settled
    built()
    with monkeypatch.context() as patch:
        patch.setattr(Freshness, "digest_of", lambda _, source: pytest.fail(f"{source.name} was read"))
        assert built().translated == []
    edit_in_disguise("src/A.java", "Object x", "Object y")
    built()
    assert "y = 1;" in read("generated/A.java")


def test_workers_the_standard_macros_and_a_result():
    save({"src/p/B.java": 'package p;\nrequire macro std.Strings:*;\nclass B { String s = f"{1}"; }'})
    assert run("build", "-j2", "--result", "result.json").returncode == 0
    outputs = json.loads(read("result.json"))["outputs"]
    assert [(each["name"], each["source"]) for each in outputs] == [
        ("A.java", r"src\A.java"),
        ("p/B.java", r"src\p\B.java"),
    ]


def test_watch_follows_a_save():
    with subprocess.Popen([*PROGRAM, "watch", "-q"]) as watcher:
        try:
            eventually(lambda: Path("generated/A.java").exists())
            save({"src/B.java": user("B")})
            eventually(lambda: Path("generated/B.java").exists())
        finally:
            watcher.kill()


def test_the_language_server_answers_and_exits_cleanly(tmp_path, monkeypatch):
    Path("temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "temporary"))
    editor = Editor(tmp_path)
    editor.type("src/A.java", user("A", "m.Missing"))
    assert "m/Missing.javam" in editor.diagnostics()[0].message
    assert (editor.quit(), list(Path("temporary").iterdir())) == (0, [])
