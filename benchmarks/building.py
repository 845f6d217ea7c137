"""Whole builds beside tree-sitter and javac: `python -m benchmarks.building [ROW…]`. Needs a POSIX system."""

from __future__ import annotations

import statistics
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path

from benchmarks.corpus import jdk_sources, source_archive
from benchmarks.costs import BUILD, Cost, cold, cost_of, in_turns, save_delays, tree_sitter_parse
from benchmarks.trees import REQUIRE, write_files, write_tree

_SMALL = {
    "Unless.javam": 'macro Unless as statement : "unless" c:expression :block {\n'
    "    return `statement[ if (!#c) #block ]`\n}\n",
    "Main.java": "require macro Unless;\npublic class Main {\n    public static void main(String[] args) {\n"
    '        unless args.length > 0 { System.out.println("none"); }\n    }\n}\n',
}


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
        """Without calls, a build still reads, searches, hashes and writes every file."""
        plain = write_files(write_tree(self._scratch / "plain", {}), self._sources)
        costs = in_turns(
            5,
            lambda: cold(self._tree),
            lambda: cold(self._tree, (*REQUIRE, "--jobs", "1")),
            lambda: cold(plain),
            tree_sitter_parse(self._sources.values()),
        )
        ours, alone, floor, peer = (each.cpu for each in costs)
        return (
            f"cold build: {ours:.1f} s CPU, {ours / peer:.2f} times tree-sitter's parse ({peer:.1f} s);"
            f" in one process {alone:.1f} s, {alone / peer:.2f} times;"
            f" without calls {floor:.1f} s, {floor / peer:.2f} times"
        )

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
        before, again = self._cold, in_turns(5, lambda: cost_of([*BUILD, *REQUIRE], self._tree))[0]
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

        def first_ever() -> Cost:
            return cold(folder, (), XDG_CACHE_HOME=tempfile.mkdtemp(dir=self._scratch))

        costs = in_turns(11, lambda: cold(folder, ()), first_ever, lambda: cost_of(javac, folder))
        ours, first, peer = (each.wall for each in costs)
        return (
            f"one macro, cold: {ours:.2f} s elapsed, {ours / peer:.2f} of javac's ({peer:.2f} s);"
            f" {first:.2f} s with an empty cache of compiled code"
        )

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
