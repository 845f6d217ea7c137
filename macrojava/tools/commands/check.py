"""Parses every file in full and expands it, writing nothing.

A build skips the code that can hold no macro call, so this also finds Java syntax errors and
calls of macros that a file forgot to require.
"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from macrojava.pipeline.builder import Builder
from macrojava.pipeline.settings import Settings
from macrojava.tools.console import Console
from macrojava.tools.progress import Progress, add_reporting, conclude


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help="check only these files or folders of the roots"
    )
    add_reporting(parser)


def run(arguments: Namespace, settings: Settings, console: Console) -> int:
    progress = Progress(console, arguments.quiet)
    with progress.shown():
        report = Builder(settings, progress).check(arguments.files)
    console.report(report.diagnostics)
    return conclude(report, console, quiet=arguments.quiet, timed=arguments.timings, checked=True)
