"""The options that all commands share, and the settings that they come to."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from macrojava.files.jars import library_paths
from macrojava.pipeline.settings import CONFIG_NAME, FORMATS, LAYOUTS, Settings, config_in, load_settings
from macrojava.text import limits

CLASS_PATH_FLAGS = ("-cp", "-classpath", "--class-path")


def add_settings(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("settings", f"Each overrides the same key of {CONFIG_NAME}.").add_argument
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
        action="extend",
        type=library_paths,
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

    add = parser.add_argument_group("caxap's flags").add_argument
    add("-source", dest="sources", action="append", metavar="DIR", help="as --source")
    add("-output", dest="output", metavar="DIR", help="as --output")
    add("-charset", dest="charset", metavar="NAME", help="as --charset")
    add("-cache", dest="cache", type=_boolean, metavar="BOOLEAN", help="`false` is --no-cache")
    add("-dump", type=_boolean, metavar="BOOLEAN", help="`true` also writes each macro file's Python")
    add("-binary", metavar="DIR", help="accepted and unused: macros need no class files")


def settings_from(arguments: Namespace) -> Settings:
    """Reads `macrojava.toml` afresh at each call."""
    given = {field: getattr(arguments, field, None) for field in Settings._fields if field != "config"}
    pairs = (each.partition("=") for each in arguments.define or ())
    given["defines"] = {name: value if equals else "true" for name, equals, value in pairs}
    return load_settings(arguments.config or config_in(Path()), **given)


def _boolean(text: str) -> bool:
    if text.lower() not in ("true", "false"):
        raise ArgumentTypeError(f"expected true or false, not `{text}`")
    return text.lower() == "true"
