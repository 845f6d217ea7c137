"""Builds, then compiles the output with the javac of JAVA_HOME or PATH.

Errors are shown at your own lines. Options that macrojava does not know, and all that follows
`--`, go to javac: `macrojava compile -g -Xlint:all`.
"""

from __future__ import annotations

import time
from argparse import ArgumentParser, Namespace

from macrojava.files.jdk import find_tool
from macrojava.pipeline.settings import Settings
from macrojava.tools.console import Console, counted
from macrojava.tools.javac.compiling import add_target, compile_output, show, target_from
from macrojava.tools.options import CommandParser
from macrojava.tools.progress import add_reporting, build, conclude


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = "macrojava compile [options] [--] [javac's options]"
    add_target(parser)
    add_reporting(parser)


def parse_arguments(parser: CommandParser, words: list[str]) -> Namespace:
    own, others, at = [], [], 0
    while at < len(words) and words[at] != "--":
        if option := parser.own_option(words[at:]):
            own.append(option[0])
        else:
            others.append(words[at])
        at += option[1] if option else 1
    return parser.parse_args(own, Namespace(javac=others + words[at + 1 :]))


def run(arguments: Namespace, settings: Settings, console: Console) -> int:
    settings, target = target_from(arguments, settings, arguments.javac)
    find_tool("javac")  # a missing JDK is told before a long build
    report = build(settings, console, quiet=arguments.quiet)
    if status := conclude(report, console, quiet=arguments.quiet, timed=arguments.timings):
        return status
    start = time.perf_counter()
    compilation = compile_output(report, settings, target)
    show(compilation, console)
    if compilation.status == 0 and not arguments.quiet:
        files, seconds = counted(len(report.outputs), "file"), time.perf_counter() - start
        done = f"Compiled {files} into {target.classes} in {seconds:.2f} s"
        console.say(f"Nothing to compile: {target.classes} is up to date" if compilation.up_to_date else done)
    return compilation.status
