"""`compile` and `run`, with the real JDK. Each start of javac is slow, so a test asks it several things."""

import json
import os
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from macrojava.text.diagnostics import Diagnostic, Location
from macrojava.tools.cli import main
from macrojava.tools.javac import jdk
from macrojava.tools.javac.messages import read_messages
from tests.pipeline.project import PROGRAM, run, save, tree
from tests.support.jdk import newest_jdk, write_files

MACROS = """package m;
macro Log as statement : "log!" message:expression ";" {
    return `statement[ logger.info(#message); ]`
}
macro Twice as statement : "twice!" :block { return `statement[ { #block #block } ]` }
macro Outer as statement : "outer!" ";" { return `statement[ log! 1; ]` }
macro Text as statement : "text!" ";" { return "computed();" }
macro Add as statement : "add!" ";" {
    ctx.add_file("m.Made", `compilationUnit[ package m; class Made { Missing field; } ]`)
    return []
}
"""


def program(body, name="Main"):
    return f"public class {name} {{ public static void main(String[] args) throws Exception {{ {body} }} }}\n"


def calling(statements):
    return f"require macro m.M:*;\nclass Main {{\n    void f() {{\n{statements}\n    }}\n}}\n"


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("CLASSPATH", raising=False)
    save({"src/m/M.javam": MACROS})


@pytest.fixture
def cli(capfd):
    return lambda *words: (main(words), *capfd.readouterr())


def places(errors):
    """Of each diagnostic and then its notes."""
    found = [json.loads(line) for line in errors.splitlines()]
    return [[f"{at['path']}:{at['line']}:{at['column']}" for at in (each, *each["notes"])] for each in found]


def test_an_error_in_generated_code_shows_the_call_and_the_quotation(cli):
    save({"src/Main.java": calling('        log! "started";')})
    assert cli("compile", "-q") == (
        1,
        "",
        """\
src/Main.java:4:9: error: cannot find symbol
    4 |         log! "started";
      |         ^^^
  symbol:   variable logger
  location: class Main
src/m/M.javam:3:24: note: in the code that macro `Log` quotes here
    3 |     return `statement[ logger.info(#message); ]`
      |                        ^^^^^^
generated/Main.java:4:9: note: it was expanded to this
    4 |         logger.info("started");
      |         ^^^^^^
""",
    )
    assert not Path("classes").exists()


@pytest.mark.parametrize("layout", ["lines", "pretty"])
def test_each_error_is_at_the_place_that_the_user_wrote(cli, layout, monkeypatch):
    monkeypatch.setenv("JAVA_HOME", str(newest_jdk()))
    lines = ['\ttwice! { String s = "😀é";\ta();', "  b(); }", " outer!;", "  text!;", "   add!;"]
    files = {"src/Main.java": calling("\n".join(lines)), "src/Plain.java": "class Plain {\n\tNo no;\n}"}
    write_files(Path(), {name: text.replace("\n", "\r\n") for name, text in files.items()})
    status, _, errors = cli("compile", "--layout", layout, "--format", "json")
    found = [[each for each in some if not each.startswith("generated/Main")] for some in places(errors)]
    assert status == 1
    assert sorted(found) == [
        ["src/Main.java:4:28"],
        ["src/Main.java:5:3"],
        ["src/Main.java:6:2", "src/m/M.javam:3:24"],
        ["src/Main.java:7:3"],
        ["src/Main.java:8:4", "generated/m/Made.java:4:5"],
        ["src/Plain.java:2:2"],
    ]


def test_a_forgotten_require_is_named(cli):
    save({"src/w/Wait.javam": 'macro Wait as statement : "wait!" ";" { return ";" }'})
    save({"src/Main.java": program("wait!;")})
    status, _, errors = cli("compile")
    assert status == 1
    assert "add `require macro w.Wait;`" in errors


def test_a_quotation_is_shown_from_inside_a_jar(cli):
    Path("src/m/M.javam").unlink()
    with zipfile.ZipFile("macros.jar", "w") as jar:
        jar.writestr("m/M.javam", MACROS)
    write_files(Path(), {"src/Main.java": calling('/* é */ log! "é";').encode("latin-1")})
    errors = cli("compile", "--library", "macros.jar", "--charset", "ISO-8859-1")[2]
    assert "src/Main.java:4:9: error: cannot find symbol" in errors
    assert '    4 | /* é */ log! "é";' in errors
    assert "macros.jar!/m/M.javam:3:24: note:" in errors
    assert "    3 |     return `statement[ logger.info(#message); ]`" in errors


def test_warnings_are_kept_and_options_are_passed_on(cli):
    save({"src/Main.java": calling("twice! { new java.util.ArrayList().add(1); }")})
    status, said, errors = cli("compile")
    assert (status, "Compiled 1 file into classes" in said) == (0, True)
    assert errors.startswith("macrojava: note: src/Main.java uses unchecked or unsafe operations.\n")
    status, said, again = cli("compile")
    assert (status, "Nothing to compile" in said, again) == (0, True, errors)
    status, _, errors = cli("compile", "-deprecation", "-Xlint:rawtypes", "-q", "--", "-Werror")
    assert status == 1
    assert errors.count("src/Main.java:4:23: warning: [rawtypes] found raw type: ArrayList") == 1
    assert cli("compile", "-q", "--no-such") == (2, "", "macrojava: error: invalid flag: --no-such\n")


