"""The `macrojava` program: picks a command, reads its settings, and turns failures into exit statuses."""

from __future__ import annotations

import atexit
import gc
import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType

from macrojava.pipeline.settings import Settings, UsageError, usage_error
from macrojava.text.diagnostics import Diagnostic, Location, MacroError, Note, suggestion
from macrojava.tools.console import Console
from macrojava.tools.options import CommandParser, add_settings, maven_module, settings_from
from macrojava.version import __version__

#: Each is a module of `macrojava.tools.commands`, which says what such a module defines.
COMMANDS = {
    "build": "expand the source roots into the output folder (the default)",
    "watch": "build again on every change",
    "check": "parse every file in full and expand it, writing nothing",
    "expand": "print one file's expansion, or show it call by call",
    "parse": "print the trees of files, or trace why a macro does not match",
    "grammar": "print rules, and macros with their documentation",
    "compile": "build, then compile with javac, showing errors at your own lines",
    "run": "build, compile, and run a class",
    "test": "run a macro author's cases",
    "init": "start a project or a macro library",
    "explore": "write a web page for browsing one file's expansion",
    "lsp": "serve an editor, with the Language Server Protocol",
}
# What a shell reports for a program that SIGINT or SIGPIPE ended.
_INTERRUPTED, _CLOSED_PIPE = 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:  # the process is ours
        _spare_the_collector()
    _prepare_streams()
    try:
        status = _run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as failure:
        # Python flushes both streams again as it exits, and would complain of the same failure.
        null = os.open(os.devnull, os.O_WRONLY)
        os.dup2(null, 1)
        if isinstance(failure, BrokenPipeError):
            os.dup2(null, 2)
            return _CLOSED_PIPE
        return Console().report([_system_error(failure)])
    return status


def _run(words: list[str]) -> int:
    console = Console()
    try:
        command, parser = _command(_take_command(words))
        uses_settings = getattr(command, "USES_SETTINGS", True)
        arguments = getattr(command, "parse_arguments", _parse_arguments)(parser, words)
        console.format = getattr(arguments, "format", None) or "text"
        settings = settings_from(arguments) if uses_settings else Settings()
        if uses_settings:
            console.format = settings.format
            if module := maven_module(arguments):
                console.report(module.warnings())
        return int(command.run(arguments, settings, console))
    except SystemExit as stop:  # argparse's way to end after --help or a wrong option
        return int(stop.code or 0)
    except MacroError as failure:
        console.report(failure.diagnostics)
        return 2 if isinstance(failure, UsageError) else 1
    except BrokenPipeError:
        raise
    except OSError as failure:
        return console.report([_system_error(failure)])
    except MemoryError:
        pass  # nothing can be made while its traceback keeps the trees alive
    gc.collect()
    return console.report([Diagnostic("out of memory")])


def _parse_arguments(parser: ArgumentParser, words: list[str]) -> Namespace:
    """Files may stand on both sides of an option. argparse's way to allow that mistreats `--`."""
    arguments, others = parser.parse_known_args(words)
    return parser.parse_intermixed_args(words) if others else arguments


def _take_command(words: list[str]) -> str:
    """Removes the command's name from the words. Shared options may come before it."""
    if words[:1] == ["help"]:
        words[:] = [*words[1:2], "--help"]
    for at, word in enumerate(words):
        # A command's name may also be an option's value, as in `-o build build`.
        if word in COMMANDS and not (at and _takes_a_value(words[at - 1])):
            return words.pop(at)
    listing = "\n".join(f"  {name:<9} {summary}" for name, summary in COMMANDS.items())
    parser = CommandParser(
        "macrojava",
        f"Expands syntax macros in Java sources to plain Java.\n\ncommands:\n{listing}\n\n"
        "`macrojava COMMAND --help` describes a command and its own options.",
    )
    parser.usage = "macrojava [COMMAND] [options]"
    parser.add_argument("--version", action="version", version=f"macrojava {__version__}")
    add_settings(parser)
    others = parser.parse_known_args(words)[1]
    first = others[0] if others else ""
    if first.isalpha() and not os.path.lexists(first):
        known = Note(f"the commands are {', '.join(COMMANDS)}")
        raise usage_error(f"unknown command `{first}`{suggestion(first, COMMANDS)}", None, known)
    return "build"


def _takes_a_value(word: str) -> bool:
    """The first command that has the option decides, so that few commands need to be imported."""
    for name in COMMANDS if word.startswith("-") and "=" not in word else ():
        if (takes := _command(name)[1].takes_a_value.get(word)) is not None:
            return takes
    return False


def _command(name: str) -> tuple[ModuleType, CommandParser]:
    command = import_module(f"macrojava.tools.commands.{name}")
    parser = CommandParser(f"macrojava {name}", command.__doc__)
    command.add_arguments(parser)
    if getattr(command, "USES_SETTINGS", True):
        add_settings(parser)
    return command, parser


def _spare_the_collector() -> None:
    """Grammars live until the exit. Searching them for cycles costs a fifth of a small build."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def _prepare_streams() -> None:
    """Any file name or source text can then be printed, whatever the locale, even to a closed stream."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, io.TextIOWrapper(io.FileIO(os.devnull, "w"), errors="replace"))
        elif isinstance(stream, io.TextIOWrapper):
            # Windows gives a pipe or a file the ANSI code page, which lacks most characters.
            is_ansi = sys.platform == "win32" and not os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding="utf-8" if is_ansi else None, errors="backslashreplace")


def _system_error(failure: OSError) -> Diagnostic:
    place = Location(str(failure.filename)) if failure.filename else None
    return Diagnostic(failure.strerror or str(failure), place)
