"""The options that all commands share, and the settings that they come to."""

from __future__ import annotations

import re
from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from macrojava.files.jars import library_paths
from macrojava.pipeline.settings import CONFIG_NAME, FORMATS, LAYOUTS, Settings, config_in, load_settings
from macrojava.text import limits
from macrojava.tools.build_tools.description import read_description
from macrojava.tools.build_tools.maven import Module, module_around

CLASS_PATH_FLAGS = ("-cp", "-classpath", "--class-path")


class CommandParser(ArgumentParser):
    """A parser that can be asked about its options, which argparse keeps to itself."""

    def __init__(self, program: str, description: str | None) -> None:
        #: For each spelling of each option, whether a value follows it.
        self.takes_a_value: dict[str, bool] = {}
        # Without abbreviations, a later option cannot change what today's command lines mean.
        super().__init__(
            program, description=description, formatter_class=RawDescriptionHelpFormatter, allow_abbrev=False
        )

    def add_argument(self, *names: Any, **details: Any) -> Action:
        return self._noted(super().add_argument(*names, **details))

    def section(self, title: str, description: str | None = None) -> Callable[..., Action]:
        """An `add_argument` for options that have their own heading in the help."""
        group = self.add_argument_group(title, description)
        return lambda *names, **details: self._noted(group.add_argument(*names, **details))

    def _noted(self, action: Action) -> Action:
        self.takes_a_value.update(dict.fromkeys(action.option_strings, action.nargs != 0))
        return action

    def own_option(self, words: Sequence[str]) -> tuple[str, int] | None:
        """The option of this parser that starts the words, as one word, and how many words it takes.

        Parsing cannot tell: argparse would read javac's `-deprecation` as `-d eprecation`.
        """
        word = words[0]
        if self.takes_a_value.get(word) and len(words) > 1:
            return f"{word}={words[1]}", 2
        is_own = word.partition("=")[0] in self.takes_a_value or re.match(r"-D.|-j\d", word)
        return (word, 1) if is_own else None

    def format_usage(self) -> str:
        """Shown above a mistake, where the whole list of options would bury the message."""
        return f"usage: see `{self.prog} --help`\n"


def add_settings(parser: CommandParser) -> None:
    add = parser.section("settings", f"Each overrides the same key of {CONFIG_NAME}.")
    add(
        "-s",
        "--source",
        dest="sources",
        action="append",
        metavar="DIR",
        help="a source root; repeatable (default: src)",
    )
    add("-o", "--output", metavar="DIR", help="the output folder (default: generated)")
    add("--charset", metavar="NAME", help="of sources and output, by Java's name (default: UTF-8)")
    add(
        "-D",
        "--define",
        action="append",
        metavar="NAME[=VALUE]",
        help="a value for macros, `true` if left out; repeatable",
    )
    add(
        "--require",
        dest="requires",
        action="append",
        metavar="SPEC",
        help="macros active in every file, such as 'pkg.File:*'; repeatable",
    )
    add(
        "--library",
        dest="libraries",
        action="append",
        metavar="PATH",
        help="a folder or jar of macro files, or a class path; repeatable",
    )
    add(
        *CLASS_PATH_FLAGS,
        dest="class_path",
        action="append",
        metavar="PATH",
        help="jars and folders of classes, as for javac; repeatable (default: $CLASSPATH)",
    )
    add("--release", type=int, metavar="N", help="the Java release that the output is for (default: 17)")
    add("--layout", choices=LAYOUTS, help="keep code on its lines (default), or indent it for reading")
    add("-j", "--jobs", type=int, metavar="N", help="worker processes (default: all cores, for long builds)")
    add("--no-cache", dest="cache", action="store_const", const=False, help="expand every file again")
    add(
        "--macro-timeout",
        type=float,
        metavar="SECONDS",
        help=f"the time limit of one macro body (default: {limits.MACRO_SECONDS:g})",
    )
    add("--format", choices=FORMATS, help="of diagnostics (default: text)")
    add("--config", type=Path, metavar="FILE", help=f"read this in place of ./{CONFIG_NAME}")
    add("--project", type=Path, metavar="FILE", help="a build tool's description of the sources")

    add = parser.section("caxap's flags")
    add("-source", dest="sources", action="append", metavar="DIR", help="as --source")
    add("-output", dest="output", metavar="DIR", help="as --output")
    add("-charset", dest="charset", metavar="NAME", help="as --charset")
    add("-cache", dest="cache", type=_boolean, metavar="BOOLEAN", help="`false` is --no-cache")
    add("-dump", type=_boolean, metavar="BOOLEAN", help="`true` also writes each macro file's Python")
    add("-binary", metavar="DIR", help="accepted and unused: macros need no class files")


def settings_from(arguments: Namespace, subject: Path | None = None) -> Settings:
    """Reads the files of settings afresh at each call. `subject` is the file that they are wanted for."""
    given = {field: getattr(arguments, field, None) for field in Settings._fields if field != "config"}
    if arguments.libraries is not None:  # what `lib/*` means changes while `watch` runs
        given["libraries"] = [each for text in arguments.libraries for each in library_paths(text)]
    pairs = (each.partition("=") for each in arguments.define or ())
    given["defines"] = {name: value if equals else "true" for name, equals, value in pairs}
    if arguments.project:
        return read_description(arguments.project, Path()).settings(given, arguments.config)
    subject = subject or _subject_of(arguments)
    if module := maven_module(arguments, subject):
        return module.description_for(subject).settings(given)
    return load_settings(arguments.config or config_in(Path()), **given)


def maven_module(arguments: Namespace, subject: Path | None = None) -> Module | None:
    """The module whose settings apply: none if the options say where the sources are."""
    if arguments.sources or arguments.config or arguments.project:
        return None
    return module_around(subject or _subject_of(arguments))


def _subject_of(arguments: Namespace) -> Path:
    """The first file that a command is given, else the current folder. It may have `:LINE` after it."""
    named = [getattr(arguments, "context", None), getattr(arguments, "file", None)]
    return Path(next(filter(None, [*named, *getattr(arguments, "files", ())]), "."))


def _boolean(text: str) -> bool:
    if text.lower() not in ("true", "false"):
        raise ArgumentTypeError(f"expected true or false, not `{text}`")
    return text.lower() == "true"
