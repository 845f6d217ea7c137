"""Prints rules, and macros with their documentation.

macrojava grammar                      Java's rules, then every macro of the roots and libraries
macrojava grammar statement            one rule, and the active macros that extend it
macrojava grammar Unless               one macro
macrojava grammar std                  the macros of a package, or of a file such as pkg.Unless
macrojava grammar --in src/Main.java   the grammar of that file: Java and the macros that it requires
"""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace

from macrojava.analysis.look_up import look_up
from macrojava.pipeline.settings import Settings
from macrojava.tools.console import Console
from macrojava.tools.diffs import printable


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="a rule, a macro, a macro file or a package")
    parser.add_argument(
        "--in", dest="context", metavar="FILE", help="with the macros that are active in this file"
    )
    parser.add_argument("--macros", action="store_true", help="leave out Java's rules")


def run(arguments: Namespace, settings: Settings, console: Console) -> int:
    with console.macros_running():
        entries = look_up(arguments.name, arguments.context, settings)
    entries = entries._replace(rules=[]) if arguments.macros else entries
    if console.format == "json":
        print(json.dumps(entries.as_json()))
    else:
        print(printable(entries.as_text()), end="", flush=True)
    return console.report(entries.diagnostics)
