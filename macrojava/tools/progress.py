"""What the commands that build show: a progress bar, a summary and timings."""

from __future__ import annotations

import sys
import time
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING, NoReturn

from macrojava.pipeline.builder import Builder
from macrojava.pipeline.one_build import Paths
from macrojava.pipeline.report import Listener, Report
from macrojava.pipeline.settings import Settings
from macrojava.tools.console import Console, counted

if TYPE_CHECKING:
    from tqdm import tqdm

_SECONDS_BEFORE_BAR = 0.5
_MACROS_SHOWN = 20


def add_reporting(parser: ArgumentParser) -> None:
    parser.add_argument("-q", "--quiet", action="store_true", help="print diagnostics only")
    parser.add_argument("--timings", action="store_true", help="print the time spent, by phase and by macro")


def build(settings: Settings, console: Console, files: Paths = (), *, quiet: bool = False) -> Report:
    """Builds and prints the diagnostics, but nothing on standard output."""
    progress = Progress(console, quiet)
    with progress.shown(), closing(Builder(settings, progress)) as builder:
        report = builder.build(files)
    console.report(report.diagnostics)
    return report


class Progress(Listener):
    """A bar on a terminal, once a build has shown itself to be long."""

    def __init__(self, console: Console, quiet: bool) -> None:
        self._console, self._wanted = console, console.on_terminal and not quiet
        self._speaks = console.format == "text" and not quiet
        self._bar: tqdm[NoReturn] | None = None
        self._start = 0.0

    @contextmanager
    def shown(self) -> Iterator[None]:
        """Surrounds one build."""
        self._start = time.perf_counter()
        try:
            with self._console.macros_running():
                yield
        finally:
            if self._bar is not None:
                self._bar.close()
                self._bar = None

    def waiting(self) -> None:
        if self._speaks:
            print(
                "macrojava: waiting for another build of the same output folder", file=sys.stderr, flush=True
            )

    def progress(self, done: int, total: int) -> None:
        if self._bar is not None:
            self._bar.total = total
            self._bar.update(done - self._bar.n)
        elif self._wanted and done < total and time.perf_counter() - self._start > _SECONDS_BEFORE_BAR:
            from tqdm import tqdm

            # Its monitor thread would rule out forking workers.
            unmonitored = type("Bar", (tqdm,), {"monitor_interval": 0})
            self._bar = unmonitored(total=total, initial=done, unit=" files", leave=False, miniters=1)


def summary(report: Report, *, checked: bool = False) -> str:
    files = len(report.entries) + len(report.failed)
    reused = len(report.entries) - sum(name in report.entries for name in report.translated)
    calls = sum(report.entries[name].calls for name in report.translated if name in report.entries)
    counts = {
        "up to date": reused,
        "written": len(report.written),
        "removed": len(report.removed),
        "failed": len(report.failed),
    }
    parts = [f"{counted(calls, 'macro call')} expanded"] if calls else []
    parts += [f"{number:,} {label}" for label, number in counts.items() if number]
    head = f"{'Checked' if checked else 'Built'} {counted(files, 'file')} in {report.seconds:.2f} s"
    return f"{head}: {', '.join(parts)}" if parts else head


def timings(report: Report) -> str:
    macros = sorted(report.timings.macros.items(), key=lambda each: -each[1][1])
    width = max(map(len, ["phase", *report.timings.phases, *(name for name, _ in macros[:_MACROS_SHOWN])]))
    lines = [f"{'phase':<{width}}  seconds"]
    lines += [f"{name:<{width}}  {seconds:7.3f}" for name, seconds in report.timings.phases.items()]
    if macros:
        lines += ["", f"{'macro':<{width}}  seconds    calls"]
    for name, (calls, seconds) in macros[:_MACROS_SHOWN]:
        lines.append(f"{name:<{width}}  {seconds:7.3f}  {calls:7,}")
    if len(macros) > _MACROS_SHOWN:
        lines.append(f"and {counted(len(macros) - _MACROS_SHOWN, 'faster macro')}")
    return "\n".join(lines)


def conclude(report: Report, console: Console, *, quiet: bool, timed: bool, checked: bool = False) -> int:
    """Prints what follows the diagnostics, and returns the exit status."""
    if timed:
        print(timings(report), flush=True)
    if not quiet:
        console.say(summary(report, checked=checked))
    return 0 if report.succeeded else 1
