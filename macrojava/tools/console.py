"""How commands talk: diagnostics on standard error, as text or JSON."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterable
from contextlib import AbstractContextManager, redirect_stdout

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

    def macros_running(self) -> AbstractContextManager[object]:
        """Sends what macro bodies print to standard error, away from the command's own output."""
        return redirect_stdout(sys.stderr)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
