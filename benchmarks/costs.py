"""How the benchmarks measure whole processes and their peers. Needs a POSIX system."""

from __future__ import annotations

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.trees import REQUIRE

MACROJAVA = [sys.executable, "-m", "macrojava"]
BUILD = [*MACROJAVA, "build", "--quiet"]
# An installed package has its bytecode, so the runs may write and use it.
_ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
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


def cost_of(command: Sequence[str], folder: Path, **variables: str) -> Cost:
    metered = [sys.executable, "-c", _METER, *command]
    done = subprocess.run(metered, cwd=folder, env=_ENVIRONMENT | variables, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"{' '.join(command)} failed:\n{done.stderr[-2000:]}")
    cpu, wall, peak = map(float, done.stdout.split())
    return Cost(cpu, wall, peak / (2**20 if sys.platform == "darwin" else 2**10))


def cold(folder: Path, options: Sequence[str] = REQUIRE, **variables: str) -> Cost:
    shutil.rmtree(folder / "generated", ignore_errors=True)
    return cost_of([*BUILD, *options], folder, **variables)


def in_turns(times: int, *measures: Callable[[], Cost]) -> list[Cost]:
    """The median of each. They take turns, so that a change in the machine's load hits all."""
    rounds = [[measure() for measure in measures] for _ in range(times)]
    return [Cost(*map(statistics.median, zip(*costs, strict=True))) for costs in zip(*rounds, strict=True)]


def save_delays(folder: Path, name: str, options: Sequence[str], patience: float = 2) -> list[float]:
    """From each of 22 saves of a source to its output. The watcher has `patience` seconds to start."""
    source, output = folder / "src" / name, folder / "generated" / name
    command, original, delays = [*MACROJAVA, "watch", *options], source.read_text("utf-8"), []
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


def print_rows(rows: Mapping[str, Callable[[Path], str]], chosen: Sequence[str] = ()) -> None:
    """Measures the chosen rows, or all. Each is given a scratch folder."""
    if not set(chosen) <= set(rows):
        raise SystemExit(f"the rows are {', '.join(rows)}")
    with tempfile.TemporaryDirectory() as scratch:
        for name in chosen or rows:
            print(rows[name](Path(scratch)), flush=True)


def tree_sitter_parse(texts: Iterable[str]) -> Callable[[], Cost]:
    """Parses from memory, in this process, and writes nothing."""
    import tree_sitter
    import tree_sitter_java

    parser = tree_sitter.Parser(tree_sitter.Language(tree_sitter_java.language()))
    contents = [text.encode() for text in texts]

    def parse_all() -> Cost:
        start = time.process_time()
        for content in contents:
            parser.parse(content)
        return Cost(time.process_time() - start, 0, 0)

    return parse_all
