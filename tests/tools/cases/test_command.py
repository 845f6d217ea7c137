import json
import shutil
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.pipeline.project import macro, read, save
from tests.tools.workbench import MACROS, program


def test_update_fills_empty_files_and_then_the_case_passes(cli):
    save({"tests/A.java": program("A", "int x = twice!(1 + 2);"), "tests/A.expanded": ""})
    assert cli("test")[0] == 1
    assert read("tests/A.expanded") == ""
    status, out, _ = cli("test", "--update")
    assert (status, out.splitlines()[0]) == (0, "updated tests/A.expanded")
    assert "int x = 2 * (1 + 2);" in read("tests/A.expanded")
    status, out, _ = cli("test", "-v")
    assert status == 0 and out.startswith("ok tests/A.java\n") and out.endswith("s: 1 passed\n")


def test_a_changed_expansion_is_shown_as_a_diff(cli):
    save({"tests/A.java": program("A", "int x = twice!(1);")})
    cli("test", "--update", "tests/A.java")
    save({"src/m/M.javam": MACROS.replace("2 * #e", "#e << 1")})
    status, out, _ = cli("test")
    assert status == 1
    assert out.startswith("FAILED tests/A.java: A.expanded differs\n")
    assert "\n-        int x = 2 * 1;\n+        int x = 1 << 1;\n" in out
    status, out, errors = cli("test", "--format", "json")
    assert (status, out, json.loads(errors)["path"]) == (1, "", "tests/A.java")


def test_diagnostics_depend_neither_on_the_folder_nor_on_the_lines_of_the_macro(cli, monkeypatch):
    save({"tests/A.java": program("A", "int x = twice!(null);"), "macrojava.toml": ""})
    cli("test", "--update", "tests/A.java")
    assert read("tests/A.errors") == (
        "A.java:4:24: error: null is no number\n"
        "    4 |         int x = twice!(null);\n"
        "      |                        ^^^^\n"
        "m/M.javam: note: `Twice` is defined here\n"
    )
    save({"moved/macrojava.toml": "", "moved/src/m/M.javam": "\n\n" + MACROS})
    shutil.move("tests", "moved/deeper")
    shutil.rmtree("src")
    assert cli("test", "moved/deeper/A.errors")[0] == 0
    monkeypatch.chdir("moved/deeper")
    assert cli("test", ".")[0] == 0


def test_an_expected_error_that_does_not_come_fails(cli):
    save({"tests/A.java": program("A"), "tests/A.errors": "A.java:1:1: error: no\n"})
    status, out, _ = cli("test")
    assert status == 1 and "\n-A.java:1:1: error: no\n" in out


def test_update_does_not_record_unexpected_errors_or_warnings(cli):
    save({"tests/A.java": program("A", "int x = ;"), "tests/A.expanded": "kept"})
    save({"tests/B.java": program("B", "int x = twice!(0);"), "tests/B.expanded": ""})
    status, out, _ = cli("test", "--update")
    assert status == 1 and read("tests/A.expanded") == "kept"
    assert "FAILED tests/A.java: it does not expand\ntests/A.java:4:17: error:" in out
    assert "FAILED tests/B.java: it gives warnings, and there is no B.errors" in out
    assert not list(Path("tests").glob("*.errors"))


def test_a_macro_file_can_be_a_case(cli):
    save({"tests/Bad.javam": 'macro Bad as statemnt : "bad" { return [] }\n', "tests/Bad.errors": ""})
    assert cli("test", "--update")[0] == 0
    assert read("tests/Bad.errors").startswith("Bad.javam:1:")


def test_added_files_follow_the_expansion(cli):
    body = "ctx.add_file('a.Made', 'package a; class Made { }')\nreturn literal(str(ctx.file))"
    save({"tests/m/Value.javam": macro(body), "tests/A.expanded": ""})
    save({"tests/A.java": "require macro m.Value;\nclass A { Object x = value!; }\n"})
    cli("test", "--update")
    assert '"A.java"; }\n\n// ---- a/Made.java ----\npackage a;' in read("tests/A.expanded")


def test_settings_of_folders_are_layered_over_the_project(cli):
    source = "class A { String x = value!; }"
    save(
        {
            "macrojava.toml": "define = { A = 1, B = 1, C = 1 }",
            "tests/m/Value.javam": macro("return literal(''.join(ctx.defines[n] for n in 'ABC'))"),
            "tests/cases.toml": 'source = "."\nrequire = "m.Value"\ndefine = { B = 2, C = 2 }',
            "tests/inner/cases.toml": "define.C = 3",
            "tests/inner/A.java": source,
            "tests/inner/A.expanded": source.replace("value!", '"123"'),
            "tests/A.java": source,
            "tests/A.expanded": source.replace("value!", '"122"'),
        }
    )
    status, out, errors = cli("test")
    assert status == 0 and "2 passed" in out, out + errors


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("\njavax = []", "cases.toml:2:1: error: unknown setting `javax`; did you mean `javac`?"),
        ('javac = "-g"', "cases.toml:1:1: error: `javac` must be a list of strings"),
        ('layout = "wide"', "cases.toml:1:1: error: `layout` must be"),
        ('class-path = ["a.jar"]', "`a.jar` does not exist"),
        ("run-timeout = 0", "`run-timeout` must be"),
        ("javac = [", "not valid TOML"),
    ],
)
def test_wrong_settings_are_wrong_usage(cli, settings, message):
    save({"tests/cases.toml": settings, "tests/A.java": "", "tests/A.expanded": ""})
    status, _, errors = cli("test")
    assert status == 2 and message in errors


