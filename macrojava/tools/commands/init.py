"""Starts a small project, or a macro library, that builds and passes its tests at once.

A file that already exists is kept as it is.
"""

from __future__ import annotations

import re
import shlex
import unicodedata
from argparse import ArgumentParser, Namespace
from pathlib import Path

from macrojava.java.tokens import is_name
from macrojava.pipeline.settings import Settings, usage_error
from macrojava.text.diagnostics import Diagnostic, Location, Note
from macrojava.tools import starters
from macrojava.tools.console import Console
from macrojava.tools.diffs import printable

USES_SETTINGS = False

_NAME = re.compile(r"[a-z][a-z0-9]*(?:[-_][a-z0-9]+)*")
#: The JDK's packages, and macrojava's own names.
_TAKEN = ("java", "javax", "std", "macrojava")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", default=".", type=Path, metavar="DIR", help="(default: here)")
    parser.add_argument("--library", action="store_true", help="make a macro library that pip can install")
    parser.add_argument("--name", help="the library's name, such as my-macros (default: the folder's)")


def run(arguments: Namespace, settings: Settings, console: Console) -> int:
    folder: Path = arguments.folder
    if arguments.library:
        name = _library_name(arguments.name, folder)
        files, steps = starters.library(name, name.replace("-", "_")), ["macrojava test", "pip install ."]
    elif arguments.name is not None:
        raise usage_error("--name is for a library: add --library, or give the project's folder as DIR")
    else:
        files, steps = starters.project(), ["macrojava run Main", "macrojava test"]
    for parent in (parent for name in files for parent in (folder / name).parents):
        if (parent.exists() or parent.is_symlink()) and not parent.is_dir():
            raise usage_error(f"`{parent}` is in the way: it must be a folder")
    for name, text in sorted(files.items()):
        _create(folder / name, text.encode(), console)
    if folder.resolve() != Path.cwd():
        steps.insert(0, f"cd {shlex.quote(str(folder))}")
    console.say(printable("\n  ".join(["\nNext:", *steps])))
    return 0


def _library_name(given: str | None, folder: Path) -> str:
    """One that suits both pip and, with `_` for `-`, a Java package."""
    plain = unicodedata.normalize("NFKD", folder.resolve().name).encode("ascii", "ignore").decode()
    name = "-".join(re.findall(r"[a-z0-9]+", plain.lower())) if given is None else given
    if _NAME.fullmatch(name) and is_name(name.replace("-", "_")) and name not in _TAKEN:
        return name
    rule = Note(f"a name is lower-case words joined by `-`, other than a Java keyword, {', '.join(_TAKEN)}")
    shown = f"the folder's name, `{folder.resolve().name}`," if given is None else f"`{given}`"
    raise usage_error(f"{shown} cannot name a library; choose one as in --name my-macros", None, rule)


def _create(path: Path, data: bytes, console: Console) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with path.open("xb") as file:
            file.write(data)
        console.say(printable(f"created {path}"))
    except FileExistsError:
        if path.is_file() and path.read_bytes() == data:
            console.say(printable(f"kept {path}"))
        else:
            message = "this exists, and is kept; run init in an empty folder to see what it would hold"
            console.report([Diagnostic(message, Location(str(path)), severity="warning")])
