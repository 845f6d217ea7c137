"""Builds, then builds again on every change to a source, a macro, a file that macros read, or the settings.

Ctrl-C stops it.
"""

from __future__ import annotations

import os
import subprocess
from argparse import ArgumentParser, Namespace
from contextlib import closing, suppress
from pathlib import Path

from macrojava.pipeline.scan import check_folders
from macrojava.pipeline.settings import Settings
from macrojava.pipeline.watch import Watcher
from macrojava.text.diagnostics import Diagnostic, MacroError
from macrojava.tools.console import Console
from macrojava.tools.options import settings_from
from macrojava.tools.progress import Progress, add_reporting, conclude


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--exec", metavar="COMMAND", help="run this shell command after each good build")
    parser.add_argument(
        "--poll", action="store_true", help="look for changes without the system's file events"
    )
    add_reporting(parser)


def run(arguments: Namespace, settings: Settings, console: Console) -> int:
    check_folders(settings, writing=True)  # later on such a fault may pass, but now it is a typing mistake
    progress = Progress(console, arguments.quiet)
    watcher = Watcher(
        lambda: settings_from(arguments),
        progress,
        progress.shown,
        lambda warning: console.report([warning]),
        poll=arguments.poll,
        awaited=[Path(each) for text in arguments.libraries or () for each in text.split(os.pathsep) if each],
    )
    with suppress(KeyboardInterrupt), closing(watcher.builds()) as builds:
        if not arguments.quiet:
            console.say(f"Watching {', '.join(map(str, settings.sources))}; Ctrl-C stops")
        for result in builds:
            console.format = watcher.settings.format
            console.report(result.diagnostics)
            if not isinstance(result, MacroError):
                conclude(result, console, quiet=arguments.quiet, timed=arguments.timings)
                if result.succeeded and arguments.exec:
                    _execute(arguments.exec, console)
    return 0


def _execute(command: str, console: Console) -> None:
    if status := subprocess.run(command, shell=True, check=False).returncode:
        console.report([Diagnostic(f"the --exec command exited with status {status}", severity="warning")])
