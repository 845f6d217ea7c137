"""The helper JVM's life. A script stands in for `java`, to note each start or to misbehave."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import macrojava
from macrojava.files.jdk import find_tool
from macrojava.text import limits
from macrojava.types.helper_jar import SOURCES, helper_jar
from tests.pipeline.project import PROGRAM, build, eventually, macro, read, run, said, save, tree, user
from tests.translation.asking.samples import asker

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses shell scripts and /proc")


@pytest.fixture
def java_does(monkeypatch):
    """Runs some shell before each JVM, and gives a function that lists the processes started so far."""

    def install(commands=""):
        with helper_jar():
            real = {name: find_tool(name) for name in ("java", "javac")}
        log = Path("started").absolute()
        log.write_text("")
        for name, path in real.items():
            save({f"jdk/bin/{name}": f'#!/bin/sh\necho $$ >> "{log}"\n{commands}\nexec "{path}" "$@"\n'})
            Path(f"jdk/bin/{name}").chmod(0o755)
        monkeypatch.setenv("JAVA_HOME", str(Path("jdk").absolute()))
        return lambda: [int(each) for each in log.read_text().split()]

    return install


def is_alive(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def test_a_build_with_no_question_starts_no_jvm(java_does):
    started = java_does()
    save(
        {"src/m/Value.javam": macro("return literal(f'{ctx.package}{ctx.release}')"), "src/A.java": user("A")}
    )
    save({"src/B.java": "require macro m.Ask:*; require macro std.*; class B { { unless true { } } }"})
    assert run("build", "--release", "11").returncode == 0
    assert '"11"' in read("generated/A.java")
    assert started() == []


def test_one_jvm_serves_a_build_and_its_time_is_not_the_macros(java_does):
    started = java_does("sleep 0.7")
    save({f"src/{name}.java": asker(name, "1L") for name in "ABC"})
    assert len(macrojava.build(macro_timeout=0.5).written) == 3
    assert [is_alive(each) for each in started()] == [False]


@pytest.mark.extended
def test_workers_give_the_same_bytes_and_leave_no_jvm(java_does):
    started = java_does()
    ring = "require macro m.Ask:*; class %s { long in%s; mirror! %s; String s = typeOf!(new %s().inA2); }"
    save({f"src/{one}.java": ring % (one, one, other, other) for one, other in ("AB", "BC", "CA", "DC")})
    for jobs in "12":
        assert run("build", "-j", jobs, "-o", jobs).returncode == 0
    assert tree("1") == tree("2")
    assert b'"long"' in tree("2")["D.java"]
    eventually(lambda: not any(map(is_alive, started())))


@pytest.mark.extended
def test_a_watch_keeps_its_jvm_follows_signatures_and_leaves_none_when_killed(java_does):
    started = java_does()
    save({"src/A.java": asker("A", "B.value"), "src/B.java": "class B { static int value; }"})
    with subprocess.Popen([*PROGRAM, "watch"], stdout=subprocess.DEVNULL) as watcher:
        try:
            eventually(lambda: '"int"' in read("generated/A.java"))
            save({"src/B.java": "class B { static long value; }"})
            eventually(lambda: '"long"' in read("generated/A.java"))
            (first,) = started()
            os.kill(first, signal.SIGKILL)  # while it is idle, which costs nothing
            eventually(lambda: not is_alive(first))
            save({"src/B.java": "class B { static char value; }"})
            eventually(lambda: '"char"' in read("generated/A.java"))
        finally:
            watcher.kill()
    assert len(started()) == 2
    eventually(lambda: not any(map(is_alive, started())))


def test_a_jvm_that_dies_fails_one_file_even_if_the_macro_catches_that(java_does):
    java_does('[ -e died ] || { touch died; echo "out of memory"; exit 3; }')
    catching = "try:\n    return literal(str(ctx.type_of('1')))\nexcept Exception:\n    return '0'"
    save({"src/m/Value.javam": macro(catching), "src/A.java": user("A"), "src/B.java": user("B")})
    done = run("build")
    assert "src/A.java: error: the JVM that answers questions about types exited with status 3" in done.stderr
    assert "out of memory" in done.stderr
    assert (done.returncode, list(tree())) == (1, ["B.java"])


def test_a_jvm_that_hangs_is_stopped_and_not_waited_for_again_and_again(java_does, monkeypatch):
    started = java_does("sleep 60")
    monkeypatch.setattr(limits, "JAVAC_SECONDS", 0.1)
    twice = "typeOf!(1) + typeOf!(2)"
    save({"src/Plain.java": "class Plain { }", **{f"src/{name}.java": asker(name, twice) for name in "ABCD"}})
    report = build()
    assert said(report).count("did not answer in 0.1 s, and was stopped") == len(report.failed) == 4
    assert list(report.entries) == ["Plain.java", "m/Ask.javam"]
    assert [is_alive(each) for each in started()] == [False, False]


def test_without_a_jdk_a_question_is_an_error_that_a_body_may_catch(monkeypatch):
    catching = "try:\n    return literal(str(ctx.type_of('1')))\nexcept MacroError:\n    return '0'"
    header = "python {\n    from macrojava import MacroError\n}"
    save(
        {
            "src/m/Value.javam": macro(catching, header=header),
            "src/A.java": asker("A", "1"),
            "src/B.java": user("B"),
        }
    )
    with monkeypatch.context() as without:
        without.delenv("JAVA_HOME", raising=False)
        without.setenv("PATH", "")
        assert "A.java:2:22: error: a question about types needs a JDK; no JDK found" in said(build())
        assert "x = 0" in read("generated/B.java")
    macrojava.build()
    assert 'x = "int"' in read("generated/B.java")


@pytest.mark.parametrize("folder", [SOURCES, Path(__file__).parents[3] / "examples/json/src/json"])
def test_the_java_sources_compile_without_a_warning(java, folder):
    java.run(folder, main=None, options=["-Xlint:all", "-Werror", "--release", "17"])


@pytest.mark.extended
def test_the_cache_may_be_damaged_deleted_or_unwritable(monkeypatch):
    text = asker("A", "1")
    monkeypatch.setenv("XDG_CACHE_HOME", str(Path("cache").absolute()))
    assert '"int"' in macrojava.expand(text)
    (jar,) = Path("cache/macrojava").glob("*.jar")
    jar.write_bytes(jar.read_bytes()[:-100])
    assert '"int"' in macrojava.expand(text)
    monkeypatch.setenv("XDG_CACHE_HOME", str(jar.absolute()))  # a file, in which no folder can be made
    assert '"int"' in macrojava.expand(text)
