"""Whole builds beside tree-sitter and javac: `python -m benchmarks.building [ROW…]`. Needs a POSIX system."""

from __future__ import annotations

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from benchmarks.corpus import jdk_sources, source_archive
from benchmarks.trees import REQUIRE, write_files, write_tree

_MACROJAVA = [sys.executable, "-m", "macrojava"]
_BUILD = [*_MACROJAVA, "build", "--quiet"]
# An installed package has its bytecode, so the runs may write and use it.
_ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
_SMALL = {
    "Unless.javam": 'macro Unless as statement : "unless" c:expression :block {\n'
    "    return `statement[ if (!#c) #block ]`\n}\n",
    "Main.java": "require macro Unless;\npublic class Main {\n    public static void main(String[] args) {\n"
    '        unless args.length > 0 { System.out.println("none"); }\n    }\n}\n',
}
#: Runs a command and prints its cost. It is small, since a child's peak memory starts at its parent's.
_METER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, time.perf_counter() - start, used.ru_maxrss)
"""


class Cost(NamedTuple):
    """Of a command and all its workers; the memory is that of the largest process."""

    cpu: float
    wall: float
    megabytes: float


def cost_of(command: Sequence[str], folder: Path) -> Cost:
    metered = [sys.executable, "-c", _METER, *command]
    done = subprocess.run(metered, cwd=folder, env=_ENVIRONMENT, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"{' '.join(command)} failed:\n{done.stderr[-2000:]}")
    cpu, wall, peak = map(float, done.stdout.split())
    return Cost(cpu, wall, peak / (2**20 if sys.platform == "darwin" else 2**10))


def cold(folder: Path, options: Sequence[str] = REQUIRE) -> Cost:
    shutil.rmtree(folder / "generated", ignore_errors=True)
    return cost_of([*_BUILD, *options], folder)


def in_turns(times: int, *measures: Callable[[], Cost]) -> list[Cost]:
    """The median of each. They take turns, so that a change in the machine's load hits all."""
    rounds = [[measure() for measure in measures] for _ in range(times)]
    return [Cost(*map(statistics.median, zip(*costs, strict=True))) for costs in zip(*rounds, strict=True)]


def save_delays(folder: Path, name: str, options: Sequence[str], patience: float = 2) -> list[float]:
    """From each of 22 saves of a source to its output. The watcher has `patience` seconds to start."""
    source, output = folder / "src" / name, folder / "generated" / name
    command, original, delays = [*_MACROJAVA, "watch", *options], source.read_text("utf-8"), []
    with subprocess.Popen(
        command, cwd=folder, env=_ENVIRONMENT, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as watcher:
        try:
            for number in range(22):
                time.sleep(0.3 if number else patience)
                start = time.perf_counter()
                source.write_text(f"{original}// save {number}", "utf-8")
                while not output.read_text("utf-8").endswith(f"// save {number}"):
                    if time.perf_counter() - start > 20:
                        raise SystemExit("the watcher wrote nothing")
                    time.sleep(0.002)
                delays.append(time.perf_counter() - start)
        finally:
            watcher.terminate()
            source.write_text(original, "utf-8")
    return delays


class Bench:
    def __init__(self, scratch: Path) -> None:
        self._scratch, self._sources = scratch, dict(jdk_sources("java.base", 1))
        archive = source_archive()
        assert archive is not None
        self._javac = str(archive.parent.parent / "bin/javac")
        cold(write_files(scratch / "small", _SMALL), ())  # writes the bytecode

    @cached_property
    def _tree(self) -> Path:
        return write_tree(self._scratch / "sparse", self._sources)

    @cached_property
    def _cold(self) -> Cost:
        return in_turns(3, lambda: cold(self._tree))[0]

    def sparse(self) -> str:
        import tree_sitter
        import tree_sitter_java

        parser = tree_sitter.Parser(tree_sitter.Language(tree_sitter_java.language()))
        contents = [text.encode() for text in self._sources.values()]

        def parse_all() -> Cost:
            start = time.process_time()
            for content in contents:
                parser.parse(content)
            return Cost(time.process_time() - start, 0, 0)

        ours, peer = (each.cpu for each in in_turns(5, lambda: cold(self._tree), parse_all))
        return f"cold build: {ours:.1f} s CPU, {ours / peer:.2f} times tree-sitter's parse ({peer:.1f} s)"

    def dense(self) -> str:
        folder = write_tree(self._scratch / "dense", self._sources, dense=True)
        ours = cold(folder).cpu
        names = (path.relative_to(folder).as_posix() for path in folder.glob("generated/**/*.java"))
        (folder / "files").write_text("\n".join(names))
        patched = ["--patch-module", "java.base=generated", "-nowarn", "-encoding", "UTF-8", "-d", "classes"]
        peer = cost_of([self._javac, *patched, "@files"], folder).cpu
        return (
            f"dense cold build: {ours:.1f} s CPU, {ours / peer:.2f} of javac's on its output ({peer:.1f} s)"
        )

    def unchanged(self) -> str:
        before, again = self._cold, in_turns(5, lambda: cost_of([*_BUILD, *REQUIRE], self._tree))[0]
        return (
            f"unchanged: {again.cpu:.2f} s CPU, {again.cpu / before.cpu:.1%} of the cold build's;"
            f" {again.wall:.2f} s elapsed, {again.wall / before.wall:.1%} of the cold build's"
        )

    def sets(self) -> str:
        folder = write_tree(self._scratch / "sets", self._sources, sets=50)
        ours, one = (each.cpu for each in in_turns(5, lambda: cold(folder), lambda: cold(self._tree)))
        return f"50 sets of requires: {ours:.1f} s CPU, {ours / one:.2f} times the cold build ({one:.1f} s)"

    def small(self) -> str:
        folder = self._scratch / "small"
        javac = [self._javac, "-d", "classes", "generated/Main.java"]
        costs = in_turns(11, lambda: cold(folder, ()), lambda: cost_of(javac, folder))
        ours, peer = (each.wall for each in costs)
        return f"one macro, cold: {ours:.2f} s elapsed, {ours / peer:.2f} of javac's ({peer:.2f} s)"

    def watch(self) -> str:
        before, delays = self._cold, save_delays(self._tree, "java.base/java/util/ArrayDeque.java", REQUIRE)
        typical = statistics.median(delays[1:])
        return (
            f"save to output: {typical * 1000:.0f} ms, {typical / before.wall:.1%} of the cold build's;"
            f" the first {delays[0] * 1000:.0f} ms, the slowest other {max(delays[1:]) * 1000:.0f} ms"
        )

    def memory(self) -> str:
        """The largest files are in both trees, so that only the number of files differs."""
        copies = {f"copy{n}/{name}": text for n in range(10) for name, text in self._sources.items()}
        one, ten = self._cold.megabytes, cold(write_tree(self._scratch / "tenfold", copies)).megabytes
        return f"peak memory: {one:.0f} MB; {ten:.0f} MB for ten copies, {ten / one:.2f} times that"


ROWS = ("sparse", "dense", "unchanged", "sets", "small", "watch", "memory")


def measure(rows: Sequence[str] = ROWS) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch))
        for row in rows:
            yield getattr(bench, row)()


if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(ROWS):
        raise SystemExit(f"the rows are {', '.join(ROWS)}")
    for line in measure(sys.argv[1:] or ROWS):
        print(line, flush=True)
