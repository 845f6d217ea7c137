import re
import subprocess
import time

import pytest

from tests.tools.lsp.editor import Editor
from tests.tools.lsp.library import main

USER = main("‸bad!;", "require macro m.Bad;\n")
WAITS = "import time\n    print('process', os.getpid())\n    while True: time.sleep(0.01)"


def is_gone(process):
    """A process that has ended, but that nothing has reaped, is gone too."""
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(process)], capture_output=True, text=True).stdout
    return state.strip()[:1] in ("", "Z")


def bad(body):
    head = 'package m;\npython { import os, sys }\n/** Misbehaves. */\nmacro Bad as statement : "bad!" ";"'
    return {"src/m/Bad.javam": f'{head} {{\n    {body}\n    return ";"\n}}\n'}


def assert_serving(editor):
    editor.type("src/Other.java", main("‸unless true { }"))
    assert editor.diagnostics() == []
    assert "if (!true)" in editor.hover()


@pytest.mark.parametrize(
    "body",
    [
        r'print("Content-Length: 5\r\n\r\nnoise")',
        r'os.write(1, b"Content-Length: 5\r\n\r\nnoise\xff")',
        'print("noise" * 1_000_000)',
        'os.system("echo noise")',
        'print("noise" + sys.stdin.read() + os.read(0, 9).decode())',
        'os.chdir("/"); print("noise", file=sys.stderr)',
    ],
)
def test_what_a_macro_prints_goes_to_the_log(editor, body):
    editor.save(bad(body))
    editor.type("src/Main.java", USER)
    assert editor.diagnostics() == []
    assert editor.until(lambda: "noise" in "".join(editor.log))
    assert_serving(editor)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("1 / 0", "`Bad` raised ZeroDivisionError"),
        ("sys.exit(3)", "`Bad` raised SystemExit"),
        ("input = __builtins__['input']()", "`Bad` raised EOFError"),
        ("raise KeyboardInterrupt", "KeyboardInterrupt"),
        ("os._exit(3)", "`Bad` ended its process with status 3"),
        ("os.kill(os.getpid(), 9)", "`Bad` ended its process with signal 9"),
    ],
)
def test_a_macro_that_raises_or_exits_is_an_error_at_its_call(editor, body, message):
    editor.save(bad(body))
    editor.type("src/Main.java", USER)
    (found,) = editor.diagnostics()
    assert message in found.message
    assert editor.text_at(found.range) == "bad!;"
    assert "Misbehaves." in editor.hover()
    assert_serving(editor)
    editor.save(bad("pass"))
    assert editor.diagnostics("src/Main.java", until=lambda found: not found) == []


def test_a_python_block_that_exits_is_an_error(editor):
    editor.type("src/m/Bad.javam", "package m;\npython { import os; os._exit(0) }")
    assert editor.diagnostics()[0].message == "a `python` block of Bad.javam ended its process with status 0"
    assert_serving(editor)


@pytest.mark.parametrize("body", ["while True: pass", "sum(range(10**15))"])
def test_a_loop_ends_at_the_time_limit_even_if_it_cannot_be_interrupted(editor, body):
    editor.save({"macrojava.toml": "macro-timeout = 0.3", **bad(body)})
    editor.type("src/Main.java", USER)
    (found,) = editor.diagnostics(until=lambda found: found[0].severity == 1)
    assert found.message.startswith("`Bad` ran past the time limit of 0.3 s")
    assert editor.text_at(found.range) == "bad!;"
    assert_serving(editor)


def test_a_loop_keeps_nothing_waiting_and_is_killed_once_it_is_edited_away(editor):
    editor.save({"macrojava.toml": "macro-timeout = 3600", **bad(WAITS)})
    editor.type("src/Main.java", USER)
    assert editor.diagnostics()[0].message == "`Bad` is still running; its time limit is 3600 s"
    assert "Misbehaves." in editor.hover()
    assert_serving(editor)
    process = int("".join(editor.log).split("process")[1])
    editor.type("src/Main.java", main(""))
    assert editor.diagnostics() == []
    assert editor.until(lambda: is_gone(process))


def test_a_terminated_server_takes_its_workers_along(tmp_path):
    editor = Editor(tmp_path, "--macro-timeout", "3600")
    editor.save(bad(WAITS))
    editor.type("src/Main.java", USER)
    process = int(editor.until(lambda: re.search(r"process\s*(\d+)", "".join(editor.log)))[1])
    editor.terminate()
    deadline = time.monotonic() + 30
    while not is_gone(process):
        assert time.monotonic() < deadline
        time.sleep(0.05)
