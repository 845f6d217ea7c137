"""Expands the source roots into the output folder, redoing only what has changed."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from macrojava.pipeline.settings import Settings, usage_error
from macrojava.tools.console import Console
from macrojava.tools.progress import add_reporting, build, conclude, summary


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help="build only these files or folders of the roots"
    )
    add_reporting(parser)
    parser.add_argument("--depfile", type=Path, metavar="FILE", help="write what was read, for Make or Ninja")
    parser.add_argument(
        "--depfile-target", metavar="NAME", help="make the depfile one rule for NAME, not one for each output"
    )
    parser.add_argument("--result", type=Path, metavar="FILE", help="write what the build did, as JSON")


def run(arguments: Namespace, settings: Settings, console: Console) -> int:
    if arguments.depfile_target and not arguments.depfile:
        raise usage_error("--depfile-target needs --depfile")
    report = build(settings, console, arguments.files, quiet=arguments.quiet)
    if arguments.depfile and report.succeeded:
        from macrojava.pipeline.depfile import write_depfile

        write_depfile(
            arguments.depfile, arguments.depfile_target, report, settings, whole=not arguments.files
        )
    if arguments.result:
        from macrojava.tools.build_tools.result import write_result

        write_result(arguments.result, report, settings, summary(report))
    return conclude(report, console, quiet=arguments.quiet, timed=arguments.timings)
