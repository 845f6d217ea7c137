"""A parsed tree as an outline or as JSON. Both walk with a stack, since a long sum is a deep tree."""

from __future__ import annotations

import json
from collections.abc import Iterator

from macrojava.text.files import TextFile
from macrojava.trees.cursor import Cursor

_CAPTURES = ("capture", "run")
#: Deeper lines give their depth as a number, or the outline would grow with its square.
_LEVELS_INDENTED = 40
_TEXT_SHOWN = 60


def outline(root: Cursor, file: TextFile) -> Iterator[str]:
    """A line for each match: its rule, place and text. Matches of the same text share a line."""
    stack = [(root, 0)]
    while stack:
        match, depth = stack.pop()
        label, kids = _label(match), _shown_kids(match)
        while len(kids) == 1 and (kids[0].start, kids[0].end) == (match.start, match.end):
            label += (" " if match.kind.role in _CAPTURES else " > ") + _label(kids[0])
            match, kids = kids[0], _shown_kids(kids[0])
        indent = "  " * min(depth, _LEVELS_INDENTED) + (f"({depth}) " if depth > _LEVELS_INDENTED else "")
        line, column = file.position(match.start)
        yield f"{indent}{label}  {line}:{column}  {_excerpt(match)}".rstrip()
        stack += [(kid, depth + 1) for kid in reversed(kids)]


def as_json(root: Cursor, file: TextFile) -> Iterator[str]:
    """The parts of one JSON value."""
    stack: list[Cursor | str] = [root]
    while stack:
        if isinstance(match := stack.pop(), str):
            yield match
            continue
        kind, kids, stop = match.kind, _shown_kids(match), _stop(match)
        fields: dict[str, object] = {"capture" if kind.role in _CAPTURES else "rule": kind.name}
        if kind.role == "rule" and kind.key != kind.name:
            fields["macro"] = kind.key
        fields["start"], fields["end"] = file.position(match.start), file.position(stop)
        if not kids:
            fields["text"] = file.raw_slice(match.start, stop)
        yield json.dumps(fields)[:-1] + ', "children": ['
        stack.append("]}")
        stack += [part for kid in reversed(kids) for part in (", ", kid)][1:]


def _label(match: Cursor) -> str:
    return match.kind.name + (":" if match.kind.role in _CAPTURES else "")


def _shown_kids(match: Cursor) -> list[Cursor]:
    """Spacing is hidden, but not the macro calls in it."""
    shown, stack = [], list(reversed(match.kids()))
    while stack:
        kid = stack.pop()
        if kid.kind.role == "rule" or kid.kind.role in _CAPTURES:
            shown.append(kid)
        else:
            stack += reversed(kid.kids())
    return shown


def _stop(match: Cursor) -> int:
    return match.end if match.kind.role == "spacing" else max(match.start, match.stop)


def _excerpt(match: Cursor) -> str:
    start, stop = match.start, _stop(match)
    end = min(stop, start + 4 * _TEXT_SHOWN)
    text = " ".join(filter(None, (line.strip() for line in match.tree.source.text[start:end].splitlines())))
    return text[:_TEXT_SHOWN] + "..." if len(text) > _TEXT_SHOWN or end < stop else text
