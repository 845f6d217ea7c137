import fcntl
import json
import os
import pty
import re
import struct
import subprocess
import sys
import termios
from contextlib import suppress
from pathlib import Path

import pytest

from macrojava.tools.cli import COMMANDS, main
from macrojava.version import __version__
from tests.pipeline.project import PROGRAM, macro, read, run, save, tree, user


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save({"src/m/Value.javam": macro("return ctx.defines.get('N', '1')"), "src/A.java": user("A")})


@pytest.fixture
def cli(capsys):
    return lambda *words: (main(words), *capsys.readouterr())


@pytest.mark.parametrize(
    ("words", "output", "value"),
    [
        ("", "generated", "1"),
        ("build", "generated", "1"),
        ("src/A.java", "generated", "1"),
        ("src/m -o out src/A.java", "out", "1"),
        ("-o build -DN=2", "build", "2"),
        ("-o build build -D N", "build", "true"),
        ("--timings build -o out", "out", "1"),
        ("--depfile deps --depfile-target test", "generated", "1"),
        ("build --source=src --output out --define N=1==1 -j 1 --no-cache", "out", "1==1"),
        ("-source src -output out -charset UTF-8 -cache false -binary classes -dump false", "out", "1"),
    ],
)
def test_ways_to_ask_for_a_build(cli, words, output, value):
    status, _, errors = cli(*words.split())
    assert (status, errors) == (0, "")
    assert set(tree(output)) == {"A.java"}
    assert f"x = {value};" in read(f"{output}/A.java")


def test_flags_override_the_settings_file(cli):
    save({"macrojava.toml": 'output = "out"\ndefine.N = 5', "p/other.toml": 'source = "../src"'})
    cli()
    assert "x = 5;" in read("out/A.java")
    cli("-D", "N=6")
    assert "x = 6;" in read("out/A.java")
    cli("--config", "p/other.toml")
    assert "x = 1;" in read("p/generated/A.java")


def test_the_summary_is_one_line(cli):
    def summary(*words):
        return re.sub(r"[\d.]+ s", "T", cli(*words)[1])

    assert summary() == "Built 2 files in T: 1 macro call expanded, 1 written\n"
    assert summary() == "Built 2 files in T: 2 up to date\n"
    assert summary("check") == "Checked 2 files in T: 1 macro call expanded\n"
    assert summary("-q") == ""
    save({"src/A.java": user("A", "no.Such")})
    assert summary() == "Built 2 files in T: 1 up to date, 1 removed, 1 failed\n"


def test_timings_show_phases_and_macros(cli):
    printed = cli("--timings")[1]
    assert re.search(r"^parse +\d+\.\d{3}$", printed, re.M)
    assert re.search(r"Value +\d+\.\d{3} +1$", printed, re.M)


def test_dump_writes_the_python_of_each_macro_file_while_asked_for(cli):
    cli("-dump", "true")
    assert "ctx.defines.get" in read("generated/m/Value.javam.py")
    cli()
    assert set(tree()) == {"A.java"}


def test_check_parses_in_full_and_writes_nothing(cli):
    save({"src/B.java": "class B { void f() { int x = ; } }"})
    before = tree(".")
    status, _, errors = cli("check")
    assert (status, errors.split(" ")[0]) == (1, "src/B.java:1:30:")
    assert cli("check", "src/A.java")[0] == 0
    assert (tree("."), Path("generated").exists()) == (before, False)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("biuld", "unknown command `biuld`; did you mean `build`?"),
        ("--nonsense", "unrecognized arguments: --nonsense"),
        ("--out x", "unrecognized arguments: --out"),
        ("-s missing", "the source root `missing` does not exist"),
        ("watch -s missing", "the source root `missing` does not exist"),
        ("check -s src/A.java", "the source root `src/A.java` is not a folder"),
        ("-o src", "the output folder `src` is the source root `src`"),
        ("-o src/A.java", "the output folder `src/A.java` is a file"),
        ("--library no.jar", "the library `no.jar` does not exist"),
        ("--charset Klingon", "unknown charset `Klingon`"),
        ("--config no.toml", "no.toml: error: cannot read this file"),
        ("--layout ugly", "invalid choice"),
        ("-j 0", "`jobs` must be a whole number"),
        ("--macro-timeout 0", "`macro-timeout` must be a number of seconds above 0"),
        ("-D =1", "`define` needs a name"),
        ("-cache maybe", "expected true or false"),
        ("--depfile-target x", "--depfile-target needs --depfile"),
    ],
)
def test_wrong_usage_exits_with_2(cli, words, message):
    status, printed, errors = cli(*words.split())
    assert (status, printed) == (2, "")
    assert message in errors
    assert not Path("generated").exists()


