"""Differences between two texts, for people to read."""

from __future__ import annotations

import difflib
import re

_COLOURS = {"+": "32", "-": "31", "@": "36"}
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def diff(old: str, new: str, context: int = 3) -> list[str]:
    """The hunks of a unified diff, as lines."""
    lines = []
    for line in list(difflib.unified_diff(_LINE.findall(old), _LINE.findall(new), n=context))[2:]:
        lines.append(line.removesuffix("\n"))
        if not line.endswith("\n"):
            lines.append("\\ no line break at the end")
    return lines


def painted(line: str, colour: bool) -> str:
    """A line of a diff, fit for a terminal."""
    line = printable(line)
    return f"\x1b[{_COLOURS[line[0]]}m{line}\x1b[0m" if colour and line[:1] in _COLOURS else line


def printable(text: str) -> str:
    """With escapes for control characters, which a terminal would obey and a reader would miss."""
    return _CONTROL.sub(lambda found: f"\\x{ord(found[0]):02x}", text)
