"""Builds, compiles, and runs a class with the java of JAVA_HOME or PATH.

All that follows CLASS goes to the program, as does standard input. Its exit status is macrojava's.
With a module-info.java at the top of a root, the class runs in that module.
"""

from __future__ import annotations

import os
import re
import signal
import subprocess
import zipfile
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from macrojava.files.jars import damage
from macrojava.files.jdk import find_tool
from macrojava.java import tokens
from macrojava.pipeline.report import Report
from macrojava.pipeline.settings import Settings, usage_error
from macrojava.text.diagnostics import suggestion
from macrojava.tools.console import Console
from macrojava.tools.javac import jdk
from macrojava.tools.javac.compiling import Target, add_target, compile_output, show, target_from
from macrojava.tools.options import CommandParser
from macrojava.tools.progress import build

_RELAYED = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT")
_DESCRIPTOR = "module-info.java"
_PREVIEW = "--enable-preview"


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = "macrojava run [options] CLASS [ARGUMENT ...]"
    add = parser.add_argument
    add("main", metavar="CLASS", help="the class to run, such as app.Main, or its source file")
    add_target(parser)
    add("--javac", action="append", default=[], metavar="OPTION", help="one word for javac; repeatable")
    add("--java", action="append", default=[], metavar="OPTION", help="one word for java, as -ea; repeatable")
    add("-q", "--quiet", action="store_true", help="show no progress bar")


def parse_arguments(parser: CommandParser, words: list[str]) -> Namespace:
    own, at = [], 0
    while at < len(words) and (option := parser.own_option(words[at:])):
        own.append(option[0])
        at += option[1]
    at += words[at : at + 1] == ["--"]
    if at < len(words) and words[at].startswith("-"):
        parser.error(f"unknown option {words[at]}; pass it on with --java {words[at]} or --javac {words[at]}")
    passed = words[at + 1 :]
    passed = passed[1:] if passed[:1] == ["--"] else passed
    return parser.parse_args(own + words[at : at + 1], Namespace(passed=passed))


def run(arguments: Namespace, settings: Settings, console: Console) -> int:
    settings, target = target_from(arguments, settings, arguments.javac)
    find_tool("javac")  # a missing JDK is told before a long build
    report = build(settings, console, quiet=arguments.quiet)
    if not report.succeeded:
        return 1
    compilation = compile_output(report, settings, target)
    show(compilation, console)
    if compilation.status:
        return compilation.status
    module = _module_name(report, settings)
    main = _main_class(
        arguments.main.removeprefix(f"{module}/") if module else arguments.main, report, target
    )
    class_path, options = [str(target.classes), *target.class_path], arguments.java
    if _PREVIEW in (*target.options, *os.environ.get("JDK_JAVAC_OPTIONS", "").split()):
        options = [_PREVIEW, *options]  # such classes load only with it
    if module and (target.classes / f"{main.replace('.', '/')}.class").is_file():
        # The last module path wins, so this one includes the user's.
        module_path = [str(target.classes), *_module_path([*target.options, *options])]
        main, options = (
            f"--module={module}/{main}",
            [*options, f"--module-path={os.pathsep.join(module_path)}", *_resources(module, target, options)],
        )
    with jdk.java(main, class_path, arguments.passed, options) as launch:
        return _attend(launch)


def _module_name(report: Report, settings: Settings) -> str | None:
    if _DESCRIPTOR not in report.entries:
        return None
    code = tokens.OPAQUE.sub(" ", (settings.output / _DESCRIPTOR).read_text("utf-8", "replace"))
    found = re.search(r"\bmodule\s+([\w$.\s]+)\{", code)
    return found and "".join(found[1].split())


def _resources(module: str, target: Target, options: Sequence[str]) -> list[str]:
    """A module sees no resource on the class path, so the entries that hold no class become part of it."""
    entries = [each for each in target.class_path if _holds_only_resources(Path(each))]
    # java refuses to patch a module twice.
    is_patched = any(each.removeprefix("--patch-module=").startswith(f"{module}=") for each in options)
    return [f"--patch-module={module}={os.pathsep.join(entries)}"] if entries and not is_patched else []


def _holds_only_resources(entry: Path) -> bool:
    if entry.is_dir():
        return not any(entry.rglob("*.class"))
    try:
        with zipfile.ZipFile(entry) as jar:
            return not any(name.endswith(".class") for name in jar.namelist())
    except damage():
        return False


def _module_path(options: Sequence[str]) -> list[str]:
    words = [word for each in options for word in (each.split("=", 1) if each[:2] == "--" else [each])]
    return [value for flag, value in pairwise(words) if flag in ("-p", "--module-path")]


def _main_class(given: str, report: Report, target: Target) -> str:
    if given.endswith(".java") and Path(given).is_file():
        given = next(iter(report.scan.select([given]))).removesuffix(".java")
    name = given.replace("/", ".")
    if target.class_path or (target.classes / f"{name.replace('.', '/')}.class").is_file():
        return name
    files = (path.relative_to(target.classes) for path in target.classes.rglob("*.class"))
    known = sorted(".".join(each.with_suffix("").parts) for each in files)
    qualified = [each for each in known if each.endswith(f".{name}")]
    advice = f"; did you mean `{qualified[0]}`?" if qualified else suggestion(name, known)
    raise usage_error(f"there is no class `{name}`{advice}")


def _attend(launch: jdk.Launch) -> int:
    """Waits for the program, which decides what a signal means. Death by one is told as by a shell."""
    with subprocess.Popen(launch.command, env=launch.environment) as program:

        def relay(number: int, _: object) -> None:
            if hasattr(signal, "SIGHUP"):  # a Windows console tells the program itself
                program.send_signal(number)

        numbers = [getattr(signal, name) for name in _RELAYED if hasattr(signal, name)]
        before = {number: signal.signal(number, relay) for number in numbers}
        try:
            status = program.wait()
        finally:
            for number, handler in before.items():
                signal.signal(number, handler)
    return status if status >= 0 else 128 - status
