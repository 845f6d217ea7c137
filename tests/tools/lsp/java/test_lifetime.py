"""The real JDT LS's start, crash and end."""

import os
import signal
import subprocess
import time

import pytest

from benchmarks import java_server
from tests.support.jdk import write_files
from tests.tools.lsp.editor import Editor
from tests.tools.lsp.java.shop import TILL, write_jar, write_shop
from tests.tools.test_build_tools import DEPENDENCY, MAVEN, MODULE

pytestmark = pytest.mark.extended


def java_servers(folder):
    """The processes whose workspace is in a folder."""
    listed = subprocess.check_output(["ps", "-ewwo", "pid=,args="], text=True).splitlines()
    return [int(line.split()[0]) for line in listed if f"-data {folder}" in line]


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.2)


def start(folder):
    environment = {**os.environ, "TMPDIR": str(folder)}
    command = java_server.command(java_server.QUICK_START)
    return Editor(folder, java_server=command, sources=("Java", "javac"), env=environment)


def only_from(source):
    return lambda found: {each.source for each in found} == {source}


def test_it_is_restarted_after_a_crash_and_for_a_new_jar_and_never_left_running(tmp_path):
    editor = start(write_shop(tmp_path))
    try:
        editor.type("src/shop/Till.java", TILL % "timed { Tax.off(); }")
        editor.diagnostics(until=only_from("Java"))
        (first,) = java_servers(tmp_path)
        os.kill(first, signal.SIGKILL)
        editor.diagnostics(until=only_from("javac"))
        editor.diagnostics(until=only_from("Java"))
        assert editor.told == [
            "macrojava: Eclipse JDT LS has ended, and is starting again: it was killed by signal 9."
        ]

        write_jar(tmp_path, "public static int on(int cents) { return 0; } public static void off() { }")
        editor.diagnostics(until=lambda found: not found)
        editor.type("src/shop/Till.java", TILL % "timed { Tax.off(1); }")
        assert (
            "off() in the type Tax is not applicable"
            in editor.diagnostics(until=only_from("Java"))[0].message
        )
        assert len(java_servers(tmp_path)) == len(editor.told) == 1
    finally:
        editor.terminate(signal.SIGKILL)
    wait_for(lambda: not java_servers(tmp_path))


def test_a_rename_reaches_the_tests_and_the_other_modules_of_a_maven_build(tmp_path):
    files = {
        "lib/src/main/java/lib/Tool.java": "package lib; public class Tool { public static void u‸se() { } }",
        "lib/src/test/java/lib/ToolTest.java": "package lib; class ToolTest { { Tool.use(); } }",
        "app/src/main/java/App.java": "require macro std.Control:*; "
        "class App { { unless true { lib.Tool.use(); } } }",
    }
    poms = {name: text for name, text in MAVEN.items() if name.endswith("pom.xml")}
    write_files(tmp_path, {**poms, "app/pom.xml": MODULE % ("app", DEPENDENCY % "lib")})
    editor = start(write_files(tmp_path, {name: text.replace("‸", "") for name, text in files.items()}))
    try:
        editor.type(*next(iter(files.items())))
        wait_for(editor.hover)
        renamed = editor.applied(editor.at_cursor("rename", newName="apply"))
    finally:
        assert editor.quit() == 0
    assert renamed == {name: text.replace("‸", "").replace("use(", "apply(") for name, text in files.items()}
    wait_for(lambda: not java_servers(tmp_path))


def test_too_old_a_jdk_is_told_in_one_message(start_editor, tmp_path):
    """JDT LS's own launcher, with a `java` that says that it is 17."""
    old = write_files(tmp_path, {"java": "#!/bin/sh\necho 'openjdk version \"17.0.15\"'\n"}) / "java"
    old.chmod(0o755)
    editor = start_editor(
        java_server=[*java_server.command(), f"--java-executable={old}"], sources=("javac",)
    )
    editor.type("src/Main.java", "class Main { int n = true; }")
    editor.diagnostics(until=bool)
    (message,) = editor.until(lambda: editor.told)
    assert "could not start: it needs JDK 21 or later" in message
