"""The real command, with real file events."""

import shutil
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import pytest

from tests.pipeline.project import PROGRAM, edit_in_disguise, eventually, macro, read, save, tree, user

OUT_OF_WATCHES = """
import errno, sys
from watchdog.observers import Observer
from macrojava.tools.cli import main
def refuse(*arguments, **keywords): raise OSError(errno.ENOSPC, "inotify watch limit reached")
Observer.schedule = refuse
sys.exit(main())
"""


@pytest.fixture
def watch():
    """Also holds every test to a clean exit on Ctrl-C. The log is in a watched folder on purpose."""
    started = []

    def start(*words, program=PROGRAM):
        with Path("log").open("w") as log:
            started.append(subprocess.Popen([*program, "watch", *words], stdout=log, stderr=log))
        eventually(lambda: "Built" in read("log"))

    yield start
    for process in started:
        process.send_signal(signal.SIGINT)
        try:
            assert process.wait(30) == 0
        finally:
            process.kill()
        assert "Traceback" not in read("log")


def comes_to_hold(name, text):
    def holds():
        try:
            return text in read(name)
        except FileNotFoundError:
            return False

    eventually(holds)


def comes_to_be(*names):
    eventually(lambda: set(tree()) == set(names))


MODES = pytest.mark.parametrize("mode", [[], ["--poll"]], ids=["events", "poll"])


@MODES
def test_saves_of_every_kind_reach_the_output(watch, mode):
    save({"src/A.java": "class A { int n = 1; }"})
    watch(*mode)
    save({"src/A.java": "class A { int n = 2; }"})
    comes_to_hold("generated/A.java", "2")
    save({"src/.A.java.tmp": "class A { int n = 3; }"})
    Path("src/.A.java.tmp").replace("src/A.java")
    comes_to_hold("generated/A.java", "3")
    Path("src/A.java").rename("src/A.java~")
    save({"src/A.java": "class A { int n = 4; }"})
    comes_to_hold("generated/A.java", "4")
    edit_in_disguise("src/A.java", "4", "5")
    comes_to_hold("generated/A.java", "5")
    Path("src/A.java").unlink()
    comes_to_be()


def test_a_burst_is_built_in_few_steps(watch):
    save({"src/A.java": ""})
    watch()
    save({f"src/p{n % 9}/C{n}.java": "" for n in range(200)})
    eventually(lambda: len(tree()) == 201)
    assert read("log").count("Built") < 50


@MODES
def test_folders_that_move_in_about_and_out_stay_watched(watch, mode):
    save({"src/A.java": "", "outside/q/B.java": ""})
    watch(*mode)
    Path("outside").rename("src/p")
    comes_to_be("A.java", "p/q/B.java")
    Path("src/p").rename("src/r")
    comes_to_be("A.java", "r/q/B.java")
    save({"src/r/q/B.java": "class B {}"})
    comes_to_hold("generated/r/q/B.java", "class B")
    Path("src/r").rename("outside")
    comes_to_be("A.java")


def test_a_root_that_is_replaced_stays_watched(watch):
    save({"main/src/A.java": ""})
    watch("-s", "main/src")
    shutil.rmtree("main")
    comes_to_hold("log", "does not exist")
    save({"main/src/B.java": ""})
    comes_to_be("B.java")
    save({"main/src/C.java": ""})
    comes_to_be("B.java", "C.java")


def test_what_links_lead_to_is_watched(watch):
    save({"src/A.java": "", "far/p/B.java": "", "away/C.java": ""})
    Path("src/p").symlink_to("../far/p")
    Path("src/C.java").symlink_to("../away/C.java")
    watch()
    for source, output in [("far/p/B.java", "p/B.java"), ("away/C.java", "C.java")] * 2:
        text = f"// {time.time_ns()}"
        save({source: text})
        comes_to_hold(f"generated/{output}", text)


@MODES
def test_macros_helpers_read_files_and_settings_are_watched(watch, mode):
    body = "return ' + '.join(['10', helper.N, ctx.read('../data/n.txt'), ctx.defines.get('N', '40')])"
    definition = macro(body, header="python {\n    from m import helper\n}")
    save({"lib/m/Value.javam": definition, "lib/m/helper.py": "N = '20'", "data/n.txt": "30"})
    save({"src/A.java": user("A")})
    watch("--library", "lib", *mode)
    for file, text, expected in [
        ("lib/m/Value.javam", definition.replace("10", "11"), "11 + 20"),
        ("lib/m/helper.py", "N = '21'", "11 + 21"),
        ("data/n.txt", "31", "21 + 31"),
        ("macrojava.toml", "define.N = 41", "31 + 41"),
    ]:
        save({file: text})
        comes_to_hold("generated/A.java", expected)


def test_errors_are_survived_and_exec_follows_good_builds_only(watch):
    save({"src/m/Value.javam": macro("return '1'"), "src/A.java": user("A")})
    watch("--exec", "echo ran >> src/runs; exit 3")
    comes_to_hold("log", "exited with status 3")
    save({"src/.new": macro("ctx.error('no good')")})
    Path("src/.new").replace("src/m/Value.javam")
    comes_to_hold("log", "no good")
    save({"macrojava.toml": "jbos = 1"})
    comes_to_hold("log", "unknown setting `jbos`")
    save({"src/m/Value.javam": macro("return '2'")})
    assert read("src/runs") == "ran\n"
    Path("macrojava.toml").unlink()
    comes_to_hold("src/runs", "ran\nran\n")
    assert "x = 2;" in read("generated/A.java")


def test_reads_other_files_and_its_own_output_start_no_build(watch):
    save({"src/A.java": "", "src/Bad.java": "require macro no.Such;"})
    watch("-o", "src/out")
    read("src/A.java")
    save({"src/notes.txt": ""})
    time.sleep(0.3)  # lets a needless build show apart from the next; the count below does not depend on it
    save({"src/.new": ""})
    Path("src/.new").replace("src/B.java")
    comes_to_hold("log", "Built 3 files")
    assert read("log").count("Built") == 2


def test_it_polls_when_the_watches_run_out(watch):
    save({"src/A.java": ""})
    watch(program=[sys.executable, "-c", OUT_OF_WATCHES])
    comes_to_hold("log", "(inotify watch limit reached); polling instead")
    save({"src/B.java": ""})
    comes_to_be("A.java", "B.java")


@MODES
def test_deleted_output_is_written_again(watch, mode):
    save({"src/p/A.java": "package p; class A {}"})
    watch("-o", "target/java", *mode)
    for delete in (lambda: shutil.rmtree("target"), Path("target/java/p/A.java").unlink):
        builds = read("log").count("Built")
        delete()
        eventually(lambda builds=builds: read("log").count("Built") > builds)
        assert Path("target/java/p/A.java").exists()


def test_a_pattern_for_jars_follows_its_folder(watch):
    save({"src/A.java": user("A")})
    Path("far/lib").mkdir(parents=True)
    watch("--library", "far/lib/*")
    for version in (101, 102):
        with zipfile.ZipFile("new.jar", "w") as jar:
            jar.writestr("m/Value.javam", macro(f"return '{version}'"))
        Path("new.jar").rename(f"far/lib/m-{version}.jar")
        Path(f"far/lib/m-{version - 1}.jar").unlink(missing_ok=True)
        comes_to_hold("generated/A.java", str(version))
