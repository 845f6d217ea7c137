"""Runs a macro author's cases.

A case is a source, Name.java, beside one or more files that say what it should give:

  Name.expanded  its expansion
  Name.errors    its errors and warnings
  Name.stdout    what it prints when compiled and run

To add one of these, create it empty and run with --update.
"""

from __future__ import annotations

import os
import time
from argparse import ArgumentParser, Namespace
from contextlib import closing
from pathlib import Path

from macrojava.pipeline.settings import Settings, usage_error
from macrojava.text.diagnostics import Diagnostic, Location, Note
from macrojava.tools.cases import finding
from macrojava.tools.cases.checking import Checker, Mismatch
from macrojava.tools.console import Console, counted
from macrojava.tools.diffs import painted, printable
from macrojava.tools.options import settings_from

_EXPECTED = (finding.EXPANDED, finding.ERRORS, finding.STDOUT)
_WHAT_A_CASE_IS = Note("a case is Name.java beside Name.expanded, Name.errors or Name.stdout")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="*", type=Path, metavar="PATH", help="cases, or folders of them (default: tests)"
    )
    parser.add_argument("--update", action="store_true", help="rewrite the expected files that differ")
    parser.add_argument("-v", "--verbose", action="store_true", help="name the cases that pass too")


def run(arguments: Namespace, settings: Settings, console: Console) -> int:
    started, failed, updated = time.perf_counter(), 0, 0
    paths = arguments.paths or [(settings.config.parent if settings.config else Path()) / "tests"]
    cases = list(dict.fromkeys(case for path in paths for case in _cases(path, arguments.update)))
    strays = [each for path in paths for each in finding.files_under(path, *_EXPECTED)]
    console.report(
        Diagnostic("this is the expected file of no case", Location(str(each)), severity="warning")
        for each in strays
        if not finding.source_of(each)
    )

    def project(config: Path | None) -> Settings:
        return settings_from(Namespace(**{**vars(arguments), "config": arguments.config or config}))

    with closing(Checker(project, update=arguments.update)) as checker:
        for case in cases:
            with console.macros_running():
                verdict = checker.check(case)
            for path in verdict.updated:
                console.say(printable(f"updated {case.with_name(path.name)}"))
            for failure in verdict.failures:
                _tell(case, failure, console)
            if arguments.verbose and not verdict.failures:
                console.say(printable(f"ok {case}"))
            failed, updated = failed + bool(verdict.failures), updated + len(verdict.updated)
    parts = [f"{len(cases) - failed:,} passed", *([f"{failed:,} failed"] if failed else [])]
    if updated:
        parts.append(f"{counted(updated, 'file')} updated")
    console.say(
        f"Ran {counted(len(cases), 'case')} in {time.perf_counter() - started:.2f} s: {', '.join(parts)}"
    )
    return int(failed > 0)


def _cases(path: Path, update: bool) -> list[Path]:
    if path.is_dir():
        found = [
            each for each in finding.files_under(path, *finding.SOURCE_ENDINGS) if finding.expectations(each)
        ]
        if not found:
            raise usage_error(f"there are no cases in `{path}`", None, _WHAT_A_CASE_IS)
        return found
    if not path.is_file():
        raise usage_error(f"`{path}` does not exist", None, _WHAT_A_CASE_IS)
    if source := finding.source_of(path):
        return [source]
    if path.suffix not in finding.SOURCE_ENDINGS:
        raise usage_error(f"`{path}` is not a case", None, _WHAT_A_CASE_IS)
    if not (update or finding.expectations(path)):
        hint = Note(f"`macrojava test --update {path}` records what it gives now")
        raise usage_error(f"`{path}` has no expected file", None, _WHAT_A_CASE_IS, hint)
    return [path]


def _tell(case: Path, failure: Mismatch, console: Console) -> None:
    if console.format == "json":
        console.report([Diagnostic(failure.message, Location(str(case)), (Note(failure.details),))])
        return
    colour = failure.is_diff and console.colour and os.isatty(1)
    lines = [painted(line, colour) for line in failure.details.rstrip("\n").split("\n") if failure.details]
    console.say("\n".join([printable(f"FAILED {case}: {failure.message}"), *lines, ""]))
