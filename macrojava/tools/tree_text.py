"""A parsed tree as an outline or as JSON. Both walk with a stack, since a long sum is a deep tree."""

from __future__ import annotations

import json
from collections.abc import Iterator

from macrojava.engine.rules import Node
from macrojava.text.files import TextFile
from macrojava.tools.diffs import printable
from macrojava.trees.origins import Source
from macrojava.trees.tree import Tree

_CAPTURES = ("capture", "run")
#: Deeper lines give their depth as a number, or the outline would grow with its square.
_LEVELS_INDENTED = 40
_TEXT_SHOWN = 60


def outline(tree: Tree, file: TextFile) -> Iterator[str]:
    """A line for each match: its rule, place and text. Matches of the same text share a line."""
    stack = [(tree.node, 0)]
    while stack:
        node, depth = stack.pop()
        label, kids = _label(node), _shown_kids(node)
        while len(kids) == 1 and kids[0][1:3] == node[1:3]:
            label += (" " if node[0].role in _CAPTURES else " > ") + _label(kids[0])
            node, kids = kids[0], _shown_kids(kids[0])
        indent = "  " * min(depth, _LEVELS_INDENTED) + (f"({depth}) " if depth > _LEVELS_INDENTED else "")
        line, column = file.position(node[1])
        yield f"{indent}{label}  {line}:{column}  {_excerpt(node, tree.source)}".rstrip()
        stack += [(kid, depth + 1) for kid in reversed(kids)]


def as_json(tree: Tree, file: TextFile) -> Iterator[str]:
    """The parts of one JSON value."""
    stack: list[Node | str] = [tree.node]
    while stack:
        if isinstance(node := stack.pop(), str):
            yield node
            continue
        kind, kids, stop = node[0], _shown_kids(node), _stop(node, tree.source)
        fields: dict[str, object] = {"capture" if kind.role in _CAPTURES else "rule": kind.name}
        if kind.role == "rule" and kind.key != kind.name:
            fields["macro"] = kind.key
        fields["start"], fields["end"] = file.position(node[1]), file.position(stop)
        if not kids:
            fields["text"] = file.raw_slice(node[1], stop)
        yield json.dumps(fields)[:-1] + ', "children": ['
        stack.append("]}")
        stack += [part for kid in reversed(kids) for part in (", ", kid)][1:]


def _label(node: Node) -> str:
    return node[0].name + (":" if node[0].role in _CAPTURES else "")


def _shown_kids(node: Node) -> list[Node]:
    """Spacing is hidden, but not the macro calls in it."""
    shown, stack = [], list(reversed(node[3]))
    while stack:
        kid = stack.pop()
        if kid[0].role == "rule" or kid[0].role in _CAPTURES:
            shown.append(kid)
        else:
            stack += reversed(kid[3])
    return shown


def _stop(node: Node, source: Source) -> int:
    return node[2] if node[0].role == "spacing" else max(node[1], source.stop(node))


def _excerpt(node: Node, source: Source) -> str:
    start, stop = node[1], _stop(node, source)
    end = min(stop, start + 4 * _TEXT_SHOWN)
    text = " ".join(filter(None, (line.strip() for line in source.text[start:end].splitlines())))
    return printable(text[:_TEXT_SHOWN] + "..." if len(text) > _TEXT_SHOWN or end < stop else text)
