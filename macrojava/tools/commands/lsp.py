"""Serves an editor with the Language Server Protocol, over standard input and output.

Each open file takes its settings from the nearest macrojava.toml above it; the flags override them.
Opening a file runs its project's macros, which are Python programs.
"""

from __future__ import annotations

import os
import shlex
import shutil
import signal
import tempfile
from argparse import SUPPRESS, Namespace
from contextlib import suppress
from pathlib import Path

from macrojava.pipeline.disk import patiently
from macrojava.pipeline.settings import Settings
from macrojava.tools.console import Console
from macrojava.tools.options import CommandParser, add_settings

# A mistake in macrojava.toml must become a diagnostic, rather than keep the server from starting.
USES_SETTINGS = False


def add_arguments(parser: CommandParser) -> None:
    parser.add_argument("--stdio", action="store_true", help=SUPPRESS)  # some clients always pass it
    parser.add_argument(
        "--java-server",
        type=_words,
        metavar="COMMAND",
        help="what starts Eclipse JDT LS; empty for none (default: jdtls, if it is on the PATH)",
    )
    add_settings(parser)


def run(arguments: Namespace, settings: Settings, console: Console) -> int:
    from macrojava.tools.lsp.server import Server

    folder = tempfile.mkdtemp(prefix="macrojava-lsp-")
    try:

        def end(status: int) -> None:
            """At once: an orderly exit would wait for the thread that reads standard input."""
            server.stop_workers()
            shutil.rmtree(folder, ignore_errors=True)
            os._exit(status)

        server = Server(arguments, Path(folder).resolve(), lambda: end(1))
        for name in ("SIGINT", "SIGTERM", "SIGHUP"):
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), lambda number, _: end(128 + number))
        return server.run()
    finally:
        with suppress(OSError):  # on Windows, a killed worker holds its file a little longer
            patiently(shutil.rmtree, folder)


def _words(command: str) -> list[str]:
    """On Windows a backslash is part of a path."""
    return shlex.split(command.replace("\\", "\\\\") if os.name == "nt" else command)