def test_only_our_own_stale_classes_are_removed(cli):
    save({"src/A.java": "class A { p.B b; }", "src/p/B.java": "package p; public class B { class C {} }"})
    save({"out/Foreign.class": "theirs"})
    assert cli("compile", "-d", "out")[0] == 0
    before = tree("out")
    assert set(before) == {"A.class", "p/B.class", "p/B$C.class", "Foreign.class"}
    Path("src/p/B.java").unlink()
    assert "package p does not exist" in cli("compile", "-d", "out")[2]
    assert tree("out") == before
    save({"src/A.java": "class A {}"})
    assert cli("compile", "--", "-d", "out")[0] == 0
    assert sorted(path.name for path in Path("out").iterdir()) == ["A.class", "Foreign.class"]
    Path("out/A.class").unlink()
    assert cli("compile", "-d", "out")[0] == 0
    assert Path("out/A.class").exists()


def test_the_class_path_serves_both_tools_and_its_changes_are_noticed(cli):
    save({"src/Main.java": program("assert false : Lib.N;")})
    Path("lib").mkdir()
    for number in (1, 2):
        save({"other/Lib.java": f"public class Lib {{ public static final int N = {number}; }}"})
        assert jdk.javac(["other/Lib.java"]) == (0, "")
        with zipfile.ZipFile("lib/a b.jar", "w") as jar:
            jar.write("other/Lib.class", "Lib.class")
        long = os.pathsep.join(f"missing folder {each}" for each in range(1000 * (number - 1)))
        status, _, errors = cli("run", "-cp", "lib/*", "-cp", long, "--java", "-ea", "--javac", "-g", "Main")
        assert (status, f"AssertionError: {number}\n\tat Main.main(Main.java:1)" in errors) == (1, True)


@pytest.mark.parametrize(
    "environment", [{"LC_ALL": "C"}, {"LANG": "xx_XX.UTF-8", "JAVA_TOOL_OPTIONS": "-Duser.language=ja"}]
)
def test_any_path_and_any_locale_will_do(environment):
    output = 'é "out" \\ #1'
    save({"src/Main.java": program("int é = ü;")})
    environment = {**{k: v for k, v in os.environ.items() if not k.startswith("LC_")}, **environment}
    result = run("compile", "-o", output, env=environment, encoding="utf-8")
    assert "src/Main.java:1:87: error: cannot find symbol\n" in result.stderr
    assert "  symbol:   variable ü\n" in result.stderr


def test_run_passes_on_arguments_input_and_the_exit_status():
    body = "System.out.print(java.util.List.of(args) + new String(System.in.readAllBytes())); System.exit(7);"
    save({"src/p/Main.java": f"package p;\n{program(body)}"})
    words = ["-c", "--help", "a b", "", "@file", "-s", "--"]
    result = run("run", "-o", "out", "src/p/Main.java", *words, input="typed")
    assert (result.returncode, result.stdout, result.stderr) == (7, f"[{', '.join(words)}]typed", "")
    wrong = run("run", "-o", "out", "Main")
    assert wrong.returncode == 2
    assert wrong.stderr == "macrojava: error: there is no class `Main`; did you mean `p.Main`?\n"


