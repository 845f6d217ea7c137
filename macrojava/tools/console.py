"""How commands talk: diagnostics on standard error, as text or JSON."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout, suppress

from macrojava.text.diagnostics import Diagnostic, render, to_json


class Console:
    def __init__(self, format: str = "text") -> None:
        self.format = format

    @property
    def on_terminal(self) -> bool:
        """Whether a person reads standard error as it is written."""
        return self.format == "text" and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"

    @property
    def colour(self) -> bool:
        return self.on_terminal and not os.environ.get("NO_COLOR")

    def report(self, diagnostics: Iterable[Diagnostic]) -> int:
        """Prints each distinct diagnostic once. Returns the exit status: 1 if any is an error, else 0."""
        distinct, colour = dict.fromkeys(diagnostics), self.colour
        for each in distinct:
            text = json.dumps(to_json(each)) if self.format == "json" else render(each, colour)
            print(text, file=sys.stderr, flush=True)
        return int(any(each.severity == "error" for each in distinct))

    def say(self, line: str) -> None:
        """A line for people, such as a summary, on standard output. JSON's readers are spared it."""
        if self.format == "text":
            print(line, flush=True)

    @contextmanager
    def macros_running(self) -> Iterator[None]:
        """Sends what macro bodies print to standard error, and what the programs that they start print."""
        sys.stdout.flush()
        saved = None
        with suppress(OSError):  # either stream may be closed
            saved = os.dup(1)
            os.dup2(2, 1)
        try:
            with redirect_stdout(sys.stderr):
                yield
        finally:
            if saved is not None:
                os.dup2(saved, 1)
                os.close(saved)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
