"""Builds with the standard macros: `python -m benchmarks.standard [ROW…]`. Needs a POSIX system."""

from __future__ import annotations

import shutil
import sys
from itertools import count
from pathlib import Path

import stdlib_macros
from benchmarks.corpus import jdk_sources, lombok_users, maven_artifact
from benchmarks.costs import BUILD, Cost, cold, cost_of, in_turns, print_rows, tree_sitter_parse
from benchmarks.projects import write_application, write_lombok_project
from benchmarks.trees import write_files
from macrojava.files.jdk import find_tool

_STD, _LOMBOK = ("--require", "std.*"), ("--require", "std.Lombok:*")
#: Only in one process is the JVM that answers questions about types waited for, and so counted.
_ONE_JOB = ("--jobs", "1")
_EMPTY = """macro Empty as primaryExpression : "empty!" "(" e:expression ")" {
    return `expression[ #e instanceof String s && s.isEmpty() ]`
}
"""
_LOMBOK_JAR = "org.projectlombok:lombok:1.18.48"


def _texts(folder: Path) -> list[str]:
    return [each.read_text("utf-8") for each in folder.glob("src/**/*.java")]


def _javac(folder: Path, root: str, *options: str) -> Cost:
    shutil.rmtree(folder / "classes", ignore_errors=True)
    files = [str(each.relative_to(folder)) for each in folder.glob(f"{root}/*/*.java")]
    return cost_of([find_tool("javac"), *options, "-d", "classes", *files], folder)


def unused(scratch: Path) -> str:
    """Plain Java is not quite free of calls: `std.Parameters` looks at each `super.f()`, to warn of it."""
    folder = write_files(scratch / "unused", dict(jdk_sources("java.base", 4)))
    texts, library = _texts(folder), Path(stdlib_macros.__file__).with_name("std")
    others = [f"--require=std.{each.stem}:*" for each in library.glob("*.javam") if each.stem != "Parameters"]
    costs = in_turns(
        5,
        lambda: cold(folder, (*_STD, *_ONE_JOB)),
        lambda: cold(folder, (*sorted(others), *_ONE_JOB)),
        tree_sitter_parse(texts),
    )
    ours, less, peer = (each.cpu for each in costs)
    return (
        f"std.* on {len(texts)} files of plain Java, {sum(map(len, texts)) / 1e6:.0f} MB: {ours:.2f} s CPU,"
        f" {ours / peer:.2f} times tree-sitter's parse ({peer:.2f} s);"
        f" without std.Parameters {less:.2f} s, {less / peer:.2f} times"
    )


def application(scratch: Path) -> str:
    folder, asking = write_application(scratch / "application", 50), scratch / "asking"
    costs = in_turns(
        3, lambda: cold(folder, (*_STD, *_ONE_JOB)), lambda: _javac(folder, "generated", "-proc:none")
    )
    ours, peer = (each.cpu for each in costs)
    with_types = cold(write_application(asking, 50, asks=True), (*_STD, *_ONE_JOB)).cpu
    lines = sum(each.count("\n") for each in _texts(folder))
    return (
        f"an application of {lines} lines, with a call every few: {ours:.1f} s CPU,"
        f" {ours / peer:.2f} times javac's on its output ({peer:.1f} s);"
        f" where each file asks for types {with_types:.1f} s, {with_types / peer:.2f} times"
    )


def lombok(scratch: Path) -> str:
    folder = write_lombok_project(scratch / "lombok", 900)
    jar = str(maven_artifact(_LOMBOK_JAR, folder))
    costs = in_turns(
        3,
        lambda: cold(folder, _LOMBOK),
        tree_sitter_parse(_texts(folder)),
        lambda: _javac(folder, "generated", "-proc:none"),
        lambda: _javac(folder, "src", "-cp", jar, "-processorpath", jar),
    )
    ours, peer, javac, real = (each.cpu for each in costs)
    return (
        f"std.Lombok on 900 files, of which 300 use it: {ours:.2f} s CPU, {ours / peer:.1f} times"
        f" tree-sitter's parse ({peer:.2f} s); with javac after it {ours + javac:.1f} s,"
        f" {(ours + javac) / real:.2f} of javac's with Lombok ({real:.1f} s)"
    )


def real_lombok(scratch: Path) -> str:
    """Building the output again shows what is spent on files that need nothing."""
    folder, plain = write_files(scratch / "real", dict(lombok_users(scratch))), scratch / "plain"
    texts = _texts(folder)
    cold(folder, _LOMBOK)
    shutil.copytree(folder / "generated", plain / "src", ignore=shutil.ignore_patterns(".macrojava"))
    costs = in_turns(5, lambda: cold(folder, _LOMBOK), lambda: cold(plain, _LOMBOK), tree_sitter_parse(texts))
    ours, floor, peer = (each.cpu for each in costs)
    users = sum("import lombok" in each for each in texts)
    return (
        f"std.Lombok on {len(texts)} real files, of which {users} use it: {ours:.2f} s CPU,"
        f" {ours / peer:.1f} times tree-sitter's parse ({peer:.2f} s); on their output {floor:.2f} s,"
        f" {floor / peer:.1f} times; {(ours - floor) / users * 1000:.1f} ms more for each file that uses it"
    )


def edit(scratch: Path) -> str:
    folder, edits = write_application(scratch / "edit", 10, pairs_of_methods=1), count()
    write_files(folder, {"Plain.java": "class Plain {}\n"})

    def build() -> Cost:
        return cost_of([*BUILD, *_STD], folder)

    def after_editing(name: str) -> Cost:
        with (folder / "src" / name).open("a", encoding="utf-8") as source:
            source.write(f"// edit {next(edits)}\n")
        return build()

    build()
    costs = in_turns(
        11, lambda: after_editing("p0/Service0.java"), lambda: after_editing("Plain.java"), build
    )
    ours, floor, idle = (each.cpu for each in costs)
    return (
        f"a small project after one edit: {ours:.2f} s CPU,"
        f" {ours / idle:.1f} times a build with nothing to do ({idle:.2f} s);"
        f" if the edited file has no call {floor:.2f} s, {floor / idle:.1f} times"
    )


def chain(scratch: Path) -> str:
    """Each call declares a pattern variable of the same name, so all must be renamed."""

    def with_calls(calls: int) -> Path:
        test = " && ".join(["empty!(o)"] * calls)
        main = f"require macro Empty;\nclass Main {{ boolean f(Object o) {{ return {test}; }} }}\n"
        return write_files(scratch / f"chain{calls}", {"Empty.javam": _EMPTY, "Main.java": main})

    short, long = map(with_calls, (1000, 4000))
    less, more = (each.cpu for each in in_turns(3, lambda: cold(short, ()), lambda: cold(long, ())))
    return (
        f"4,000 pattern macros in one chain: {more:.2f} s CPU, {more / less:.1f} times 1,000 ({less:.2f} s)"
    )


ROWS = {each.__name__: each for each in (unused, application, lombok, real_lombok, edit, chain)}


if __name__ == "__main__":
    print_rows(ROWS, sys.argv[1:])