def test_an_output_folder_that_cannot_be_made_exits_with_1(cli):
    assert cli("-o", "src/A.java/out") == (
        1,
        "",
        "src/A.java/out: error: cannot use this output folder: Not a directory\n",
    )


def test_a_broken_macro_file_is_reported_once_however_many_use_it(cli):
    save({"src/m/Value.javam": macro("return 1 +"), "src/B.java": user("B")})
    status, _, errors = cli()
    assert (status, errors.count("error:")) == (1, 1)


def test_json_is_one_diagnostic_a_line_and_nothing_else(cli):
    save({"src/m/Value.javam": macro("ctx.error('no good')"), "src/B.java": user("B")})
    status, printed, errors = cli("--format", "json")
    found = [(each["path"], each["line"], each["message"]) for each in map(json.loads, errors.splitlines())]
    assert (status, printed, found) == (1, "", [("src/A.java", 3, "no good"), ("src/B.java", 3, "no good")])
    assert "does not exist" in json.loads(cli("--format", "json", "-s", "missing")[2])["message"]


@pytest.mark.parametrize("line", ["print('chatter')", "import os; os.system('echo chatter')"])
def test_what_a_macro_prints_goes_to_standard_error(line):
    save({"src/m/Value.javam": macro(f"{line}\nreturn '1'")})
    result = run()
    assert (result.stdout.split()[0], result.stderr) == ("Built", "chatter\n")


def test_a_macro_that_changes_folder_does_not_move_the_output(cli):
    save({"src/m/Value.javam": macro("import os\nos.chdir('src')\nreturn '1'")})
    assert (cli()[0], set(tree())) == (0, {"A.java"})


def test_version_and_help(cli):
    assert cli("--version") == (0, f"macrojava {__version__}\n", "")
    for command in COMMANDS:
        assert f"\n  {command} " in cli("--help")[1]
        assert cli(command, "--help")[1].startswith(f"usage: macrojava {command}")


def on_a_terminal(*words, **environment):
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 80, 0, 0))
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment}
    with subprocess.Popen([*PROGRAM, *words], stdout=theirs, stderr=theirs, env=environment):
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while more := os.read(ours, 4096):
                shown += more
    os.close(ours)
    return shown.decode()


def test_colour_is_for_terminals_that_want_it():
    assert "\x1b[1;31merror" in on_a_terminal("-s", "missing")
    assert "\x1b" not in on_a_terminal("-s", "missing", NO_COLOR="1")
    assert "\x1b" not in run("-s", "missing").stderr


def test_a_long_build_shows_a_bar_on_a_terminal_only():
    save({"src/m/Value.javam": macro("import time\ntime.sleep(0.2)\nreturn '1'")})
    save({f"src/{name}.java": user(name) for name in "BCD"})
    assert re.search(r"\| \d/5 \[", on_a_terminal("-j1"))
    assert run("-j1", "--no-cache").stderr == ""


def test_a_closed_pipe_ends_it_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    result = subprocess.run(PROGRAM, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (result.returncode, result.stderr, set(tree())) == (141, b"", {"A.java"})


def test_a_name_that_the_locale_cannot_show_is_still_reported():
    save({"src/Été.java": user("A", "no.Such")})
    result = run(env={**os.environ, "PYTHONIOENCODING": "ascii"})
    assert (result.returncode, result.stderr.split(":")[0]) == (1, r"src/\xc9t\xe9.java")


def test_an_unchanged_build_imports_neither_the_parser_nor_third_parties():
    run()
    script = "import sys; from macrojava.tools.cli import main; main(['-q']); print(*sys.modules)"
    modules = run("-c", script, program=[sys.executable]).stdout.split()
    assert "macrojava.pipeline.one_build" in modules
    heavy = ("macrojava.engine", "macrojava.java", "watchdog", "tqdm", "multiprocessing")
    assert [name for name in modules if name.startswith(heavy)] == []
