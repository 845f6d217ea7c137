"""A full parse, trees built, beside javalang's of the same files: `python -m benchmarks.parsing`."""

from __future__ import annotations

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import javalang

import macrojava
from benchmarks.corpus import jdk_sources
from benchmarks.costs import MACROJAVA, cost_of, in_turns
from benchmarks.trees import write_files

_JAVALANG = """
import javalang, pathlib
for path in pathlib.Path("src").rglob("*.java"):
    javalang.parse.parse(path.read_text("utf-8"))
"""


class ParseSpeed(NamedTuple):
    files: int
    megabytes: float
    #: Both are CPU time.
    macrojava_seconds: float
    javalang_seconds: float

    @property
    def ratio(self) -> float:
        return self.javalang_seconds / self.macrojava_seconds

    def __str__(self) -> str:
        ours, theirs = self.megabytes / self.macrojava_seconds, self.megabytes / self.javalang_seconds
        return (
            f"{self.files} files, {self.megabytes:.1f} MB: macrojava {ours:.2f} MB/s,"
            f" javalang {theirs:.2f} MB/s; {self.ratio:.2f} times javalang's speed"
        )


def measure(every: int = 5, rounds: int = 3) -> ParseSpeed:
    """Takes every Nth file of java.base that javalang, which knows only Java 8, can read.

    The parsers take turns at each file, so a change in the machine's load hits both. Each has seen
    the files once before, and its time includes collecting and freeing its trees.
    """
    texts = [text for _, text in jdk_sources("java.base", every) if _is_java_8(text)]
    for text in texts:
        macrojava.parse(text)
    ours = theirs = 0.0
    for text in texts * rounds:
        ours += _seconds(macrojava.parse, text)
        theirs += _seconds(javalang.parse.parse, text)
    return ParseSpeed(len(texts), sum(map(len, texts)) / 1e6, ours / rounds, theirs / rounds)


def measure_command(files: int = 300) -> ParseSpeed:
    """Whole processes, start-up included, on those of java.desktop's files that javalang can read."""
    readable = (each for each in jdk_sources("java.desktop", 7) if _is_java_8(each[1]))
    sources = dict(islice(readable, files))
    with tempfile.TemporaryDirectory() as scratch:
        folder = write_files(Path(scratch), sources)
        ours, theirs = in_turns(
            5,
            lambda: cost_of([*MACROJAVA, "parse", "--quiet", "-j", "1", "src"], folder),
            lambda: cost_of([sys.executable, "-c", _JAVALANG], folder),
        )
    return ParseSpeed(len(sources), sum(map(len, sources.values())) / 1e6, ours.cpu, theirs.cpu)


def _is_java_8(text: str) -> bool:
    try:
        javalang.parse.parse(text)
    except (javalang.parser.JavaSyntaxError, javalang.tokenizer.LexerError, RecursionError):
        return False
    return True


def _seconds(parse: Callable[[str], object], text: str) -> float:
    started = time.process_time()
    parse(text)
    return time.process_time() - started


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("--every", type=int, default=5, help="take every Nth file of java.base")
    print(f"full parse: {measure(arguments.parse_args().every)}")
    print(f"the parse command: {measure_command()}")