@pytest.mark.parametrize(
    ("path", "message"),
    [("nowhere", "does not exist"), ("src", "there are no cases"), ("A.java", "has no expected file")],
)
def test_nothing_to_run_is_not_a_pass(cli, path, message):
    save({"A.java": ""})
    status, _, errors = cli("test", path)
    assert status == 2 and message in errors


def test_an_expected_file_without_its_source_is_reported(cli):
    save({"tests/A.java": "", "tests/A.expanded": "", "tests/B.stdout": ""})
    assert "tests/B.stdout: warning: this is the expected file of no case" in cli("test")[2]


def test_programs_run_apart_from_each_other_and_each_failure_is_told(cli):
    say = "System.out.println({});".format
    cases = {
        "Calls": ([say("Shared.count++ + twice!(Project.N)")], "42\n"),
        "Exits": ([say('"é"'), "System.exit(0);"], "é\n"),
        "Fails": (["System.exit(3);"], ""),
        "Fresh": ([say("Shared.count++"), 'System.setProperty("p", "set");'], "0\n"),
        "Later": ([f"new Thread(() -> {{ {say('System.getProperty(Project.P)')} }}).start();"], "null\n"),
        "Reads": ([say("System.in.read()")], "-1\n"),
        "Throws": (["assert twice!(1) == 3;"], ""),
        "Typo": (["", 'int x = twice!("s");'], ""),
        "Wrong": ([say("1")], "2\n"),
        "slow/Loops": (["while (true) Thread.sleep(10);"], ""),
        "strict/Warns": (["new java.util.ArrayList().add(1);"], ""),
    }
    for name, (statements, output) in cases.items():
        save({f"tests/{name}.java": program(Path(name).name, *statements), f"tests/{name}.stdout": output})
    save(
        {
            "src/Project.java": "require macro m.M:*; class Project { static int N = twice!(5) * 2 + 1; "
            'static String P = "p"; }',
            "tests/Shared.java": "class Shared { static int count; }",
            "tests/p/q/Packaged.java": program("Packaged", say("7"), header="package p.q;"),
            "tests/p/q/Packaged.stdout": "7\r\n",
            "tests/slow/cases.toml": "run-timeout = 0.2",
            "tests/strict/cases.toml": 'javac = ["-Xlint:all", "-Werror"]',
        }
    )
    status, out, _ = cli("test")
    assert status == 1
    assert [line.removeprefix("FAILED tests/") for line in out.splitlines() if line.startswith("FAILED")] == [
        "Fails.java: the program exited with status 3",
        "Throws.java: the program failed",
        "Typo.java: javac refused the expansion",
        "Wrong.java: Wrong.stdout differs",
        "slow/Loops.java: the program ran past the time limit of 0.2 s; `run-timeout` changes it",
        "strict/Warns.java: javac refused the expansion",
    ]
    assert "java.lang.AssertionError\n\tat Throws.main(Throws.java:4)\n\n" in out
    assert "Typo.java:5:" in out
    assert out.endswith("6 passed, 6 failed\n")


def test_only_cases_that_run_need_a_jdk(cli, monkeypatch):
    monkeypatch.setenv("JAVA_HOME", "src")
    save({"tests/A.java": "class A { }", "tests/A.expanded": "class A { }"})
    assert cli("test")[0] == 0
    save({"tests/A.stdout": ""})
    status, _, errors = cli("test")
    assert status == 1 and "no JDK found" in errors


def test_a_case_runs_with_the_helpers_and_java_files_of_a_jar(cli):
    header = "require lib.Support;\npython { from lib.names import field }"
    with ZipFile("lib.jar", "w") as jar:
        jar.writestr(
            "lib/Value.javam", macro("return `expression[ Support.#field ]`", header=header, package="lib")
        )
        jar.writestr("lib/names.py", "field = 'N'")
        jar.writestr("lib/Support.java", "package lib; public class Support { public static int N = 5; }")
    save({"tests/A.java": program("A", "System.out.println(value!);", header="require macro lib.Value;")})
    save({"tests/A.stdout": "5\n"})
    status, out, errors = cli("test", "--library", "lib.jar")
    assert status == 0, out + errors
