"""What `compile` and `run` share: their options, and taking a build's output through javac."""

from __future__ import annotations

import os
import sys
import tempfile
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from macrojava.files.dependencies import read_file
from macrojava.files.jdk import find_tool
from macrojava.pipeline.report import Report
from macrojava.pipeline.settings import Settings, load_settings, usage_error
from macrojava.text.diagnostics import Diagnostic
from macrojava.tools.console import Console
from macrojava.tools.javac import jdk
from macrojava.tools.javac.classes import ClassFolder
from macrojava.tools.javac.inputs import inputs_digest
from macrojava.tools.javac.messages import Relocator, read_messages
from macrojava.tools.options import CLASS_PATH_FLAGS

_JAVAC_WRONG_USAGE = 2
_FILES_CHECKED = 5


class Target(NamedTuple):
    """Where classes go, and what they are compiled with."""

    classes: Path
    class_path: Sequence[str] = ()
    options: Sequence[str] = ()


class Compilation(NamedTuple):
    #: As a command's exit status.
    status: int
    #: At the user's own places.
    diagnostics: list[Diagnostic]
    #: The lines of javac, its JVM and annotation processors that are no diagnostics.
    remarks: list[str]
    up_to_date: bool


def add_target(parser: ArgumentParser) -> None:
    parser.add_argument("-d", "--classes", metavar="DIR", help="the folder of class files (default: classes)")


def target_from(arguments: Namespace, settings: Settings, options: Sequence[str]) -> tuple[Settings, Target]:
    """The class folder, the class path and the release may also stand among javac's options.

    The settings come back with the last two, so that macros see what javac will.
    """
    classes, paths, others = arguments.classes, [], []
    words = iter(options)
    for word in words:
        flag, equals, value = word.partition("=")
        if flag not in ("-d", *CLASS_PATH_FLAGS):
            others.append(word)
        elif not equals and not (value := next(words, "")):
            raise usage_error(f"javac's option {flag} needs a value")
        elif flag == "-d":
            classes = value
        else:
            paths.append(value)
    folder = Path(classes) if classes else (settings.config.parent if settings.config else Path()) / "classes"
    if folder.exists() and not folder.is_dir():
        raise usage_error(f"the class folder `{folder}` is a file")
    class_path = settings.class_path + load_settings(None, class_path=paths).class_path
    settings = settings._replace(class_path=class_path, release=jdk.release_in(others) or settings.release)
    return settings, Target(folder, settings.classes(), jdk.with_release(others, settings.release))


def compile_output(report: Report, settings: Settings, target: Target) -> Compilation:
    """Compiles all the output of a build that succeeded. After an error, the class folder is as it was."""
    folder, status = ClassFolder(target.classes, settings.output), 0
    javac = find_tool("javac")
    inputs = inputs_digest(report, settings, javac, target.classes, target.class_path, target.options)
    printed = folder.printed_for(inputs) if inputs and settings.cache else None
    kept: dict[str, str] = {}
    up_to_date = printed is not None
    if printed is None:
        with tempfile.TemporaryDirectory(prefix="macrojava-") as made:
            status, printed = _javac(report, settings, target, made) if report.outputs else (0, "")
            # On its own class path, the folder may have lent javac the class of a deleted source.
            on_path = any(
                os.path.realpath(each) == os.path.realpath(folder.path) for each in target.class_path
            )
            misled = status == 0 and on_path and folder.outlives(Path(made))
            # What annotation processors wrote must outlive this folder, since messages may name it.
            kept = folder.keep_sources(Path(made), printed if status else "")
            if status == 0:
                printed = printed.replace(os.path.join(made, ""), os.path.join(folder.path, ""))  # noqa: PTH118
                folder.update(Path(made), "" if misled else inputs, printed)
        if misled:
            return compile_output(report, settings, target)
    messages, relocator = list(read_messages(printed)), Relocator(report, settings, kept)
    diagnostics = [relocator.relocated(each) for each in messages if isinstance(each, Diagnostic)]
    if status and all(each.severity != "error" for each in diagnostics):
        diagnostics.append(Diagnostic(f"javac failed with exit status {status}"))
    diagnostics += _forgotten_requires(diagnostics, settings) if status else ()
    remarks = [each for each in messages if isinstance(each, str)]
    return Compilation(status if status in (0, _JAVAC_WRONG_USAGE) else 1, diagnostics, remarks, up_to_date)


def _forgotten_requires(reported: list[Diagnostic], settings: Settings) -> list[Diagnostic]:
    """A build copies a call of a macro that was never required, and javac then cannot say what it is."""
    paths = dict.fromkeys(
        each.location.path for each in reported if each.location and each.severity == "error"
    )
    sources = [Path(path) for path in paths if path.endswith(".java") and Path(path).is_file()][
        :_FILES_CHECKED
    ]
    translator = settings.translator(full=True)
    found = (each for path in sources for each in translator.translate(path, read_file(path)).diagnostics)
    return [each for each in found if any("add `require macro" in note.message for note in each.notes)]


def show(compilation: Compilation, console: Console) -> None:
    if compilation.remarks and console.format == "json":
        console.report([Diagnostic("\n".join(compilation.remarks), None, (), "note")])
    elif compilation.remarks:
        print(*compilation.remarks, sep="\n", file=sys.stderr, flush=True)
    console.report(compilation.diagnostics)


def _javac(report: Report, settings: Settings, target: Target, made: str) -> tuple[int, str]:
    # With no class path, javac would search the current folder, and find unexpanded sources there.
    class_path = os.pathsep.join(target.class_path) or made
    output = settings.output if str(settings.output)[0] not in "-@" else f".{os.sep}{settings.output}"
    files = [os.path.join(output, *name.split("/")) for name in report.outputs]  # noqa: PTH118
    return jdk.javac(
        ["-encoding", settings.charset, "-d", made, "-classpath", class_path, *target.options, *files]
    )
