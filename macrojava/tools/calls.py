"""The macro calls that a user wrote, as they stand in a file's tree."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from macrojava.engine import expressions as e
from macrojava.engine.rules import Node
from macrojava.java import tokens
from macrojava.java.files import JavaFile
from macrojava.macros.language.model import Macro
from macrojava.text.diagnostics import MacroError
from macrojava.translation.java_file import Unit
from macrojava.trees.tree import Tree


class Written(NamedTuple):
    """A match of a macro's syntax. `start` and `end` count in the parser's text, and leave spacing out."""

    macro: Macro
    node: Node
    start: int
    end: int

    @property
    def is_expanded(self) -> bool:
        return self.macro.body is not None


def passed_on(unit: Unit, tree: Tree) -> str | None:
    """The file as a macro that filters its whole text leaves it, with all else blanked to keep the offsets.

    Only this text parses to the calls in such a file. None if there is no such macro, or it does more.
    """
    macro, file = tree.kind.action, unit.text
    if not isinstance(macro, Macro) or any(kid[0].key == "prelude" for kid in tree.node[3]):
        return None
    try:
        pieces = unit.expanded(tree).pieces(trimmed=False)
    except MacroError:
        return None
    parts, done = [], 0
    for origin, start, end in pieces:
        if origin.file is file and start >= done:
            parts += [blanked(file.raw_slice(done, start)), file.raw_slice(start, end)]
            done = end
        elif origin.file.text[start:end].strip():
            return None
    return "".join(parts) + blanked(file.raw_slice(done, len(file.text)))


def blanked(text: str) -> str:
    return re.sub(r"[^\r\n]", " ", text)


def path_to(file: JavaFile, tree: Tree, offset: int) -> list[Node]:
    """The nodes around an offset of the editor's text, outermost first. One that ends there counts.

    The spacing after a node is not part of it, but may hold a call.
    """
    path = [tree.node]
    while before := [kid for kid in path[-1][3] if kid[1] < kid[2] and file.raw_offset(kid[1]) <= offset]:
        path.append(before[-1])
    return [node for node in path if node is tree.node or offset <= file.raw_offset(tree.source.stop(node))]


def calls_among(nodes: Sequence[Node], tree: Tree, macros: Sequence[Macro]) -> list[Written]:
    by_key = {macro.key: macro for macro in macros}
    return [
        Written(by_key[node[0].key], node, node[1], tree.source.stop(node))
        for node in nodes
        if node[0].key in by_key and node[0].role == "rule"
    ]


def all_calls(tree: Tree, macros: Sequence[Macro]) -> list[Written]:
    found, stack = [], [tree.node] if macros else []
    while stack:
        node = stack.pop()
        if not node[0].builtin:
            found.append(node)
        stack += node[3][::-1]
    return calls_among(found, tree, macros)


def own_words(calls: Sequence[Written], text: str) -> Iterator[tuple[int, int]]:
    """The start and end of each piece of the macros' fixed text, other than brackets and separators."""
    patterns = {macro: _literal_pattern(macro) for macro in {call.macro for call in calls}}
    for call in calls:
        for stretch in _own_stretches(call.node):
            found = patterns[call.macro].finditer(text, *stretch)
            yield from (each.span() for each in found if each[0].strip("(){}[];,"))


def _literal_pattern(macro: Macro) -> re.Pattern[str]:
    texts = {part.text for part in e.walk(macro.rule.expression) if isinstance(part, e.Literal)}
    options = [
        (r"(?<![\w$])" if tokens.is_word(text[0]) else "") + re.escape(text)
        for text in sorted(texts, key=len, reverse=True)
        if text.strip()
    ]
    return re.compile("|".join(options) or "(?!)")


def _own_stretches(node: Node) -> Iterator[tuple[int, int]]:
    """The text that a rule's own syntax matched, rather than a rule that it refers to."""
    at = node[1]
    for kid in node[3]:
        yield at, kid[1]
        if kid[0].role in ("capture", "run"):
            yield from _own_stretches(kid)
        at = kid[2]
    yield at, node[2]
