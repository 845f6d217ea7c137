"""A project in the current folder, and the macros that the build's tests use."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

from macrojava.pipeline.builder import Builder
from macrojava.pipeline.settings import load_settings

PROGRAM = [sys.executable, "-m", "macrojava"]


def macro(body, name="Value", *, header="", package="m"):
    """A macro file whose one macro, called as `value!`, is an expression."""
    lines = "".join(f"    {line}\n" for line in body.split("\n"))
    head = f'prioritary macro {name} as primaryExpression : "{name.lower()}!"'
    return f"package {package};\n{header}\n{head} {{\n{lines}}}\n"


def user(name, require="m.Value", call="value!"):
    return f"require macro {require};\nclass {name} {{\n    Object x = {call};\n}}\n"


def adder(file, text="interface Made { }"):
    return f"ctx.add_file({file!r}, quote('compilationUnit', {text!r}))\nreturn '1'"


def save(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, "utf-8")


def read(name):
    return Path(name).read_text("utf-8")


def tree(folder="generated", *, maps=False):
    """The bytes of each file by name, without the records."""
    found = {path.relative_to(folder).as_posix(): path for path in Path(folder).rglob("*") if path.is_file()}
    return {
        name: path.read_bytes()
        for name, path in found.items()
        if not name.startswith(".macrojava/") or (maps and name.startswith(".macrojava/maps/"))
    }


def build(*files, **settings):
    return Builder(load_settings(None, **settings)).build(files)


def built(*files, **settings):
    report = build(*files, **settings)
    assert report.succeeded, said(report)
    return report


def said(report):
    return "\n".join(map(str, report.diagnostics))


def run(*words, program=PROGRAM, **options):
    result = subprocess.run([*program, *words], capture_output=True, text=True, timeout=120, **options)
    assert "Traceback" not in result.stderr, result.stderr
    return result


def edit_in_disguise(name, old, new):
    """Keeps the file's size, inode and modification time."""
    assert len(old) == len(new)
    before = os.stat(name)  # noqa: PTH116
    Path(name).write_text(read(name).replace(old, new), "utf-8")
    os.utime(name, ns=(before.st_atime_ns, before.st_mtime_ns))


def eventually(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while True:
        with suppress(FileNotFoundError):  # the watcher may remove a file while it is looked at
            if condition():
                return
        assert time.monotonic() < deadline, "this never came true"
        time.sleep(0.01)