def test_a_signal_reaches_the_program():
    hook = 'Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.print("hook")));'
    save({"src/Main.java": program(f'{hook} System.out.println("ready"); Thread.sleep(100000);')})
    with subprocess.Popen([*PROGRAM, "run", "Main"], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline() == "ready\n"
        process.terminate()
        assert (process.stdout.read(), process.wait()) == ("hook", 128 + signal.SIGTERM)


def test_a_macro_error_stops_before_javac(cli):
    save({"src/Main.java": calling("log! ;")})
    status, said, errors = cli("run", "Main")
    assert (status, said, errors.startswith("src/Main.java:4:")) == (1, "", True)
    assert not Path("classes").exists()


@pytest.mark.parametrize("words", [["compile"], ["run", "Main"]])
def test_a_missing_jdk_gets_a_plain_message(cli, monkeypatch, words):
    monkeypatch.setenv("JAVA_HOME", "src")
    status, _, errors = cli(*words)
    assert status == 1
    assert errors.startswith("macrojava: error: no JDK found: JAVA_HOME is `src`, which has no bin/javac\n")
    monkeypatch.delenv("JAVA_HOME")
    monkeypatch.setenv("PATH", "src")
    assert "JAVA_HOME is not set, and there is no `javac` on PATH" in cli(*words)[2]


def test_a_javac_that_dies_is_reported(cli, monkeypatch):
    save({"src/A.java": "class A {}", "jdk/bin/javac": f"#!{sys.executable}\nprint('no memory')\nexit(3)"})
    Path("jdk/bin/javac").chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", "jdk")
    assert cli("compile", "-q") == (1, "", "no memory\nmacrojava: error: javac failed with exit status 3\n")


@pytest.mark.parametrize(
    ("printed", "messages"),
    [
        ("warning: [options] old\n1 warning\n", [Diagnostic("[options] old", None, (), "warning")]),
        ("error: cannot read A.java: error: x\n", [Diagnostic("cannot read A.java: error: x")]),
        (
            "C:\\a b\\A.java:3: エラー: x\n\ty\n\t^\nエラー1個\n",
            [Diagnostic("x", Location("C:\\a b\\A.java", 3, 2))],
        ),
        (
            "A.java:1: error: x\nB.java:2: error: y\n ^\n  z\n",
            [Diagnostic("x\n  z", Location("A.java", 1, 2))],
        ),
        (
            "a.jar(/A.class): warning: x\n",
            [Diagnostic("x", Location("a.jar(/A.class)", 0, 1), (), "warning")],
        ),
        ("[parsing started]\n", ["[parsing started]"]),
    ],
)
def test_javacs_other_forms_are_read(printed, messages):
    assert list(read_messages(printed)) == messages


def test_a_class_of_a_module_runs_in_it_and_sees_its_resources():
    asks = "System.out.print(Main.class.getModule().getName());"
    asks += 'System.out.print(new String(Main.class.getResourceAsStream("r.txt").readAllBytes()));'
    save(
        {
            "resources/p/r.txt": "!",
            "src/module-info.java": "/* module x { */ module a.b { }",
            "src/p/Main.java": "package p; " + program(asks),
        }
    )
    assert [run("run", "-cp", "resources", name).stdout for name in ("p.Main", "a.b/p.Main")] == ["a.b!"] * 2


def test_the_class_of_a_deleted_source_is_missed_though_its_folder_is_on_the_class_path():
    save({"src/Main.java": program("new Gone();"), "src/Gone.java": "class Gone { }"})
    assert run("compile", "-cp", "classes").returncode == 0
    Path("src/Gone.java").unlink()
    assert "cannot find symbol" in run("compile", "-cp", "classes").stderr


@pytest.mark.parametrize(
    ("words", "release", "passed"),
    [
        ([], 11, ["--release", "11"]),
        (["--release=8"], 8, ["--release", "8"]),
        (["--", "--release", "9"], 9, ["--release", "9"]),
        (["--", "-source", "17"], 11, ["-source", "17"]),
    ],
)
def test_the_release_of_the_settings_is_the_one_that_javac_gets(cli, monkeypatch, words, release, passed):
    save({"src/Main.java": program(""), "macrojava.toml": "release = 11\nclass-path = 'lib'"})
    given = []
    monkeypatch.setattr(jdk, "javac", lambda arguments: (given.extend(arguments), (0, ""))[1])
    assert cli("compile", *words)[0] == 0
    assert given[given.index("-classpath") + 1 : -1] == ["lib", *passed]
    assert "up to date" in cli("build", "--release", str(release))[1]
    assert "up to date" not in cli("build", "--release", "17")[1]


def test_run_starts_java_with_preview_features_if_javac_had_them(cli, monkeypatch):
    save({"src/Main.java": program("")})
    monkeypatch.setattr(jdk, "javac", lambda arguments: (0, ""))
    save({"jdk/bin/java": '#!/bin/sh\necho "$@"', "jdk/bin/javac": ""})
    for tool in Path("jdk/bin").iterdir():
        tool.chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", "jdk")
    assert cli("run", "-cp", "lib", "--javac", "--enable-preview", "Main")[1].startswith("--enable-preview ")
    assert "--enable-preview" not in cli("run", "-cp", "lib", "Main")[1]


PROCESSOR = """import java.util.Set;
import javax.annotation.processing.*;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

@SupportedAnnotationTypes("*")
public class Copier extends AbstractProcessor {
    boolean done;
    public SourceVersion getSupportedSourceVersion() { return SourceVersion.latest(); }
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        if (done) return false;
        try (var writer = processingEnv.getFiler().createSourceFile("Made").openWriter()) {
            writer.write(java.nio.file.Files.readString(java.nio.file.Path.of("made.txt")));
        } catch (java.io.IOException failure) { throw new RuntimeException(failure); }
        return done = true;
    }
}"""


def test_a_processor_may_read_anything_and_its_sources_outlive_javac(cli):
    save({"p/Copier.java": PROCESSOR, "p/META-INF/services/javax.annotation.processing.Processor": "Copier"})
    assert jdk.javac(["p/Copier.java"]) == (0, "")
    Path("p/Copier.java").unlink()
    save({"src/A.java": "class A {}", "made.txt": "class Made { java.util.List raw; }"})
    words = ["compile", "-q", "-cp", "p", "-proc:full", "-Xlint:rawtypes"]
    assert cli(*words)[2].startswith("classes/Made.java:1:23: warning: [rawtypes]")
    save({"made.txt": "class Made { Wrong field; }"})
    status, _, errors = cli(*words)
    assert (status, "    1 | class Made { Wrong field; }" in errors) == (1, True)
    assert "Wrong" in Path(errors.partition(":")[0]).read_text()
