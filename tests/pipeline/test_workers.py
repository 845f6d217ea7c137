import os
import signal
import subprocess
import sys
from functools import partial
from itertools import count
from pathlib import Path

import pytest

from macrojava.pipeline import scheduler
from tests.pipeline.project import PROGRAM, built, eventually, macro, read, run, save, tree, user


def under(method):
    lines = f"import multiprocessing as m, sys; m.set_start_method({method!r})"
    return [sys.executable, "-c", f"{lines}; from macrojava.tools.cli import main; sys.exit(main())"]


def project(body, files=12):
    """The macro knows the number of the calling class as `n`."""
    header = "python {\n    import os, time\n}"
    definition = macro(f"n = int(str(number))\n{body}", header=header).replace('!" {', '!" number:literal {')
    save({"src/m/Value.javam": definition})
    save({f"src/C{n:02}.java": user(f"C{n:02}", call=f"value! {n}") for n in range(files)})


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_give_the_same_bytes_and_the_same_order_of_diagnostics(method):
    project("time.sleep(0.2 * (n == 0))\nctx.warn(f'w{n}')\nif n % 5 == 4: ctx.error('bad')\nreturn str(n)")
    alone = run("-j1", "-o", "alone")
    shared = run("-j3", program=under(method))
    assert (shared.returncode, shared.stderr) == (1, alone.stderr)
    assert tree(maps=True) == tree("alone", maps=True)
    assert len(tree()) == 10


def processes():
    return {text.split(b"=")[1] for text in tree().values()}


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_share_the_work_and_print_to_standard_error(method):
    project("print('chatter')\ntime.sleep(0.1)\nreturn str(os.getpid())")
    result = run("-j2", program=under(method))
    assert len(processes()) == 2
    assert (result.stderr.count("chatter"), result.stdout.count("chatter")) == (12, 0)


@pytest.mark.parametrize(("seconds_a_file", "shared"), [(0.001, False), (1, True)])
def test_left_to_itself_a_build_starts_workers_only_for_long_work(seconds_a_file, shared, monkeypatch):
    monkeypatch.setattr(scheduler, "_cores", lambda: 2)
    monkeypatch.setattr(scheduler, "Pace", partial(scheduler.Pace, count(step=seconds_a_file).__next__))
    project("return str(os.getpid())")
    built()
    assert (len(processes()) > 1) == shared


@pytest.mark.parametrize(
    ("seconds", "files_left", "languages", "shared"),
    [
        pytest.param([0.02] * 10, 1000, 1, True, id="many files are left"),
        pytest.param([0.02] * 10, 5, 1, False, id="few files are left"),
        pytest.param([5] + [0.001] * 9, 1000, 1, False, id="only loading the macros was slow"),
        pytest.param([0.02] * 10, 1000, 10, False, id="each file brings a new grammar"),
        pytest.param([0.2] * 10, 1000, 10, True, id="new grammars have had their time"),
    ],
)
def test_the_pace_that_calls_for_workers(seconds, files_left, languages, shared):
    pace = scheduler.Pace(iter([reading for each in seconds for reading in (0, each)]).__next__)
    for _ in seconds:
        with pace.timing_a_file():
            pass
    assert pace.calls_for_workers(files_left, languages) == shared


@pytest.mark.parametrize(
    ("death", "message"),
    [("os._exit(0)", "exited with status 0"), ("os.kill(os.getpid(), 9)", "was killed by signal 9")],
)
def test_a_worker_that_dies_fails_its_own_file_only(death, message):
    project(f"if n in (1, 2, 11): {death}\nreturn '1'")
    result = run("-j2")
    assert result.returncode == 1
    assert f"src/C02.java: error: the process that was expanding this file {message}" in result.stderr
    assert set(tree()) == {f"C{n:02}.java" for n in range(12) if n not in (1, 2, 11)}


def test_a_death_in_a_batch_is_laid_to_its_own_file():
    project("if n in (5, 40): os._exit(3)\nreturn '1'", files=99)
    failed = [line.partition(":")[0] for line in run("-j2").stderr.splitlines() if "status 3" in line]
    assert (failed, len(tree())) == (["src/C05.java", "src/C40.java"], 97)


@pytest.mark.parametrize("jobs", ["-j1", "-j2"])
def test_a_macro_that_never_ends_is_stopped(jobs):
    project("while n == 1: pass\nreturn '1'", files=3)
    result = run(jobs, "--macro-timeout", "0.5")
    assert (result.returncode, set(tree())) == (1, {"C00.java", "C02.java"})
    assert "C01.java:3" in result.stderr


def is_running(process):
    state = subprocess.run(
        ["ps", "-o", "stat=", "-p", process], capture_output=True, text=True
    ).stdout.strip()
    return bool(state) and not state.startswith("Z")


def start_a_stuck_build():
    stall = "open('pid', 'w').write(str(os.getpid()))\n    while not os.path.exists('go'): time.sleep(0.01)"
    project(f"if n == 5 and not os.path.exists('pid'):\n    {stall}\nreturn '1'")
    process = subprocess.Popen([*PROGRAM, "-j2"], stderr=subprocess.PIPE, text=True, start_new_session=True)
    eventually(lambda: Path("pid").exists() and read("pid"))
    return process


def test_ctrl_c_stops_the_workers_without_a_word():
    process = start_a_stuck_build()
    os.killpg(process.pid, signal.SIGINT)
    assert (process.communicate(timeout=60)[1], process.returncode) == ("", 130)
    assert not is_running(read("pid"))


def test_the_workers_of_a_killed_build_hold_no_lock_and_end():
    process = start_a_stuck_build()
    process.kill()
    process.wait()
    result = run()
    assert (result.returncode, result.stderr, len(tree())) == (0, "", 12)
    Path("go").touch()
    assert process.communicate(timeout=60)[1] == ""
    eventually(lambda: not is_running(read("pid")))
