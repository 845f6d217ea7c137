"""Errors and warnings, as data and as the text that people read."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from typing import Literal, NamedTuple

_TAB = "    "
_SHOWN = 160
_COLOURS = {"error": "1;31", "warning": "1;33", "note": "1;36", "gutter": "1;34", "strong": "1"}
#: Only javac gives a note that stands alone.
Severity = Literal["error", "warning", "note"]


class Location(NamedTuple):
    """A place in a file. Lines and columns count from 1, columns in characters; line 0 is the whole file."""

    path: str
    line: int = 0
    column: int = 0
    width: int = 1
    source_line: str = ""

    def __str__(self) -> str:
        return f"{self.path}:{self.line}:{self.column}" if self.line else self.path


class Note(NamedTuple):
    message: str
    location: Location | None = None


class Diagnostic(NamedTuple):
    """An error or a warning. `str()` gives it as the command line prints it."""

    message: str
    location: Location | None = None
    notes: tuple[Note, ...] = ()
    severity: Severity = "error"

    def __str__(self) -> str:
        return render(self)


class MacroError(Exception):
    """The input is wrong. `diagnostics` says where and why."""

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n".join(map(render, self.diagnostics))


def error(message: str, location: Location | None = None, *notes: Note) -> MacroError:
    return MacroError(Diagnostic(message, location, notes))


def with_notes(failure: MacroError, notes: Iterable[Note]) -> MacroError:
    more = tuple(notes)
    return MacroError(*(each._replace(notes=each.notes + more) for each in failure.diagnostics))


def suggestion(name: str, known: Iterable[str], cutoff: float = 0.7) -> str:
    """A clause such as "; did you mean `block`?", or nothing when no known name is near."""
    import difflib

    by_lower = {each.lower(): each for each in sorted(known)}
    near = difflib.get_close_matches(name.lower(), by_lower, n=1, cutoff=cutoff)
    return f"; did you mean `{by_lower[near[0]]}`?" if near else ""


def render(diagnostic: Diagnostic, colour: bool = False) -> str:
    lines = _entry(diagnostic.severity, diagnostic.message, diagnostic.location, colour, "macrojava: ")
    for note in diagnostic.notes:
        lines += _entry("note", note.message, note.location, colour, "  ")
    return "\n".join(lines)


def to_json(diagnostic: Diagnostic) -> dict[str, object]:
    def entry(message: str, location: Location | None) -> dict[str, object]:
        path, line, column, width, _ = location or Location("")
        place = {"line": line, "column": column, "end_column": column + width}
        return {"message": message, "path": path or None, **(place if line else dict.fromkeys(place))}

    return {
        "severity": diagnostic.severity,
        **entry(diagnostic.message, diagnostic.location),
        "notes": [entry(*note) for note in diagnostic.notes],
    }


def _entry(label: str, message: str, location: Location | None, colour: bool, placeless: str) -> list[str]:
    def paint(style: str, text: str) -> str:
        return f"\x1b[{_COLOURS[style]}m{text}\x1b[0m" if colour else text

    lead = paint("strong", f"{location}: ") if location else placeless
    body, *details = map(_printable, message.split("\n"))
    lines = [lead + paint(label, f"{label}: ") + (body if label == "note" else paint("strong", body))]
    if location and location.source_line.strip():
        before, marked, after = _excerpt(location)
        number = f"{location.line:>5}"
        lines.append(paint("gutter", f"{number} | ") + (before + marked + after).rstrip())
        carets = paint(label, "^" * max(1, _columns(marked)))
        lines.append(paint("gutter", f"{' ' * len(number)} | ") + " " * _columns(before) + carets)
    return lines + details


def _excerpt(location: Location) -> tuple[str, str, str]:
    """The line before, at and after the place, cut down to what fits a terminal."""
    line, start = location.source_line, location.column - 1
    end = start + min(location.width, _SHOWN // 2)
    before, after = line[:start], line[end:]
    if len(line) > _SHOWN:
        keep = _SHOWN // 3
        before = "..." + before[-keep:] if len(before) > keep else before
        after = after[:keep] + "..." if len(after) > keep else after
    return _printable(before), _printable(line[start:end]), _printable(after)


def _printable(text: str) -> str:
    """Control characters in a user's file must not reach the terminal."""
    text = text.replace("\t", _TAB)
    if text.isprintable():
        return text
    return "".join("\ufffd" if unicodedata.category(c) in ("Cc", "Cs") else c for c in text)


def _columns(text: str) -> int:
    return sum(0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF") for c in text)
